//! A benchmark program: reads the command line, checks the cases, and does what was asked.

use std::process::ExitCode;

use crate::{Case, Filter, Suite};

use super::arguments::{Arguments, HELP, Mode};
use super::{chart, ratios, tables, timing};

/// What the program knows and the harness does not.
pub struct Program<'a> {
    /// The names of the workloads, in the order of reports.
    pub workloads: &'a [&'a str],
    /// Adds the cases that the suite's filter wants.
    pub register: fn(&mut Suite) -> Result<(), String>,
    /// Prints the answer to `--scale`, given the filter and the number of rounds.
    pub scale: fn(&Filter, usize) -> Result<(), String>,
}

impl Program<'_> {
    /// Runs the program on the process's arguments.
    pub fn main(&self) -> ExitCode {
        let arguments = match Arguments::parse(std::env::args().skip(1)) {
            Ok(arguments) => arguments,
            Err(message) => {
                eprintln!("error: {message}; see `--help`");
                return ExitCode::from(2);
            }
        };
        match self.run(&arguments) {
            Ok(()) => ExitCode::SUCCESS,
            Err(message) => {
                eprintln!("error: {message}");
                ExitCode::FAILURE
            }
        }
    }

    fn run(&self, arguments: &Arguments) -> Result<(), String> {
        let filter = &arguments.filter;
        if cfg!(debug_assertions) && arguments.mode != Mode::Help {
            println!("This is a debug build, so its times mean nothing: add `--release`.\n");
        }
        match arguments.mode {
            Mode::Help => print!("{HELP}"),
            Mode::Check => println!("The outputs of {} cases are right.", self.checked_cases(filter)?.len()),
            Mode::Loop(calls) => {
                for case in &mut self.checked_cases(filter)? {
                    let mean = tables::duration(timing::fixed_loop(case, calls));
                    println!("{}: {mean}", case.label);
                }
            }
            Mode::Scale => (self.scale)(filter, arguments.rounds)?,
            Mode::Compare => compare(&mut self.checked_cases(filter)?, arguments)?,
        }
        Ok(())
    }

    fn checked_cases(&self, filter: &Filter) -> Result<Vec<Case>, String> {
        let mut suite = Suite::new(filter.clone());
        (self.register)(&mut suite)?;
        if !suite.failures.is_empty() {
            return Err(format!("wrong output\n  {}", suite.failures.join("\n  ")));
        }
        if suite.cases.is_empty() {
            return Err("no case matches the filter".into());
        }
        suite
            .cases
            .sort_by_key(|case| self.workloads.iter().position(|&name| name == case.label.workload.name));
        Ok(suite.cases)
    }
}

fn compare(cases: &mut [Case], arguments: &Arguments) -> Result<(), String> {
    eprintln!("Outputs checked; timing {} cases.", cases.len());
    let runs = timing::measure(cases, arguments.runs, arguments.rounds);
    println!(
        "Each time is for one call. A run takes the median of {} interleaved samples of about {} ms or more, \
         or of a third as many if a call takes over {} ms. Runs: {}, of which the median is shown. Decoding \
         includes dropping the value. Where a peer has several functions for a job, the fastest is shown.\n",
        arguments.rounds,
        timing::SAMPLE.as_millis(),
        timing::SLOW.as_millis(),
        arguments.runs,
    );
    tables::print(&runs);
    println!(
        "# Summary\n\nA ratio is the other's time divided by ours: above 1, ours is faster. With several runs, \
         it is the median of theirs, and ± gives the distance to the farthest.\n"
    );
    ratios::print(&runs);
    if let Some(path) = &arguments.chart {
        let svg = chart::svg(&runs).ok_or("nothing to chart: no case of ours ran beside a peer")?;
        std::fs::write(path, svg).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(())
}
