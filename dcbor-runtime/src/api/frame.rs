//! Takes one item's bytes from a reader, and not a byte more.

use super::scan::Scan;
use crate::error::Error;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::limits::Limits;
use crate::rules::wipe::{self, Wiped};
use std::io::{self, Read};

/// A buffer on the heap grows by at least this much, and otherwise only as fast as bytes arrive.
const STEP: usize = 256;

/// Reads the next item into `small`, or into the empty `large` if it does not fit, and returns its
/// length. At a clean end of the stream that is `Truncated` at offset 0.
pub(super) fn read_item(
    reader: &mut impl Read,
    limits: &Limits,
    small: &mut [u8],
    large: &mut Wiped,
) -> Result<usize, Error> {
    let mut scan = Scan::new();
    if let Some(len) = fill(reader, &mut scan, limits, small, 0)? {
        return Ok(len);
    }
    let mut filled = small.len();
    loop {
        let heap = limits.heap.saturating_sub(scan.heap());
        grow(large, small, limits.len, heap).ok_or(Error::new(ErrorKind::AllocLimit, 0))?;
        let left = Limits { heap: limits.heap.saturating_sub(large.capacity()), ..*limits };
        match fill(reader, &mut scan, &left, large, filled)? {
            Some(len) => return Ok(len),
            None => filled = large.len(),
        }
    }
}

/// Reads on after the `filled` bytes of `buffer`. It returns the item's length, or `None` once the
/// buffer is full.
#[inline(never)]
fn fill(
    reader: &mut impl Read,
    scan: &mut Scan,
    limits: &Limits,
    buffer: &mut [u8],
    mut filled: usize,
) -> Result<Option<usize>, Error> {
    loop {
        let least = scan.advance(&buffer[..filled], limits)?;
        let end = least.min(buffer.len());
        if end <= filled {
            return Ok((least == filled).then_some(filled));
        }
        filled = read_some(reader, &mut buffer[..end], filled)?;
    }
}

/// Reads one head, and none of what the head announces.
pub(super) fn read_head<'a>(reader: &mut dyn Read, buffer: &'a mut [u8; 9]) -> Result<&'a [u8], Error> {
    let (mut filled, mut len) = (0, 1);
    while filled < len {
        filled = read_some(reader, &mut buffer[..len], filled)?;
        len = 1 + head::width(buffer[0]);
    }
    Ok(&buffer[..len])
}

/// Reads once into `buffer` after its `filled` bytes, and returns how many are filled then.
#[inline(always)]
fn read_some(reader: &mut (impl Read + ?Sized), buffer: &mut [u8], filled: usize) -> Result<usize, Error> {
    match reader.read(&mut buffer[filled..]) {
        Ok(0) => Err(Error::new(ErrorKind::Truncated, filled)),
        // A reader that claims more than it was offered is not believed.
        Ok(read) => Ok(filled + read.min(buffer.len() - filled)),
        Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(filled),
        Err(error) => Err(Error::io(error, filled)),
    }
}

/// Lengthens `large`, which starts as a copy of `small`.
fn grow(large: &mut Wiped, small: &[u8], max_len: usize, heap: usize) -> Option<()> {
    let (mut len, filled) = (large.len(), large.len().max(small.len()));
    let max_len = max_len.min(heap.saturating_sub(wipe::heap_to_move(large.capacity())));
    while len <= filled {
        // Near `max_alloc` the steps shrink, to leave heap for the value.
        let more = len.max(STEP).min(max_len.saturating_sub(len)).min(heap.saturating_sub(len).div_ceil(4));
        len += (more > 0).then_some(more)?;
    }
    let more = len - large.len();
    wipe::try_reserve_exact(large, more).ok()?;
    if large.is_empty() {
        large.extend_from_slice(small);
    }
    large.resize(len, 0);
    Some(())
}
