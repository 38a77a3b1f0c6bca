//! The fast text paths against unicode-normalization and `str::from_utf8`.

use dcbor_runtime::ErrorKind::{self, InvalidUtf8, NotNfc};
use dcbor_runtime::{cdep, from_slice, take_from_slice, to_slice, to_vec, validate};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::iter::once;
use support::cases::for_all;
use support::model::string;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Characters of 1 to 4 bytes that nothing composes with, before or after.
const FILLERS: [&str; 4] = ["0", "ш", "水", "🦀"];

/// Letters of scripts that the vector scan follows by their page, and that start no composite.
const PAGED: [&str; 6] = ["ш", "ب", "क", "ক", "க", "ก"];

/// The sizes of words and vectors, and of the blocks that they are unrolled into.
const BOUNDARIES: [usize; 6] = [8, 16, 32, 64, 128, 256];

/// The offsets at which a character of up to 4 bytes touches or crosses a boundary.
fn boundary_offsets() -> impl Iterator<Item = usize> {
    once(0).chain(BOUNDARIES.into_iter().flat_map(|boundary| boundary - 4..=boundary))
}

/// Exactly `len` bytes of filler, with the odd ones at the start.
fn filler(filler: &str, len: usize) -> String {
    "0".repeat(len % filler.len()) + &filler.repeat(len / filler.len())
}

fn nfc(text: &str) -> String {
    text.nfc().collect()
}

/// Reading `content` as text gives it back, or fails with `fault`.
#[track_caller]
fn assert_read(content: &[u8], fault: Option<ErrorKind>) {
    let mut wire = string(3, content);
    let expected = fault.map_or(Ok(content), Err);
    let read = from_slice::<&str>(&wire).map(str::as_bytes);
    assert_eq!(read.map_err(|error| error.kind()), expected, "{content:02x?}");
    // What follows is no part of the text, though it would complete it or combine with it.
    wire.extend(b"\x81\xcc\x81 and enough to fill a vector");
    let read = take_from_slice::<&str>(&wire).map(|(text, _)| text.as_bytes());
    assert_eq!(read.map_err(|error| error.kind()), expected, "{content:02x?}, followed");
    let read = cdep::take_from_slice::<&str>(&wire).map(|(text, _)| text.as_bytes());
    let expected = if fault == Some(NotNfc) { Ok(content) } else { expected };
    assert_eq!(read.map_err(|error| error.kind()), expected, "{content:02x?}, as CDEP");
}

/// `text` is written as `normal`, and is read only if it is that.
#[track_caller]
fn assert_normalises(text: &str, normal: &str) {
    assert_eq!(to_vec(text).unwrap(), string(3, normal.as_bytes()), "{:x?}", text.as_bytes());
    assert_read(text.as_bytes(), (text != normal).then_some(NotNfc));
    if text != normal {
        assert_read(normal.as_bytes(), None);
    }
}

#[track_caller]
fn check(text: &str) {
    assert_normalises(text, &nfc(text));
}

/// `case` at each offset, at the end of the text and in its middle. The filler takes turns.
fn check_at(case: &str, offsets: impl Iterator<Item = usize>, turn: usize) {
    let normal = nfc(case);
    for offset in offsets {
        let turn = turn + offset;
        let fill = FILLERS[turn % 4];
        let (before, after) = (filler(fill, offset), filler(fill, [0, 1, 70][turn % 3]));
        assert_normalises(&[&before, case, &after].concat(), &[&*before, &normal, &after].concat());
    }
}

/// The scalars that NFC may touch, or that hide a mark.
fn sensitive() -> impl Iterator<Item = char> {
    ('\0'..='\u{2ffff}').filter(|&c| {
        canonical_combining_class(c) != 0
            || is_nfc_quick(once(c)) != IsNormalized::Yes
            || !once(c).nfd().eq([c])
    })
}

#[test]
fn every_scalar_alone() {
    let mut buffer = [0; 64];
    for c in '\0'..=char::MAX {
        let mut wire = [0x60 + c.len_utf8() as u8; 5];
        let text = &c.encode_utf8(&mut wire[1..]).to_owned();
        if is_nfc_quick(once(c)) == IsNormalized::Yes {
            assert_eq!(to_slice(text, &mut buffer).unwrap(), &wire[..=text.len()]);
            validate(&wire[..=text.len()]).unwrap();
        } else {
            check(text);
        }
    }
}

#[test]
#[ignore = "needs a release build"]
fn every_scalar_at_every_boundary() {
    for c in '\0'..=char::MAX {
        check_at(c.encode_utf8(&mut [0; 4]), boundary_offsets(), c as usize);
    }
}

