//! Every way in which a peer can write into a reused buffer. The report takes the fastest.
//!
//! Each function starts the peer's row, and returns the row for its decoders.

use std::mem;

use borsh::BorshSerialize;
use cbor4ii::core::utils::{BufWriter, IoWriter};
use harness::{Codec, Entry, Role, Sample, Suite, Wire};
use minicbor::Encoder;
use serde::Serialize;
use wincode::SchemaWrite;
use wincode::config::{Configuration, PREALLOCATION_SIZE_LIMIT_DISABLED};
use wincode::int_encoding::{FixInt, LittleEndian};
use wincode::len::FixIntLen;

use crate::by_hand::{Cbor4ii, Item};

pub fn cbor4ii_serde<'a>(suite: &'a mut Suite, sample: &Sample<impl Serialize>, wire: Wire) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, Codec::peer("cbor4ii serde", wire));
    entry
        .encode(sample.value, |value, buffer| {
            cbor4ii::serde::to_vec(mem::take(buffer), value).map(|bytes| *buffer = bytes)
        })
        .encode(sample.value, |value, buffer| cbor4ii::serde::to_writer(buffer, value));
    entry
}

pub fn cbor4ii_by_hand<'a, const LAYOUT: bool>(
    suite: &'a mut Suite,
    sample: &Sample<impl Item<'static>>,
    wire: Wire,
) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, Codec::peer("cbor4ii by hand", wire));
    entry
        .encode(sample.value, |value, buffer| {
            let mut output = Cbor4ii(BufWriter::new(mem::take(buffer)));
            value.write::<LAYOUT>(&mut output).map(|()| *buffer = output.0.into_inner())
        })
        .encode(sample.value, |value, buffer| value.write::<LAYOUT>(&mut Cbor4ii(IoWriter::new(buffer))));
    entry
}

pub fn minicbor_by_hand<'a, const LAYOUT: bool>(
    suite: &'a mut Suite,
    sample: &Sample<impl Item<'static>>,
    wire: Wire,
) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, Codec::peer("minicbor by hand", wire));
    entry
        .encode(sample.value, |value, buffer| value.write::<LAYOUT>(&mut Encoder::new(buffer)))
        .encode_to_slice(sample.value, |value, buffer| {
            let (len, mut output) = (buffer.len(), Encoder::new(buffer));
            value.write::<LAYOUT>(&mut output).map(|()| len - output.writer().len())
        });
    entry
}

pub fn minicbor_derive<'a>(
    suite: &'a mut Suite,
    sample: &Sample<impl minicbor::Encode<()>>,
    role: Role,
    wire: Wire,
) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, Codec::new("minicbor derive", role, wire));
    entry
        .encode(sample.value, |value, buffer| minicbor::encode(value, buffer))
        .encode_to_slice(sample.value, |value, buffer| fill(buffer, |rest| minicbor::encode(value, rest)));
    entry
}

pub fn borsh<'a>(suite: &'a mut Suite, sample: &Sample<impl BorshSerialize>) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, not_cbor("borsh"));
    entry
        .encode(sample.value, |value, buffer| borsh::to_writer(buffer, value))
        .encode_to_slice(sample.value, |value, buffer| fill(buffer, |rest| value.serialize(rest)));
    entry
}

pub fn postcard<'a>(suite: &'a mut Suite, sample: &Sample<impl Serialize>) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, not_cbor("postcard"));
    entry
        .encode(sample.value, |value, buffer| {
            postcard::to_extend(value, mem::take(buffer)).map(|bytes| *buffer = bytes)
        })
        .encode_to_slice(sample.value, |value, buffer| {
            postcard::to_slice(value, buffer).map(|bytes| bytes.len())
        });
    entry
}

/// wincode with no limit on allocation, which the mesh would pass, and with short lengths and tags.
pub type Wincode =
    Configuration<true, PREALLOCATION_SIZE_LIMIT_DISABLED, FixIntLen<u32>, LittleEndian, FixInt, u8>;
pub const WINCODE: Wincode = Wincode::new();

pub fn wincode<'a, T: SchemaWrite<Wincode, Src = T>>(suite: &'a mut Suite, sample: &Sample<T>) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, not_cbor("wincode"));
    entry
        .encode(sample.value, |value, buffer| wincode::config::serialize_into(buffer, value, WINCODE))
        .encode_to_slice(sample.value, |value, buffer| {
            fill(buffer, |rest| wincode::config::serialize_into(rest, value, WINCODE))
        })
        // Only this way measures the value first, and then writes with no check for room.
        .encode_to_new(sample.value, |value| wincode::config::serialize(value, WINCODE));
    entry
}

pub fn bitcode<'a>(suite: &'a mut Suite, sample: &Sample<impl bitcode::Encode>) -> Entry<'a> {
    let mut entry = suite.entry(sample.workload, not_cbor("bitcode"));
    entry.encode_in(sample.value, bitcode::Buffer::new(), |value, buffer| buffer.encode(value));
    entry
}

fn not_cbor(name: &'static str) -> Codec {
    Codec::new(name, Role::Limit, Wire::Other("not CBOR"))
}

/// Writes to the front of `buffer`, and returns how much.
fn fill<E>(mut buffer: &mut [u8], write: impl FnOnce(&mut &mut [u8]) -> Result<(), E>) -> Result<usize, E> {
    let len = buffer.len();
    write(&mut buffer)?;
    Ok(len - buffer.len())
}
