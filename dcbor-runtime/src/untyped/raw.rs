//! An item that is validated and left encoded.

use crate::encode::drain::Drain;
use crate::encode::window;
use crate::rules::limits::Limits;
use crate::rules::profile::{Cdep, Dag, Dcbor, RuleSets};
use crate::rules::{head, tag};
use crate::types::prelude::*;
use core::fmt;
use core::marker::PhantomData;

/// One validated item, borrowed from the input and not decoded.
///
/// Make one by decoding it. It is written back as it is, and checked again if the profile differs
/// from the one that it was read under. It compares and hashes by its bytes.
///
/// Its methods look into it without validating or allocating. They pass what comes before the item
/// that they give, so each takes time in proportion to that.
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
    /// The rules of the profile that the item is valid in.
    rules: RuleSets,
    /// A depth that the item is known to stay within.
    depth: u32,
}

impl<'a> Raw<'a> {
    /// The encoded item.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The value of `key`, if this is a map that has it.
    ///
    /// The key is encoded in the profile that the map was read under. A key that the profile cannot encode
    /// gives `None`.
    ///
    /// ```
    /// use dcbor_runtime::{Raw, from_slice};
    ///
    /// let message: Raw = from_slice(b"\xa2\x01\xf5\x63ids\x82\x07\x08")?;
    /// let second = message.get("ids").and_then(|ids| ids.at(1)).unwrap();
    /// assert_eq!(from_slice::<u8>(second.as_bytes())?, 8);
    /// assert_eq!(message.get(&2), None);
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn get<K: Encode + ?Sized>(&self, key: &K) -> Option<Self> {
        let mut entries = self.entries()?;
        let depth = Limits::DEFAULT.depth.max(usize::try_from(self.depth).unwrap_or(usize::MAX));
        let write = match self.rules {
            RuleSets { dag: true, .. } => write_key::<Dag, K>,
            RuleSets { dcbor: true, .. } => write_key::<Dcbor, K>,
            _ => write_key::<Cdep, K>,
        };
        let mut buffer = [0; 256];
        let (_, value) = match window::fill(&mut buffer, depth, |w, c| write(key, w, c)) {
            Ok(len) => {
                let key = buffer.get(..len)?;
                entries.find(|(own, _)| own.bytes >= key).filter(|(own, _)| own.bytes == key)?
            }
            // A longer key is compared while it is written, with each key of its length.
            Err(error) if error.kind() == ErrorKind::BufferFull => {
                let stream = |drain| window::stream(drain, depth, |w, c| write(key, w, c)).ok();
                let len = stream(Drain::Count(PhantomData))?;
                entries.find(|(own, _)| {
                    own.bytes.len() == len && stream(Drain::Compare(own.bytes)) == Some(len)
                })?
            }
            Err(_) => return None,
        };
        Some(value)
    }

    /// The item at `index`, if this is an array that has one.
    pub fn at(&self, index: usize) -> Option<Self> {
        self.items()?.nth(index)
    }

    /// The items, if this is an array.
    pub fn items(&self) -> Option<impl Iterator<Item = Raw<'a>> + use<'a>> {
        self.content(head::ARRAY)
    }

    /// The keys and their values in canonical order, if this is a map.
    pub fn entries(&self) -> Option<impl Iterator<Item = (Raw<'a>, Raw<'a>)> + use<'a>> {
        let mut items = self.content(head::MAP)?;
        Some(core::iter::from_fn(move || Some((items.next()?, items.next()?))))
    }

    /// The tag's number and its content, if this is a tag.
    pub fn untag(&self) -> Option<(u64, Self)> {
        let (number, content) = head::split_argument(self.bytes, head::TAG)?;
        let rules = RuleSets { dcbor: self.rules.dcbor || number == tag::ENCLOSED, ..self.rules };
        Some((number, Self::new(content, rules, self.depth)))
    }

    fn content(self, major: u8) -> Option<impl Iterator<Item = Raw<'a>>> {
        let (_, items) = head::split_argument(self.bytes, major)?;
        Some(head::items(items).map(move |item| Self::new(item, self.rules, self.depth)))
    }

    /// No item is deeper than it is long.
    fn new(bytes: &'a [u8], rules: RuleSets, depth: u32) -> Self {
        Self { bytes, rules, depth: u32::try_from(bytes.len()).map_or(depth, |len| depth.min(len)) }
    }
}

/// A long key fails here in the ordinary course, which must allocate nothing.
fn write_key<'b, P: Profile, K: Encode + ?Sized>(
    key: &K,
    writer: &mut Writer<'b>,
    cursor: Cursor<'b>,
) -> Written<'b> {
    writer.error.keep_no_path();
    key.__write::<P::Deferred>(writer, cursor)
}

impl Encode for Raw<'_> {
    via_write!();
    const __HEADS: Heads = Heads::ANY;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let shallow = self.depth < u32::MAX && cursor.depth() as u64 >= self.depth.into();
        if self.rules != P::RULE_SETS || !shallow {
            Reader::run(self.bytes, cursor.depth(), usize::MAX, |reader| reader.item::<P>())
                .map_err(|error| writer.fail_ahead(&cursor, error))?;
        }
        writer.put(cursor, self.bytes)
    }
}

impl<'de: 'a, 'a> Decode<'de> for Raw<'a> {
    via_read!('de);
    const __HEADS: Heads = Heads::ANY;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let depth = u32::try_from(reader.depth).unwrap_or(u32::MAX);
        Ok(Self::new(reader.item::<P>()?, P::RULE_SETS, depth))
    }
}

impl fmt::Debug for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Raw({})", Hex(self.bytes))
    }
}

impl AsRef<[u8]> for Raw<'_> {
    fn as_ref(&self) -> &[u8] {
        self.bytes
    }
}

/// Displays bytes in hex.
pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// Compares and hashes a type by its field `bytes`.
macro_rules! by_bytes {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.bytes == other.bytes
            }
        }

        impl<$($generics)*> Eq for $type {}

        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.bytes[..].cmp(&other.bytes[..])
            }
        }

        impl<$($generics)*> core::hash::Hash for $type {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.bytes.hash(state);
            }
        }
    };
}

#[cfg(feature = "alloc")]
pub(crate) use by_bytes;

by_bytes!([] Raw<'_>);
