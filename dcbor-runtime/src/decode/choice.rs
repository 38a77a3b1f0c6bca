//! What derived decoders call to choose an enum's variant.

use super::reader::Reader;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::heads::Heads;
use crate::shape::index::Find;
use crate::shape::variants::{Described, Layout, Variants};
use crate::tuning::COMPACT;

/// The position that no variant has.
pub const NO_VARIANT: usize = usize::MAX;

/// What stands for a position where untagged variants differ by length, and none has the item's.
pub const NO_LENGTH: usize = usize::MAX - 1;

impl<'de> Reader<'_, 'de> {
    /// The input from the variant's key on, or nothing if the item has no key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn variant_key(&self, variants: &Variants) -> &'de [u8] {
        variants.key(self.rest).unwrap_or_default()
    }

    /// Reads past bytes that the choice of the variant has seen to be next.
    #[inline]
    pub fn chosen(&mut self, bytes: &[u8]) -> Result<(), Fail> {
        if self.eat(bytes) { Ok(()) } else { Err(self.fail(ErrorKind::UnknownVariant)) }
    }

    /// Reads the value of a `discriminator` entry, which is a constant.
    pub(super) fn label_value<P: Profile>(&mut self, value: &[u8]) -> Result<(), Fail> {
        if self.eat(value) { Ok(()) } else { Err(self.detach().wrong_label::<P>(value)) }
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    fn wrong_label<P: Profile>(mut self, value: &[u8]) -> Fail {
        let (expected, found) = (Quoted(value), Quoted(self.rest));
        // A lenient reader would skip `undefined`, which is at fault by its head.
        if (P::LENIENT && self.peek().is_err()) || self.skip_to_explain::<P>().is_err() {
            return Fail;
        }
        let message = format_args!("expected the discriminator {expected}, found {found}");
        self.context.fail_saying(found.0, ErrorKind::UnknownVariant, message)
    }

    /// Opens the map of one entry that `start` begins, with its key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn open_variant(&mut self, start: &[u8]) -> Result<(), Fail> {
        self.enter(self.rest)?;
        self.chosen(start)
    }

    /// The head that chooses an untagged variant. In lenient decoding `undefined` goes where `null` does.
    #[inline(always)]
    fn choosing_head<P: Profile>(&self) -> Option<head::Head> {
        let is_undefined = P::LENIENT && self.rest.first() == Some(&head::UNDEFINED);
        head::split(if is_undefined { &[head::NULL] } else { self.rest }).ok().map(|(head, _)| head)
    }

    /// Whether an untagged variant with these heads takes the next item.
    pub fn accepts<P: Profile>(&self, heads: &Heads) -> bool {
        self.choosing_head::<P>().is_some_and(|head| heads.contains(head, P::DCBOR))
    }

    /// The position and the length of the variant's key, which `input` starts with, in an enum of many.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn find_variant(&self, input: &[u8], variants: &Variants, index: &impl Find) -> (usize, usize) {
        let found = match COMPACT {
            true => head::items(variants.keys)
                .enumerate()
                .find_map(|(position, key)| input.starts_with(key).then_some((position, key.len()))),
            false => index.find(input),
        };
        found.unwrap_or((NO_VARIANT, 0))
    }

    /// Reads past the key of `len` bytes that was found, if it is the whole item.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn bare_key(&mut self, len: usize) -> bool {
        let is_bare = self.rest.first().is_some_and(|&initial| initial < head::ARRAY);
        self.rest.get(len..).filter(|_| is_bare).map(|rest| self.rest = rest).is_some()
    }

    /// The position of the untagged variant that takes the next item, in an enum of many or by its length.
    pub fn find_untagged<P: Profile>(&self, all: &Heads, lenient: bool) -> usize {
        match self.choosing_head::<P>().map_or(Ok(None), |head| all.variant_for(head, P::DCBOR)) {
            Ok(variant) => variant.unwrap_or_else(|| self.fallback_variant(all, lenient)),
            Err(()) => NO_LENGTH,
        }
    }

    /// The position of the one untagged variant that has the next head among its fallback ones.
    #[inline(always)]
    pub fn fallback_variant(&self, all: &Heads, lenient: bool) -> usize {
        all.fallback_for(|| Some(head::split(self.rest).ok()?.0), lenient).unwrap_or(NO_VARIANT)
    }

    /// Fails because the type does not fit a profile that was chosen at run time.
    #[cold]
    pub fn misfit(&mut self, kind: ErrorKind, reason: &str) -> Fail {
        self.context.fail_saying(self.rest, kind, format_args!("{reason}"))
    }

    /// Fails because no untagged variant has the length of the next item.
    #[cold]
    pub fn unaccepted_length(&mut self) -> Fail {
        let Ok(head) = self.peek() else { return Fail };
        let (found, len) = (head.describe(), head.argument);
        self.context.fail_saying(
            self.rest,
            ErrorKind::WrongLength,
            format_args!("no variant takes {found} of length {len}"),
        )
    }

    /// Fails because no untagged variant takes the next item.
    #[cold]
    pub fn unaccepted<P: Profile>(&mut self) -> Fail {
        let start = self.rest;
        let Ok(head) = self.peek().and_then(|head| self.skip_to_explain::<P>().map(|()| head)) else {
            return Fail;
        };
        let found = Described(head);
        let message = format_args!("no variant takes {found}");
        self.context.fail_saying(start, ErrorKind::UnknownVariant, message)
    }

    /// Fails because no variant has the key that `at` starts with.
    #[cold]
    pub fn unknown_key(&mut self, at: &[u8]) -> Fail {
        self.context.fail_saying(
            at,
            ErrorKind::UnknownVariant,
            format_args!("variant {} is unknown", Quoted(at)),
        )
    }

    /// Fails because the next item is none of the declared variants.
    #[inline(always)]
    pub fn unknown_variant<P: Profile>(&mut self, variants: &Variants) -> Fail {
        self.detach().explain::<P>(variants)
    }

    /// Reads an item whose key is not declared.
    pub fn other<P: Profile, T>(
        &mut self,
        variants: &Variants,
        read: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        let key = variants.key(self.rest);
        let is_other = match key {
            // A key that the input cuts off may be a declared one.
            Some(key) => !variants.declares(key) && head::split_item(key).is_ok(),
            // So may a key in the part of a map that is cut off.
            None => variants.takes_without_key(self.rest) && head::split_item(self.rest).is_ok(),
        };
        if !is_other {
            return Err(self.unknown_variant::<P>(variants));
        }
        if const { P::LENIENT }
            && let Some(key) = key
        {
            self.refuse_second_label(variants, key)?;
        }
        self.with_key_at::<P, _>(key.unwrap_or(self.rest), read)
    }

    /// Fails if the next item has a second discriminator, after the one whose value `key` starts with. The
    /// discriminator has been read, even if the `other` variant then ignores the map.
    fn refuse_second_label(&mut self, variants: &Variants, key: &[u8]) -> Result<(), Fail> {
        let Layout::Discriminator(label) = variants.layout else { return Ok(()) };
        let after = head::split_item(self.rest).map_or(key, |(_, after)| after);
        match head::items(head::consumed(key, after)).skip(1).step_by(2).find(|later| *later == label) {
            Some(second) => Err(self.context.bad_key(second, ErrorKind::DuplicateKey)),
            None => Ok(()),
        }
    }

    #[cold]
    #[inline(never)]
    fn explain<P: Profile>(mut self, variants: &Variants) -> Fail {
        let start = self.rest;
        if self.skip_to_explain::<P>().is_err() {
            return Fail;
        }
        match (variants.key(start), variants.layout) {
            (Some(key), _) if variants.declares(key) => {
                let quoted = Quoted(key);
                let message = format_args!("variant {quoted} has the wrong shape or tag");
                self.context.fail_saying(start, ErrorKind::WrongType, message)
            }
            (Some(key), _) if P::LENIENT && head::after_foreign_simple(key).is_some() => {
                self.context.fail(key, ErrorKind::UnsupportedSimple)
            }
            (Some(key), _) => self.unknown_key(key),
            (None, Layout::Discriminator(key)) if head::split_argument(start, head::MAP).is_some() => {
                let quoted = Quoted(key);
                let message = format_args!("key {quoted} is missing");
                self.context.fail_saying(start, ErrorKind::MissingKey, message)
            }
            (None, _) => self.context.mismatch::<P>(start, variants.shape()),
        }
    }
}
