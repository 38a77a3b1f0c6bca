//! The entries of a map that its type does not declare.

use super::reader::Reader;
use super::validate::{Previous, first_word};
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;
use core::marker::PhantomData;

/// Takes the entries that a type does not declare.
pub trait Keep: Sized {
    /// Whether the unknown entries are stored, and not dropped.
    const KEEPS: bool;

    /// Reads the value of a key that is valid and in order, and that `start` begins with.
    fn keep<'de, P: Profile>(&mut self, start: &'de [u8], reader: &mut Reader<'_, 'de>) -> Result<(), Fail>;

    /// Wraps this keeper in a trait that can be `dyn`, with the profile fixed to `P`.
    #[inline(always)]
    fn in_profile<P: Profile>(&mut self) -> impl ReadUndeclared {
        InProfile(self, PhantomData::<P>)
    }
}

/// Drops unknown entries.
pub struct Ignore;

impl Keep for Ignore {
    const KEEPS: bool = false;

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn keep<'de, P: Profile>(&mut self, _: &'de [u8], reader: &mut Reader<'_, 'de>) -> Result<(), Fail> {
        reader.pass_over::<P>()
    }
}

/// What takes a map's unknown entries, if anything does. A flattened struct's codec calls the taker before
/// each of its keys, even if another struct brought the taker. A program that has no taker links none of its
/// code.
pub(super) type Undeclared<'a> = Option<&'a mut dyn ReadUndeclared>;

/// Chooses which of two flattened structs gets the unknown entries. A `rest` wins over `ignore_unknown`, which would
/// drop them.
#[inline(always)]
pub(super) fn either<'a, 'b: 'a, 'c: 'a>(own: Undeclared<'b>, other: Undeclared<'c>) -> Undeclared<'a> {
    match (own, other) {
        (Some(own), Some(other)) if !other.keeps() => Some(own),
        (_, Some(other)) => Some(other),
        (Some(own), None) => Some(own),
        (None, None) => None,
    }
}

/// Reads runs of unknown entries.
pub trait ReadUndeclared {
    /// Whether the unknown entries are stored, and not dropped.
    fn keeps(&self) -> bool;

    /// Reads up to `spare` entries, from after the key `previous` to before `key`, and returns how many of
    /// the `spare` are left.
    fn read<'de>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        spare: u64,
        previous: &'de [u8],
        key: Option<&[u8]>,
    ) -> Result<u64, Fail>;
}

struct InProfile<'a, K, P>(&'a mut K, PhantomData<P>);

impl<K: Keep, P: Profile> ReadUndeclared for InProfile<'_, K, P> {
    fn keeps(&self) -> bool {
        K::KEEPS
    }

    #[inline(never)]
    fn read<'de>(
        &mut self,
        reader: &mut Reader<'_, 'de>,
        mut spare: u64,
        previous: &'de [u8],
        key: Option<&[u8]>,
    ) -> Result<u64, Fail> {
        let (mut previous, floor) = (Previous::new(previous), key.map_or(u64::MAX, first_word));
        reader.fork(|reader| {
            while spare > 0 {
                let start = reader.rest;
                // The first words mostly decide, which spares a call to `memcmp`.
                if (COMPACT || first_word(start) >= floor) && key.is_some_and(|key| start >= key) {
                    break;
                }
                reader.skip_key::<P::Strict>(&mut previous)?;
                self.0.keep::<P>(start, reader).map_err(|Fail| reader.context.error.in_entry(start))?;
                spare -= 1;
            }
            Ok(spare)
        })
    }
}
