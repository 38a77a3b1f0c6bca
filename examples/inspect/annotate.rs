//! Hex with one head on each line, a comment that says what it means, and marks under the faults.

use super::heads::{ARRAY, BYTES, Head, Heads, MAP, SIMPLE, Stop, TAG, TEXT};
use std::io::{self, Write};
use std::ops::Range;

const BYTES_IN_LINE: usize = 16;
/// Deeper items are indented no further, so the output grows only in proportion to the input.
const MAX_INDENT: usize = 16;

pub struct Mark {
    pub offset: usize,
    pub text: String,
}

struct Line {
    bytes: Range<usize>,
    depth: usize,
    comment: String,
}

impl Line {
    /// Where the digits of the byte at `offset` start. The margin leaves room for a mark's `#`.
    fn column(&self, offset: usize) -> usize {
        2 * (1 + self.depth.min(MAX_INDENT) + offset - self.bytes.start)
    }
}

/// Writes every byte of `input` once. All else is comments, so the output reads back as hex.
pub fn write(input: &[u8], marks: &[Mark], embedded: bool, out: &mut impl Write) -> io::Result<()> {
    let mut width = 0;
    let stop = for_each_line(input, embedded, &mut |line| {
        width = width.max(line.column(line.bytes.end));
        Ok(())
    })?;
    let stop = stop.map(|Stop { offset, reason }| Mark { offset, text: reason.into() });
    let digits = input.len().to_string().len();
    for_each_line(input, embedded, &mut |line| {
        let Range { start, end } = line.bytes;
        let hex = " ".repeat(line.column(start)) + &hex::encode(&input[start..end]);
        writeln!(out, "{hex:width$}  # {start:digits$}: {}", line.comment)?;
        // Input that is cut off has its fault just after the last byte.
        let is_here = |offset| (start..end).contains(&offset) || (offset == end && end == input.len());
        for mark in marks.iter().chain(&stop).filter(|mark| is_here(mark.offset)) {
            writeln!(out, "{:1$}^^ {2}", "#", line.column(mark.offset), mark.text)?;
        }
        Ok(())
    })
    .map(drop)
}

type Visit<'a> = dyn FnMut(Line) -> io::Result<()> + 'a;

/// Returns why the item's end was not reached, if it was not.
fn for_each_line(input: &[u8], embedded: bool, visit: &mut Visit) -> io::Result<Option<Stop>> {
    let mut heads = Heads::new(input, embedded);
    for head in &mut heads {
        visit(Line { bytes: head.bytes.clone(), depth: head.depth, comment: meaning(&head) })?;
        let comment = if head.major == TEXT { quoted } else { |_: &[u8]| "content".into() };
        split_into_lines(input, head.content, head.depth + 1, comment, visit)?;
    }
    let comment: fn(&[u8]) -> String =
        if heads.stop.is_some() { |_| "not read".into() } else { |_| "after the item".into() };
    split_into_lines(input, heads.end..input.len(), 0, comment, visit)?;
    Ok(heads.stop)
}

fn split_into_lines(
    input: &[u8],
    Range { mut start, end }: Range<usize>,
    depth: usize,
    comment: fn(&[u8]) -> String,
    visit: &mut Visit,
) -> io::Result<()> {
    while start < end {
        let mut next = end.min(start + BYTES_IN_LINE);
        // A character that would be cut in two goes to the next line.
        if let Err(error) = str::from_utf8(&input[start..next])
            && error.error_len().is_none()
            && next < end
        {
            next = start + error.valid_up_to();
        }
        visit(Line { bytes: start..next, depth, comment: comment(&input[start..next]) })?;
        start = next;
    }
    Ok(())
}

/// Combining marks are escaped, which shows why two texts that look alike differ.
pub fn quoted(text: &[u8]) -> String {
    format!("{:?}", String::from_utf8_lossy(text))
}

pub fn meaning(head: &Head) -> String {
    let sized = |kind: &str, one: &str, many: &str| match head.argument {
        Some(1) => format!("{kind} of 1 {one}"),
        Some(len) => format!("{kind} of {len} {many}"),
        None => format!("{kind} of indefinite length"),
    };
    match (head.major, head.argument) {
        (BYTES, _) if head.holds_item => sized("embedded item", "byte", "bytes"),
        (BYTES, _) => sized("byte string", "byte", "bytes"),
        (TEXT, _) => sized("text", "byte", "bytes"),
        (ARRAY, _) => sized("array", "item", "items"),
        (MAP, _) => sized("map", "entry", "entries"),
        (_, None) => "break".into(),
        (TAG, Some(number)) => format!("tag {number}"),
        (SIMPLE, Some(bits)) => match (head.float(), bits) {
            (Some(float), _) => format!("{}-bit float {float:?}", 8 * (head.bytes.len() - 1)),
            (_, 20..24) => ["false", "true", "null", "undefined"][bits as usize - 20].into(),
            _ => format!("simple({bits})"),
        },
        (0, Some(number)) => number.to_string(),
        (_, Some(number)) => (-1 - i128::from(number)).to_string(),
    }
}
