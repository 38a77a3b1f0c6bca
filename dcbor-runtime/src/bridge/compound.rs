//! What serde's impls write sequences, maps and structs through.

use super::container::{Container, Outcome, Output};
use super::fault::Fault;
use super::fields::{Fields, Scratch};
use crate::encode::window::{self, Cursor};
use crate::rules::profile::Profile;
use crate::rules::{head, order};
use core::marker::PhantomData;
use core::ops::Range;
use serde::ser::{self, Serialize};

/// The way back to the serializer, which is built on this file.
pub(super) trait WriteMember {
    type Profile: Profile;

    fn write<'b, T: Serialize + ?Sized>(output: Output<'_, 'b>, cursor: Cursor<'b>, value: &T)
    -> Outcome<'b>;
}

/// The encoding of a key or a tag's number. It is empty if that fails or does not fit.
#[cold]
pub(super) fn aside<'a, W: WriteMember, T: Serialize + ?Sized>(value: &T, buffer: &'a mut [u8]) -> &'a [u8] {
    const DEPTH: usize = 8;
    let len = window::fill(buffer, DEPTH, |writer, cursor| {
        let written = W::write(Output { writer, scratch: &mut Scratch::new(0) }, cursor, value);
        written.map_err(|fault| fault.into_slot(&mut writer.error))
    });
    &buffer[..len.unwrap_or(0)]
}

pub(super) struct Array<'w, 'b, W>(Container<'w, 'b>, PhantomData<W>);

impl<'w, 'b, W> Array<'w, 'b, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(
        output: Output<'w, 'b>,
        cursor: Cursor<'b>,
        len: Option<usize>,
    ) -> Result<Self, Fault> {
        Ok(Self(Container::open(output, cursor, head::ARRAY, len)?, PhantomData))
    }
}

macro_rules! arrays {
    ($($trait:ident::$method:ident),+) => {$(
        impl<'b, W: WriteMember> ser::$trait for Array<'_, 'b, W> {
            type Ok = Cursor<'b>;
            type Error = Fault;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
                let (index, items) = (self.0.count, &mut self.0);
                let cursor = items.take()?;
                let written = W::write(items.output.reborrow(), cursor, value);
                items.cursor = Some(written.map_err(|fault| fault.in_element(index))?);
                items.count += 1;
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn end(mut self) -> Outcome<'b> {
                let cursor = self.0.take_last()?;
                self.0.close(cursor, true)
            }
        }
    )+};
}

arrays!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field
);

pub(super) struct Map<'w, 'b, W> {
    entries: Container<'w, 'b>,
    /// The latest key, counted from the first.
    key: Range<usize>,
    in_order: bool,
    at_value: bool,
    members: PhantomData<W>,
}

impl<'w, 'b, W> Map<'w, 'b, W> {
    #[inline]
    pub(super) fn open(
        output: Output<'w, 'b>,
        cursor: Cursor<'b>,
        len: Option<usize>,
    ) -> Result<Self, Fault> {
        let entries = Container::open(output, cursor, head::MAP, len)?;
        Ok(Self { entries, key: 0..0, in_order: true, at_value: false, members: PhantomData })
    }

    /// Takes the cursor for a key or a value, which must come in turns.
    #[inline]
    fn take(&mut self, for_value: bool) -> Outcome<'b> {
        let cursor = self.entries.take()?;
        let in_turn = core::mem::replace(&mut self.at_value, !for_value) == for_value;
        if in_turn { Ok(cursor) } else { Err(self.entries.broken()) }
    }
}

impl<'b, W: WriteMember> ser::SerializeMap for Map<'_, 'b, W> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    #[inline]
    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), Fault> {
        let cursor = self.take(false)?;
        let Container { output, content, .. } = &mut self.entries;
        let start = output.writer.position(&cursor) - *content;
        let cursor = W::write(output.reborrow(), cursor, key)?;
        if self.in_order {
            let held = output.writer.written_since(&cursor, *content).unwrap_or_default();
            self.in_order = order::check(&held[self.key.clone()], &held[start..]).is_ok();
            self.key = start..held.len();
        }
        self.entries.cursor = Some(cursor);
        Ok(())
    }

    #[inline]
    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<(), Fault> {
        let cursor = self.take(true)?;
        self.entries.cursor = Some(W::write(self.entries.output.reborrow(), cursor, value)?);
        self.entries.count += 1;
        Ok(())
    }

    #[inline]
    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Fault> {
        self.serialize_key(key)?;
        self.serialize_value(value).map_err(|fault| in_entry::<W, K>(fault, key))
    }

    #[inline]
    fn end(mut self) -> Outcome<'b> {
        if self.at_value {
            return Err(self.entries.broken());
        }
        let cursor = self.entries.take_last()?;
        self.entries.close(cursor, self.in_order)
    }
}

/// The window is out of reach after an error, so the key is encoded again for the path.
#[cold]
#[inline(never)]
fn in_entry<W: WriteMember, K: Serialize + ?Sized>(fault: Fault, key: &K) -> Fault {
    fault.in_entry(aside::<W, K>(key, &mut [0; 256]), &[])
}

pub(super) struct Struct<'w, 'b, W> {
    entries: Container<'w, 'b>,
    fields: Fields,
    members: PhantomData<W>,
}

impl<'w, 'b, W> Struct<'w, 'b, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(output: Output<'w, 'b>, cursor: Cursor<'b>, len: usize) -> Result<Self, Fault> {
        let fields = Fields::open(output.scratch, len);
        let entries = Container::open(output, cursor, head::MAP, Some(len))?;
        Ok(Self { entries, fields, members: PhantomData })
    }
}

impl<'b, W: WriteMember> ser::SerializeStruct for Struct<'_, 'b, W> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    // Inlined, the name is a constant and is written as one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Fault> {
        let cursor = self.entries.take()?;
        let Container { output, content, count, .. } = &mut self.entries;
        self.fields.mark(output.scratch, *count, name, output.writer.position(&cursor) - *content);
        *count += 1;
        let written = output.writer.text::<W::Profile>(cursor, name);
        let cursor = output.outcome(written)?;
        let written = W::write(output.reborrow(), cursor, value);
        self.entries.cursor = Some(written.map_err(|fault| fault.in_field(name))?);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(mut self) -> Outcome<'b> {
        let cursor = self.entries.take_last()?;
        let Container { output: Output { writer, scratch }, content, count, .. } = &mut self.entries;
        let sorted = writer
            .written_since(&cursor, *content)
            .is_some_and(|held| self.fields.close(scratch, held, *count));
        self.entries.close(cursor, sorted)
    }
}

/// A payload inside the map of its variant.
pub(super) struct Variant<C> {
    pub(super) name: &'static str,
    pub(super) payload: C,
}

impl<'b, W: WriteMember> ser::SerializeStructVariant for Variant<Struct<'_, 'b, W>> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Fault> {
        ser::SerializeStruct::serialize_field(&mut self.payload, name, value)
            .map_err(|fault| fault.in_field(self.name))
    }

    #[inline]
    fn end(self) -> Outcome<'b> {
        ser::SerializeStruct::end(self.payload).map(Cursor::close)
    }
}
