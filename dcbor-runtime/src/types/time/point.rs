//! What the time types have in common.

use crate::error::Error;
use crate::types::duration::extended::unfit;
use crate::types::duration::seconds::Seconds;
use crate::types::prelude::*;

/// `SystemTime`, `chrono::DateTime<Utc>` or `jiff::Timestamp`. Sealed.
#[diagnostic::on_unimplemented(
    message = "a time codec cannot code `{Self}`",
    label = "is not `SystemTime`, `chrono::DateTime<Utc>` or `jiff::Timestamp`",
    note = "for the times in an `Option`, a sequence or a map, write `each` in place of `with`",
    note = "the types of chrono and jiff need the feature of that name"
)]
pub trait PointInTime: Sized {
    /// The seconds since 1970, or `None` if they are out of range.
    #[doc(hidden)]
    fn to_seconds(&self) -> Option<Seconds>;

    /// The time that many seconds after 1970, or `None` if it is out of range.
    #[doc(hidden)]
    fn from_seconds(seconds: Seconds) -> Option<Self>;
}

/// The time that was read at `start`, as a `T`.
pub(crate) fn convert<T: PointInTime>(
    reader: &mut Reader<'_, '_>,
    start: &[u8],
    seconds: Seconds,
) -> Result<T, Fail> {
    match T::from_seconds(seconds) {
        Some(time) if time.to_seconds() == Some(seconds) => Ok(time),
        // A platform's clock may be coarser than nanoseconds.
        Some(_) => Err(unfit(reader, start, ErrorKind::Inexact)),
        None => Err(unfit(reader, start, ErrorKind::OutOfRange)),
    }
}

/// The error for a time that cannot be written in this `form`.
#[cold]
pub(crate) fn unwritable(form: &str) -> Error {
    Error::new(ErrorKind::OutOfRange, 0)
        .saying(format_args!("{form} cannot hold a leap second or a time this far from 1970"))
}
