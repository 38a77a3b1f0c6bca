//! DAG-CBOR, beside serde_ipld_dagcbor. Each type derives both crates' traits, and its links are `Cid`s.

mod car;
mod cases;
mod codecs;
mod filecoin;
mod repo;

use std::path::Path;

use harness::Suite;

use self::codecs::{Ours, Peer};

/// The workloads, in the order of reports.
pub const WORKLOADS: &[&str] = &[cases::REPO, cases::TUPLES, cases::IPLD];

/// Adds the cases that the suite's filter wants. Those on the repository need the folder of data.
pub fn register(suite: &mut Suite, folder: Option<&Path>) -> Result<(), String> {
    if suite.filter.wants_workload(cases::TUPLES) {
        let actors = cases::actors()?;
        cases::tuples::<Ours>(suite, &actors);
        cases::tuples::<Peer>(suite, &actors);
    }
    let is_wanted = [cases::REPO, cases::IPLD].iter().any(|name| suite.filter.wants_workload(name));
    if let Some(folder) = folder.filter(|_| is_wanted) {
        let export = cases::Export::new(&car::blocks(&folder.join("fakermaker.repo.car"))?)?;
        export.add::<Ours>(suite)?;
        export.add::<Peer>(suite)?;
    }
    Ok(())
}
