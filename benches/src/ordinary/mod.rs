//! This library's rows on the ordinary workloads.

mod flattened;
mod hashing;
mod types;

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::io::BufReader;
use std::sync::Arc;

use dcbor_runtime::{Decode, Encode, Serde, Value};
use dcbor_runtime::{from_reader, from_slice, from_slice_lenient, sequence_from_reader, to_vec};
use harness::Operation::{self, DecodeBorrowed, DecodeOwned};
use harness::{Codec, Entry, Role, Suite, Wire, Workload};
use peers::ordinary::data::Data;
use peers::ordinary::model;

use self::flattened::{Flattened, spell_out};
use self::types::{Account, Id, Name, Named, Numbered, Observation, Post, Summary};
use crate::value_of;

type Str = &'static str;
type Accounts = Vec<Account<String>>;

/// Adds our cases to the suite. Fails if a workload cannot be read as our type for it.
pub fn register(suite: &mut Suite, data: &Data) -> Result<(), String> {
    if let Some(sample) = &data.lenient {
        if from_slice::<Accounts>(sample.workload.bytes).is_ok() {
            return Err("the bytes of `lenient` are canonical already".into());
        }
        ours(suite, sample.workload).decode_owned(from_slice_lenient::<Accounts>);
    }
    if let Some(sample) = &data.value {
        ours(suite, sample.workload).encode_to_new(value_of::<Value>(sample.workload)?, to_vec).decode_as(
            DecodeOwned,
            from_slice,
            |value| json(&value).unwrap_or_default(),
        );
    }
    if let Some(sample) = &data.floats {
        both_ways::<_, Vec<f64>>(suite, sample.workload, sample.value, DecodeOwned);
    }
    if let Some(sample) = &data.weather {
        let value: &Vec<Observation> = value_of(sample.workload)?;
        both_ways::<_, Vec<Observation>>(suite, sample.workload, value, DecodeOwned);
    }
    if let Some(sample) = &data.names {
        both_ways::<_, Vec<Str>>(suite, sample.workload, sample.value, DecodeBorrowed);
    }
    if let Some(sample) = &data.posts {
        let value: &Vec<Post<String>> = value_of(sample.workload)?;
        both_ways::<_, Vec<Post<Str>>>(suite, sample.workload, value, DecodeBorrowed);
    }
    if let Some(sample) = &data.markup {
        let value: &Vec<Post<String>> = value_of(sample.workload)?;
        both_ways::<_, Vec<Post<String>>>(suite, sample.workload, value, DecodeOwned);
    }
    if let Some(sample) = &data.unknown {
        ours(suite, sample.workload).decode_borrowed(from_slice::<Vec<Summary<Str>>>);
    }
    if let Some(sample) = &data.labels {
        both_ways::<_, Vec<BTreeMap<String, u64>>>(suite, sample.workload, sample.value, DecodeOwned);
    }
    if let Some(sample) = &data.index {
        both_ways::<_, BTreeMap<u64, u64>>(suite, sample.workload, sample.value, DecodeOwned);
    }
    if let Some(sample) = &data.numbered {
        let value: &Vec<Numbered> = value_of(sample.workload)?;
        both_ways::<_, Vec<Numbered>>(suite, sample.workload, value, DecodeOwned);
    }
    if let Some(sample) = &data.named {
        let value: &Vec<Named> = value_of(sample.workload)?;
        both_ways::<_, Vec<Named>>(suite, sample.workload, value, DecodeOwned);
    }
    if let Some(sample) = &data.reader {
        ours(suite, sample.workload).decode_owned(|bytes| from_reader::<Accounts>(BufReader::new(bytes)));
    }
    if let Some(sample) = &data.sequence {
        ours(suite, sample.workload).decode_owned(|bytes| {
            sequence_from_reader(BufReader::new(bytes)).collect::<Result<Accounts, _>>()
        });
    }
    if let Some(sample) = &data.flatten {
        ours(suite, sample.workload)
            .encode_to_new(value_of::<Vec<Flattened<String>>>(sample.workload)?, to_vec)
            .decode_as(DecodeBorrowed, from_slice, spell_out::<Str>)
            .decode_as(DecodeOwned, from_slice, spell_out::<String>);
        suite
            .entry(sample.workload, Codec::new("the fields spelled out", Role::OtherFunction, Wire::Same))
            .encode_to_new(value_of::<Accounts>(sample.workload)?, to_vec)
            .decode_borrowed(from_slice::<Vec<Account<Str>>>)
            .decode_owned(from_slice::<Accounts>);
    }
    if let Some(sample) = &data.bridge {
        ours(suite, sample.workload)
            .encode_to_new(sample.value, |value| to_vec(&Serde(value)))
            .decode_as(DecodeBorrowed, from_slice::<Serde<Vec<model::Account<Str>>>>, |read| read.0)
            .decode_as(DecodeOwned, from_slice::<Serde<Vec<model::Account<String>>>>, |read| read.0);
    }
    if let Some(sample) = &data.wrapped_text {
        wrapped::<BTreeMap<Name, u64>, BTreeMap<String, u64>>(suite, sample.workload)?;
    }
    if let Some(sample) = &data.wrapped_arc {
        wrapped::<BTreeMap<Arc<str>, u64>, BTreeMap<String, u64>>(suite, sample.workload)?;
    }
    if let Some(sample) = &data.wrapped_hash {
        wrapped::<HashMap<Name, u64>, HashMap<String, u64>>(suite, sample.workload)?;
    }
    if let Some(sample) = &data.wrapped_id {
        wrapped::<BTreeMap<Id, u64>, BTreeMap<u64, u64>>(suite, sample.workload)?;
    }
    if let Some(sample) = &data.digest {
        hashing::register(suite, sample)?;
    }
    Ok(())
}

