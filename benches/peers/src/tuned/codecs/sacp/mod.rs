//! sacp-cbor, through its own derive and through serde. It has only text keys, wraps options in a map and
//! never shortens a float, so on several workloads its bytes are its own.

mod native;

use std::collections::HashMap;
use std::fmt::Debug;

use harness::{Codec, Sample, Suite, Wire, Workload};
use sacp_cbor::collections::MapEntries;
use sacp_cbor::serde::SerdeOptions;
use sacp_cbor::{
    CborDecode, CborEncode, CborError, CdeSubset, DecodeLimits, EncodeError, EncodeLimits, Encoder, SliceSink,
};
use serde::{Deserialize, Serialize};

use self::native::{Canada, Catalog, Claims, Log, Order};
use super::shared::{
    BorrowedCanada, BorrowedCatalog, BorrowedLogs, BorrowedMap, BorrowedOrders, BorrowedText,
};
use super::shared::{BorrowedClaims, Str, WIDE_FLOATS, convert};
use crate::blob::{BorrowedBlob, OwnedBlob};
use crate::tuned::data::Data;

const DERIVE: &str = "sacp-cbor derive";
const TEXT_KEYS: Wire = Wire::Other("text keys, as it has no others");
const OPTIONS: Wire = Wire::Other("an option is a map");

const ENCODE_LIMITS: EncodeLimits = EncodeLimits::unbounded();

/// Its defaults stop at 65,536 entries, short of the large map.
const DECODE_LIMITS: DecodeLimits = DecodeLimits {
    max_input_bytes: 1 << 30,
    max_depth: 128,
    max_total_items: 1 << 30,
    max_array_len: 1 << 30,
    max_map_len: 1 << 30,
    max_bytes_len: 1 << 30,
    max_text_len: 1 << 30,
};

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        derived::<Claims<String, OwnedBlob>, Claims<Str, BorrowedBlob>>(
            suite,
            sample.workload,
            convert(sample.value),
            TEXT_KEYS,
        );
        through_serde::<_, BorrowedClaims>(suite, sample, TEXT_KEYS);
    }
    if let Some(sample) = &data.logs {
        derived::<Vec<Log<String>>, Vec<Log<Str>>>(suite, sample.workload, convert(sample.value), Wire::Same);
        through_serde::<_, BorrowedLogs>(suite, sample, Wire::Same);
        validator(suite, sample.workload);
    }
    if let Some(sample) = &data.orders {
        derived::<Vec<Order<String>>, Vec<Order<Str>>>(
            suite,
            sample.workload,
            convert(sample.value),
            OPTIONS,
        );
        through_serde::<_, BorrowedOrders>(suite, sample, OPTIONS);
        validator(suite, sample.workload);
    }
    if let Some(sample) = &data.citm {
        derived::<Catalog<String>, Catalog<Str>>(suite, sample.workload, convert(sample.value), OPTIONS);
        through_serde::<_, BorrowedCatalog>(suite, sample, OPTIONS);
        validator(suite, sample.workload);
    }
    if let Some(sample) = &data.canada {
        derived::<Canada<String>, Canada<Str>>(suite, sample.workload, convert(sample.value), WIDE_FLOATS);
        through_serde::<_, BorrowedCanada>(suite, sample, WIDE_FLOATS);
        // Only its CDE profile accepts shortened floats.
        suite
            .entry(sample.workload, Codec::peer("sacp-cbor CDE validator", Wire::Same))
            .validate(|bytes| sacp_cbor::validate_profile::<CdeSubset>(bytes, DECODE_LIMITS));
    }
    if let Some(sample) = &data.udhr {
        derived::<_, BorrowedText>(suite, sample.workload, sample.value, Wire::Same);
        through_serde::<_, BorrowedText>(suite, sample, Wire::Same);
        validator(suite, sample.workload);
    }
    if let Some(sample) = &data.map {
        suite
            .entry(sample.workload, Codec::peer(DERIVE, Wire::Same))
            .encode_to_slice(sample.value, to_slice)
            .decode_borrowed(hash_map::<Str>)
            .decode_owned(hash_map::<String>);
        through_serde::<_, BorrowedMap>(suite, sample, Wire::Same);
        validator(suite, sample.workload);
    }
}

fn derived<T, B>(suite: &mut Suite, workload: &'static Workload, value: &'static T, wire: Wire)
where
    T: CborEncode + CborDecode<'static> + Debug,
    B: CborDecode<'static> + Debug,
{
    let mut entry = suite.entry(workload, Codec::peer(DERIVE, wire));
    entry
        .encode_to_slice(value, to_slice)
        .decode_borrowed(|bytes| sacp_cbor::decode::<B>(bytes, DECODE_LIMITS))
        .decode_owned(|bytes| sacp_cbor::decode::<T>(bytes, DECODE_LIMITS));
    // Its validator refuses the bytes of these workloads, so it is timed on its own.
    if wire == TEXT_KEYS || wire == WIDE_FLOATS {
        entry.validate(|bytes| sacp_cbor::validate_canonical(bytes, DECODE_LIMITS));
    }
}

fn through_serde<T, B>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Serialize + Deserialize<'static> + Debug,
    B: Deserialize<'static> + Debug,
{
    // Sorting buffers each map, so it is asked for only where the keys are not already in order.
    let in_order = SerdeOptions::strict().to_vec(sample.value, ENCODE_LIMITS).is_ok();
    let options = if in_order { SerdeOptions::strict() } else { SerdeOptions::sorted_maps() };
    suite
        .entry(sample.workload, Codec::peer("sacp-cbor serde", wire))
        .encode_to_slice(sample.value, move |value, buffer| {
            options.to_sink(value, SliceSink::new(buffer), ENCODE_LIMITS).map(<[u8]>::len)
        })
        .decode_borrowed(|bytes| sacp_cbor::serde::from_slice::<B>(bytes, DECODE_LIMITS))
        .decode_owned(|bytes| sacp_cbor::serde::from_slice::<T>(bytes, DECODE_LIMITS));
}

fn validator(suite: &mut Suite, workload: &'static Workload) {
    suite
        .entry(workload, Codec::peer("sacp-cbor validator", Wire::Same))
        .validate(|bytes| sacp_cbor::validate_canonical(bytes, DECODE_LIMITS));
}

fn to_slice<T: CborEncode>(value: &T, buffer: &mut [u8]) -> Result<usize, EncodeError<CborError>> {
    let mut encoder = Encoder::with_sink(SliceSink::new(buffer), ENCODE_LIMITS)?;
    encoder.encode(value)?;
    encoder.finish().map(<[u8]>::len)
}

/// Its own traits read a map only as a list of entries.
fn hash_map<K: Eq + std::hash::Hash>(bytes: &'static [u8]) -> Result<HashMap<K, u64>, CborError>
where
    MapEntries<K, u64>: CborDecode<'static>,
{
    sacp_cbor::decode(bytes, DECODE_LIMITS).map(|MapEntries(entries)| entries.into_iter().collect())
}
