//! Points in time, as seconds since 1970 under tag 1 (RFC 8949 §3.4.2). None is ever rounded.

use crate::encode::max_len::MaxLen;
use crate::rules::{head, tag};
use crate::types::prelude::*;

const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// 10^9 is 2^9 * 5^9, so a float and a count of nanoseconds share only the multiples of 2^-9 s.
const TICKS_PER_SECOND: u32 = 512;
const NANOS_PER_TICK: u32 = NANOS_PER_SECOND / TICKS_PER_SECOND;

/// The whole seconds since 1970, rounded down, and the nanoseconds after them.
#[derive(Clone, Copy, PartialEq)]
struct Time {
    seconds: i64,
    nanos: u32,
}

impl Time {
    fn to_float(self) -> Option<f64> {
        let whole_ticks = self.seconds.checked_mul(TICKS_PER_SECOND.into())?;
        let ticks = whole_ticks + i64::from(self.nanos / NANOS_PER_TICK);
        let float = ticks as f64 / f64::from(TICKS_PER_SECOND);
        (Self::from_float(float) == Ok(self)).then_some(float)
    }

    fn from_float(seconds: f64) -> Result<Self, ErrorKind> {
        if !(i64::MIN as f64..-(i64::MIN as f64)).contains(&seconds) {
            return Err(ErrorKind::OutOfRange);
        }
        // Dropping a float's whole part is exact, and so is scaling by a power of two.
        let whole = seconds as i64;
        let scaled = (seconds - whole as f64) * f64::from(TICKS_PER_SECOND);
        let ticks = scaled as i32;
        if f64::from(ticks) != scaled {
            return Err(ErrorKind::Inexact);
        }
        let nanos = ticks.rem_euclid(TICKS_PER_SECOND as i32) as u32 * NANOS_PER_TICK;
        Ok(Self { seconds: whole - i64::from(ticks < 0), nanos })
    }
}

/// A type that holds a point in time. `None` is out of range, either way.
trait Instant: Sized {
    fn to_time(&self) -> Option<Time>;
    fn from_time(time: Time) -> Option<Self>;
}

fn write<'b, P: Profile>(writer: &mut Writer<'b>, cursor: Cursor<'b>, time: Option<Time>) -> Written<'b> {
    let (kind, message) = match time {
        Some(Time { seconds, nanos: 0 }) => {
            return writer
                .tagged::<P>(cursor, tag::EPOCH_TIME, |writer, cursor| seconds.__write::<P>(writer, cursor));
        }
        Some(time) => match time.to_float() {
            Some(float) => {
                return writer
                    .tagged::<P>(cursor, tag::EPOCH_TIME, |writer, cursor| writer.float::<P>(cursor, float));
            }
            None => (ErrorKind::Inexact, "tag 1 cannot hold this time exactly; round it to whole seconds"),
        },
        None => (ErrorKind::OutOfRange, "tag 1 cannot hold a leap second or a time this far from 1970"),
    };
    Err(writer.fail_ahead(&cursor, crate::error::Error::new(kind, 0).saying(format_args!("{message}"))))
}

fn read<P: Profile, T: Instant>(reader: &mut Reader<'_, '_>) -> Result<T, Fail> {
    let start = reader.rest;
    let time = reader.tagged::<P, _>(tag::EPOCH_TIME, |reader| {
        if !reader.next_is(head::SIMPLE) {
            return Ok(Ok(Time { seconds: reader.signed::<P, i64>()?, nanos: 0 }));
        }
        Ok(match Time::from_float(reader.float::<P>()?) {
            // CDEP allows the float, but this time is written as an integer.
            Ok(Time { nanos: 0, .. }) if !P::LENIENT => Err(ErrorKind::UnreducedFloat),
            time => time,
        })
    })?;
    time.and_then(convert).map_err(|kind| {
        let fault = match kind {
            ErrorKind::UnreducedFloat => "in whole seconds is not written as an integer",
            ErrorKind::Inexact => "is finer than its type can hold",
            _ => "is out of range for its type",
        };
        reader.context.fail_saying(start, kind, format_args!("time {fault}"))
    })
}

fn convert<T: Instant>(time: Time) -> Result<T, ErrorKind> {
    let instant = T::from_time(time).ok_or(ErrorKind::OutOfRange)?;
    // A platform's clock may be coarser than nanoseconds.
    if instant.to_time() == Some(time) { Ok(instant) } else { Err(ErrorKind::Inexact) }
}

macro_rules! instant {
    ($type:ty { $($conversions:item)+ }) => {
        impl Instant for $type {
            $($conversions)+
        }

        impl Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::TIME;

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                write::<P>(writer, cursor, self.to_time())
            }

            #[inline]
            fn __same(&self, other: &Self) -> Option<bool> {
                Some(self == other)
            }
        }

        impl<'de> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = Heads::TIME;

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                read::<P, Self>(reader)
            }
        }

        impl MaxLen for $type {
            const MAX_LEN: usize = 1 + f64::MAX_LEN;
        }
    };
}

#[cfg(feature = "std")]
instant!(std::time::SystemTime {
    fn to_time(&self) -> Option<Time> {
        let nanos = match self.duration_since(Self::UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        };
        let seconds = nanos.div_euclid(NANOS_PER_SECOND.into()).try_into().ok()?;
        Some(Time { seconds, nanos: nanos.rem_euclid(NANOS_PER_SECOND.into()) as u32 })
    }

    fn from_time(Time { seconds, nanos }: Time) -> Option<Self> {
        let distance = core::time::Duration::from_secs(seconds.unsigned_abs());
        let whole = match seconds {
            0.. => Self::UNIX_EPOCH.checked_add(distance),
            _ => Self::UNIX_EPOCH.checked_sub(distance),
        };
        whole?.checked_add(core::time::Duration::from_nanos(nanos.into()))
    }
});

#[cfg(feature = "chrono")]
instant!(chrono::DateTime<chrono::Utc> {
    fn to_time(&self) -> Option<Time> {
        // chrono counts a leap second as a second's worth of further nanoseconds.
        let nanos = self.timestamp_subsec_nanos();
        (nanos < NANOS_PER_SECOND).then(|| Time { seconds: self.timestamp(), nanos })
    }

    fn from_time(time: Time) -> Option<Self> {
        Self::from_timestamp(time.seconds, time.nanos)
    }
});

#[cfg(feature = "jiff")]
instant!(jiff::Timestamp {
    fn to_time(&self) -> Option<Time> {
        // Before 1970, jiff's fraction is negative.
        let nanos = self.subsec_nanosecond();
        let seconds = self.as_second() - i64::from(nanos < 0);
        Some(Time { seconds, nanos: nanos.rem_euclid(NANOS_PER_SECOND as i32) as u32 })
    }

    fn from_time(time: Time) -> Option<Self> {
        Self::new(time.seconds, time.nanos as i32).ok()
    }
});
