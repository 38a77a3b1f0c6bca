//! The bytes of `omit`, of groups and of sequences. As in `layouts`, a change here breaks signatures that users have
//! made.

use crate::layouts::pin;
use dcbor_runtime::{Embedded, Options, WithoutArray, cdep, dag};
use support::bytes;
use support::samples::grouped::*;

fn plain() -> Packet {
    Packet { priority: None, route: (1, true), extension: None, inner: None, sealed: None, steps: vec![] }
}

fn extension(name: Option<&str>) -> Extension {
    Extension { label: -2, name: name.map(String::from) }
}

#[track_caller]
fn pin_both(packet: Packet, spelled: &str) {
    pin(Options::new(), &packet, spelled);
    pin(cdep::Options::new(), &packet, spelled);
}

#[test]
fn absent_items_and_groups_take_no_place() {
    pin_both(plain(), "83 01f5 f6");
    pin_both(Packet { priority: Some(9), ..plain() }, "84 c609 01f5 f6");
    pin_both(Packet { extension: Some(extension(None).into()), ..plain() }, "84 01f5 21 f6");
    let (extension, inner) = (Some(extension(Some("a")).into()), Some(plain().into()));
    pin_both(Packet { extension, inner, ..plain() }, "86 01f5 216161 8301f5f6 f6");
}

#[test]
fn repeated_groups_are_counted_by_their_items() {
    let steps = vec![
        Step::Wait(5, None),
        Step::Stop,
        Step::Extend(extension(Some("a"))),
        Step::Wait(6, Some([7, 8])),
    ];
    pin(dag::Options::new(), &steps, "84 820205 8101 8303216161 830206420708");
    pin_both(Packet { steps, ..plain() }, "8c 01f5 f6 0205 01 03216161 0206420708");
}

#[test]
fn a_sequence_has_no_head_alone_or_embedded() {
    let sequence = WithoutArray(extension(Some("a")));
    assert_eq!(dcbor_runtime::to_vec(&sequence).unwrap(), bytes("21 6161"));
    assert_eq!(dag::from_slice::<WithoutArray<Extension>>(&bytes("21 6161")).unwrap(), sequence);
    pin_both(Packet { sealed: Some(Embedded(sequence)), ..plain() }, "83 01f5 43216161");
}
