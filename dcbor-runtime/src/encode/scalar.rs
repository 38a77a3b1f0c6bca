//! Writing heads, numbers and strings.

use super::{Cursor, Writer, Written};
use crate::rules::head::{self, Head};
use crate::rules::integer::Wide;
use crate::rules::{float, nfc, tag};
use crate::{COMPACT, Profile};

const TOP_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

impl<'b> Writer<'b> {
    /// Writes the shortest head for the argument: [`Head::new`] unrolled.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn head(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        if COMPACT {
            return self.exact_head(cursor, Head::new(major, argument));
        }
        let room = match self.reserve(cursor) {
            Ok(room) => room,
            Err(cursor) => return cursor.level(|cursor| self.head_cold(cursor, major, argument)),
        };
        Ok(if argument < 24 {
            room.put(&[major | argument as u8], &[])
        } else if let Ok(byte) = u8::try_from(argument) {
            room.put(&[major | 24, byte], &[])
        } else if let Ok(short) = u16::try_from(argument) {
            room.put(&[major | 25], &short.to_be_bytes())
        } else if let Ok(word) = u32::try_from(argument) {
            room.put(&[major | 26], &word.to_be_bytes())
        } else {
            room.put(&[major | 27], &argument.to_be_bytes())
        })
    }

    #[cold]
    #[inline(never)]
    fn head_cold(&mut self, cursor: Cursor<'b>, major: u8, argument: u64) -> Written<'b> {
        self.exact_head(cursor, Head::new(major, argument))
    }

    pub(crate) fn exact_head(&mut self, cursor: Cursor<'b>, head: Head) -> Written<'b> {
        self.put_any(cursor, head.encode(&mut [0; 9]))
    }

    /// Writes `null`.
    #[inline]
    pub fn null(&mut self, cursor: Cursor<'b>) -> Written<'b> {
        self.put(cursor, &[head::NULL])
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn signed(&mut self, cursor: Cursor<'b>, value: i64) -> Written<'b> {
        let sign = value >> 63;
        self.head(cursor, sign as u8 & head::NEGATIVE, (value ^ sign) as u64)
    }

    /// Writes a basic integer where the profile has one for the value, and a bignum otherwise.
    pub(crate) fn wide<P: Profile>(&mut self, cursor: Cursor<'b>, wide: Wide<'_>) -> Written<'b> {
        match wide.basic::<P>() {
            Ok(Some(head)) => self.exact_head(cursor, head),
            Ok(None) => {
                let number = if wide.negative { tag::NEGATIVE_BIGNUM } else { tag::UNSIGNED_BIGNUM };
                self.tagged::<P>(cursor, number, |writer, cursor| {
                    writer.bytes(cursor, wide.trimmed().argument)
                })
            }
            Err(kind) => Err(self.fail(&cursor, kind)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn float<P: Profile>(&mut self, mut cursor: Cursor<'b>, value: f64) -> Written<'b> {
        if !COMPACT && float::is_plain_double::<P>(value.to_bits()) {
            match self.reserve(cursor) {
                Ok(room) => return Ok(room.put(&[head::DOUBLE], &value.to_be_bytes())),
                Err(same) => cursor = same,
            }
        }
        cursor.level(|cursor| self.any_float::<P>(cursor, value))
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn single<P: Profile>(&mut self, mut cursor: Cursor<'b>, value: f32) -> Written<'b> {
        if !COMPACT && float::is_plain_single(value.to_bits()) {
            match self.reserve(cursor) {
                Ok(room) => return Ok(room.put(&[head::SINGLE], &value.to_be_bytes())),
                Err(same) => cursor = same,
            }
        }
        cursor.level(|cursor| self.any_float::<P>(cursor, value.into()))
    }

    #[cold]
    #[inline(never)]
    fn any_float<P: Profile>(&mut self, cursor: Cursor<'b>, value: f64) -> Written<'b> {
        let Head { initial, argument } = float::shortest::<P>(value);
        match initial {
            head::HALF => self.put(cursor, &[initial, (argument >> 8) as u8, argument as u8]),
            head::SINGLE => {
                let [a, b, c, d] = (argument as u32).to_be_bytes();
                self.put(cursor, &[initial, a, b, c, d])
            }
            head::DOUBLE => {
                let [a, b, c, d, e, f, g, h] = argument.to_be_bytes();
                self.put(cursor, &[initial, a, b, c, d, e, f, g, h])
            }
            _ => self.head(cursor, head::major(initial), argument),
        }
    }

    #[inline]
    pub(crate) fn bytes(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        match self.short_string(cursor, head::BYTES, bytes, false) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => cursor.level(|cursor| self.string(cursor, head::BYTES, bytes)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn text<P: Profile>(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        match self.short_string(cursor, head::TEXT, text.as_bytes(), P::DCBOR) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) if P::DCBOR => cursor.level(|cursor| self.nfc_text(cursor, text)),
            Err(cursor) => cursor.level(|cursor| self.string(cursor, head::TEXT, text.as_bytes())),
        }
    }

    /// Copies a string of up to 32 bytes without a call, checking on the way that it is ASCII if
    /// it must be. Gives the cursor back where that does not apply.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn short_string(
        &mut self,
        cursor: Cursor<'b>,
        major: u8,
        bytes: &[u8],
        ascii: bool,
    ) -> Result<Cursor<'b>, Cursor<'b>> {
        let len = bytes.len();
        let initial = [major | len as u8];
        if COMPACT {
            Err(cursor)
        } else if len > 16 {
            if len > 32 || (ascii && !ends_are_ascii::<16>(bytes)) {
                return Err(cursor);
            }
            let room = self.reserve(cursor)?;
            Ok(match len {
                ..24 => room.put_words::<16>(&initial, bytes),
                _ => room.put_words::<16>(&[major | 24, len as u8], bytes),
            })
        } else if len >= 8 {
            self.words::<8>(cursor, initial, bytes, ascii)
        } else if len >= 4 {
            self.words::<4>(cursor, initial, bytes, ascii)
        } else if len >= 2 {
            self.words::<2>(cursor, initial, bytes, ascii)
        } else if len == 1 {
            self.words::<1>(cursor, initial, bytes, ascii)
        } else {
            Ok(self.reserve(cursor)?.put(&initial, &[]))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn words<const W: usize>(
        &mut self,
        cursor: Cursor<'b>,
        initial: [u8; 1],
        bytes: &[u8],
        ascii: bool,
    ) -> Result<Cursor<'b>, Cursor<'b>> {
        if ascii && !ends_are_ascii::<W>(bytes) {
            return Err(cursor);
        }
        Ok(self.reserve(cursor)?.put_words::<W>(&initial, bytes))
    }

    #[inline(never)]
    fn string(&mut self, cursor: Cursor<'b>, major: u8, bytes: &[u8]) -> Written<'b> {
        let cursor = self.head(cursor, major, bytes.len() as u64)?;
        self.put_any(cursor, bytes)
    }

    /// dCBOR §2.7: text is written in NFC.
    #[inline(never)]
    fn nfc_text(&mut self, cursor: Cursor<'b>, text: &str) -> Written<'b> {
        if !COMPACT && crate::rules::text::ascii(text.as_bytes()).is_some() {
            return self.string(cursor, head::TEXT, text.as_bytes());
        }
        match nfc::check(text, usize::MAX) {
            Ok(()) => self.string(cursor, head::TEXT, text.as_bytes()),
            #[cfg(feature = "alloc")]
            Err(crate::ErrorKind::NotNfc) => {
                let cursor = self.head(cursor, head::TEXT, nfc::normalized_len(text))?;
                nfc::normalize(text, cursor, |cursor, piece| self.put_any(cursor, piece.as_bytes()))
            }
            Err(kind) => Err(self.fail(&cursor, kind)),
        }
    }
}

/// Whether the first and the last `W` bytes are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ends_are_ascii<const W: usize>(bytes: &[u8]) -> bool {
    let fold = |part: &[u8]| {
        let mut words = [0; 16];
        words[..W].copy_from_slice(part);
        let both = u128::from_ne_bytes(words);
        both as u64 | (both >> 64) as u64
    };
    (fold(&bytes[..W]) | fold(&bytes[bytes.len() - W..])) & TOP_BITS == 0
}
