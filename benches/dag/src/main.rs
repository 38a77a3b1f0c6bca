//! The benchmark with only the DAG-CBOR workloads.

use dag_bench::{WORKLOADS, register};
use report::program::Program;

fn main() -> std::process::ExitCode {
    let scale = |_: &_, _| Err("`--scale` has no DAG-CBOR workload".into());
    Program { workloads: WORKLOADS, register, scale }.main()
}
