//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use crate::Filter;

pub const HELP: &str = "\
Times dcbor-derive beside other codecs, and prints Markdown.

Usage: cargo run --release --manifest-path benches/Cargo.toml -- [OPTIONS] [FILTER]...

A filter is WORKLOAD/OPERATION/CODEC. Each part is a substring, and may be empty or left off:
`logs`, `/encode`, `citm/owned/cbor4ii`. A case runs if any filter matches it.

  workloads    shapes: requests, mesh, saves, updates, each as NAME-keys, NAME-array and NAME-serde
               tuned: claims, logs, orders, citm, canada, udhr, map
               ordinary: lenient, value, floats, weather, names, posts, markup, unknown, labels, index,
               numbered, named, reader, sequence, flatten, bridge, wrapped_text, wrapped_arc,
               wrapped_hash, wrapped_id, digest
               DAG-CBOR: dag-repo, dag-tuples, dag-ipld
  operations   encode, decode-borrowed, decode-owned, validate

Options:
  --check        Check every output, and time nothing
  --only ours    Leave out the peers and the limits
  --rounds N     Take the median of N samples of each case in a run [default: 21]
  --runs N       Take the median of N runs' ratios, and show their spread [default: 1]
  --chart FILE   Also draw the same ratios, as SVG
  --loop N       Call each case exactly N times, for a profiler; with callgrind, add
                 --toggle-collect='*fixed_loop*' to count nothing else
  --scale        Show our time and peak heap at 1, 10 and 100 times each tuned workload
  -h, --help     Print this

Environment:
  DCBOR_TEST_DATA   The folder with citm_catalog.json, canada.json and udhr.tsv. Without it, only the
                    generated workloads run.

Exits with 1 if an output is wrong or a file cannot be used, and with 2 on a wrong command line.
";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Compare,
    Check,
    Loop(u64),
    Scale,
    Help,
}

pub struct Arguments {
    pub mode: Mode,
    pub filter: Filter,
    pub runs: usize,
    pub rounds: usize,
    pub chart: Option<PathBuf>,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut parsed =
            Self { mode: Mode::Compare, filter: Filter::default(), runs: 1, rounds: 21, chart: None };
        while let Some(word) = words.next() {
            let mut value = || words.next().ok_or_else(|| format!("`{word}` needs a value"));
            match word.as_str() {
                "-h" | "--help" => return Ok(Self { mode: Mode::Help, ..parsed }),
                "--check" => parsed.set_mode(Mode::Check)?,
                "--scale" => parsed.set_mode(Mode::Scale)?,
                "--loop" => parsed.set_mode(Mode::Loop(positive(&word, &value()?)?))?,
                "--rounds" => parsed.rounds = positive(&word, &value()?)?,
                "--runs" => parsed.runs = positive(&word, &value()?)?,
                "--chart" => parsed.chart = Some(value()?.into()),
                "--only" if value()? == "ours" => parsed.filter.only_ours = true,
                "--only" => return Err("`--only` takes `ours`; to pick another codec, write `//NAME`".into()),
                option if option.starts_with('-') => return Err(format!("unknown option `{option}`")),
                _ => parsed.filter.patterns.push(word),
            }
        }
        if parsed.chart.is_some() && (parsed.mode != Mode::Compare || parsed.filter.only_ours) {
            return Err("`--chart` needs a timed run with the peers".into());
        }
        if parsed.runs > 1 && parsed.mode != Mode::Compare {
            return Err("`--runs` cannot go with `--check`, `--loop` or `--scale`".into());
        }
        Ok(parsed)
    }

    fn set_mode(&mut self, mode: Mode) -> Result<(), String> {
        if self.mode != Mode::Compare {
            return Err("give only one of `--check`, `--loop` and `--scale`".into());
        }
        self.mode = mode;
        Ok(())
    }
}

fn positive<T: FromStr + Default + PartialOrd>(option: &str, value: &str) -> Result<T, String> {
    let number = value.parse().ok().filter(|number| *number > T::default());
    number.ok_or_else(|| format!("`{option}` needs a positive integer, not `{value}`"))
}
