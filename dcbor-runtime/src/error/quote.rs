//! Input as it appears in a message: escaped and cut short.

use crate::rules::head;
use core::fmt;

/// Displays the encoded item at the start of the slice.
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

const CHARS_SHOWN: usize = 32;
const BYTES_SHOWN: usize = 16;

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = head::split_item(self.0).map_or(self.0, |(item, _)| item);
        let Ok((head, content)) = head::split(item) else {
            return hex(f, "<", item, ">");
        };
        match (head.major(), core::str::from_utf8(content)) {
            (head::UNSIGNED, _) => write!(f, "{}", head.argument),
            // Printing an `i128` would cost every program a kilobyte.
            (head::NEGATIVE, _) => match head.argument.checked_add(1) {
                Some(magnitude) => write!(f, "-{magnitude}"),
                None => f.write_str("-18446744073709551616"),
            },
            (head::BYTES, _) => hex(f, "h'", content, "'"),
            (head::TEXT, Ok(text)) => match text.char_indices().nth(CHARS_SHOWN) {
                Some((cut, _)) => write!(f, "{:?}…", text.get(..cut).unwrap_or(text)),
                None => write!(f, "{text:?}"),
            },
            _ => hex(f, "<", item, ">"),
        }
    }
}

fn hex(f: &mut fmt::Formatter<'_>, open: &str, bytes: &[u8], close: &str) -> fmt::Result {
    f.write_str(open)?;
    for byte in bytes.iter().take(BYTES_SHOWN) {
        write!(f, "{byte:02x}")?;
    }
    f.write_str(if bytes.len() > BYTES_SHOWN { "…" } else { "" })?;
    f.write_str(close)
}
