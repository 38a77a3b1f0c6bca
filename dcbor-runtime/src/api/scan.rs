//! Finds where an item ends while its bytes are still arriving. Every stream is framed by this.

use crate::error::Error;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::limits::Limits;
use alloc::vec::Vec;

/// For each initial byte that tells the length of its whole item, how many bytes follow it.
///
/// Parsing these heads like the others would add 17% to the instructions of the benchmark `reader`.
static FOLLOWING: [u8; 256] = {
    let mut table = [UNTOLD; 256];
    let mut index = 0;
    while index < table.len() {
        let initial = index as u8;
        table[index] = match (head::major(initial), initial & 0x1f, initial) {
            (head::UNSIGNED | head::NEGATIVE, ..28, _)
            | (_, _, head::FALSE..=head::NULL | head::HALF..=head::DOUBLE) => head::width(initial) as u8,
            (head::BYTES | head::TEXT, len @ ..24, _) => len,
            _ => UNTOLD,
        };
        index += 1;
    }
    table
};
const UNTOLD: u8 = u8::MAX;

/// A place in one item. It goes by heads alone, and leaves the other rules to the decoder.
pub(super) struct Scan {
    /// Where the next head starts.
    at: usize,
    /// The least length of the item: up to `at`, and a byte for each item that is announced.
    end: usize,
    open: Nesting,
}

impl Scan {
    pub(super) const fn new() -> Self {
        Self { at: 0, end: 1, open: Nesting { depth: 0, near: [0; NEAR], far: Vec::new() } }
    }

    /// The heap that it holds.
    pub(super) fn heap(&self) -> usize {
        self.open.far.capacity() * size_of::<usize>()
    }

    /// Goes on through `bytes`, which start where the item does, and returns the item's least
    /// length. If `bytes` are that long, it is the exact one.
    #[inline(always)]
    pub(super) fn advance(&mut self, bytes: &[u8], limits: &Limits) -> Result<usize, Error> {
        let (mut at, mut end) = (self.at, self.end);
        let within = |end: usize, at| match end <= limits.len {
            true => Ok(end),
            false => Err(Error::new(ErrorKind::LengthLimit, at)),
        };
        while let Some(&initial) = bytes.get(at)
            && at < end
        {
            let following = FOLLOWING[usize::from(initial)];
            if following != UNTOLD {
                end = within(end.saturating_add(following.into()), at)?;
                at += 1 + usize::from(following);
                continue;
            }
            let major = head::major(initial);
            let split = head::split_argument(&bytes[at..], major).filter(|_| major != head::SIMPLE);
            let Some((argument, rest)) = split else {
                let missing = cut_off_argument(&bytes[at..]).map_err(|kind| Error::new(kind, at))?;
                (self.at, self.end) = (at, end);
                return within(end.saturating_add(missing), at);
            };
            let (content, children) = Head { initial, argument }.announces();
            if major >= head::ARRAY {
                self.open.enter(end - at - 1, limits).map_err(|kind| Error::new(kind, at))?;
            }
            let after = bytes.len() - rest.len();
            end = within(end.saturating_add(after - at - 1).saturating_add(content + children), at)?;
            at = after.saturating_add(content);
        }
        (self.at, self.end) = (at, end);
        Ok(end)
    }
}

/// The width of the argument that `input` ends in, or what else is wrong with its head.
fn cut_off_argument(input: &[u8]) -> Result<usize, ErrorKind> {
    match head::split(input) {
        Ok(_) | Err(ErrorKind::Truncated) => Ok(head::width(input[0])),
        Err(kind) => Err(kind),
    }
}

/// How many levels are kept without heap.
const NEAR: usize = 16;

/// The open arrays, maps and tags, so that nesting is refused before all of it is buffered.
///
/// Each is known by how many announced items follow it, and has ended once fewer are left. So only
/// another container need look here.
struct Nesting {
    depth: usize,
    near: [usize; NEAR],
    far: Vec<usize>,
}

impl Nesting {
    /// Opens a container that `following` announced items follow.
    #[inline(always)]
    fn enter(&mut self, following: usize, limits: &Limits) -> Result<(), ErrorKind> {
        if self.depth > NEAR {
            self.leave_far(following);
        }
        while let Some(&innermost) = self.near.get(self.depth.wrapping_sub(1))
            && innermost > following
        {
            self.depth -= 1;
        }
        if self.depth == limits.depth {
            return Err(ErrorKind::DepthLimit);
        }
        match self.near.get_mut(self.depth) {
            Some(level) => *level = following,
            None => self.enter_far(following, limits.heap)?,
        }
        self.depth += 1;
        Ok(())
    }

    #[cold]
    fn leave_far(&mut self, following: usize) {
        while self.far.pop_if(|innermost| *innermost > following).is_some() {
            self.depth -= 1;
        }
    }

    #[cold]
    fn enter_far(&mut self, following: usize, heap: usize) -> Result<(), ErrorKind> {
        let len = self.far.len();
        if len == self.far.capacity() {
            let more = len.max(NEAR).min((heap / size_of::<usize>()).saturating_sub(len));
            if more == 0 || self.far.try_reserve_exact(more).is_err() {
                return Err(ErrorKind::AllocLimit);
            }
        }
        self.far.push(following);
        Ok(())
    }
}
