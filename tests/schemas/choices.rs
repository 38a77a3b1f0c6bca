//! A choice beside an operator, when its text has a bracket that opens or closes nothing.

use dcbor_runtime::cddl::{Cddl, Schema, schema};
use dcbor_runtime::{Dcbor, Embedded, WithoutTag, codecs};
use std::collections::BTreeMap;
use std::time::SystemTime;
use support::schema::agree;

#[derive(Dcbor, Cddl, PartialEq, Eq, PartialOrd, Ord)]
#[dcbor(tag = 6)]
enum Mood {
    #[dcbor(key = ":(")]
    Sad,
    #[dcbor(key = "x")]
    Other,
}

fn first_line<T: Cddl>() -> String {
    schema::<T>().lines().next().unwrap().into()
}

#[test]
fn a_choice_of_keys_stands_in_parentheses() {
    #[derive(Dcbor, Cddl)]
    struct Times(#[dcbor(each = codecs::unix_seconds)] BTreeMap<WithoutTag<Mood>, SystemTime>);

    assert_eq!(first_line::<BTreeMap<WithoutTag<Mood>, u8>>(), r#"root = {* (":(" / "x") => 0..255}"#);
    assert!(schema::<Times>().contains(r#"Times = {* (":(" / "x") => any}"#));
}

#[test]
fn an_embedded_choice_stands_in_parentheses() {
    assert_eq!(first_line::<Embedded<WithoutTag<Mood>>>(), r#"root = bytes .dcbor (":(" / "x")"#);
    agree::<Embedded<WithoutTag<Mood>>>(&["43 62':('", "42 61'x'"], &["61'x'"]);
}

#[test]
fn an_arrays_choice_needs_none() {
    assert_eq!(first_line::<Vec<WithoutTag<Mood>>>(), r#"root = [* ":(" / "x"]"#);
}

#[test]
fn strings_and_comments_neither_hide_a_choice_nor_make_one() {
    const KEYS: [(&str, bool); 5] = [
        (r#""\"[" / 1"#, true),
        ("'{' / 1", true),
        ("[\n; it's :(\n1] / 2", true),
        ("1/2", true),
        (r#""a/b""#, false),
    ];
    struct Key<const N: usize>;
    impl<const N: usize> Cddl for Key<N> {
        fn describe(_: &mut Schema) -> String {
            KEYS[N].0.into()
        }
    }
    fn map<const N: usize>() -> String {
        schema::<BTreeMap<Key<N>, bool>>()
    }
    for ((key, is_choice), text) in
        KEYS.into_iter().zip([map::<0>(), map::<1>(), map::<2>(), map::<3>(), map::<4>()])
    {
        let key = if is_choice { format!("({key})") } else { key.into() };
        assert_eq!(text, format!("root = {{* {key} => bool}}\n"));
    }
}
