#![expect(dead_code, reason = "the types are only described")]

use dcbor_runtime::{Cddl, cddl};
use std::collections::BTreeMap;

/// The schema on one line.
fn schema<T: cddl::Cddl>() -> String {
    cddl::schema::<T>().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn flattened_members_stand_in_key_order() {
    #[derive(Cddl)]
    #[dcbor(ignore_unknown)]
    struct Inner {
        a: bool,
        c: Option<bool>,
    }
    #[derive(Cddl)]
    #[dcbor(discriminator = "b")]
    enum Union {
        V(Box<Inner>),
    }
    assert_eq!(schema::<Union>(), r#"Union = { "a": bool, "b": "V", ? "c": bool, * any => any, }"#);
}

#[test]
fn arrays_show_their_optional_run_and_their_rest() {
    #[derive(Cddl)]
    struct Run(#[dcbor(optional)] Option<bool>, #[dcbor(optional)] Option<u64>);
    #[derive(Cddl)]
    struct Blocks(bool, #[dcbor(rest)] Vec<u8>);
    assert_eq!(schema::<Run>(), "Run = [ ? bool / null, ? uint, ]");
    assert_eq!(schema::<Blocks>(), "Blocks = [bool, * (0..255)]");
}

#[test]
fn other_and_each_show_what_their_types_do() {
    #[derive(Cddl)]
    enum Algorithm {
        #[dcbor(key = -7)]
        Es256,
        #[dcbor(other)]
        Other(i64),
    }
    #[derive(Cddl)]
    struct Each {
        #[dcbor(each = dcbor_runtime::codecs::unix_seconds)]
        a: Option<BTreeMap<String, Vec<std::time::SystemTime>>>,
    }
    assert_eq!(schema::<Algorithm>(), "; Es256: key -7 ; Other: other Algorithm = -7 / int");
    assert_eq!(
        schema::<Each>(),
        r#"; a: Option<BTreeMap<String, Vec<std::time::SystemTime>>>, each dcbor_runtime::codecs::unix_seconds Each = { ? "a": {* text => [* any]}, }"#
    );
}
