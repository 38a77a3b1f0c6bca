//! Times dcbor-derive beside other codecs. Run with `--help` for the options.

mod heap;
mod ours;
mod scale;

use std::path::PathBuf;
use std::process::ExitCode;

use harness::{Filter, Suite};
use peers::data::Data;
use report::program::Program;

fn main() -> ExitCode {
    Program {
        workloads: &[
            shapes_peers::data::WORKLOADS,
            &peers::data::WORKLOADS,
            ordinary_peers::data::WORKLOADS,
            dag_bench::WORKLOADS,
        ]
        .concat(),
        register,
        scale: |filter, rounds| scale::print(&load(filter)?, filter, rounds),
    }
    .main()
}

fn load(filter: &Filter) -> Result<Data, String> {
    let folder = std::env::var_os("DCBOR_TEST_DATA").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    if folder.is_none() {
        println!(
            "`DCBOR_TEST_DATA` is not set, so only the generated workloads run: no citm, canada, udhr, \
             dag-repo or dag-ipld.\n"
        );
    }
    Data::load(filter, folder.as_deref())
}

fn register(suite: &mut Suite) -> Result<(), String> {
    let data = load(&suite.filter)?;
    let ordinary = ordinary_peers::data::Data::load(&suite.filter);
    ours::register(suite, &data)?;
    ordinary_ours::register(suite, &ordinary)?;
    if !suite.filter.only_ours {
        peers::register(suite, &data);
        ordinary_peers::register(suite, &ordinary);
    }
    shapes_ours::register(suite)?;
    dag_bench::register(suite)
}
