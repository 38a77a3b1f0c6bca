//! The workloads: generated ones, and those read from the folder that `DCBOR_TEST_DATA` names.

mod files;
pub mod generated;

use std::collections::HashMap;
use std::fmt::Debug;
use std::path::Path;

use harness::{Filter, Kind, Sample, Workload, leak};

use crate::blob::OwnedBlob;
use crate::tuned::model::{Canada, Catalog, Claims, Log, Order};
use crate::tuned::reference::{self, Convert};

/// The workloads, in the order of reports.
pub const WORKLOADS: [&str; 7] = ["claims", "logs", "orders", "citm", "canada", "udhr", "map"];

/// The number of entries in the large map.
pub const MAP_KEYS: usize = 100_000;

/// Every workload; `None` where it was not asked for or its file is not at hand.
pub struct Data {
    pub claims: Option<Sample<Claims<String, OwnedBlob>>>,
    pub logs: Option<Sample<Vec<Log<String>>>>,
    pub orders: Option<Sample<Vec<Order<String>>>>,
    pub citm: Option<Sample<Catalog<String>>>,
    pub canada: Option<Sample<Canada<String>>>,
    pub udhr: Option<Sample<Vec<String>>>,
    pub map: Option<Sample<HashMap<String, u64>>>,
}

impl Data {
    /// Makes the workloads that `filter` wants. Fails if a file in `folder` cannot be read.
    pub fn load(filter: &Filter, folder: Option<&Path>) -> Result<Self, String> {
        let wanted = |name| filter.wants_workload(name);
        let folder_for = |name| folder.filter(|_| wanted(name));
        let citm = folder_for("citm").map(|folder| files::json(&folder.join("citm_catalog.json")));
        let canada = folder_for("canada").map(|folder| files::json(&folder.join("canada.json")));
        let udhr = folder_for("udhr").map(|folder| files::paragraphs(&folder.join("udhr.tsv")));
        Ok(Self {
            claims: wanted("claims").then(|| {
                let about = "The claims of the token in RFC 8392, with integer keys";
                sample("claims", about, Kind::Records, generated::claims())
            }),
            logs: wanted("logs").then(|| {
                sample("logs", "1,000 log records with text keys", Kind::Records, generated::logs(1000))
            }),
            orders: wanted("orders").then(|| {
                let about = "500 nested records with optional fields and enums";
                sample("orders", about, Kind::Records, generated::orders(500))
            }),
            citm: citm
                .transpose()?
                .map(|value| sample("citm", "`citm_catalog.json` as typed structs", Kind::Records, value)),
            canada: canada
                .transpose()?
                .map(|value| sample("canada", "`canada.json` as typed structs", Kind::Floats, value)),
            udhr: udhr
                .transpose()?
                .map(|value| sample("udhr", "The paragraphs of `udhr.tsv`, in NFC", Kind::Text, value)),
            map: wanted("map").then(|| {
                sample("map", "A `HashMap` of 100,000 text keys", Kind::Map, generated::map(MAP_KEYS))
            }),
        })
    }
}

fn sample<T: Convert + Debug>(name: &'static str, about: &'static str, kind: Kind, value: T) -> Sample<T> {
    Sample {
        workload: Workload::new(name, about, kind, &value, reference::to_vec(&value)),
        value: leak(value),
    }
}
