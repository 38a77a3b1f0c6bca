//! How a struct's one codec writes a map, alone or flattened into another.
//!
//! Generated code counts the struct's entries, and hands a [`WriteMap`] one closure that writes any range
//! of its fields. For a struct alone, that opens the map and calls the closure once. `flatten` and `rest`
//! wrap it, to add their entries on the way there.

use super::window::{Cursor, Writer, Written};
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::shape::part::FieldRange;
use crate::shape::plan::InOrder;
use crate::shape::record::Record;
use crate::tuning::COMPACT;

/// The fields of one or more structs, by their indices in the map's record.
pub trait WriteFields<'b> {
    /// How many structs are called directly.
    const STRUCTS: usize;
    /// How many fields there are.
    const LEN: usize;

    /// Writes the fields in the range, unless they are left out. The map's `head` comes first, if it is still due.
    fn write(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
    ) -> Written<'b>;
}

/// A map's head of one byte that is yet to be written. It shares the first field's check for room.
pub type DueHead = Option<u8>;

/// The `N` fields that generated code writes.
struct Own<const N: usize, F>(F);

impl<'b, const N: usize, F> WriteFields<'b> for Own<N, F>
where
    F: Fn(&mut Writer<'b>, Cursor<'b>, FieldRange, DueHead) -> Written<'b>,
{
    const STRUCTS: usize = 1;
    const LEN: usize = N;

    #[inline(always)]
    fn write(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
    ) -> Written<'b> {
        (self.0)(writer, cursor, range, head)
    }
}

/// The map that a struct's fields go into.
pub trait WriteMap<'b, P: Profile>: Sized {
    /// How many directly called structs have given this map their fields.
    const STRUCTS: usize = 0;

    /// All the keys that the map declares.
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
        fields: impl Fn(&mut Self, Cursor<'b>, FieldRange, DueHead) -> Written<'b>,
    ) -> Written<'b> {
        map.finish(self, cursor, len, Own::<N, _>(fields))
    }

    /// Opens a map of `len` entries. A head of one byte is left in `head` if `a_field_follows`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn open_map(
        &mut self,
        cursor: Cursor<'b>,
        len: usize,
        a_field_follows: bool,
        head: &mut DueHead,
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
        let mut head = None;
        let cursor = writer.open_map(cursor, len, F::LEN > 0, &mut head)?;
        Ok(fields.write(writer, cursor, FieldRange::ALL, head)?.close())
    }
}
