//! Says whether an item is valid dCBOR and valid CDEP, prints it, writes its canonical form, or compares it
//! with another item.
//!
//! `echo 'a2 02 f4 01 f5' | cargo run --example inspect`

mod annotate;
mod arguments;
mod diff;
mod fault;
mod heads;
mod input;
mod notation;
mod parts;
mod path;
mod profile;
mod report;
mod sequence;
mod text;

use arguments::{Arguments, NAME, Output};
use input::{Form, Input};
use profile::Profile;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::Path;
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
    let _ = writeln!(stderr, "{NAME}: {message}");
    status
}

/// Returns whether every item is valid in the chosen profile, or whether two files have the same bytes.
fn inspect(
    arguments: impl Iterator<Item = OsString>,
    mut stdin: impl Read,
    stdout: &mut impl Write,
) -> Result<bool, Failure> {
    let arguments = Arguments::parse(arguments).map_err(Failure::Trouble)?;
    let mut input = || {
        read(arguments.files[0].as_deref(), &arguments, &mut stdin)
            .and_then(|bytes| Input::new(bytes, arguments.from, arguments.sequence))
    };
    let written = match arguments.output {
        Output::Help => stdout.write_all(arguments::help().as_bytes()).map(|()| true),
        Output::Report => report::write(&input().map_err(Failure::Trouble)?, &arguments, stdout),
        Output::Canonical { hex } => {
            let bytes =
                canonical(&input().map_err(Failure::Trouble)?, &arguments).map_err(Failure::Invalid)?;
            if hex { writeln!(stdout, "{}", hex::encode(bytes)) } else { stdout.write_all(&bytes) }
                .map(|()| true)
        }
        Output::Diff => {
            let mut side = |index: usize| {
                bytes_to_compare(arguments.files[index].as_deref(), &arguments, &mut stdin)
                    .map_err(Failure::Trouble)
            };
            let (a, b) = (side(0)?, side(1)?);
            if a == b {
                return Ok(true);
            }
            match diff::write(&a, &b, &arguments, stdout).and_then(|()| stdout.flush()) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
                // A closed pipe only means that a reader such as `head` has seen enough.
                _ => return Ok(false),
            }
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

/// Notation has no bytes of its own, so it stands for those that the chosen profile writes.
fn bytes_to_compare(file: Option<&Path>, arguments: &Arguments, stdin: impl Read) -> Result<Vec<u8>, String> {
    let bytes =
        Input::new(read(file, arguments, stdin)?, arguments.from, arguments.sequence).and_then(|input| {
            match input {
                Input::Binary(bytes) | Input::Hex(bytes) => Ok(bytes),
                Input::Notation(_) => canonical(&input, arguments),
            }
        });
    bytes.map_err(|reason| format!("{}: {reason}", name_of(file)))
}

fn name_of(file: Option<&Path>) -> String {
    file.map_or("standard input".into(), |path| path.display().to_string())
}

fn read(file: Option<&Path>, arguments: &Arguments, stdin: impl Read) -> Result<Vec<u8>, String> {
    let (mut bytes, name) = (Vec::new(), name_of(file));
    let result = match file {
        None => stdin.take(MAX_INPUT + 1).read_to_end(&mut bytes),
        Some(path) => {
            std::fs::File::open(path).and_then(|file| file.take(MAX_INPUT + 1).read_to_end(&mut bytes))
        }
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
