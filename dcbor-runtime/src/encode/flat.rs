//! Writing a map with `flatten` fields, and the kinds of entry that it is made of.

use super::entries::{Entries, PlainEntry};
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::plan::{Plan, for_each_rank};

impl<'b> Writer<'b> {
    /// Writes the entries in the order of the plan. That comes from a closure, whose type makes it
    /// a constant here.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn flat<P: Profile, E: Entries<P>>(
        &mut self,
        cursor: Cursor<'b>,
        plan: impl Fn() -> &'static Plan,
        mut entries: E,
    ) -> Written<'b> {
        let len = entries.count(self, &cursor)?;
        let mut cursor = self.map(cursor, len)?;
        for_each_rank!(rank < E::LEN => {
            let index = plan()[rank] as usize;
            cursor = entries.merge(Some(entries.key(index)), self, cursor)?;
            cursor = entries.write(index, self, cursor)?;
        });
        Ok(entries.merge(None, self, cursor)?.close())
    }
}

impl<P: Profile, T: Encode + ?Sized> Entries<P> for PlainEntry<'_, T> {
    const LEN: usize = 1;

    #[inline(always)]
    fn count<'b>(&mut self, _: &mut Writer<'b>, _: &Cursor<'b>) -> Result<usize, Fail> {
        Ok(usize::from(!self.value.__is_absent()))
    }

    #[inline(always)]
    fn key(&self, _: usize) -> &'static [u8] {
        self.key
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write<'b>(&self, _: usize, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.entry::<P, T>(cursor, self.key, self.name, self.value)
    }
}

/// An entry whose value generated code writes, unless `is_left_out` says otherwise.
#[inline(always)]
pub fn coded_entry<P>(
    key: &'static [u8],
    is_left_out: impl for<'b> Fn(&mut Writer<'b>, &Cursor<'b>) -> Result<bool, Fail>,
    write: impl for<'b> Fn(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> impl Entries<P> {
    CodedEntry { key, is_left_out, write, left_out: false }
}

struct CodedEntry<L, W> {
    key: &'static [u8],
    is_left_out: L,
    write: W,
    left_out: bool,
}

impl<P, L, W> Entries<P> for CodedEntry<L, W>
where
    L: for<'b> Fn(&mut Writer<'b>, &Cursor<'b>) -> Result<bool, Fail>,
    W: for<'b> Fn(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
{
    const LEN: usize = 1;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
        self.left_out = (self.is_left_out)(writer, cursor)?;
        Ok(usize::from(!self.left_out))
    }

    #[inline(always)]
    fn key(&self, _: usize) -> &'static [u8] {
        self.key
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write<'b>(&self, _: usize, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if self.left_out {
            return Ok(cursor);
        }
        let cursor = writer.put(cursor, self.key)?;
        (self.write)(writer, cursor)
    }
}

/// No entry, but the `validate` of a struct that is flattened.
#[inline(always)]
pub fn check_entries<P>(
    check: impl for<'b> Fn(&mut Writer<'b>, &Cursor<'b>) -> Result<(), Fail>,
) -> impl Entries<P> {
    Check(check)
}

struct Check<F>(F);

impl<P, F: for<'b> Fn(&mut Writer<'b>, &Cursor<'b>) -> Result<(), Fail>> Entries<P> for Check<F> {
    #[inline]
    fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
        (self.0)(writer, cursor).map(|()| 0)
    }
}

/// The entries of a `flatten` field, whose name goes into the path of an error.
pub struct NamedEntries<E>(pub &'static str, pub E);

impl<P, E: Entries<P>> Entries<P> for NamedEntries<E> {
    const LEN: usize = E::LEN;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
        let name = self.0;
        self.1.count(writer, cursor).map_err(|Fail| writer.error.in_field(name))
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn key(&self, index: usize) -> &'static [u8] {
        self.1.key(index)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write<'b>(&self, index: usize, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self.1.write(index, writer, cursor) {
            Ok(cursor) => Ok(cursor),
            Err(Fail) => Err(writer.error.in_field(self.0)),
        }
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn merge<'b>(&mut self, key: Option<&[u8]>, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        self.1.merge(key, writer, cursor)
    }
}
