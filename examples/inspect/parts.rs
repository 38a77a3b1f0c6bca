//! Groups the heads of one item into scalars, and the starts and ends of what holds other items.

use super::heads::{ARRAY, BYTES, Head, Heads, MAP, TAG};
use std::ops::Range;

pub enum Part {
    /// A whole item that holds no other. A string in chunks is one scalar, and so is a bignum.
    Scalar(Range<usize>),
    /// The head of an array, a map, a tag, or a byte string that holds an item.
    Start(Head),
    /// Where the innermost of those ends.
    End(usize),
}

pub struct Parts<'a> {
    input: &'a [u8],
    pub heads: Heads<'a>,
    /// How many starts still lack their end.
    depth: usize,
}

impl<'a> Parts<'a> {
    pub fn new(input: &'a [u8], embedded: bool) -> Self {
        Self { input, heads: Heads::new(input, embedded), depth: 0 }
    }

    fn is_scalar(&self, head: &Head) -> bool {
        match head.major {
            ARRAY | MAP => false,
            TAG => {
                head.is_bignum_tag() && self.input.get(head.bytes.end).is_some_and(|next| next >> 5 == BYTES)
            }
            _ => !head.holds_item,
        }
    }
}

impl Iterator for Parts<'_> {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        while self.depth <= self.heads.depth() {
            let head = self.heads.next()?;
            if head.is_break() {
                continue;
            }
            if !self.is_scalar(&head) {
                self.depth += 1;
                return Some(Part::Start(head));
            }
            while self.heads.depth() > head.depth {
                self.heads.next()?;
            }
            return self.heads.stop.is_none().then_some(Part::Scalar(head.bytes.start..self.heads.end));
        }
        self.depth -= 1;
        self.heads.stop.is_none().then_some(Part::End(self.heads.end))
    }
}

/// The bytes of a string or a bignum, with its chunks joined.
pub fn content(scalar: &[u8]) -> Vec<u8> {
    let mut content = Vec::new();
    Heads::new(scalar, false).for_each(|head| content.extend_from_slice(&scalar[head.content]));
    content
}

/// Whether the bytes are one well-formed item and no more, with every embedded item shallow enough to show.
pub fn is_one_item(bytes: &[u8]) -> bool {
    let mut heads = Heads::new(bytes, true);
    heads.by_ref().for_each(drop);
    heads.stop.is_none() && heads.end == bytes.len()
}
