//! The names of the attributes, where each belongs, and what to write in place of other crates' attributes.

use Place::{Enum, Field, Struct, Variant};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

impl Place {
    fn name(self) -> &'static str {
        match self {
            Struct => "a struct",
            Enum => "an enum",
            Variant => "a variant",
            Field => "a field",
        }
    }
}

/// How each attribute is written, with its name first, and where it may stand. An attribute takes a value if
/// its text here has a `=`.
const OURS: &[(&str, &[Place])] = &[
    ("array", &[Struct, Enum, Variant]),
    ("bound = \"T: Trait\"", &[Struct, Enum]),
    ("crate = path", &[Struct, Enum]),
    ("decode_with = function", &[Field]),
    ("default = expression", &[Field]),
    ("discriminator = \"type\"", &[Struct, Enum]),
    ("each = module", &[Field]),
    ("encode_with = function", &[Field]),
    ("flatten", &[Field]),
    ("if_missing = expression", &[Field]),
    ("ignore_unknown", &[Struct, Enum]),
    ("into = Type", &[Struct, Enum]),
    ("key = 1", &[Struct, Variant, Field]),
    ("len = 1..=32", &[Field]),
    ("nullable", &[Field]),
    ("numbered = 1", &[Struct, Enum, Variant]),
    ("omit", &[Field]),
    ("optional", &[Field]),
    ("other", &[Variant]),
    ("owned", &[Field]),
    ("profile = dag", &[Struct, Enum]),
    ("rename_all = \"camelCase\"", &[Struct, Enum, Variant]),
    ("repr", &[Enum]),
    ("rest", &[Field]),
    ("skip", &[Field]),
    ("tag = 18", &[Struct, Enum, Variant, Field]),
    ("transparent", &[Struct]),
    ("try_from = Type", &[Struct, Enum]),
    ("untagged", &[Enum]),
    ("validate = function", &[Struct, Enum, Field]),
    ("with = module", &[Field]),
];

/// The attributes of serde and minicbor, and what stands for them here.
const FOREIGN: &[(&[&str], &str)] = &[
    (&["rename"], "use `key = \"...\"`"),
    (&["n", "b", "index"], "use `key = 0` in a map, or `array` on the type"),
    (&["map"], "a struct with named fields is a map already, so remove it"),
    (&["index_only"], "use `repr`, or `key = 0` on each variant"),
    (&["rename_all_fields"], "use `rename_all` on each variant"),
    (&["alias"], "a value has one encoding, so a field has one key; use `key = \"...\"`"),
    (
        &["skip_serializing_if", "skip_if", "is_nil", "nil", "has_nil"],
        "use `default`, or an `Option`, whose `None` is left out",
    ),
    (&["skip_serializing", "skip_deserializing"], "use `skip`, which holds in both directions"),
    (&["deny_unknown_fields"], "unknown keys are refused unless the type has `ignore_unknown`, so remove it"),
    (&["serialize_with"], "use `encode_with = function`"),
    (&["deserialize_with"], "use `decode_with = function`"),
    (&["from"], "use `try_from = Type`, which also takes a `From` impl"),
    (&["content", "flat"], "use `array` on the enum for `[key, field, ...]`"),
    (&["borrow"], "fields borrow from the input without an attribute, so remove it"),
    (&["remote"], "use `with = module` on the fields of that type, or `with = codecs::via_serde`"),
    (&["cbor_len", "cbor_len_bound"], "`encoded_len` needs no attribute, so remove it"),
    (&["encode_bound", "decode_bound"], "use `bound(encode = \"...\", decode = \"...\")` on the type"),
];

fn name_in(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

/// How the attribute is written, or why it cannot stand here.
pub fn usage(name: &str, place: Place) -> Result<&'static str, String> {
    if let Some((usage, places)) = OURS.iter().find(|(usage, _)| name_in(usage) == name) {
        if places.contains(&place) {
            return Ok(usage);
        }
        let places: Vec<_> = places.iter().map(|place| place.name()).collect();
        return Err(format!(
            "`{name}` does not apply to {}; put it on {}",
            place.name(),
            places.join(" or ")
        ));
    }
    if let Some((_, advice)) = FOREIGN.iter().find(|(names, _)| names.contains(&name)) {
        return Err(format!("unknown attribute `{name}`; {advice}"));
    }
    Err(format!("unknown attribute `{name}`; {}", all(place)))
}

/// Says which attributes can stand here.
pub fn all(place: Place) -> String {
    let here = OURS.iter().filter(|(_, places)| places.contains(&place));
    let names: Vec<_> = here.map(|(usage, _)| format!("`{}`", name_in(usage))).collect();
    format!("{} takes {}", place.name(), names.join(", "))
}

/// Whether the name is one of ours or of another crate's.
pub fn is_known(name: &str) -> bool {
    OURS.iter().any(|(usage, _)| name_in(usage) == name)
        || FOREIGN.iter().any(|(names, _)| names.contains(&name))
}
