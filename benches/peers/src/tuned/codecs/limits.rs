//! What no CBOR codec can be expected to beat: formats with no keys and no rules, and plain copies.

use std::fmt::Debug;
use std::hint::black_box;

use borsh::{BorshDeserialize, BorshSerialize};
use harness::{Codec, Operation, Role, Sample, Suite, Wire, Workload};
use serde::{Deserialize, Serialize};

use super::positional::{Canada, Catalog, Claims, Log, Order};
use super::shared::{BorrowedMap, BorrowedText, Str, convert};
use crate::blob::{BorrowedBlob, OwnedBlob};
use crate::encoders;
use crate::tuned::data::Data;

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        add::<Claims<String, OwnedBlob>, Claims<Str, BorrowedBlob>>(
            suite,
            sample.workload,
            convert(sample.value),
        );
    }
    if let Some(sample) = &data.logs {
        add::<Vec<Log<String>>, Vec<Log<Str>>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.orders {
        add::<Vec<Order<String>>, Vec<Order<Str>>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.citm {
        add::<Catalog<String>, Catalog<Str>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.canada {
        add::<Canada<String>, Canada<Str>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.udhr {
        add::<_, BorrowedText>(suite, sample.workload, sample.value);
        let paragraphs = sample.value;
        suite.entry(sample.workload, limit("is_nfc", Wire::None)).add(Operation::Encode, move || {
            assert!(black_box(paragraphs).iter().all(|text| unicode_normalization::is_nfc(text)));
        });
    }
    if let Some(sample) = &data.map {
        add::<_, BorrowedMap>(suite, sample.workload, sample.value);
    }
}

fn add<T, B>(suite: &mut Suite, workload: &'static Workload, value: &'static T)
where
    T: Serialize + Deserialize<'static> + BorshSerialize + BorshDeserialize + Clone + Debug,
    B: Deserialize<'static> + Debug + 'static,
{
    let sample = &Sample { workload, value };
    encoders::postcard(suite, sample)
        .decode_borrowed(postcard::from_bytes::<B>)
        .decode_owned(postcard::from_bytes::<T>);
    encoders::borsh(suite, sample).decode_owned(borsh::from_slice::<T>);
    suite.entry(workload, limit("clone", Wire::None)).add(Operation::DecodeOwned, move || {
        black_box(&black_box(value).clone());
    });
    suite.entry(workload, limit("copy of the bytes", Wire::Same)).encode(workload.bytes, |bytes, buffer| {
        buffer.extend_from_slice(bytes);
        Ok::<_, std::convert::Infallible>(())
    });
}

fn limit(name: &'static str, wire: Wire) -> Codec {
    Codec::new(name, Role::Limit, wire)
}
