//! Whether a value encodes as its field's default does.

use super::{Cursor, Writer, Written, window};
use crate::error::Fail;
use crate::{Error, ErrorKind};

/// Without an allocator, a default may encode to this many bytes at most.
const SCRATCH: usize = 256;

/// A default that is left out costs no depth on the wire, so it gets this much wherever it stands.
const LEAST_DEPTH: usize = 32;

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
            let mut heap = alloc::vec::Vec::new();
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
            heap = alloc::vec![0; bytes.len()];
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
}

impl<'b> Writer<'b> {
    fn probe(&mut self) -> &mut Self {
        self.probing = true;
        self
    }

    /// Whether `value` and `default` have the same encoding. `known` is the answer if the type
    /// has it at hand.
    #[inline]
    pub fn is_default<T: ?Sized>(
        &mut self,
        cursor: &Cursor<'b>,
        name: &str,
        (value, default): (&T, &T),
        known: Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<bool, Fail> {
        if let Some(same) = known {
            return Ok(same);
        }
        // The comparison comes before the map is opened, so it spends the map's level itself.
        let Some(mut depth) = cursor.depth().checked_sub(1) else {
            return Err(self.fail(cursor, ErrorKind::DepthLimit));
        };
        if !self.probing {
            depth = depth.max(LEAST_DEPTH);
        }
        same_encoding(depth, value, default, write).map_err(|error| {
            self.fail_ahead(cursor, error.at(0));
            self.error.in_field(name)
        })
    }
}

#[inline(never)]
fn same_encoding<T: ?Sized>(
    depth: usize,
    value: &T,
    default: &T,
    write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
) -> Result<bool, Error> {
    with_encoding(depth, |w, c| write(default, w, c), |bytes| gives(bytes, depth, |w, c| write(value, w, c)))?
}
