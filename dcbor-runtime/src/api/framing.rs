//! A sequence of items over an asynchronous stream.

use super::options::Options;
use super::scan::Scan;
use crate::decode::traits::DecodeOwned;
use crate::encode::traits::Encode;
use crate::error::Error;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::{Dcbor, Profile};
use bytes::{Buf, BytesMut};
use core::fmt;
use core::marker::PhantomData;
use std::io;
use tokio_util::codec;

/// tokio-util's `Encoder` and `Decoder` for a sequence (RFC 8742) of `T` in profile `P`.
/// [`Options::framing`] makes one.
///
/// It keeps its place between chunks, so an item costs linear time however it is cut up. The limits
/// hold for each item, and a head that claims more than `max_len` is refused before its content is
/// buffered.
///
/// Its errors are `io::Error`s that hold an [`Error`]. In reading, offsets count from the start of
/// the stream. An error ends the stream; to go on after a refused item, use
/// [`per_item`](Self::per_item).
///
/// ```
/// use bytes::BytesMut;
/// use tokio_util::codec::Decoder;
///
/// let mut framing = dcbor_runtime::Options::new().max_len(1024).framing::<String>();
/// let mut buffer = BytesMut::from(&b"\x62h"[..]);
/// assert_eq!(framing.decode(&mut buffer)?, None);
/// buffer.extend_from_slice(b"i");
/// assert_eq!(framing.decode(&mut buffer)?.unwrap(), "hi");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Framing<T, P = Dcbor> {
    options: Options<P>,
    scan: Scan,
    /// Where in the stream the item that is being scanned starts.
    offset: usize,
    item: PhantomData<fn(T) -> T>,
}

impl<P: Profile> Options<P> {
    /// A codec for tokio-util's `Framed`, `FramedRead` and `FramedWrite`, with these limits.
    pub const fn framing<T>(&self) -> Framing<T, P> {
        Framing { options: *self, scan: Scan::new(), offset: 0, item: PhantomData }
    }
}

/// A [`Framing`] that writes a `T` and reads a `Result<T, Error>`. [`Framing::per_item`] makes one.
///
/// An item that arrives whole but is refused comes out as an `Err` item, and the stream goes on. The
/// stream ends with an error only at a head that the profile refuses, at an end inside an item, and
/// at a limit that is met while the item arrives.
///
/// ```
/// use bytes::BytesMut;
/// use dcbor_runtime::{ErrorKind, Options};
/// use tokio_util::codec::Decoder;
///
/// let mut codec = Options::new().framing::<u8>().per_item();
/// let mut buffer = BytesMut::from(&b"\xf5\x01"[..]); // true, 1
/// assert_eq!(codec.decode(&mut buffer)?.unwrap().unwrap_err().kind(), ErrorKind::WrongType);
/// assert_eq!(codec.decode(&mut buffer)?.unwrap()?, 1);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct PerItem<T, P = Dcbor>(Framing<T, P>);

impl<T, P> Framing<T, P> {
    /// The same codec, but a refused item is an `Err` item and does not end the stream.
    pub const fn per_item(self) -> PerItem<T, P> {
        PerItem(self)
    }

    /// The length of the item at the start of `bytes`, once all of it is there.
    fn frame(&mut self, bytes: &[u8]) -> Result<Option<usize>, Error> {
        let limits = self.options.limits;
        // The item's bytes are heap of this call, as they are for a reader.
        let framed = match self.scan.advance(bytes, &limits) {
            Ok(least) if least > limits.heap.saturating_sub(self.scan.heap()) => {
                Err(Error::new(ErrorKind::AllocLimit, 0))
            }
            Ok(least) if least > bytes.len() => return Ok(None),
            framed => framed.map(Some),
        };
        self.scan = Scan::new();
        framed.map_err(|error| error.after(self.offset))
    }
}

impl<T: DecodeOwned, P: Profile> Framing<T, P> {
    /// Reads the item of `len` bytes that `buffer` starts with, and leaves it there.
    fn read(&self, buffer: &[u8], len: usize) -> Result<T, Error> {
        let options = self.options.max_alloc(self.options.limits.heap - len);
        options.item_from_slice(&buffer[..len]).map_err(|error| error.after(self.offset))
    }

    fn consume(&mut self, buffer: &mut BytesMut, len: usize) {
        buffer.advance(len);
        self.offset = self.offset.saturating_add(len);
    }

    /// Passes on what was decoded after the end of the stream, unless that end is inside an item.
    fn at_end<I>(&self, item: Option<I>, buffer: &[u8]) -> io::Result<Option<I>> {
        match item {
            None if !buffer.is_empty() => {
                Err(Error::new(ErrorKind::Truncated, buffer.len()).after(self.offset).into())
            }
            item => Ok(item),
        }
    }
}

impl<T: DecodeOwned, P: Profile> codec::Decoder for Framing<T, P> {
    type Item = T;
    type Error = io::Error;

    /// An item that is whole leaves the buffer, even if it is then refused. One whose end cannot be
    /// found stays, and fails again.
    fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<T>> {
        let Some(len) = self.frame(buffer)? else { return Ok(None) };
        let item = self.read(buffer, len);
        self.consume(buffer, len);
        Ok(Some(item?))
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<T>> {
        self.decode(buffer).and_then(|item| self.at_end(item, buffer))
    }
}

impl<T: DecodeOwned, P: Profile> codec::Decoder for PerItem<T, P> {
    type Item = Result<T, Error>;
    type Error = io::Error;

    fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        let Some(len) = self.0.frame(buffer)? else { return Ok(None) };
        let item = self.0.read(buffer, len);
        // The scan steps over an integer without a look at its value, so a long head may show only now.
        if item.is_err()
            && let Err((kind, at)) = head::split_item(&buffer[..len])
        {
            return Err(Error::new(kind, len - at.len()).after(self.0.offset).into());
        }
        self.0.consume(buffer, len);
        Ok(Some(item))
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        self.decode(buffer).and_then(|item| self.0.at_end(item, buffer))
    }
}

impl<T: Encode, P: Profile> codec::Encoder<T> for Framing<T, P> {
    type Error = io::Error;

    /// On error the buffer has the content that it had, so the stream stays valid.
    fn encode(&mut self, item: T, buffer: &mut BytesMut) -> io::Result<()> {
        let len = buffer.len();
        // Behind a second reference, a `WithoutArray` is not the whole value, and so is refused.
        Ok(self.options.to_writer(&&item, Appending(buffer)).inspect_err(|_| buffer.truncate(len))?)
    }
}

impl<T: Encode, P: Profile> codec::Encoder<T> for PerItem<T, P> {
    type Error = io::Error;

    fn encode(&mut self, item: T, buffer: &mut BytesMut) -> io::Result<()> {
        self.0.encode(item, buffer)
    }
}

struct Appending<'a>(&'a mut BytesMut);

impl io::Write for Appending<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<T, P> fmt::Debug for Framing<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framing").field("options", &self.options).finish_non_exhaustive()
    }
}

impl<T, P> fmt::Debug for PerItem<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PerItem").field(&self.0).finish()
    }
}
