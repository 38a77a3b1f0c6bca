//! `Option`: `null` for `None`, except as a struct's map field, where the key is left out.

use super::prelude::*;

/// Names the content of an `omit` field whose `Option` has an alias.
#[diagnostic::on_unimplemented(
    message = "an `omit` field cannot be a `{Self}`",
    label = "write `Option<T>` here"
)]
pub trait Omissible {
    /// What `Some` holds.
    type Content;
}

impl<T> Omissible for Option<T> {
    type Content = T;
}

#[track_caller]
const fn refuse_known_null(content: &Heads) {
    assert!(
        !content.is_known_null(),
        "`Some` of this type can be `null`, which reads as `None`; wrap it in `Tagged` or in a tuple"
    );
}

impl<T: Encode> Encode for Option<T> {
    via_write!();
    const __HEADS: Heads = T::__HEADS.or_null_if(true);
    const __KIND: Kind = Kind::Optional;

    #[inline]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        const { refuse_known_null(&T::__HEADS) };
        let Some(content) = self else {
            return writer.null(cursor);
        };
        if const { T::__HEADS.may_be_null() } {
            return writer.not_null(cursor, |writer, cursor| content.__write::<P>(writer, cursor));
        }
        content.__write::<P>(writer, cursor)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __is_absent(&self) -> bool {
        self.is_none()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write_present<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self {
            Some(content) => content.__write::<P>(writer, cursor),
            None => writer.null(cursor),
        }
    }

    const __ROOM: usize = T::__ROOM;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
        match self {
            Some(content) => content.__write_in::<P>(writer, room),
            None => writer.null(room.done()),
        }
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        match (self, other) {
            (Some(own), Some(other)) if const { !T::__HEADS.may_be_null() } => own.__same(other),
            (Some(_), Some(_)) => None,
            _ => Some(self.is_none() && other.is_none()),
        }
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Option<T> {
    via_read!('de);
    const __HEADS: Heads = T::__HEADS.or_null_if(true);
    const __KIND: Kind = Kind::Optional;
    const __CONTENT_HEADS: Heads = T::__HEADS;

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        const { refuse_known_null(&T::__HEADS) };
        if reader.eat_none::<P>(true) { Ok(None) } else { T::__read::<P>(reader).map(Some) }
    }

    #[inline(always)]
    fn __absent() -> Option<Self> {
        Some(None)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read_present<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        T::__read::<P>(reader).map(Some)
    }
}
