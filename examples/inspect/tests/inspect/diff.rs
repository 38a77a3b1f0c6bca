//! `--diff`.

use super::{program, saved, trouble, wrapped};
use dcbor_runtime::{canonicalize, cdep, to_vec};
use std::ffi::OsString;

/// Gives A on standard input and B in a file. Returns the exit status, the lines and the complaint.
fn compare(options: &str, a: impl AsRef<[u8]>, b: impl AsRef<[u8]>) -> (u8, Vec<String>, String) {
    let words = options.split_whitespace().chain(["--diff", "-"]).map(OsString::from);
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status = program::run(words.chain([saved("b", b).into()]), a.as_ref(), &mut stdout, &mut stderr);
    let lines = String::from_utf8(stdout).unwrap().lines().map(Into::into).collect();
    (status, lines, String::from_utf8(stderr).unwrap())
}

#[track_caller]
fn lines(options: &str, a: impl AsRef<[u8]>, b: impl AsRef<[u8]>) -> Vec<String> {
    let (status, lines, complaint) = compare(options, a, b);
    assert_eq!((status, &complaint[..]), (u8::from(!lines.is_empty()), ""));
    lines
}

/// Each case is A, B, and the lines.
#[track_caller]
fn assert_lines(options: &str, cases: &[(&str, &str, &str)]) {
    for (a, b, expected) in cases {
        assert_eq!(lines(options, a, b).join("\n"), *expected, "{a} and {b}");
    }
}

fn numbers(a: &[u32], b: &[u32]) -> Vec<String> {
    lines("--from binary", to_vec(a).unwrap(), to_vec(b).unwrap())
}

#[test]
fn the_same_bytes_in_any_two_forms_give_no_line() {
    let utf16: Vec<u8> = "\u{feff}A1 01\r\n02".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for b in [&b"\xa1\x01\x02"[..], b"0xa10102\n", b"{1: 2.0}", &utf16] {
        assert_eq!(compare("", b"\xa1\x01\x02", b), (0, vec![], String::new()));
    }
    assert_lines("--profile cdep", &[("a10102", "{1: 2.0}", "value at [1]: 2 vs 2.0")]);
    assert_lines("--from hex", &[("82ff", "82 FF", "")]);
}

