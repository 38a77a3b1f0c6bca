//! Prints the runtime's NFC quick-check tables, taken from unicode-normalization:
//!
//! ```sh
//! cargo run --bin nfc-table > table.rs && mv table.rs dcbor-runtime/src/rules/text/
//! ```
//!
//! The runtime's `class.rs` says what a class is.

use std::collections::BTreeSet;
use std::iter::once;
use std::ops::Range;
use unicode_normalization::char::{canonical_combining_class, is_public_assigned};
use unicode_normalization::{IsNormalized, UNICODE_VERSION, UnicodeNormalization, is_nfc, is_nfc_quick};

const FIRST: u8 = 0x40;
const SECOND: u8 = 0x80;
const DOUBT: u8 = 0xff;

/// What the first vector filter clears, but for the code points whose class is not 0. A lead byte
/// can have one range.
const COMMON: [Range<usize>; 12] = [
    0x3a3..0x480,   // Greek small letters, Cyrillic
    0x48a..0x530,   // more Cyrillic
    0x559..0x58b,   // Armenian small letters
    0x5d0..0x5eb,   // Hebrew
    0x61b..0x64b,   // Arabic
    0x680..0x6d6,   // Persian, Urdu
    0x1e00..0x1f00, // Vietnamese
    0x2000..0x2040, // punctuation
    0x3000..0x3100, // kana
    0x4000..0xa000, // Han
    0xac00..0xd780, // Hangul
    0xfe00..0xffc0, // variation selectors, full and half widths
];

/// The emoji that the first vector filter clears: whole blocks of 64 that share their first two bytes.
const EMOJI: Range<usize> = 0x1_f300..0x1_f6c0;

fn scalars() -> impl Iterator<Item = char> {
    '\0'..=char::MAX
}

fn decomposes(c: char) -> bool {
    !once(c).nfd().eq([c])
}

/// The rank of each code point that NFC may keep, with `SECOND` if that depends on what is before it.
fn ranks() -> Vec<u8> {
    let combining: BTreeSet<u8> = scalars().map(canonical_combining_class).collect();
    assert!(combining.len() < usize::from(FIRST), "a rank has six bits, and all of them set is a doubt");
    let mut classes = vec![DOUBT; 0x11_0000];
    let is_private =
        |c| matches!(u32::from(c), 0xe000..=0xf8ff | 0xf_0000..=0xf_fffd | 0x10_0000..=0x10_fffd);
    // A later Unicode version may give an unassigned code point any properties.
    for c in scalars().filter(|&c| is_public_assigned(c) || is_private(c)) {
        let rank = combining.range(..canonical_combining_class(c)).count() as u8;
        classes[c as usize] = match is_nfc_quick(once(c)) {
            IsNormalized::Yes => rank,
            // Hangul jamo compose with too many syllables to flag.
            IsNormalized::Maybe if !('\u{1100}'..'\u{1200}').contains(&c) => rank | SECOND,
            _ => DOUBT,
        };
    }
    classes
}

fn seconds(classes: &[u8]) -> impl Iterator<Item = char> {
    scalars().filter(|&c| classes[c as usize] != DOUBT && classes[c as usize] & SECOND != 0)
}

/// Flags the starters that NFC does not leave alone before one of the `seconds`.
fn flag_firsts(classes: &mut [u8], seconds: &[char]) {
    // Only a composite or a part of one can be such a starter.
    let composites = scalars().filter(|&c| decomposes(c) && !('가'..='힣').contains(&c));
    let candidates: BTreeSet<char> = composites.flat_map(|c| once(c).nfd().chain([c])).collect();
    for first in candidates.into_iter().filter(|&c| canonical_combining_class(c) == 0) {
        if seconds.iter().any(|&second| !is_nfc(&String::from_iter([first, second]))) {
            classes[first as usize] |= FIRST;
        }
    }
}

/// The classes for a build without an allocator, which cannot ask the library about a pair.
fn compact_classes(mut classes: Vec<u8>) -> Vec<u8> {
    // Accents and the voicing marks of kana compose with too many letters to flag.
    let (common, seconds): (Vec<char>, Vec<char>) =
        seconds(&classes).partition(|c| matches!(c, '\u{300}'..'\u{370}' | '\u{3099}' | '\u{309a}'));
    common.into_iter().for_each(|c| classes[c as usize] = DOUBT);
    flag_firsts(&mut classes, &seconds);
    classes
}

