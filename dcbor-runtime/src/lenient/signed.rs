//! Values that keep the bytes that they were read from.

use super::reading::{copy, origin, read_owned, received};
use crate::decode::context::Tries;
use crate::decode::traits::DecodeOwned;
use crate::encode::window;
use crate::error::Error;
use crate::rules::head;
use crate::rules::limits::Limits;
use crate::rules::profile::{Dcbor, RuleSets};
use crate::rules::wipe::Wiped;
use crate::types::prelude::*;
use crate::untyped::raw::{Hex, by_bytes};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

/// A byte string that holds one `T` from any encoder, and keeps the bytes as they came: COSE's
/// protected header, or the content of tag 24.
///
/// In strict calls too, the content is read as lenient CDEP, which changes no text. An empty string
/// is read as the empty map, as COSE has it. The same bytes are written back, and it compares and
/// hashes by them.
///
/// ```
/// use dcbor_runtime::{Verbatim, from_slice, to_vec};
/// use std::collections::BTreeMap;
///
/// let message = b"\x45\xa2\x04\x01\x01\x26"; // <<{4: 1, 1: -7}>>
/// let header: Verbatim<BTreeMap<u8, i8>> = from_slice(message)?;
/// assert_eq!((header[&1], header.bytes()), (-7, &message[1..]));
/// assert_eq!(to_vec(&header)?, message);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
///
/// A type that derives `Decode` and has a `Verbatim<T>` of its own parameter declares
/// `T: DecodeOwned`.
#[derive(Clone)]
pub struct Verbatim<T> {
    bytes: Wiped,
    value: T,
    /// A depth that the content is known to be read within.
    depth: usize,
    /// Reads the content within another depth. Kept here, it asks no bound of the `Encode` impl.
    reread: fn(&[u8], usize) -> Result<(), Error>,
}

/// A `T` in its place, with the bytes that it had in the input, in lenient calls too: the body of a
/// transaction whose hash is its name.
///
/// It is read as a `T` is, and compares and hashes by its bytes. Those are written back, or it is
/// an error if strict decoding in that profile would not read them as a `T`. So a hash never
/// changes unnoticed. `Received<Ignored>` is an item of any type that is kept and never looked into.
///
/// ```
/// use dcbor_runtime::{ErrorKind, Received, from_slice_lenient, to_vec};
///
/// let message = b"\x82\x9f\x19\x00\x01\xff\xf5"; // [[_ 1_1], true]
/// let (body, _): (Received<Vec<u16>>, bool) = from_slice_lenient(message)?;
/// assert_eq!((&body[..], body.bytes()), (&[1][..], &message[1..6]));
/// assert_eq!(to_vec(&body).unwrap_err().kind(), ErrorKind::IndefiniteLength);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
///
/// A type that derives `Encode` and has a `Received<T>` of its own parameter declares
/// `T: DecodeOwned`.
#[derive(Clone)]
pub struct Received<T> {
    bytes: Wiped,
    value: T,
    /// If it was read strictly, the profile's rules and the depth it had.
    strict: Option<(RuleSets, usize)>,
}

impl<T: DecodeOwned> Verbatim<T> {
    /// Reads the content of the byte string, as lenient CDEP within the default limits. No bytes
    /// are the empty map.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        /// Most content is known to be this shallow, which spares each write a second reading.
        const SHALLOW: usize = 32;
        let bytes = Wiped::new(bytes);
        let fresh = Tries::new(bytes.len().max(1));
        let read =
            |bytes, depth, tries: &mut _| Self::read(bytes, depth, &mut { Limits::DEFAULT.heap }, tries);
        let mut tries = fresh;
        match read(bytes.clone(), SHALLOW, &mut tries) {
            Err(error)
                if error.kind() == ErrorKind::DepthLimit || tries.limit == Some(ErrorKind::DepthLimit) =>
            {
                read(bytes, Limits::DEFAULT.depth, &mut { fresh })
            }
            result => result,
        }
    }

    fn read(bytes: Wiped, depth: usize, heap: &mut usize, tries: &mut Tries) -> Result<Self, Error> {
        let (bytes, value) = if bytes.is_empty() {
            let empty_map = read_owned::<T>(Wiped::new(alloc::vec![head::MAP]), depth, heap, tries, true);
            (bytes, empty_map.map_err(|error| error.at(0))?.1)
        } else {
            read_owned::<T>(bytes, depth, heap, tries, true)?
        };
        // The first reading has kept to the other budgets.
        let reread = |bytes: &[u8], depth| {
            let mut tries = Tries { budget: u64::MAX, ..Tries::new(0) };
            Self::read(Wiped::new(bytes.to_vec()), depth, &mut { usize::MAX }, &mut tries).map(drop)
        };
        Ok(Self { bytes, value, depth, reread })
    }
}

