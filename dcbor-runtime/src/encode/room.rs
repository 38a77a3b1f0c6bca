//! The fast paths of heads, numbers and short strings, which write into room that is known to be there. A
//! path that does not apply to a value gives the cursor back.

use super::window::{Cursor, Room};
use crate::rules::head::{self, Head};
use crate::rules::profile::Profile;
use crate::rules::round;

/// The cursor after the item, or the cursor where it still is to be written.
type Attempt<'b> = Result<Cursor<'b>, Cursor<'b>>;

impl<'b> Room<'b> {
    /// The room that a head or a number needs.
    pub(crate) const NUMBER: usize = 9;
    /// The room that a short string needs.
    pub(crate) const STRING: usize = 34;

    #[inline(always)]
    pub(super) fn put_if_some(self, byte: Option<u8>) -> Self {
        if let Some(byte) = byte { self.put(&[byte]) } else { self }
    }

    /// Writes the shortest head for the argument: `Head::new` unrolled.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn head(self, major: u8, argument: u64) -> Cursor<'b> {
        if argument <= u8::MAX.into() {
            match argument as u8 {
                small @ ..24 => self.put(&[major | small]).done(),
                byte => self.put(&[major | 24, byte]).done(),
            }
        } else if let Ok(short) = u16::try_from(argument) {
            self.put(&[major | 25]).put(&short.to_be_bytes()).done()
        } else if let Ok(word) = u32::try_from(argument) {
            self.put(&[major | 26]).put(&word.to_be_bytes()).done()
        } else {
            self.put(&[major | 27]).put(&argument.to_be_bytes()).done()
        }
    }

    /// [`head`](Self::head) for an argument whose width cannot be predicted. It takes more instructions,
    /// but no branch.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn short_head(self, major: u8, argument: u16) -> Cursor<'b> {
        let (info, width) = head::short_form(argument);
        self.put_short_head(major | info, argument, width)
    }

    /// Writes a value that is known to need all 64 bits.
    #[inline(always)]
    pub(super) fn double(self, value: f64) -> Cursor<'b> {
        self.put(&[head::DOUBLE]).put(&value.to_be_bytes()).done()
    }

    /// Writes a value that is known to need 32 bits.
    #[inline(always)]
    pub(super) fn single(self, value: f32) -> Cursor<'b> {
        self.put(&[head::SINGLE]).put(&value.to_be_bytes()).done()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn half<P: Profile>(self, value: f64) -> Attempt<'b> {
        match round::shortest_half::<P>(value) {
            Some((major, argument)) if P::DCBOR => Ok(self.short_head(major, argument)),
            Some((_, bits)) => Ok(self.put(&[head::HALF]).put(&bits.to_be_bytes()).done()),
            None => Err(self.done()),
        }
    }

    /// Writes a head whose width is settled, such as a float's.
    #[inline]
    pub(super) fn exact_head(self, Head { initial, argument }: Head) -> Cursor<'b> {
        match head::width(initial) {
            8 => self.put(&[initial]).put(&argument.to_be_bytes()).done(),
            4 => self.put(&[initial]).put(&(argument as u32).to_be_bytes()).done(),
            width => self.put_short_head(initial, argument as u16, width),
        }
    }

    /// Copies a string of up to 32 bytes without a call, checking on the way that it is ASCII if
    /// it must be.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn short_string(self, major: u8, bytes: &[u8], ascii: bool) -> Attempt<'b> {
        let len = bytes.len();
        let initial = [major | len as u8];
        if len > 16 {
            match len {
                ..24 => self.words::<16>(&initial, bytes, ascii),
                24..=32 => self.words::<16>(&[major | 24, len as u8], bytes, ascii),
                _ => Err(self.done()),
            }
        } else if len >= 8 {
            self.words::<8>(&initial, bytes, ascii)
        } else if len >= 4 {
            self.words::<4>(&initial, bytes, ascii)
        } else if len >= 2 {
            self.words::<2>(&initial, bytes, ascii)
        } else if len == 1 {
            self.words::<1>(&initial, bytes, ascii)
        } else {
            Ok(self.put(&initial).done())
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn words<const W: usize>(self, head: &[u8], bytes: &[u8], ascii: bool) -> Attempt<'b> {
        if ascii && !ends_are_ascii::<W>(bytes) {
            return Err(self.done());
        }
        Ok(self.put(head).put_words::<W>(bytes))
    }
}

/// Whether the first and the last `W` bytes are ASCII.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn ends_are_ascii<const W: usize>(bytes: &[u8]) -> bool {
    let fold = |part: &[u8]| {
        let mut words = [0; 16];
        words[..W].copy_from_slice(part);
        let both = u128::from_ne_bytes(words);
        both as u64 | (both >> 64) as u64
    };
    (fold(&bytes[..W]) | fold(&bytes[bytes.len() - W..])) & u64::from_ne_bytes([0x80; 8]) == 0
}
