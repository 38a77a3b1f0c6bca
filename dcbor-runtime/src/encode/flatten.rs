//! Writing a `flatten` field, whose struct adds its fields to the outer one's map.

use super::map::{WriteFields, WriteMap};
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::plan::MOST_DIRECT;
use crate::shape::range::FieldRange;
use crate::shape::record::Record;
use core::cell::Cell;

/// A map that gets the fields of `value` after those that it is given.
pub struct WriteFlattened<'a, T: ?Sized, M> {
    /// The field, for the path of an error. That of a newtype variant has no name.
    pub name: Option<&'static str>,
    /// The inner struct.
    pub value: &'a T,
    /// The map without it.
    pub map: M,
}

impl<'b, P: Profile, T: Encode + ?Sized, M: WriteMap<'b, P>> WriteMap<'b, P> for WriteFlattened<'_, T, M> {
    const STRUCTS: usize = M::STRUCTS;

    fn record(&self) -> &'static Record {
        self.map.record()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        let (&Self { name, value, ref map }, reached) = (self, Cell::new(false));
        // Chosen in a constant, so that the compiler never looks at the other.
        let write =
            const { if F::STRUCTS + M::STRUCTS < MOST_DIRECT { T::__write_fields } else { through_dyn } };
        match write(value, writer, cursor, Outer { name, len, fields: &fields, map, reached: &reached }) {
            Err(Fail) if !reached.get() => Err(writer.error.in_flattened(name)),
            written => written,
        }
    }
}

/// The map as the inner struct sees it: with the outer one's fields in it already. It borrows them,
/// so that in a debug build each further struct adds the same amount of stack.
struct Outer<'a, F, M> {
    name: Option<&'static str>,
    len: usize,
    fields: &'a F,
    map: &'a M,
    /// The inner struct has passed its own checks, so an error is no longer its own.
    reached: &'a Cell<bool>,
}

impl<'b, P: Profile, O: WriteFields<'b>, M: WriteMap<'b, P>> WriteMap<'b, P> for Outer<'_, O, M> {
    const STRUCTS: usize = O::STRUCTS + M::STRUCTS;

    fn record(&self) -> &'static Record {
        self.map.record()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        inner: F,
    ) -> Written<'b> {
        self.reached.set(true);
        self.map.finish(writer, cursor, self.len + len, Joined { outer: self.fields, name: self.name, inner })
    }
}

/// The fields of both. A plan asks for one at a time.
struct Joined<'a, O, I> {
    outer: &'a O,
    name: Option<&'static str>,
    inner: I,
}

impl<'b, O: WriteFields<'b>, I: WriteFields<'b>> WriteFields<'b> for Joined<'_, O, I> {
    const STRUCTS: usize = O::STRUCTS + I::STRUCTS;
    const KNOWN: usize = O::KNOWN + I::KNOWN;

    #[inline(always)]
    fn count(&self) -> usize {
        self.outer.count() + self.inner.count()
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>, range: &FieldRange) -> Written<'b> {
        if range.start < self.outer.count() {
            return self.outer.write(writer, cursor, range);
        }
        match self.inner.write(writer, cursor, &range.counted_from(self.outer.count())) {
            Ok(cursor) => Ok(cursor),
            Err(Fail) => Err(writer.error.in_flattened(self.name)),
        }
    }
}

/// `__write_fields`, with the type of the map hidden from the struct, and that of its fields from the map.
fn through_dyn<'b, P: Profile, T: Encode + ?Sized, M: WriteMap<'b, P>>(
    value: &T,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    map: M,
) -> Written<'b> {
    let finish =
        &|writer: &mut _, cursor, len, fields: DynFields<'_, 'b>| map.finish(writer, cursor, len, fields);
    value.__write_fields::<P, _>(writer, cursor, DynMap(map.record(), finish))
}

type Finish<'a, 'b> = dyn Fn(&mut Writer<'b>, Cursor<'b>, usize, DynFields<'_, 'b>) -> Written<'b> + 'a;

struct DynMap<'a, 'b>(&'static Record, &'a Finish<'a, 'b>);

impl<'b, P: Profile> WriteMap<'b, P> for DynMap<'_, 'b> {
    fn record(&self) -> &'static Record {
        self.0
    }

    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        self.1(writer, cursor, len, DynFields(fields.count(), &|w, c, range| fields.write(w, c, range)))
    }
}

struct DynFields<'a, 'b>(usize, &'a dyn Fn(&mut Writer<'b>, Cursor<'b>, &FieldRange) -> Written<'b>);

impl<'b> WriteFields<'b> for DynFields<'_, 'b> {
    const STRUCTS: usize = 0;
    const KNOWN: usize = 0;

    fn count(&self) -> usize {
        self.0
    }

    fn write(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>, range: &FieldRange) -> Written<'b> {
        self.1(writer, cursor, range)
    }
}
