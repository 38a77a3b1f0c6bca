//! Where the bytes of a full window go.

use crate::error::Error;
use crate::error::slot::{Fail, Slot};
use crate::rules::kind::ErrorKind;
use crate::tuning::COMPACT;
use core::marker::PhantomData;

/// Takes the next piece of the output. The sink makes its own error, so that a program without
/// `to_writer` links nothing of `io::Error`.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), Error>;

/// What becomes of the bytes that leave the window.
pub(crate) enum Drain<'a> {
    /// The bytes are only counted.
    Count(PhantomData<&'a ()>),
    /// The bytes must equal the next bytes of this slice.
    Compare(&'a [u8]),
    /// The bytes are given to the sink.
    Stream(Sink<'a>),
}

impl Drain<'_> {
    /// This drain, with a lifetime that ends no later than the window's.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Drain<'_> {
        match self {
            Self::Count(_) => Drain::Count(PhantomData),
            Self::Compare(expected) => Drain::Compare(expected),
            Self::Stream(sink) => Drain::Stream(sink),
        }
    }

    /// Whether held bytes must stay in the window. Firmware has no heap for them. So it lets them go
    /// unsorted and unchecked, unless they are output.
    pub(super) fn keeps_held_bytes(&self) -> bool {
        !COMPACT || matches!(self, Self::Stream(_))
    }

    /// Takes the `bytes` at position `from`, and returns the position after them.
    pub(super) fn accept(&mut self, bytes: &[u8], from: usize, slot: &mut Slot) -> Result<usize, Fail> {
        // No window is larger than `isize::MAX` either, so a position in the window cannot overflow.
        let Some(to) = from.checked_add(bytes.len()).filter(|&sum| sum <= isize::MAX as usize) else {
            return Err(slot.set(Error::new(ErrorKind::LengthLimit, from)));
        };
        match self {
            Self::Count(_) => Ok(to),
            Self::Compare(expected) => (expected.get(from..to) == Some(bytes)).then_some(to).ok_or(Fail),
            Self::Stream(sink) => sink(bytes).map(|()| to).map_err(|error| slot.set(error.at(from))),
        }
    }
}

/// Moves the bytes after the first `len` to the start.
pub(super) fn drop_front(bytes: &mut [u8], len: usize) {
    if !COMPACT {
        return bytes.copy_within(len.., 0);
    }
    // `memmove` would cost firmware over a kilobyte. The compiler makes no call of these swaps.
    for from in len..bytes.len() {
        bytes.swap(from - len, from);
    }
}
