//! One SVG chart of the runs: our speed over the fastest CBOR peer's, by workload and operation.

use crate::{Operation, Workload};

use super::rivals::Rivals;
use super::runs::{Part, Runs};
use super::tables::figures;

const WIDTH: f64 = 760.0;
const PLOT_LEFT: f64 = 110.0;
const PLOT_WIDTH: f64 = 500.0;
const PLOT_TOP: f64 = 70.0;
const BAR_PITCH: f64 = 15.0;
const GROUP_GAP: f64 = 10.0;
const HEADING_PITCH: f64 = 22.0;

/// From Okabe and Ito's palette, which stays distinct under colour blindness.
const SERIES: [(Operation, &str); 3] = [
    (Operation::Encode, "#0072b2"),
    (Operation::DecodeBorrowed, "#e69f00"),
    (Operation::DecodeOwned, "#009e73"),
];

struct Bar {
    ratio: f64,
    rival: &'static str,
    colour: &'static str,
}

/// The chart, or `None` if the runs hold no case of ours with a peer beside it.
pub fn svg(runs: &Runs) -> Option<String> {
    let tuned = [runs.workloads(Part::Shapes), runs.workloads(Part::Tuned)].concat();
    let doing_less = |workload: &Workload, operation| match Rivals::doing_the_same_work(workload, operation) {
        Some(Rivals::Role(_)) => None,
        _ => Some(Rivals::PEERS),
    };
    let mut sections = vec![
        ("Both sides do the same work", groups(runs, &tuned, Rivals::doing_the_same_work)),
        ("The peer does not shorten floats, check NFC or sort keys", groups(runs, &tuned, doing_less)),
        ("Ordinary workloads", groups(runs, &runs.workloads(Part::Ordinary), |_, _| Some(Rivals::PEERS))),
    ];
    sections.retain(|(_, groups)| !groups.is_empty());
    let groups = || sections.iter().flat_map(|(_, groups)| groups);
    let bars = || groups().flat_map(|(_, bars)| bars);
    let end = bars().map(|bar| bar.ratio).reduce(f64::max)?.ceil();
    let x = |ratio: f64| PLOT_LEFT + ratio / end * PLOT_WIDTH;
    let bottom = PLOT_TOP
        + bars().count() as f64 * BAR_PITCH
        + groups().count() as f64 * GROUP_GAP
        + sections.len() as f64 * HEADING_PITCH;
    let height = bottom + 28.0;

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" {}>"#,
            r#"font-family="sans-serif" font-size="12""#
        ),
        rect(0.0, 0.0, WIDTH, height, "#fff"),
        text(16.0, 26.0, r#"font-size="15""#, "Speed of dcbor-derive over the fastest other CBOR crate"),
    ];
    for (index, (operation, colour)) in SERIES.iter().enumerate() {
        let left = PLOT_LEFT + index as f64 * 150.0;
        parts.push(rect(left, 42.0, 12.0, 12.0, colour));
        parts.push(text(left + 18.0, 52.0, "", operation.name()));
    }
    for tick in (0..=end as u32).step_by((end / 10.0).ceil() as usize).chain([1]) {
        let left = x(f64::from(tick));
        parts.push(rect(left, PLOT_TOP, 1.0, bottom - PLOT_TOP, if tick == 1 { "#555" } else { "#ddd" }));
        parts.push(text(left, bottom + 16.0, r#"text-anchor="middle""#, &format!("{tick}×")));
    }
    let mut top = PLOT_TOP + GROUP_GAP / 2.0;
    for (heading, groups) in &sections {
        parts.push(text(16.0, top + 12.0, r#"font-weight="bold""#, heading));
        top += HEADING_PITCH;
        for (name, bars) in groups {
            let middle = top + bars.len() as f64 * BAR_PITCH / 2.0;
            parts.push(text(PLOT_LEFT - 10.0, middle + 3.0, r#"text-anchor="end""#, name));
            for bar in bars {
                let label = format!("{}× {}", figures(bar.ratio), bar.rival);
                parts.push(rect(PLOT_LEFT, top, x(bar.ratio) - PLOT_LEFT, BAR_PITCH - 2.0, bar.colour));
                parts.push(text(x(bar.ratio.max(1.0)) + 6.0, top + 10.0, r#"font-size="11""#, &label));
                top += BAR_PITCH;
            }
            top += GROUP_GAP;
        }
    }
    Some(parts.join("\n") + "\n</svg>\n")
}

fn groups(
    runs: &Runs,
    workloads: &[&Workload],
    rivals: fn(&Workload, Operation) -> Option<Rivals>,
) -> Vec<(&'static str, Vec<Bar>)> {
    let mut groups = Vec::new();
    for workload in workloads {
        let bar = |&(operation, colour)| {
            let rivals = rivals(workload, operation)?;
            let ratio = runs.ratio(workload, operation, |codec| rivals.include(codec))?;
            Some(Bar { ratio: ratio.median, rival: ratio.rival, colour })
        };
        let bars: Vec<Bar> = SERIES.iter().filter_map(bar).collect();
        if !bars.is_empty() {
            groups.push((workload.name, bars));
        }
    }
    groups
}

fn rect(x: f64, y: f64, width: f64, height: f64, fill: &str) -> String {
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}"/>"#)
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{content}</text>"#)
}
