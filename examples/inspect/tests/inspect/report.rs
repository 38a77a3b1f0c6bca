//! The input forms, the report, annotated hex, the canonical form and sequences.

use super::{printed, program, run, trouble};

const REPORT: &str = "# dCBOR: valid\n# CDEP: valid\n{\n  1: \"é\"\n}\n";

#[test]
fn binary_hex_notation_and_the_report_itself_give_the_same_report() {
    for input in [&b"\xa1\x01\x62\xc3\xa9"[..], b"a10162c3a9\n", "{1: \"é\"}".as_bytes(), REPORT.as_bytes()]
    {
        assert_eq!(printed("", input), (0, REPORT.into()));
    }
}

#[test]
fn hex_is_read_as_people_write_it() {
    let spellings = [
        "A1 01 62 C3 A9",
        "0xa10162c3a9",
        "0XA1, 0x1, 0x62,\r\n0xc3a9,",
        "a1:01:62:c3:a9",
        "a1 # map\n\t0162c3a9",
    ];
    for input in spellings {
        assert_eq!(printed("", input), (0, REPORT.into()), "{input}");
    }
}

#[test]
fn text_is_read_as_editors_save_it() {
    for clean in ["a101\r\n62c3a9\r\n", "{1:\r\n\"é\"}\r\n"] {
        for text in [clean.to_string(), format!("\u{feff}{clean}")] {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            for input in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                assert_eq!(printed("", &input), (0, REPORT.into()), "{input:02x?}");
            }
        }
    }
}

#[test]
fn a_legacy_code_page_is_named_and_not_guessed() {
    for input in [&b"\"caf\xe9\""[..], b"[\"\x95\x5c\"]"] {
        assert_eq!(trouble("", input), "the text is neither UTF-8 nor UTF-16; save it as UTF-8");
    }
}

#[test]
fn text_with_colour_codes_or_nuls_is_not_taken_for_binary() {
    for input in ["\x1b[31ma1 01\x1b[0m 62 c3 a9\n", "{1: \"a\", 2: 3}\0\0"] {
        assert!(trouble("", input).starts_with("the text has NULs or a terminal's colour codes"));
    }
    assert!(printed("", "aa\0").1.contains("bytes follow the item at byte 2"));
}

#[test]
fn an_ambiguous_form_asks_for_a_flag() {
    assert_eq!(trouble("", "1818\n"), "the input's form is ambiguous; give --from hex or --from diag");
    assert_eq!(trouble("", "a0"), "the input's form is ambiguous; give --from binary or --from hex");
    for (flag, input, item) in [("hex", "1818", "24"), ("diag", "1818", "1818"), ("binary", "a0", "\"0\"")] {
        assert_eq!(printed(&format!("--from {flag}"), input).1.lines().last(), Some(item));
    }
}

#[test]
fn hex_that_starts_like_a_huge_float_is_not_ambiguous() {
    assert_eq!(printed("", "4301e999\n").0, 0);
}

#[test]
fn binary_that_is_also_printable_is_read_as_binary() {
    assert_eq!(printed("", "dIETF").1.lines().last(), Some("\"IETF\""));
}

#[test]
fn the_chosen_profile_decides_the_exit_status() {
    let report = "# dCBOR: not valid: whole float is not reduced to an integer at byte 1 ([0])\n# CDEP: valid\n[2.0]\n";
    assert_eq!(printed("--compact", "81 f94000"), (1, report.into()));
    assert_eq!(printed("--compact --profile=cdep -", "81 f94000"), (0, report.into()));
}

#[test]
fn dag_cbor_is_reported_only_when_it_is_chosen() {
    let wide = "81 fb3ff8000000000000";
    assert!(!printed("", wide).1.contains("DAG"));
    let (status, report) = printed("--profile dag --compact", wide);
    assert_eq!((status, report.lines().skip(2).collect()), (0, vec!["# DAG-CBOR: valid", "[1.5]"]));
    assert_eq!(printed("--profile dag --canonical hex", "[1.5]"), (0, "81fb3ff8000000000000\n".into()));
    let (status, report) = printed("--profile dag --annotate", "a1 01 f5");
    assert_eq!(status, 1);
    assert!(report.contains("    01  # 1: 1\n#   ^^ DAG-CBOR: "), "{report}");
}

#[test]
fn an_item_valid_in_neither_profile_is_shown_if_it_can_be() {
    let (status, report) = printed("--compact", "a2 02 f4 01 f5");
    assert_eq!(status, 1);
    assert!(
        report.ends_with("key 1 is out of order at byte 3\n# shown in its CDEP form\n{1: true, 2: false}\n")
    );
    assert!(
        printed("", b"\x82\x01")
            .1
            .ends_with("# not shown: input ends before the item does at byte 2 ([1])\n")
    );
}

