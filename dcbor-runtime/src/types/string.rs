//! Text and characters.

use super::prelude::*;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

impl Encode for str {
    via_write!();
    const __HEADS: Heads = Heads::TEXT;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.text::<P>(cursor, self)
    }

    const __KIND: Kind = Kind::Text;

    #[inline(always)]
    fn __as_key(&self) -> SortKey<'_> {
        SortKey { text: self, ..SortKey::NONE }
    }

    const __ROOM: usize = Room::STRING;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
        writer.text_in::<P>(room, self)
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        // NFC can make different texts equal, but not ASCII ones, and it empties none.
        let settled = self.is_empty() || other.is_empty() || (self.is_ascii() && other.is_ascii());
        settled.then(|| self == other)
    }
}

impl<'de: 'a, 'a> Decode<'de> for &'a str {
    via_read!('de);
    const __HEADS: Heads = Heads::TEXT;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.text::<P>()
    }
}

#[cfg(feature = "alloc")]
impl<'de> Decode<'de> for String {
    via_read!('de);
    const __HEADS: Heads = Heads::TEXT;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let text = reader.text::<P>()?;
        reader.charge(start, text.len())?;
        Ok(text.into())
    }
}

#[cfg(feature = "alloc")]
impl<'de: 'a, 'a> Decode<'de> for Cow<'a, str> {
    via_read!('de);
    const __HEADS: Heads = Heads::TEXT;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.text::<P>().map(Cow::Borrowed)
    }
}

impl Encode for char {
    via_write!();
    const __HEADS: Heads = Heads::TEXT;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let mut buffer = [0; 4];
        let text = self.encode_utf8(&mut buffer);
        // A character that NFC changes would be read back as another character, or as several.
        if P::DCBOR {
            crate::rules::text::nfc::check(text, usize::MAX).map_err(|kind| writer.fail(&cursor, kind))?;
        }
        writer.text::<P>(cursor, text)
    }
}

impl<'de> Decode<'de> for char {
    via_read!('de);
    const __HEADS: Heads = Heads::TEXT;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let text = reader.text::<P>()?;
        let mut chars = text.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) => Ok(only),
            _ => Err(reader.wrong_length(start, format_args!("one character"), text.chars().count() as u64)),
        }
    }
}
