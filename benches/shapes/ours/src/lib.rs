//! This library's rows on the four shapes.

mod types;

use borsh::BorshSerialize;
use dcbor_runtime::{Decode, Encode, append_to_vec, from_slice};
use harness::Operation::DecodeOwned;
use harness::{Codec, Role, Suite, Wire, Workload, leak};
use shapes_peers::data::Data;
use shapes_peers::fingerprint;

use crate::types::{array, keys};

/// Adds the cases of the shapes that the suite's filter wants: ours, and then the peers'. Fails if a
/// workload cannot be read as our type for it.
pub fn register(suite: &mut Suite) -> Result<(), String> {
    let data = Data::load(&suite.filter);
    add::<keys::Request>(suite, data.requests.keys)?;
    add::<keys::Triangle>(suite, data.mesh.keys)?;
    add::<keys::Save>(suite, data.saves.keys)?;
    add::<keys::Update>(suite, data.updates.keys)?;
    add::<array::Request>(suite, data.requests.array)?;
    add::<array::Triangle>(suite, data.mesh.array)?;
    add::<array::Save>(suite, data.saves.array)?;
    add::<array::Update>(suite, data.updates.array)?;
    shapes_peers::register(suite, &data);
    Ok(())
}

fn add<T>(suite: &mut Suite, workload: Option<&'static Workload>) -> Result<(), String>
where
    T: Encode + Decode<'static> + Clone + BorshSerialize + 'static,
{
    let Some(workload) = workload else { return Ok(()) };
    let value: Vec<T> =
        from_slice(workload.bytes).map_err(|error| format!("cannot decode {}: {error}", workload.name))?;
    suite
        .entry(workload, Codec::new("dcbor-derive", Role::Derived, Wire::Same))
        .encode(leak(value.clone()), append_to_vec)
        .decode_as(DecodeOwned, from_slice::<Vec<T>>, fingerprint);
    Ok(())
}
