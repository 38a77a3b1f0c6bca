//! The verdicts on an item, and then the item. The verdicts are comments, so a report is input too.

use super::annotate::{self, Mark};
use super::arguments::Arguments;
use super::fault::Fault;
use super::input::{Input, Item};
use super::notation::Notation;
use super::parts;
use super::profile::{self, PROFILES};
use dcbor_runtime::profile::Cdep;
use dcbor_runtime::{Value, cdep};
use std::io::{self, Write};

/// Returns whether every item is valid in the chosen profile.
pub fn write(input: &Input, arguments: &Arguments, out: &mut impl Write) -> io::Result<bool> {
    if !arguments.sequence {
        return write_item(input.whole(), "", arguments, out);
    }
    let count = input.items().count();
    let noun = if count == 1 { "item" } else { "items" };
    writeln!(out, "# a sequence of {count} {noun}, read as {}", input.form())?;
    let mut all_valid = true;
    for (place, item) in input.items() {
        writeln!(out, "\n# {place}")?;
        all_valid &= write_item(item, if place.number < count { "," } else { "" }, arguments, out)?;
    }
    Ok(all_valid)
}

fn write_item(item: Item, separator: &str, arguments: &Arguments, out: &mut impl Write) -> io::Result<bool> {
    let (mut shown, mut marks, mut valid) = (None, Vec::new(), false);
    for profile in PROFILES {
        let is_chosen = profile.flag == arguments.profile.flag;
        if !is_chosen && !profile.is_always_reported {
            continue;
        }
        let decoded = (profile.decode)(item);
        let outer = decoded.as_ref().err().map(Fault::from);
        let inner = arguments.embedded.then(|| Fault::first_embedded(item, profile)).flatten();
        match outer.into_iter().chain(inner).min_by_key(|fault| fault.offset) {
            None => {
                writeln!(out, "# {}: valid", profile.name)?;
                valid |= is_chosen;
            }
            Some(Fault { offset, kind, message }) => {
                writeln!(out, "# {}: not valid: {message}", profile.name)?;
                // Notation is annotated in the chosen profile's bytes, where no other's offsets apply.
                if is_chosen || matches!(item, Item::Encoded(_)) {
                    marks.push(Mark { offset, text: format!("{}: {kind}", profile.name) });
                }
            }
        }
        if let Ok(value) = decoded {
            shown = shown.filter(|_| !is_chosen).or(Some(value));
        }
    }
    match item {
        _ if !arguments.annotate => write_notation(item, shown, separator, arguments, out)?,
        Item::Encoded(bytes) => annotate::write(bytes, &marks, arguments.embedded, out)?,
        Item::Notation(_) => match (arguments.profile.canonical)(item) {
            Ok(bytes) => {
                writeln!(out, "# shown in its {} form", arguments.profile.name)?;
                annotate::write(&bytes, &marks, arguments.embedded, out)?;
            }
            Err(error) => writeln!(out, "# not shown: {error}")?,
        },
    }
    Ok(valid)
}

/// Writes `decoded`, which is `None` if no profile found the item valid.
fn write_notation(
    item: Item,
    decoded: Option<Value>,
    separator: &str,
    arguments: &Arguments,
    out: &mut impl Write,
) -> io::Result<()> {
    let Arguments { compact, embedded, .. } = *arguments;
    // A `Value` cannot hold an embedded item.
    if embedded
        && let Ok(bytes) =
            arguments.profile.bytes(item).or_else(|_| profile::canonical::<Cdep>(item).map(Into::into))
        && parts::is_one_item(&bytes)
    {
        return writeln!(out, "{}{separator}", Notation { bytes: &bytes, embedded, compact });
    }
    let value = match decoded {
        Some(value) => value,
        // CDEP changes least: it keeps floats and text as they are.
        None => match profile::canonical::<Cdep>(item).and_then(|bytes| cdep::from_slice(&bytes)) {
            Ok(value) => writeln!(out, "# shown in its CDEP form").map(|()| value)?,
            Err(error) => return writeln!(out, "# not shown: {error}"),
        },
    };
    if compact { writeln!(out, "{value}{separator}") } else { writeln!(out, "{value:#}{separator}") }
}
