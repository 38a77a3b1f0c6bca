//! cbor2, through serde; the claims also go through its own derive, which has integer keys.

use std::fmt::Debug;

use harness::{Codec, Sample, Suite, Wire, leak};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::numbered::Numbered;
use super::shared::{
    BorrowedCanada, BorrowedCatalog, BorrowedLogs, BorrowedMap, BorrowedOrders, BorrowedText,
};
use super::shared::{BorrowedClaims, Str, UNREDUCED, UNSORTED};
use crate::blob::BorrowedBlob;
use crate::tuned::data::Data;
use crate::tuned::model;

macro_rules! record {
    ($name:ident<$s:ident, $b:ident> { $($index:literal $key:literal $field:ident: $ty:ty,)* }) => {
        #[derive(Debug, cbor2::Cbor)]
        struct $name<$s, $b> {
            $(#[cbor(key = $index)] $field: $ty,)*
        }
    };
}

claims!(record);

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        let model::Claims { iss, sub, aud, exp, nbf, iat, cti } = sample.value.clone();
        let value = leak(Claims { iss, sub, aud, exp, nbf, iat, cti });
        let derived = Sample { workload: sample.workload, value };
        add_as::<_, Claims<Str, BorrowedBlob>>(suite, &derived, Codec::peer("cbor2 derive", Wire::Same));
        let numbered = Sample { workload: sample.workload, value: leak(Numbered(sample.value.clone())) };
        add::<_, Numbered<BorrowedClaims>>(suite, &numbered, Wire::Same);
    }
    if let Some(sample) = &data.logs {
        add::<_, BorrowedLogs>(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.orders {
        add::<_, BorrowedOrders>(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.citm {
        add::<_, BorrowedCatalog>(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.canada {
        add::<_, BorrowedCanada>(suite, sample, UNREDUCED);
    }
    if let Some(sample) = &data.udhr {
        add::<_, BorrowedText>(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.map {
        add::<_, BorrowedMap>(suite, sample, UNSORTED);
        // Elsewhere the fields are already in order, and sorting would only slow it.
        suite
            .entry(sample.workload, Codec::peer("cbor2 canonical", Wire::Same))
            .encode(sample.value, |value, buffer| cbor2::to_canonical_writer(value, buffer))
            .encode_to_new(sample.value, cbor2::to_canonical_vec);
    }
}

fn add<T, B>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Serialize + DeserializeOwned + Debug,
    B: Deserialize<'static> + Debug + 'static,
{
    add_as::<T, B>(suite, sample, Codec::peer("cbor2", wire));
}

fn add_as<T, B>(suite: &mut Suite, sample: &Sample<T>, codec: Codec)
where
    T: Serialize + DeserializeOwned + Debug,
    B: Deserialize<'static> + Debug + 'static,
{
    suite
        .entry(sample.workload, codec)
        .encode(sample.value, |value, buffer| cbor2::to_writer(value, buffer))
        .encode_to_slice(sample.value, |value, buffer| {
            cbor2::to_slice(value, buffer).map(|bytes| bytes.len())
        })
        .decode_borrowed(cbor2::from_slice::<B>)
        .decode_owned(cbor2::from_slice::<T>)
        .validate(cbor2::validate_slice);
}
