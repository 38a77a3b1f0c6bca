//! The error on its way through serde's impls.

use crate::error::Error;
use crate::error::quote::Quoted;
use crate::error::slot::{Fail, Slot};
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use alloc::boxed::Box;
use core::fmt::{self, Display};
use serde::de::{Expected, Unexpected};

/// An [`Error`] in one word, which keeps serde's results small. It cannot wait in the slot, since
/// an impl may print it.
#[derive(Debug)]
pub(super) struct Fault(Box<Error>);

impl Fault {
    /// The error of a step that has just failed.
    #[cold]
    pub(super) fn from_slot(slot: &mut Slot) -> Self {
        Self(Box::new(slot.take()))
    }

    #[cold]
    pub(super) fn into_slot(self, slot: &mut Slot) -> Fail {
        slot.set(*self.0)
    }

    /// Gives an error that an impl made the offset of the item that it was handling.
    #[cold]
    pub(super) fn placed(mut self, start: usize) -> Self {
        *self.0 = self.0.placed(start);
        self
    }

    #[cold]
    pub(super) fn in_field(self, name: &str) -> Self {
        self.within(|slot| slot.in_field(name))
    }

    #[cold]
    pub(super) fn in_element(self, index: usize) -> Self {
        self.within(|slot| slot.in_element(index))
    }

    /// Adds an encoded key to the path: as a field if it is one of the type's own `names`.
    #[cold]
    pub(super) fn in_entry(self, key: &[u8], names: &[&str]) -> Self {
        let text = head::split_argument(key, head::TEXT).map(|(_, text)| text);
        match names.iter().find(|name| Some(name.as_bytes()) == text) {
            Some(name) => self.in_field(name),
            None => self.within(|slot| slot.in_entry(key)),
        }
    }

    fn within(self, add_segment: impl FnOnce(&mut Slot) -> Fail) -> Self {
        let mut slot = Slot::default();
        self.into_slot(&mut slot);
        add_segment(&mut slot);
        Self::from_slot(&mut slot)
    }

    #[cold]
    fn new(kind: ErrorKind, message: fmt::Arguments<'_>) -> Self {
        Self(Box::new(Error::new(kind, 0).saying(message)))
    }

    fn unexpected(kind: ErrorKind, found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found: &dyn Display = match found {
            Unexpected::Str(text) => &Excerpt(text),
            Unexpected::Unit => &"null",
            // Only a tag is offered as an enum to a visitor that has not asked for one.
            Unexpected::Enum => &"a tag",
            _ => &found,
        };
        Self::new(kind, format_args!("expected {expected}, found {found}"))
    }
}

/// Text from the input, quoted as in every other message.
struct Excerpt<'a>(&'a str);

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// More than `Quoted` shows.
        const CHARS: usize = 64;
        let text = self.0.char_indices().nth(CHARS).map_or(self.0, |(cut, _)| &self.0[..cut]);
        let head = Head::new(head::TEXT, text.len() as u64);
        Quoted(&[head.encode(&mut [0; 9]), text.as_bytes()].concat()).fmt(f)
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for Fault {}

impl serde::ser::Error for Fault {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        Self(Box::new(Error::custom(message)))
    }
}

impl serde::de::Error for Fault {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        serde::ser::Error::custom(message)
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::unexpected(ErrorKind::WrongType, found, expected)
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_integer = matches!(found, Unexpected::Signed(_) | Unexpected::Unsigned(_));
        Self::unexpected(if is_integer { ErrorKind::OutOfRange } else { ErrorKind::Custom }, found, expected)
    }

    fn invalid_length(len: usize, expected: &dyn Expected) -> Self {
        Self::new(ErrorKind::WrongLength, format_args!("expected {expected}, found a length of {len}"))
    }

    fn unknown_variant(name: &str, _: &'static [&'static str]) -> Self {
        Self::new(ErrorKind::UnknownVariant, format_args!("variant {} is unknown", Excerpt(name)))
    }

    fn unknown_field(name: &str, _: &'static [&'static str]) -> Self {
        Self::new(ErrorKind::UnknownKey, format_args!("key {} is unknown", Excerpt(name)))
    }

    fn missing_field(name: &'static str) -> Self {
        Self::new(ErrorKind::MissingKey, format_args!("key {} is missing", Excerpt(name)))
    }

    fn duplicate_field(name: &'static str) -> Self {
        Self::new(ErrorKind::DuplicateKey, format_args!("key {} is repeated", Excerpt(name)))
    }
}
