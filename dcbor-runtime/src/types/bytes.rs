//! The buffers of the bytes crate, as byte strings.

use super::pointer::encode_as_target;
use super::prelude::*;
use alloc::vec::Vec;
use bytes::{Bytes, BytesMut};

encode_as_target!([] Bytes => [u8], [] BytesMut => [u8]);

impl<'de> Decode<'de> for Bytes {
    via_read!('de);
    const __HEADS: Heads = Heads::OWNED_BYTES;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.read::<P, Vec<u8>>().map(Self::from)
    }
}

impl<'de> Decode<'de> for BytesMut {
    via_read!('de);
    const __HEADS: Heads = Heads::OWNED_BYTES;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        // The buffer has no other owner, so it is not copied.
        reader.read::<P, Bytes>().map(Self::from)
    }
}
