//! The text of schemas.

use crate::layouts::{Keyed, Keys, Open, Presence, Tree};
use dcbor_runtime::cddl::{Cddl, cdep_schema, schema};
use dcbor_runtime::{Embedded, EmbeddedSeq, Enclosed};
use std::collections::BTreeMap;

#[test]
fn rules_follow_the_root_with_their_doc_comments() {
    let expected = r#"; Dot: key 1
; Range: key 2
; Circle: key 3
Keyed =
  ; Nothing at all.
  "Empty" /
  {
    1: Point,
  } /
  #6.100({
    2: [0..255, 0..255],
  }) /
  {
    3: {
      "r": 0..255,
    },
  }

; A place on the plane.
Point = {
  ; Eastwards.
  "x": -128..127,
  "y": -128..127,
}
"#;
    assert_eq!(schema::<Keyed>(), expected);
}

#[test]
fn keys_are_in_wire_order() {
    let expected = r#"; unsigned: key 1
; negative: key -2
; bytes: key h'726177'
; accented: key "é"
; quoted: key "a \"b\"\\"
Keys = {
  1: bool,
  -2: bool,
  h'726177' ^ => bool,
  "é": bool,
  "a \"b\"\\": bool,
  "two-words": bool,
}
"#;
    assert_eq!(schema::<Keys>(), expected);
}

#[test]
fn absent_and_null_are_told_apart() {
    let expected = "; optional: key 0
; nullable: key 1
; defaulted: key 2, default = Default::default()
; tagged: key 3
; cleared: key 4, default = Some(0)
Presence = {
  ? 0: 0..255,
  1: 0..255 / null,
  ? 2: 0..255,
  ? 3: #6.100(0..255),
  ? 4: 0..255 / null,
}
";
    assert_eq!(schema::<Presence>(), expected);
}

#[test]
fn an_unknown_variant_may_have_a_tag_of_its_own() {
    dcbor_runtime::from_slice::<Open>(b"\xd8\x64\xd8\x65\x81\x07").unwrap();
    assert_eq!(schema::<Open>(), "; Known: key 0\n; Other: other\nOpen = #6.100([0] / [+ any] / #6(any))\n");
}

#[test]
fn the_profile_chooses_floats_and_control_operators() {
    type Item = (f64, Embedded<f64>, EmbeddedSeq<bool>, Enclosed<f64>);
    assert_eq!(
        schema::<Item>(),
        "root = [number, bytes .dcbor number, bytes .dcborseq [* bool], #6.201(number)]\n"
    );
    assert_eq!(
        cdep_schema::<Item>(),
        "root = [float, bytes .cbor float, bytes .cborseq [* bool], #6.201(number)]\n"
    );
}

#[test]
fn an_operand_with_an_operator_is_in_parentheses() {
    assert_eq!(schema::<BTreeMap<u8, bool>>(), "root = {* (0..255) => bool}\n");
    assert_eq!(schema::<Embedded<Option<bool>>>(), "root = bytes .dcbor (bool / null)\n");
    assert_eq!(schema::<Vec<[u8; 4]>>(), "root = [* (bytes .size 4)]\n");
}

#[test]
fn a_generic_type_is_named_with_its_arguments() {
    assert_eq!(
        schema::<Tree<bool>>(),
        "; value: key 0\n; children: key 1, default = Vec::new()\nTree-bool = {\n  0: bool,\n  ? 1: [* Tree-bool],\n}\n"
    );
}

#[test]
fn different_rules_of_one_name_are_numbered() {
    mod old {
        #[derive(super::Cddl)]
        pub struct Gain(#[expect(dead_code)] bool);
    }
    #[derive(Cddl)]
    struct Gain(#[expect(dead_code)] f64);

    let expected =
        "root = [Gain, Gain-2, #6.201(Gain-3)]\n\nGain = bool\n\nGain-2 = float\n\nGain-3 = number\n";
    assert_eq!(cdep_schema::<(old::Gain, Gain, Enclosed<Gain>)>(), expected);
}
