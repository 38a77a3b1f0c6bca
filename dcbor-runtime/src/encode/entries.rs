//! A struct's entries as a value, which a map that flattens the struct writes one by one.
//!
//! The list is a tree of pairs, so its shape is known at compile time, and an index that is a
//! constant leaves nothing of it but the one entry's code.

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

impl<P, A: Entries<P>, B: Entries<P>> Entries<P> for (A, B) {
    const LEN: usize = A::LEN + B::LEN;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
        Ok(self.0.count(writer, cursor)? + self.1.count(writer, cursor)?)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn key(&self, index: usize) -> &'static [u8] {
        if index < A::LEN { self.0.key(index) } else { self.1.key(index - A::LEN) }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write<'b>(&self, index: usize, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if index < A::LEN {
            self.0.write(index, writer, cursor)
        } else {
            self.1.write(index - A::LEN, writer, cursor)
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn merge<'b>(&mut self, key: Option<&[u8]>, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let cursor = self.0.merge(key, writer, cursor)?;
        self.1.merge(key, writer, cursor)
    }
}

/// A field that has no attribute but its key.
pub(super) struct PlainEntry<'a, T: ?Sized> {
    pub(super) key: &'static [u8],
    pub(super) name: &'static str,
    pub(super) value: &'a T,
}
