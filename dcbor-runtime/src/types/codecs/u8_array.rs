//! A sequence of `u8` as an array of integers, where it would be a byte string.
//!
//! It serves `Vec<u8>`, `[u8; N]` and the other ordered sequences, as CTAP's lists of protocols need.
//!
//! ```
//! # #[cfg(all(feature = "derive", feature = "alloc"))] {
//! use dcbor_runtime::{Dcbor, codecs, to_vec};
//!
//! #[derive(Dcbor)]
//! struct Protocols(#[dcbor(with = codecs::u8_array)] Vec<u8>);
//!
//! assert_eq!(to_vec(&Protocols(vec![2, 1]))?, b"\x82\x02\x01");
//! # }
//! # Ok::<(), dcbor_runtime::Error>(())
//! ```

use crate::decode::traits::Decoder;
use crate::encode::traits::Encoder;
use crate::error::Error;
use crate::rules::profile::Profile;
use crate::types::each::sequence::{Collect, Sequence};

/// Writes each byte as an integer.
pub fn encode<P: Profile, S: Sequence<Item = u8> + ?Sized>(
    bytes: &S,
    encoder: Encoder<'_, P>,
) -> Result<(), Error> {
    let mut array = encoder.array(bytes.count())?;
    bytes.items().try_for_each(|byte| array.item(byte))?;
    array.end()
}

/// Reads an array of integers from 0 to 255.
pub fn decode<P: Profile, S: Collect<Item = u8>>(decoder: Decoder<'_, '_, P>) -> Result<S, Error> {
    decoder.last_step(|reader| reader.each_item::<P, S>(|reader| reader.read::<P, u8>()))
}
