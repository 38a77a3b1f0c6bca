//! cbor4ii, minicbor, borsh and postcard on the shapes. Each writes into a reused buffer in every way that
//! it can, and the report takes the fastest.

use std::mem;

use borsh::{BorshDeserialize, BorshSerialize};
use cbor4ii::core::utils::{BufWriter, IoWriter, SliceReader};
use harness::Operation::DecodeOwned;
use harness::{Codec, Role, Suite, Wire, Workload};
use minicbor::{Decoder, Encoder};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::by_hand::{ARRAY, Cbor4ii, Item, KEYS};
use crate::data::{Data, Shape};
use crate::fingerprint::fingerprint;

const FULL_FLOATS: Wire = Wire::Other("floats in their full width");
const WITH_NULLS: Wire = Wire::Other("floats in their full width, and `None` as `null`");

/// Adds every peer and limit to the suite.
pub fn register(suite: &mut Suite, data: &Data) {
    add(suite, &data.requests, Wire::Same, Wire::Same);
    add(suite, &data.mesh, FULL_FLOATS, FULL_FLOATS);
    add(suite, &data.saves, FULL_FLOATS, WITH_NULLS);
    add(suite, &data.updates, FULL_FLOATS, WITH_NULLS);
}

fn add<T>(suite: &mut Suite, shape: &Shape<T>, wire: Wire, serde_wire: Wire)
where
    T: Item + Serialize + DeserializeOwned + BorshSerialize + BorshDeserialize,
    T: minicbor::Encode<()> + minicbor::Decode<'static, ()>,
{
    let value = shape.value;
    if let Some(workload) = shape.keys {
        by_hand::<KEYS, _>(suite, workload, value, wire);
        suite
            .entry(workload, Codec::peer("cbor4ii serde", serde_wire))
            .encode(value, |value, buffer| {
                cbor4ii::serde::to_vec(mem::take(buffer), value).map(|bytes| *buffer = bytes)
            })
            .encode(value, |value, buffer| cbor4ii::serde::to_writer(buffer, value))
            .decode_as(DecodeOwned, cbor4ii::serde::from_slice::<Vec<T>>, fingerprint);
        let codec = Codec::new("minicbor derive", Role::Renumbered, Wire::Other("arrays, with no keys"));
        minicbor_derive(suite, workload, value, codec);
        not_cbor(suite, workload, value);
    }
    if let Some(workload) = shape.array {
        by_hand::<ARRAY, _>(suite, workload, value, wire);
        minicbor_derive(suite, workload, value, Codec::peer("minicbor derive", wire));
        not_cbor(suite, workload, value);
    }
}

fn by_hand<const LAYOUT: bool, T>(
    suite: &mut Suite,
    workload: &'static Workload,
    value: &'static T,
    wire: Wire,
) where
    T: Item + BorshSerialize,
{
    suite
        .entry(workload, Codec::peer("cbor4ii by hand", wire))
        .encode(value, |value, buffer| {
            let mut output = Cbor4ii(BufWriter::new(mem::take(buffer)));
            value.write::<LAYOUT>(&mut output).map(|()| *buffer = output.0.into_inner())
        })
        .encode(value, |value, buffer| value.write::<LAYOUT>(&mut Cbor4ii(IoWriter::new(buffer))))
        .decode_as(DecodeOwned, |bytes| T::read::<LAYOUT>(&mut SliceReader::new(bytes)), fingerprint);
    suite
        .entry(workload, Codec::peer("minicbor by hand", wire))
        .encode(value, |value, buffer| value.write::<LAYOUT>(&mut Encoder::new(buffer)))
        .encode_to_slice(value, |value, buffer| {
            let (len, mut output) = (buffer.len(), Encoder::new(buffer));
            value.write::<LAYOUT>(&mut output).map(|()| len - output.writer().len())
        })
        .decode_as(DecodeOwned, |bytes| T::read::<LAYOUT>(&mut Decoder::new(bytes)), fingerprint);
}

fn minicbor_derive<T>(suite: &mut Suite, workload: &'static Workload, value: &'static T, codec: Codec)
where
    T: minicbor::Encode<()> + minicbor::Decode<'static, ()> + BorshSerialize,
{
    suite
        .entry(workload, codec)
        .encode(value, |value, buffer| minicbor::encode(value, buffer))
        .encode_to_slice(value, |value, mut buffer| {
            let len = buffer.len();
            minicbor::encode(value, &mut buffer).map(|()| len - buffer.len())
        })
        .decode_as(DecodeOwned, minicbor::decode::<T>, fingerprint);
}

fn not_cbor<T>(suite: &mut Suite, workload: &'static Workload, value: &'static T)
where
    T: Serialize + DeserializeOwned + BorshSerialize + BorshDeserialize,
{
    let limit = |name| Codec::new(name, Role::Limit, Wire::Other("not CBOR"));
    suite
        .entry(workload, limit("borsh"))
        .encode(value, |value, buffer| borsh::to_writer(buffer, value))
        .encode_to_slice(value, |value, mut buffer| {
            let len = buffer.len();
            BorshSerialize::serialize(value, &mut buffer).map(|()| len - buffer.len())
        })
        .decode_as(DecodeOwned, borsh::from_slice::<T>, fingerprint);
    suite
        .entry(workload, limit("postcard"))
        .encode(value, |value, buffer| {
            postcard::to_extend(value, mem::take(buffer)).map(|bytes| *buffer = bytes)
        })
        .encode_to_slice(value, |value, buffer| postcard::to_slice(value, buffer).map(|bytes| bytes.len()))
        .decode_as(DecodeOwned, postcard::from_bytes::<T>, fingerprint);
}
