//! A `rest` field, whose entries mix with the declared ones of its map.

use super::Value;
use super::rest::Rest;
use crate::decode::unknown::Keep;
use crate::encode::map::{WriteFields, WriteMap};
use crate::encode::window;
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::rules::head;
use crate::rules::order::Unordered;
use crate::rules::sort::sort;
use crate::rules::wipe::Wiped;
use crate::shape::record::Record;
use crate::types::collection::entry_heap;
use crate::types::prelude::*;

/// Turns a `rest` field of another type than `Rest` into one clear error.
#[diagnostic::on_unimplemented(message = "a `rest` field cannot be a `{Self}`", label = "write `Rest` here")]
pub trait RestField {
    /// A `Rest` without entries.
    fn empty() -> Self;
    /// The field itself.
    fn rest(&self) -> &Rest;
    /// The field itself.
    fn rest_mut(&mut self) -> &mut Rest;
}

impl RestField for Rest {
    fn empty() -> Self {
        Self::default()
    }

    fn rest(&self) -> &Self {
        self
    }

    fn rest_mut(&mut self) -> &mut Self {
        self
    }
}

impl Keep for &mut Rest {
    const KEEPS: bool = true;

    fn keep<'de, P: Profile>(&mut self, start: &'de [u8], reader: &mut Reader<'_, 'de>) -> Result<(), Fail> {
        reader.rest = start;
        reader.charge(start, entry_heap(self))?;
        self.insert(reader.read::<P, Value>()?, reader.read::<P, Value>()?);
        Ok(())
    }
}

/// A map that also gets the entries of a `rest` field.
pub struct WriteRest<'a, M> {
    /// The field, for the path of an error.
    pub name: &'static str,
    /// The field's entries.
    pub rest: &'a Rest,
    /// The map without the field's entries.
    pub map: M,
}

impl<'b, P: Profile, M: WriteMap<'b, P>> WriteMap<'b, P> for WriteRest<'_, M> {
    const STRUCTS: usize = M::STRUCTS;

    fn record(&self) -> &'static Record {
        self.map.record()
    }

    /// Writes the field's entries after the declared entries, and then sorts the whole map.
    fn finish<F: WriteFields<'b>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        len: usize,
        fields: F,
    ) -> Written<'b> {
        let (record, mut unknown) = (self.record(), Wiped::default());
        if !self.rest.is_empty() {
            window::append(&mut unknown, cursor.depth(), |w, c| self.rest.__write::<P>(w, c)).map_err(
                |error| {
                    writer.fail_ahead(&cursor, error.at(0));
                    writer.error.in_field(self.name)
                },
            )?;
        }
        let hold = (!unknown.is_empty()).then(|| writer.hold(&cursor));
        let cursor = self.map.finish(writer, cursor, len + self.rest.len(), fields)?;
        let Some(hold) = hold else { return Ok(cursor) };
        let unknown = head::split(&unknown).map_or(&[][..], |(_, entries)| entries);
        let cursor = writer.put_any(cursor, unknown)?;
        match writer.release(&cursor, &hold).map_or(Ok(()), |map| merge(map, unknown, record)) {
            Ok(()) => Ok(cursor),
            Err(error) => Err(writer.error.set(error.after(hold.from))),
        }
    }
}

/// Sorts the entries of a whole `map`, unless one of the `unknown` among them has a declared key.
fn merge(map: &mut [u8], unknown: &[u8], record: &Record) -> Result<(), Error> {
    let (head, entries) = head::split(map).map_err(|kind| Error::new(kind, 0))?;
    if let Some(key) = head::items(unknown).step_by(2).find(|key| record.declares(key)) {
        let mut items = head::items(entries);
        let pairs = core::iter::from_fn(|| items.next().zip(items.next()));
        let before: usize = pairs.filter(|pair| pair.0 < key).map(|pair| pair.0.len() + pair.1.len()).sum();
        let quoted = Quoted(key);
        let message = format_args!("a `rest` field holds the declared key {quoted}");
        return Err(Error::new(ErrorKind::DeclaredKey, head.len() + before).saying(message));
    }
    sort(&mut map[head.len()..], head.argument as usize, Unordered::Map, None)
        .map_err(|key| Error::new(ErrorKind::DuplicateKey, head.len() + key.start))
}
