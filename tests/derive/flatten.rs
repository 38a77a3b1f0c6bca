use dcbor_runtime::{
    Dcbor, Encode, ErrorKind, MaxLen, Options, Rest, from_slice, from_slice_lenient, to_vec,
};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, MaxLen, Debug, PartialEq, Clone)]
struct Odd {
    #[dcbor(key = 1)]
    one: u8,
    #[dcbor(key = 5)]
    five: Option<u8>,
    c: bool,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq, Clone)]
struct Even {
    #[dcbor(key = -1, tag = 6)]
    minus: Option<u8>,
    #[dcbor(key = 2, default = 9)]
    two: u8,
    #[dcbor(key = 6, nullable)]
    six: Option<u8>,
    #[dcbor(skip)]
    cache: u8,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
struct Both<A, B> {
    #[dcbor(flatten)]
    a: A,
    #[dcbor(key = 3)]
    three: u8,
    #[dcbor(flatten)]
    b: B,
}

const ODD: Odd = Odd { one: 1, five: Some(5), c: true };
const EVEN: Even = Even { minus: Some(0), two: 2, six: Some(6), cache: 0 };
const ALL: &str = "a7 0101 0202 0303 0505 0606 20c600 61'c'f5";

#[test]
fn keys_of_two_flattened_structs_interleave() {
    assert_wire(Both { a: ODD, three: 3, b: EVEN }, ALL);
    assert_wire(Both { a: EVEN, three: 3, b: ODD }, ALL);
}

#[test]
fn attributes_of_a_flattened_struct_still_hold() {
    let (a, b) = (Odd { five: None, ..ODD }, Even { minus: None, two: 9, six: None, cache: 0 });
    assert_wire(Both { a: a.clone(), three: 3, b: b.clone() }, "a4 0101 0303 06f6 61'c'f5");
    let spelled = "a5 0101 0209 0303 06f6 61'c'f5";
    let message = "default value must be left out at byte 4 (.b.two)";
    assert_refused::<Both<Odd, Even>>(spelled, ErrorKind::ExplicitDefault, message);
    let lenient = from_slice_lenient::<Both<Odd, Even>>(&bytes("a5 61'c'f5 05f6 0101 0209 0303"));
    assert_eq!(lenient.unwrap(), Both { a, three: 3, b });
}

#[test]
fn flatten_nests_and_goes_through_pointers() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(tag = 9)]
    struct Outer {
        #[dcbor(flatten)]
        both: Box<Both<std::rc::Rc<Odd>, Even>>,
        #[dcbor(key = 4)]
        four: u8,
    }
    let both = Box::new(Both { a: ODD.into(), three: 3, b: EVEN });
    assert_wire(Outer { both, four: 4 }, "c9 a8 0101 0202 0303 0404 0505 0606 20c600 61'c'f5");
    assert_eq!(to_vec(&Both { a: &ODD, three: 3, b: &EVEN }).unwrap(), bytes(ALL));
}

#[test]
fn a_flattened_box_is_charged() {
    let read =
        |heap| Options::new().max_alloc(heap).from_slice::<Both<Box<Odd>, Even>>(&bytes(ALL)).map(drop);
    assert_eq!(read(size_of::<Odd>() - 1).unwrap_err().kind(), ErrorKind::AllocLimit);
    read(size_of::<Odd>()).unwrap();
}

#[test]
fn errors_name_the_key_or_the_path() {
    type Flat = Both<Odd, Even>;
    assert_refused::<Flat>(
        "a4 0101 0303 0505 06f6",
        ErrorKind::MissingKey,
        r#"key "c" is missing at byte 0"#,
    );
    assert_refused::<Flat>("a2 0303 61'c'f5", ErrorKind::MissingKey, "key 1 is missing at byte 0");
    assert_refused::<Flat>(
        "a5 0101 0303 0404 06f6 61'c'f5",
        ErrorKind::UnknownKey,
        "key 4 is unknown at byte 5",
    );
    assert_refused::<Flat>(
        "a4 0303 0101 06f6 61'c'f5",
        ErrorKind::MisplacedKey,
        "key 1 is out of order at byte 3",
    );
    let message = "expected a boolean, found an integer at byte 9 (.a.c)";
    assert_refused::<Flat>("a4 0101 0303 06f6 61'c'00", ErrorKind::WrongType, message);
}

