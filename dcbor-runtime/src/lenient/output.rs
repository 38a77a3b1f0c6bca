//! The output, which grows within `max_alloc`.
//!
//! Most of an input is already as it must be. Such a run is only read past, and is copied in one
//! piece when something after it changes.

use crate::decode::context::Context;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::wipe;
use alloc::vec::Vec;

pub(super) struct Output<'de> {
    /// Its owner wipes it in the end. It grows and shrinks only through `wipe`.
    pub(super) bytes: Vec<u8>,
    /// The input from the run on that belongs after `bytes`.
    pub(super) pending: &'de [u8],
    /// How much of the unread input is taken to be the item's, when room is made.
    lookahead: usize,
    /// The capacity that has been charged for. A caller's buffer may have more, which changes no result.
    room: usize,
    /// The capacity that the buffer came with, and keeps.
    least: usize,
}

impl<'de> Output<'de> {
    pub(super) fn new(mut bytes: Vec<u8>, pending: &'de [u8], lookahead: usize) -> Self {
        bytes.clear();
        Self { least: bytes.capacity(), bytes, pending, lookahead, room: 0 }
    }

    /// The length that the output has once the input before `rest` is copied.
    #[inline(always)]
    pub(super) fn position(&self, rest: &[u8]) -> usize {
        self.bytes.len() + (self.pending.len() - rest.len())
    }

    /// The output from an item on, which has been copied either wholly or not at all.
    pub(super) fn at(&self, position: usize) -> &[u8] {
        match position.checked_sub(self.bytes.len()) {
            Some(start) => &self.pending[start..],
            None => &self.bytes[position..],
        }
    }

    /// Makes room for `len` more bytes. An error names the input's item at `start`.
    #[inline]
    pub(super) fn reserve(&mut self, context: &mut Context, start: &[u8], len: usize) -> Result<(), Fail> {
        match len.checked_sub(self.room - self.bytes.len()) {
            None | Some(0) => Ok(()),
            Some(missing) => {
                // The output is mostly as long as the input. What is written now is a part of the
                // pending input, or else mostly a head.
                let ahead = self.pending.len().saturating_sub(len.saturating_sub(9)).min(self.lookahead);
                self.grow(context, start, missing, ahead.max(self.room / 2))
            }
        }
    }

    /// Near `max_alloc` the `wanted` surplus shrinks, to leave heap for sorting and for the value.
    fn grow(
        &mut self,
        context: &mut Context,
        start: &[u8],
        missing: usize,
        wanted: usize,
    ) -> Result<(), Fail> {
        let Some(left) = context.heap.checked_sub(missing.saturating_add(wipe::heap_to_move(self.room)))
        else {
            return Err(context.fail(start, ErrorKind::AllocLimit));
        };
        let surplus = wanted.min(left / 4);
        context.heap -= missing + surplus;
        let room = self.room + missing + surplus;
        let more = room - self.bytes.len();
        let reserved = wipe::try_reserve_exact(&mut self.bytes, more);
        reserved.map(|()| self.room = room).map_err(|_| context.fail(start, ErrorKind::AllocLimit))
    }

    /// Completes the output, for the item from `start` to `rest`.
    pub(super) fn finish(&mut self, context: &mut Context, start: &[u8], rest: &[u8]) -> Result<(), Fail> {
        let len = self.position(rest);
        if len > self.room {
            self.grow(context, start, len - self.room, 0)?;
        }
        self.bytes.extend_from_slice(&self.pending[..len - self.bytes.len()]);
        // Unused room is given back where it is a noticeable part of the budget.
        if self.room - len > context.heap / 1024 {
            self.give_back(context);
        }
        Ok(())
    }

    /// Returns the unused room to the budget, unless the budget is too small for the output to move.
    pub(super) fn give_back(&mut self, context: &mut Context) {
        if wipe::heap_to_move(self.bytes.len()) > context.heap {
            return;
        }
        context.heap += self.room - self.bytes.len();
        self.room = self.bytes.len();
        wipe::shrink_to(&mut self.bytes, self.least);
    }
}
