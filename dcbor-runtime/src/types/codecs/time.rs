//! Other wire forms for the time types.

use crate::rules::tag;
use crate::types::duration::extended::unfit;
use crate::types::duration::seconds::{NANOS_PER_SECOND, Seconds};
use crate::types::prelude::*;
use crate::types::time::point::{PointInTime, convert, unwritable};
use crate::types::time::{text, wire};

/// A time as a count of units since 1970, of which a second has `PER_SECOND`.
struct Count<T, const PER_SECOND: u32>(T);

impl<T: PointInTime, const PER_SECOND: u32> Encode for Count<&T, PER_SECOND> {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let count = self.0.to_seconds().and_then(|Seconds { whole, nanos }| {
            let units = nanos / (NANOS_PER_SECOND / PER_SECOND);
            i64::try_from(i128::from(whole) * i128::from(PER_SECOND) + i128::from(units)).ok()
        });
        match count {
            Some(count) => count.__write::<P>(writer, cursor),
            None => Err(writer.fail_ahead(&cursor, unwritable("a count of 64 bits"))),
        }
    }
}

impl<'de, T: PointInTime, const PER_SECOND: u32> Decode<'de> for Count<T, PER_SECOND> {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        if const { P::LENIENT }
            && let Some(time) = reader.float_as(Self::from_float)
        {
            return Ok(time);
        }
        let (start, count) = (reader.rest, reader.integer_only::<P, i64>()?);
        convert(reader, start, Self::seconds(count)).map(Self)
    }
}

impl<T: PointInTime, const PER_SECOND: u32> Count<T, PER_SECOND> {
    fn seconds(count: i64) -> Seconds {
        let nanos = count.rem_euclid(PER_SECOND.into()) as u32 * (NANOS_PER_SECOND / PER_SECOND);
        Seconds { whole: count.div_euclid(PER_SECOND.into()), nanos }
    }

    /// Seconds may have a fraction, as under tag 1 (RFC 8392 §2). A smaller unit must be whole.
    fn from_float(float: f64) -> Option<Self> {
        let seconds = match Seconds::from_float(float).ok()? {
            Seconds { whole, nanos: 0 } => Self::seconds(whole),
            seconds if PER_SECOND == 1 => seconds,
            _ => return None,
        };
        T::from_seconds(seconds).filter(|time| time.to_seconds() == Some(seconds)).map(Self)
    }
}

/// A time as text under tag 0.
struct Text<T>(T);

impl<T: PointInTime> Encode for Text<&T> {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        text::write::<P>(writer, cursor, self.0.to_seconds())
    }
}

impl<'de, T: PointInTime> Decode<'de> for Text<T> {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let seconds = match wire::next_tag(reader) {
            Some(tag::EPOCH_TIME | tag::EXTENDED_TIME) if P::LENIENT => wire::read::<P>(reader)?,
            _ => text::read::<P>(reader)?,
        };
        // An offset or another tag can give a year that this codec could not write.
        if P::LENIENT && !text::holds(seconds) {
            return Err(unfit(reader, start, ErrorKind::OutOfRange));
        }
        convert(reader, start, seconds).map(Self)
    }
}

/// A time as a number under tag 1.
struct Epoch<T>(T);

/// The time that tag 1 holds for this one, unless rounding takes it out of the range of a `T`.
fn rounded<T: PointInTime>(time: Seconds) -> Option<Seconds> {
    time.rounded_to_float().filter(|&rounded| T::from_seconds(rounded).is_some())
}

impl<T: PointInTime> Encode for Epoch<&T> {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        wire::write::<P>(writer, cursor, self.0.to_seconds().and_then(rounded::<T>))
    }
}

impl<'de, T: PointInTime> Decode<'de> for Epoch<T> {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let seconds = if P::LENIENT { wire::read::<P>(reader) } else { wire::read_number::<P>(reader) }?;
        // Another tag can give a time that this codec could not write.
        if P::LENIENT && rounded::<T>(seconds).is_none() {
            return Err(unfit(reader, start, ErrorKind::OutOfRange));
        }
        convert(reader, start, seconds).map(Self)
    }
}

macro_rules! codec {
    ($(#[$doc:meta])+ $name:ident: $form:ident $(<$per_second:literal>)?) => {
        $(#[$doc])+
        pub mod $name {
            use super::$form;
            use crate::decode::traits::Decoder;
            use crate::encode::traits::Encoder;
            use crate::error::Error;
            use crate::rules::profile::Profile;
            use crate::types::time::point::PointInTime;

            /// Writes a `SystemTime`, a `chrono::DateTime<Utc>` or a `jiff::Timestamp`.
            pub fn encode<P: Profile, T: PointInTime>(time: &T, encoder: Encoder<'_, P>) -> Result<(), Error> {
                encoder.encode(&$form::<&T $(, $per_second)?>(time))
            }

            /// Reads a `SystemTime`, a `chrono::DateTime<Utc>` or a `jiff::Timestamp`.
            pub fn decode<P: Profile, T: PointInTime>(decoder: Decoder<'_, '_, P>) -> Result<T, Error> {
                decoder.decode::<$form<T $(, $per_second)?>>().map(|form| form.0)
            }
        }
    };
}

codec! {
    /// A time as a bare integer: the seconds since 1970, rounded down.
    ///
    /// With `tag = 1` on the field it is CBOR's own time, in whole seconds.
    ///
    /// Lenient decoding takes a float too, as the time that it stands for under tag 1.
    unix_seconds: Count<1>
}

codec! {
    /// A time as a bare integer: the milliseconds since 1970, rounded down.
    unix_millis: Count<1000>
}

codec! {
    /// A time as a number under tag 1, for readers such as `dcbor::Date` that refuse tag 1001.
    ///
    /// A time that no number stands for is rounded to the nearest double, which moves a present-day
    /// time by 120 nanoseconds at most. Whole seconds are written as an integer.
    ///
    /// Lenient decoding takes tags 0 and 1001 too.
    epoch_time: Epoch
}

codec! {
    /// A time as text under tag 0, in UTC with `Z` and with no trailing zero in a fraction:
    /// `0("2013-03-21T20:04:00.5Z")`. The year must be from 0 to 9999.
    ///
    /// Lenient decoding takes any RFC 3339 text, and tags 1 and 1001 too.
    rfc3339: Text
}