#[test]
fn the_canonical_form_is_written_in_either_profile() {
    assert_eq!(run("--canonical binary", "9f fa40000000 ff"), (0, b"\x81\x02".to_vec(), String::new()));
    assert_eq!(printed("--canonical hex --profile cdep", "[<<2.0>>]"), (0, "8143f94000\n".into()));
    let refusal = "inspect: no dCBOR form: key 1, first met at byte 1, is repeated at byte 3\n";
    assert_eq!(run("--canonical hex", "a2 0100 0100"), (1, vec![], refusal.into()));
}

#[test]
fn a_file_is_read_in_place_of_standard_input() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/inspected item.cbor");
    std::fs::write(path, b"\xa1\x01\x62\xc3\xa9").unwrap();
    let mut stdout = Vec::new();
    assert_eq!(program::run([path.into()].into_iter(), std::io::empty(), &mut stdout, &mut Vec::new()), 0);
    assert_eq!(stdout, REPORT.as_bytes());
}

#[test]
fn unreadable_input_is_explained() {
    assert_eq!(trouble("", ""), "standard input is empty");
    assert!(trouble("no-such-file", "").starts_with("cannot read no-such-file: "));
    assert!(trouble("", "a101\n6g").contains("as hex: 'g' on line 2 is not a hex digit"));
    assert!(trouble("", "a10 1f5").contains("as hex: a group on line 1 has an odd number of hex digits"));
    assert!(
        trouble("", "[1,\n2")
            .contains("as notation: expected `,` or `]`, found the end of the text at line 2")
    );
}

#[test]
fn help_and_wrong_arguments() {
    assert!(matches!(printed("--help", ""), (0, help) if help.contains("Exit status")));
    assert_eq!(trouble("--fast", ""), "unknown option `--fast`; see --help");
    assert_eq!(trouble("--from", ""), "--from takes one of: binary, hex, diag");
    assert_eq!(trouble("one two", ""), "give at most one file; see --help");
}

/// What `--annotate` prints after the two verdicts.
#[track_caller]
fn annotated(hex: &str) -> Vec<String> {
    printed("--annotate --from hex", hex).1.lines().skip(2).map(Into::into).collect()
}

#[test]
fn annotated_hex_marks_each_profiles_first_fault() {
    let lines = [
        "  a2        # 0: map of 2 entries",
        "    02      # 1: 2",
        "    f94000  # 2: 16-bit float 2.0",
        "#   ^^ dCBOR: whole float is not reduced to an integer",
        "    01      # 5: 1",
        "#   ^^ CDEP: key is out of order",
        "    f5      # 6: true",
    ];
    assert_eq!(annotated("a2 02 f94000 01 f5"), lines);
    assert_eq!(printed("--annotate", "81 f94000").0, 1);
    assert_eq!(printed("--annotate --profile cdep", "81 f94000").0, 0);
}

#[test]
fn annotated_hex_says_what_each_head_means() {
    let meanings = [
        ("3bffffffffffffffff", "-18446744073709551616"),
        ("4101", "byte string of 1 byte"),
        ("7fff", "text of indefinite length"),
        ("80", "array of 0 items"),
        ("d82a00", "tag 42"),
        ("f7", "undefined"),
        ("f820", "simple(32)"),
        ("fa3fc00000", "32-bit float 1.5"),
        ("fb3ff3333333333333", "64-bit float 1.2"),
    ];
    for (hex, meaning) in meanings {
        assert_eq!(annotated(hex)[0].split_once("0: ").unwrap().1, meaning);
    }
}

