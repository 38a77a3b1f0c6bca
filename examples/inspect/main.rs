//! Says whether an item is valid dCBOR and valid CDEP, prints it, or writes its canonical form.
//!
//! `echo 'a2 02 f4 01 f5' | cargo run --example inspect`

mod annotate;
mod arguments;
mod heads;
mod input;
mod profile;
mod report;
mod sequence;
mod text;

use arguments::{Arguments, HELP, Output};
use input::{Form, Input};
use profile::Profile;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::ExitCode;

/// Why the program stops early.
enum Failure {
    /// The item has no canonical form.
    Invalid(String),
    /// The arguments, the input or the output cannot be used.
    Trouble(String),
}

const INVALID: u8 = 1;
const TROUBLE: u8 = 2;

/// As the library's default `max_len`, so that an endless stream ends in an error.
const MAX_INPUT: u64 = 64 << 20;

fn main() -> ExitCode {
    let mut output = io::BufWriter::new(io::stdout().lock());
    run(std::env::args_os().skip(1), io::stdin(), &mut output, &mut io::stderr()).into()
}

/// Runs the program and returns its exit status.
pub(crate) fn run(
    arguments: impl Iterator<Item = OsString>,
    stdin: impl Read,
    stdout: &mut impl Write,
    stderr: &mut impl Write,
) -> u8 {
    let (status, message) = match inspect(arguments, stdin, stdout) {
        Ok(valid) => return if valid { 0 } else { INVALID },
        Err(Failure::Invalid(message)) => (INVALID, message),
        Err(Failure::Trouble(message)) => (TROUBLE, message),
    };
    // If this fails too, the status is all that can be told.
    let _ = writeln!(stderr, "inspect: {message}");
    status
}

/// Returns whether every item is valid in the chosen profile.
fn inspect(
    arguments: impl Iterator<Item = OsString>,
    stdin: impl Read,
    stdout: &mut impl Write,
) -> Result<bool, Failure> {
    let arguments = Arguments::parse(arguments).map_err(Failure::Trouble)?;
    let input =
        || read(&arguments, stdin).and_then(|bytes| Input::new(bytes, arguments.from, arguments.sequence));
    let written = match arguments.output {
        Output::Help => stdout.write_all(HELP.as_bytes()).map(|()| true),
        Output::Report => report::write(&input().map_err(Failure::Trouble)?, &arguments, stdout),
        Output::Canonical { hex } => {
            let bytes =
                canonical(&input().map_err(Failure::Trouble)?, &arguments).map_err(Failure::Invalid)?;
            if hex { writeln!(stdout, "{}", hex::encode(bytes)) } else { stdout.write_all(&bytes) }
                .map(|()| true)
        }
    };
    written
        .and_then(|valid| stdout.flush().map(|()| valid))
        .map_err(|error| Failure::Trouble(format!("cannot write the output: {error}")))
}

/// The canonical form of the item, or of every item of a sequence.
fn canonical(input: &Input, arguments: &Arguments) -> Result<Vec<u8>, String> {
    let Profile { name, canonical, .. } = arguments.profile;
    if !arguments.sequence {
        return canonical(input.whole()).map_err(|error| format!("no {name} form: {error}"));
    }
    let mut bytes = Vec::new();
    for (place, item) in input.items() {
        bytes.extend(canonical(item).map_err(|error| format!("no {name} form for {place}: {error}"))?);
    }
    Ok(bytes)
}

fn read(arguments: &Arguments, stdin: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let (name, result) = match &arguments.file {
        None => ("standard input".into(), stdin.take(MAX_INPUT + 1).read_to_end(&mut bytes)),
        Some(path) => (
            path.display().to_string(),
            std::fs::File::open(path).and_then(|file| file.take(MAX_INPUT + 1).read_to_end(&mut bytes)),
        ),
    };
    match result {
        Err(error) => Err(format!("cannot read {name}: {error}")),
        // A sequence may have no items, but an empty file is more often a mistake.
        Ok(0) if !(arguments.sequence && matches!(arguments.from, Some(Form::Binary))) => {
            Err(format!("{name} is empty"))
        }
        Ok(len) if len as u64 > MAX_INPUT => Err(format!("{name} is longer than {} MiB", MAX_INPUT >> 20)),
        Ok(_) => Ok(bytes),
    }
}
