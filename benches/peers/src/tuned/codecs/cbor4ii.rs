//! cbor4ii, through serde and by hand on its `core` API.

use std::fmt::Debug;

use cbor4ii::core::utils::SliceReader;
use harness::{Sample, Suite, Wire, leak};
use serde::{Deserialize, Serialize};

use super::numbered::Numbered;
use super::shared::{
    BorrowedCanada, BorrowedCatalog, BorrowedLogs, BorrowedMap, BorrowedOrders, BorrowedText,
};
use super::shared::{BorrowedClaims, UNSORTED, WIDE_FLOATS};
use crate::by_hand::{Item, KEYS};
use crate::encoders;
use crate::tuned::data::Data;

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        let numbered = Sample { workload: sample.workload, value: leak(Numbered(sample.value.clone())) };
        through_serde::<_, Numbered<BorrowedClaims>>(suite, &numbered, Wire::Same);
        through_core::<_, BorrowedClaims>(suite, sample, Wire::Same);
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
        add::<_, BorrowedCanada>(suite, sample, WIDE_FLOATS);
    }
    if let Some(sample) = &data.udhr {
        add::<_, BorrowedText>(suite, sample, Wire::Same);
    }
    if let Some(sample) = &data.map {
        add::<_, BorrowedMap>(suite, sample, UNSORTED);
    }
}

fn add<T, B>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Item<'static> + Serialize + Deserialize<'static> + Debug,
    B: Item<'static> + Deserialize<'static> + Debug + 'static,
{
    through_serde::<T, B>(suite, sample, wire);
    through_core::<T, B>(suite, sample, wire);
}

fn through_serde<T, B>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Serialize + Deserialize<'static> + Debug,
    B: Deserialize<'static> + Debug + 'static,
{
    encoders::cbor4ii_serde(suite, sample, wire)
        .decode_borrowed(cbor4ii::serde::from_slice::<B>)
        .decode_owned(cbor4ii::serde::from_slice::<T>);
}

fn through_core<T, B>(suite: &mut Suite, sample: &Sample<T>, wire: Wire)
where
    T: Item<'static> + Debug,
    B: Item<'static> + Debug,
{
    encoders::cbor4ii_by_hand::<KEYS>(suite, sample, wire)
        .decode_borrowed(|bytes| B::read::<KEYS>(&mut SliceReader::new(bytes)))
        .decode_owned(|bytes| T::read::<KEYS>(&mut SliceReader::new(bytes)));
}
