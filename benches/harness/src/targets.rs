//! The ratios that the library aims for, and whether a run reached them.

use crate::Kind::{Floats, Map, Records, Text};
use crate::Operation::{DecodeBorrowed, DecodeOwned, Encode, Validate};
use crate::tables::figures;
use crate::{Codec, Kind, Measurement, Operation, Role, Workload};

/// The rows whose fastest a ratio is taken against.
#[derive(Clone, Copy)]
enum Rivals {
    Role(Role),
    /// Rows whose names start with one of these. Renumbered rows are left out.
    Named(&'static [&'static str]),
    /// The peers whose names start with none of these.
    PeersBut(&'static [&'static str]),
}

const PEERS: Rivals = Rivals::Role(Role::Peer);
const DCBOR: &[&str] = &["dcbor crate"];
const SHORTEN_FLOATS: &[&str] = &["cbor2", "ciborium", "dcbor crate"];
const SORT_MAPS: &[&str] = &["cbor2 canonical", "sacp-cbor", "dcbor crate"];

/// The derived code must be at least this many times as fast as these rivals.
type Bar = (f64, Rivals);

struct Target {
    name: &'static str,
    kinds: &'static [Kind],
    operations: &'static [Operation],
    /// Clearing any one of them meets the target.
    bars: &'static [Bar],
}

const TARGETS: &[Target] = &[
    Target {
        name: "borrowed decoding, against the fastest peer",
        kinds: &[Records, Floats],
        operations: &[DecodeBorrowed],
        bars: &[(3.0, PEERS)],
    },
    Target {
        name: "owned decoding, against the fastest peer or within 1.25 of `clone`",
        kinds: &[Records, Floats, Text, Map],
        operations: &[DecodeOwned],
        bars: &[(2.0, PEERS), (1.0 / 1.25, Rivals::Named(&["clone"]))],
    },
    Target {
        name: "encoding records, against the fastest peer",
        kinds: &[Records],
        operations: &[Encode],
        bars: &[(2.0, PEERS)],
    },
    Target {
        name: "encoding floats, against peers that shorten them",
        kinds: &[Floats],
        operations: &[Encode],
        bars: &[(3.0, Rivals::Named(SHORTEN_FLOATS))],
    },
    Target {
        name: "encoding floats, against peers that do not",
        kinds: &[Floats],
        operations: &[Encode],
        bars: &[(0.75, Rivals::PeersBut(SHORTEN_FLOATS))],
    },
    Target {
        name: "decoding text, against peers that check only UTF-8",
        kinds: &[Text],
        operations: &[DecodeBorrowed, DecodeOwned],
        bars: &[(1.0, Rivals::PeersBut(DCBOR))],
    },
    Target {
        name: "encoding text, against `is_nfc`",
        kinds: &[Text],
        operations: &[Encode],
        bars: &[(3.0, Rivals::Named(&["is_nfc"]))],
    },
    Target {
        name: "`validate`, against sacp-cbor",
        kinds: &[Records, Floats, Text, Map],
        operations: &[Validate],
        bars: &[(2.0, Rivals::Named(&["sacp-cbor"]))],
    },
    Target {
        name: "large map, against peers that sort",
        kinds: &[Map],
        operations: &[Encode, DecodeBorrowed, DecodeOwned],
        bars: &[(2.0, Rivals::Named(SORT_MAPS))],
    },
    Target {
        name: "encoding records, against the `dcbor` crate",
        kinds: &[Records],
        operations: &[Encode],
        bars: &[(50.0, Rivals::Named(DCBOR))],
    },
    Target {
        name: "owned decoding of records, against the `dcbor` crate",
        kinds: &[Records],
        operations: &[DecodeOwned],
        bars: &[(20.0, Rivals::Named(DCBOR))],
    },
    Target {
        name: "within 5% of hand-written code",
        kinds: &[Records],
        operations: &[Encode, DecodeBorrowed, DecodeOwned],
        bars: &[(1.0 / 1.05, Rivals::Role(Role::HandWritten))],
    },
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

/// How many times as fast as the fastest rival the derived code was, and that rival's name.
pub(crate) fn speedup(
    results: &[Measurement],
    workload: &Workload,
    operation: Operation,
    rivals: impl Fn(&Codec) -> bool,
) -> Option<(f64, &'static str)> {
    let ours = Measurement::fastest(results, workload, operation, |codec| codec.role == Role::Derived)?;
    let rival = Measurement::fastest(results, workload, operation, rivals)?;
    Some((rival.nanoseconds / ours.nanoseconds, rival.label.codec.name))
}

/// Prints a row for every target that the results bear on.
pub fn print(results: &[Measurement]) {
    let mut rows = Vec::new();
    for target in TARGETS {
        for workload in Measurement::workloads(results) {
            if target.kinds.contains(&workload.kind) {
                let judge = |&operation| judge(results, target, workload, operation);
                rows.extend(target.operations.iter().filter_map(judge));
            }
        }
    }
    if !rows.is_empty() {
        println!("## Targets\n\nA ratio is the other's time divided by ours: above 1, ours is faster.\n");
        println!("| target | case | against | ratio | must reach | |\n|---|---|---|--:|--:|---|");
        rows.iter().for_each(|(row, _)| println!("{row}"));
        println!("\n{} of {} met.\n", rows.iter().filter(|(_, met)| *met).count(), rows.len());
    }
    print_renumbered(results);
}

fn judge(
    results: &[Measurement],
    target: &Target,
    workload: &Workload,
    operation: Operation,
) -> Option<(String, bool)> {
    let (mut names, mut ratios, mut bars, mut met) = (Vec::new(), Vec::new(), Vec::new(), false);
    for &(bar, rivals) in target.bars {
        if let Some((ratio, name)) = speedup(results, workload, operation, |codec| rivals.include(codec)) {
            names.push(name);
            ratios.push(figures(ratio));
            bars.push(figures(bar));
            met |= ratio >= bar;
        }
    }
    let row = format!(
        "| {} | {}/{} | {} | {} | {} | {} |",
        target.name,
        workload.name,
        operation.name(),
        names.join("; "),
        ratios.join("; "),
        bars.join(" or "),
        if met { "met" } else { "**missed**" },
    );
    (!names.is_empty()).then_some((row, met))
}

/// Integer keys make a smaller message with less to check, so these ratios are shown but not judged.
fn print_renumbered(results: &[Measurement]) {
    let mut rows = Vec::new();
    for workload in Measurement::workloads(results) {
        let ratios = [Encode, DecodeBorrowed, DecodeOwned]
            .map(|operation| speedup(results, workload, operation, |codec| codec.role == Role::Renumbered));
        if let Some((_, name)) = ratios.iter().flatten().next() {
            let cells = ratios.map(|ratio| ratio.map_or_else(String::new, |(ratio, _)| figures(ratio)));
            rows.push(format!("| {} | {name} | {} |", workload.name, cells.join(" | ")));
        }
    }
    if !rows.is_empty() {
        println!("With no target: our text keys against a peer that writes integers in their place.\n");
        println!("| workload | against | encode | decode-borrowed | decode-owned |\n|---|---|--:|--:|--:|");
        println!("{}\n", rows.join("\n"));
    }
}
