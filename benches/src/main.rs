//! Times dcbor-derive beside other codecs. Run with `--help` for the options.
//!
//! Each module holds this library's rows on one group of workloads.

mod dag;
mod ordinary;
mod shapes;
mod tuned;

use std::path::PathBuf;
use std::process::ExitCode;

use dcbor_runtime::{Decode, from_slice};
use harness::report::program::Program;
use harness::{Suite, Workload, leak};

fn main() -> ExitCode {
    Program {
        workloads: &[
            peers::shapes::data::WORKLOADS,
            &peers::tuned::data::WORKLOADS,
            peers::ordinary::data::WORKLOADS,
            dag::WORKLOADS,
        ]
        .concat(),
        register,
        scale: |filter, rounds| {
            let data = peers::tuned::data::Data::load(filter, data_folder().as_deref())?;
            tuned::scale::print(&data, filter, rounds)
        },
    }
    .main()
}

/// Adds the cases that the suite's filter wants. Fails if a file cannot be used, or if a workload cannot be
/// read as our type for it.
fn register(suite: &mut Suite) -> Result<(), String> {
    let folder = data_folder();
    let tuned = peers::tuned::data::Data::load(&suite.filter, folder.as_deref())?;
    let ordinary = peers::ordinary::data::Data::load(&suite.filter);
    tuned::register(suite, &tuned)?;
    ordinary::register(suite, &ordinary)?;
    if !suite.filter.only_ours {
        peers::tuned::register(suite, &tuned);
        peers::ordinary::register(suite, &ordinary);
    }
    let shapes = peers::shapes::data::Data::load(&suite.filter);
    shapes::register(suite, &shapes)?;
    peers::shapes::register(suite, &shapes);
    dag::register(suite, folder.as_deref())
}

fn data_folder() -> Option<PathBuf> {
    let folder = std::env::var_os("DCBOR_TEST_DATA").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    if folder.is_none() {
        println!(
            "`DCBOR_TEST_DATA` is not set, so only the generated workloads run: no citm, canada, udhr, \
             dag-repo or dag-ipld.\n"
        );
    }
    folder
}

/// A workload's value as our type for it; cloned, like the peers' values, so that it has no spare capacity.
fn value_of<T: Decode<'static> + Clone>(workload: &Workload) -> Result<&'static T, String> {
    match from_slice::<T>(workload.bytes) {
        Ok(value) => Ok(leak(value.clone())),
        Err(error) => Err(format!("cannot decode {}: {error}", workload.name)),
    }
}
