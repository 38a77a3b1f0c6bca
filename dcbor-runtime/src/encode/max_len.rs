//! The bound on the length of an encoding, known at compile time.

use super::traits::Encode;

/// A type whose encodings have a largest length, so that a buffer can stand on the stack.
///
/// ```
/// use dcbor_runtime::MaxLen;
///
/// type Reading = (u16, [u8; 4]);
/// let mut buffer = [0; Reading::MAX_LEN];
/// assert_eq!(dcbor_runtime::to_slice(&(u16::MAX, [0u8; 4]), &mut buffer)?.len(), 9);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "the encoding of `{Self}` has no largest length",
    label = "does not implement `MaxLen`",
    note = "derive `MaxLen` for the type, or use a bounded one: `[u8; N]`, `heapless::Vec`, `heapless::String`"
)]
pub trait MaxLen: Encode {
    /// No value's encoding is longer, in any profile, with one exception: an `f16` counts for three
    /// bytes, and DAG-CBOR writes nine.
    const MAX_LEN: usize;
}
