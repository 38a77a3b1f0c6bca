//! This library's rows on the four shapes.

mod types;

use std::hint::black_box;

use borsh::BorshSerialize;
use dcbor_runtime::{Decode, DecodeOwned, Encode};
use dcbor_runtime::{append_to_vec, from_slice, from_slice_lenient, from_slice_lenient_in};
use harness::{Codec, Operation, Role, Suite, Wire, Workload};
use peers::shapes::data::Data;
use peers::shapes::fingerprint;

use self::types::{array, keys};
use crate::value_of;

const OURS: Codec = Codec { name: "dcbor-derive", role: Role::Derived, wire: Wire::Same };

/// Adds lenient reading into records that borrow from a reused buffer. A function could not name their
/// lifetime.
macro_rules! lenient_borrowed {
    ($suite:expr, $workload:expr, $record:ty) => {
        if let Some(workload) = $workload {
            let mut buffer = Vec::new();
            let read = from_slice_lenient_in::<Vec<$record>>(workload.bytes, &mut buffer).map(fingerprint);
            let mut entry = $suite.entry(workload, OURS);
            entry.check_read(Operation::DecodeBorrowed, read).add(Operation::DecodeBorrowed, move || {
                black_box(&from_slice_lenient_in::<Vec<$record>>(black_box(workload.bytes), &mut buffer));
            });
        }
    };
}

pub fn register(suite: &mut Suite, data: &Data) -> Result<(), String> {
    borrowed::<keys::Request<&str>>(suite, data.requests.keys);
    borrowed::<keys::Save<&str>>(suite, data.saves.keys);
    borrowed::<array::Request<&str>>(suite, data.requests.array);
    borrowed::<array::Save<&str>>(suite, data.saves.array);
    owned::<keys::Request<String>>(suite, data.requests.keys)?;
    owned::<keys::Triangle>(suite, data.mesh.keys)?;
    owned::<keys::Save<String>>(suite, data.saves.keys)?;
    owned::<keys::Update>(suite, data.updates.keys)?;
    owned::<array::Request<String>>(suite, data.requests.array)?;
    owned::<array::Triangle>(suite, data.mesh.array)?;
    owned::<array::Save<String>>(suite, data.saves.array)?;
    owned::<array::Update>(suite, data.updates.array)?;
    lenient_borrowed!(suite, data.requests.serde, keys::Request<&str>);
    lenient_borrowed!(suite, data.saves.serde, keys::Save<&str>);
    lenient::<keys::Request<String>>(suite, data.requests.keys, data.requests.serde);
    lenient::<keys::Triangle>(suite, data.mesh.keys, data.mesh.serde);
    lenient::<keys::Save<String>>(suite, data.saves.keys, data.saves.serde);
    lenient::<keys::Update>(suite, data.updates.keys, data.updates.serde);
    Ok(())
}

fn owned<T>(suite: &mut Suite, workload: Option<&'static Workload>) -> Result<(), String>
where
    T: Encode + Decode<'static> + Clone + BorshSerialize + 'static,
{
    let Some(workload) = workload else { return Ok(()) };
    suite.entry(workload, OURS).encode(value_of::<Vec<T>>(workload)?, append_to_vec).decode_as(
        Operation::DecodeOwned,
        from_slice::<Vec<T>>,
        fingerprint,
    );
    Ok(())
}

fn borrowed<T: Decode<'static> + BorshSerialize + 'static>(
    suite: &mut Suite,
    workload: Option<&'static Workload>,
) {
    if let Some(workload) = workload {
        suite.entry(workload, OURS).decode_as(Operation::DecodeBorrowed, from_slice::<Vec<T>>, fingerprint);
    }
}

/// Adds lenient reading of our own bytes, and of serde's.
fn lenient<T: DecodeOwned + BorshSerialize + 'static>(
    suite: &mut Suite,
    canonical: Option<&'static Workload>,
    serde: Option<&'static Workload>,
) {
    let beside_strict = Codec::new("read leniently", Role::OtherFunction, Wire::Same);
    for (workload, codec) in [(canonical, beside_strict), (serde, OURS)] {
        if let Some(workload) = workload {
            suite.entry(workload, codec).decode_as(
                Operation::DecodeOwned,
                from_slice_lenient::<Vec<T>>,
                fingerprint,
            );
        }
    }
}
