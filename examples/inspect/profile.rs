//! The profiles, and what each makes of an item.

use super::input::Item;
use dcbor_runtime::profile::{self, Options};
use dcbor_runtime::{Error, Value};
use std::borrow::Cow;

/// The library's default.
pub const MAX_DEPTH: usize = 128;

pub struct Profile {
    /// The word after `--profile`.
    pub flag: &'static str,
    pub name: &'static str,
    /// Whether the report has this profile's verdict when another profile is chosen.
    pub is_always_reported: bool,
    /// Gives the item in the profile's one form.
    pub canonical: fn(Item) -> Result<Vec<u8>, Error>,
    /// Gives the item if it is valid. Notation is valid if the profile can encode it.
    pub decode: fn(Item) -> Result<Value, Error>,
    /// Checks an item that may nest to the given depth.
    pub validate: fn(&[u8], usize) -> Result<(), Error>,
}

/// In the report's order. The first is the default.
pub const PROFILES: &[Profile] = &[
    Profile::of::<profile::Dcbor>("dcbor", "dCBOR").always_reported(),
    Profile::of::<profile::Cdep>("cdep", "CDEP").always_reported(),
    Profile::of::<profile::Dag>("dag", "DAG-CBOR"),
];

impl Profile {
    const fn of<P: profile::Profile>(flag: &'static str, name: &'static str) -> Self {
        let validate = |bytes: &[u8], depth| Options::<P>::new().max_depth(depth).validate(bytes);
        Self {
            flag,
            name,
            is_always_reported: false,
            canonical: canonical::<P>,
            decode: decode::<P>,
            validate,
        }
    }

    const fn always_reported(self) -> Self {
        Self { is_always_reported: true, ..self }
    }

    /// The profile whose rules hold inside this tag.
    pub fn inside_tag(&self, number: u64) -> &Self {
        if (self.flag, number) == ("cdep", 201) { &PROFILES[0] } else { self }
    }

    /// The item's own bytes, or for notation the bytes that this profile writes.
    pub fn bytes<'a>(&self, item: Item<'a>) -> Result<Cow<'a, [u8]>, Error> {
        match item {
            Item::Encoded(bytes) => Ok(bytes.into()),
            Item::Notation(_) => (self.canonical)(item).map(Cow::Owned),
        }
    }
}

pub fn canonical<P: profile::Profile>(item: Item) -> Result<Vec<u8>, Error> {
    let options = Options::<P>::new();
    match item {
        Item::Encoded(bytes) => options.canonicalize(bytes),
        Item::Notation(text) => options.to_vec(&options.parse(text)?),
    }
}

fn decode<P: profile::Profile>(item: Item) -> Result<Value, Error> {
    let options = Options::<P>::new();
    match item {
        // `validate` reads in order, so it names the first fault even where a length claims too much.
        Item::Encoded(bytes) => options.validate(bytes).and_then(|()| options.from_slice(bytes)),
        Item::Notation(_) => decode::<P>(Item::Encoded(&canonical::<P>(item)?)),
    }
}
