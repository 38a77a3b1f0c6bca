//! The other codecs on the shapes.

use std::any::TypeId;
use std::cell::RefCell;

use borsh::{BorshDeserialize, BorshSerialize};
use cbor4ii::core::utils::SliceReader;
use cbor4ii::serde::from_slice;
use harness::Operation::{self, DecodeBorrowed, DecodeOwned};
use harness::{Codec, Entry, Role, Sample, Suite, Wire};
use minicbor::Decoder;
use serde::{Deserialize, Serialize};
use wincode::{SchemaRead, SchemaWrite};

use super::data::{Data, Shape};
use super::fingerprint;
use super::model::{Request, Save, Triangle, Update};
use crate::by_hand::{ARRAY, Failed, Item, KEYS};
use crate::encoders::{self, WINCODE, Wincode};

const FULL_FLOATS: Wire = Wire::Other("floats in their full width");
const WITH_NULLS: Wire = Wire::Other("floats in their full width, and `None` as `null`");

/// Adds every peer and limit to the suite.
pub fn register(suite: &mut Suite, data: &Data) {
    add::<_, Vec<Request<&str>>>(suite, &data.requests, Wire::Same, Wire::Same);
    add::<_, Vec<Triangle>>(suite, &data.mesh, FULL_FLOATS, FULL_FLOATS);
    add::<_, Vec<Save<&str>>>(suite, &data.saves, FULL_FLOATS, WITH_NULLS);
    add::<_, Vec<Update>>(suite, &data.updates, FULL_FLOATS, WITH_NULLS);
}

/// Declares a trait that stands for a list of bounds.
macro_rules! alias {
    ($(#[$doc:meta])* $name:ident: $($bounds:tt)+) => {
        $(#[$doc])*
        trait $name: $($bounds)+ {}

        impl<T: $($bounds)+> $name for T {}
    };
}

alias! {
    /// A type that every peer can read, but for borsh, which cannot borrow.
    Read: Item<'static> + Deserialize<'static> + minicbor::Decode<'static, ()> + bitcode::Decode<'static>
        + SchemaRead<'static, Wincode, Dst = Self> + BorshSerialize + 'static
}

alias! {
    /// A type that every peer can write and read.
    Owned: Read + Serialize + minicbor::Encode<()> + bitcode::Encode + SchemaWrite<Wincode, Src = Self>
        + BorshDeserialize
}

/// Adds a decoder to a row twice: with `$read` as the type `$owned`, and as `$borrowed` if that differs.
macro_rules! decoders {
    ($entry:expr, $owned:ty, $borrowed:ty, $read:ident => $decode:expr) => {{
        fn add<$read: Read>(entry: &mut Entry<'_>, operation: Operation) {
            entry.decode_as(operation, $decode, fingerprint);
        }
        let entry = &mut $entry;
        if TypeId::of::<$borrowed>() != TypeId::of::<$owned>() {
            add::<$borrowed>(entry, DecodeBorrowed);
        }
        add::<$owned>(entry, DecodeOwned);
    }};
}

/// `B` is the shape with `&str` for its text. A shape with no text has only its own type.
fn add<T, B: Read>(suite: &mut Suite, shape: &Shape<T>, wire: Wire, serde_wire: Wire)
where
    Vec<T>: Owned,
{
    let sample = |workload| Sample { workload, value: shape.value };
    if let Some(sample) = &shape.keys.map(sample) {
        decoders!(encoders::cbor4ii_by_hand::<KEYS>(suite, sample, wire), Vec<T>, B, R => cbor4ii::<R, KEYS>);
        decoders!(encoders::minicbor_by_hand::<KEYS>(suite, sample, wire), Vec<T>, B, R => minicbor::<R, KEYS>);
        decoders!(encoders::cbor4ii_serde(suite, sample, serde_wire), Vec<T>, B, R => from_slice::<R>);
        positional::<_, B>(suite, sample, Role::Renumbered, Wire::Other("arrays, with no keys"));
    }
    if let Some(sample) = &shape.array.map(sample) {
        decoders!(encoders::cbor4ii_by_hand::<ARRAY>(suite, sample, wire), Vec<T>, B, R => cbor4ii::<R, ARRAY>);
        decoders!(encoders::minicbor_by_hand::<ARRAY>(suite, sample, wire), Vec<T>, B, R => minicbor::<R, ARRAY>);
        positional::<_, B>(suite, sample, Role::Peer, wire);
    }
    if let Some(workload) = shape.serde {
        decoders!(suite.entry(workload, Codec::peer("cbor4ii serde", Wire::Same)), Vec<T>, B, R => from_slice::<R>);
    }
}

fn cbor4ii<T: Read, const LAYOUT: bool>(bytes: &'static [u8]) -> Result<T, Failed> {
    <T as Item>::read::<LAYOUT>(&mut SliceReader::new(bytes))
}

fn minicbor<T: Read, const LAYOUT: bool>(bytes: &'static [u8]) -> Result<T, Failed> {
    <T as Item>::read::<LAYOUT>(&mut Decoder::new(bytes))
}

/// The codecs that know a field by its position. `role` and `wire` are those of minicbor's derive.
fn positional<T: Owned, B: Read>(suite: &mut Suite, sample: &Sample<T>, role: Role, wire: Wire) {
    decoders!(encoders::minicbor_derive(suite, sample, role, wire), T, B, R => minicbor::decode::<R>);
    encoders::borsh(suite, sample).decode_as(DecodeOwned, borsh::from_slice::<T>, fingerprint);
    decoders!(encoders::postcard(suite, sample), T, B, R => postcard::from_bytes::<R>);
    decoders!(encoders::wincode(suite, sample), T, B, R => |bytes| {
        wincode::config::deserialize::<R, _>(bytes, WINCODE)
    });
    decoders!(encoders::bitcode(suite, sample), T, B, R => {
        // The buffer keeps bitcode's working memory from one call to the next.
        let buffer = RefCell::new(bitcode::Buffer::new());
        move |bytes| buffer.borrow_mut().decode::<R>(bytes)
    });
}
