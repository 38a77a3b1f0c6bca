//! A struct's entries as a value, which a map that flattens the struct writes one by one.
//!
//! The list is a tree of tuples, so its shape is known at compile time, and an index that is a
//! constant leaves nothing of it but the one entry's code. Every derived map pays for checking its
//! tree's types, flattened or not. That costs by the tuple, so each is eight wide, padded with `()`.

use super::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;

/// Some entries of a map, to be written in profile `P`.
pub trait Entries<P> {
    /// How many keys they declare.
    const LEN: usize = 0;

    /// How many entries will be written. It is called once, before the map is opened.
    #[inline(always)]
    fn count<'b>(&mut self, _writer: &mut Writer<'b>, _cursor: &Cursor<'b>) -> Result<usize, Fail> {
        Ok(Self::LEN)
    }

    /// The encoded key of the entry at `index`.
    #[inline(always)]
    fn key(&self, _index: usize) -> &'static [u8] {
        &[]
    }

    /// Writes the entry at `index`, unless it is left out.
    #[inline(always)]
    fn write<'b>(&self, _index: usize, _writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        Ok(cursor)
    }

    /// Writes the entries of a `rest` field that sort before the declared `key`; all without one.
    #[inline(always)]
    fn merge<'b>(
        &mut self,
        _key: Option<&[u8]>,
        _writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
    ) -> Written<'b> {
        Ok(cursor)
    }
}

impl<P> Entries<P> for () {}

macro_rules! group {
    ($($part:ident $at:tt),+) => {
        impl<P, $($part: Entries<P>),+> Entries<P> for ($($part),+) {
            const LEN: usize = 0 $(+ $part::LEN)+;

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
                Ok(0 $(+ self.$at.count(writer, cursor)?)+)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn key(&self, index: usize) -> &'static [u8] {
                $(let Some(index) = index.checked_sub($part::LEN) else { return self.$at.key(index) };)+
                Entries::<P>::key(&(), index)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn write<'b>(&self, index: usize, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                $(let Some(index) = index.checked_sub($part::LEN) else {
                    return self.$at.write(index, writer, cursor);
                };)+
                Entries::<P>::write(&(), index, writer, cursor)
            }

            #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
            fn merge<'b>(
                &mut self,
                key: Option<&[u8]>,
                writer: &mut Writer<'b>,
                cursor: Cursor<'b>,
            ) -> Written<'b> {
                $(let cursor = self.$at.merge(key, writer, cursor)?;)+
                Ok(cursor)
            }
        }
    };
}

group!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);

/// A field that has no attribute but its key.
pub(super) struct PlainEntry<'a, T: ?Sized> {
    pub(super) key: &'static [u8],
    pub(super) name: &'static str,
    pub(super) value: &'a T,
}
