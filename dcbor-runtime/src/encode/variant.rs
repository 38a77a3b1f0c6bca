//! What derived encoders call for an enum, whose item must read back as the same variant.

use super::traits::Encode;
use super::window::{Cursor, Writer, Written};
use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{head, tag};
use crate::shape::heads::Heads;
use crate::shape::variants::{Described, Variants};

impl<'b> Writer<'b> {
    /// Runs `write`. The call gives each variant a frame of its own in a debug build. Otherwise all variants'
    /// locals would add to one frame.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn variant<T>(
        &mut self,
        cursor: Cursor<'b>,
        value: &T,
        write: impl FnOnce(&T, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        write(value, self, cursor)
    }

    /// [`variant`](Self::variant) in an `untagged` enum, given the variant's `own` heads and the heads of
    /// `all` variants.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn untagged<T>(
        &mut self,
        cursor: Cursor<'b>,
        own: &Heads,
        all: &Heads,
        value: &T,
        write: impl FnOnce(&T, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let hold = own.cedes_extended_time(all).then(|| self.hold(&cursor));
        let cursor = write(value, self, cursor)?;
        if let Some(hold) = hold
            && let Some(item) = self.release(&cursor, &hold)
            && matches!(head::split_argument(item, head::TAG), Some((tag::EXTENDED_TIME, _)))
            && !own.names_tag(tag::EXTENDED_TIME)
        {
            let message =
                format_args!("tag 1 cannot hold this time exactly, and tag 1001 is another variant's");
            return Err(self.error.set(Error::new(ErrorKind::Inexact, hold.from).saying(message)));
        }
        Ok(cursor)
    }

    /// Fails because the type does not fit a profile that was chosen at run time.
    #[cold]
    pub fn misfit(&mut self, cursor: &Cursor<'b>, kind: ErrorKind, reason: &str) -> Fail {
        self.fail_ahead(cursor, Error::new(kind, 0).saying(format_args!("{reason}")))
    }

    /// Writes the content of an `other` variant, whose key must not be declared.
    pub fn other<P: Profile, T: Encode>(
        &mut self,
        cursor: Cursor<'b>,
        variants: &Variants,
        item: &T,
    ) -> Written<'b> {
        self.checked::<P, T>(cursor, item, |bytes| match variants.key(bytes) {
            None if variants.takes_without_key(bytes) => Ok(()),
            None => Err(Error::new(ErrorKind::WrongType, 0)
                .saying(format_args!("an `other` variant must hold {}", variants.shape()))),
            Some(key) if variants.declares(key) => Err(Error::new(ErrorKind::DeclaredKey, 0)
                .saying(format_args!("an `other` variant holds the declared key {}", Quoted(key)))),
            Some(_) => Ok(()),
        })
    }

    /// Writes the content of an `untagged` enum's `other` variant, which must not start with any of the
    /// `declared` heads.
    pub fn untagged_other<P: Profile, T: Encode>(
        &mut self,
        cursor: Cursor<'b>,
        declared: &Heads,
        item: &T,
    ) -> Written<'b> {
        self.checked::<P, T>(cursor, item, |bytes| match head::split(bytes) {
            Ok((head, _))
                if declared.contains(head, P::DCBOR)
                    || declared.fallback_for(|| Some(head), false).is_some() =>
            {
                let found = Described(head);
                let message = format_args!("an `other` variant holds {found}, which a declared one takes");
                Err(Error::new(ErrorKind::DeclaredKey, 0).saying(message))
            }
            _ => Ok(()),
        })
    }

    fn checked<P: Profile, T: Encode>(
        &mut self,
        cursor: Cursor<'b>,
        item: &T,
        check: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Written<'b> {
        let hold = self.hold(&cursor);
        let cursor = item.__write::<P>(self, cursor)?;
        match self.release(&cursor, &hold).map(|bytes| check(bytes)) {
            Some(Err(error)) => Err(self.error.set(error.at(hold.from))),
            _ => Ok(cursor),
        }
    }
}
