//! The value of a field in a derived map or array, and what stands for its `None`.

use super::reader::Reader;
use super::traits::Decode;
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::tuning::COMPACT;
use core::fmt::Display;

impl<'de> Reader<'_, 'de> {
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
            (None, _) => Err(Fail),
            (_, Some(kind)) if kind.is_limit() => Err(Fail),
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

    /// Reads the `optional` field at this position among the `more` that an array has. A field that is left
    /// off is `None`, and so is a `null` before the last item.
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

    /// Passes on the verdict of user code on the item at `start`.
    #[inline]
    pub fn approve<T, E: Display>(&mut self, start: &[u8], verdict: Result<T, E>) -> Result<T, Fail> {
        verdict.map_err(|reason| self.context.error.set(Error::custom(reason).at(self.context.offset(start))))
    }
}
