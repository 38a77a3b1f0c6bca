//! cbor4ii, cbor2 and minicbor on the ordinary workloads.

use std::fmt::Debug;
use std::io::{BufRead, BufReader};

use cbor4ii::core::dec::Decode as _;
use cbor4ii::core::enc::Encode as _;
use cbor4ii::core::utils::{BufWriter, SliceReader};
use harness::Operation::{self, DecodeBorrowed, DecodeOwned};
use harness::{Codec, Role, Sample, Suite, Wire, Workload, leak};
use serde::{Deserialize, Serialize};

use crate::ordinary::commands::Command;
use crate::ordinary::data::{Accounts, Data};
use crate::ordinary::model::{Account, Observation, Post, Summary};

type Str = &'static str;

const CBOR4II: &str = "cbor4ii serde";
const CBOR2: &str = "cbor2";
const MINICBOR: &str = "minicbor derive";

const UNSORTED: Wire = Wire::WritesOther("keys not sorted");
const WIDE_FLOATS: Wire = Wire::Other("every float in 64 bits");
const WHOLE_FLOATS: Wire = Wire::Other("whole floats stay floats");

/// Adds every peer to the suite. minicbor's derive cannot read text keys, so some workloads lack it.
pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.lenient {
        serde_reads::<Accounts>(suite, sample.workload, DecodeOwned);
    }
    if let Some(sample) = &data.value {
        values(suite, sample.workload);
    }
    if let Some(sample) = &data.floats {
        owned(suite, sample, [WIDE_FLOATS, WHOLE_FLOATS, WIDE_FLOATS]);
    }
    if let Some(sample) = &data.weather {
        through_serde::<_, Vec<Observation>>(suite, sample, DecodeOwned, [WIDE_FLOATS, WHOLE_FLOATS]);
        let codec = Codec::new(MINICBOR, Role::Renumbered, Wire::Other("integer keys, floats in 64 bits"));
        through_minicbor::<_, Vec<Observation>>(suite, sample, DecodeOwned, codec);
    }
    if let Some(sample) = &data.names {
        through_serde::<_, Vec<Str>>(suite, sample, DecodeBorrowed, [Wire::Same; 2]);
        through_minicbor::<_, Vec<Str>>(suite, sample, DecodeBorrowed, Codec::peer(MINICBOR, Wire::Same));
    }
    if let Some(sample) = &data.posts {
        through_serde::<_, Vec<Post<Str>>>(suite, sample, DecodeBorrowed, [UNSORTED; 2]);
        let codec = Codec::new(MINICBOR, Role::Renumbered, Wire::Other("integer keys"));
        through_minicbor::<_, Vec<Post<Str>>>(suite, sample, DecodeBorrowed, codec);
    }
    if let Some(sample) = &data.markup {
        through_serde::<_, Vec<Post<String>>>(suite, sample, DecodeOwned, [UNSORTED; 2]);
        let codec = Codec::new(MINICBOR, Role::Renumbered, Wire::Other("integer keys"));
        through_minicbor::<_, Vec<Post<String>>>(suite, sample, DecodeOwned, codec);
    }
    if let Some(sample) = &data.unknown {
        serde_reads::<Vec<Summary<Str>>>(suite, sample.workload, DecodeBorrowed);
    }
    if let Some(sample) = &data.labels {
        owned(suite, sample, [UNSORTED; 3]);
    }
    if let Some(sample) = &data.index {
        owned(suite, sample, [Wire::Same; 3]);
    }
    if let Some(sample) = &data.numbered {
        let named = Wire::Other("named variants");
        owned(suite, sample, [named, named, Wire::Same]);
    }
    if let Some(sample) = &data.named {
        through_serde::<_, Vec<Command>>(suite, sample, DecodeOwned, [Wire::Same; 2]);
        let codec = Codec::new(MINICBOR, Role::Renumbered, Wire::Other("numbered variants"));
        through_minicbor::<_, Vec<Command>>(suite, sample, DecodeOwned, codec);
    }
    streams(suite, data);
    if let Some(sample) = &data.bridge {
        suite
            .entry(sample.workload, Codec::peer("cbor2 canonical", Wire::Same))
            .encode_to_new(sample.value, cbor2::to_canonical_vec);
        suite
            .entry(sample.workload, Codec::peer(CBOR4II, Wire::Same))
            .decode_borrowed(cbor4ii::serde::from_slice::<Vec<Account<Str>>>)
            .decode_owned(cbor4ii::serde::from_slice::<Accounts>);
    }
}