#[test]
fn each_changed_value_has_a_line_with_its_path() {
    assert_lines(
        "--from diag",
        &[
            ("1", "1000", "value at the top: 1 vs 1000"),
            (
                r#"{"a": [1, {-2: true}]}"#,
                r#"{"a": [1, {-2: null}]}"#,
                r#"value at ["a"][1][-2]: true vs null"#,
            ),
            ("{1: 2, 3: 4}", "{3: 4, 5: [6]}", "value at [1]: 2 vs nothing\nvalue at [5]: nothing vs [6]"),
            ("[1, 2]", "[2, 1]", "value at [0]: 1 vs 2\nvalue at [1]: 2 vs 1"),
            ("[[]]", "[{}]", "value at [0]: [] vs {}"),
            (r#"["a"]"#, "['a']", r#"value at [0]: "a" vs h'61'"#),
            ("{[1]: 1(5)}", "{[1]: 1(6)}", "value at [[1]]: 5 vs 6"),
            ("1(5)", "6", "value at the top: 1(5) vs 6"),
            ("18([1])", "[2]", "value at the top: 18([1]) vs [2]\nvalue at [0]: 1 vs 2"),
        ],
    );
}

#[test]
fn another_spelling_is_told_from_another_value() {
    assert_lines(
        "--from hex",
        &[
            ("8101", "811801", "spelling at [0]: 1 (01) vs 1 (1801)"),
            ("8101", "9f01ff", "spelling at the top: array head 81 vs array head 9f"),
            ("a0", "b800", "spelling at the top: map head a0 vs map head b800"),
            ("c101", "d80101", "spelling at the top: tag head c1 vs tag head d801"),
            ("626162", "7f61616162ff", r#"spelling at the top: "ab" (626162) vs "ab" (7f61616162ff)"#),
            ("f93e00", "fa3fc00000", "spelling at the top: 1.5 (f93e00) vs 1.5 (fa3fc00000)"),
            ("f97e00", "f97e01", "spelling at the top: NaN (f97e00) vs NaN (f97e01)"),
            ("fa3dcccccd", "fb3fb999999999999a", "value at the top: 0.10000000149011612 vs 0.1"),
            ("a2 0100 0200", "a2 0200 0100", "spelling at the top: key 1 before 2 vs key 2 before 1"),
            ("a1 0100", "a1 180100", "spelling at [1]: key 1 (01) vs key 1 (1801)"),
            (
                "a2 0100 0200",
                "bf 0201 0100 ff",
                "spelling at the top: map head a2 vs map head bf\n\
                 spelling at the top: key 1 before 2 vs key 2 before 1\nvalue at [2]: 0 vs 1",
            ),
        ],
    );
}

#[test]
fn the_profile_decides_what_is_only_spelling() {
    let cases = [
        ("02", "f94000", ["spelling", "value", "value"]),
        ("62c3a9", "6365cc81", ["spelling", "value", "value"]),
        ("f90000", "f98000", ["spelling", "value", "spelling"]),
        ("01", "c24101", ["value", "spelling", "spelling"]),
        ("d8c902", "d8c9f94000", ["spelling", "spelling", "value"]),
        ("f97e00", "fa7fc00000", ["spelling"; 3]),
    ];
    for (a, b, words) in cases {
        for (profile, word) in ["dcbor", "cdep", "dag"].into_iter().zip(words) {
            let lines = lines(&format!("--from hex --profile {profile}"), a, b);
            assert!(matches!(&lines[..], [line] if line.starts_with(word)), "{profile}: {lines:?}");
        }
    }
}

#[test]
fn texts_that_look_alike_show_their_bytes() {
    assert_lines(
        "--from hex --profile cdep",
        &[
            ("62c3a9", "6365cc81", r#"value at the top: "é" (62c3a9) vs "e\u{301}" (6365cc81)"#),
            ("6161", "62d0b0", "value at the top: \"a\" (6161) vs \"\u{430}\" (62d0b0)"),
        ],
    );
}

#[test]
fn what_no_profile_allows_is_compared_too() {
    assert_lines(
        "--from hex",
        &[
            ("a1 0000", "a2 0000 0001", "value at [0 again]: nothing vs 1"),
            ("a2 0000 0001", "a2 0001 0000", "value at [0]: 0 vs 1\nvalue at [0 again]: 1 vs 0"),
            ("81f6", "81f7", "value at [0]: null vs undefined"),
            ("61c3", "7801c3", "spelling at the top: \"\u{fffd}\" (61c3) vs \"\u{fffd}\" (7801c3)"),
            ("61c3", "61c4", "value at the top: \"\u{fffd}\" (61c3) vs \"\u{fffd}\" (61c4)"),
            ("c001", "c002", "value at the top: 1 vs 2"),
        ],
    );
}

#[test]
fn long_items_are_cut_down_to_where_they_differ() {
    let text = |middle| format!("\"{0}{middle}{0}\"", "a".repeat(500));
    let side = |middle| format!("…\"{}{middle}{}\"…", "a".repeat(20), "a".repeat(19));
    assert_eq!(
        lines("", text('x'), text('y')),
        [format!("value at the top: {} vs {}, first at byte 500 of the string", side('x'), side('y'))]
    );
    let bytes = |last| format!("h'{}{last}'", "00".repeat(99));
    let expected =
        "value at the top: …h'000000000000000001' vs …h'000000000000000002', first at byte 99 of the string";
    assert_eq!(lines("", bytes("01"), bytes("02")), [expected]);
    let wide = lines("", format!("\"{}x\"", "語".repeat(99)), format!("\"{}y\"", "語".repeat(99)));
    assert_eq!(
        wide,
        ["value at the top: …\"語語語語語語語x\" vs …\"語語語語語語語y\", first at byte 297 of the string"]
    );
    let array = lines("", format!("{:?}", [1; 999]), "null");
    assert_eq!(array, [format!("value at the top: [{}1,… vs null", "1, ".repeat(19))]);
}

#[test]
fn one_edit_of_a_long_array_gives_one_line() {
    for a in [(0..400).collect::<Vec<u32>>(), vec![7; 400], (0..400).map(|n| n % 2).collect()] {
        let edited = |range, with: &[u32]| {
            let mut b = a.clone();
            b.splice::<std::ops::Range<usize>, _>(range, with.iter().copied());
            numbers(&a, &b)
        };
        assert_eq!(edited(3..4, &[70_000]), [format!("value at [3]: {} vs 70000", a[3])]);
        assert_eq!(edited(3..3, &[999]), ["value at [3]: nothing vs 999"]);
        assert_eq!(edited(3..3, &[998, 999]), ["value at [3]: nothing vs 998, 999 (2 items)"]);
        assert_eq!(edited(3..300, &[]).len(), 1);
    }
    assert_eq!(numbers(&[0; 23], &[0; 24]).len(), 1);
}

#[test]
fn many_edits_do_not_displace_the_members_between_them() {
    let distinct: Vec<u32> = (0..5000).collect();
    let mut b = distinct.clone();
    b[4000] = 9999;
    b.splice(10..10, 10_000..11_000);
    assert_eq!(numbers(&distinct, &b).len(), 2);

    let repeating: Vec<u32> =
        (0..5000_u32).map(|n| n.wrapping_mul(n).wrapping_mul(2_654_435_761) >> 29).collect();
    let b: Vec<u32> = repeating.chunks(10).flat_map(|ten| [&[99], ten].concat()).collect();
    assert_eq!(numbers(&repeating, &b).len(), 500);
}

#[test]
fn a_changed_record_is_paired_with_its_like_beside_an_inserted_one() {
    let (old, changed, new) = ("[1, 2, 3]", "[1, 2, 4]", "[7, 8, 9]");
    let first = lines("", format!("[{old}]"), format!("[{new}, {changed}]"));
    assert_eq!(first, ["value at [0]: nothing vs [7, 8, 9]", "value at [0][2]: 3 vs 4"]);
    let last = lines("", format!("[{old}]"), format!("[{changed}, {new}]"));
    assert_eq!(last, ["value at [0][2]: 3 vs 4", "value at [1]: nothing vs [7, 8, 9]"]);
}

#[test]
fn sequences_are_compared_item_by_item() {
    assert_lines(
        "--sequence",
        &[
            ("01 8102 f5", "1, [3], true", "value at item 2 [0]: 2 vs 3"),
            ("f4 f5", "f6 f4 f5", "value at item 1: nothing vs null"),
            ("f4 f5", "f4 f5 82", "bytes at item 3: nothing vs 82"),
            (
                "f4 820102",
                "f48201",
                "bytes at item 2 [1]: 02 vs nothing, from byte 2; B at byte 2: the input ends here, before the item does",
            ),
        ],
    );
    assert_eq!(lines("--sequence --from binary", "", [1]), ["value at item 1: nothing vs 1"]);
}

#[test]
fn embedded_items_are_entered_only_when_that_is_asked_for() {
    let (sorted, unsorted) = ("81 45a201010201", "81 45a202010101");
    assert_lines("--from hex", &[(sorted, unsorted, "value at [0]: h'a201010201' vs h'a202010101'")]);
    assert_lines(
        "--from hex --embedded",
        &[
            (sorted, unsorted, "spelling at [0]<<>>: key 1 before 2 vs key 2 before 1"),
            ("43a10126", "44a1013822", "value at <<>>[1]: -7 vs -35"),
            ("41a0", "5801a0", "spelling at the top: byte string head 41 vs byte string head 5801"),
            ("41a0", "5f41a0ff", "spelling at the top: h'a0' (41a0) vs h'a0' (5f41a0ff)"),
            ("41a0", "40", "value at the top: h'a0' vs h''"),
        ],
    );
}

#[test]
fn bytes_that_are_no_item_are_compared_as_bytes() {
    assert_lines(
        "--from hex",
        &[
            ("8101", "8102 0a", "value at [0]: 1 vs 2\nbytes after the item: nothing vs 0a"),
            (
                "a1 01 82 1c 03",
                "a1 01 82 02 03",
                "bytes at [1][0]: 1c03 vs 0203, from byte 3; A at byte 3: no item starts with this byte",
            ),
        ],
    );
    let whole = hex::decode("d28443a10126bf61617f6162ffff9ff93e00c24101ff5f4101ff").unwrap();
    for len in 1..whole.len() {
        let lines = lines("--from binary --embedded", &whole, &whole[..len]);
        assert!(matches!(&lines[..], [line] if line.contains(&format!("B at byte {len}: "))), "{lines:?}");
    }
}

#[test]
fn lines_say_spelling_alone_exactly_when_the_canonical_forms_are_equal() {
    let scalars = ["01", "1801", "f93c00", "c24101", "62c3a9", "6365cc81"];
    let shapes = ["#", "81#", "9f#ff", "82#02", "8202#", "a1#00", "a2#000200", "b8020200#00", "c6#", "d806#"];
    let items = shapes.map(|shape| scalars.map(|scalar| hex::decode(shape.replace('#', scalar)).unwrap()));
    let forms = [("dcbor", canonicalize as fn(&[u8]) -> _), ("cdep", cdep::canonicalize)];
    for (profile, form) in forms {
        for a in items.as_flattened() {
            for b in items.as_flattened() {
                let lines = lines(&format!("--from binary --profile {profile}"), a, b);
                assert_eq!(lines.is_empty(), a == b, "{a:02x?} {b:02x?}");
                let is_spelling = lines.iter().all(|line| line.starts_with("spelling"));
                assert_eq!(is_spelling, form(a).unwrap() == form(b).unwrap(), "{a:02x?} {b:02x?} {lines:?}");
            }
        }
    }
}

#[test]
fn nesting_of_any_depth_gives_one_short_line() {
    for levels in [128, 5_000, 100_000] {
        let nested = |around: &[u8], last| [around.repeat(levels), vec![last]].concat();
        let arrays_maps_tags =
            [&b"\x81"[..], b"\xa1\x00", b"\xc6"].map(|around| [0, 1].map(|n| nested(around, n)));
        for [a, b] in arrays_maps_tags.into_iter().chain([[0, 1].map(|n| wrapped(&[n], levels))]) {
            let lines = lines("--from binary --embedded", a, b);
            assert!(matches!(&lines[..], [line] if line.len() < 1000), "{lines:?}");
            assert!(levels > 128 || lines[0].ends_with(": 0 vs 1"), "{lines:?}");
        }
    }
}

#[test]
fn trouble_names_the_side_that_has_it() {
    let (status, lines, complaint) = compare("", "1818", "[]");
    assert_eq!((status, lines.len()), (2, 0));
    assert!(complaint.starts_with("inspect: standard input: the input's form is ambiguous"), "{complaint}");
    let (status, _, complaint) = compare("--profile dag", "[]", "{1: 2}");
    assert!(status == 2 && complaint.contains(" b: no DAG-CBOR form: "), "{complaint}");
    assert!(trouble("--diff - no-such-file", "[]").starts_with("cannot read no-such-file: "));
    assert_eq!(trouble("--diff one", ""), "--diff takes two files; see --help");
    assert_eq!(trouble("--diff - -", ""), "only one of the two files can be standard input");
    assert!(trouble("--diff a b --annotate", "").starts_with("give --diff without --annotate"));
}
