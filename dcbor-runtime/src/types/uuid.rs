//! `uuid::Uuid`: its 16 bytes under tag 37, as IANA registers it.

use super::prelude::*;
use super::wrappers::Tagged;
use crate::encode::max_len::MaxLen;
use crate::rules::{head, tag};
use uuid::Uuid;

impl Encode for Uuid {
    via_write!();
    const __HEADS: Heads = Heads::tag(tag::UUID);

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.tagged::<P>(cursor, tag::UUID, |writer, cursor| self.as_bytes().__write::<P>(writer, cursor))
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for Uuid {
    via_read!('de);
    const __HEADS: Heads = Heads::tag(tag::UUID).or_bare_bytes();

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        // serde has no tags, so its encoders write the bytes alone.
        if P::LENIENT && tag::is_allowed::<P>(tag::UUID) && !reader.next_is(head::TAG) {
            return reader.read::<P, [u8; 16]>().map(Self::from_bytes);
        }
        reader.tagged::<P, _>(tag::UUID, Reader::read::<P, [u8; 16]>).map(Self::from_bytes)
    }
}

impl MaxLen for Uuid {
    const MAX_LEN: usize = Tagged::<{ tag::UUID }, [u8; 16]>::MAX_LEN;
}