/// The classes of the first three planes, where `FIRST` is only for a `SECOND` that is a starter.
fn fast_classes(mut classes: Vec<u8>) -> Vec<u8> {
    let starters: Vec<char> = seconds(&classes).filter(|&c| canonical_combining_class(c) == 0).collect();
    assert!(seconds(&classes).all(|c| starters.contains(&c) || !decomposes(c)), "as `is_inert` needs");
    flag_firsts(&mut classes, &starters);
    classes.truncate(0x3_0000);
    // Mostly historic scripts, whose blocks would double the table.
    for block in classes[0x1_0000..0x1_d400].chunks_mut(64).filter(|block| !is_plain(block)) {
        block.fill(DOUBT);
    }
    classes
}

fn is_plain(classes: &[u8]) -> bool {
    classes.iter().all(|&class| class == 0)
}

/// The number of each chunk among the distinct ones, and those.
fn two_level(bytes: &[u8], chunk_len: usize) -> (Vec<u8>, Vec<u8>) {
    let mut chunks: Vec<&[u8]> = Vec::new();
    let mut index = Vec::new();
    for chunk in bytes.chunks(chunk_len) {
        let number = chunks.iter().position(|known| *known == chunk).unwrap_or_else(|| {
            chunks.push(chunk);
            chunks.len() - 1
        });
        index.push(u8::try_from(number).expect("at most 256 distinct chunks"));
    }
    (index, chunks.concat())
}

/// For each page, a bitmap of what has a class other than 0, and one of what needs a look wherever
/// it stands. The low four bits of a place choose the byte, and the next three the bit.
///
/// There are 32 pages for the sequences of two bytes, and then for each byte from 0xe0 on. After a
/// lead of four bytes, a place stands for 64 code points.
fn bitmaps(classes: &[u8]) -> Vec<u8> {
    let blocks = classes.chunks(64).map(|block| if is_plain(block) { 0 } else { DOUBT });
    let mut places = [&classes[..0x1000], &classes[..0x1_0000], &blocks.collect::<Vec<_>>()].concat();
    places.resize(32 * 0x1000, DOUBT);
    let mut bytes = vec![0; places.len() / 4];
    for (place, &class) in places.iter().enumerate() {
        let (at, bit) = (place / 128 * 32 + place % 16, place / 16 % 8);
        bytes[at] |= u8::from(class != 0) << bit;
        bytes[at + 16] |= u8::from(class & SECOND != 0 && class & !(FIRST | SECOND) != 0) << bit;
    }
    bytes
}

/// The least of the continuation bytes that `has` holds for, and how many it takes to cover them all.
fn hull(has: impl Fn(usize) -> bool) -> (u8, u8) {
    let ends = (0..64).find(|&low| has(low)).zip((0..64).rfind(|&low| has(low)));
    ends.map_or((0, 0), |(least, most)| (0x80 + least as u8, (most - least + 1) as u8))
}

/// The same for the bytes outside one range, which `is_inside` holds for. It wraps around.
fn gap(is_inside: impl Fn(usize) -> bool) -> (u8, u8) {
    let (start, len) = hull(&is_inside);
    assert_eq!((0..64).filter(|&low| is_inside(low)).count(), len.into(), "one range for a lead byte");
    if len == 0 { (0x80, 64) } else { (start + len, len.wrapping_neg()) }
}

/// Seven rows of sixteen. By lead byte from 0xcc on, the start and length of the second bytes that
/// are not common; the same from 0xe0 on; what such a lead adds to its second byte to make a slot;
/// and by slot, the start and length of the third bytes whose class is not 0.
fn common_rows(classes: &[u8]) -> Vec<u8> {
    let is_common = |code: usize| COMMON.iter().any(|range| range.contains(&code));
    let (mut rows, mut slot) = ([[0; 16]; 7], 0);
    for lead in 0..16 {
        let code = |low: usize| 0x300 + (lead << 6) + low;
        (rows[0][lead], rows[1][lead]) = gap(|low| is_common(code(low)) && classes[code(low)] == 0);

        let start = |second: usize| lead << 12 | second << 6;
        let has_block = |second: usize| start(second) >= 0x800 && is_common(start(second));
        (rows[2][lead], rows[3][lead]) = gap(has_block);
        let seconds: Vec<usize> = (0..64).filter(|&second| has_block(second)).collect();
        if seconds.iter().all(|&second| is_plain(&classes[start(second)..][..64])) {
            continue;
        }
        // From 0x40 on, no second byte takes a slot below 0 and so to a set top bit.
        rows[4][lead] = ((0x40 + slot - seconds[0]) as u8).wrapping_sub(0x80);
        for second in seconds {
            (rows[5][slot], rows[6][slot]) = hull(|low| classes[start(second) + low] != 0);
            slot += 1;
        }
    }
    rows.concat()
}

