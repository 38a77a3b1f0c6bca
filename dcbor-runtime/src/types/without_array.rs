//! The items of a group, as a sequence.

use super::prelude::*;
use crate::decode::items::Items;
use crate::encode::max_len::MaxLen;
use crate::shape::len::head_len;

/// The items of an array with no array around them: a CBOR sequence (RFC 8742), as EDHOC and BPSec send.
///
/// `T` is a [group](crate::guide::arrays#groups): a tuple, or a derived struct or `array` enum that is written
/// as an array, or a reference or a box of those. The bytes are exactly those of `T` less the array's head. It
/// borrows as `T` does.
///
/// A sequence is not one item. So it stands only as the whole value of `to_vec`, `append_to_vec`, `to_slice`,
/// `to_writer`, `to_chunks`, `encoded_len` and `from_slice`, or directly in an [`Embedded`](crate::Embedded).
/// Anywhere else, `cargo build` fails.
///
/// Missing items are [`Truncated`](crate::ErrorKind::Truncated), and surplus ones are
/// [`TrailingBytes`](crate::ErrorKind::TrailingBytes).
///
/// # Send fields one after another
///
/// ```
/// use dcbor_runtime::{WithoutArray, from_slice, to_slice};
///
/// let message = (3, "up");
/// assert_eq!(to_slice(&message, &mut [0; 8])?, b"\x82\x03\x62up");
/// assert_eq!(to_slice(&WithoutArray(&message), &mut [0; 8])?, b"\x03\x62up");
///
/// let WithoutArray(read) = from_slice(b"\x03\x62up")?;
/// assert_eq!(message, read);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WithoutArray<T>(pub T);

impl<T> WithoutArray<T> {
    /// Stops the build of a program that codes the sequence where one item belongs.
    const IS_ITEM: Fail = panic!(
        "`WithoutArray` is not one item; it stands only as the whole value of `to_vec`, `append_to_vec`, \
         `to_slice`, `to_writer`, `to_chunks`, `encoded_len` or `from_slice`, or directly in `Embedded`; in an \
         array, use `flatten`"
    );
}

impl<T: Encode> Encode for WithoutArray<T> {
    via_write!();

    fn __write<'b, P: Profile>(&self, _: &mut Writer<'b>, _: Cursor<'b>) -> Written<'b> {
        Err(Self::IS_ITEM)
    }

    #[inline]
    fn __write_whole<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        const { T::__GROUP.require("`WithoutArray`") };
        let cursor = writer.enter(cursor)?;
        self.0.__write_items::<P, false>(writer, cursor).map(Cursor::close)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for WithoutArray<T> {
    via_read!('de);

    fn __read<P: Profile>(_: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        Err(Self::IS_ITEM)
    }

    #[inline]
    fn __read_whole<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        const { T::__GROUP.require("`WithoutArray`") };
        reader.enter(reader.rest)?;
        let group = T::__read_items::<P, _>(reader, &mut Items::sequence(reader.rest))?;
        reader.close();
        Ok(Self(group))
    }
}

impl<T: MaxLen> MaxLen for WithoutArray<T> {
    const MAX_LEN: usize = items_len::<T>();
}

/// The longest encoding of a group's items. No value has a shorter head than the fewest items have.
pub const fn items_len<T: MaxLen + ?Sized>() -> usize {
    T::MAX_LEN.saturating_sub(head_len(T::__GROUP.len.least))
}
