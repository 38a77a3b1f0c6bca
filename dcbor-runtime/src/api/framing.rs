//! A sequence of items over an asynchronous stream.

use super::options::Options;
use super::scan::Scan;
use crate::decode::traits::DecodeOwned;
use crate::encode::traits::Encode;
use crate::error::Error;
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
/// the stream.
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

impl<T, P> Framing<T, P> {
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
        framed
    }
}

impl<T: DecodeOwned, P: Profile> codec::Decoder for Framing<T, P> {
    type Item = T;
    type Error = io::Error;

    /// An item that is whole leaves the buffer, even if it is then refused. One whose end cannot be
    /// found stays, and fails again.
    fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<T>> {
        let start = self.offset;
        let Some(len) = self.frame(buffer).map_err(|error| error.after(start))? else {
            return Ok(None);
        };
        let item = self.options.max_alloc(self.options.limits.heap - len).from_slice(&buffer[..len]);
        buffer.advance(len);
        self.offset = start.saturating_add(len);
        Ok(Some(item.map_err(|error| error.after(start))?))
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<T>> {
        match self.decode(buffer)? {
            None if !buffer.is_empty() => {
                Err(Error::new(ErrorKind::Truncated, buffer.len()).after(self.offset).into())
            }
            item => Ok(item),
        }
    }
}

impl<T: Encode, P: Profile> codec::Encoder<T> for Framing<T, P> {
    type Error = io::Error;

    /// On error the buffer has the content that it had, so the stream stays valid.
    fn encode(&mut self, item: T, buffer: &mut BytesMut) -> io::Result<()> {
        let len = buffer.len();
        Ok(self.options.to_writer(&item, Appending(buffer)).inspect_err(|_| buffer.truncate(len))?)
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