/// The first two bytes of `EMOJI` in UTF-8, and the start and length of their third bytes.
fn emoji_bytes(classes: &[u8]) -> [u8; 4] {
    assert!(is_plain(&classes[EMOJI]), "the filter clears only class 0");
    let utf8 = |code: usize| char::from_u32(code as u32).expect("an emoji").to_string().into_bytes();
    let (first, end) = (utf8(EMOJI.start), utf8(EMOJI.end));
    assert!(first[0] == 0xf0 && first[..2] == end[..2] && [first[3], end[3]] == [0x80; 2], "whole blocks");
    [first[0], first[1], first[2], end[2] - first[2]]
}

fn runs(classes: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut runs = classes.chunk_by(|a, b| a == b).peekable();
    while let Some(run) = runs.next() {
        let (len, kind) = match run[0] {
            0 if runs.next_if_eq(&&[DOUBT][..]).is_some() => (run.len() + 1, 2),
            0 => (run.len(), 0),
            DOUBT => (run.len(), 1),
            _ => (run.len(), 3),
        };
        let mut word = (len - 1) << 2 | kind;
        while word >= 0x80 {
            bytes.push(word as u8 | 0x80);
            word >>= 7;
        }
        bytes.push(word as u8);
        if kind == 3 {
            bytes.push(run[0]);
        }
    }
    bytes
}

fn escaped(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect()
}

fn print_bytes(doc: &str, cfg: &str, name: &str, bytes: &[u8]) {
    println!("\n/// {doc}\n#[cfg({cfg})]\n#[rustfmt::skip]");
    println!("pub(super) static {name}: [u8; {}] = *b\"\\", bytes.len());
    bytes.chunks(64).for_each(|line| println!("{}\\", escaped(line)));
    println!("\";");
}

/// Prints rows of sixteen bytes, for shuffles.
fn print_rows(doc: &str, cfg: &str, item: &str, bytes: &[u8], rows_a_line: usize) {
    println!("\n/// {doc}\n#[cfg({cfg})]\n#[rustfmt::skip]\npub(super) {item} = [");
    for line in bytes.chunks(16 * rows_a_line) {
        let rows: Vec<String> = line.chunks(16).map(|row| format!("*b\"{}\"", escaped(row))).collect();
        match rows.as_slice() {
            [row] => println!("{row},"),
            rows => println!("[{}],", rows.join(", ")),
        }
    }
    println!("];");
}

fn main() {
    let ranks = ranks();
    let fast = fast_classes(ranks.clone());
    let (index, blocks) = two_level(&fast, 64);
    let (page_index, pages) = two_level(&bitmaps(&fast), 32);
    let (with_alloc, without_alloc) = ("feature = \"alloc\"", "not(feature = \"alloc\")");
    let with_vectors = concat!(
        r#"all(feature = "std", any(target_arch = "x86_64", "#,
        r#"all(target_arch = "aarch64", target_endian = "little")))"#
    );
    println!("//! Generated by `cargo run --bin nfc-table`; do not edit.\n");
    println!("#[cfg({without_alloc})]");
    println!("pub(crate) const UNICODE_VERSION: (u8, u8, u8) = {UNICODE_VERSION:?};");
    print_bytes("The block of each 64 code points of the first three planes.", with_alloc, "INDEX", &index);
    print_bytes("The classes of 64 code points a block.", with_alloc, "BLOCKS", &blocks);
    print_bytes("The page for each two bytes before a judged one.", with_vectors, "PAGE_INDEX", &page_index);
    let item = format!("static PAGES: [[[u8; 16]; 2]; {}]", pages.len() / 32);
    print_rows("Two bitmaps a page: marked, and doubted.", with_vectors, &item, &pages, 2);
    let (item, common) = ("const COMMON: [[u8; 16]; 7]", common_rows(&fast));
    print_rows("The gaps and holes in the commonest ranges of class 0.", with_vectors, item, &common, 1);
    let doc = "The first two bytes of the commonest emoji, and the start and length of their third.";
    print_bytes(doc, with_vectors, "EMOJI", &emoji_bytes(&fast));
    let runs = runs(&compact_classes(ranks));
    print_bytes("The classes of all code points, as runs.", without_alloc, "RUNS", &runs);
}
