//! What each profile makes of the input.

use super::arguments::Arguments;
use super::input::Input;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Error, Value, cdep};
use std::fmt;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dcbor,
    Cdep,
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Dcbor { "dCBOR" } else { "CDEP" })
    }
}

/// The input in the profile's one form.
pub fn canonical(input: &Input, profile: Profile) -> Result<Vec<u8>, Error> {
    fn rewrite<P: dcbor_runtime::Profile>(options: Options<P>, input: &Input) -> Result<Vec<u8>, Error> {
        match input {
            Input::Encoded(bytes) => options.canonicalize(bytes),
            Input::Notation(text) => options.to_vec(&options.parse(text)?),
        }
    }
    match profile {
        Profile::Dcbor => rewrite(dcbor_runtime::Options::new(), input),
        Profile::Cdep => rewrite(cdep::Options::new(), input),
    }
}

/// The item, if it is valid. Notation is valid if the profile can encode it.
fn valid_item(input: &Input, profile: Profile) -> Result<Value, Error> {
    match input {
        Input::Encoded(bytes) => decode(bytes, profile),
        Input::Notation(_) => decode(&canonical(input, profile)?, profile),
    }
}

fn decode(bytes: &[u8], profile: Profile) -> Result<Value, Error> {
    // `validate` reads in order, so it names the first fault even where a length claims too much.
    match profile {
        Profile::Dcbor => dcbor_runtime::validate(bytes).and_then(|()| dcbor_runtime::from_slice(bytes)),
        Profile::Cdep => cdep::validate(bytes).and_then(|()| cdep::from_slice(bytes)),
    }
}

/// Writes the verdicts as comments and then the item, so that the whole report is notation.
/// Returns whether the item is valid in the chosen profile.
pub fn write(input: &Input, arguments: &Arguments, out: &mut impl Write) -> io::Result<bool> {
    let (mut shown, mut valid) = (None, false);
    for profile in [Profile::Dcbor, Profile::Cdep] {
        match valid_item(input, profile) {
            Ok(item) => {
                writeln!(out, "# {profile}: valid")?;
                valid |= profile == arguments.profile;
                shown = shown.filter(|_| profile != arguments.profile).or(Some(item));
            }
            Err(error) => writeln!(out, "# {profile}: not valid: {error}")?,
        }
    }
    if shown.is_none() {
        // CDEP changes least: it keeps floats and text as they are.
        match canonical(input, Profile::Cdep).and_then(|bytes| cdep::from_slice(&bytes)) {
            Ok(item) => {
                writeln!(out, "# shown in its CDEP form")?;
                shown = Some(item);
            }
            Err(error) => writeln!(out, "# not shown: {error}")?,
        }
    }
    match shown {
        Some(item) if arguments.compact => writeln!(out, "{item}")?,
        Some(item) => writeln!(out, "{item:#}")?,
        None => {}
    }
    Ok(valid)
}
