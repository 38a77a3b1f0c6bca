//! cbor4ii, minicbor, borsh and postcard on the shapes.

use borsh::{BorshDeserialize, BorshSerialize};
use cbor4ii::core::utils::SliceReader;
use harness::Operation::DecodeOwned;
use harness::{Role, Sample, Suite, Wire};
use minicbor::Decoder;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::data::{Data, Shape};
use super::fingerprint;
use crate::by_hand::{ARRAY, Item, KEYS};
use crate::encoders;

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
    T: Item<'static> + Serialize + DeserializeOwned + BorshSerialize + BorshDeserialize,
    T: minicbor::Encode<()> + minicbor::Decode<'static, ()>,
{
    let sample = |workload| Sample { workload, value: shape.value };
    if let Some(sample) = &shape.keys.map(sample) {
        by_hand::<KEYS, _>(suite, sample, wire);
        encoders::cbor4ii_serde(suite, sample, serde_wire).decode_as(
            DecodeOwned,
            cbor4ii::serde::from_slice::<Vec<T>>,
            fingerprint,
        );
        positional(suite, sample, Role::Renumbered, Wire::Other("arrays, with no keys"));
    }
    if let Some(sample) = &shape.array.map(sample) {
        by_hand::<ARRAY, _>(suite, sample, wire);
        positional(suite, sample, Role::Peer, wire);
    }
}

fn by_hand<const LAYOUT: bool, T>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Item<'static> + BorshSerialize,
{
    encoders::cbor4ii_by_hand::<LAYOUT>(suite, sample, wire).decode_as(
        DecodeOwned,
        |bytes| T::read::<LAYOUT>(&mut SliceReader::new(bytes)),
        fingerprint,
    );
    encoders::minicbor_by_hand::<LAYOUT>(suite, sample, wire).decode_as(
        DecodeOwned,
        |bytes| T::read::<LAYOUT>(&mut Decoder::new(bytes)),
        fingerprint,
    );
}

/// The codecs that know a field by its position. `role` and `wire` are those of minicbor's derive.
fn positional<T>(suite: &mut Suite, sample: &Sample<T>, role: Role, wire: Wire)
where
    T: Serialize + DeserializeOwned + BorshSerialize + BorshDeserialize,
    T: minicbor::Encode<()> + minicbor::Decode<'static, ()>,
{
    encoders::minicbor_derive(suite, sample, role, wire).decode_as(
        DecodeOwned,
        minicbor::decode::<T>,
        fingerprint,
    );
    encoders::borsh(suite, sample).decode_as(DecodeOwned, borsh::from_slice::<T>, fingerprint);
    encoders::postcard(suite, sample).decode_as(DecodeOwned, postcard::from_bytes::<T>, fingerprint);
}
