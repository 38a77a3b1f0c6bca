//! The tables of dcbor-runtime/docs/performance.md: our times, and how they stand to the others'.

use harness::Kind::{Floats, Map, Records, Text};
use harness::Operation::{DecodeBorrowed, DecodeOwned, Encode, Validate};
use harness::{Codec, Kind, Operation, Role, Workload};

use crate::runs::{Part, Ratio, Runs, is_derived};
use crate::tables::{duration, figures};

/// The rows whose fastest a ratio is taken against.
#[derive(Clone, Copy)]
enum Rivals {
    Role(Role),
    /// Rows whose names start with one of these. Renumbered rows are left out.
    Named(&'static [&'static str]),
    /// The peers whose names start with none of these.
    PeersBut(&'static [&'static str]),
}

const SHORTEN_FLOATS: &[&str] = &["cbor2", "ciborium", "dcbor crate"];
const SORT_MAPS: &[&str] = &["cbor2 canonical", "sacp-cbor", "dcbor crate"];
const ALL_KINDS: &[Kind] = &[Records, Floats, Text, Map];
const CODING: &[Operation] = &[Encode, DecodeBorrowed, DecodeOwned];

/// What the tuned workloads of some kinds are compared with, and in which operations.
const COMPARISONS: &[(&str, Rivals, &[Kind], &[Operation])] = &[
    ("the fastest peer", Rivals::Role(Role::Peer), ALL_KINDS, CODING),
    ("sacp-cbor", Rivals::Named(&["sacp-cbor"]), ALL_KINDS, &[Validate]),
    ("peers that shorten floats", Rivals::Named(SHORTEN_FLOATS), &[Floats], &[Encode]),
    ("peers that check UTF-8 with `core`", Rivals::PeersBut(&["sacp-cbor"]), &[Text], &[DecodeBorrowed]),
    ("`is_nfc` alone", Rivals::Named(&["is_nfc"]), &[Text], &[Encode]),
    ("peers that sort keys and check their order", Rivals::Named(SORT_MAPS), &[Map], CODING),
    ("the `dcbor` crate", Rivals::Named(&["dcbor crate"]), ALL_KINDS, CODING),
    ("minicbor, with integer keys for our text", Rivals::Role(Role::Renumbered), ALL_KINDS, CODING),
    ("borsh", Rivals::Named(&["borsh"]), ALL_KINDS, CODING),
    ("postcard", Rivals::Named(&["postcard"]), ALL_KINDS, CODING),
    ("`clone`", Rivals::Named(&["clone"]), ALL_KINDS, CODING),
    ("impls by hand on our internals", Rivals::Named(&["hand-written, private"]), ALL_KINDS, CODING),
    ("impls by hand on our public API", Rivals::Named(&["hand-written, public"]), ALL_KINDS, CODING),
];

impl Rivals {
    fn include(self, codec: &Codec) -> bool {
        let named = |names: &[&str]| names.iter().any(|name| codec.name.starts_with(name));
        match self {
            Self::Role(role) => codec.role == role,
            Self::Named(names) => codec.role != Role::Renumbered && named(names),
            Self::PeersBut(names) => codec.role == Role::Peer && !named(names),
        }
    }
}

/// Prints each table that the runs have a row for, under its heading in the manual.
pub fn print(runs: &Runs) {
    let tuned = runs.workloads(Part::Tuned);
    let columns = ["workload", "what", "bytes"].into_iter().chain(Operation::ALL.map(job));
    table("Tuned workloads: times", columns.map(String::from).collect(), 2, times(runs, &tuned));

    let columns = ["against", "job"].map(String::from).into_iter().chain(tuned.iter().map(|w| code(w)));
    table("Tuned workloads: ratios", columns.collect(), 2, comparisons(runs, &tuned));

    let columns = ["workload", "what", "job", "against", "our time", "ratio", "to minicbor's integer keys"];
    table("Ordinary workloads", columns.map(String::from).into(), 4, ordinary(runs));
}

fn times(runs: &Runs, workloads: &[&Workload]) -> Vec<Vec<String>> {
    let row = |workload: &&Workload| {
        let times = Operation::ALL.map(|operation| runs.time(workload, operation, is_derived).map(duration));
        let mut row = vec![code(workload), workload.about.into(), workload.bytes.len().to_string()];
        let is_measured = times.iter().any(Option::is_some);
        row.extend(times.map(Option::unwrap_or_default));
        is_measured.then_some(row)
    };
    workloads.iter().filter_map(row).collect()
}

fn comparisons(runs: &Runs, workloads: &[&Workload]) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for &(mut against, rivals, kinds, operations) in COMPARISONS {
        for &operation in operations {
            let ratio = |workload: &&Workload| {
                let applies = kinds.contains(&workload.kind);
                cell(runs.ratio(workload, operation, |codec| applies && rivals.include(codec)))
            };
            let cells: Vec<String> = workloads.iter().map(ratio).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                rows.push([vec![std::mem::take(&mut against).into(), job(operation).into()], cells].concat());
            }
        }
    }
    rows
}

fn ordinary(runs: &Runs) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for workload in runs.workloads(Part::Ordinary) {
        let mut heading = [code(workload), workload.about.into()];
        for operation in Operation::ALL {
            let Some(time) = runs.time(workload, operation, is_derived) else { continue };
            let ratio = runs
                .ratio(workload, operation, |codec| matches!(codec.role, Role::Peer | Role::OtherFunction));
            let rival = ratio.as_ref().map_or("", |ratio| ratio.rival);
            let renumbered = runs.ratio(workload, operation, |codec| codec.role == Role::Renumbered);
            let [name, about] = std::mem::take(&mut heading);
            let job = job(operation).into();
            rows.push(vec![name, about, job, rival.into(), duration(time), cell(ratio), cell(renumbered)]);
        }
    }
    rows
}

/// The first `words` columns are aligned to the left, and the others, of figures, to the right.
fn table(title: &str, columns: Vec<String>, words: usize, rows: Vec<Vec<String>>) {
    if !rows.is_empty() {
        println!("## {title}\n\n| {} |", columns.join(" | "));
        println!("|{}{}", "---|".repeat(words), "--:|".repeat(columns.len() - words));
        rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
        println!();
    }
}

fn cell(ratio: Option<Ratio>) -> String {
    match ratio {
        Some(Ratio { median, spread: Some(spread), .. }) => {
            format!("{} ±{}%", figures(median), (spread * 100.0).ceil())
        }
        Some(Ratio { median, .. }) => figures(median),
        None => String::new(),
    }
}

fn code(workload: &Workload) -> String {
    format!("`{}`", workload.name)
}

fn job(operation: Operation) -> &'static str {
    match operation {
        Encode => "encode",
        DecodeBorrowed => "decode, borrowed",
        DecodeOwned => "decode, owned",
        Validate => "`validate`",
    }
}
