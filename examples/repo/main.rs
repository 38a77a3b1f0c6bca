//! Reads an AT Protocol repository export, checks each block against its CID, and prints a summary.
//!
//! `cargo run --example repo -- FILE.car`. With no file, it reads a repository that it builds itself.
//!
//! The summary does not show that the account wrote the file. For that, verify the commit's signature with the
//! key in the account's DID document. A program that looks records up by their paths must also check the order
//! and the depth of the tree's keys, which this one does not read.

pub mod blocks;
pub mod car;
pub mod sample;
pub mod summary;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "usage: repo [FILE.car]";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let file = match &arguments[..] {
        [] => sample::build().map_err(|error| error.to_string()),
        [path] if !path.as_encoded_bytes().starts_with(b"-") => {
            std::fs::read(path).map_err(|error| format!("{}: {error}", Path::new(path).display()))
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let print = |summary| write!(io::stdout(), "{summary}").map_err(|error| error.to_string());
    match file.and_then(|file| describe(&file)).and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("repo: {message}");
            ExitCode::FAILURE
        }
    }
}

/// The summary of a CAR file, or what is wrong with the file.
pub fn describe(file: &[u8]) -> Result<String, String> {
    let archive = car::Archive::read(file)?;
    Ok(summary::Summary::of(&archive)?.to_string())
}
