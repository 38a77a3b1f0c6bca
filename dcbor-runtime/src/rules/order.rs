//! Key order: bytewise, without duplicates (dCBOR §2.3 and §2.4, CDEP §2.1).

use super::head;
use super::kind::ErrorKind;
use crate::tuning::COMPACT;
use core::cmp::Ordering;

/// Checks that the encoded `key` may follow `previous`, which is empty before the first key.
#[inline]
pub(crate) fn check(previous: &[u8], key: &[u8]) -> Result<(), ErrorKind> {
    let order = if COMPACT { previous.iter().cmp(key) } else { compare(previous, key) };
    match order {
        Ordering::Less => Ok(()),
        Ordering::Equal => Err(ErrorKind::DuplicateKey),
        Ordering::Greater => Err(ErrorKind::MisplacedKey),
    }
}

/// The bytewise order. Keys are short or differ early, so a call to `memcmp` would not pay.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn compare(a: &[u8], b: &[u8]) -> Ordering {
    let long = |bytes: Option<&[u8; 8]>| bytes.map(|bytes| u64::from_be_bytes(*bytes));
    let short = |bytes: Option<&[u8; 4]>| bytes.map(|bytes| u32::from_be_bytes(*bytes));
    // Of two with one length and one start, the ends tell the order if they leave no gap.
    if let (Some(first), Some(second)) = (long(a.first_chunk()), long(b.first_chunk())) {
        first.cmp(&second).then_with(|| match (long(a[8..].first_chunk()), long(b[8..].first_chunk())) {
            (Some(first), Some(second)) if first != second => first.cmp(&second),
            _ if a.len() == b.len() && a.len() < 16 => long(a.last_chunk()).cmp(&long(b.last_chunk())),
            _ => a.cmp(b),
        })
    } else if a.first() < b.first() {
        Ordering::Less
    } else if a.len() == b.len() && a.len() >= 4 {
        let ends = |bytes: &[u8]| (short(bytes.first_chunk()), short(bytes.last_chunk()));
        ends(a).cmp(&ends(b))
    } else {
        a.iter().cmp(b)
    }
}

/// Whether `a` is before `b`, which has the same length. Such keys often share a start, so words are compared.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn rises_at_one_length(a: &[u8], b: &[u8]) -> bool {
    let b = &b[..a.len()];
    let long = |bytes: Option<&[u8; 8]>| bytes.map(|bytes| u64::from_be_bytes(*bytes));
    let short = |bytes: Option<&[u8; 4]>| bytes.map(|bytes| u32::from_be_bytes(*bytes));
    if a.len() >= 8 {
        for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
            if a != b {
                return long(Some(a)) < long(Some(b));
            }
        }
        long(a.last_chunk()) < long(b.last_chunk())
    } else if a.len() < 4 {
        a.iter().lt(b)
    } else if a.first_chunk::<4>() != b.first_chunk() {
        short(a.first_chunk()) < short(b.first_chunk())
    } else {
        short(a.last_chunk()) < short(b.last_chunk())
    }
}

/// Short ASCII text as numbers that sort as its encoding does: one more than its length, and then its
/// bytes. Every profile writes such text as it is.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Rank(usize, u128);

impl Rank {
    pub(crate) const BEFORE_ALL: Self = Self(0, 0);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn of_text(text: &str) -> Option<Self> {
        /// The first and the last `N` bytes, which leave no gap.
        #[inline(always)]
        fn ends<const N: usize>(bytes: &[u8]) -> u128 {
            let mut both = [0; 16];
            both[..N].copy_from_slice(&bytes[..N]);
            both[8..][..N].copy_from_slice(&bytes[bytes.len() - N..]);
            u128::from_be_bytes(both)
        }
        let bytes = text.as_bytes();
        let ends = match bytes.len() {
            1 => ends::<1>(bytes),
            2..4 => ends::<2>(bytes),
            4..8 => ends::<4>(bytes),
            8..=16 => ends::<8>(bytes),
            _ => return None,
        };
        (ends & u128::from_ne_bytes([0x80; 16]) == 0).then_some(Self(bytes.len() + 1, ends))
    }
}

/// A collection whose entries must be in key order. A set's entry is one element, and is its own key.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unordered {
    Map,
    #[cfg_attr(not(any(feature = "alloc", feature = "heapless")), expect(dead_code))]
    Set,
}

impl Unordered {
    pub(crate) const fn major(self) -> u8 {
        match self {
            Self::Map => head::MAP,
            Self::Set => head::ARRAY,
        }
    }

    /// The ends of the key and of the whole entry that starts at `start`.
    pub(super) fn ends(self, region: &[u8], start: usize) -> (usize, usize) {
        // The writer made these bytes, so they hold whole items.
        let item_end = |from: usize| {
            head::split_item(&region[from..]).map_or(region.len(), |(item, _)| from + item.len())
        };
        let key_end = item_end(start);
        (key_end, if self == Self::Map { item_end(key_end) } else { key_end })
    }
}

/// Sorts the `count` encoded entries that fill `region`. An error is the place of a repeated key.
///
/// It takes the place of `rules::sort` in firmware, which has no allocator for an index or a copy.
/// Its time is quadratic.
#[cfg(not(feature = "alloc"))]
pub(crate) fn sort_in_place(
    region: &mut [u8],
    count: usize,
    kind: Unordered,
) -> Result<(), core::ops::Range<usize>> {
    let mut sorted = 0;
    for _ in 0..count {
        let (key_end, end) = kind.ends(region, sorted);
        let mut place = 0;
        while place < sorted {
            let (other_key_end, other_end) = kind.ends(region, place);
            match check(&region[place..other_key_end], &region[sorted..key_end]) {
                Ok(()) => place = other_end,
                Err(ErrorKind::DuplicateKey) => return Err(sorted..key_end),
                Err(_) => break,
            }
        }
        region[place..end].rotate_right(end - sorted);
        sorted = end;
    }
    Ok(())
}
