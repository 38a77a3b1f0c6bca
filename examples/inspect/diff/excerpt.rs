//! The two sides of a line, each cut down to where they differ.

use super::super::annotate::quoted;
use super::super::heads::{BYTES, TEXT};
use super::super::notation::brief;
use super::super::parts;
use super::tree::Node;

const BYTES_SHOWN: usize = 16;
const TEXT_SHOWN: usize = 40;

pub const NOTHING: &str = "nothing";

pub fn first_difference([a, b]: [&[u8]; 2]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn window_start(sides: [&[u8]; 2], len: usize) -> usize {
    let is_short = sides.iter().all(|side| side.len() <= len);
    if is_short { 0 } else { first_difference(sides).saturating_sub(len / 2) }
}

/// Up to `len` bytes of each side, from shortly before the first difference. `…` marks each cut.
fn windows(sides: [&[u8]; 2], len: usize, is_text: bool, show: fn(&[u8]) -> String) -> [String; 2] {
    let start = window_start(sides, len);
    sides.map(|side| {
        // Text is cut between characters, each of which has at most three bytes after its first.
        let is_inside = |at: &usize| is_text && side.get(*at).is_some_and(|byte| byte >> 6 == 0b10);
        let cut = |at: usize| at - (1..=at).rev().take(3).take_while(is_inside).count();
        let (from, to) = (cut(start), cut(side.len().min(start + len)));
        let dots = |is_cut| if is_cut { "…" } else { "" };
        format!("{}{}{}", dots(from > 0), show(&side[from..to]), dots(to < side.len()))
    })
}

pub fn hex(sides: [&[u8]; 2]) -> [String; 2] {
    windows(
        sides,
        BYTES_SHOWN,
        false,
        |bytes| if bytes.is_empty() { NOTHING.into() } else { hex::encode(bytes) },
    )
}

/// The contents, if both sides are strings of the major type.
pub fn strings(sides: [Node; 2], major: u8) -> Option<[Vec<u8>; 2]> {
    let are_strings = sides.iter().all(|side| side.bytes()[0] >> 5 == major);
    are_strings.then(|| sides.map(|side| parts::content(side.bytes())))
}

/// Where two strings start to differ, if their excerpts do not show that.
pub fn offset_in_strings(sides: [Node; 2]) -> Option<usize> {
    [(TEXT, TEXT_SHOWN), (BYTES, BYTES_SHOWN)].into_iter().find_map(|(major, len)| {
        let [a, b] = strings(sides, major)?;
        (a != b && window_start([&a, &b], len) > 0).then(|| first_difference([&a, &b]))
    })
}

/// Both items as notation. Their bytes follow in hex wherever notation may hide the difference.
pub fn items(sides: [Node; 2], is_same_value: bool, embedded: bool) -> [String; 2] {
    let (shown, may_look_alike) = if let Some([a, b]) = strings(sides, TEXT) {
        let shown = windows([&a, &b], TEXT_SHOWN, true, quoted);
        let at = first_difference([&a, &b]);
        (shown, [a, b].iter().any(|text| text.get(at).is_some_and(|byte| !byte.is_ascii())))
    } else if let Some([a, b]) = strings(sides, BYTES) {
        (windows([&a, &b], BYTES_SHOWN, false, |bytes| format!("h'{}'", hex::encode(bytes))), false)
    } else {
        (sides.map(|side| brief([side.bytes()], embedded)), false)
    };
    if !is_same_value && !may_look_alike && shown[0] != shown[1] {
        return shown;
    }
    // Heads that differ would keep the window from a later difference, so they stand apart.
    let split = sides.map(Node::split_head);
    let rests = hex(split.map(|(_, rest)| rest));
    [0, 1].map(|side| {
        let (head, rest) = split[side];
        format!("{} ({}{})", shown[side], hex::encode(head), if rest.is_empty() { "" } else { &rests[side] })
    })
}
