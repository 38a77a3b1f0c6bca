//! Times dcbor-derive beside other codecs. Run with `--help` for the options.

mod arguments;
mod heap;
mod ours;
mod scale;

use std::path::PathBuf;
use std::process::ExitCode;

use harness::{Case, Filter, Suite};
use peers::data::Data;
use report::{chart, ratios, tables, timing};

use crate::arguments::{Arguments, HELP, Mode};

fn main() -> ExitCode {
    let arguments = match Arguments::parse(std::env::args().skip(1)) {
        Ok(arguments) => arguments,
        Err(message) => {
            eprintln!("error: {message}; see `--help`");
            return ExitCode::from(2);
        }
    };
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), String> {
    let filter = &arguments.filter;
    match arguments.mode {
        Mode::Help => print!("{HELP}"),
        Mode::Check => println!("The outputs of {} cases are right.", checked_cases(filter)?.len()),
        Mode::Loop(calls) => {
            for case in &mut checked_cases(filter)? {
                let mean = tables::duration(timing::fixed_loop(case, calls));
                println!("{}: {mean}", case.label);
            }
        }
        Mode::Scale => scale::print(&load(filter)?, filter, arguments.rounds)?,
        Mode::Compare => compare(&mut checked_cases(filter)?, arguments)?,
    }
    Ok(())
}

fn load(filter: &Filter) -> Result<Data, String> {
    if cfg!(debug_assertions) {
        println!("This is a debug build, so its times mean nothing: add `--release`.\n");
    }
    let folder = std::env::var_os("DCBOR_TEST_DATA").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    if folder.is_none() {
        println!(
            "`DCBOR_TEST_DATA` is not set, so only the generated workloads run: no citm, canada or udhr.\n"
        );
    }
    Data::load(filter, folder.as_deref())
}

fn checked_cases(filter: &Filter) -> Result<Vec<Case>, String> {
    let data = load(filter)?;
    let ordinary = ordinary_peers::data::Data::load(filter);
    let mut suite = Suite::new(filter.clone());
    ours::register(&mut suite, &data)?;
    ordinary_ours::register(&mut suite, &ordinary)?;
    if !filter.only_ours {
        peers::register(&mut suite, &data);
        ordinary_peers::register(&mut suite, &ordinary);
    }
    if !suite.failures.is_empty() {
        return Err(format!("wrong output\n  {}", suite.failures.join("\n  ")));
    }
    if suite.cases.is_empty() {
        return Err("no case matches the filter".into());
    }
    let order = [&peers::data::WORKLOADS, ordinary_peers::data::WORKLOADS].concat();
    suite.cases.sort_by_key(|case| order.iter().position(|&name| name == case.label.workload.name));
    Ok(suite.cases)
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