/// A scalar next to what could compose with it or be reordered with it, and in pieces.
fn contexts(c: char) -> [String; 6] {
    let parts: String = once(c).nfd().collect();
    let (front, last) = parts.split_at(parts.char_indices().next_back().unwrap().0);
    let last_step = nfc(front) + last;
    [
        format!("a{c}"),
        format!("x\u{315}{c}"),
        format!("{c}\u{334}"),
        format!("{c}\u{323}\u{301}"),
        last_step,
        parts,
    ]
}

#[test]
fn every_sensitive_scalar_in_context() {
    let offsets: Vec<_> = boundary_offsets().filter(|&offset| offset <= 64).collect();
    for (turn, case) in sensitive().flat_map(contexts).enumerate() {
        check_at(&case, once(offsets[turn % 19]), turn / 19);
    }
}

#[test]
#[ignore = "needs a release build"]
fn every_sensitive_scalar_in_context_at_every_offset() {
    for (turn, case) in sensitive().flat_map(contexts).enumerate() {
        check_at(&case, 0..=132, turn);
    }
}

/// One scalar of each combining class.
fn marks() -> BTreeMap<u8, char> {
    sensitive().map(|c| (canonical_combining_class(c), c)).collect()
}

#[test]
#[ignore = "needs a release build"]
fn every_sensitive_scalar_and_base_before_all_that_may_combine() {
    let composing = sensitive().filter(|&c| is_nfc_quick(once(c)) == IsNormalized::Maybe);
    let seconds: Vec<char> = composing.chain(marks().into_values()).collect();
    let firsts: BTreeSet<char> = sensitive().flat_map(|c| once(c).nfd().chain([c])).collect();
    for (turn, first) in firsts.into_iter().enumerate() {
        for second in &seconds {
            check_at(&format!("{first}{second}"), [0, 40].into_iter(), turn);
        }
    }
}

#[test]
fn short_text_is_written_alike_with_room_to_spare_and_without() {
    let cases = ["é", "ш", "水", "😀", "कि", "x\u{301}", "e\u{301}", "\u{212b}", "x\u{315}\u{316}"];
    for (case, fill) in cases.into_iter().flat_map(|case| FILLERS.map(|fill| (case, fill))) {
        for (before, after) in (0..=34).flat_map(|before| (0..=34 - before).map(move |after| (before, after)))
        {
            let text = [&filler(fill, before), case, &filler(fill, after)].concat();
            let expected = string(3, nfc(&text).as_bytes());
            for spare in [0, 64] {
                let mut buffer = vec![0xff; expected.len() + spare];
                assert_eq!(to_slice(&text, &mut buffer).unwrap(), expected, "{text}");
                assert!(buffer[expected.len()..].iter().all(|&byte| byte == 0xff), "{text}");
            }
        }
    }
}

#[test]
fn a_mark_after_any_emoji_is_judged_as_the_library_judges_it() {
    for emoji in '\u{1f000}'..'\u{1fb00}' {
        for text in
            [format!("{emoji}\u{315}\u{316}"), format!("e{emoji}\u{301}"), format!("{emoji}\u{2f800}")]
        {
            check_at(&text, [0, 29].into_iter(), emoji as usize);
        }
    }
}

#[test]
fn every_pair_of_combining_classes() {
    let marks = marks();
    for (first, second) in marks.values().flat_map(|first| marks.values().map(move |second| (first, second)))
    {
        check_at(&format!("x{first}{second}"), [0, 29].into_iter(), *first as usize);
    }
}

#[test]
fn each_kind_of_case_at_every_offset() {
    let cases = [
        "",
        "é",
        "e\u{301}",
        "x\u{301}",
        "\u{212b}",
        "\u{37e}",
        "\u{2f800}",
        "\u{1d15e}",
        "x\u{316}\u{315}",
        "x\u{315}\u{316}",
        "\u{5d1}\u{5bc}\u{5b7}",
        "\u{e01}\u{e48}\u{e38}",
        "x\u{1d16d}\u{1d165}",
        "é\u{323}",
        "a\u{316}\u{316}\u{316}\u{301}",
        "\u{1100}\u{1161}\u{11a8}",
        "\u{9c7}\u{9be}",
        "\u{995}\u{9be}",
        "か\u{3099}",
        "\u{11099}\u{110ba}",
        "ẹ\u{301}",
        "ẹ\u{302}",
        "ᾳ\u{301}",
        "\u{928}\u{93c}",
        "\u{91c}\u{93c}\u{94d}",
        "\u{91c}\u{94d}\u{93c}",
        "\u{1e944}\u{316}",
        "\u{1611e}\u{16121}",
        "❤\u{fe0f}🇯🇵",
    ];
    let far = [256, 512, 1024, 4096].into_iter().flat_map(|boundary| boundary - 5..=boundary);
    for case in cases {
        // Twelve turns give each offset every filler with every ending.
        (0..12).for_each(|turn| check_at(case, 0..=132, turn));
        (0..4).for_each(|turn| check_at(case, far.clone(), turn));
    }
}

