//! What every impl needs.

pub(crate) use crate::decode::reader::Reader;
pub(crate) use crate::decode::traits::Decode;
pub(crate) use crate::encode::traits::Encode;
pub(crate) use crate::encode::window::{Cursor, Room, Writer, Written};
pub(crate) use crate::error::slot::Fail;
pub(crate) use crate::rules::kind::ErrorKind;
pub(crate) use crate::rules::profile::Profile;
pub(crate) use crate::shape::heads::Heads;
pub(crate) use crate::shape::kind::{Kind, SortKey};

/// The public method of an impl whose work is done by the hidden one.
macro_rules! via_write {
    () => {
        fn encode<P: $crate::Profile>(&self, encoder: $crate::Encoder<'_, P>) -> Result<(), $crate::Error> {
            encoder.encode(self)
        }
    };
}

/// The public method of a `Decode` impl whose work is done by `__read`. `$de` is the impl's input lifetime.
macro_rules! via_read {
    ($de:lifetime) => {
        fn decode<P: $crate::Profile>(decoder: $crate::Decoder<'_, $de, P>) -> Result<Self, $crate::Error> {
            decoder.decode()
        }
    };
}

pub(crate) use {via_read, via_write};
