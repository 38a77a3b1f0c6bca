//! What serde's visitors read arrays and maps through.

use super::fault::Fault;
use super::input::{Charged, Input, Opened};
use crate::rules::head;
use crate::rules::profile::Profile;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Visitor};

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
    let mut items = Items::<R> { input, opened, charged, members: PhantomData };
    let result = visitor.visit_seq(&mut items);
    items.input.close(&items.opened, result)
}

/// The same for a map.
#[inline]
pub(super) fn map<'de, R: ReadMember, V: Visitor<'de>>(
    input: &mut Input<'_, 'de>,
    names: Names,
    charged: Charged,
    visitor: V,
) -> Result<V::Value, Fault> {
    let (opened, charged) = (input.open::<R::Profile>(head::MAP)?, [charged; 2]);
    let mut entries =
        Entries::<R> { input, opened, charged, names, key: &[], at_value: false, members: PhantomData };
    let result = visitor.visit_map(&mut entries);
    entries.input.close(&entries.opened, result)
}

struct Items<'i, 'c, 'de, R> {
    input: &'i mut Input<'c, 'de>,
    opened: Opened<'de>,
    charged: Charged,
    members: PhantomData<R>,
}

impl<'de, R: ReadMember> de::SeqAccess<'de> for Items<'_, '_, 'de, R> {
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

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.opened.size_hint(self.input)
    }
}

struct Entries<'i, 'c, 'de, R> {
    input: &'i mut Input<'c, 'de>,
    opened: Opened<'de>,
    /// For the keys, and for the values.
    charged: [Charged; 2],
    names: Names,
    key: &'de [u8],
    at_value: bool,
    members: PhantomData<R>,
}

impl<'de, R: ReadMember> de::MapAccess<'de> for Entries<'_, '_, 'de, R> {
    type Error = Fault;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        if self.opened.count == self.opened.len {
            return Ok(None);
        }
        if core::mem::replace(&mut self.at_value, true) {
            return Err(self.input.misused());
        }
        self.charged[0].member::<S::Value>(self.input, &self.opened)?;
        let start = self.input.reader.rest;
        let allowed = self.input.reader.allow_key::<R::Profile>(start);
        self.input.check(allowed)?;
        let key = R::read(self.input, seed)?;
        // The order needs no check here. A lenient call reads what it has sorted, and a strict one
        // compares the item with what the value encodes to.
        self.key = head::consumed(start, self.input.reader.rest);
        Ok(Some(key))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        if !core::mem::take(&mut self.at_value) {
            return Err(self.input.misused());
        }
        self.opened.count += 1;
        self.charged[1].member::<S::Value>(self.input, &self.opened)?;
        R::read(self.input, seed).map_err(|fault| fault.in_entry(self.key, self.names))
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.opened.size_hint(self.input)
    }
}