#[test]
fn a_case_at_every_offset_within_a_script_and_where_it_ends() {
    let cases =
        ["\u{9c7}\u{9be}", "\u{94d}\u{93c}", "\u{e48}\u{e38}", "\u{e38}\u{e48}", "\u{5bc}\u{316}\u{5b7}"];
    for (fill, offset) in PAGED.into_iter().flat_map(|fill| (0..=100).map(move |offset| (fill, offset))) {
        for (case, after) in cases.into_iter().flat_map(|case| [fill, "0", "水"].map(|after| (case, after)))
        {
            check(&[&filler(fill, offset), case, &filler(after, 70), "\u{1e69}"].concat());
            check(&[&filler(fill, offset), &filler(after, 40), case].concat());
        }
    }
}

#[test]
#[ignore = "needs a release build"]
fn every_scalar_after_a_run_of_its_neighbour() {
    for c in '\u{80}'..'\u{30000}' {
        let neighbour = char::from_u32(u32::from(c) ^ 0x21).unwrap();
        check(&format!("{}{c}", String::from(neighbour).repeat(20 + c as usize % 16)));
    }
}

#[test]
fn a_run_of_marks_of_any_length_is_sorted_and_composed() {
    for count in 0..30 {
        check(&format!("ᾂ{}ạ{}", "\u{301}\u{316}".repeat(count), "\u{344}".repeat(count)));
    }
}

#[test]
#[ignore = "needs a release build"]
fn every_two_bytes_before_each_kind_of_ending() {
    let endings: [&[u8]; 7] = [b"", b"0", b"\x80", b"\xbf0", b"\x80\xbf", b"\xa0\xc2", b"\xa0\x80\x80"];
    for (pair, ending) in (0..=u16::MAX).flat_map(|pair| endings.map(|ending| (pair, ending))) {
        for (fill, offset) in [("0", 0), ("0", 14), ("水", 29), ("水", 30), ("0", 31), ("क", 62), ("क", 63)]
        {
            let content = [filler(fill, offset).as_bytes(), &pair.to_be_bytes(), ending].concat();
            match str::from_utf8(&content) {
                Ok(text) => check(text),
                Err(_) => assert_read(&content, Some(InvalidUtf8)),
            }
        }
    }
}

#[test]
fn cdep_checks_nfc_in_tag_201_unless_it_refuses_the_item_for_its_key() {
    #[derive(dcbor_runtime::Decode, Debug)]
    struct Empty {}

    let wire = b"\xa1\x01\xd8\xc9\x63e\xcc\x81";
    assert_eq!(cdep::validate(wire).unwrap_err().kind(), NotNfc);
    assert_eq!(from_slice::<Empty>(wire).unwrap_err().kind(), NotNfc);
    assert_eq!(cdep::from_slice::<Empty>(wire).unwrap_err().kind(), ErrorKind::UnknownKey);
    let unreduced = cdep::from_slice::<Empty>(b"\xa1\x01\xd8\xc9\xf9\x40\x00");
    assert_eq!(unreduced.unwrap_err().kind(), ErrorKind::UnreducedFloat);
}

#[test]
fn skipped_keys_are_ordered_by_all_their_bytes_and_no_others() {
    #[derive(dcbor_runtime::Decode, Debug)]
    #[dcbor(ignore_unknown)]
    struct Open {}

    let texts = (0..19).flat_map(|len| ["a", "ba", "é"].map(|end| "k".repeat(len) + end));
    let mut keys: Vec<_> = texts.map(|text| string(3, text.as_bytes())).collect();
    keys.extend([&b"\x00"[..], b"\x18\xff", b"\x20", b"\x41\xff", b"\x60", b"\x80"].map(Vec::from));
    for (first, second) in keys.iter().flat_map(|first| keys.iter().map(move |second| (first, second))) {
        let expected = match first.cmp(second) {
            Ordering::Less => Ok(()),
            Ordering::Equal => Err(ErrorKind::DuplicateKey),
            Ordering::Greater => Err(ErrorKind::MisplacedKey),
        };
        for last in [vec![0xf6], string(3, &[b'x'; 30])] {
            let wire = [&[0xa2][..], first, &[0], second, &last].concat();
            assert_eq!(validate(&wire).map_err(|error| error.kind()), expected, "{wire:02x?}");
            assert_eq!(from_slice::<Open>(&wire).map(drop).map_err(|error| error.kind()), expected);
        }
    }
}

