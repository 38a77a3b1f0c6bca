//! `uuid::Uuid`: its 16 bytes under tag 37, as IANA registers it.

use super::prelude::*;
use super::wrappers::Tagged;
use crate::encode::max_len::MaxLen;
use crate::rules::head;
use uuid::Uuid;

type Wire = Tagged<37, [u8; 16]>;

impl Encode for Uuid {
    via_write!();
    const __HEADS: Heads = <Wire as Encode>::__HEADS;

    #[inline]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        Wire::__write::<P>(&Tagged(self.into_bytes()), writer, cursor)
    }

    #[inline]
    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for Uuid {
    via_read!('de);
    const __HEADS: Heads = <Wire as Decode>::__HEADS.or_bare_bytes();

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        // serde has no tags, so its encoders write the bytes alone.
        if P::LENIENT && !reader.next_is(head::TAG) {
            return reader.read::<P, [u8; 16]>().map(Self::from_bytes);
        }
        reader.read::<P, Wire>().map(|Tagged(bytes)| Self::from_bytes(bytes))
    }
}

impl MaxLen for Uuid {
    const MAX_LEN: usize = Wire::MAX_LEN;
}
