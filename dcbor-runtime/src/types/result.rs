//! `Result`, coded as a derived enum: `{"Ok": value}` or `{"Err": error}`.

use super::prelude::*;
use crate::encode::max_len::MaxLen;
use crate::shape::len::longest;
use crate::shape::variants::{Layout, Variants};

// The head of the map, with its key.
const OK: &[u8] = b"\xa1\x62Ok";
const ERR: &[u8] = b"\xa1\x63Err";

const VARIANTS: Variants = Variants { layout: Layout::Keyed, keys: b"\x62Ok\x63Err" };

impl<T: Encode, E: Encode> Encode for Result<T, E> {
    via_write!();
    const __HEADS: Heads = Heads::MAP;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self {
            Ok(value) => write::<P, T>(writer, cursor, OK, "Ok", value),
            Err(error) => write::<P, E>(writer, cursor, ERR, "Err", error),
        }
    }
}

fn write<'b, P: Profile, T: Encode>(
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
    opening: &[u8],
    name: &str,
    payload: &T,
) -> Written<'b> {
    let cursor = writer.enter(cursor)?;
    let cursor = writer.put(cursor, opening)?;
    writer.named(cursor, name, |writer, cursor| payload.__write::<P>(writer, cursor)).map(Cursor::close)
}

impl<'de, T: Decode<'de>, E: Decode<'de>> Decode<'de> for Result<T, E> {
    via_read!('de);
    const __HEADS: Heads = Heads::MAP;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        if reader.eat(OK) {
            read::<P, T>(reader, start, "Ok").map(Ok)
        } else if reader.eat(ERR) {
            read::<P, E>(reader, start, "Err").map(Err)
        } else {
            Err(reader.unknown_variant::<P>(&VARIANTS))
        }
    }
}

/// Reads the payload of the variant at `start`.
fn read<'de, P: Profile, T: Decode<'de>>(
    reader: &mut Reader<'_, 'de>,
    start: &[u8],
    name: &str,
) -> Result<T, Fail> {
    reader.enter(start)?;
    let payload = reader.named(name, T::__read::<P>)?;
    reader.close();
    Ok(payload)
}

impl<T: MaxLen, E: MaxLen> MaxLen for Result<T, E> {
    const MAX_LEN: usize = longest(&[OK.len() + T::MAX_LEN, ERR.len() + E::MAX_LEN]);
}