#[test]
fn a_case_at_every_distance_from_the_end() {
    for (before, after) in
        [0, 3, 64].into_iter().flat_map(|before| (0..=132).map(move |after| (before, after)))
    {
        for (fill, case) in FILLERS.into_iter().zip(["e\u{301}", "\u{212b}", "x\u{315}\u{316}", "\u{2f800}"])
        {
            check(&[&filler(fill, before), case, &filler(fill, after)].concat());
            check(&[&filler("0", before), case, &filler("0", after)].concat());
        }
    }
}

#[test]
fn bad_utf8_at_every_offset() {
    let cases: [&[u8]; 10] = [
        b"\x80",
        b"\xff",
        b"\xc3",
        b"\xe6\xb0",
        b"\xf0\x9f\xa6",
        b"\xc1\xbf",
        b"\xe0\x9f\xbf",
        b"\xf0\x8f\xbf\xbf",
        b"\xed\xa0\x80",
        b"\xf4\x90\x80\x80",
    ];
    for (case, offset) in
        cases.into_iter().flat_map(|case| (0..=132).chain(252..=256).map(move |at| (case, at)))
    {
        for (fill, after) in FILLERS.into_iter().flat_map(|fill| [0, 4, 70].map(|after| (fill, after))) {
            let content = [filler(fill, offset).as_bytes(), case, filler(fill, after).as_bytes()].concat();
            assert_read(&content, Some(InvalidUtf8));
            assert_eq!(cdep::validate(&string(3, &content)).unwrap_err().kind(), InvalidUtf8);
        }
    }
}

#[test]
fn one_byte_that_is_not_ascii_is_seen_at_every_place_of_every_length() {
    for len in 0..=100 {
        assert_read(&vec![b'a'; len], None);
        for at in 0..len {
            let mut content = vec![b'a'; len];
            content[at] = 0x80;
            assert_read(&content, Some(InvalidUtf8));
            check(&["a".repeat(at), "\u{301}".into(), "a".repeat(len - at)].concat());
        }
    }
}

#[test]
fn random_mixtures_of_scripts_and_marks() {
    let sensitive: Vec<char> = sensitive().filter(|c| !('가'..='힣').contains(c)).collect();
    for_all(8, false, |source| {
        let mut text = String::new();
        for _ in 0..source.below(40) {
            let c = source.pick(&sensitive);
            match source.below(4) {
                0 => text += &filler(source.pick(&FILLERS), source.below(40)),
                1 => text.extend(once(c).nfd()),
                _ => text.push(c),
            }
        }
        check(&text);
        // A single fault in a long text that is otherwise in NFC.
        let mut normal = nfc(&text);
        let at = normal.char_indices().nth(source.below(100)).map_or(0, |(at, _)| at);
        normal.insert(at, source.pick(&sensitive));
        check(&normal);
        assert_eq!(cdep::from_slice::<&str>(&cdep::to_vec(&text).unwrap()).unwrap(), text);
    });
}

/// Each column of Unicode's conformance file, with the NFC form that the file gives for it.
fn conformance_cases() -> Vec<(String, String)> {
    let scalar = |digits| char::from_u32(u32::from_str_radix(digits, 16).unwrap()).unwrap();
    let file = support::data::text("NormalizationTest.txt");
    let mut cases = Vec::new();
    for line in file.lines().filter(|line| !line.starts_with(['#', '@'])) {
        let columns: Vec<String> =
            line.split(';').take(5).map(|column| column.split(' ').map(scalar).collect()).collect();
        cases.extend(
            [1, 1, 1, 3, 3].iter().zip(&columns).map(|(&nfc, text)| (text.clone(), columns[nfc].clone())),
        );
    }
    assert!(cases.len() > 90_000);
    cases
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn unicodes_conformance_file_at_every_boundary() {
    for (turn, (text, normal)) in conformance_cases().into_iter().enumerate() {
        assert_normalises(&text, &normal);
        check_at(&text, boundary_offsets(), turn);
    }
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_declaration_of_human_rights_in_every_alignment() {
    for (turn, [_, paragraph]) in support::data::rows("udhr.tsv").into_iter().enumerate() {
        check_at(&paragraph, 0..32, turn);
        check(&paragraph.nfd().collect::<String>());
    }
}
