//! The quick check alone, over a table small enough for firmware.

use super::class::{DOUBT, FIRST, clears, rank};
use super::table::RUNS;
use crate::rules::kind::ErrorKind;

pub(crate) use super::table::UNICODE_VERSION;

pub(crate) fn check(text: &str, _heap: usize) -> Result<(), ErrorKind> {
    let mut previous = 0;
    for class in text.chars().map(class) {
        if !clears(previous, class) {
            return Err(ErrorKind::NfcNeedsAlloc);
        }
        // A mark may compose with its starter across the marks between them.
        previous = if rank(class) == 0 { class } else { class | previous & FIRST };
    }
    Ok(())
}

/// A run is a LEB128 number, `(length - 1) << 2 | kind`. Kind 0 has class 0, kind 1 is in doubt,
/// kind 2 has class 0 but for a last code point in doubt, and kind 3 has its class in the next byte.
fn class(c: char) -> u8 {
    let mut bytes = RUNS.iter().copied();
    let mut distance = u32::from(c);
    let (mut run, mut shift) = (0, 0);
    while let Some(byte) = bytes.next() {
        run |= u32::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            let class = match run & 3 {
                3 => bytes.next().unwrap_or(DOUBT),
                2 if distance == run >> 2 => DOUBT,
                1 => DOUBT,
                _ => 0,
            };
            if distance <= run >> 2 {
                return class;
            }
            distance -= (run >> 2) + 1;
            (run, shift) = (0, 0);
        }
    }
    DOUBT
}
