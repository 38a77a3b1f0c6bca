//! The build without an allocator:
//! `cargo test -p dcbor-runtime --no-default-features --features cid,derive,heapless`.
//!
//! What holds only there is in `limits` and `nfc`. The other tests hold in every build.

mod chunks;
#[cfg(feature = "heapless")]
mod collections;
mod dag;
#[cfg(feature = "derive")]
mod derived;
#[cfg(all(feature = "derive", feature = "heapless"))]
mod edhoc;
#[cfg(not(feature = "alloc"))]
mod limits;
#[cfg(not(feature = "alloc"))]
mod nfc;
mod writing;

use dcbor_runtime::{Encode, Encoder, Error, Profile, encoded_len, to_slice};

/// The encoding of `value`, whose length `encoded_len` must know and a buffer must have.
#[track_caller]
fn encode<T: Encode + ?Sized>(value: &T) -> Vec<u8> {
    let mut buffer = vec![0; encoded_len(value).unwrap()];
    assert_eq!(to_slice(value, &mut buffer).unwrap().len(), buffer.len());
    buffer
}

/// A map whose entries are handed to the encoder in this order.
struct Pairs<'a, K, V>(&'a [(K, V)]);

impl<K: Encode, V: Encode> Encode for Pairs<'_, K, V> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut map = encoder.map(self.0.len())?;
        self.0.iter().try_for_each(|(key, value)| map.entry(key, value))?;
        map.end()
    }
}
