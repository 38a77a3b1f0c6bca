//! Prints the runtime's NFC quick-check tables, taken from unicode-normalization:
//!
//! ```sh
//! cargo run --bin nfc-table > dcbor-runtime/src/rules/text/table.rs
//! ```

use std::iter::once;
use unicode_normalization::char::{
    canonical_combining_class, compose, decompose_canonical, is_public_assigned,
};
use unicode_normalization::{IsNormalized, UNICODE_VERSION, is_nfc_quick};

const FIRST: u8 = 253;
const SECOND: u8 = 254;
const DOUBT: u8 = 255;

/// The combining class of a code point that NFC keeps as it is, or else `DOUBT`.
fn class(code: u32) -> u8 {
    let Some(c) = char::from_u32(code) else {
        return DOUBT;
    };
    let private_use = matches!(code, 0xe000..=0xf8ff | 0xf_0000..=0xf_fffd | 0x10_0000..=0x10_fffd);
    // A later Unicode version may give an unassigned code point any properties.
    if (is_public_assigned(c) || private_use) && is_nfc_quick(once(c)) == IsNormalized::Yes {
        canonical_combining_class(c)
    } else {
        DOUBT
    }
}

/// The classes of the basic plane, where a starter that is in doubt only for composing with the
/// code point before it is `SECOND`, and those that it composes with are `FIRST`.
fn with_pairs(classes: &[u8]) -> Vec<u8> {
    let plane = || (0..0x1_0000).filter_map(char::from_u32);
    let is_second = |&c: &char| {
        let mut is_atom = true;
        decompose_canonical(c, |part| is_atom &= part == c);
        // Hangul jamo compose with too many syllables to mark.
        let is_jamo = ('\u{1100}'..'\u{1200}').contains(&c);
        is_atom
            && !is_jamo
            && canonical_combining_class(c) == 0
            && is_nfc_quick(once(c)) == IsNormalized::Maybe
    };
    let seconds: Vec<char> = plane().filter(is_second).collect();
    let mut classes = classes[..0x1_0000].to_vec();
    seconds.iter().for_each(|&second| classes[second as usize] = SECOND);
    for first in plane().filter(|&first| seconds.iter().any(|&second| compose(first, second).is_some())) {
        let class = &mut classes[first as usize];
        *class = if *class == 0 { FIRST } else { DOUBT };
    }
    classes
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

/// For each 128 code points, a bitmap of those whose class is not 0 and one of those in doubt. The
/// low four bits of a code point choose the byte, and the next three the bit.
fn bitmaps(classes: &[u8]) -> Vec<u8> {
    let mut bytes = vec![0; classes.len() / 4];
    for (code, &class) in classes.iter().enumerate() {
        let (at, bit) = (code / 128 * 32 + code % 16, code / 16 % 8);
        bytes[at] |= u8::from(class != 0) << bit;
        bytes[at + 16] |= u8::from(class == DOUBT) << bit;
    }
    bytes
}

/// For each lead byte of three-byte UTF-8, the second bytes just below and then just above those
/// that start a code point whose class is not 0. Second bytes are counted from 1.
fn second_byte_bounds(classes: &[u8]) -> Vec<u8> {
    let marked = |lead: usize| {
        let is_text = |code: &usize| *code >= 0x800 && char::from_u32(*code as u32).is_some();
        let codes = (lead << 12..(lead + 1) << 12).filter(is_text).filter(|&code| classes[code] != 0);
        codes.map(|code| (code >> 6 & 63) as u8)
    };
    let below = (0..16).map(|lead| marked(lead).min().unwrap_or(64));
    below.chain((0..16).map(|lead| marked(lead).max().map_or(0, |last| last + 2))).collect()
}

fn runs(classes: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for run in classes.chunk_by(|a, b| a == b) {
        let kind = match run[0] {
            0 => 0,
            DOUBT => 1,
            230 => 2,
            _ => 3,
        };
        let mut word = (run.len() - 1) << 2 | kind;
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

fn print_table(doc: &str, cfg: &str, name: &str, bytes: &[u8]) {
    println!("\n/// {doc}\n#[cfg({cfg})]\n#[rustfmt::skip]");
    println!("pub(super) static {name}: [u8; {}] = *b\"\\", bytes.len());
    for line in bytes.chunks(64) {
        let escaped: String = line.iter().map(|byte| format!("\\x{byte:02x}")).collect();
        println!("{escaped}\\");
    }
    println!("\";");
}

fn main() {
    let classes: Vec<u8> = (0..=0x10_ffff).map(class).collect();
    let plane = with_pairs(&classes);
    let (index, blocks) = two_level(&plane, 64);
    let (page_index, pages) = two_level(&bitmaps(&plane), 32);
    let (with_alloc, without_alloc) = ("feature = \"alloc\"", "not(feature = \"alloc\")");
    println!("//! Generated by `cargo run --bin nfc-table`; do not edit.\n");
    println!("#[cfg({without_alloc})]");
    println!("pub(crate) const UNICODE_VERSION: (u8, u8, u8) = {UNICODE_VERSION:?};");
    print_table("The block of each 64 code points of the basic plane.", with_alloc, "INDEX", &index);
    print_table("The classes of 64 code points a block.", with_alloc, "BLOCKS", &blocks);
    let with_avx2 = "all(feature = \"std\", target_arch = \"x86_64\")";
    print_table("The page of each 128 code points of the basic plane.", with_avx2, "PAGE_INDEX", &page_index);
    print_table("Two bitmaps a page: class not 0, and in doubt.", with_avx2, "PAGES", &pages);
    let bounds = second_byte_bounds(&plane);
    print_table(
        "By lead byte, the second bytes between which a class is not 0.",
        with_avx2,
        "BOUNDS",
        &bounds,
    );
    print_table("The classes of all code points, as runs.", without_alloc, "RUNS", &runs(&classes));
}
