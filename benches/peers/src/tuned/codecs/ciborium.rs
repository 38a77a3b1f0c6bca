//! ciborium, through serde. It reads through `Read`, so it cannot borrow.

use std::cell::RefCell;
use std::fmt::Debug;

use harness::{Codec, Sample, Suite, Wire, leak};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::numbered::Numbered;
use super::shared::{UNREDUCED, UNSORTED};
use crate::tuned::data::Data;

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        let value = leak(Numbered(sample.value.clone()));
        add(suite, &Sample { workload: sample.workload, value }, Wire::Same);
    }
    if let Some(sample) = &data.logs {
        add(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.orders {
        add(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.citm {
        add(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.canada {
        add(suite, sample, UNREDUCED);
    }
    if let Some(sample) = &data.udhr {
        add(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.map {
        add(suite, sample, UNSORTED);
    }
}

fn add<T: Serialize + DeserializeOwned + Debug>(suite: &mut Suite, sample: &Sample<T>, wire: Wire) {
    // `from_reader` would clear a scratch buffer of this size on every call.
    let scratch = RefCell::new([0; 4096]);
    suite
        .entry(sample.workload, Codec::peer("ciborium", wire))
        .encode(sample.value, |value, buffer| ciborium::into_writer(value, buffer))
        .decode_owned(move |bytes| {
            ciborium::de::from_reader_with_buffer::<T, _>(bytes, &mut *scratch.borrow_mut())
        });
}
