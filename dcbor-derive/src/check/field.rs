//! Refuses what is wrong with one field.

use super::refusal::{exclusive, refuse};
use crate::errors::Errors;
use crate::model::{Container, Field, Record, Shape};
use crate::spelling::{Layer, content_of, is_no_option, is_std_vec, owned_leaves};
use syn::visit::Visit;
use syn::{Lifetime, Type};

/// The attributes that shape a field's own place on the wire.
pub const FIELD_OPTIONS: &[&str] = &[
    "key",
    "tag",
    "default",
    "if_missing",
    "nullable",
    "optional",
    "with",
    "encode_with",
    "decode_with",
    "each",
];

/// Reports at most one mistake.
pub fn field(field: &Field, record: &Record, errors: &mut Errors) -> bool {
    const CONFLICTS: &[(&[&str], &[&str])] = &[
        (&["skip", "rest", "flatten"], FIELD_OPTIONS),
        (&["default"], &["if_missing"]),
        (&["skip"], &["rest", "flatten", "owned", "omit", "len", "validate"]),
        (&["rest"], &["owned", "omit"]),
        (&["optional"], &["omit"]),
        (&["with"], &["encode_with", "decode_with"]),
        (&["with", "encode_with", "decode_with"], &["nullable", "optional", "omit", "each", "len"]),
        (&["with", "decode_with", "each"], &["owned"]),
    ];
    let attrs = &field.attrs;
    let mut pairs = CONFLICTS.iter().flat_map(|(some, others)| {
        some.iter().flat_map(|one| others.iter().map(move |other| [*one, *other]))
    });
    pairs.any(|pair| exclusive(attrs, &pair, errors))
        || (record.shape == Shape::Map && exclusive(attrs, &["rest", "flatten"], errors))
        || placed(field, record, errors)
        || (attrs.has("each") && field.spelled_option().is_none() && {
            let reason = "beside `each` needs the type to be written `Option<...>`; do that, or remove it";
            refuse(attrs, &["nullable", "optional", "omit"], reason, errors)
        })
        || (is_no_option(field.ty)
            && refuse(attrs, &["omit"], "applies to an `Option`; remove it, or make the field one", errors))
        || measured(field, record, errors)
        || owned(field, errors)
}

/// Refuses the attributes that the field's place has no use for.
fn placed(field: &Field, record: &Record, errors: &mut Errors) -> bool {
    let mut refuse = |names: &[&str], reason: &str| refuse(&field.attrs, names, reason, errors);
    let no_map = "applies to the fields of a map; remove it, or give the type named fields without `array`";
    let no_default = "applies to the fields of a map; to leave off an array's last fields, make them `Option`s with `optional`";
    let mut later = record.fields[field.index + 1..].iter().filter(|field| !field.is_skipped());
    match record.shape {
        Shape::Map if field.is_flat => {
            let reason = "does not apply to a struct whose fields join the variant's map; remove it";
            refuse(&[FIELD_OPTIONS, &["skip", "rest", "omit"]].concat(), reason)
        }
        Shape::Map => refuse(&["optional", "omit"], "is for arrays; a map leaves `None` out, so remove it"),
        Shape::Array if refuse(&["default", "if_missing"], no_default) => true,
        _ if refuse(&["key", "default", "if_missing"], no_map) => true,
        _ if refuse(&["nullable"], "is for maps; here `None` is `null` already, so remove it") => true,
        Shape::Array if record.is_composed() && field.attrs.has("optional") => {
            let other = record.fields.iter().find(|field| field.is_omit() || field.is_flat).unwrap_or(field);
            let attribute = if other.is_omit() { "omit" } else { "flatten" };
            let reason = format!(
                "on `{}` counts on fixed places, and `{}` has `{attribute}`; write `omit` here",
                field.name, other.name
            );
            refuse(&["optional"], &reason)
        }
        Shape::Array if field.is_flat && !field.varies() && field.spelled_option().is_some() => {
            refuse(&["flatten"], "on an `Option` needs `omit`; write `omit, flatten`")
        }
        Shape::Array if field.is_rest() => match (later.next(), record.optional().next()) {
            (Some(_), _) => {
                refuse(&["rest"], "holds the items that end the array; move the field to the end")
            }
            (_, Some(_)) => {
                refuse(&["rest"], "cannot tell its items from an `optional` field; remove one of them")
            }
            _ => false,
        },
        Shape::Array if later.all(|field| field.attrs.has("optional") || field.is_rest()) => false,
        Shape::Array => refuse(
            &["optional"],
            "applies to the last fields of an array; put it on those after this one too",
        ),
        _ if refuse(&["omit"], "applies to the fields of an array; remove it, or add `array`") => true,
        _ if refuse(
            &["flatten"],
            "applies to the fields of a map or an array; remove it, or add `array`",
        ) =>
        {
            true
        }
        _ => {
            refuse(&["optional", "rest"], "applies to the last fields of an array; remove it, or add `array`")
        }
    }
}