/// Writes maps of the type `W`, whose keys are wrapped, and the same maps as the type `B`, with bare keys.
fn wrapped<W, B>(suite: &mut Suite, workload: &'static Workload) -> Result<(), String>
where
    W: Encode + Decode<'static> + Clone + 'static,
    B: Encode + Decode<'static> + Clone + 'static,
{
    ours(suite, workload).encode_to_new(value_of::<Vec<W>>(workload)?, to_vec);
    suite
        .entry(workload, Codec::new("bare keys", Role::OtherFunction, Wire::Same))
        .encode_to_new(value_of::<Vec<B>>(workload)?, to_vec);
    Ok(())
}

fn ours<'a>(suite: &'a mut Suite, workload: &'static Workload) -> Entry<'a> {
    suite.entry(workload, Codec::new("dcbor-derive", Role::Derived, Wire::Same))
}

/// Writes a `T` and reads an `R`.
fn both_ways<T, R>(suite: &mut Suite, workload: &'static Workload, value: &'static T, read: Operation)
where
    T: Encode,
    R: Decode<'static> + Debug + 'static,
{
    ours(suite, workload).encode_to_new(value, to_vec).decode(read, from_slice::<R>);
}

/// The value as JSON, if JSON has its like.
fn json(value: &Value) -> Option<serde_json::Value> {
    Some(match value {
        Value::Null => serde_json::Value::Null,
        Value::Bool(flag) => (*flag).into(),
        Value::Integer(number) => serde_json::Number::from_i128(*number)?.into(),
        Value::Float(number) => (*number).into(),
        Value::Text(text) => text.as_str().into(),
        Value::Array(items) => items.iter().map(json).collect::<Option<_>>()?,
        Value::Map(entries) => {
            entries.iter().map(|(key, value)| Some((key.as_text()?, json(value)?))).collect::<Option<_>>()?
        }
        Value::Bytes(_) | Value::Tag(..) => return None,
    })
}
