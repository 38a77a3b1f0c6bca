//! Writes random declarations. It does not look for ambiguity, so only the compiler's check keeps that out.

use support::draw::Source;

/// A field's type, and what the attributes and the derives need to know of it.
#[derive(Clone)]
struct Type {
    name: String,
    /// An expression that draws a value from the source `s`.
    draw: String,
    is_bounded: bool,
}

impl Type {
    fn new(name: &str, is_bounded: bool) -> Self {
        let draw = match name {
            "()" => "()",
            // Under CDEP, a big integer has no leading zero.
            "Tagged<2, [u8; 9]>" => "Tagged([1; 9])",
            _ => "s.draw()",
        };
        Self { name: name.into(), draw: draw.into(), is_bounded }
    }

    fn optional(self) -> Self {
        Self {
            name: format!("Option<{}>", self.name),
            draw: format!("s.draw::<bool>().then(|| {})", self.draw),
            ..self
        }
    }

    fn boxed(self) -> Self {
        Self { name: format!("Box<{}>", self.name), draw: format!("Box::new({})", self.draw), ..self }
    }
}

/// Types whose heads overlap in every way: by major type, by length, by tag, by profile, and by being unknown.
const ITEMS: [(&str, bool); 18] = [
    ("u8", true),
    ("i64", true),
    ("bool", true),
    ("f64", true),
    ("()", true),
    ("Option<bool>", true),
    ("String", false),
    ("Vec<u8>", false),
    ("[u8; 2]", true),
    ("[u8; 3]", true),
    ("Vec<u16>", false),
    ("(u8, bool)", true),
    ("BTreeMap<String, bool>", false),
    ("Value", false),
    ("u128", true),
    // DAG-CBOR lacks the tags of these.
    ("Tagged<2, [u8; 9]>", true),
    ("Tagged<1001, bool>", true),
    ("SystemTime", false),
];

/// The types of one case.
struct Case<'s, 'e> {
    random: &'s mut Source<'e>,
    has_tags: bool,
    declared: Vec<String>,
}

/// One line that declares a module, whose function `run` holds its last type to the laws.
pub fn case(number: usize, random: &mut Source) -> String {
    let profile =
        random.pick(&["dcbor_runtime", "dcbor_runtime", "dcbor_runtime::cdep", "dcbor_runtime::dag"]);
    let mut case = Case { random, has_tags: !profile.ends_with("dag"), declared: Vec::new() };
    let (root, sequence) = match case.random.below(4) {
        0 => (case.outer(), String::new()),
        _ => {
            let root = case.group(0);
            let sequence = format!("laws::sequences::<_, {}>(options);", root.name);
            (root, sequence)
        }
    };
    let (name, declared) = (&root.name, case.declared.join(" "));
    let max_len = if root.is_bounded { format!("<{name} as MaxLen>::MAX_LEN") } else { "usize::MAX".into() };
    format!(
        "mod case{number} {{ use super::*; {declared} pub fn run() {{ let options = {profile}::Options::new(); \
         laws::items::<_, {name}>(options, {max_len}); {sequence} }} }}"
    )
}

impl Case<'_, '_> {
    fn one_in(&mut self, count: usize) -> bool {
        self.random.below(count) == 0
    }

    /// Declares a type, and its `Draw` impl from the expression `draw`. `@` stands for its name.
    fn declare(&mut self, declaration: &str, draw: &str, is_bounded: bool) -> Type {
        let name = format!("T{}", self.declared.len());
        let (max_len, declaration) =
            (if is_bounded { ", MaxLen" } else { "" }, declaration.replace('@', &name));
        self.declared.push(format!(
            "#[derive(Dcbor, Cddl, Debug, PartialEq{max_len})] {declaration} \
             impl Draw for {name} {{ fn draw(s: &mut Source) -> Self {{ {draw} }} }}"
        ));
        Type::new(&name, is_bounded)
    }

    fn structure(&mut self, attributes: &str, depth: usize) -> Type {
        let (fields, draw, is_bounded) = self.fields(depth, 1);
        self.declare(
            &format!("#[dcbor(array, {attributes})] struct @ {fields}"),
            &format!("Self {draw}"),
            is_bounded,
        )
    }

    /// An enum with the attribute `layout`, whose variants have `each` and are arrays.
    fn enumeration(&mut self, layout: &str, each: &str, depth: usize) -> Type {
        let (mut variants, mut arms, mut is_bounded) = (String::new(), String::new(), true);
        // DAG-CBOR has only text as the key of a map.
        let keys = if self.has_tags || layout == "array" {
            ["0", "\"a\"", "-1"]
        } else {
            ["\"a\"", "\"b\"", "\"c\""]
        };
        let keys = &keys[self.random.below(2)..][..1 + self.random.below(2)];
        for (at, key) in keys.iter().enumerate() {
            let (fields, draw, has_bound) = self.fields(depth + 1, 0);
            variants += &format!("#[dcbor(key = {key}, {each})] V{at} {fields}, ");
            arms += &format!("{at} => Self::V{at} {draw}, ");
            is_bounded &= has_bound;
        }
        let draw = format!("match s.below({}) {{ {arms} _ => unreachable!() }}", keys.len());
        self.declare(&format!("#[dcbor({layout})] enum @ {{ {variants} }}"), &draw, is_bounded)
    }

