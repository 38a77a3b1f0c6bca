//! Merges the entries of a `rest` field with the declared ones.

use super::rest::Rest;
use crate::decode::{flat::build, reader::Reader, slots::Slots, unknown::Keep};
use crate::encode::entries::Entries;
use crate::encode::traits::Encode;
use crate::encode::window::{self, Cursor, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use alloc::vec::Vec;

/// The unknown entries, encoded and sorted, and how far they have been written.
#[derive(Default)]
pub struct Merge {
    bytes: Vec<u8>,
    done: usize,
    /// The number of entries.
    pub len: usize,
}

impl Merge {
    /// Encodes `rest` for a map that is about to be opened at `cursor`.
    pub fn new<'b, P: Profile>(
        writer: &mut Writer<'b>,
        cursor: &Cursor<'b>,
        name: &str,
        rest: &Rest,
    ) -> Result<Self, Fail> {
        let mut bytes = Vec::new();
        if !rest.is_empty() {
            window::append(&mut bytes, cursor.depth(), |w, c| rest.__write::<P>(w, c)).map_err(|error| {
                writer.fail_ahead(cursor, error.at(0));
                writer.error.in_field(name)
            })?;
        }
        let done = head::split(&bytes).map_or(0, |(head, _)| head.len());
        Ok(Self { bytes, done, len: rest.len() })
    }

    /// Writes the entries that sort before a declared key.
    pub fn before<'b>(
        &mut self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        declared: &[u8],
    ) -> Written<'b> {
        let start = self.done;
        while let Ok((key, tail)) = head::split_item(&self.bytes[self.done..])
            && key <= declared
        {
            if key == declared {
                let quoted = Quoted(key);
                let message = format_args!("a `rest` field holds the declared key {quoted}");
                let error = Error::new(ErrorKind::DeclaredKey, self.done - start).saying(message);
                return Err(writer.fail_ahead(&cursor, error));
            }
            self.done += key.len() + head::split_item(tail).map_or(tail.len(), |(value, _)| value.len());
        }
        writer.put(cursor, &self.bytes[start..self.done])
    }

    /// Writes the entries that sort after every declared key.
    pub fn finish<'b>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.put(cursor, &self.bytes[self.done..])
    }
}

/// A `rest` field among the entries of a map with `flatten` fields.
pub fn rest_entries<P: Profile>(name: &'static str, rest: &Rest) -> impl Entries<P> {
    RestEntries { name, rest, merge: Merge::default() }
}

struct RestEntries<'a> {
    name: &'static str,
    rest: &'a Rest,
    merge: Merge,
}

impl<P: Profile> Entries<P> for RestEntries<'_> {
    fn count<'b>(&mut self, writer: &mut Writer<'b>, cursor: &Cursor<'b>) -> Result<usize, Fail> {
        self.merge = Merge::new::<P>(writer, cursor, self.name, self.rest)?;
        Ok(self.merge.len)
    }

    fn merge<'b>(&mut self, key: Option<&[u8]>, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match key {
            Some(key) => self.merge.before(writer, cursor, key),
            None => self.merge.finish(writer, cursor),
        }
    }
}

/// The same among its slots. `empty` makes the field, and `rest_mut` shows it as what it is.
pub fn rest_slot<'de, P: Profile, T>(
    empty: fn() -> T,
    rest_mut: fn(&mut T) -> &mut Rest,
) -> impl Slots<'de, P, Output = T> {
    build(RestSlot, move |rest| {
        let mut field = empty();
        *rest_mut(&mut field) = rest;
        field
    })
}

struct RestSlot;

impl<'de, P: Profile> Slots<'de, P> for RestSlot {
    type Output = Rest;
    type Places = Rest;
    const KEEPS: bool = true;

    fn keep(rest: &mut Rest, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        rest.keep::<P>(reader)
    }

    fn finish(&self, rest: &mut Rest, _: &mut Reader<'_, 'de>, _: &[u8]) -> Result<Rest, Fail> {
        Ok(core::mem::take(rest))
    }
}
