//! The bytes of named constants, `numbered`, a struct's `discriminator`, arrays as variants and
//! `WithoutTag`. As in `golden`, a change here breaks signatures that users have made.

use crate::layouts::pin;
use dcbor_runtime::{DecodeOwned, Encode, Options, WithoutTag, cdep};
use std::fmt::Debug;
use support::samples::labelled::*;

#[track_caller]
fn pin_both<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, spelled: &str) {
    pin(Options::new(), &value, spelled);
    pin(cdep::Options::new(), &value, spelled);
}

fn seed() -> Seed {
    Seed { name: None, raw: 7, curve: None, wide: true, kind: None }
}

#[test]
fn constant_keys_sort_among_literals_and_a_constant_tag_has_its_rule() {
    let seed =
        Seed { name: Some(1), raw: 8, curve: Some(2.0), wide: false, kind: Some(ByLength::Pair(3, true)) };
    pin_both(seed, "d99d6c a5 01 8203f5 1818 f4 20 d8c9 02 41'r' 08 62'id' 01");
}

#[test]
fn a_type_is_written_with_its_tag_without_it_and_under_another() {
    pin_both(AnySeed::Tagged(seed()), "d99d6c a1 1818 f5");
    pin_both(AnySeed::Bare(WithoutTag(seed())), "a1 1818 f5");
    pin_both(AnySeed::Retired(WithoutTag(Box::new(seed()))), "d9012c a1 1818 f5");
}

#[test]
fn untagged_variants_differ_by_length() {
    pin_both(ByLength::Triple { x: 1, y: 2, z: 3 }, "83 01 02 03");
    pin_both([ByLength::Short([1, 2]), ByLength::Long([1, 2, 3])], "82 42 0102 43 010203");
}

#[test]
fn variants_and_their_fields_are_numbered() {
    pin_both([Command::Stop, Command::Bend], "82 17 20");
    pin_both(Command::Go { far: 5 }, "a1 1818 81 05");
    pin_both(Command::Turn { left: true, by: Some(9) }, "a1 1819 a2 00 f5 01 09");
}

#[test]
fn a_struct_has_its_discriminator_once() {
    let post = || Post { seed: Some(AnySeed::Bare(WithoutTag(seed()))), minus: 4, zero: Command::Stop };
    let spelled = "a4 00 17 01 a11818f5 20 04 65'$type' 64'post'";
    pin_both(post(), spelled);
    pin_both(Feed::Post(post()), spelled);
    pin_both(Feed::Mark, "a1 65'$type' 62'id'");
}
