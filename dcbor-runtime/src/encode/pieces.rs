//! The handle that hand-written impls write a byte string through, piece by piece.

use super::traits::Encoder;
use crate::error::Error;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;

impl<'a, P: Profile> Encoder<'a, P> {
    /// Starts a byte string of `len` bytes, which need not be in memory all at once.
    ///
    /// `to_writer` and [`to_chunks`](crate::to_chunks) pass each piece on, unless the string is in a
    /// [part that is held whole](crate::guide::pieces#what-is-held-whole). One call may run
    /// [`encode`](crate::Encode::encode) more than once. So open a file inside `encode`, and not before it.
    ///
    /// ```
    /// use dcbor_runtime::{Encode, Encoder, Error, Profile, to_slice};
    ///
    /// struct Joined<'a>(&'a [u8], &'a [u8]);
    ///
    /// impl Encode for Joined<'_> {
    ///     fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
    ///         let mut bytes = encoder.bytes(self.0.len() + self.1.len())?;
    ///         bytes.put(self.0)?;
    ///         bytes.put(self.1)?;
    ///         bytes.end()
    ///     }
    /// }
    ///
    /// assert_eq!(to_slice(&Joined(b"ab", b"c"), &mut [0; 8])?, b"\x43abc");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn bytes(mut self, len: usize) -> Result<BytesEncoder<'a, P>, Error> {
        let mut start = 0;
        self.lent.step(|writer, cursor| {
            start = writer.position(&cursor);
            writer.head(cursor, head::BYTES, len as u64)
        })?;
        Ok(BytesEncoder { encoder: self, start, len, given: 0 })
    }
}

/// Writes the content of a byte string; see [`Encoder::bytes`].
///
/// With the feature `std` it is an `io::Write`, so `io::copy` can feed it a file. If such a write fails, the
/// call returns the encoder's own error, whatever your impl makes of the `io::Error`.
#[must_use = "a byte string must be ended"]
pub struct BytesEncoder<'a, P> {
    encoder: Encoder<'a, P>,
    /// The position of the head.
    start: usize,
    len: usize,
    given: usize,
}

impl<P: Profile> BytesEncoder<'_, P> {
    /// Writes the next piece. A piece that goes beyond the announced length is the error
    /// [`BrokenCodec`](ErrorKind::BrokenCodec), and none of that piece is written.
    pub fn put(&mut self, piece: &[u8]) -> Result<(), Error> {
        self.given = self.given.saturating_add(piece.len());
        self.encoder.lent.step(|writer, cursor| match self.given <= self.len {
            true => writer.put_any(cursor, piece),
            false => Err(writer.error.set(wrong_total(self.start, self.len, self.given))),
        })
    }

    /// Ends the byte string. Fewer bytes than announced are the error
    /// [`BrokenCodec`](ErrorKind::BrokenCodec).
    pub fn end(mut self) -> Result<(), Error> {
        self.encoder.lent.step(|writer, cursor| match self.given == self.len {
            true => Ok(cursor),
            false => Err(writer.error.set(wrong_total(self.start, self.len, self.given))),
        })?;
        self.encoder.lent.finish();
        Ok(())
    }
}

#[cfg_attr(feature = "alloc", cold, inline(never))]
fn wrong_total(start: usize, len: usize, given: usize) -> Error {
    let least = if given > len { "at least " } else { "" };
    let message = format_args!("a byte string was announced with {len} bytes, and was given {least}{given}");
    Error::new(ErrorKind::BrokenCodec, start).saying(message)
}

#[cfg(feature = "std")]
impl<P: Profile> std::io::Write for BytesEncoder<'_, P> {
    fn write(&mut self, piece: &[u8]) -> std::io::Result<usize> {
        self.put(piece).map(|()| piece.len()).map_err(|error| {
            // The kind is never `Interrupted`, which would be tried again for ever.
            let told = std::io::Error::other(std::string::ToString::to_string(&error));
            self.encoder.lent.keep_error(error);
            told
        })
    }

    /// Does nothing. The pieces leave when the encoder's buffer is full, and when the call ends.
    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