/// `len` must find one head that holds the length, or the vector of an array's `rest`.
pub fn measured(field: &Field, record: &Record, errors: &mut Errors) -> bool {
    let mut ty = field.ty;
    while let Some(Layer::Option(content)) = Layer::of(ty) {
        ty = content;
    }
    let reason = match record.shape {
        Shape::Array if field.is_rest() => return false,
        _ if field.is_flat || field.is_rest() => {
            "needs a head that holds the length, and this field has none; use `validate`"
        }
        _ if field.attrs.has("each") && Layer::of(ty).is_none() => {
            "cannot see what the codec of `each` writes for this field; use `validate`"
        }
        _ => return false,
    };
    refuse(&field.attrs, &["len"], reason, errors)
}

/// A group that holds its own items has no end. The compiler reports a circle through other types by itself.
pub fn flattens_itself(container: &Container, record: &Record, errors: &mut Errors) {
    for field in record.flattened().filter(|_| record.shape == Shape::Array) {
        let member = content_of(field.ty, &["Vec"]).filter(|_| field.is_rest());
        if container.recurs_in(member.unwrap_or(field.ty), false) {
            let reason = format!(
                "on `{}` would put the items of `{}` among themselves; remove it, so that the field is an array of its own",
                field.name, container.ident
            );
            refuse(&field.attrs, &["flatten"], &reason, errors);
        }
    }
}

/// `owned` must find a lifetime to free from the input, and no borrow that it cannot replace.
pub fn owned(field: &Field, errors: &mut Errors) -> bool {
    #[derive(Default)]
    struct Finder {
        lifetime: bool,
        borrow: bool,
    }
    impl Visit<'_> for Finder {
        fn visit_lifetime(&mut self, _: &Lifetime) {
            self.lifetime = true;
        }

        fn visit_type(&mut self, ty: &Type) {
            self.borrow |= matches!(ty, Type::Reference(_)) || content_of(ty, &["Cow"]).is_some();
            syn::visit::visit_type(self, ty);
        }
    }
    if !field.attrs.has("owned") {
        return false;
    }
    let mut found = Finder::default();
    for leaf in owned_leaves(field.ty) {
        let content = content_of(leaf, &["Cow"]);
        found.lifetime |= content.is_some();
        found.visit_type(content.unwrap_or(leaf));
    }
    let reason = match found {
        Finder { borrow: true, .. } => {
            "cannot replace a reference, or a `Cow` inside other types than options, sequences, maps and tuples; write a `Cow` there, or a newtype with `owned`"
        }
        Finder { lifetime: false, .. } => {
            "applies to a `Cow`, or to a type whose own `Cow`s are `owned`; write one, or remove it"
        }
        _ => return false,
    };
    refuse(&field.attrs, &["owned"], reason, errors)
}

/// `MaxLen` cannot see into user code or unknown entries, and recursion has no end.
pub fn bounded(container: &Container, errors: &mut Errors) {
    let reason = "has no largest length; remove it, or implement `MaxLen` by hand";
    for (record, field) in container
        .records()
        .into_iter()
        .flat_map(|record| record.fields.iter().map(move |field| (record, field)))
    {
        let is_endless =
            is_std_vec(field.ty) && field.attrs.len.as_ref().is_none_or(|len| len.most.is_none());
        let is_refused = match record.shape {
            Shape::Array if is_endless => {
                let reason =
                    "has no largest length; give it a `len` with an upper bound, or use a `heapless::Vec`";
                refuse(&field.attrs, &["rest"], reason, errors)
            }
            Shape::Array => false,
            _ => refuse(&field.attrs, &["rest"], reason, errors),
        };
        if !is_refused
            && !refuse(&field.attrs, &["with", "encode_with", "each"], reason, errors)
            && !field.is_skipped()
            && container.recurs_in(field.ty, true)
        {
            let message = "a recursive type has no largest length; remove `MaxLen`, and encode with `to_vec`";
            errors.0.push(syn::Error::new_spanned(field.ty, message));
        }
    }
}
