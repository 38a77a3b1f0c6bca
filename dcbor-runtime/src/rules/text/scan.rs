//! UTF-8 and the quick check in one pass, a code point at a time.

use super::class::{DOUBT, FIRST, SECOND, clears, rank};
use super::compose::is_inert;
use super::table::{BLOCKS, INDEX};
use unicode_normalization::char::compose;

/// Where the first sequence starts that is not UTF-8, or that the quick check does not clear.
pub(super) fn first_doubt(bytes: &[u8]) -> Option<usize> {
    let (mut rest, mut before) = (bytes, 0);
    loop {
        while let [ascii @ ..0x80, tail @ ..] = rest {
            (rest, before) = (tail, u32::from(*ascii));
            while let Some((word, tail)) = rest.split_first_chunk::<8>()
                && u64::from_ne_bytes(*word) & u64::from_ne_bytes([0x80; 8]) == 0
            {
                (rest, before) = (tail, word[7].into());
            }
        }
        if rest.is_empty() {
            return None;
        }
        match split_wide(rest) {
            Some((code, tail)) if class(code) == 0 || is_clear(before, code) => (rest, before) = (tail, code),
            _ => return Some(bytes.len() - rest.len()),
        }
    }
}

pub(super) fn join(high: u32, continuation: u8) -> u32 {
    high << 6 | u32::from(continuation & 0x3f)
}

/// Splits off a sequence of two to four bytes in its shortest form. Surrogates and numbers beyond
/// Unicode are left to the table, which doubts them.
fn split_wide(bytes: &[u8]) -> Option<(u32, &[u8])> {
    match *bytes {
        [lead @ 0xc2..0xe0, a @ 0x80..0xc0, ref rest @ ..] => Some((join((lead & 31).into(), a), rest)),
        [lead @ 0xe0..0xf0, a @ 0x80..0xc0, b @ 0x80..0xc0, ref rest @ ..] => {
            Some((join(join((lead & 15).into(), a), b), rest)).filter(|&(code, _)| code >= 0x800)
        }
        [lead @ 0xf0..0xf8, a @ 0x80..0xc0, b @ 0x80..0xc0, c @ 0x80..0xc0, ref rest @ ..] => {
            Some((join(join(join((lead & 7).into(), a), b), c), rest)).filter(|&(code, _)| code >= 0x1_0000)
        }
        _ => None,
    }
}

/// The quick check of a code point, given the one `before` it.
#[inline(always)]
pub(super) fn is_clear(before: u32, code: u32) -> bool {
    let previous = class(before);
    let pair = || char::from_u32(before).zip(char::from_u32(code));
    // The common accents have class 230, which before U+1F80 no letter's own marks exceed.
    if previous == 0 && (0x300..=0x314).contains(&code) && before < 0x1f80 {
        return pair().is_some_and(|(letter, accent)| compose(letter, accent).is_none());
    }
    // The letters that a mark composes with are too common to flag, so the library is asked.
    let class = class(code);
    let may_compose = class & SECOND != 0 && rank(class) != 0;
    clears(previous, class)
        && (!may_compose || (rank(previous) == 0 && pair().is_some_and(|(a, b)| is_inert(a, b))))
}

/// Whether nothing before `c` can combine with it or with what follows it.
pub(super) fn is_boundary(c: char) -> bool {
    class(c.into()) & !FIRST == 0
}

#[inline(always)]
fn class(code: u32) -> u8 {
    // A code point does not fit a 16-bit `usize`, but the number of its block does.
    let block = usize::try_from(code >> 6).ok().and_then(|block| INDEX.get(block));
    let class = block.and_then(|&block| BLOCKS.get(usize::from(block) << 6 | usize::from(code as u8 & 63)));
    class.map_or(DOUBT, |&class| class)
}

// Where the processor has vectors, no public function comes to this file's `first_doubt`.
#[cfg(test)]
mod tests {
    use super::first_doubt;
    use alloc::format;

    #[test]
    fn a_sequence_that_is_not_utf8_is_a_doubt() {
        let edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xff];
        for lead in 0x80..=0xff {
            for turn in 0..1000 {
                let bytes = [lead, edges[turn % 10], edges[turn / 10 % 10], edges[turn / 100]];
                for bytes in (1..=4).map(|len| &bytes[..len]) {
                    if let Err(fault) = core::str::from_utf8(bytes) {
                        assert!(first_doubt(bytes).is_some_and(|at| at <= fault.valid_up_to()), "{bytes:x?}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_mark_is_judged_with_the_letter_before_it_at_any_offset() {
        for len in 0..20 {
            let doubt = |text: &str| first_doubt(format!("{}{text}", "q".repeat(len)).as_bytes());
            assert_eq!(doubt("e\u{301}"), Some(len + 1));
            assert_eq!(doubt("\u{9c7}\u{9be}"), Some(len + 3));
            assert_eq!(doubt("\u{315}\u{316}"), Some(len + 2));
            assert_eq!(doubt("q\u{301} ẹ\u{300} \u{995}\u{9be} 水🦀"), None);
        }
    }
}
