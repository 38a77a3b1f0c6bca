//! `Duration` (RFC 9581 §4), and what it shares with the times, which are durations since 1970.

pub(super) mod extended;
pub(super) mod seconds;

use crate::encode::max_len::MaxLen;
use crate::rules::tag::DURATION;
use crate::types::prelude::*;
use core::time::Duration;

impl Encode for Duration {
    via_write!();
    const __HEADS: Heads = Heads::tag(DURATION);

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        extended::write::<P>(writer, cursor, DURATION, self.as_secs(), self.subsec_nanos())
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for Duration {
    via_read!('de);
    const __HEADS: Heads = Heads::tag(DURATION);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        extended::read::<P, u64>(reader, DURATION).map(|(whole, nanos)| Self::new(whole, nanos))
    }
}

impl MaxLen for Duration {
    const MAX_LEN: usize = extended::MAX_LEN;
}
