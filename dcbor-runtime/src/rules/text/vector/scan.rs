//! The pass over a text's blocks.

use super::filter::{Members, beyond_latin, by_pages, is_latin, uncommon};
use super::lanes::{BLOCK, Lanes, load, load_last, not_zero};
use super::unit::{Vector, each, is_zero};
use super::utf8::faults;
use crate::rules::text::scan::{is_clear, join};

/// Whether the first `len` bytes of `input` are UTF-8, for text shorter than a block.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub(in crate::rules::text) fn is_short_utf8(input: &[u8], len: usize) -> bool {
    len < BLOCK && is_zero(faults(Lanes::new(each(0), load_last(input, 0, len))))
}

/// Where the first code point starts that the quick check does not clear, in the first `len` bytes of
/// `input`. The bytes are known to be UTF-8 unless `UNTRUSTED`. With `UNTRUSTED`, invalid UTF-8 is a doubt at
/// 0.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub(in crate::rules::text) fn first_doubt<const UNTRUSTED: bool>(input: &[u8], len: usize) -> Option<usize> {
    if len >= BLOCK {
        return in_blocks::<UNTRUSTED>(input, len).err();
    }
    let lanes = Lanes::new(each(0), load_last(input, 0, len));
    if UNTRUSTED && !is_zero(faults(lanes)) {
        return Some(0);
    }
    match not_zero(uncommon::<true>(lanes)) {
        0 => None,
        unknown => in_only_block(lanes.byte, unknown, input, len),
    }
}

/// Checks the `unknown` lanes of a text shorter than a block. It stands apart so that its caller
/// saves no registers.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline(never)]
fn in_only_block(block: Vector, unknown: u32, input: &[u8], len: usize) -> Option<usize> {
    let (members, _) = by_pages(Lanes::new(each(0), block), unknown);
    check_members(members, &mut 0, &input[..len], 0).err()
}

/// A place in a text, at the start of a block.
#[derive(Clone, Copy)]
struct Blocks<'a> {
    text: &'a [u8],
    at: usize,
    /// What is left after the whole blocks. It ends in a zero, which shows a sequence cut short.
    last: Vector,
    lanes: Lanes,
}

impl Blocks<'_> {
    /// Steps to the next block if there is one, and checks its UTF-8.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    #[inline]
    fn advance<const UNTRUSTED: bool>(&mut self) -> Result<bool, usize> {
        self.at = self.at.wrapping_add(BLOCK);
        let Some(rest) = self.text.get(self.at..) else { return Ok(false) };
        self.lanes = Lanes::new(self.lanes.byte, rest.first_chunk().map_or(self.last, |block| load(block)));
        if UNTRUSTED && !is_zero(faults(self.lanes)) { Err(0) } else { Ok(true) }
    }
}

/// The loop over blocks of common code points. An error is a doubt.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline(never)]
fn in_blocks<const UNTRUSTED: bool>(input: &[u8], len: usize) -> Result<(), usize> {
    let mut blocks = Blocks {
        text: &input[..len],
        at: BLOCK.wrapping_neg(),
        last: load_last(input, len - len % BLOCK, len % BLOCK),
        lanes: Lanes::new(each(0), each(0)),
    };
    while blocks.advance::<UNTRUSTED>()? {
        // A long text in an alphabet is quicker by its page.
        let unknown = if is_latin(blocks.lanes) { 0 } else { not_zero(uncommon::<false>(blocks.lanes)) };
        if unknown != 0 {
            // A copy, so that the place stays in registers.
            let mut copy = blocks;
            in_uncommon_blocks::<UNTRUSTED>(&mut copy, unknown)?;
            (blocks.at, blocks.lanes.byte) = (copy.at, copy.lanes.byte);
        }
    }
    Ok(())
}

/// Checks a block with `unknown` lanes, and the blocks after it for as long as they are written in
/// the same page, which is tried first.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
#[inline(never)]
fn in_uncommon_blocks<const UNTRUSTED: bool>(place: &mut Blocks<'_>, unknown: u32) -> Result<(), usize> {
    let (members, page) = by_pages(place.lanes, unknown);
    let mut followers = 0;
    check_members(members, &mut followers, place.text, place.at)?;
    if followers == 0 && is_sparse(unknown) {
        return Ok(());
    }
    let mut blocks = *place;
    while blocks.advance::<UNTRUSTED>()? {
        let mut members = page.members(blocks.lanes);
        let foreign = beyond_latin(blocks.lanes) & !members.all;
        let has_left_page = foreign != 0 && is_sparse(members.all);
        if foreign != 0
            && let unknown @ 1.. = not_zero(uncommon::<true>(blocks.lanes)) & foreign
        {
            members = members.with(by_pages(blocks.lanes, unknown).0);
        }
        check_members(members, &mut followers, blocks.text, blocks.at)?;
        if has_left_page && followers == 0 {
            break;
        }
    }
    (place.at, place.lanes.byte) = (blocks.at, blocks.lanes.byte);
    Ok(())
}

/// Whether there are at most three lanes: stray symbols rather than words.
#[inline]
fn is_sparse(lanes: u32) -> bool {
    (0..3).fold(lanes, |left, _| left & left.wrapping_sub(1)) == 0
}

/// Looks one by one at the members of the block at `at` that need it. `followers` carries from
/// block to block the lanes where a code point would be judged that follows a marked one.
#[inline(always)]
fn check_members(members: Members, followers: &mut u32, text: &[u8], at: usize) -> Result<(), usize> {
    let Members { marked, doubted, .. } = members;
    // A code point of four bytes ends a lane later, and is never marked without being doubted.
    let after = u64::from(marked) << 2 | u64::from(marked) << 3 | u64::from(doubted) << 4;
    let carried = core::mem::replace(followers, (after >> BLOCK) as u32);
    match doubted | marked & (after as u32 | carried) {
        0 => Ok(()),
        stops => check_stops(stops, text, at),
    }
}

#[cold]
#[inline(never)]
fn check_stops(mut stops: u32, text: &[u8], at: usize) -> Result<(), usize> {
    while stops != 0 {
        doubt_at(text, at + stops.trailing_zeros() as usize).map_or(Ok(()), Err)?;
        stops &= stops - 1;
    }
    Ok(())
}

/// Where the code point starts whose last or third byte is at `at`, if the quick check does not
/// clear it. The bytes are UTF-8 that is clear up to it.
fn doubt_at(bytes: &[u8], at: usize) -> Option<usize> {
    let is_third_of_four = bytes.get(at.wrapping_sub(2)).is_some_and(|&lead| lead >= 0xf0);
    let (front, code) = split_last(bytes.get(..=at + usize::from(is_third_of_four)).unwrap_or(bytes));
    (!is_clear(split_last(front).1, code)).then_some(front.len())
}

/// Splits the last code point off UTF-8, or U+0000 off none.
#[inline(always)]
fn split_last(bytes: &[u8]) -> (&[u8], u32) {
    match *bytes {
        [ref front @ .., ascii @ ..0x80] => (front, ascii.into()),
        [ref front @ .., lead @ 0xc0..=0xff, a] => (front, join((lead & 31).into(), a)),
        [ref front @ .., lead @ 0xc0..=0xff, a, b] => (front, join(join((lead & 15).into(), a), b)),
        [ref front @ .., lead, a, b, c] => (front, join(join(join((lead & 7).into(), a), b), c)),
        _ => (&[], 0),
    }
}
