//! The two filters of the quick check. They decide how fast its answer comes, and never what it is.
//!
//! A code point is judged in the lane of its last byte, or of its third if it has four.

use super::lanes::{BLOCK, Lanes, above, bytes, look_up, low_nibbles, not_zero};
use super::unit::{Vector, and, bits, each, equal, high_nibbles, is_zero, max, or};
use super::unit::{saturating_add, saturating_sub, wrapping_add, wrapping_sub};
use crate::rules::text::table::{COMMON, EMOJI, PAGE_INDEX, PAGES};

/// Below this lead byte, that of U+0300, every code point has class 0.
const LEAST_MARKED_LEAD: u8 = 0xcc;

/// Whether no code point from U+0300 on can be judged in the block.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn is_latin(lanes: Lanes) -> bool {
    is_zero(above(max(lanes.back1, lanes.back2), LEAST_MARKED_LEAD - 1))
}

/// A bit for each code point from U+0300 on.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn beyond_latin(lanes: Lanes) -> u32 {
    not_zero(or(two_byte_leads(lanes, LEAST_MARKED_LEAD), Page::leads(lanes)))
}

/// Not zero for each code point outside the commonest ranges of class 0: Latin, punctuation, kana,
/// Han and Hangul, and with `ALL_RANGES` Cyrillic, Hebrew and Arabic letters and most emoji. It has
/// no branch.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn uncommon<const ALL_RANGES: bool>(lanes: Lanes) -> Vector {
    let [two_start, two_len, three_start, three_len, slots, hole_start, hole_len] = &COMMON;
    let three = sixteen_from(lanes.back2, 0xe0);
    // A lead without slots adds 0, which leaves the top bit set.
    let slot = wrapping_add(or(lanes.back1, each(0x80)), look_up(slots, three));
    let gaps = within(lanes.back1, look_up(three_start, three), look_up(three_len, three));
    let holes = within(lanes.byte, look_up(hole_start, slot), look_up(hole_len, slot));
    let (three_bytes, four_bytes) = (or(gaps, holes), above(lanes.back2, 0xef));
    if !ALL_RANGES {
        return or(or(three_bytes, four_bytes), two_byte_leads(lanes, LEAST_MARKED_LEAD));
    }
    let [lead, second, third_start, third_len] = EMOJI;
    let is_near = and(equal(lanes.back2, each(lead)), equal(lanes.back1, each(second)));
    let emoji = and(is_near, within(lanes.byte, each(third_start), each(third_len)));
    // `four_bytes` is 1 in the lane of an emoji, so any number takes it to 0.
    let longer = or(three_bytes, saturating_sub(four_bytes, emoji));
    let two = sixteen_from(lanes.back1, LEAST_MARKED_LEAD);
    let gaps = within(lanes.byte, look_up(two_start, two), look_up(two_len, two));
    or(longer, or(gaps, two_byte_leads(lanes, LEAST_MARKED_LEAD + 16)))
}

/// Not zero for each code point of two bytes whose lead is `least` or more.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
fn two_byte_leads(lanes: Lanes, least: u8) -> Vector {
    within(lanes.back1, each(least), each(0xe0 - least))
}

/// Lanes for `look_up`, in which the sixteen bytes from `least` on have an entry and no others do.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
fn sixteen_from(lanes: Vector, least: u8) -> Vector {
    saturating_add(wrapping_sub(lanes, each(least)), each(0x70))
}

/// Not zero in the lanes that are among the `len` bytes from `start` on, which may wrap around.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
fn within(lanes: Vector, start: Vector, len: Vector) -> Vector {
    saturating_sub(len, wrapping_sub(lanes, start))
}

/// 128 code points, or 128 blocks of 64 beyond the basic plane. Text keeps to a few pages, and a
/// page's bitmap fits one shuffle.
#[derive(Clone, Copy)]
pub(super) struct Page {
    /// How far the page's lead byte exceeds the lead bytes of two-byte sequences.
    lead: Vector,
    /// The byte before the judged one, with its lowest bit set.
    middle: Vector,
    bitmaps: &'static [[u8; 16]; 2],
}

/// A bit for each lane with a code point of some pages.
#[derive(Clone, Copy, Default)]
pub(super) struct Members {
    pub(super) all: u32,
    /// The code points whose class is not 0. A marked code point is clear if it is not doubted and follows
    /// class 0.
    pub(super) marked: u32,
    pub(super) doubted: u32,
}

impl Members {
    pub(super) fn with(self, other: Self) -> Self {
        Self {
            all: self.all | other.all,
            marked: self.marked | other.marked,
            doubted: self.doubted | other.doubted,
        }
    }
}

/// The members of the pages of the `unknown` lanes, and the first of those pages. Each round takes
/// the page of the first lane that is left, and looks up all of that page.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline]
pub(super) fn by_pages(lanes: Lanes, mut unknown: u32) -> (Members, Page) {
    let (leads, middles) = (bytes(Page::leads(lanes)), bytes(Page::middles(lanes)));
    let mut members = Members::default();
    let mut first = None;
    loop {
        let lane = unknown.trailing_zeros() as usize % BLOCK;
        let page = Page::new(leads[lane], middles[lane]);
        let first = *first.get_or_insert(page);
        members = members.with(page.members(lanes));
        unknown &= !members.all;
        if unknown == 0 {
            return (members, first);
        }
    }
}

impl Page {
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    fn new(lead: u8, middle: u8) -> Self {
        let page = PAGE_INDEX[usize::from(lead & 31) << 5 | usize::from(middle >> 1 & 31)];
        Self { lead: each(lead), middle: each(middle), bitmaps: &PAGES[usize::from(page)] }
    }

    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    fn leads(lanes: Lanes) -> Vector {
        above(lanes.back2, 0xdf)
    }

    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    fn middles(lanes: Lanes) -> Vector {
        or(lanes.back1, each(1))
    }

    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    pub(super) fn members(self, lanes: Lanes) -> Members {
        let all = bits(and(equal(Self::leads(lanes), self.lead), equal(Self::middles(lanes), self.middle)));
        // The judged byte and the lowest bit of the one before place a code point in its page.
        let bit = and(
            look_up(b"\0\0\0\0\0\0\0\0\x11\x22\x44\x88\0\0\0\0", high_nibbles(lanes.byte)),
            look_up(
                b"\x0f\xf0\x0f\xf0\x0f\xf0\x0f\xf0\x0f\xf0\x0f\xf0\x0f\xf0\x0f\xf0",
                low_nibbles(lanes.back1),
            ),
        );
        let column = low_nibbles(lanes.byte);
        let marked = bits(equal(and(look_up(&self.bitmaps[0], column), bit), bit)) & all;
        let doubted = bits(equal(and(look_up(&self.bitmaps[1], column), bit), bit)) & all;
        Members { all, marked, doubted }
    }
}