/// All three write the value and read it as its own type. `wires` are cbor4ii's, cbor2's and minicbor's.
fn owned<T>(suite: &mut Suite, sample: &Sample<T>, [cbor4ii, cbor2, wire]: [Wire; 3])
where
    T: Serialize + Deserialize<'static> + minicbor::Encode<()> + minicbor::Decode<'static, ()> + Debug,
{
    through_serde::<T, T>(suite, sample, DecodeOwned, [cbor4ii, cbor2]);
    through_minicbor::<T, T>(suite, sample, DecodeOwned, Codec::peer(MINICBOR, wire));
}

/// Writes a `T` and reads an `R`. `wires` are cbor4ii's and cbor2's.
fn through_serde<T, R>(suite: &mut Suite, sample: &Sample<T>, read: Operation, wires: [Wire; 2])
where
    T: Serialize,
    R: Deserialize<'static> + Debug + 'static,
{
    suite
        .entry(sample.workload, Codec::peer(CBOR4II, wires[0]))
        .encode_to_new(sample.value, |value| cbor4ii::serde::to_vec(Vec::new(), value))
        .decode(read, cbor4ii::serde::from_slice::<R>);
    suite
        .entry(sample.workload, Codec::peer(CBOR2, wires[1]))
        .encode_to_new(sample.value, cbor2::to_vec)
        .decode(read, cbor2::from_slice::<R>);
}

fn through_minicbor<T, R>(suite: &mut Suite, sample: &Sample<T>, read: Operation, codec: Codec)
where
    T: minicbor::Encode<()>,
    R: minicbor::Decode<'static, ()> + Debug + 'static,
{
    suite
        .entry(sample.workload, codec)
        .encode_to_new(sample.value, |value| minicbor::to_vec(value))
        .decode(read, minicbor::decode::<R>);
}

fn serde_reads<R>(suite: &mut Suite, workload: &'static Workload, read: Operation)
where
    R: Deserialize<'static> + Debug + 'static,
{
    suite.entry(workload, Codec::peer(CBOR4II, Wire::Same)).decode(read, cbor4ii::serde::from_slice::<R>);
    suite.entry(workload, Codec::peer(CBOR2, Wire::Same)).decode(read, cbor2::from_slice::<R>);
}

/// Each crate's own `Value`, which keeps the entries of a map in the order that it read them.
fn values(suite: &mut Suite, workload: &'static Workload) {
    fn json(value: impl Serialize) -> serde_json::Value {
        serde_json::to_value(value).expect("the documents came from JSON")
    }
    let read = |bytes| cbor4ii::core::Value::decode(&mut SliceReader::new(bytes));
    let value = leak(read(workload.bytes).expect("the documents are CBOR").clone());
    suite
        .entry(workload, Codec::peer("cbor4ii", Wire::Same))
        .encode_to_new(value, |value| {
            let mut writer = BufWriter::new(Vec::new());
            value.encode(&mut writer).map(|()| writer.into_inner())
        })
        .encode_to_new(value, |value| cbor4ii::serde::to_vec(Vec::new(), value))
        .decode_as(DecodeOwned, read, json)
        .decode_as(DecodeOwned, cbor4ii::serde::from_slice::<cbor4ii::core::Value>, json);
    let read = cbor2::from_slice::<cbor2::Value>;
    let value = leak(read(workload.bytes).expect("the documents are CBOR").clone());
    suite.entry(workload, Codec::peer(CBOR2, Wire::Same)).encode_to_new(value, cbor2::to_vec).decode_as(
        DecodeOwned,
        read,
        json,
    );
}

fn streams(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.reader {
        suite
            .entry(sample.workload, Codec::peer(CBOR4II, Wire::Same))
            .decode_owned(|bytes| cbor4ii::serde::from_reader::<Accounts, _>(BufReader::new(bytes)));
        suite
            .entry(sample.workload, Codec::peer(CBOR2, Wire::Same))
            .decode_owned(|bytes| cbor2::from_reader::<Accounts, _>(BufReader::new(bytes)));
    }
    if let Some(sample) = &data.sequence {
        suite.entry(sample.workload, Codec::peer(CBOR4II, Wire::Same)).decode_owned(|bytes| {
            let (mut reader, mut accounts) = (BufReader::new(bytes), Accounts::new());
            while !reader.fill_buf()?.is_empty() {
                accounts.push(cbor4ii::serde::from_reader(&mut reader)?);
            }
            Ok::<_, Box<dyn std::error::Error>>(accounts)
        });
        suite.entry(sample.workload, Codec::peer(CBOR2, Wire::Same)).decode_owned(|bytes| {
            let items = cbor2::de::Deserializer::from_reader(BufReader::new(bytes)).into_iter();
            items.collect::<Result<Accounts, _>>()
        });
    }
}
