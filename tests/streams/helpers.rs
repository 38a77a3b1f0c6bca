//! Feeding a `Framing` by hand, and looking into its errors.

use bytes::BytesMut;
use dcbor_runtime::{DecodeOwned, Error, ErrorKind, Options};
use std::io;
pub use support::bytes;
use tokio_util::codec::Decoder;

pub type Fault = (ErrorKind, usize);

pub fn fault(error: impl Into<io::Error>) -> Fault {
    let error: Error = error.into().downcast().unwrap();
    (error.kind(), error.offset())
}

/// The items of a stream that arrives in chunks of `step` bytes, up to its first error.
pub fn framed<T: DecodeOwned>(options: Options, stream: &[u8], step: usize) -> Vec<Result<T, Fault>> {
    let (mut framing, mut buffer, mut items) = (options.framing::<T>(), BytesMut::new(), Vec::new());
    for chunk in stream.chunks(step).map(Some).chain([None]) {
        buffer.extend_from_slice(chunk.unwrap_or_default());
        while let Some(item) = match chunk {
            Some(_) => framing.decode(&mut buffer).transpose(),
            None => framing.decode_eof(&mut buffer).transpose(),
        } {
            items.push(item.map_err(fault));
            if let [.., Err(_)] = items[..] {
                return items;
            }
        }
    }
    items
}
