//! Why an item, or an item embedded in it, is not valid.

use super::heads::Heads;
use super::input::Item;
use super::path;
use super::profile::{MAX_DEPTH, Profile};
use dcbor_runtime::{Error, ErrorKind};

pub struct Fault {
    pub offset: usize,
    pub kind: ErrorKind,
    pub message: String,
}

impl From<&Error> for Fault {
    fn from(error: &Error) -> Self {
        Self { offset: error.offset(), kind: error.kind(), message: error.to_string() }
    }
}

impl Fault {
    /// The first fault inside the item's byte strings, with its offset and path in the whole item.
    pub fn first_embedded(item: Item, profile: &Profile) -> Option<Self> {
        let bytes = profile.bytes(item).ok()?;
        let mut first: Option<Self> = None;
        for head in Heads::new(&bytes, true).filter(|head| head.holds_item) {
            let (start, len) = (head.bytes.end, head.argument.unwrap_or_default() as usize);
            if first.as_ref().is_some_and(|fault| fault.offset < start) {
                break;
            }
            // All levels spend one budget, as in the library's `Embedded`.
            let Some(depth) = MAX_DEPTH.checked_sub(head.depth + 1) else {
                let kind = ErrorKind::DepthLimit;
                first = Some(Self { offset: head.bytes.start, kind, message: kind.to_string() });
                break;
            };
            if let Err(error) = (profile.validate)(&bytes[start..start + len], depth) {
                let message = cause(&error);
                first = Some(Self { offset: start + error.offset(), kind: error.kind(), message });
            }
        }
        let Self { offset, kind, message } = first?;
        let of = if matches!(item, Item::Notation(_)) { " of the canonical form" } else { "" };
        let path = path::to_byte(&bytes, offset, true);
        Some(Self { offset, kind, message: format!("{message} at byte {offset}{of} ({path})") })
    }
}

/// The error's message without its place, which counts from the start of the embedded item.
fn cause(error: &Error) -> String {
    match error.to_string().split_once(&format!(" at byte {}", error.offset())) {
        Some((cause, _)) => cause.into(),
        None => error.kind().to_string(),
    }
}