#[test]
fn an_inner_validate_runs_both_ways() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(validate = Self::ordered)]
    struct Span {
        lo: u8,
        hi: u8,
    }
    impl Span {
        fn ordered(&self) -> Result<(), &'static str> {
            if self.lo <= self.hi { Ok(()) } else { Err("backwards") }
        }
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Named {
        id: u8,
        #[dcbor(flatten)]
        span: Span,
    }
    assert_wire(Named { id: 0, span: Span { lo: 1, hi: 2 } }, "a3 62'hi'02 62'id'00 62'lo'01");
    assert_refused::<Named>(
        "a3 62'hi'01 62'id'00 62'lo'02",
        ErrorKind::Custom,
        "backwards at byte 0 (.span)",
    );
    let backwards = Named { id: 0, span: Span { lo: 2, hi: 1 } };
    assert_unwritable(backwards, ErrorKind::Custom, "backwards at byte 0 (.span)");
}

#[derive(Dcbor, Debug, PartialEq)]
struct Open {
    #[dcbor(key = 8)]
    eight: u8,
    #[dcbor(rest)]
    rest: Rest,
}

#[test]
fn unknown_keys_go_to_the_one_rest_field() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outside {
        #[dcbor(flatten)]
        odd: Odd,
        #[dcbor(rest)]
        rest: Rest,
    }
    let rest = Rest::from_iter([(0, 0), (4, 4), (-1, 0)]);
    let inside = Both { a: ODD, three: 3, b: Open { eight: 8, rest: rest.clone() } };
    assert_wire(inside, "a8 0000 0101 0303 0404 0505 0808 2000 61'c'f5");
    assert_wire(Outside { odd: ODD, rest }, "a6 0000 0101 0404 0505 2000 61'c'f5");

    let clash = Both { a: ODD, three: 3, b: Open { eight: 8, rest: Rest::from_iter([(5, 0)]) } };
    assert_unwritable(clash, ErrorKind::DeclaredKey, "a `rest` field holds the declared key 5 at byte 5");
}

#[test]
fn ignore_unknown_on_an_inner_struct_opens_the_map() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(ignore_unknown)]
    struct Tolerant {}
    let read = from_slice::<Both<Odd, Tolerant>>(&bytes("a6 0000 0101 0303 0505 61'c'f5 61'd'80"));
    assert_eq!(read.unwrap(), Both { a: ODD, three: 3, b: Tolerant {} });

    let kept = from_slice::<Both<Open, Tolerant>>(&bytes("a3 0000 0303 0808")).unwrap();
    assert_eq!(kept.a.rest, Rest::from_iter([(0, 0)]));
}

#[test]
fn a_flattened_struct_borrows() {
    #[derive(Dcbor)]
    struct Name<'a> {
        n: &'a str,
    }
    let wire = bytes("a5 0101 0303 0505 61'c'f5 61'n'61'x'");
    assert_eq!(from_slice::<Both<Name, Odd>>(&wire).unwrap().a.n, "x");
}

#[test]
fn a_public_struct_may_have_a_field_of_a_private_type() {
    mod library {
        #[derive(dcbor_runtime::Dcbor, Debug, PartialEq, Default)]
        struct Secret(u8);

        #[derive(dcbor_runtime::Dcbor, Debug, PartialEq, Default)]
        pub struct Public {
            s: Secret,
        }
    }
    let both = Both { a: library::Public::default(), three: 3, b: ODD };
    assert_wire(both, "a5 0101 0303 0505 61'c'f5 61's'00");
}

