//! A tagged type where its context says what it is.

use super::prelude::*;
use crate::encode::max_len::MaxLen;
use crate::rules::head::Head;

/// A tagged `T` without its first tag, as the body of a UR or a bare COSE message is sent.
///
/// `T` is a derived type with a `tag` of its own, a [`Tagged`](crate::Tagged), or a reference or a box
/// of those. With any other type the program does not build. The bytes are exactly those of `T` less
/// the first head, so the tag's rule and the type's `validate` still hold. It borrows as `T` does.
///
/// # Send a type with and without its tag
///
/// ```
/// use dcbor_runtime::{Tagged, WithoutTag, from_slice, to_slice};
///
/// let uri = Tagged::<32, _>("a:b");
/// assert_eq!(to_slice(&uri, &mut [0; 8])?, b"\xd8\x20\x63a:b");
/// assert_eq!(to_slice(&WithoutTag(&uri), &mut [0; 8])?, b"\x63a:b");
/// assert_eq!(from_slice(b"\x63a:b").map(|WithoutTag(read)| read).ok(), Some(uri));
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WithoutTag<T>(pub T);

#[track_caller]
const fn inside(tag: Option<Heads>) -> Heads {
    tag.expect("`WithoutTag` takes a derived type with a `tag` of its own, a `Tagged`, or a reference or box of those")
}

impl<T: Encode> Encode for WithoutTag<T> {
    via_write!();
    const __HEADS: Heads = inside(T::__INSIDE_TAG);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        // Naming the constant makes the compiler evaluate it.
        let _ = Self::__HEADS;
        self.0.__write_tagged::<P, false>(writer, cursor)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for WithoutTag<T> {
    via_read!('de);
    const __HEADS: Heads = inside(T::__INSIDE_TAG);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let _ = Self::__HEADS;
        T::__read_tagged::<P, false>(reader).map(Self)
    }
}

impl<T: MaxLen> MaxLen for WithoutTag<T> {
    const MAX_LEN: usize = match T::__HEADS.tag {
        Some(number) => T::MAX_LEN - Head::new(0, number).len(),
        None => T::MAX_LEN,
    };
}
