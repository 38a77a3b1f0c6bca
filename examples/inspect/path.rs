//! Paths as the library's errors write them, such as `[2]["name"]`, with `<<>>` for an embedded item.

use super::heads::{ARRAY, BYTES, MAP};
use super::notation::brief;
use super::parts::{Part, Parts};
use super::profile::MAX_DEPTH;
use std::ops::Range;

pub const EMBEDDED: &str = "<<>>";

/// An item that holds the byte that is looked for.
struct Around {
    major: u8,
    start: usize,
    /// How many items in it have ended, and where the last of them is.
    ended: usize,
    last: Range<usize>,
}

/// The path of the innermost item that has the byte at `offset`. For a key, it is the map's path.
pub fn to_byte(input: &[u8], offset: usize, embedded: bool) -> String {
    let mut around: Vec<Around> = Vec::new();
    for part in Parts::new(input, embedded) {
        let item = match part {
            Part::Start(head) if head.bytes.end > offset => break,
            Part::Start(head) => {
                around.push(Around { major: head.major, start: head.bytes.start, ended: 0, last: 0..0 });
                continue;
            }
            Part::Scalar(range) => range,
            Part::End(end) => around.pop().map_or(0, |item| item.start)..end,
        };
        match around.last_mut() {
            Some(parent) if item.end <= offset => (parent.ended, parent.last) = (parent.ended + 1, item),
            _ => break,
        }
    }
    let segments = around.iter().take(MAX_DEPTH).map_while(|item| match item.major {
        ARRAY => Some(format!("[{}]", item.ended)),
        MAP => (item.ended % 2 == 1).then(|| format!("[{}]", brief([&input[item.last.clone()]], false))),
        BYTES => Some(EMBEDDED.into()),
        _ => Some(String::new()),
    });
    segments.collect::<String>() + if around.len() > MAX_DEPTH { "…" } else { "" }
}
