//! Quick tests for the commonest items that need no change. Each test leaves the items that it does not take to
//! the general rewriting.

use crate::rules::profile::Profile;
use crate::rules::{float, head, round, sort, text};

/// The input after an integer, a float, short ASCII text, a boolean or `null` that is in the profile's form.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn after_scalar<P: Profile>(input: &[u8]) -> Option<&[u8]> {
    let &[initial, ref argument @ ..] = input.first_chunk::<9>()?;
    let word = u64::from_be_bytes(*argument);
    match initial {
        ..head::BYTES => input.get(integer(initial, word)?..),
        head::BYTES..head::FALSE => text::split_short_ascii(input).map(|(_, rest)| rest),
        head::SINGLE => round::split_plain_single::<P>(input).map(|(_, rest)| rest),
        head::DOUBLE => float::is_plain_double::<P>(word).then_some(&input[9..]),
        _ => (initial <= head::NULL).then_some(&input[1..]),
    }
}

/// The length of an integer that every profile writes so. `word` is the eight bytes after its initial byte.
/// Widths come by chance, so tables take the place of a branch.
#[inline(always)]
fn integer(initial: u8, word: u64) -> Option<usize> {
    /// For each initial byte, the length and the least `word` that needs it. A length of 0 is not taken.
    static FORMS: ([u8; 64], [u64; 64]) = {
        let (mut lens, mut least, mut initial) = ([0; 64], [0; 64], 0);
        while initial < 64 {
            (lens[initial], least[initial]) = match initial & 0x1f {
                ..24 => (1, 0),
                24 => (2, 24 << 56),
                25 => (3, 1 << 56),
                26 => (5, 1 << 48),
                // dCBOR lacks some negative integers of this width.
                27 if initial < head::NEGATIVE as usize => (9, 1 << 32),
                _ => (0, 0),
            };
            initial += 1;
        }
        (lens, least)
    };
    let len = *FORMS.0.get(usize::from(initial))?;
    (len > 0 && word >= FORMS.1[usize::from(initial)]).then_some(len.into())
}

/// Splits off a key of short ASCII text or an integer that is in the profile's form, and gives its [`sort::rank`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn split_key<P: Profile>(input: &[u8]) -> Option<(u64, &[u8])> {
    /// The bytes of a word that text of each length fills, with its head.
    static FILLED: [u64; 8] = {
        let (mut masks, mut len) = ([0; 8], 0);
        while len < 8 {
            masks[len] = u64::MAX << (56 - 8 * len);
            len += 1;
        }
        masks
    };
    let &[initial, ref argument @ ..] = input.first_chunk::<9>()?;
    let (word, text_len) = (u64::from_be_bytes(*input.first_chunk()?), usize::from(initial ^ head::TEXT));
    if let Some(filled) = FILLED.get(text_len) {
        let rank = word & filled;
        return (rank & u64::from_ne_bytes([0x80; 8]) == 0).then_some((rank, &input[1 + text_len..]));
    }
    if let Some((_, rest)) = text::split_short_ascii(input) {
        return Some((word, rest));
    }
    let len = integer(initial, u64::from_be_bytes(*argument)).filter(|_| !P::DAG)?;
    Some((sort::rank(input, len), input.get(len..)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::head::Head;
    use crate::rules::profile::{Cdep, Dag, Dcbor};

    /// Whether the quick test takes the single. The general rule must then leave the single as it is.
    fn takes<P: Profile>(bits: u32) -> bool {
        let [a, b, c, d] = bits.to_be_bytes();
        let single = Head { initial: head::SINGLE, argument: bits.into() };
        let input = [head::SINGLE, a, b, c, d, 0, 0, 0, 0];
        let Some(rest) = after_scalar::<P>(&input) else { return false };
        assert!(rest.len() == 4 && float::encoding::<P>(float::value(single)) == Ok(single), "{bits:x}");
        true
    }

    fn check(singles: impl Iterator<Item = u32> + Clone) {
        let all = singles.clone().count();
        assert!(singles.clone().filter(|&bits| takes::<Dcbor>(bits)).count() > all / 4);
        assert!(singles.clone().filter(|&bits| takes::<Cdep>(bits)).count() > all / 4);
        assert!(!singles.clone().any(takes::<Dag>));
    }

    #[test]
    fn a_single_on_the_fast_path_needs_no_change() {
        check((0..512).flat_map(|top| (0..=23).map(move |last| top << 23 | 1 << last >> 11)));
    }

    #[test]
    #[ignore = "takes a minute or two in a release build"]
    fn long_every_single_on_the_fast_path_needs_no_change() {
        check(0..=u32::MAX);
    }
}