    fn group(&mut self, depth: usize) -> Type {
        match self.random.below(5) {
            0 if depth > 0 => {
                let (a, b) = (self.item(depth), self.item(depth));
                let (name, draw) = (format!("({}, {})", a.name, b.name), format!("({}, {})", a.draw, b.draw));
                Type { name, draw, is_bounded: a.is_bounded && b.is_bounded }
            }
            1 => self.enumeration("array", "", depth),
            2 if depth > 0 => self.structure("validate = laws::accept", depth).boxed(),
            _ => self.structure("", depth),
        }
    }

    /// A type that has arrays, and is no group.
    fn outer(&mut self) -> Type {
        match self.random.below(3) {
            0 if self.has_tags => {
                let tag = self.random.pick(&["tag = 6", "tag = 201"]);
                self.structure(tag, 0)
            }
            1 => {
                let Type { name, draw, is_bounded } = self.structure("", 1);
                let declaration = format!(
                    "struct @ {{ a: Option<Embedded<WithoutArray<{name}>>>, \
                     #[dcbor(default, len = ..=9)] b: Vec<u16> }}"
                );
                let a = format!("s.draw::<bool>().then(|| Embedded(WithoutArray({draw})))");
                self.declare(&declaration, &format!("Self {{ a: {a}, b: s.draw() }}"), is_bounded)
            }
            _ => self.enumeration("", "array", 0),
        }
    }

    /// A type that is one item.
    fn item(&mut self, depth: usize) -> Type {
        match self.random.below(16) {
            0 if depth < 2 => self.structure("", depth + 1),
            1 => {
                let declaration = "#[dcbor(untagged)] enum @ { A(i64), B([u8; 2]), C(u8, bool, bool) }";
                let draw = "match s.below(3) { 0 => Self::A(s.draw()), 1 => Self::B(s.draw()), _ => Self::C(1, true, false) }";
                self.declare(declaration, draw, true)
            }
            _ => {
                let (name, is_bounded) = self.random.pick(&ITEMS[..if self.has_tags { 18 } else { 15 }]);
                Type::new(name, is_bounded)
            }
        }
    }

    /// The fields of an array in braces, the same with an expression for each, and whether all are bounded.
    fn fields(&mut self, depth: usize, fewest: usize) -> (String, String, bool) {
        let count = fewest + self.random.below(if depth == 0 { 4 } else { 3 });
        let (mut fields, mut draws, mut is_bounded) = (String::new(), String::new(), true);
        for at in 0..count {
            let (mut attributes, ty) = self.field(depth, at + 1 == count);
            if attributes != "skip" && self.one_in(8) {
                attributes = format!("validate = laws::accept, {attributes}");
            }
            fields += &format!("#[dcbor({attributes})] f{at}: {}, ", ty.name);
            draws += &format!("f{at}: {}, ", ty.draw);
            is_bounded &= ty.is_bounded;
        }
        (format!("{{ {fields} }}"), format!("{{ {draws} }}"), is_bounded)
    }

    /// A field's attributes and type.
    fn field(&mut self, depth: usize, is_last: bool) -> (String, Type) {
        let is_flat = depth < 2 && self.one_in(3);
        let mut ty = if is_flat { self.group(depth + 1) } else { self.item(depth) };
        let mut attributes = String::from(if is_flat { "flatten, " } else { "" });
        if is_last && self.one_in(if depth == 0 { 3 } else { 10 }) {
            let (open, close, len, least, has_most) = self.random.pick(&[
                ("Vec<", ">", "", 0, false),
                ("Vec<", ">", "len = 1..", 1, false),
                ("Vec<", ">", "len = 1..=3", 1, true),
                ("heapless::Vec<", ", 3>", "", 0, true),
            ]);
            let draw = format!("(0..s.below(4).max({least})).map(|_| {}).collect()", ty.draw);
            let ty = Type {
                name: format!("{open}{}{close}", ty.name),
                draw,
                is_bounded: ty.is_bounded && has_most,
            };
            return (format!("{attributes}rest, {len}"), ty);
        }
        if !is_flat && self.has_tags && self.one_in(5) {
            attributes += self.random.pick(&["tag = 6, ", "tag = 7, "]);
        }
        match &*ty.name {
            "Vec<u8>" if self.one_in(3) => attributes += "each = codecs::u8_array, ",
            "Vec<u8>" | "Vec<u16>" if self.one_in(2) => {
                attributes += "len = ..=8, ";
                ty.is_bounded = true;
            }
            _ => {}
        }
        match self.random.below(24) {
            0..10 => (attributes + "omit", ty.optional()),
            10 if is_last && !is_flat && ty.name == "u8" => (attributes + "optional", ty.optional()),
            11 => ("skip".into(), Type::new("()", true)),
            _ => (attributes, ty),
        }
    }
}
