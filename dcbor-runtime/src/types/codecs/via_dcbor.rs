//! Writes and reads a field through its conversions to and from `dcbor::CBOR`.
//!
//! Strict decoding accepts only the bytes that the value encodes to again. Lenient decoding drops
//! that check.
//!
//! **A panic in a conversion is not caught.** `dcbor::Date` panics on a time that is far from 1970,
//! such as the input `c11b0010000000000000`. For input that you do not trust, use a standard time type
//! with [`epoch_time`](crate::codecs::epoch_time), which writes the same form.
//!
//! ```
//! # #[cfg(feature = "derive")] {
//! use dcbor_runtime::{Dcbor, codecs, to_vec};
//!
//! #[derive(Dcbor)]
//! struct Share {
//!     #[dcbor(key = 1, with = codecs::via_dcbor)]
//!     data: dcbor::ByteString,
//! }
//!
//! assert_eq!(to_vec(&Share { data: [1, 2].into() })?, b"\xa1\x01\x42\x01\x02");
//! # }
//! # Ok::<(), dcbor_runtime::Error>(())
//! ```

use crate::decode::traits::Decoder;
use crate::encode::defaults::encodes_as;
use crate::encode::traits::Encoder;
use crate::error::Error;
use crate::rules::head;
use crate::types::prelude::*;
use core::fmt::Display;
use dcbor::CBOR;

/// Writes the `CBOR` that a clone of `value` converts into.
pub fn encode<P: Profile, T: Clone + Into<CBOR>>(value: &T, encoder: Encoder<'_, P>) -> Result<(), Error> {
    encoder.encode::<CBOR>(&value.clone().into())
}

/// Reads a `CBOR`, and converts it. An error of the conversion has the kind [`ErrorKind::Custom`].
pub fn decode<P: Profile, T>(decoder: Decoder<'_, '_, P>) -> Result<T, Error>
where
    T: Clone + Into<CBOR> + TryFrom<CBOR, Error: Display>,
{
    decoder.last_step(|reader| {
        let start = reader.rest;
        let converted = T::try_from(reader.read::<P, CBOR>()?);
        let value = reader.approve(start, converted)?;
        if !P::LENIENT {
            check_encoding::<P>(reader, start, &value.clone().into())?;
        }
        Ok(value)
    })
}

/// Fails unless `item` encodes to the bytes that were just read from `start`.
fn check_encoding<P: Profile>(reader: &mut Reader<'_, '_>, start: &[u8], item: &CBOR) -> Result<(), Fail> {
    let input = head::consumed(start, reader.rest);
    // The encoding is in a vector that doubles, and a map may be copied while it is sorted.
    reader.require_heap(start, input.len().saturating_mul(4))?;
    let error = match encodes_as(input, reader.depth, |writer, cursor| item.__write::<P>(writer, cursor)) {
        Ok(true) => return Ok(()),
        Ok(false) => Error::custom("the value that was read encodes to other bytes"),
        Err(error) => error,
    };
    Err(reader.context.error.set(error.at(reader.context.offset(start))))
}
