//! What a rewriting holds, and its steps that write. `start` is always the input's item that an
//! error would name.

use super::orders::Orders;
use super::output::Output;
use crate::decode::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head::Head;
use crate::rules::kind::ErrorKind;
use crate::rules::sort::Notes;

/// The input after what a step has read. It travels by value, so it stays in registers.
pub(super) type Step<'de> = Result<&'de [u8], Fail>;

/// What the rewriting copies though the profile has no form for it. The typed reading of the output passes
/// over it or refuses it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kept {
    Nothing,
    /// `undefined`, and the other simple values that no profile allows.
    SimpleValues,
    /// Those, and every error that [`is_fault`].
    Faults,
}

/// Whether the rewriting has this error for an item that is well-formed and within the limits.
pub(super) fn is_fault(kind: ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(kind, InvalidUtf8 | DuplicateKey | InvalidTagContent | NegativeTooLarge)
        || matches!(kind, NonFiniteFloat | NonTextKey | UnsupportedTag | InvalidLink)
}

pub(super) struct Rewriter<'c, 'de> {
    /// Only its budgets and its error are used.
    pub(super) reader: Reader<'c, 'de>,
    pub(super) output: Output<'de>,
    pub(super) notes: Notes<128>,
    pub(super) orders: Orders,
    pub(super) kept: Kept,
}

impl<'de> Rewriter<'_, 'de> {
    pub(super) fn fail(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        self.reader.context.fail(at, kind)
    }

    /// Fails at `at`, unless the error is a fault that is kept.
    #[cold]
    pub(super) fn keep_or_fail(&mut self, at: &[u8], kind: ErrorKind) -> Result<(), Fail> {
        if self.kept == Kept::Faults && is_fault(kind) { Ok(()) } else { Err(self.fail(at, kind)) }
    }

    /// Makes the output end at `position`, by copying or by dropping, and go on with `resume`.
    #[inline]
    pub(super) fn splice(&mut self, start: &[u8], position: usize, resume: &'de [u8]) -> Result<(), Fail> {
        match position.checked_sub(self.output.bytes.len()) {
            Some(len @ 1..) => self.put(start, &self.output.pending[..len])?,
            _ => self.output.bytes.truncate(position),
        }
        self.output.pending = resume;
        Ok(())
    }

    /// Copies the input that is pending before `rest`.
    #[inline]
    pub(super) fn flush(&mut self, start: &[u8], rest: &'de [u8]) -> Result<(), Fail> {
        self.splice(start, self.output.position(rest), rest)
    }

    /// Writes `head` for the input from `start` to `rest`.
    pub(super) fn replace(&mut self, start: &[u8], rest: &'de [u8], head: Head) -> Step<'de> {
        self.splice(start, self.output.position(start), rest)?;
        self.put_head(start, head).map(|()| rest)
    }

    #[inline]
    pub(super) fn put(&mut self, start: &[u8], bytes: &[u8]) -> Result<(), Fail> {
        self.output.reserve(self.reader.context, start, bytes.len())?;
        self.output.bytes.extend_from_slice(bytes);
        Ok(())
    }

    pub(super) fn put_head(&mut self, start: &[u8], head: Head) -> Result<(), Fail> {
        self.put(start, head.encode(&mut [0; 9]))
    }

    /// Writes a head before the output from `from` on, none of which is pending.
    pub(super) fn insert_head(&mut self, start: &[u8], from: usize, head: Head) -> Result<(), Fail> {
        self.put_head(start, head)?;
        self.output.bytes[from..].rotate_right(head.len());
        Ok(())
    }
}
