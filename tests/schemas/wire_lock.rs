//! A schema changes whenever a change to a declaration changes a value's bytes.

use dcbor_runtime::cddl::{Cddl, cdep_schema, schema};
use dcbor_runtime::{Encode, cdep, to_vec};

/// A declaration, and the bytes of one value and the schema in two profiles.
struct Version {
    text: &'static str,
    forms: [(Vec<u8>, String); 2],
}

fn version<T: Encode + Cddl>(text: &'static str, value: T) -> Version {
    let forms =
        [(to_vec(&value).unwrap(), schema::<T>()), (cdep::to_vec(&value).unwrap(), cdep_schema::<T>())];
    Version { text, forms }
}

/// Each version must have other bytes than the first, so that no row is idle. Any two that differ in
/// their bytes must differ in their schemas.
fn assert_locked(versions: &[Version]) {
    for (index, later) in versions.iter().enumerate().skip(1) {
        assert_ne!(later.forms[0].0, versions[0].forms[0].0, "{} changes no byte", later.text);
        for earlier in &versions[..index] {
            for ((bytes, schema), (other_bytes, other_schema)) in earlier.forms.iter().zip(&later.forms) {
                assert!(
                    bytes == other_bytes || schema != other_schema,
                    "{}\n{}\n{schema}",
                    earlier.text,
                    later.text
                );
            }
        }
    }
}

/// Declares each version of `T` in a block of its own, where `$value` makes the same value.
macro_rules! versions {
    ($value:expr; $($declaration:item)+) => {
        assert_locked(&[$({
            #[derive(Encode, Cddl, Clone)]
            #[allow(dead_code)]
            $declaration
            version(stringify!($declaration), $value)
        }),+])
    };
}

