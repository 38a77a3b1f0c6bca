//! What all readers of one input share: the budgets and the error.

use crate::error::Error;
use crate::error::slot::{Fail, Slot};
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{float, integer, tag};
use crate::tuning::COMPACT;

/// What all readers of one input share.
pub(crate) struct Context {
    /// The address of the input.
    base: usize,
    /// The heap that may still be taken.
    pub(crate) heap: usize,
    /// How many more items arrays and maps may announce. Each item has a byte of its own, so this
    /// starts as the input's length, and it keeps what is reserved in proportion to that.
    pub(crate) claims: usize,
    /// The address of the latest indirection.
    pub(super) indirect_at: usize,
    pub(crate) tries: Tries,
    pub(crate) error: Slot,
    /// The address of the key that chooses a field or a variant. A float there is never read as an integer.
    #[cfg(feature = "alloc")]
    pub(super) key_at: usize,
    /// What a lenient reading knows of the bytes that its input was rewritten from. Its type is
    /// hidden, so that a program without one links nothing of it.
    #[cfg(feature = "alloc")]
    pub(crate) origin: Option<alloc::boxed::Box<dyn AnyOrigin>>,
}

/// What the core knows of a lenient reading's origin.
#[cfg(feature = "alloc")]
pub(crate) trait AnyOrigin: core::any::Any + Send + Sync {
    /// The heap that it has been charged, and that is free again when it is dropped.
    fn heap(&self) -> usize {
        0
    }
}

/// What decides whether an item is read a second time. The content of a `Verbatim` has a context of its
/// own, and shares this with the outer one.
#[derive(Clone, Copy)]
pub(crate) struct Tries {
    /// How many more bytes failed attempts may read.
    pub(crate) budget: u64,
    /// A limit that was met. User code may have put another error in the place of its error.
    pub(crate) limit: Option<ErrorKind>,
    /// The reading has taken a float for an integer or a time, `null` for a missing key, or a `Verbatim` with a
    /// fault; or it has passed over its whole input. That decides whether a leading tag 55799 is dropped.
    #[cfg(feature = "alloc")]
    pub(crate) last_resort: bool,
}

impl Tries {
    /// For an input of `len` bytes.
    #[inline(always)]
    pub(crate) fn new(len: usize) -> Self {
        Self {
            budget: (len as u64).wrapping_mul(256),
            limit: None,
            #[cfg(feature = "alloc")]
            last_resort: false,
        }
    }

    /// Remembers an error's kind if it is a limit.
    pub(crate) fn note(&mut self, kind: ErrorKind) {
        if kind.is_limit() {
            self.limit = Some(kind);
        }
    }
}

impl Context {
    #[inline(always)]
    pub(crate) fn new(input: &[u8], heap: usize) -> Self {
        Self {
            base: input.as_ptr().addr(),
            heap,
            claims: input.len(),
            indirect_at: 0,
            tries: Tries::new(input.len()),
            error: Slot::default(),
            #[cfg(feature = "alloc")]
            key_at: 0,
            #[cfg(feature = "alloc")]
            origin: None,
        }
    }

    /// Whether the context holds no heap, as after nearly every success.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn owns_nothing(&self) -> bool {
        self.origin.is_none() && self.error.kind().is_none()
    }

    pub(super) fn origin_heap(&self) -> usize {
        #[cfg(feature = "alloc")]
        if let Some(origin) = &self.origin {
            return origin.heap();
        }
        0
    }

    #[inline]
    pub(crate) fn note_last_resort(&mut self) {
        #[cfg(feature = "alloc")]
        {
            self.tries.last_resort = true;
        }
    }

    /// Takes the error out for a hand-written decoder, and leaves the one that is due if it carries on.
    #[cfg_attr(feature = "alloc", inline)]
    pub(super) fn hand_out(&mut self) -> Error {
        // The optimiser does not know that an `Error` from a call differs from `Ok`, until it sees this test.
        self.exchange_error().unwrap_or(Error::new(ErrorKind::BrokenCodec, 0))
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    fn exchange_error(&mut self) -> Option<Error> {
        let error = self.error.take();
        self.tries.note(error.kind());
        #[cfg(feature = "alloc")]
        self.error.set(error.if_ignored());
        Some(error)
    }

    /// Fails because a hand-written decoder has not read exactly one item, or has ignored an error.
    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(super) fn broken_codec(&mut self, at: &[u8]) -> Fail {
        if COMPACT || self.error.kind() != Some(ErrorKind::BrokenCodec) {
            return self.fail(at, ErrorKind::BrokenCodec);
        }
        let error = self.error.take().at(self.offset(at));
        self.error.set(error)
    }

    #[inline]
    pub(crate) fn offset(&self, at: &[u8]) -> usize {
        at.as_ptr().addr().wrapping_sub(self.base)
    }

    /// An error in the item that `at`, a suffix of the input, starts with.
    pub(crate) fn error_at(&self, at: &[u8], kind: ErrorKind) -> Error {
        let missing = if kind == ErrorKind::Truncated { at.len() } else { 0 };
        Error::new(kind, self.offset(at) + missing)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn fail(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        self.error.set(self.error_at(at, kind))
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn fail_saying(
        &mut self,
        at: &[u8],
        kind: ErrorKind,
        message: core::fmt::Arguments<'_>,
    ) -> Fail {
        if COMPACT {
            return self.fail(at, kind);
        }
        self.error.set(Error::new(kind, self.offset(at)).saying(message))
    }

    /// Explains why the item at `at` is not what was `expected`: it breaks a rule, or has another
    /// type.
    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn mismatch<P: Profile>(&mut self, at: &[u8], expected: &str) -> Fail {
        if COMPACT {
            return self.compact_mismatch(at);
        }
        match checked_head::<P>(at) {
            Ok(head) => {
                let message = format_args!("expected {expected}, found {}", head.describe());
                self.fail_saying(at, ErrorKind::WrongType, message)
            }
            Err(kind) => self.fail(at, kind),
        }
    }

    /// Leaves a number's own faults unnamed, so that a program without floats links no float code.
    #[inline(never)]
    fn compact_mismatch(&mut self, at: &[u8]) -> Fail {
        self.fail(at, head::split(at).err().unwrap_or(ErrorKind::WrongType))
    }
}

/// The head at the start of `input`, if it is valid by itself.
fn checked_head<P: Profile>(input: &[u8]) -> Result<Head, ErrorKind> {
    let (head, _) = head::split(input)?;
    if head.major() == head::NEGATIVE {
        integer::check_negative::<P>(head.argument)?;
    } else if head.initial >= head::HALF {
        float::check::<P>(head)?;
    } else if head.major() == head::TAG && !tag::is_allowed::<P>(head.argument) {
        return Err(ErrorKind::UnsupportedTag);
    }
    Ok(head)
}
