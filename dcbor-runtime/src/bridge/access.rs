//! What serde's visitors read arrays and maps through.

use super::fault::Fault;
use super::input::{Charged, Input, Opened};
use super::tag_first::{Detour, EntryOrder};
use crate::rules::head;
use crate::rules::profile::Profile;
use core::marker::PhantomData;
use serde::de::{self, Deserialize, DeserializeSeed, Visitor};

/// The fields or variants that a type declares.
pub(super) type Names = &'static [&'static str];

/// The way back to the deserializer, which is built on this file.
pub(super) trait ReadMember {
    type Profile: Profile;

    fn read<'de, S: DeserializeSeed<'de>>(input: &mut Input<'_, 'de>, seed: S) -> Result<S::Value, Fault>;
}

/// Shows `visitor` an array, all of which it must read.
#[inline]
pub(super) fn array<'de, R: ReadMember, V: Visitor<'de>>(
    input: &mut Input<'_, 'de>,
    charged: Charged,
    visitor: V,
) -> Result<V::Value, Fault> {
    let opened = input.open::<R::Profile>(head::ARRAY)?;
    let mut items = ArrayReader::<R> { input, opened, charged, members: PhantomData };
    let result = visitor.visit_seq(&mut items);
    items.input.close(&items.opened, result)
}

/// Shows `visitor` a map, all of which it must read.
#[inline]
pub(super) fn map<'de, R: ReadMember, V: Visitor<'de>>(
    input: &mut Input<'_, 'de>,
    names: Names,
    charged: Charged,
    visitor: V,
) -> Result<V::Value, Fault> {
    let (opened, charged) = (input.open::<R::Profile>(head::MAP)?, [charged; 2]);
    let mut entries = MapReader::<R> {
        input,
        opened,
        charged,
        names,
        entry: &[],
        at_value: false,
        detour: None,
        members: PhantomData,
    };
    let result = visitor.visit_map(&mut entries);
    entries.input.close(&entries.opened, result)
}

struct ArrayReader<'i, 'c, 'de, R> {
    input: &'i mut Input<'c, 'de>,
    opened: Opened<'de>,
    charged: Charged,
    members: PhantomData<R>,
}

impl<'de, R: ReadMember> de::SeqAccess<'de> for ArrayReader<'_, '_, 'de, R> {
    type Error = Fault;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        let index = self.opened.count;
        if index == self.opened.len {
            return Ok(None);
        }
        self.opened.count += 1;
        self.charged.member::<S::Value>(self.input, &self.opened)?;
        R::read(self.input, seed).map(Some).map_err(|fault| fault.in_element(index))
    }

    fn size_hint(&self) -> Option<usize> {
        self.opened.size_hint(self.input)
    }
}

struct MapReader<'i, 'c, 'de, R> {
    input: &'i mut Input<'c, 'de>,
    opened: Opened<'de>,
    /// What has been charged for the keys, and what for the values.
    charged: [Charged; 2],
    names: Names,
    /// The input from the latest key on.
    entry: &'de [u8],
    at_value: bool,
    detour: Option<Detour<'de>>,
    members: PhantomData<R>,
}

impl<R> MapReader<'_, '_, '_, R> {
    /// Makes the entry of the key `tag` the next one, from the start of the map.
    fn go_to_tag(&mut self, tag: &str) -> Result<(), Fault> {
        if self.input.order.get() == EntryOrder::AsInInput {
            return Ok(());
        }
        let reader = &mut self.input.reader;
        let found =
            Detour::to(tag, reader.rest, self.opened.len).map_err(|(kind, at)| reader.context.fail(at, kind));
        self.detour = self.input.check(found)?;
        if let Some(detour) = self.detour {
            self.input.order.set(EntryOrder::TagMoved);
            self.input.reader.rest = detour.tag;
        }
        Ok(())
    }
}

// On the reference, since serde's own impl for references would make a call of each key and value.
impl<'de, R: ReadMember> de::MapAccess<'de> for &mut MapReader<'_, '_, 'de, R> {
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Fault> {
        self.next_key_seed(PhantomData)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, Fault> {
        self.next_value_seed(PhantomData)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        if self.opened.count == self.opened.len {
            return Ok(None);
        }
        if core::mem::replace(&mut self.at_value, true) {
            return Err(self.input.misused());
        }
        self.charged[0].member::<S::Value>(self.input, &self.opened)?;
        // An enum with `tag` and `content` asks for a struct of two fields. The seed for its keys
        // holds the two names, where the seed of a derived struct is empty.
        if size_of::<S>() > 0
            && let [tag, _content] = self.names
            && self.opened.count == 0
        {
            self.go_to_tag(tag)?;
        }
        let start = self.input.reader.rest;
        let allowed = self.input.reader.allow_key::<R::Profile>(start);
        self.input.check(allowed)?;
        // The order of keys needs no check here. A lenient call reads what it has sorted, and a strict one
        // compares the item with what the value encodes to.
        self.entry = start;
        R::read(self.input, seed).map(Some)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        if !core::mem::take(&mut self.at_value) {
            return Err(self.input.misused());
        }
        self.opened.count += 1;
        self.charged[1].member::<S::Value>(self.input, &self.opened)?;
        let start = self.input.reader.rest;
        let value = R::read(self.input, seed)
            .map_err(|fault| fault.in_entry(head::consumed(self.entry, start), self.names));
        if let Some(detour) = self.detour {
            self.input.reader.rest = detour.after(self.input.reader.rest);
        }
        value
    }

    fn size_hint(&self) -> Option<usize> {
        self.opened.size_hint(self.input)
    }
}
