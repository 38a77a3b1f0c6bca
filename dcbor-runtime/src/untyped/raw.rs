//! An item that is validated and left encoded.

use crate::types::prelude::*;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

/// One validated item, borrowed from the input and not decoded.
///
/// Make one by decoding it. It is written back as it is, and checked again if the profile differs
/// from the one that it was read under. It compares and hashes by its bytes.
///
/// ```
/// use dcbor_runtime::{Raw, from_slice};
///
/// let (id, body): (u8, Raw) = from_slice(b"\x82\x07\x82\x01\x02")?;
/// assert_eq!((id, body.as_bytes()), (7, &b"\x82\x01\x02"[..]));
/// assert_eq!(from_slice::<[u16; 2]>(body.as_bytes())?, [1, 2]);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Raw<'a> {
    bytes: &'a [u8],
    /// The `DCBOR` and `CDEP` constants of the profile that it is valid in.
    rules: (bool, bool),
    /// A depth that it is known to stay within.
    depth: u32,
}

impl<'a> Raw<'a> {
    /// The encoded item.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }
}

impl crate::shape::variants::Other for Raw<'_> {}

impl Encode for Raw<'_> {
    via_write!();

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let shallow = self.depth < u32::MAX && cursor.depth() as u64 >= self.depth.into();
        if self.rules != (P::DCBOR, P::CDEP) || !shallow {
            Reader::run(self.bytes, cursor.depth(), usize::MAX, |reader| reader.item::<P>())
                .map_err(|error| writer.fail_ahead(&cursor, error))?;
        }
        writer.put(cursor, self.bytes)
    }
}

impl<'de: 'a, 'a> Decode<'de> for Raw<'a> {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let bytes = reader.item::<P>()?;
        let depth = u32::try_from(reader.depth.min(bytes.len())).unwrap_or(u32::MAX);
        Ok(Self { bytes, rules: (P::DCBOR, P::CDEP), depth })
    }
}

impl fmt::Debug for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Raw(")?;
        self.bytes.iter().try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(")")
    }
}

impl AsRef<[u8]> for Raw<'_> {
    fn as_ref(&self) -> &[u8] {
        self.bytes
    }
}

impl PartialEq for Raw<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl Eq for Raw<'_> {}

impl PartialOrd for Raw<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Raw<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bytes.cmp(other.bytes)
    }
}

impl Hash for Raw<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes.hash(state);
    }
}
