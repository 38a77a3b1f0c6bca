//! The filter of the quick check, for 32 bytes at a time.
//!
//! Text keeps to a few pages of 128 code points, and a page's bitmap fits one shuffle. So each
//! round takes the page of the first code point that is still unknown, and settles all of that
//! page. A code point whose class is not 0 passes if it is not in doubt and follows one of class 0.

use super::class::LEAST_MARKED_LEAD;
use super::table::{BOUNDS, PAGE_INDEX, PAGES};
use core::arch::x86_64::*;

/// The lead bytes of one step, and the two bytes that may follow the last.
pub(crate) const WINDOW: usize = 34;

/// As `scan::filter`, for valid UTF-8 of at least `WINDOW` bytes.
#[target_feature(enable = "avx2")]
pub(crate) fn scan(bytes: &[u8], from: usize) -> usize {
    let last_start = bytes.len() - WINDOW;
    let (mut at, mut carry) = (from, 0);
    while at + 2 < bytes.len() {
        // The last window overlaps the one before.
        let start = at.min(last_start);
        let Some(window) = bytes[start..].first_chunk() else { break };
        let (marked, stops) = classify(window);
        let (marked, stops) = (u64::from(marked >> (at - start)), u64::from(stops >> (at - start)));
        let followers = marked << 2 | marked << 3 | carry;
        let stops = stops | marked & followers;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        carry = followers >> 32;
        at = start + 32;
    }
    // Of the last two bytes, only the first can start a code point that needs a look.
    if bytes.get(at).is_some_and(|&lead| lead >= LEAST_MARKED_LEAD) { at } else { bytes.len() }
}

/// Two sets of lead bytes: those of the code points whose class is not 0, and those where the
/// filter must stop in any case.
#[target_feature(enable = "avx2")]
#[inline]
fn classify(window: &[u8; WINDOW]) -> (u32, u32) {
    let each = |byte: u8| _mm256_set1_epi8(byte as i8);
    let bits = |lanes| _mm256_movemask_epi8(lanes) as u32;
    let masked = |lanes, mask| _mm256_and_si256(lanes, each(mask));
    let at_least = |lanes, least| _mm256_cmpeq_epi8(_mm256_max_epu8(lanes, each(least)), lanes);

    let lead = load(window, 0);
    let leads = bits(at_least(lead, LEAST_MARKED_LEAD));
    if leads == 0 {
        return (0, 0);
    }
    let (second, long) = (load(window, 1), at_least(lead, 0xe0));
    let mut stops = bits(at_least(lead, 0xf0));

    // Han and Hangul spread over many pages, but their first two bytes clear them.
    let (nibble, rank) = (masked(lead, 15), _mm256_sub_epi8(second, each(0x7f)));
    let within = _mm256_and_si256(
        _mm256_cmpgt_epi8(rank, _mm256_shuffle_epi8(table(&BOUNDS, 0), nibble)),
        _mm256_cmpgt_epi8(_mm256_shuffle_epi8(table(&BOUNDS, 16), nibble), rank),
    );
    let mut unknown = leads & !stops & !bits(_mm256_andnot_si256(within, long));

    // The last byte of a code point and the lowest bit of the one before place it in its page.
    let before_last = _mm256_blendv_epi8(lead, second, long);
    let last = _mm256_blendv_epi8(second, load(window, 2), long);
    let row = _mm256_or_si256(
        masked(_mm256_slli_epi16::<2>(before_last), 4),
        masked(_mm256_srli_epi16::<4>(last), 3),
    );
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128])), row);
    let column = masked(last, 15);
    let (page_high, page_low) = (_mm256_and_si256(lead, long), masked(before_last, 0xfe));

    let mut marked = 0;
    while unknown != 0 {
        let first = unknown.trailing_zeros() as usize;
        let (high, low, page) = match (window[first], window[first + 1]) {
            (lead @ 0xe0.., second) => {
                (lead, second, usize::from(lead & 15) << 5 | usize::from(second & 63) >> 1)
            }
            (lead, _) => (0, lead, usize::from(lead & 31) >> 1),
        };
        let same_page = bits(_mm256_and_si256(
            _mm256_cmpeq_epi8(page_high, each(high)),
            _mm256_cmpeq_epi8(page_low, each(low & 0xfe)),
        ));
        let bitmaps = &PAGES.as_chunks().0[usize::from(PAGE_INDEX[page])];
        let members = |offset| {
            let rows = _mm256_shuffle_epi8(table(bitmaps, offset), column);
            bits(_mm256_cmpeq_epi8(_mm256_and_si256(rows, bit), bit)) & same_page
        };
        marked |= members(0);
        stops |= members(16);
        unknown &= !same_page;
    }
    (marked, stops)
}

#[inline]
fn word(bytes: &[u8], at: usize) -> i64 {
    bytes[at..].first_chunk().map_or(0, |word| i64::from_le_bytes(*word))
}

/// One unaligned load, once compiled.
#[target_feature(enable = "avx2")]
#[inline]
fn load(window: &[u8; WINDOW], at: usize) -> __m256i {
    _mm256_setr_epi64x(word(window, at), word(window, at + 8), word(window, at + 16), word(window, at + 24))
}

/// Sixteen bytes in both halves, as a shuffle needs them.
#[target_feature(enable = "avx2")]
#[inline]
fn table(bytes: &[u8; 32], at: usize) -> __m256i {
    _mm256_broadcastsi128_si256(_mm_set_epi64x(word(bytes, at + 8), word(bytes, at)))
}