#[test]
fn keys_and_layouts_of_a_struct() {
    const ONE: u8 = 1;
    const TWO: u8 = 2;
    versions! { T { a_a: 1, b_b: 2 };
        struct T { a_a: u8, b_b: u8 }
        struct T { #[dcbor(key = "c")] a_a: u8, b_b: u8 }
        struct T { #[dcbor(key = "b_b")] a_a: u8, #[dcbor(key = "a_a")] b_b: u8 }
        struct T { #[dcbor(key = 1)] a_a: u8, #[dcbor(key = 2)] b_b: u8 }
        struct T { #[dcbor(key = 2)] a_a: u8, #[dcbor(key = 1)] b_b: u8 }
        struct T { #[dcbor(key = TWO)] a_a: u8, #[dcbor(key = ONE)] b_b: u8 }
        #[dcbor(rename_all = "camelCase")] struct T { a_a: u8, b_b: u8 }
        #[dcbor(numbered)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(numbered)] struct T { b_b: u8, a_a: u8 }
        #[dcbor(numbered = 1)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(array)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(array)] struct T { b_b: u8, a_a: u8 }
        #[dcbor(tag = 6)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(tag = TWO + 5)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(discriminator = "t", key = 1)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(discriminator = "t", key = 2)] struct T { a_a: u8, b_b: u8 }
        #[dcbor(discriminator = "u", key = 1)] struct T { a_a: u8, b_b: u8 }
        struct T { #[dcbor(tag = 6)] a_a: u8, b_b: u8 }
        struct T { #[dcbor(skip)] a_a: u8, b_b: u8 }
        #[dcbor(transparent)] struct T { #[dcbor(skip)] a_a: u8, b_b: u8 }
        #[dcbor(transparent)] struct T { a_a: u8, #[dcbor(skip)] b_b: u8 }
        struct T { #[dcbor(default = 1)] a_a: u8, b_b: u8 }
    }
    versions! { T { _a: 1, _b: 2 };
        #[dcbor(array)] struct T { _a: u8, _b: u8 }
        #[dcbor(array)] struct T { _b: u8, _a: u8 }
    }
    versions! { T(1, 2);
        struct T(#[dcbor(skip)] u8, u8);
        struct T(u8, #[dcbor(skip)] u8);
    }
}

#[test]
fn when_a_field_is_left_out() {
    versions! { T { a: 0 };
        struct T { #[dcbor(default = 1)] a: u8 }
        struct T { #[dcbor(default = 0)] a: u8 }
        struct T { #[dcbor(default)] a: u8 }
    }
    versions! { T { a: None };
        struct T { a: Option<u8> }
        struct T { #[dcbor(nullable)] a: Option<u8> }
        struct T { #[dcbor(nullable, default = Some(1))] a: Option<u8> }
        #[dcbor(array)] struct T { a: Option<u8> }
        #[dcbor(array)] struct T { #[dcbor(optional)] a: Option<u8> }
    }
}

#[test]
fn fields_that_join_their_parent() {
    #[derive(Encode, Cddl, Clone, Default)]
    struct Inner {
        x: u8,
    }
    versions! { T { a: Default::default() };
        struct T { a: Inner }
        struct T { #[dcbor(flatten)] a: Inner }
    }
    versions! { T { a: dcbor_runtime::Rest::from_iter([(1, 1)]) };
        struct T { a: dcbor_runtime::Rest }
        struct T { #[dcbor(rest)] a: dcbor_runtime::Rest }
        #[dcbor(ignore_unknown)] struct T { #[dcbor(skip)] a: dcbor_runtime::Rest }
    }
    versions! { T(0, vec![1]);
        struct T(u8, Vec<u16>);
        struct T(u8, #[dcbor(rest)] Vec<u16>);
    }
}

#[test]
fn items_that_join_their_array() {
    use dcbor_runtime::{Embedded, WithoutArray};
    versions! { T { a: Some((1, 2)), b: None, c: vec![(3, 4)] };
        #[dcbor(array)] struct T { a: Option<(u8, u8)>, b: Option<bool>, c: Vec<(u8, u8)> }
        #[dcbor(array)] struct T { a: Option<(u8, u8)>, #[dcbor(omit)] b: Option<bool>, c: Vec<(u8, u8)> }
        #[dcbor(array)] struct T { #[dcbor(omit, flatten)] a: Option<(u8, u8)>, b: Option<bool>, c: Vec<(u8, u8)> }
        #[dcbor(array)] struct T { a: Option<(u8, u8)>, b: Option<bool>, #[dcbor(rest)] c: Vec<(u8, u8)> }
        #[dcbor(array)] struct T { a: Option<(u8, u8)>, b: Option<bool>, #[dcbor(rest, flatten)] c: Vec<(u8, u8)> }
    }
    versions! { T { a: (1, 2), b: (3, 4) };
        #[dcbor(array)] struct T { a: (u8, u8), b: (u8, u8) }
        #[dcbor(array)] struct T { #[dcbor(flatten)] a: (u8, u8), b: (u8, u8) }
        #[dcbor(array)] struct T { #[dcbor(flatten)] a: (u8, u8), #[dcbor(flatten)] b: (u8, u8) }
        #[dcbor(array)] struct T { #[dcbor(flatten)] b: (u8, u8), #[dcbor(flatten)] a: (u8, u8) }
    }
    versions! { T(0, (0.1, 0.1));
        struct T(u8, #[dcbor(flatten)] (f32, f64));
        struct T(u8, #[dcbor(flatten)] (f64, f32));
    }
    assert_locked(&[
        version("array", (1u8, 2u8)),
        version("sequence", WithoutArray((1u8, 2u8))),
        version("embedded array", Embedded((1u8, 2u8))),
        version("embedded sequence", Embedded(WithoutArray((1u8, 2u8)))),
    ]);
}

#[test]
fn keys_and_layouts_of_an_enum() {
    versions! { T::A { x_x: 1 };
        enum T { A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(rename_all = "lowercase")] enum T { A { x_x: u8 }, B { x_x: u8 } }
        enum T { #[dcbor(key = "B")] A { x_x: u8 }, #[dcbor(key = "A")] B { x_x: u8 } }
        enum T { #[dcbor(rename_all = "camelCase")] A { x_x: u8 }, B { x_x: u8 } }
        enum T { #[dcbor(numbered)] A { x_x: u8 }, B { x_x: u8 } }
        enum T { #[dcbor(array)] A { x_x: u8 }, B { x_x: u8 } }
        enum T { #[dcbor(tag = 6)] A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(numbered)] enum T { A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(numbered)] enum T { B { x_x: u8 }, A { x_x: u8 } }
        #[dcbor(array)] enum T { A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(discriminator = "t")] enum T { A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(discriminator = "u")] enum T { A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(untagged)] enum T { #[dcbor(tag = 6)] A { x_x: u8 }, B { x_x: u8 } }
        #[dcbor(untagged)] enum T { #[dcbor(tag = 6)] B { x_x: u8 }, A { x_x: u8 } }
    }
    versions! { T::A;
        enum T { A, B }
        #[dcbor(repr)] enum T { A, B }
        #[dcbor(repr)] enum T { B, A }
        #[dcbor(repr)] enum T { A = 5, B }
    }
    versions! { T::A(5);
        enum T { A(i64), B }
        enum T { #[dcbor(other)] A(i64), B }
    }
}

#[test]
fn types_that_cddl_describes_alike() {
    use dcbor_runtime::{Embedded, Serde, Tagged, WithoutTag};
    use std::collections::{BTreeSet, HashSet};
    versions! { T(0.1, 0.1);
        struct T(f64, f64);
        struct T(f32, f64);
        struct T(f64, f32);
    }
    versions! { T((0.1, 0.1));
        struct T((f32, f64));
        struct T((f64, f32));
    }
    versions! { T(FromIterator::from_iter([2, 1]));
        struct T(Vec<u16>);
        struct T(BTreeSet<u16>);
        struct T(HashSet<u16>);
        struct T(Vec<u8>);
    }
    versions! { T(Serde(FromIterator::from_iter([2, 1])));
        struct T(Serde<BTreeSet<u8>>);
        struct T(Serde<Vec<u8>>);
    }
    assert_locked(&[
        version("tagged", Tagged::<6, _>([2u16, 1])),
        version("without its tag", WithoutTag(Tagged::<6, _>([2u16, 1]))),
        version("embedded", Embedded([2u16, 1])),
    ]);
}

#[test]
fn codecs_and_conversions() {
    use dcbor_runtime::codecs::{rfc3339, unix_millis, unix_seconds};
    use std::time::{Duration, SystemTime, UNIX_EPOCH};
    let time = UNIX_EPOCH + Duration::from_secs(1);
    versions! { T(time);
        struct T(SystemTime);
        struct T(#[dcbor(with = unix_seconds)] SystemTime);
        struct T(#[dcbor(with = unix_millis)] SystemTime);
        struct T(#[dcbor(encode_with = rfc3339::encode)] SystemTime);
    }
    versions! { T(vec![time]);
        struct T(#[dcbor(each = unix_seconds)] Vec<SystemTime>);
        struct T(#[dcbor(each = unix_millis)] Vec<SystemTime>);
    }
    // With `try_from` alone, the schema is of the type that is read, and the fields are written.
    versions! { T { a: 1, b: 2 };
        #[dcbor(try_from = u8)] struct T { a: u8, b: u8 }
        #[dcbor(try_from = u8)] struct T { #[dcbor(key = 0)] a: u8, b: u8 }
        #[dcbor(try_from = u8, array)] struct T { a: u8, b: u8 }
        #[dcbor(try_from = u8, array)] struct T { b: u8, a: u8 }
    }
    macro_rules! converted {
        ($into:ty, $value:literal) => {{
            #[derive(Encode, Cddl, Clone)]
            #[dcbor(into = $into)]
            struct T;
            impl From<T> for $into {
                fn from(_: T) -> Self {
                    $value
                }
            }
            version(stringify!($into), T)
        }};
    }
    assert_locked(&[converted!(u64, 1), converted!(usize, 2)]);
}

#[test]
fn notes_are_comments_above_the_rule() {
    const PORT: u8 = 2;
    /// A server.
    #[derive(Cddl)]
    #[expect(dead_code)]
    struct Server {
        #[dcbor(key = PORT, default = u16::pow(2, 4) + 6)]
        port: u16,
        load: (f64, f32),
        name: String,
    }
    let expected = r#"; A server.
; load: f64, f32
; port: key 2, default = u16::pow(2, 4)+6
Server = {
  ? 2: 0..65535,
  "load": [number, number],
  "name": text,
}
"#;
    assert_eq!(schema::<Server>(), expected);
}

#[test]
fn a_pin_and_the_default_variant_are_noted() {
    #[derive(Cddl, Default)]
    #[dcbor(profile = dag)]
    #[expect(dead_code, reason = "only its schema is used")]
    enum Mode {
        Off,
        #[default]
        On,
    }
    assert_eq!(schema::<Mode>(), "; Self: profile = dag\n; On: default\nMode = \"Off\" / \"On\"\n");
}
