//! This library's rows on the four shapes.

mod types;

use borsh::BorshSerialize;
use dcbor_runtime::{Decode, Encode, append_to_vec, from_slice};
use harness::Operation::DecodeOwned;
use harness::{Codec, Role, Suite, Wire, Workload};
use peers::shapes::data::Data;
use peers::shapes::fingerprint;

use self::types::{array, keys};
use crate::value_of;

pub fn register(suite: &mut Suite, data: &Data) -> Result<(), String> {
    add::<keys::Request>(suite, data.requests.keys)?;
    add::<keys::Triangle>(suite, data.mesh.keys)?;
    add::<keys::Save>(suite, data.saves.keys)?;
    add::<keys::Update>(suite, data.updates.keys)?;
    add::<array::Request>(suite, data.requests.array)?;
    add::<array::Triangle>(suite, data.mesh.array)?;
    add::<array::Save>(suite, data.saves.array)?;
    add::<array::Update>(suite, data.updates.array)?;
    Ok(())
}

fn add<T>(suite: &mut Suite, workload: Option<&'static Workload>) -> Result<(), String>
where
    T: Encode + Decode<'static> + Clone + BorshSerialize + 'static,
{
    let Some(workload) = workload else { return Ok(()) };
    suite
        .entry(workload, Codec::new("dcbor-derive", Role::Derived, Wire::Same))
        .encode(value_of::<Vec<T>>(workload)?, append_to_vec)
        .decode_as(DecodeOwned, from_slice::<Vec<T>>, fingerprint);
    Ok(())
}
