//! This library's rows on the tuned workloads: the derive on each, and hand-written code on the log records.

mod primitives;
mod public_api;
pub mod scale;
mod types;

use std::collections::HashMap;
use std::fmt::Debug;

use dcbor_runtime::{Decode, Encode, append_to_vec, from_slice, to_slice, to_vec, validate};
use harness::{Codec, Entry, Role, Suite, Wire, Workload};
use peers::tuned::data::Data;

use self::primitives::OnPrimitives;
use self::public_api::OnPublicApi;
use self::types::{Canada, Catalog, Claims, Log, Order};
use crate::value_of;

type Str = &'static str;

pub fn register(suite: &mut Suite, data: &Data) -> Result<(), String> {
    if let Some(sample) = &data.claims {
        let value: &Claims<String, Vec<u8>> = value_of(sample.workload)?;
        derived::<_, Claims<Str, &[u8]>>(suite, sample.workload, value);
    }
    if let Some(sample) = &data.logs {
        let workload = sample.workload;
        derived::<Vec<Log<String>>, Vec<Log<Str>>>(suite, workload, value_of(workload)?);
        let codec = Codec::new("hand-written, public API", Role::HandWritten, Wire::Same);
        let entry = &mut suite.entry(workload, codec);
        round_trip::<Vec<OnPublicApi<String>>, Vec<OnPublicApi<Str>>>(entry, value_of(workload)?);
        let codec = Codec::new("hand-written, private primitives", Role::HandWritten, Wire::Same);
        let entry = &mut suite.entry(workload, codec);
        round_trip::<Vec<OnPrimitives<String>>, Vec<OnPrimitives<Str>>>(entry, value_of(workload)?);
    }
    if let Some(sample) = &data.orders {
        derived::<Vec<Order<String>>, Vec<Order<Str>>>(suite, sample.workload, value_of(sample.workload)?);
    }
    if let Some(sample) = &data.citm {
        derived::<Catalog<String>, Catalog<Str>>(suite, sample.workload, value_of(sample.workload)?);
    }
    if let Some(sample) = &data.canada {
        derived::<Canada<String>, Canada<Str>>(suite, sample.workload, value_of(sample.workload)?);
    }
    if let Some(sample) = &data.udhr {
        derived::<_, Vec<Str>>(suite, sample.workload, sample.value);
    }
    if let Some(sample) = &data.map {
        derived::<_, HashMap<Str, u64>>(suite, sample.workload, sample.value);
    }
    Ok(())
}

fn derived<T, B>(suite: &mut Suite, workload: &'static Workload, value: &'static T)
where
    T: Encode + Decode<'static> + Debug,
    B: Decode<'static> + Debug + 'static,
{
    let mut entry = suite.entry(workload, Codec::new("dcbor-derive", Role::Derived, Wire::Same));
    round_trip::<T, B>(&mut entry, value);
    entry.validate(validate);
    suite
        .entry(workload, Codec::new("dcbor-derive to_slice", Role::OtherFunction, Wire::Same))
        .encode_to_slice(value, |value, buffer| to_slice(value, buffer).map(|bytes| bytes.len()));
    suite
        .entry(workload, Codec::new("dcbor-derive to_vec", Role::OtherFunction, Wire::Same))
        .encode_to_new(value, to_vec);
}

fn round_trip<T, B>(entry: &mut Entry<'_>, value: &'static T)
where
    T: Encode + Decode<'static> + Debug,
    B: Decode<'static> + Debug + 'static,
{
    entry.encode(value, append_to_vec).decode_borrowed(from_slice::<B>).decode_owned(from_slice::<T>);
}
