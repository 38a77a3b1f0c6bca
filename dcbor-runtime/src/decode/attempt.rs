//! Trying a type on an item, which stays unread if the type refuses it.

use super::context::Context;
use super::reader::Reader;
use super::traits::{Decode, Decoder};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;

impl<'de, P: Profile> Decoder<'_, 'de, P> {
    /// Reads the item if it is a `T`, and otherwise leaves it unread.
    ///
    /// After `Some`, any further use of the decoder is [`ErrorKind::BrokenCodec`]. After `None`, try
    /// another type, or pass over the item with [`Ignored`](crate::Ignored). The attempt has the call's
    /// profile, leniency and limits, and one that gives `None` gives its heap back.
    ///
    /// These are errors, and never `None`:
    ///
    /// - A limit is met, or a codec inside the `T` is broken.
    /// - The item has a fault that `Ignored` would find. In strict decoding, that is any broken rule.
    /// - Too many attempts have failed. Each `None` spends the item's length from a budget of 256 times
    ///   the input's length, and beyond that the error is [`ErrorKind::AttemptLimit`]. So nested
    ///   attempts cannot take exponential time.
    ///
    /// # Read a number or a pair of numbers
    ///
    /// ```
    /// use dcbor_runtime::{Decode, Decoder, Error, Profile, from_slice};
    ///
    /// #[derive(Debug, PartialEq)]
    /// enum Ports {
    ///     One(u16),
    ///     Range([u16; 2]),
    /// }
    ///
    /// impl<'de> Decode<'de> for Ports {
    ///     fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
    ///         match decoder.attempt()? {
    ///             Some(port) => Ok(Ports::One(port)),
    ///             None => decoder.decode().map(Ports::Range),
    ///         }
    ///     }
    /// }
    ///
    /// assert_eq!(from_slice::<Ports>(b"\x16")?, Ports::One(22));
    /// assert_eq!(from_slice::<Ports>(b"\x82\x14\x15")?, Ports::Range([20, 21]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn attempt<T: Decode<'de>>(&mut self) -> Result<Option<T>, Error> {
        let value = self.step(Reader::attempt::<P, T>)?;
        if value.is_some() {
            self.finish();
        }
        Ok(value)
    }
}

/// The budgets that a failed attempt gives back.
struct Budgets {
    /// With what the context's origin holds, which outlasts the attempt.
    heap: usize,
    claims: usize,
    indirect_at: usize,
}

impl Budgets {
    fn of(context: &Context) -> Self {
        let heap = context.heap + context.origin_heap();
        Self { heap, claims: context.claims, indirect_at: context.indirect_at }
    }

    fn restore(self, context: &mut Context) {
        context.heap = self.heap - context.origin_heap();
        (context.claims, context.indirect_at) = (self.claims, self.indirect_at);
    }
}

impl<'de> Reader<'_, 'de> {
    fn attempt<P: Profile, T: Decode<'de>>(&mut self) -> Result<Option<T>, Fail> {
        let before = Budgets::of(self.context);
        let mut trial = self.detach();
        match T::__read::<P>(&mut trial) {
            Ok(value) => {
                self.rest = trial.rest;
                Ok(Some(value))
            }
            Err(Fail) => self.detach().take_back::<P>(before).map(|()| None),
        }
    }

    /// Reads an `Ignored`.
    pub(crate) fn ignore<P: Profile>(&mut self) -> Result<(), Fail> {
        if P::LENIENT && self.context.offset(self.rest) == 0 {
            self.context.note_last_resort();
        }
        self.pass_over::<P>()
    }

    /// Undoes a failed attempt at the next item, if its error only says that the item has another type.
    #[inline(never)]
    fn take_back<P: Profile>(mut self, before: Budgets) -> Result<(), Fail> {
        if self.context.error.kind().is_none_or(|kind| kind.is_limit() || kind == ErrorKind::BrokenCodec) {
            return Err(Fail);
        }
        if let Some(limit) = self.context.tries.limit {
            return Err(self.fail(limit));
        }
        self.context.error.take();
        before.restore(self.context);
        let start = self.rest;
        self.ignore::<P>()?;
        let left = self.context.tries.budget.checked_sub((start.len() - self.rest.len()) as u64);
        self.context.tries.budget = left.ok_or_else(|| self.context.fail(start, ErrorKind::AttemptLimit))?;
        Ok(())
    }
}
