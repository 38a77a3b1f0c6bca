//! The times, as a Markdown table for each workload.

use crate::{Label, Measurement, Operation, Wire, Workload};

pub fn print(results: &[Measurement]) {
    for workload in Measurement::workloads(results) {
        println!("## {}\n\n{}; {} bytes.\n", workload.name, workload.about, workload.bytes.len());
        println!("| codec | {} | bytes |", Operation::ALL.map(Operation::name).join(" | "));
        println!("|---|--:|--:|--:|--:|---|");
        for row in rows(results, workload) {
            let cells = Operation::ALL.map(|operation| {
                Measurement::fastest(results, workload, operation, |codec| codec.name == row.codec.name)
                    .map_or_else(String::new, |result| duration(result.nanoseconds))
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

/// A number to about three figures. Rounds down, so that a missed target never prints as its threshold.
pub(crate) fn figures(number: f64) -> String {
    let decimals = usize::from(number < 100.0) + usize::from(number < 10.0);
    let scale = 10_f64.powi(decimals as i32);
    format!("{:.decimals$}", (number * scale).floor() / scale)
}

fn rows(results: &[Measurement], workload: &Workload) -> Vec<Label> {
    let labels = results.iter().map(|result| result.label);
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
