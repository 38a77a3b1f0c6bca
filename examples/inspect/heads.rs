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
const TOO_DEEP: &str = "the nesting is too deep to show";

pub struct Head {
    pub bytes: Range<usize>,
    /// As much of a string's content as the input has. It is empty for other heads.
    pub content: Range<usize>,
    pub depth: usize,
    pub major: u8,
    /// `None` for an indefinite length and for the break that ends it.
    pub argument: Option<u64>,
    /// Whether this is a byte string that the walk enters. An item's heads then stand for `content`.
    pub holds_item: bool,
}

impl Head {
    /// The first head of `bytes`.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        Heads::new(bytes, false).read().ok()
    }

    pub fn is_break(&self) -> bool {
        (self.major, self.argument) == (SIMPLE, None)
    }

    pub fn is_bignum_tag(&self) -> bool {
        matches!((self.major, self.argument), (TAG, Some(2 | 3)))
    }

    pub fn float(&self) -> Option<f64> {
        let bits = self.argument.filter(|_| self.major == SIMPLE)?;
        match self.bytes.len() {
            3 => Some(half::f16::from_bits(bits as u16).to_f64()),
            5 => Some(f32::from_bits(bits as u32).into()),
            9 => Some(f64::from_bits(bits)),
            _ => None,
        }
    }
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
    /// Whether a byte string in it is a chunk or a bignum's digits, and so never an embedded item.
    holds_plain_bytes: bool,
}

pub struct Heads<'a> {
    input: &'a [u8],
    embedded: bool,
    /// Where the last head and its content end.
    pub end: usize,
    pub stop: Option<Stop>,
    open: Vec<Open>,
}

impl<'a> Heads<'a> {
    /// With `embedded`, the walk enters each byte string that holds exactly one well-formed item.
    pub fn new(input: &'a [u8], embedded: bool) -> Self {
        Self { input, embedded, end: 0, stop: None, open: Vec::new() }
    }

    /// How many items have started and not ended.
    pub fn depth(&self) -> usize {
        self.open.len()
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
        let (bytes, content) = (self.end..after, after..after + present);
        Ok(Head { bytes, content, depth: self.depth(), major, argument, holds_item: false })
    }

    /// The trial walk enters no byte string, so nested embedding takes linear time.
    fn enters(&self, head: &Head) -> bool {
        let is_whole = (head.major, head.argument) == (BYTES, Some(head.content.len() as u64));
        if !self.embedded || !is_whole || self.open.last().is_some_and(|open| open.holds_plain_bytes) {
            return false;
        }
        let mut trial = Heads::new(&self.input[head.content.clone()], false);
        trial.by_ref().for_each(drop);
        // What is too deep to try is entered, so that it does not pass unjudged.
        trial.stop.map_or(trial.end == head.content.len(), |stop| stop.reason == TOO_DEEP)
    }

    /// Counts the head towards the item that it is in, or closes that item if it is a break.
    fn place(&mut self, head: &mut Head) -> Result<(), Stop> {
        let is_break = head.is_break();
        match self.open.last_mut() {
            Some(Open { major: MAP, expected: None, seen, .. }) if is_break && *seen % 2 == 1 => {
                return Err(self.refuse("this break stands where a key's value should"));
            }
            Some(Open { expected: None, .. }) if is_break => {
                self.open.pop();
                head.depth -= 1;
            }
            _ if is_break => return Err(self.refuse("this break ends no item of indefinite length")),
            Some(&mut Open { major: major @ (BYTES | TEXT), expected: None, .. })
                if head.major != major || head.argument.is_none() =>
            {
                return Err(
                    self.refuse("a string's chunk must be a string of its type and of definite length")
                );
            }
            _ if head.depth > MAX_DEPTH => return Err(self.refuse(TOO_DEEP)),
            Some(parent) => parent.seen += 1,
            None => {}
        }
        Ok(())
    }

    fn step(&mut self) -> Result<Head, Stop> {
        let mut head = self.read()?;
        self.place(&mut head)?;
        if self.enters(&head) {
            head.holds_item = true;
            head.content.end = head.content.start;
        }
        self.end = head.content.end;
        let expected = match (head.major, head.argument) {
            _ if head.holds_item => Some(1),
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
        let holds_plain_bytes = head.is_bignum_tag() || (head.major, head.argument) == (BYTES, None);
        self.open.push(Open { major: head.major, expected, seen: 0, holds_plain_bytes });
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
