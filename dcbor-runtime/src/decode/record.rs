//! What derived decoders call for a struct or a variant with fields.
//!
//! Keys are in canonical order, so each is compared with a constant. When one does not match, a
//! cold path reads the map again to say why.

use super::blame::{blame, blame_head};
use super::open_map::OpenMap;
use super::reader::Reader;
use super::traits::Decode;
use crate::encode::defaults::{check_default, encodes_as};
use crate::encode::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::range::FieldRange;
use crate::shape::record::Record;
use crate::tuning::COMPACT;
use core::fmt::Display;

/// Puts a field that was read into its empty place, and says whether it was read.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub fn fill<T>(read: Result<T, Fail>, place: &mut Option<T>) -> bool {
    let Ok(field) = read else { return false };
    core::mem::forget(place.replace(field));
    true
}

impl<'de> Reader<'_, 'de> {
    /// Reads the head of a map, which [`end_map`](Self::end_map) ends.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn map<'k, P: Profile>(&mut self, record: &'static Record) -> Result<OpenMap<'k, 'de>, Fail> {
        let start = self.rest;
        let required = record.required(P::LENIENT);
        if !COMPACT && record.is_fixed(P::LENIENT) && required < 24 {
            if !self.eat(&[head::MAP | required as u8]) {
                return Err(blame_head::<P>(self.context, start, self.depth, record));
            }
            return self.enter(start).map(|()| OpenMap::new(record, start, 0));
        }
        match self.open::<P>(head::MAP)?.checked_sub(required) {
            Some(spare) => Ok(OpenMap::new(record, start, spare)),
            None => Err(blame::<P>(self.context, start, self.depth, record)),
        }
    }

    /// Fails because the keys of the map are not those of its record.
    #[inline(always)]
    fn blame<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>) -> Fail {
        entries.is_at_fault.set(true);
        blame::<P>(self.context, entries.start, self.depth, entries.record)
    }

    /// Reads a key that must be next.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn key<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>, key: &[u8]) -> Result<(), Fail> {
        if self.eat(key) { Ok(()) } else { Err(self.blame::<P>(entries)) }
    }

    /// Reads the entry that holds the key of a variant, or of a struct with a `discriminator`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn label<P: Profile>(
        &mut self,
        entries: &OpenMap<'_, 'de>,
        key: &[u8],
        variant: &[u8],
    ) -> Result<(), Fail> {
        self.key::<P>(entries, key)?;
        self.label_value::<P>(variant)
    }

    /// Reads a key if it is next. If it is not `optional`, the caller must fail without it.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn has_key(&mut self, entries: &mut OpenMap<'_, 'de>, key: &[u8], optional: bool) -> bool {
        let found = (!optional || entries.spare > 0) && self.eat(key);
        entries.spare -= u64::from(found && optional);
        found
    }

    /// Reads the field at `index` into its `place`, if it is in the range, and says whether all went
    /// well. The field has no attribute but its key.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn entry<P: Profile, T: Decode<'de>>(
        &mut self,
        entries: &mut OpenMap<'_, 'de>,
        range: &FieldRange,
        index: usize,
        key: &'static [u8],
        name: &str,
        place: &mut Option<T>,
    ) -> bool {
        if !range.has(index) {
            return true;
        }
        if self.undeclared_before(entries, Some(key)).is_err() {
            return false;
        }
        if !self.has_key(entries, key, T::__OPTIONAL) {
            return fill(self.absent::<P, T>(entries, T::__absent(), T::__OPTIONAL), place);
        }
        let is_read = fill(self.present::<P, T>(), place);
        if !is_read {
            self.context.error.in_field(name);
        }
        is_read
    }

    /// Reads a field whose key is there, or whose place in an array is.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn present<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        // Other encoders write `null` for `None`. Where `Some` can be `null`, it stays `Some`.
        if const { P::LENIENT && !T::__CONTENT_HEADS.may_be_null() } && self.eat_none::<P>(true) {
            return T::__absent().ok_or(Fail);
        }
        if const { P::LENIENT && T::__OPTIONAL && T::__CONTENT_HEADS.may_be_null() } {
            return self.none_if_null_refused::<P, T>(T::__absent, T::__read_present::<P>);
        }
        if COMPACT {
            return T::__read_present::<P>(self);
        }
        let mut fork = self.detach();
        let result = T::__read_present::<P>(&mut fork);
        self.rest = fork.rest;
        result
    }

    /// Reads past what stands for `None`: `null` if `takes_null`, and in lenient decoding `undefined`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn eat_none<P: Profile>(&mut self, takes_null: bool) -> bool {
        (takes_null && self.eat(&[head::NULL])) || (P::LENIENT && self.eat(&[head::UNDEFINED]))
    }

    /// Runs `read` for the content of a `Some`. In lenient decoding, `undefined` is what `none` gives,
    /// and so is a `null` that `read` refuses.
    pub fn none_if_null_refused<P: Profile, T>(
        &mut self,
        none: impl FnOnce() -> Option<T>,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        if self.eat_none::<P>(false) {
            return none().ok_or(Fail);
        }
        let after_null = self.rest.strip_prefix(&[head::NULL]).filter(|_| P::LENIENT);
        self.fork(read).or_else(|Fail| match (after_null, self.context.error.kind()) {
            (None, _) | (_, Some(ErrorKind::DepthLimit | ErrorKind::AllocLimit)) => Err(Fail),
            (Some(rest), _) => {
                self.rest = rest;
                none().ok_or(Fail).inspect(|_| {
                    self.context.error.take();
                })
            }
        })
    }

    /// Reads `null` as `None`, and anything else through `read`.
    pub fn option<P: Profile, T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<Option<T>, Fail> {
        if self.eat_none::<P>(true) { Ok(None) } else { read(self).map(Some) }
    }

    /// The value of a field whose key is left out: `none`, if it has one and is `optional`.
    #[inline(always)]
    pub fn absent<P: Profile, T>(
        &mut self,
        entries: &OpenMap<'_, 'de>,
        none: Option<T>,
        optional: bool,
    ) -> Result<T, Fail> {
        match none {
            Some(none) if optional => Ok(none),
            _ => Err(self.blame::<P>(entries)),
        }
    }

    /// Reads the `optional` field at this position among the `more` that an array has. One that is
    /// left off is `None`, and so is a `null` before the last item.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn optional<P: Profile, T>(
        &mut self,
        position: usize,
        more: usize,
        none: impl FnOnce() -> Option<T>,
        read: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        if position >= more {
            return none().ok_or_else(|| self.fail(ErrorKind::WrongLength));
        }
        self.none_if_null::<P, T>(none, position + 1 < more, read)
    }

    /// Reads `null` as what `none` gives, if that is something and `takes_null`. Otherwise it runs
    /// `read`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn none_if_null<P: Profile, T>(
        &mut self,
        none: impl FnOnce() -> Option<T>,
        takes_null: bool,
        read: impl FnOnce(&mut Self) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        match none() {
            Some(none) if self.eat_none::<P>(takes_null) => Ok(none),
            _ => read(self),
        }
    }

    /// Ends a map, which must have no entry left.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn end_map<P: Profile>(&mut self, entries: &OpenMap<'_, 'de>) -> Result<(), Fail> {
        if entries.spare != 0 {
            return Err(self.blame::<P>(entries));
        }
        self.close();
        Ok(())
    }

    /// Runs `read`, and adds a field or variant to the path of its error.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn named<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        match self.fork(read) {
            Ok(value) => Ok(value),
            Err(Fail) => Err(self.context.error.in_field(name)),
        }
    }

    /// Refuses the field just read from `start` if it is spelled as `default` is. `known` is the
    /// answer if the type has it at hand.
    pub fn refuse_default<P: Profile, T: ?Sized>(
        &mut self,
        start: &[u8],
        default: &T,
        known: Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<(), Fail> {
        let same = match known {
            _ if P::LENIENT => false,
            Some(same) => same,
            None => encodes_as(head::consumed(start, self.rest), self.depth, |w, c| write(default, w, c))
                .map_err(|error| self.context.error.set(error.at(self.context.offset(start))))?,
        };
        if same { Err(self.context.fail(start, ErrorKind::ExplicitDefault)) } else { Ok(()) }
    }

    /// Refuses the default of a field that is left out, if it could not be written. `known` is what its
    /// type says when it is compared with itself.
    pub fn check_default<P: Profile, T>(
        &mut self,
        entries: &OpenMap<'_, 'de>,
        name: &str,
        default: &T,
        known: Option<bool>,
        write: impl for<'c> Fn(&T, &mut Writer<'c>, Cursor<'c>) -> Written<'c>,
    ) -> Result<(), Fail> {
        if known.is_some() {
            return Ok(());
        }
        check_default(self.depth, |w, c| write(default, w, c)).map_err(|error| {
            // The key only seems to be left out of a map that is cut short, or that has a stray key.
            let fail = self.blame::<P>(entries);
            if self.context.error.kind() != Some(ErrorKind::MissingKey) {
                return fail;
            }
            entries.is_at_fault.set(false);
            let error = error.advising("the key is left out, and the field's default is not valid");
            self.context.error.set(error.at(self.context.offset(entries.start)));
            self.context.error.in_field(name)
        })
    }

    /// Passes on the verdict of user code on the item at `start`.
    #[inline]
    pub fn approve<T, E: Display>(&mut self, start: &[u8], verdict: Result<T, E>) -> Result<T, Fail> {
        verdict.map_err(|reason| self.context.error.set(Error::custom(reason).at(self.context.offset(start))))
    }
}
