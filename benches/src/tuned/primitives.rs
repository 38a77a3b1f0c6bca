//! A log record's codec, written by hand on the primitives that generated code calls.
//!
//! It does the least that keeps the rules: the map's head is fused with the first key, and errors name no
//! field. Whatever the derive loses against it is the derive's own overhead.

use std::fmt;

use dcbor_runtime::__private::{Cursor, Fail, FieldRange, Reader, Writer, Written};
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
    ($($prefix:literal $field:ident,)*) => {
        impl<S: Encode> Encode for OnPrimitives<S> {
            fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
                encoder.encode(self)
            }

            #[inline]
            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                let cursor = writer.enter(cursor)?;
                $(let cursor = writer.entry::<P, _>(cursor, &FieldRange::ALL, 0, $prefix, "", &self.0.$field)?;)*
                Ok(cursor.close())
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
    b"\xa9\x64host" host,
    b"\x64path" path,
    b"\x65bytes" bytes,
    b"\x65level" level,
    b"\x66cached" cached,
    b"\x66status" status,
    b"\x67message" message,
    b"\x69timestamp" timestamp,
    b"\x6alatency_us" latency_us,
}

#[inline(always)]
fn field<'de, P: Profile, T: Decode<'de>>(reader: &mut Reader<'_, 'de>, prefix: &[u8]) -> Result<T, Fail> {
    if !reader.eat(prefix) {
        return reader.approve(reader.rest, Err("not the keys of a log record"));
    }
    reader.read::<P, T>()
}