impl<T: DecodeOwned> Received<T> {
    /// Reads one item, as lenient CDEP within the default limits.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        let Limits { depth, mut heap, .. } = Limits::DEFAULT;
        let mut tries = Tries::new(bytes.len());
        let (bytes, value) = read_owned::<T>(Wiped::new(bytes), depth, &mut heap, &mut tries, false)?;
        Ok(Self { bytes, value, strict: None })
    }
}

impl<T> Encode for Verbatim<T> {
    via_write!();
    const __HEADS: Heads = Heads::BYTES;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let cursor = writer.open(cursor, head::BYTES, self.bytes.len() as u64)?;
        if cursor.depth() < self.depth {
            (self.reread)(&self.bytes, cursor.depth()).map_err(|error| writer.fail_ahead(&cursor, error))?;
        }
        writer.put(cursor, &self.bytes).map(Cursor::close)
    }
}

impl<'de, T: DecodeOwned> Decode<'de> for Verbatim<T> {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let content = reader.bytes::<P>()?;
        reader.enter(start)?;
        if let Some(origin) = origin(reader.context) {
            origin.has_verbatim = true;
        }
        let bytes = copy(reader, start, content)?;
        let result = Self::read(bytes, reader.depth, &mut reader.context.heap, &mut reader.context.tries);
        reader.close();
        result.map_err(|error| {
            let before = reader.context.offset(if content.is_empty() { start } else { content });
            reader.context.error.set(error.after(before));
            reader.fail_embedded(start, false)
        })
    }
}

impl<T: DecodeOwned> Encode for Received<T> {
    via_write!();
    const __HEADS: Heads = <T as Decode<'_>>::__HEADS;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if !self.strict.is_some_and(|(rules, depth)| rules == P::RULE_SETS && depth <= cursor.depth()) {
            let read = Reader::run(&self.bytes, cursor.depth(), usize::MAX, |reader| {
                reader.read::<P::Strict, T>().and_then(|_| reader.finish())
            });
            let advice = "`Received` writes its bytes only where they are read strictly";
            read.map_err(|error| writer.fail_ahead(&cursor, error.advising(advice)))?;
        }
        writer.put(cursor, &self.bytes)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Received<T> {
    via_read!('de);
    const __HEADS: Heads = T::__HEADS;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        if P::LENIENT {
            let bytes = received(reader)?;
            return Ok(Self { bytes, value: T::__read::<P>(reader)?, strict: None });
        }
        let (start, strict) = (reader.rest, Some((P::RULE_SETS, reader.depth)));
        let value = T::__read::<P>(reader)?;
        Ok(Self { bytes: copy(reader, start, head::consumed(start, reader.rest))?, value, strict })
    }
}

/// What the two types have in common.
macro_rules! keeps_bytes {
    ($name:ident, $bytes:literal) => {
        impl<T> $name<T> {
            /// [`from_bytes`](Self::from_bytes) of the dCBOR of `value`.
            pub fn new(value: &T) -> Result<Self, Error>
            where
                T: Encode + DecodeOwned,
            {
                let mut bytes = Wiped::default();
                window::append(&mut bytes, Limits::DEFAULT.depth, |w, c| value.__write::<Dcbor>(w, c))?;
                Self::from_bytes(bytes.into_vec())
            }

            #[doc = $bytes]
            pub fn bytes(&self) -> &[u8] {
                &self.bytes
            }

            /// The value, without its bytes.
            pub fn into_inner(self) -> T {
                self.value
            }
        }

        impl<T> Deref for $name<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.value
            }
        }

        impl<T: fmt::Debug> fmt::Debug for $name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let bytes = Hex(&self.bytes);
                f.debug_tuple(stringify!($name)).field(&self.value).field(&format_args!("{bytes}")).finish()
            }
        }

        by_bytes!([T] $name<T>);
    };
}

keeps_bytes!(Verbatim, "The content of the byte string, without its head.");
keeps_bytes!(Received, "The item as it stood in the input.");
