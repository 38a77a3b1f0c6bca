//! The command line.

use super::input::Form;
use super::profile::{PROFILES, Profile};
use std::ffi::OsString;
use std::path::PathBuf;

pub const HELP: &str = "\
Says whether one CBOR item is valid dCBOR and valid CDEP, and prints it.

Usage: inspect [OPTIONS] [FILE]

Reads FILE, or standard input without it or for `-`.

Options:
  --from binary|hex|diag    the input's form; needed only where it is ambiguous
  --profile dcbor|cdep|dag  for the exit status and --canonical (default: dcbor);
                            dag adds a verdict for DAG-CBOR
  --canonical binary|hex    write the item's canonical form instead of the report
  --compact                 print the item on one line
  --annotate                print the item as annotated hex, and mark each fault
  --sequence                read any number of items, one after another
  -h, --help                print this

Exit status:
  0  the item is valid in the profile, or its canonical form was written
  1  it is not valid, or has no canonical form
  2  the arguments, the input or the output cannot be used
";

#[derive(Clone, Copy)]
pub enum Output {
    Report,
    Canonical { hex: bool },
    Help,
}

pub struct Arguments {
    pub file: Option<PathBuf>,
    pub from: Option<Form>,
    pub profile: &'static Profile,
    pub output: Output,
    pub compact: bool,
    pub annotate: bool,
    pub sequence: bool,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut this = Self {
            file: None,
            from: None,
            profile: &PROFILES[0],
            output: Output::Report,
            compact: false,
            annotate: false,
            sequence: false,
        };
        let mut files = Vec::new();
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
                "-h" | "--help" => return Ok(Self { output: Output::Help, ..this }),
                "--" => files.extend(&mut words),
                _ => return Err(format!("unknown option `{option}`; see --help")),
            }
        }
        if files.len() > 1 {
            return Err("give at most one file; see --help".into());
        }
        if this.annotate && matches!(this.output, Output::Canonical { .. }) {
            return Err("give --annotate or --canonical, not both".into());
        }
        this.file = files.pop().filter(|file| file != "-").map(PathBuf::from);
        Ok(this)
    }
}

fn choose<T: Copy>(option: &str, value: Option<OsString>, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = value.and_then(|value| choices.iter().find(|(name, _)| value.eq_ignore_ascii_case(name)));
    chosen.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        format!("{option} takes one of: {}", names.join(", "))
    })
}
