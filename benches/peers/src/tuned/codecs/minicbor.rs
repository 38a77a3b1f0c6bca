//! minicbor. Its derive writes only integer keys, so text keys go through `by_hand`, and the derive is
//! shown beside that on its own, shorter bytes.

use std::fmt::Debug;

use harness::{Role, Sample, Suite, Wire, Workload};
use minicbor::{Decode, Decoder, Encode};

use super::positional::{Canada, Catalog, Claims, Log, Order};
use super::shared::{
    BorrowedCanada, BorrowedCatalog, BorrowedLogs, BorrowedMap, BorrowedOrders, BorrowedText,
};
use super::shared::{Str, UNSORTED, WIDE_FLOATS, convert};
use crate::blob::{BorrowedBlob, OwnedBlob};
use crate::by_hand::{Item, KEYS};
use crate::encoders;
use crate::tuned::data::Data;

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        let sample = Sample { workload: sample.workload, value: convert(sample.value) };
        derived::<Claims<String, OwnedBlob>, Claims<Str, BorrowedBlob>>(
            suite,
            &sample,
            Role::Peer,
            Wire::Same,
        );
    }
    if let Some(sample) = &data.logs {
        add::<_, BorrowedLogs>(suite, sample, Wire::Same);
        renumbered::<Vec<Log<String>>, Vec<Log<Str>>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.orders {
        add::<_, BorrowedOrders>(suite, sample, Wire::Same);
        renumbered::<Vec<Order<String>>, Vec<Order<Str>>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.citm {
        add::<_, BorrowedCatalog>(suite, sample, Wire::Same);
        renumbered::<Catalog<String>, Catalog<Str>>(suite, sample.workload, convert(sample.value));
    }
    if let Some(sample) = &data.canada {
        add::<_, BorrowedCanada>(suite, sample, WIDE_FLOATS);
        renumbered::<Canada<String>, Canada<Str>>(suite, sample.workload, convert(sample.value));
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
    T: Item<'static> + Debug,
    B: Item<'static> + Debug,
{
    encoders::minicbor_by_hand::<KEYS>(suite, sample, wire)
        .decode_borrowed(|bytes| B::read::<KEYS>(&mut Decoder::new(bytes)))
        .decode_owned(|bytes| T::read::<KEYS>(&mut Decoder::new(bytes)));
}

fn renumbered<T, B>(suite: &mut Suite, workload: &'static Workload, value: &'static T)
where
    T: Encode<()> + Decode<'static, ()> + Debug,
    B: Decode<'static, ()> + Debug + 'static,
{
    derived::<T, B>(suite, &Sample { workload, value }, Role::Renumbered, Wire::Other("integer keys"));
}

fn derived<T, B>(suite: &mut Suite, sample: &Sample<T>, role: Role, wire: Wire)
where
    T: Encode<()> + Decode<'static, ()> + Debug,
    B: Decode<'static, ()> + Debug + 'static,
{
    encoders::minicbor_derive(suite, sample, role, wire)
        .decode_borrowed(minicbor::decode::<B>)
        .decode_owned(minicbor::decode::<T>);
}
