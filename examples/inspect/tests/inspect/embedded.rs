//! `--embedded`.

use super::{printed, run, trouble, wrapped};
use dcbor_runtime::{Value, to_vec};

/// The exit status, the first verdict, and the item.
#[track_caller]
fn judged(hex: &str) -> (u8, String, String) {
    let (status, report) = printed("--embedded --compact --from hex", hex);
    (status, report.lines().next().unwrap().into(), report.lines().last().unwrap().into())
}

#[test]
fn an_unsorted_map_in_a_byte_string_is_shown_as_written_and_judged() {
    let report = "# dCBOR: not valid: key 1 is out of order at byte 5 ([0]<<>>)\n\
        # CDEP: not valid: key 1 is out of order at byte 5 ([0]<<>>)\n[<<{2: 1, 1: 1}>>, 1]\n";
    assert_eq!(printed("--embedded --compact", "8245a20201010101"), (1, report.into()));
    let without = "# dCBOR: valid\n# CDEP: valid\n[h'a202010101', 1]\n";
    assert_eq!(printed("--compact", "8245a20201010101"), (0, without.into()));
}

#[test]
fn bytes_that_are_not_exactly_one_item_stay_bytes() {
    for (hex, item) in [("40", "h''"), ("428201", "h'8201'"), ("420101", "h'0101'"), ("41ff", "h'ff'")] {
        assert_eq!(judged(hex), (0, "# dCBOR: valid".into(), item.into()));
    }
}

#[test]
fn a_bignums_digits_and_a_strings_chunks_are_no_items() {
    assert_eq!(judged("c2421801"), (0, "# dCBOR: valid".into(), "2(h'1801')".into()));
    assert_eq!(judged("5f 4101 4102 ff").2, "h'0102'");
}

#[test]
fn each_profile_judges_an_embedded_item_by_its_own_rules() {
    let (status, report) = printed("--embedded --compact", "a1 6161 46 81 44 81f94000");
    let expected = "# dCBOR: not valid: whole float is not reduced to an integer at byte 7 \
        ([\"a\"]<<>>[0]<<>>[0])\n# CDEP: valid\n{\"a\": <<[<<[2.0]>>]>>}\n";
    assert_eq!((status, &report[..]), (1, expected));
    assert_eq!(printed("--embedded --profile cdep", "43f94000").0, 0);
    assert_eq!(printed("--embedded --profile dag", "43f94000").0, 1);
}

#[test]
fn the_earliest_fault_at_any_level_is_told() {
    let long = "# dCBOR: not valid: integer, length or tag is not in its shortest form at byte";
    assert_eq!(judged("82 421801 1801").1, format!("{long} 2 ([0]<<>>)"));
    assert_eq!(judged("82 1801 421801").1, format!("{long} 1 ([0])"));
    assert_eq!(judged("46 82 421801 1801").1, format!("{long} 3 (<<>>[0]<<>>)"));
    assert_eq!(judged("46 82 1801 421801").1, format!("{long} 2 (<<>>[0])"));
}

#[test]
fn an_item_that_no_profile_can_hold_is_still_shown() {
    let items =
        [("45a200000001", "<<{0: 0, 0: 1}>>"), ("41f7", "<<undefined>>"), ("436261c3", r#"<<"a\xc3">>"#)];
    for (hex, item) in items {
        assert!(matches!(judged(hex), (1, _, shown) if shown == item), "{hex}");
    }
    assert!(judged("82 41a0").2.starts_with("# not shown: input ends"));
}

#[test]
fn the_layout_is_that_of_the_plain_report_and_reads_back() {
    let plain = r#"{1: [], 2: {}, -1: [1.5, NaN, null, "\n\u202e"], [0]: 1(0), "n": 18446744073709551616}"#;
    assert_eq!(printed("--embedded", plain), printed("", plain));
    let report = "# dCBOR: valid\n# CDEP: valid\n18([\n  <<{\n    1: -7\n  }>>,\n  h'0b71'\n])\n";
    assert_eq!(printed("--embedded", "d28243a10126420b71"), (0, report.into()));
    assert_eq!(printed("--canonical hex", report).1, "d28243a10126420b71\n");
}

#[test]
fn annotated_hex_enters_the_string_and_marks_the_fault() {
    let lines = [
        "  82        # 0: array of 2 items",
        "    42      # 1: embedded item of 2 bytes",
        "      1801  # 2: 1",
        "#     ^^ dCBOR: integer, length or tag is not in its shortest form",
        "#     ^^ CDEP: integer, length or tag is not in its shortest form",
        "    f93e00  # 4: 16-bit float 1.5",
    ];
    let (status, report) = printed("--embedded --annotate", "82 421801 f93e00");
    assert_eq!((status, report.lines().skip(2).collect()), (1, lines.to_vec()));
}

#[test]
fn notation_and_sequences_are_judged_too() {
    let (status, report) = printed("--embedded --annotate", "[h'1801']");
    assert_eq!(status, 1);
    assert!(report.contains("at byte 2 of the canonical form ([0]<<>>)") && report.contains("^^ dCBOR"));
    let (status, report) = printed("--embedded --sequence", "41f5 421801");
    assert_eq!(status, 1);
    assert!(report.contains("# CDEP: valid\n<<true>>,\n") && report.ends_with("(<<>>)\n<<1>>\n"), "{report}");
}

#[test]
fn embedded_items_are_never_rewritten() {
    assert_eq!(trouble("--embedded --canonical hex", "41f5"), "give --embedded or --canonical, not both");
}

#[test]
fn embedding_spends_the_limit_on_depth() {
    let nested = |levels| (0..levels).fold(vec![0xf5], |item, _| to_vec(&Value::Bytes(item)).unwrap());
    assert_eq!(printed("--embedded", nested(128)).0, 0);
    let (status, report) = printed("--embedded", nested(129));
    assert!(status == 1 && report.contains("nesting is deeper than max_depth"), "{report}");
    let deep = to_vec(&Value::Bytes([vec![0x81; 20_000], vec![0]].concat())).unwrap();
    for input in [wrapped(b"\xf5", 50_000), deep] {
        for arguments in ["--embedded", "--embedded --annotate"] {
            assert_eq!(run(arguments, &input).0, 1);
        }
    }
}
