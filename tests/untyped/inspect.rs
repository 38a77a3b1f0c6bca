//! The `inspect` example, run in this process.

#[path = "../../examples/inspect/main.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

/// The exit status, and what was written to standard output and to standard error.
fn run(arguments: &str, input: impl AsRef<[u8]>) -> (u8, Vec<u8>, String) {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status =
        program::run(arguments.split_whitespace().map(Into::into), input.as_ref(), &mut stdout, &mut stderr);
    (status, stdout, String::from_utf8(stderr).unwrap())
}

#[track_caller]
fn printed(arguments: &str, input: impl AsRef<[u8]>) -> (u8, String) {
    let (status, stdout, stderr) = run(arguments, input);
    assert_eq!(stderr, "");
    (status, String::from_utf8(stdout).unwrap())
}

#[track_caller]
fn trouble(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, stdout, stderr) = run(arguments, input);
    assert_eq!((status, stdout), (2, vec![]));
    stderr.strip_prefix("inspect: ").unwrap().trim_end().into()
}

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