#[test]
fn a_packed_struct_can_be_flattened() {
    #[derive(Dcbor, Debug, PartialEq, Clone, Copy)]
    #[repr(C, packed)]
    struct Packed {
        a: u8,
        b: u32,
    }
    let both = Both { a: Packed { a: 1, b: 2 }, three: 3, b: ODD };
    assert_wire(both, "a6 0101 0303 0505 61'a'01 61'b'02 61'c'f5");
}

#[test]
fn forty_keys_sort_across_two_structs() {
    macro_rules! keyed {
        ($name:ident: $($field:ident $key:literal)+) => {
            #[derive(Dcbor, MaxLen, Debug, PartialEq, Default)]
            struct $name { $(#[dcbor(key = $key)] $field: bool,)+ }
        };
    }
    keyed!(Low: a 4 b 6 c 8 d 10 e 12 f 14 g 16 h 18 i 20 j 22 k 24 l 26 m 28 n 30 o 32 p 34 q 36 r 38 s 40 t 42);
    keyed!(High: a 5 b 7 c 9 d 11 e 13 f 15 g 17 h 19 i 21 j 23 k 25 l 27 m 29 n 31 o 33 p 35 q 37 r 39 s 41);
    let entry =
        |key| format!("{}{key:02x}{}", if key < 24 { "" } else { "18" }, if key == 41 { "f5" } else { "f4" });
    let spelled = format!("b828 0318ff {}", (4..43).map(entry).collect::<String>());
    assert_eq!(Both::<Low, High>::MAX_LEN, bytes(&spelled).len());
    assert_wire(Both { a: Low::default(), three: 255, b: High { s: true, ..High::default() } }, &spelled);
}

#[test]
fn generic_code_needs_no_bound_but_the_trait() {
    fn write<T: Encode>(a: T) -> Vec<u8> {
        to_vec(&Both { a, three: 3, b: EVEN }).unwrap()
    }
    assert_eq!(write(ODD), bytes(ALL));
}

#[test]
fn a_union_of_structs_may_recur() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = 0)]
    enum Tree {
        #[dcbor(key = 0)]
        Leaf,
        #[dcbor(key = 1)]
        Node(Box<Node>),
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Node {
        c: Tree,
    }
    assert_wire(Tree::Node(Box::new(Node { c: Tree::Leaf })), "a2 0001 61'c' a1 0000");
}

#[test]
fn two_dozen_structs_share_a_map() {
    macro_rules! parts {
        ($($part:ident $field:ident $key:literal)+) => {
            $(#[derive(Dcbor, Debug, PartialEq, Default)]
            struct $part { #[dcbor(key = $key)] x: bool })+
            #[derive(Dcbor, Debug, PartialEq, Default)]
            struct All { $(#[dcbor(flatten)] $field: $part,)+ #[dcbor(flatten)] open: Box<Last> }
        };
    }
    #[derive(Dcbor, Debug, PartialEq, Default)]
    struct Last {
        #[dcbor(rest)]
        rest: Rest,
    }
    parts!(
        A a 23 B b 22 C c 21 D d 20 E e 19 F f 18 G g 17 H h 16 I i 15 J j 14 K k 13 L l 12 M m 11 N n 10
        O o 9 P p 8 Q q 7 R r 6 S s 5 T t 4 U u 3 V v 2 W w 1
    );
    let entries: String = (3..24).map(|key| format!("{key:02x}f4")).collect();
    let open = Box::new(Last { rest: Rest::from_iter([(0, 0)]) });
    assert_wire(All { v: V { x: true }, open, ..All::default() }, &format!("b818 0000 01f4 02f5 {entries}"));
    let message = "expected a boolean, found an integer at byte 4 (.v.x)";
    assert_refused::<All>(&format!("b7 01f4 0200 {entries}"), ErrorKind::WrongType, message);
}
