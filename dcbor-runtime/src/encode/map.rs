//! How a struct's one codec writes a map, alone or flattened into another.
//!
//! Generated code counts the struct's entries, and hands a [`WriteMap`] one closure that writes any range
//! of its fields. For a struct alone, that opens the map and calls the closure once. `flatten` and `rest`
//! wrap it, to add their entries on the way there.

use super::window::{Cursor, Writer, Written};
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::shape::plan::{InOrder, Plan, Planned, for_each_rank};
use crate::shape::range::FieldRange;
use crate::shape::record::Record;
use crate::tuning::COMPACT;

/// The fields of one or more structs, by their indices in the map's record.
pub trait WriteFields<'b> {
    /// How many structs are called directly.
    const STRUCTS: usize;
    /// How many fields those have.
    const KNOWN: usize;

    /// How many fields there are in all.
    #[inline(always)]
    fn count(&self) -> usize {
        Self::KNOWN
    }

    /// Writes those in the range, unless they are left out.
    fn write(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>, range: &FieldRange) -> Written<'b>;
}

/// The `N` fields that generated code writes.
struct Own<const N: usize, F>(F);

impl<'b, const N: usize, F> WriteFields<'b> for Own<N, F>
where
    F: Fn(&mut Writer<'b>, Cursor<'b>, &FieldRange) -> Written<'b>,
{
    const STRUCTS: usize = 1;
    const KNOWN: usize = N;

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>, range: &FieldRange) -> Written<'b> {
        (self.0)(writer, cursor, range)
    }
}

/// The map that a struct's fields go into.
pub trait WriteMap<'b, P: Profile>: Sized {
    /// How many structs that are called directly have given it their fields.
    const STRUCTS: usize = 0;

    /// All the keys that it declares.
    fn record(&self) -> &'static Record;

    /// Writes the whole map, with these `fields`, of which `len` are not left out.
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b>;
}

impl<'b> Writer<'b> {
    /// Writes `map` with a struct's `N` fields, of which `len` are not left out.
    #[inline(always)]
    pub fn fields<P: Profile, const N: usize>(
        &mut self,
        cursor: Cursor<'b>,
        map: impl WriteMap<'b, P>,
        len: usize,
        fields: impl Fn(&mut Self, Cursor<'b>, &FieldRange) -> Written<'b>,
    ) -> Written<'b> {
        map.finish(self, cursor, len, Own::<N, _>(fields))
    }

    /// Opens a map of `len` entries. A head of one byte is left in `head` if `a_field_follows`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn open_map(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        a_field_follows: bool,
        head: &mut Option<u8>,
    ) -> Written<'b> {
        if COMPACT || !a_field_follows || len >= 24 {
            return self.map(cursor, len);
        }
        *head = Some(head::MAP | len as u8);
        self.enter(cursor)
    }
}

impl<'b, P: Profile> WriteMap<'b, P> for InOrder {
    fn record(&self) -> &'static Record {
        self.0
    }

    #[inline(always)]
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        let mut range = FieldRange::ALL;
        let cursor = writer.open_map(cursor, len, fields.count() > 0, &mut range.head)?;
        Ok(fields.write(writer, cursor, &range)?.close())
    }
}

impl<'b, P: Profile, S: Fn() -> (&'static Record, &'static Plan)> WriteMap<'b, P> for Planned<S> {
    fn record(&self) -> &'static Record {
        self.0().0
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        let (plan, mut head) = (self.0().1, None);
        let mut cursor = writer.open_map(cursor, len, fields.count() > 0, &mut head)?;
        for_each_rank!(rank < fields.count(), F::KNOWN => {
            let mut range = FieldRange::only(plan[rank] as usize);
            range.head = head.take();
            cursor = fields.write(writer, cursor, &range)?;
        });
        Ok(cursor.close())
    }
}
