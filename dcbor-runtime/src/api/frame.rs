//! Takes one item's bytes from a stream, and not a byte more.

use crate::error::Error;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use std::io::Read;
use std::vec::Vec;

/// The buffer grows by at least this much, and otherwise only as fast as bytes arrive.
const STEP: usize = 256;

/// Finds where items end by their heads alone. What it takes is validated by the decoder.
pub(crate) struct Framer {
    buffer: Vec<u8>,
    /// How much of the buffer has been read.
    filled: usize,
    /// How many items each open container still has.
    open: Vec<usize>,
    max_depth: usize,
    max_len: usize,
    max_alloc: usize,
}

impl Framer {
    pub(crate) fn new(max_depth: usize, max_len: usize, max_alloc: usize) -> Self {
        Self { buffer: Vec::new(), filled: 0, open: Vec::new(), max_depth, max_len, max_alloc }
    }

    /// The heap that the framer leaves for the decoded value.
    pub(crate) fn heap_left(&self) -> usize {
        self.max_alloc.saturating_sub(self.buffer.capacity())
    }

    pub(crate) fn item(&self) -> &[u8] {
        &self.buffer[..self.filled]
    }

    /// Reads the next item. At a clean end of the stream that is `Truncated` at offset 0.
    pub(crate) fn advance(&mut self, reader: &mut dyn Read) -> Result<(), Error> {
        self.filled = 0;
        self.open.clear();
        // Every pending item has at least one byte, so that many can be read ahead.
        let (mut at, mut pending) = (0usize, 1usize);
        while pending > 0 {
            self.need(reader, at, 1, pending - 1)?;
            let initial = self.buffer[at];
            self.need(reader, at, 1 + head::width(initial), pending - 1)?;
            let (head, _) = head::split(&self.item()[at..]).map_err(|kind| Error::new(kind, at))?;
            let count = usize::try_from(head.argument).unwrap_or(usize::MAX);
            let (content, children) = match head.major() {
                head::BYTES | head::TEXT => (count, None),
                head::ARRAY => (0, Some(count)),
                head::MAP => (0, Some(count.saturating_mul(2))),
                head::TAG => (0, Some(1)),
                _ => (0, None),
            };
            if let Some(siblings) = self.open.last_mut() {
                *siblings -= 1;
            }
            if let Some(children) = children {
                if self.open.len() == self.max_depth {
                    return Err(Error::new(ErrorKind::DepthLimit, at));
                }
                self.open.push(children);
            }
            while self.open.pop_if(|left| *left == 0).is_some() {}
            pending = (pending - 1).saturating_add(children.unwrap_or(0));
            let len = head.len().saturating_add(content);
            self.need(reader, at, len, pending)?;
            at += len;
        }
        Ok(())
    }

    /// Has the buffer hold `len` bytes from `at`, and takes up to `ahead` more if they are at hand.
    #[inline]
    fn need(&mut self, reader: &mut dyn Read, at: usize, len: usize, ahead: usize) -> Result<(), Error> {
        let least = at.saturating_add(len);
        let most = least.saturating_add(ahead);
        if most > self.max_len {
            return Err(Error::new(ErrorKind::LengthLimit, at));
        }
        while self.filled < least {
            if self.filled == self.buffer.len() {
                self.grow().ok_or(Error::new(ErrorKind::AllocLimit, at))?;
            }
            let end = most.min(self.buffer.len());
            match reader.read(&mut self.buffer[self.filled..end]) {
                Ok(0) => return Err(Error::new(ErrorKind::Truncated, self.filled)),
                // A reader that claims more than it was offered is not believed.
                Ok(read) => self.filled = end.min(self.filled.saturating_add(read)),
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(error, self.filled)),
            }
        }
        Ok(())
    }

    fn grow(&mut self) -> Option<()> {
        let len = self.buffer.len();
        // Near `max_alloc` the steps shrink, to leave heap for the value.
        let left = self.max_alloc.checked_sub(len).filter(|&left| left > 0)?;
        let more = len.max(STEP).min(self.max_len - len).min(left.div_ceil(4));
        self.buffer.try_reserve_exact(more).ok()?;
        self.buffer.resize(len + more, 0);
        Some(())
    }
}
