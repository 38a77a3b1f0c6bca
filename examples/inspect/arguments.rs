//! The command line.

use super::input::Form;
use super::profile::{PROFILES, Profile};
use std::ffi::OsString;
use std::path::PathBuf;

/// `inspect` as an example, and `dcbor-inspect` as a package.
pub const NAME: &str = match option_env!("CARGO_BIN_NAME") {
    Some(name) => name,
    None => "inspect",
};

pub fn help() -> String {
    format!(
        "\
Says whether one CBOR item is valid dCBOR and valid CDEP, and prints it.

Usage: {NAME} [OPTIONS] [FILE]
       {NAME} [OPTIONS] --diff A B

Reads FILE, or standard input without it or for `-`.

Options:
  --from binary|hex|diag    the input's form; needed only where it is ambiguous
  --profile dcbor|cdep|dag  for the exit status and --canonical (default: dcbor);
                            dag adds a verdict for DAG-CBOR
  --canonical binary|hex    write the item's canonical form instead of the report
  --compact                 print the item on one line
  --annotate                print the item as annotated hex, and mark each fault
  --sequence                read any number of items, one after another
  --embedded                show and judge the items inside byte strings too
  --diff A B                print a line for each place where two files differ, and
                            say whether in value or, by the profile, only in spelling
  -h, --help                print this

Exit status:
  0  the item is valid in the profile, or its canonical form was written
  1  it is not valid, or has no canonical form
  2  the arguments, the input or the output cannot be used
With --diff, 0 means that the bytes are the same, and 1 that they differ.
"
    )
}

#[derive(Clone, Copy)]
pub enum Output {
    Report,
    Canonical { hex: bool },
    Diff,
    Help,
}

pub struct Arguments {
    /// Two for `--diff`, and otherwise one. `None` is standard input.
    pub files: Vec<Option<PathBuf>>,
    pub from: Option<Form>,
    pub profile: &'static Profile,
    pub output: Output,
    pub compact: bool,
    pub annotate: bool,
    pub sequence: bool,
    pub embedded: bool,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut this = Self {
            files: Vec::new(),
            from: None,
            profile: &PROFILES[0],
            output: Output::Report,
            compact: false,
            annotate: false,
            sequence: false,
            embedded: false,
        };
        let (mut files, mut diff) = (Vec::new(), false);
        while let Some(word) = words.next() {
            let Some(option) = word.to_str().filter(|word| word.starts_with('-') && *word != "-") else {
                files.push(word);
                continue;
            };
            let (name, attached) =
                option.split_once('=').map_or((option, None), |(name, value)| (name, Some(value)));
            let mut value = || attached.map(OsString::from).or_else(|| words.next());
            match name {
                "--from" => {
                    let forms = [("binary", Form::Binary), ("hex", Form::Hex), ("diag", Form::Notation)];
                    this.from = Some(choose(name, value(), &forms)?);
                }
                "--profile" => {
                    let profiles: Vec<_> = PROFILES.iter().map(|profile| (profile.flag, profile)).collect();
                    this.profile = choose(name, value(), &profiles)?;
                }
                "--canonical" => {
                    this.output = Output::Canonical {
                        hex: choose(name, value(), &[("binary", false), ("hex", true)])?,
                    };
                }
                "--compact" if attached.is_none() => this.compact = true,
                "--annotate" if attached.is_none() => this.annotate = true,
                "--sequence" if attached.is_none() => this.sequence = true,
                "--embedded" if attached.is_none() => this.embedded = true,
                "--diff" if attached.is_none() => diff = true,
                "-h" | "--help" => return Ok(Self { output: Output::Help, ..this }),
                "--" => files.extend(&mut words),
                _ => return Err(format!("unknown option `{option}`; see --help")),
            }
        }
        this.files = files.into_iter().map(|file| (file != "-").then(|| file.into())).collect();
        if let Some(conflict) = this.conflict(diff) {
            return Err(conflict.into());
        }
        if diff {
            this.output = Output::Diff;
        } else if this.files.is_empty() {
            this.files.push(None);
        }
        Ok(this)
    }

    fn conflict(&self, diff: bool) -> Option<&'static str> {
        let canonical = matches!(self.output, Output::Canonical { .. });
        let conflicts = [
            (!diff && self.files.len() > 1, "give at most one file; see --help"),
            (diff && self.files.len() != 2, "--diff takes two files; see --help"),
            (diff && self.files == [None, None], "only one of the two files can be standard input"),
            (
                diff && (self.annotate || canonical || self.compact),
                "give --diff without --annotate, --canonical and --compact",
            ),
            (self.annotate && canonical, "give --annotate or --canonical, not both"),
            // Embedded items are often signed, so they are never rewritten.
            (self.embedded && canonical, "give --embedded or --canonical, not both"),
        ];
        conflicts.into_iter().find_map(|(applies, message)| applies.then_some(message))
    }
}

fn choose<T: Copy>(option: &str, value: Option<OsString>, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = value.and_then(|value| choices.iter().find(|(name, _)| value.eq_ignore_ascii_case(name)));
    chosen.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        format!("{option} takes one of: {}", names.join(", "))
    })
}
