//! What serde's impls write sequences, maps and structs through.

use super::container::{Container, Outcome, Output, Scratch};
use super::fault::Fault;
use crate::encode::sorter::KeyOrder;
use crate::encode::window::{self, Cursor};
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::rules::sort::Entry;
use core::marker::PhantomData;
use serde::ser::{self, Serialize};

/// The way back to the serializer, which is built on this file.
pub(super) trait WriteMember {
    type Profile: Profile;

    fn write<'b, T: Serialize + ?Sized>(output: Output<'_, 'b>, cursor: Cursor<'b>, value: &T)
    -> Outcome<'b>;
}

/// The encoding of a key or a tag's number. It is empty if that fails or does not fit.
#[cold]
pub(super) fn encode_apart<'a, W: WriteMember, T: Serialize + ?Sized>(
    value: &T,
    buffer: &'a mut [u8],
) -> &'a [u8] {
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
    keys: KeyOrder,
    at_value: bool,
    members: PhantomData<W>,
}

impl<'w, 'b, W> Map<'w, 'b, W> {
    pub(super) fn open(
        output: Output<'w, 'b>,
        cursor: Cursor<'b>,
        len: Option<usize>,
    ) -> Result<Self, Fault> {
        let entries = Container::open(output, cursor, head::MAP, len)?;
        Ok(Self { entries, keys: KeyOrder::NO_KEYS, at_value: false, members: PhantomData })
    }

    /// Takes the cursor for a key or a value, which must come in turns.
    fn take(&mut self, for_value: bool) -> Outcome<'b> {
        let cursor = self.entries.take()?;
        let in_turn = core::mem::replace(&mut self.at_value, !for_value) == for_value;
        if in_turn { Ok(cursor) } else { Err(self.entries.broken()) }
    }
}

impl<'b, W: WriteMember> ser::SerializeMap for Map<'_, 'b, W> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), Fault> {
        let cursor = self.take(false)?;
        let Container { output, content, .. } = &mut self.entries;
        let start = output.writer.position(&cursor);
        let cursor = W::write(output.reborrow(), cursor, key)?;
        let allowed = output.writer.allow_key::<W::Profile>(&cursor, start);
        let cursor = output.outcome(allowed.map(|()| cursor))?;
        self.keys.add(output.writer, &cursor, *content, start);
        self.entries.cursor = Some(cursor);
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<(), Fault> {
        let cursor = self.take(true)?;
        self.entries.cursor = Some(W::write(self.entries.output.reborrow(), cursor, value)?);
        self.entries.count += 1;
        Ok(())
    }

    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Fault> {
        self.serialize_key(key)?;
        self.serialize_value(value).map_err(|fault| in_entry::<W, K>(fault, key))
    }

    fn end(mut self) -> Outcome<'b> {
        if self.at_value {
            return Err(self.entries.broken());
        }
        let cursor = self.entries.take_last()?;
        self.entries.close(cursor, self.keys.in_order)
    }
}

/// The window is out of reach after an error, so the key is encoded again for the path.
#[cold]
fn in_entry<W: WriteMember, K: Serialize + ?Sized>(fault: Fault, key: &K) -> Fault {
    fault.in_entry(encode_apart::<W, K>(key, &mut [0; 256]), &[])
}

pub(super) struct Struct<'w, 'b, W> {
    entries: Container<'w, 'b>,
    /// The rank of the latest name, as long as the ranks rise.
    rising: Option<u64>,
    members: PhantomData<W>,
}

impl<'w, 'b, W> Struct<'w, 'b, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(output: Output<'w, 'b>, cursor: Cursor<'b>, len: usize) -> Result<Self, Fault> {
        let entries = Container::open(output, cursor, head::MAP, Some(len))?;
        Ok(Self { entries, rising: Some(0), members: PhantomData })
    }
}

impl<'b, W: WriteMember> ser::SerializeStruct for Struct<'_, 'b, W> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    // Inlined, the name is a constant and is written as one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Fault> {
        let cursor = self.entries.take()?;
        let Container { output, content, count, notes, .. } = &mut self.entries;
        let start = output.writer.position(&cursor) - *content;
        let written = output.writer.text::<W::Profile>(cursor, name);
        let cursor = output.outcome(written)?;
        let cursor = W::write(output.reborrow(), cursor, value).map_err(|fault| fault.in_field(name))?;
        let rank = rank_of(name);
        if let Some(rank) = rank {
            let end = output.writer.position(&cursor) - *content;
            output.scratch.notes.note(*notes, *count, Entry { rank, start, end });
        }
        self.rising = rank.filter(|&rank| self.rising.is_some_and(|latest| latest < rank));
        *count += 1;
        self.entries.cursor = Some(cursor);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(mut self) -> Outcome<'b> {
        let cursor = self.entries.take_last()?;
        self.entries.close(cursor, self.rising.is_some())
    }
}

/// The sorter's rank for a field: the length of its name, and the first seven bytes. A name that
/// NFC might change has none, and neither has a very long one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn rank_of(name: &str) -> Option<u64> {
    let (mut word, shown) = ([0; 8], name.len().min(7));
    word[0] = name.len().try_into().ok()?;
    word[1..=shown].copy_from_slice(&name.as_bytes()[..shown]);
    // Unlike `is_ascii`, this is worked out at compile time for a constant name.
    name.bytes().fold(0, |all, byte| all | byte).is_ascii().then_some(u64::from_be_bytes(word))
}

/// A payload inside the map of its variant.
pub(super) struct Variant<C> {
    pub(super) name: &'static str,
    pub(super) payload: C,
}

impl<'b, W: WriteMember> ser::SerializeTupleVariant for Variant<Array<'_, 'b, W>> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
        ser::SerializeSeq::serialize_element(&mut self.payload, value)
            .map_err(|fault| fault.in_field(self.name))
    }

    fn end(self) -> Outcome<'b> {
        ser::SerializeSeq::end(self.payload).map(Cursor::close)
    }
}

impl<'b, W: WriteMember> ser::SerializeStructVariant for Variant<Struct<'_, 'b, W>> {
    type Ok = Cursor<'b>;
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<(), Fault> {
        ser::SerializeStruct::serialize_field(&mut self.payload, name, value)
            .map_err(|fault| fault.in_field(self.name))
    }

    fn end(self) -> Outcome<'b> {
        ser::SerializeStruct::end(self.payload).map(Cursor::close)
    }
}
