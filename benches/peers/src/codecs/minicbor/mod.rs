//! minicbor. Its derive writes only integer keys, so text keys go through `by_hand`, and the derive is
//! shown beside that on its own, shorter bytes.

mod by_hand;

use std::fmt::Debug;

use harness::{Codec, Role, Sample, Suite, Wire, Workload};
use minicbor::{Decode, Decoder, Encode, Encoder};

use self::by_hand::Item;
use super::positional::{Canada, Catalog, Claims, Log, Order};
use super::shared::{
    BorrowedCanada, BorrowedCatalog, BorrowedLogs, BorrowedMap, BorrowedOrders, BorrowedText,
};
use super::shared::{Str, UNSORTED, WIDE_FLOATS, convert};
use crate::blob::{BorrowedBlob, OwnedBlob};
use crate::data::Data;

pub fn register(suite: &mut Suite, data: &Data) {
    if let Some(sample) = &data.claims {
        let (codec, value) = (Codec::peer("minicbor derive", Wire::Same), convert(sample.value));
        derived::<Claims<String, OwnedBlob>, Claims<Str, BorrowedBlob>>(suite, sample.workload, codec, value);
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
    suite
        .entry(sample.workload, Codec::peer("minicbor by hand", wire))
        .encode(sample.value, |value, buffer| value.write(&mut Encoder::new(buffer)))
        .encode_to_slice(sample.value, |value, buffer| {
            fill(buffer, |rest| value.write(&mut Encoder::new(rest)))
        })
        .decode_borrowed(|bytes| B::read(&mut Decoder::new(bytes)))
        .decode_owned(|bytes| T::read(&mut Decoder::new(bytes)));
}

fn renumbered<T, B>(suite: &mut Suite, workload: &'static Workload, value: &'static T)
where
    T: Encode<()> + Decode<'static, ()> + Debug,
    B: Decode<'static, ()> + Debug + 'static,
{
    let codec = Codec::new("minicbor derive", Role::Renumbered, Wire::Other("integer keys"));
    derived::<T, B>(suite, workload, codec, value);
}

fn derived<T, B>(suite: &mut Suite, workload: &'static Workload, codec: Codec, value: &'static T)
where
    T: Encode<()> + Decode<'static, ()> + Debug,
    B: Decode<'static, ()> + Debug + 'static,
{
    suite
        .entry(workload, codec)
        .encode(value, |value, buffer| minicbor::encode(value, buffer))
        .encode_to_slice(value, |value, buffer| fill(buffer, |rest| minicbor::encode(value, rest)))
        .decode_borrowed(minicbor::decode::<B>)
        .decode_owned(minicbor::decode::<T>);
}

/// Writes to the front of `buffer`, and returns how much.
fn fill<E>(mut buffer: &mut [u8], write: impl FnOnce(&mut &mut [u8]) -> Result<(), E>) -> Result<usize, E> {
    let len = buffer.len();
    write(&mut buffer)?;
    Ok(len - buffer.len())
}