#[test]
fn annotated_text_is_cut_between_characters_and_shows_combining_marks() {
    let lines = annotated(&format!("72 {} cc81 0a", "65".repeat(15)));
    let comments: Vec<&str> = lines.iter().filter_map(|line| Some(line.split_once("  # ")?.1)).collect();
    assert_eq!(comments, [" 0: text of 18 bytes", r#" 1: "eeeeeeeeeeeeeee""#, r#"16: "\u{301}\n""#]);
}

#[test]
fn annotated_hex_shows_where_input_stops_being_well_formed() {
    let cut_off = "the input ends here, before the item does";
    let stops = [
        ("82 01 1c 02", "  1c02  # 2: not read", "# ^^ no item starts with this byte"),
        ("81 ff", "  ff  # 1: not read", "# ^^ this break ends no item of indefinite length"),
        ("bf 01 ff", "  ff    # 2: not read", "# ^^ this break stands where a key's value should"),
        ("f8 14", "  f814  # 0: not read", "# ^^ a simple value below 32 has no form of two bytes"),
        (
            "5f 60",
            "  60  # 1: not read",
            "# ^^ a string's chunk must be a string of its type and of definite length",
        ),
        ("82 01", "    01  # 1: 1", &format!("#     ^^ {cut_off}")),
        ("19 01", "  1901  # 0: not read", &format!("#     ^^ {cut_off}")),
        ("43 0102", "    0102  # 1: content", &format!("#       ^^ {cut_off}")),
        ("01 02", "  02  # 1: after the item", "# ^^ CDEP: bytes follow the item"),
    ];
    for (hex, line, mark) in stops {
        let lines = annotated(hex);
        assert_eq!(lines.iter().rfind(|line| !line.starts_with('#')).unwrap(), line, "{hex}");
        assert_eq!(lines.last().unwrap(), mark, "{hex}");
    }
}

#[test]
fn annotated_hex_holds_every_byte_and_marks_exactly_the_invalid_inputs() {
    let bytes = [0x00, 0x18, 0x1f, 0x41, 0x5b, 0x5f, 0x62, 0x82, 0x9f, 0xa1, 0xbf, 0xc1, 0xc3, 0xf9, 0xff];
    for input in bytes.map(|a| bytes.map(|b| bytes.map(|c| [a, b, c]))).as_flattened().as_flattened() {
        let (status, report) = printed("--annotate --from binary", input);
        let digits: String = report.lines().map(|line| line.split('#').next().unwrap().trim()).collect();
        assert_eq!(digits, hex::encode(input));
        assert_eq!(report.contains("^^ dCBOR"), status == 1, "{report}");
        assert!(status == 1 || !report.contains("not read"), "{report}");
    }
}

#[test]
fn annotated_hex_of_endless_nesting_stays_narrow() {
    let (status, report) = printed("--annotate", [0x81; 20_000]);
    assert_eq!(status, 1);
    assert!(report.contains("^^ the nesting is too deep to show"));
    assert!(report.lines().skip(2).all(|line| line.len() < 100));
}

#[test]
fn notation_is_annotated_in_the_chosen_profiles_form() {
    let report = printed("--annotate --profile cdep", "2.0").1;
    assert!(report.ends_with("# shown in its CDEP form\n  f94000  # 0: 16-bit float 2.0\n"), "{report}");
    assert_eq!(trouble("--annotate --canonical hex", "[]"), "give --annotate or --canonical, not both");
}

#[test]
fn each_item_of_a_sequence_gets_its_own_report() {
    let report = "# a sequence of 3 items, read as binary\n\
        \n# item 1, from byte 0\n# dCBOR: valid\n# CDEP: valid\n1,\n\
        \n# item 2, from byte 1\n\
        # dCBOR: not valid: whole float is not reduced to an integer at byte 1 ([0])\n# CDEP: valid\n[2.0],\n\
        \n# item 3, from byte 5\n# dCBOR: valid\n# CDEP: valid\n\"a\"\n";
    let input = b"\x01\x81\xf9\x40\x00\x61a";
    assert_eq!(printed("--sequence --compact", input), (1, report.into()));
    assert_eq!(printed("--sequence --profile cdep", input).0, 0);
    assert_eq!(trouble("--sequence", ""), "standard input is empty");
    assert_eq!(
        printed("--sequence --from binary", ""),
        (0, "# a sequence of 0 items, read as binary\n".into())
    );
    for report in [report, &printed("--sequence --annotate", input).1] {
        assert_eq!(run("--sequence --profile cdep --canonical binary", report).1, input);
    }
}

#[test]
fn a_sequence_in_notation_is_split_at_commas_and_line_ends() {
    let spellings = [
        r#"1, [2, 3], ",\"", h'04'"#,
        "1\r\n[2,\r\n3]\r\n\",\\\"\"\r\nh'04'\r\n",
        "1 # one, [\n, [2, 3] /* a/b, */, // \"\n\",\\\"\" / , /, h'04 # it's\n',",
    ];
    for input in spellings {
        assert_eq!(
            printed("--sequence --canonical hex", input),
            (0, "01820203622c224104\n".into()),
            "{input}"
        );
    }
    assert!(printed("--sequence", "[\n]\n\n{}").1.contains("# item 2, from line 4\n"));
    assert!(trouble("--sequence", "[],\n[], [1 2]").contains("found '2' at line 2, column 8"));
    assert!(trouble("--sequence", "[],,[]").contains("found ',' at line 1, column 4"));
    assert!(trouble("--sequence", "[], / open").contains("comment has no closing `/`"));
}

#[test]
fn a_sequence_has_a_canonical_form_only_if_every_item_does() {
    assert_eq!(printed("--sequence --canonical hex", "1801 9f02ff f94000"), (0, "01810202\n".into()));
    let refusal =
        "inspect: no dCBOR form for item 2, from byte 1: input ends before the item does at byte 1\n";
    assert_eq!(run("--sequence --canonical hex", "f5 18"), (1, vec![], refusal.into()));
}
