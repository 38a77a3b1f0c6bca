//! An item that is passed over.

use super::prelude::*;

/// Reads any one item, and keeps nothing of it.
///
/// Strict decoding still validates the item. In lenient decoding the item need only be well-formed
/// and within the limits, so it may hold text that is not UTF-8, or a repeated key.
///
/// Every item gives the same value, so this is an exception to "one value, one encoding", and it has
/// no `Encode` impl. `Received<Ignored>` keeps the item's bytes.
///
/// # Read one member of an array
///
/// ```
/// use dcbor_runtime::{Ignored, from_slice};
///
/// let (_, id): (Ignored, u8) = from_slice(b"\x82\xa1\x01\x02\x07")?; // [{1: 2}, 7]
/// assert_eq!(id, 7);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ignored;

impl<'de> Decode<'de> for Ignored {
    via_read!('de);
    const __HEADS: Heads = Heads::ANY_OR_UNDEFINED;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.ignore::<P>().map(|()| Self)
    }
}
