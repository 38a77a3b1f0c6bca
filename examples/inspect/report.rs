//! The verdicts on an item, and then the item. The verdicts are comments, so a report is input too.

use super::annotate::{self, Mark};
use super::arguments::Arguments;
use super::input::{Input, Item};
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
        match (profile.decode)(item) {
            Ok(value) => {
                writeln!(out, "# {}: valid", profile.name)?;
                valid |= is_chosen;
                shown = shown.filter(|_| !is_chosen).or(Some(value));
            }
            Err(error) => {
                writeln!(out, "# {}: not valid: {error}", profile.name)?;
                marks.push(Mark {
                    offset: error.offset(),
                    text: format!("{}: {}", profile.name, error.kind()),
                });
            }
        }
    }
    match item {
        _ if !arguments.annotate => write_notation(item, shown, separator, arguments.compact, out)?,
        Item::Encoded(bytes) => annotate::write(bytes, &marks, out)?,
        // Notation has no bytes of its own that a mark could point to.
        Item::Notation(_) => match (arguments.profile.canonical)(item) {
            Ok(bytes) => {
                writeln!(out, "# shown in its {} form", arguments.profile.name)?;
                annotate::write(&bytes, &[], out)?;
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
    compact: bool,
    out: &mut impl Write,
) -> io::Result<()> {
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
