//! `Encode` and `Decode` for the types of the standard library and of other crates.

/// The public method of an impl whose work is done by the hidden one.
macro_rules! via_write {
    () => {
        #[inline]
        fn encode<P: $crate::Profile>(&self, encoder: $crate::Encoder<'_, P>) -> Result<(), $crate::Error> {
            encoder.encode(self)
        }
    };
}

/// The same for `Decode`, with the impl's input lifetime.
macro_rules! via_read {
    ($de:lifetime) => {
        #[inline]
        fn decode<P: $crate::Profile>(decoder: $crate::Decoder<'_, $de, P>) -> Result<Self, $crate::Error> {
            decoder.decode()
        }
    };
}

pub(crate) use {via_read, via_write};

#[cfg(feature = "num-bigint")]
mod bigint;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "alloc")]
pub(crate) mod collection;
#[cfg(feature = "heapless")]
mod heapless;
#[cfg(feature = "indexmap")]
mod indexmap;
mod number;
mod option;
mod pointer;
mod sequence;
mod string;
#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
mod time;
pub(crate) mod tuple;
#[cfg(feature = "uuid")]
mod uuid;

/// What every impl needs.
pub(crate) mod prelude {
    pub(crate) use super::{via_read, via_write};
    pub(crate) use crate::decode::Reader;
    pub(crate) use crate::encode::{Cursor, Room, Writer, Written};
    pub(crate) use crate::error::Fail;
    pub(crate) use crate::heads::Heads;
    pub(crate) use crate::{Decode, Encode, ErrorKind, Profile};
}
