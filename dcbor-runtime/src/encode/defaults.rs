//! Whether a value encodes as its field's default does.

use super::window::{self, Cursor, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
#[cfg(feature = "alloc")]
use crate::rules::wipe::Wiped;

/// Without an allocator, a default may encode to this many bytes at most.
const SCRATCH: usize = 256;

/// A default that is left out costs no depth on the wire, so it gets this much wherever it stands.
const LEAST_DEPTH: usize = 32;

/// The depth that a default takes is found in steps of this size.
const DEPTH_STEP: usize = 4;

/// Shows `inspect` the bytes that `write` gives, which it may overwrite.
fn with_encoding<R>(
    depth: usize,
    write: impl for<'c> Fn(&mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    inspect: impl FnOnce(&[u8]) -> R,
) -> Result<R, Error> {
    let mut scratch = [0; SCRATCH];
    match window::fill(&mut scratch, depth, |writer, cursor| write(writer.probe(), cursor)) {
        Ok(len) => Ok(inspect(&scratch[..len])),
        #[cfg(feature = "alloc")]
        Err(error) if error.kind() == ErrorKind::BufferFull => {
            let mut heap = Wiped::default();
            window::append(&mut heap, depth, |writer, cursor| write(writer.probe(), cursor))?;
            Ok(inspect(&heap))
        }
        Err(error) => Err(error),
    }
}

/// Whether `write` gives exactly `bytes`. It is stopped as soon as it gives more.
fn gives(
    bytes: &[u8],
    depth: usize,
    write: impl for<'c> FnOnce(&mut Writer<'c>, Cursor<'c>) -> Written<'c>,
) -> Result<bool, Error> {
    let mut stack = [0; SCRATCH];
    #[cfg(feature = "alloc")]
    let mut heap;
    let buffer = match stack.get_mut(..bytes.len()) {
        Some(buffer) => buffer,
        #[cfg(feature = "alloc")]
        None => {
            heap = Wiped::new(alloc::vec![0; bytes.len()]);
            &mut heap[..]
        }
        #[cfg(not(feature = "alloc"))]
        None => return Ok(false),
    };
    match window::fill(buffer, depth, |writer, cursor| write(writer.probe(), cursor)) {
        Ok(len) => Ok(buffer[..len] == *bytes),
        Err(error) if error.kind() == ErrorKind::DepthLimit => Err(error),
        // Any other fault of the value shows again, in its right place, when the value is written.
        Err(_) => Ok(false),
    }
}

/// Whether the default that `write` gives is the input `bytes`.
pub(crate) fn encodes_as(
    bytes: &[u8],
    depth: usize,
    write: impl for<'c> Fn(&mut Writer<'c>, Cursor<'c>) -> Written<'c>,
) -> Result<bool, Error> {
    with_encoding(depth.max(LEAST_DEPTH), write, |default| default == bytes)
        .or_else(|error| if is_limit(&error) { Err(error) } else { Ok(false) })
}

/// Fails if the default that `write` gives is not valid.
#[inline(never)]
pub(crate) fn check_default(
    depth: usize,
    write: impl for<'c> Fn(&mut Writer<'c>, Cursor<'c>) -> Written<'c>,
) -> Result<(), Error> {
    with_encoding(depth.max(LEAST_DEPTH), write, |_| ())
        .or_else(|error| if is_limit(&error) { Ok(()) } else { Err(error) })
}

/// Whether the error leaves open what a default encodes to. After any other, the default has no encoding,
/// so no valid value is the same.
fn is_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::DepthLimit | ErrorKind::BufferFull | ErrorKind::AllocLimit)
}

/// Gives a closure that writes a field the signature that a comparison with its default needs.
#[inline(always)]
pub fn field_writer<T, F>(write: F) -> F
where
    F: for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
{
    write
}

impl<'b> Writer<'b> {
    fn probe(&mut self) -> &mut Self {
        self.probing = true;
        self
    }

    fn spelling(&mut self) -> &mut Self {
        self.spells_defaults = true;
        self
    }

    /// Whether `value` and the default have the same encoding. `known` gives the answer if the type
    /// has it at hand.
    pub fn is_default<T>(
        &mut self,
        cursor: &Cursor<'b>,
        name: &str,
        value: &T,
        default: impl FnOnce() -> T,
        known: impl FnOnce(&T, &T) -> Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<bool, Fail> {
        if self.spells_defaults {
            return Ok(false);
        }
        let default = &default();
        // Within a comparison even a known default is encoded, so that the depth which a default
        // takes is enough for every value with its bytes.
        let known = known(value, default);
        if let Some(same) = known
            && !(same && self.probing)
        {
            return Ok(same);
        }
        // The comparison comes before the map is opened, so it spends the map's level itself.
        let Some(depth) = cursor.depth().checked_sub(1) else {
            return Err(self.fail(cursor, ErrorKind::DepthLimit));
        };
        match same_encoding(depth, self.probing, value, default, write) {
            Ok(same) => Ok(same),
            Err(error) if is_limit(&error) => {
                self.fail_ahead(cursor, error.at(0));
                Err(self.error.in_field(name))
            }
            Err(_) => Ok(known == Some(true)),
        }
    }
}

/// The outermost comparison follows the value only about as deep as the default goes. Each level
/// compares its own defaults before it is written, so to follow it all would take exponential time.
#[inline(never)]
fn same_encoding<T: ?Sized>(
    depth: usize,
    nested: bool,
    value: &T,
    default: &T,
    write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
) -> Result<bool, Error> {
    // Derived code leaves a field out exactly when it is the default, so two values are the same
    // with their defaults left out if they are with all spelled out. That needs no comparison
    // within this one, but it may take more depth or buffer than there is.
    let spare = if nested { depth } else { depth.max(LEAST_DEPTH) };
    let compare = |bytes: &[u8]| gives(bytes, spare, |w, c| write(value, w.spelling(), c));
    if let Ok(Ok(same)) = with_encoding(spare, |w, c| write(default, w.spelling(), c), compare) {
        return Ok(same);
    }
    let (mut tried, most) = if nested { (depth, depth) } else { (DEPTH_STEP, depth.max(LEAST_DEPTH)) };
    loop {
        let compare = |bytes: &[u8]| gives(bytes, tried, |w, c| write(value, w, c));
        match with_encoding(tried, |w, c| write(default, w, c), compare) {
            Err(error) if error.kind() == ErrorKind::DepthLimit && tried < most => tried += DEPTH_STEP,
            // The value goes deeper than the default does.
            Ok(Err(_)) if !nested => return Ok(false),
            outcome => return outcome?,
        }
    }
}
