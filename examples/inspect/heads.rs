//! Walks through the heads of one item, in whatever form it was written.
//!
//! The library refuses bad input whole. This walk shows as much of it as is well-formed.

use std::ops::Range;

pub const BYTES: u8 = 2;
pub const TEXT: u8 = 3;
pub const ARRAY: u8 = 4;
pub const MAP: u8 = 5;
pub const TAG: u8 = 6;
pub const SIMPLE: u8 = 7;

/// Well above the library's `max_depth`, and low enough that the walk needs little memory.
const MAX_DEPTH: usize = 10_000;

pub struct Head {
    pub bytes: Range<usize>,
    /// As much of a string's content as the input has. It is empty for other heads.
    pub content: Range<usize>,
    pub depth: usize,
    pub major: u8,
    /// `None` for an indefinite length and for the break that ends it.
    pub argument: Option<u64>,
}

/// Why the walk stopped before the item's end.
#[derive(Clone, Copy)]
pub struct Stop {
    pub offset: usize,
    pub reason: &'static str,
}

/// An item whose head has been read, and whose end has not.
struct Open {
    major: u8,
    /// How many items it holds, unless a break ends it.
    expected: Option<u64>,
    seen: u64,
}

pub struct Heads<'a> {
    input: &'a [u8],
    /// Where the last head and its content end.
    pub end: usize,
    pub stop: Option<Stop>,
    open: Vec<Open>,
}

impl<'a> Heads<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { input, end: 0, stop: None, open: Vec::new() }
    }

    fn cut_off(&self) -> Stop {
        Stop { offset: self.input.len(), reason: "the input ends here, before the item does" }
    }

    fn refuse(&self, reason: &'static str) -> Stop {
        Stop { offset: self.end, reason }
    }

    /// Reads the next head by RFC 8949 §3, and does not look at what it is in.
    fn read(&self) -> Result<Head, Stop> {
        let (&initial, rest) = self.input[self.end..].split_first().ok_or(self.cut_off())?;
        let (major, info) = (initial >> 5, initial & 0x1f);
        let (width, argument) = match (major, info) {
            (_, 0..24) => (0, Some(info.into())),
            (_, 24..28) => {
                let bytes = rest.get(..1 << (info - 24)).ok_or(self.cut_off())?;
                (bytes.len(), Some(bytes.iter().fold(0, |high, &byte| high << 8 | u64::from(byte))))
            }
            (BYTES..=MAP | SIMPLE, 31) => (0, None),
            _ => return Err(self.refuse("no item starts with this byte")),
        };
        if (major, info) == (SIMPLE, 24) && argument < Some(32) {
            return Err(self.refuse("a simple value below 32 has no form of two bytes"));
        }
        let after = self.end + 1 + width;
        let claimed = argument.filter(|_| matches!(major, BYTES | TEXT)).unwrap_or(0);
        let present = usize::try_from(claimed).unwrap_or(usize::MAX).min(self.input.len() - after);
        let depth = self.open.len();
        Ok(Head { bytes: self.end..after, content: after..after + present, depth, major, argument })
    }

    /// Counts the head towards the item that it is in, or closes that item if it is a break.
    fn place(&mut self, head: &mut Head) -> Result<(), Stop> {
        let is_break = (head.major, head.argument) == (SIMPLE, None);
        match self.open.last_mut() {
            Some(Open { major: MAP, expected: None, seen }) if is_break && *seen % 2 == 1 => {
                return Err(self.refuse("this break stands where a key's value should"));
            }
            Some(Open { expected: None, .. }) if is_break => {
                self.open.pop();
                head.depth -= 1;
            }
            _ if is_break => return Err(self.refuse("this break ends no item of indefinite length")),
            Some(&mut Open { major: major @ (BYTES | TEXT), .. })
                if head.major != major || head.argument.is_none() =>
            {
                return Err(
                    self.refuse("a string's chunk must be a string of its type and of definite length")
                );
            }
            _ if head.depth > MAX_DEPTH => return Err(self.refuse("the nesting is too deep to show")),
            Some(parent) => parent.seen += 1,
            None => {}
        }
        Ok(())
    }

    fn step(&mut self) -> Result<Head, Stop> {
        let mut head = self.read()?;
        self.place(&mut head)?;
        self.end = head.content.end;
        let expected = match (head.major, head.argument) {
            (BYTES..=MAP, None) => None,
            (BYTES | TEXT, Some(len)) if len > head.content.len() as u64 => {
                self.stop = Some(self.cut_off());
                Some(0)
            }
            (ARRAY, len) => len,
            (MAP, Some(len)) => Some(len.saturating_mul(2)),
            (TAG, _) => Some(1),
            _ => Some(0),
        };
        self.open.push(Open { major: head.major, expected, seen: 0 });
        while self.open.pop_if(|open| open.expected == Some(open.seen)).is_some() {}
        Ok(head)
    }
}

impl Iterator for Heads<'_> {
    type Item = Head;

    fn next(&mut self) -> Option<Head> {
        if self.stop.is_some() || (self.end > 0 && self.open.is_empty()) {
            return None;
        }
        self.step().inspect_err(|&stop| self.stop = Some(stop)).ok()
    }
}
