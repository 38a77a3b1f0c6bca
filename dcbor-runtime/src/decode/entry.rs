//! Reading one entry of a derived map. Generated code makes one of these calls for each field.
//!
//! Keys are in canonical order, so each is compared with a constant. When one does not match, a cold path reads
//! the map again to say why.
//!
//! Each call takes the `range` that the codec was given, and the field's own `index`, encoded `key`, `name` and
//! `place`. It does nothing unless the index is in the range. It says whether all went well, since a `bool`
//! compiles sooner than a `Result`.
#![expect(clippy::too_many_arguments, reason = "only a direct argument is a constant to the inliner")]

use super::map::fill;
use super::open_map::OpenMap;
use super::reader::Reader;
use super::traits::Decode;
use crate::encode::defaults::{check_default, encodes_as};
use crate::encode::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::heads::Heads;
use crate::shape::part::FieldRange;

impl<'de> Reader<'_, 'de> {
    /// Reads a field that has no attribute but its key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Decode<'de>>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
    ) -> bool {
        if index < range.start || index >= range.end {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        // No closure stands in between, since one may be left as a call.
        if !self.eat_key(entries, key, T::__OPTIONAL) {
            return self.absent::<P, T>(entries, T::__absent, T::__OPTIONAL, place);
        }
        let is_read = fill(self.present::<P, T>(), place);
        if !is_read {
            self.context.error.in_field(name);
        }
        is_read
    }

    /// Reads a field that has one `tag`. `Q` is the profile inside the tag.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn tagged_entry<P: Profile, Q: Profile, T: Decode<'de>>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
        tag: u64,
    ) -> bool {
        self.entry_with::<P, T>(
            entries,
            range,
            index,
            key,
            name,
            place,
            T::__OPTIONAL,
            T::__absent,
            |reader| {
                reader.none_if_null::<P, T>(T::__absent, P::LENIENT, |reader| {
                    reader.tagged::<P, T>(tag, T::__read_present::<Q>)
                })
            },
        )
    }

    /// Reads a field through `read`. If its key is left out and it is `optional`, it is what `none` gives.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry_with<P: Profile, T>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
        optional: bool,
        none: impl FnOnce() -> Option<T>,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> bool {
        if index < range.start || index >= range.end {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        if !self.eat_key(entries, key, optional) {
            return self.absent::<P, T>(entries, none, optional, place);
        }
        fill(self.named(name, read), place)
    }

    /// Reads a field with `if_missing` through `read`, which takes items with these `heads`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn if_missing_entry<P: Profile, T>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
        heads: &Heads,
        missing: impl FnOnce() -> T,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> bool {
        if index < range.start || index >= range.end {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        if !self.eat_key(entries, key, P::LENIENT) || (const { P::LENIENT } && self.eat_missing(heads)) {
            return fill(
                if const { P::LENIENT } { Ok(missing()) } else { Err(self.blame::<P>(entries)) },
                place,
            );
        }
        fill(self.named(name, read), place)
    }

    /// Reads a field with a `default` through `read`, which takes items with these `heads`. `same` says whether
    /// two values have the same encoding, if their type knows that. Otherwise `write` encodes the default.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn default_entry<P: Profile, T>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
        heads: &Heads,
        default: impl FnOnce() -> T,
        same: impl FnOnce(&T, &T) -> Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> bool {
        if index < range.start || index >= range.end {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        if !self.eat_key(entries, key, true) || (const { P::LENIENT } && self.eat_missing(heads)) {
            return fill(self.valid_default::<P, T>(entries, name, default, same, write), place);
        }
        let start = self.rest;
        fill(self.named(name, read), place)
            && place.as_ref().is_some_and(|value| {
                let verdict = self.refuse_default::<P, T>(start, value, default, same, write);
                verdict.map_err(|Fail| self.context.error.in_field(name)).is_ok()
            })
    }

    /// Reads the `discriminator` entry, whose value is the bytes `variant`, unless it `is_left_out`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn label_entry<P: Profile>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: FieldRange,
        index: usize,
        key: &'static [u8],
        variant: &[u8],
        is_left_out: bool,
    ) -> bool {
        if index < range.start || index >= range.end || is_left_out {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        self.key::<P>(entries, key).is_ok() && self.label_value::<P>(variant).is_ok()
    }

    /// Reads past a `null` or an `undefined` that is not among a field's `heads`. In lenient decoding, such a value
    /// stands for a missing key.
    #[inline(always)]
    fn eat_missing(&mut self, heads: &Heads) -> bool {
        let is_missing = (!heads.may_be_null() && self.eat(&[head::NULL]))
            || (!heads.may_be_undefined() && self.eat(&[head::UNDEFINED]));
        if is_missing {
            self.context.note_last_resort();
        }
        is_missing
    }

    /// Fills the place of a field whose key is left out, if the field is `optional` and `none` gives a value.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn absent<P: Profile, T>(
        &mut self,
        entries: &OpenMap<'_, 'de>,
        none: impl FnOnce() -> Option<T>,
        optional: bool,
        place: &mut Option<T>,
    ) -> bool {
        match none() {
            Some(none) if optional => fill(Ok(none), place),
            _ => fill(Err(self.blame::<P>(entries)), place),
        }
    }

    /// Refuses the `value` just read from `start` if it is spelled as the default is.
    #[inline]
    fn refuse_default<P: Profile, T>(
        &mut self,
        start: &[u8],
        value: &T,
        default: impl FnOnce() -> T,
        same: impl FnOnce(&T, &T) -> Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<(), Fail> {
        if P::LENIENT {
            return Ok(());
        }
        let default = &default();
        let is_default = match same(value, default) {
            Some(same) => same,
            None => encodes_as(head::consumed(start, self.rest), self.depth, |w, c| write(default, w, c))
                .map_err(|error| self.context.error.set(error.at(self.context.offset(start))))?,
        };
        if is_default { Err(self.context.fail(start, ErrorKind::ExplicitDefault)) } else { Ok(()) }
    }

    /// The default of a field that is left out, unless it could not be written.
    #[inline]
    fn valid_default<P: Profile, T>(
        &mut self,
        entries: &OpenMap<'_, 'de>,
        name: &str,
        default: impl FnOnce() -> T,
        same: impl FnOnce(&T, &T) -> Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<T, Fail> {
        let default = default();
        // If a type compares its values without encoding them, all its values are valid.
        if same(&default, &default).is_some() {
            return Ok(default);
        }
        let Err(error) = check_default(self.depth, |w, c| write(&default, w, c)) else { return Ok(default) };
        // The key only seems to be left out of a map that is cut short, or that has a stray key.
        let fail = self.blame::<P>(entries);
        if self.context.error.kind() != Some(ErrorKind::MissingKey) {
            return Err(fail);
        }
        entries.is_at_fault.set(false);
        let error = error.advising("the key is left out, and the field's default is not valid");
        self.context.error.set(error.at(self.context.offset(entries.start)));
        Err(self.context.error.in_field(name))
    }
}
