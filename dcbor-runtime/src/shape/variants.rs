//! Where an enum's item has its variant's key.

use crate::rules::head::{self, Head};
use crate::tuning::COMPACT;
use core::fmt;

/// How an enum lays out its variants.
#[derive(Clone, Copy)]
pub enum Layout {
    /// `key`, or `{key: payload}`.
    Keyed,
    /// `[key, field, ...]`.
    Array,
    /// One map, where the entry with this encoded key holds the variant's key.
    Discriminator(&'static [u8]),
}

/// An enum's layout and its declared keys.
pub struct Variants {
    /// Where the key stands.
    pub layout: Layout,
    /// The encoded keys, one after another.
    pub keys: &'static [u8],
}

impl Variants {
    /// The input from the key of the variant that it starts with. Nothing is validated.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn key<'a>(&self, mut input: &'a [u8]) -> Option<&'a [u8]> {
        let &initial = input.first()?;
        if !COMPACT && initial < head::ARRAY {
            return matches!(self.layout, Layout::Keyed).then_some(input);
        }
        if head::major(initial) == head::TAG {
            input = inside_tags(input);
        }
        match self.layout {
            Layout::Keyed => match input.split_first()? {
                (&initial, key) if initial == head::MAP | 1 => Some(key),
                (&initial, _) => (initial < head::ARRAY).then_some(input),
            },
            Layout::Array => {
                head::split_argument(input, head::ARRAY).filter(|(len, _)| *len > 0).map(|split| split.1)
            }
            Layout::Discriminator(wanted) => {
                let (len, mut entries) = head::split_argument(input, head::MAP)?;
                for _ in 0..len {
                    if let Some(value) = entries.strip_prefix(wanted) {
                        return Some(value);
                    }
                    entries = after_entry(entries)?;
                }
                None
            }
        }
    }

    /// Whether `other` takes the item that `input` starts with, although it has no variant's key.
    pub(crate) fn takes_without_key(&self, input: &[u8]) -> bool {
        matches!(self.layout, Layout::Discriminator(_))
            && head::split_argument(inside_tags(input), head::MAP).is_some()
    }

    /// Whether `input` starts with a declared key.
    pub(crate) fn declares(&self, input: &[u8]) -> bool {
        head::items(self.keys).any(|key| input.starts_with(key))
    }

    /// What an item with a key looks like, for messages.
    pub(crate) fn shape(&self) -> &'static str {
        match self.layout {
            Layout::Keyed => "a variant's key, or a map of one entry",
            Layout::Array => "an array that starts with a variant's key",
            Layout::Discriminator(_) => "a map",
        }
    }
}

#[inline(never)]
fn inside_tags(mut input: &[u8]) -> &[u8] {
    while let Some((_, content)) = head::split_argument(input, head::TAG) {
        input = content;
    }
    input
}

/// The input after a map's key and value. With `split_item` alone, a record that has two entries before
/// its discriminator takes 1.6 times the instructions to decode.
#[inline(never)]
fn after_entry(mut input: &[u8]) -> Option<&[u8]> {
    for _ in 0..2 {
        input = match head::major(*input.first()?) {
            major @ ..head::ARRAY if !COMPACT => {
                let (argument, tail) = head::split_argument(input, major)?;
                head::split_content(tail, if major < head::BYTES { 0 } else { argument })?.1
            }
            _ => head::split_item(input).ok()?.1,
        };
    }
    Some(input)
}

/// Displays what an `untagged` enum chooses by: the item's type, or its tag.
pub(crate) struct Described(pub(crate) Head);

impl fmt::Display for Described {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.major() {
            head::TAG => write!(f, "tag {}", self.0.argument),
            _ => f.write_str(self.0.describe()),
        }
    }
}
