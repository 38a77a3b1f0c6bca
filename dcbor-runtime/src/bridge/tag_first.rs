//! Enums with serde's `tag` and `content`, whose content may sort before the tag.
//!
//! serde buffers a content that comes first, and cannot read a `u128`, a CBOR tag or an `IpAddr` back
//! from its buffer. So the visitor of such an enum is shown the tag's entry first.

use crate::rules::head;
use crate::rules::kind::ErrorKind;

/// The order in which one reading shows the entries of such enums.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum EntryOrder {
    /// The tag comes first. So far, every tag stood first in the input too.
    TagFirst,
    /// The tag comes first, and at least one has been moved there.
    TagMoved,
    AsInInput,
}

/// The way through a map whose tag is read out of turn. Each place is the input from there on.
#[derive(Clone, Copy)]
pub(super) struct Detour<'de> {
    first: &'de [u8],
    pub(super) tag: &'de [u8],
    after_tag: &'de [u8],
}

impl<'de> Detour<'de> {
    /// Looks for the key `name` among the `len` entries from `first` on. No detour is needed if that
    /// key is the first or is missing.
    pub(super) fn to(
        name: &str,
        first: &'de [u8],
        len: usize,
    ) -> Result<Option<Self>, (ErrorKind, &'de [u8])> {
        let mut entry = first;
        for index in 0..len {
            let (key, value) = head::split_item(entry)?;
            let is_tag =
                head::split_argument(key, head::TEXT).is_some_and(|(_, text)| text == name.as_bytes());
            if is_tag && index == 0 {
                break;
            }
            let (_, next) = head::split_item(value)?;
            if is_tag {
                return Ok(Some(Self { first, tag: entry, after_tag: next }));
            }
            entry = next;
        }
        Ok(None)
    }

    /// Where to go on after the entry that ends at `rest`.
    pub(super) fn after(self, rest: &'de [u8]) -> &'de [u8] {
        match rest.len() {
            len if len == self.after_tag.len() => self.first,
            len if len == self.tag.len() => self.after_tag,
            _ => rest,
        }
    }
}
