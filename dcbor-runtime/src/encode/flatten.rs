//! Writing a `flatten` field, whose struct adds its fields to the outer one's map.

use super::map::{DueHead, WriteFields, WriteMap};
use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::shape::part::FieldRange;
use crate::shape::plan::MOST_DIRECT;
use crate::shape::record::Record;
use core::cell::Cell;
use core::marker::PhantomData;

/// A map that gets the outer structs' fields, and then the fields of `value`.
pub struct WriteFlattened<'a, T: ?Sized, M> {
    /// The field's name, for the path of an error. A newtype variant's field has no name.
    pub name: Option<&'static str>,
    /// The inner struct.
    pub value: &'a T,
    /// The map without the inner struct.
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

/// The map as the inner struct sees it, which already has the outer struct's fields. The fields are borrowed,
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

/// The fields of the outer structs, followed by the fields of the inner struct.
struct Joined<'a, O, I> {
    outer: &'a O,
    name: Option<&'static str>,
    inner: I,
}

impl<'b, O: WriteFields<'b>, I: WriteFields<'b>> WriteFields<'b> for Joined<'_, O, I> {
    const STRUCTS: usize = O::STRUCTS + I::STRUCTS;
    const LEN: usize = O::LEN + I::LEN;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn write(
        &self,
        writer: &mut Writer<'b>,
        mut cursor: Cursor<'b>,
        mut range: FieldRange,
        mut head: DueHead,
    ) -> Written<'b> {
        if range.start < O::LEN {
            cursor = self.outer.write(writer, cursor, range, head)?;
            (range.start, head) = (O::LEN, None);
        }
        if range.end <= O::LEN {
            return Ok(cursor);
        }
        let range = FieldRange { start: range.start - O::LEN, end: range.end - O::LEN };
        match self.inner.write(writer, cursor, range, head) {
            Ok(cursor) => Ok(cursor),
            Err(Fail) => Err(writer.error.in_flattened(self.name)),
        }
    }
}

/// Calls `__write_fields` through `dyn`. The struct does not see the map's type, and the map does not see the
/// type of the struct's fields.
fn through_dyn<'b, P: Profile, T: Encode + ?Sized, M: WriteMap<'b, P>>(
    value: &T,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    map: M,
) -> Written<'b> {
    let finish: &Finish<'_, 'b> =
        &|writer, cursor, len, write| map.finish(writer, cursor, len, DynFields::<T>(write, PhantomData));
    value.__write_fields::<P, _>(writer, cursor, DynMap(map.record(), finish))
}

type Write<'a, 'b> = dyn Fn(&mut Writer<'b>, Cursor<'b>, FieldRange, DueHead) -> Written<'b> + 'a;

type Finish<'a, 'b> = dyn Fn(&mut Writer<'b>, Cursor<'b>, usize, &Write<'_, 'b>) -> Written<'b> + 'a;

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
        self.1(writer, cursor, len, &|w, c, range, head| fields.write(w, c, range, head))
    }
}

/// The fields of a `T`.
struct DynFields<'a, 'b, T: ?Sized>(&'a Write<'a, 'b>, PhantomData<T>);

impl<'b, T: Encode + ?Sized> WriteFields<'b> for DynFields<'_, 'b, T> {
    const STRUCTS: usize = 0;
    const LEN: usize = T::__RECORD.key_count();

    fn write(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        range: FieldRange,
        head: DueHead,
    ) -> Written<'b> {
        self.0(writer, cursor, range, head)
    }
}
