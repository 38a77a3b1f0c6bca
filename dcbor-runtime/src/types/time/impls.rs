//! The time types of the standard library, chrono and jiff.

use super::point::{PointInTime, convert};
use super::wire;
use crate::encode::max_len::MaxLen;
use crate::types::duration::extended;
use crate::types::duration::seconds::{NANOS_PER_SECOND, Seconds};
use crate::types::prelude::*;

macro_rules! point_in_time {
    ($type:ty { $($conversions:item)+ }) => {
        impl PointInTime for $type {
            $(#[inline] $conversions)+
        }

        impl Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::TIME;

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                wire::write::<P>(writer, cursor, self.to_seconds())
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                Some(self == other)
            }
        }

        impl<'de> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = Heads::TIME;

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                let start = reader.rest;
                let seconds = wire::read::<P>(reader)?;
                convert(reader, start, seconds)
            }
        }

        impl MaxLen for $type {
            const MAX_LEN: usize = extended::MAX_LEN;
        }
    };
}

#[cfg(feature = "std")]
point_in_time!(std::time::SystemTime {
    fn to_seconds(&self) -> Option<Seconds> {
        match self.duration_since(Self::UNIX_EPOCH) {
            Ok(after) => Some(Seconds { whole: after.as_secs().try_into().ok()?, nanos: after.subsec_nanos() }),
            Err(error) => {
                let before = error.duration();
                let whole = (-i64::from(before.subsec_nanos() > 0)).checked_sub_unsigned(before.as_secs())?;
                Some(Seconds { whole, nanos: (NANOS_PER_SECOND - before.subsec_nanos()) % NANOS_PER_SECOND })
            }
        }
    }

    fn from_seconds(Seconds { whole, nanos }: Seconds) -> Option<Self> {
        let distance = core::time::Duration::from_secs(whole.unsigned_abs());
        let second = match whole {
            0.. => Self::UNIX_EPOCH.checked_add(distance),
            _ => Self::UNIX_EPOCH.checked_sub(distance),
        };
        second?.checked_add(core::time::Duration::from_nanos(nanos.into()))
    }
});

#[cfg(feature = "chrono")]
point_in_time!(chrono::DateTime<chrono::Utc> {
    fn to_seconds(&self) -> Option<Seconds> {
        // chrono counts a leap second as a second's worth of further nanoseconds.
        let nanos = self.timestamp_subsec_nanos();
        (nanos < NANOS_PER_SECOND).then(|| Seconds { whole: self.timestamp(), nanos })
    }

    fn from_seconds(seconds: Seconds) -> Option<Self> {
        Self::from_timestamp(seconds.whole, seconds.nanos)
    }
});

#[cfg(feature = "jiff")]
point_in_time!(jiff::Timestamp {
    fn to_seconds(&self) -> Option<Seconds> {
        // Before 1970, jiff's fraction is negative.
        let nanos = self.subsec_nanosecond();
        let whole = self.as_second() - i64::from(nanos < 0);
        Some(Seconds { whole, nanos: nanos.rem_euclid(NANOS_PER_SECOND as i32) as u32 })
    }

    fn from_seconds(seconds: Seconds) -> Option<Self> {
        Self::new(seconds.whole, seconds.nanos as i32).ok()
    }
});
