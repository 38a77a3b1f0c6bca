//! Every codec's times, as a Markdown table for each workload.

use crate::{Label, Operation, Wire, Workload};

use super::runs::{Part, Runs};

pub fn print(runs: &Runs) {
    for workload in Part::ALL.into_iter().flat_map(|part| runs.workloads(part)) {
        println!("## {}\n\n{}; {} bytes.\n", workload.name, workload.about, workload.bytes.len());
        println!("| codec | {} | bytes |", Operation::ALL.map(Operation::name).join(" | "));
        println!("|---|--:|--:|--:|--:|---|");
        for row in rows(runs, workload) {
            let cells = Operation::ALL.map(|operation| {
                runs.time(workload, operation, |codec| codec.name == row.codec.name)
                    .map_or_else(String::new, duration)
            });
            println!("| {} | {} | {} |", row.codec.name, cells.join(" | "), bytes(&row));
        }
        println!();
    }
}

/// A time to three figures, with its unit.
pub fn duration(nanoseconds: f64) -> String {
    let (scale, unit) = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")]
        .into_iter()
        .find(|&(scale, _)| nanoseconds >= scale)
        .unwrap_or((1.0, "ns"));
    format!("{} {unit}", figures(nanoseconds / scale))
}

/// A number to about three figures. Rounds down, so that no ratio is overstated.
pub(crate) fn figures(number: f64) -> String {
    let decimals = usize::from(number < 100.0) + usize::from(number < 10.0);
    let scale = 10_f64.powi(decimals as i32);
    format!("{:.decimals$}", (number * scale).floor() / scale)
}

fn rows(runs: &Runs, workload: &Workload) -> Vec<Label> {
    let labels = runs.labels.iter().copied();
    let mut rows: Vec<Label> = labels.filter(|label| label.workload.name == workload.name).collect();
    rows.dedup_by_key(|label| label.codec.name);
    rows
}

fn bytes(row: &Label) -> String {
    match row.codec.wire {
        Wire::Same => "the same".into(),
        Wire::WritesOther(reason) => format!("reads the same, writes {}: {reason}", row.size),
        Wire::Other(reason) => format!("reads and writes {}: {reason}", row.size),
        Wire::None => String::new(),
    }
}
