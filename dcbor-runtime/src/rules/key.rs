//! What a map's key may be.

use super::head::{self, TEXT};
use super::kind::ErrorKind;
use super::profile::Profile;

/// DAG-CBOR, "Map Keys": only text. And `undefined` is no key even where lenient decoding would read
/// it as `None`. `input` starts with the key; if it is empty, reading the key will say so.
#[inline(always)]
pub(crate) fn check<P: Profile>(input: &[u8]) -> Result<(), ErrorKind> {
    match input {
        [initial, ..] if P::DAG && head::major(*initial) != TEXT => Err(ErrorKind::NonTextKey),
        _ if P::LENIENT && head::after_foreign_simple(input).is_some() => Err(ErrorKind::UnsupportedSimple),
        _ => Ok(()),
    }
}
