//! A log record's codec, written by hand on the primitives that generated code calls.
//!
//! It does the least that keeps the rules: the map's head is fused with the first key, and errors name no
//! field. Whatever the derive loses against it is the derive's own overhead.

use std::fmt;

use dcbor_runtime::__private::{Cursor, Fail, InOrder, Reader, Writer, Written};
use dcbor_runtime::{Decode, Decoder, Encode, Encoder, Error, Profile};

use super::types::Log;

/// Prints as the record that it holds.
#[derive(Clone)]
pub struct OnPrimitives<S>(Log<S>);

impl<S: fmt::Debug> fmt::Debug for OnPrimitives<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Implements both directions from each field and the bytes that stand before its value.
macro_rules! codec {
    ($($index:literal $prefix:literal $field:ident,)*) => {
        impl<S: Encode> Encode for OnPrimitives<S> {
            fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
                encoder.encode(self)
            }

            #[inline]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                let map = InOrder(<Log<S> as Encode>::__RECORD);
                writer.fields::<P, 9>(cursor, map, 9, #[inline(always)] |writer, cursor, range, head| {
                    // The writer has the map's head, so the first prefix is written without it.
                    $(let key = &$prefix[usize::from($index == 0)..];
                    let cursor = writer.entry::<P, _>(cursor, range, head, $index, key, "", &self.0.$field)?;)*
                    Ok(cursor)
                })
            }
        }

        impl<'de, S: Decode<'de>> Decode<'de> for OnPrimitives<S> {
            fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
                decoder.decode()
            }

            #[inline]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.enter(reader.rest)?;
                let log = Log { $($field: field::<P, _>(reader, $prefix)?,)* };
                reader.close();
                Ok(Self(log))
            }
        }
    };
}

codec! {
    0 b"\xa9\x64host" host,
    1 b"\x64path" path,
    2 b"\x65bytes" bytes,
    3 b"\x65level" level,
    4 b"\x66cached" cached,
    5 b"\x66status" status,
    6 b"\x67message" message,
    7 b"\x69timestamp" timestamp,
    8 b"\x6alatency_us" latency_us,
}

#[inline(always)]
fn field<'de, P: Profile, T: Decode<'de>>(reader: &mut Reader<'_, 'de>, prefix: &[u8]) -> Result<T, Fail> {
    if !reader.eat(prefix) {
        return reader.approve(reader.rest, Err("not the keys of a log record"));
    }
    reader.read::<P, T>()
}
