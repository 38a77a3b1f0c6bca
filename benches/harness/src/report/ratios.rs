//! The tables of dcbor-runtime/docs/performance.md: our times, and how they stand to the others'.

use crate::Kind::{Floats, Map, Records, Text};
use crate::Operation::{DecodeBorrowed, DecodeOwned, Encode, Validate};
use crate::{Kind, Operation, Role, Workload};

use super::rivals::Rivals;
use super::runs::{Part, Ratio, Runs, is_derived};
use super::tables::{duration, figures};

const ALL_KINDS: &[Kind] = &[Records, Floats, Text, Map];
const CODING: &[Operation] = &[Encode, DecodeBorrowed, DecodeOwned];

/// What the workloads of some kinds are compared with, and in which operations.
type Comparison = (&'static str, Rivals, &'static [Kind], &'static [Operation]);

// Neither list repeats a ratio of the first table, which is against the peers that do the same work.
const OF_SHAPES: &[Comparison] = &[
    ("minicbor, in the same layout", Rivals::Named(&["minicbor"]), ALL_KINDS, CODING),
    ("minicbor's derive, with no keys", Rivals::Role(Role::Renumbered), ALL_KINDS, CODING),
    ("borsh", Rivals::Named(&["borsh"]), ALL_KINDS, CODING),
    ("postcard", Rivals::Named(&["postcard"]), ALL_KINDS, CODING),
    ("wincode", Rivals::Named(&["wincode"]), ALL_KINDS, CODING),
    ("bitcode", Rivals::Named(&["bitcode"]), ALL_KINDS, CODING),
    ("our lenient reading of the same bytes", Rivals::Named(&["read leniently"]), ALL_KINDS, CODING),
];

const OF_TUNED: &[Comparison] = &[
    ("the fastest peer, with no NFC and no sorting", Rivals::PEERS, &[Text, Map], CODING),
    ("the fastest peer, with no short floats", Rivals::PEERS, &[Floats], &[Encode]),
    ("sacp-cbor", Rivals::Named(&["sacp-cbor"]), ALL_KINDS, &[Validate]),
    ("peers that check UTF-8 with `core`", Rivals::PeersBut(&["sacp-cbor"]), &[Text], &[DecodeBorrowed]),
    ("`is_nfc` alone", Rivals::Named(&["is_nfc"]), &[Text], &[Encode]),
    ("the `dcbor` crate", Rivals::Named(&["dcbor crate"]), ALL_KINDS, CODING),
    ("minicbor, with integer keys for our text", Rivals::Role(Role::Renumbered), ALL_KINDS, CODING),
    ("borsh", Rivals::Named(&["borsh"]), ALL_KINDS, CODING),
    ("postcard", Rivals::Named(&["postcard"]), ALL_KINDS, CODING),
    ("`clone`", Rivals::Named(&["clone"]), ALL_KINDS, CODING),
    ("impls by hand on our internals", Rivals::Named(&["hand-written, private"]), ALL_KINDS, CODING),
];

/// Prints each table that the runs have a row for, under its heading in the manual.
pub fn print(runs: &Runs) {
    let (shapes, tuned) = (runs.workloads(Part::Shapes), runs.workloads(Part::Tuned));
    let columns = ["workload", "job", "against", "ratio"];
    table(
        "The same work",
        columns.map(String::from).into(),
        3,
        same_work(runs, &[&shapes[..], &tuned].concat()),
    );

    for (title, workloads, against) in
        [("Four shapes", &shapes, OF_SHAPES), ("Tuned workloads", &tuned, OF_TUNED)]
    {
        let columns = ["workload", "what", "bytes"].into_iter().chain(Operation::ALL.map(job));
        table(&format!("{title}: times"), columns.map(String::from).collect(), 2, times(runs, workloads));

        let columns =
            ["against", "job"].map(String::from).into_iter().chain(workloads.iter().map(|w| code(w)));
        table(&format!("{title}: ratios"), columns.collect(), 2, comparisons(runs, workloads, against));
    }

    let columns = ["workload", "job", "their time over the derive's", "ratio to cbor4ii by hand"];
    table("Impls by hand on our public API", columns.map(String::from).into(), 2, by_hand(runs, &tuned));

    let columns = ["workload", "what", "job", "against", "our time", "ratio", "to minicbor's integer keys"];
    for (title, part) in [
        ("Four shapes in serde's bytes, read leniently", Part::Lenient),
        ("Ordinary workloads", Part::Ordinary),
        ("DAG-CBOR", Part::Dag),
    ] {
        table(title, columns.map(String::from).into(), 4, by_job(runs, part));
    }
}

fn same_work(runs: &Runs, workloads: &[&Workload]) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for workload in workloads {
        let mut name = code(workload);
        rows.extend(CODING.iter().filter_map(|&operation| {
            let rivals = Rivals::doing_the_same_work(workload, operation)?;
            let ratio = runs.ratio(workload, operation, |codec| rivals.include(codec))?;
            Some(vec![
                std::mem::take(&mut name),
                job(operation).into(),
                ratio.rival.into(),
                cell(Some(ratio)),
            ])
        }));
    }
    rows
}

fn by_hand(runs: &Runs, workloads: &[&Workload]) -> Vec<Vec<String>> {
    let is_ours = |codec: &_| Rivals::Named(&["hand-written, public"]).include(codec);
    let is_peer = |codec: &_| Rivals::Named(&["cbor4ii by hand"]).include(codec);
    let mut rows = Vec::new();
    for workload in workloads {
        let mut name = code(workload);
        rows.extend(CODING.iter().filter_map(|&operation| {
            let to_derive = cell(Some(runs.ratio(workload, operation, is_ours)?));
            let to_peer = cell(runs.ratio_of(is_ours, workload, operation, is_peer));
            Some(vec![std::mem::take(&mut name), job(operation).into(), to_derive, to_peer])
        }));
    }
    rows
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

fn comparisons(runs: &Runs, workloads: &[&Workload], comparisons: &[Comparison]) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for &(mut against, rivals, kinds, operations) in comparisons {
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

fn by_job(runs: &Runs, part: Part) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for workload in runs.workloads(part) {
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

/// The first `words` columns are aligned to the left, and the others, of figures, to the right. A column
/// with no figure is left out.
fn table(title: &str, mut columns: Vec<String>, words: usize, mut rows: Vec<Vec<String>>) {
    for column in (words..columns.len()).rev() {
        if rows.iter().all(|row| row[column].is_empty()) {
            columns.remove(column);
            rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
    }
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
