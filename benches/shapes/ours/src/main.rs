//! The benchmark with only the four shapes, which rebuilds quickly after a change to the library.

use std::process::ExitCode;

use report::program::Program;

fn main() -> ExitCode {
    Program {
        workloads: shapes_peers::data::WORKLOADS,
        register: shapes_ours::register,
        scale: |_, _| Err("`--scale` is for the tuned workloads, which this program lacks".into()),
    }
    .main()
}
