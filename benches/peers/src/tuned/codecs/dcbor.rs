//! The `dcbor` crate, which builds a tree of `CBOR` values on the way in and out, and so cannot borrow.

use std::fmt::Debug;

use dcbor::{CBOR, Result};
use harness::{Codec, Sample, Suite, Wire};

use crate::tuned::data::Data;
use crate::tuned::reference::{Convert, to_vec};

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        add(suite, sample);
    }
    if let Some(sample) = &data.logs {
        add(suite, sample);
    }
    if let Some(sample) = &data.orders {
        add(suite, sample);
    }
    if let Some(sample) = &data.citm {
        add(suite, sample);
    }
    if let Some(sample) = &data.canada {
        add(suite, sample);
    }
    if let Some(sample) = &data.udhr {
        add(suite, sample);
    }
    if let Some(sample) = &data.map {
        add(suite, sample);
    }
}

fn add<T: Convert + Debug>(suite: &mut Suite, sample: &Sample<T>) {
    suite
        .entry(sample.workload, Codec::peer("dcbor crate", Wire::Same))
        .encode_to_new(sample.value, |value| Result::Ok(to_vec(value)))
        .decode_owned(|bytes| T::from_tree(&CBOR::try_from_data(bytes)?));
}
