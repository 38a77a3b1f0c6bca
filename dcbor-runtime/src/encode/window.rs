//! The window that bytes are written into, and the cold call that grows or flushes it.
//!
//! Invariant: `start..end` is memory that the writer may write, its one [`Cursor`] points into
//! that range, and the bytes from `start` to the cursor are initialised. A cursor cannot be
//! copied, every method that moves the window consumes it, and the invariant lifetime `'b`, which
//! is fresh for each writer, keeps it from any other writer.
#![allow(unsafe_code)]

use super::drain::{Drain, drop_front};
use crate::error::Error;
use crate::error::slot::{Fail, Slot};
use crate::rules::kind::ErrorKind;
#[cfg(feature = "alloc")]
use crate::rules::wipe::{self, Wiped};
use crate::tuning::{COMPACT, unlikely};
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::num::NonZeroUsize;
use core::ptr::NonNull;

type Brand<'b> = PhantomData<fn(&'b ()) -> &'b ()>;

/// Short writes check for this much room, which takes one comparison. The last bytes of a window
/// are left to the cold path.
pub(super) const SLACK: usize = 48;

#[inline(always)]
fn limit(window: NonNull<[u8]>) -> usize {
    // Firmware has no short writes.
    if COMPACT { 0 } else { window.addr().get() + window.len().saturating_sub(SLACK - 1) }
}

/// The place of the next byte. It travels by value, so it stays in registers.
pub struct Cursor<'b> {
    at: *mut u8,
    /// One more than how many arrays, maps and tags may still be opened. Zero stands for `Err` in
    /// a [`Written`], where it costs the fast paths no test, since they leave it as it is.
    pub(super) levels: NonZeroUsize,
    brand: Brand<'b>,
}

/// The outcome of writing.
pub type Written<'b> = Result<Cursor<'b>, Fail>;

/// The way out of a window that is drained.
struct Outlet<'b> {
    drain: Drain<'b>,
    /// [`Writer::put_draining`]. Through a pointer, that code is linked only into a program that drains.
    put: for<'c> fn(&mut Writer<'c>, Cursor<'c>, &[u8]) -> Written<'c>,
}

/// Everything about one output but the place of its next byte.
pub struct Writer<'b> {
    start: *mut u8,
    end: *mut u8,
    /// A cursor below this address has `SLACK` bytes of window ahead of it, or more.
    limit: usize,
    /// The position of `start` in the output.
    drained: usize,
    /// Bytes from this position on stay in the window, to be sorted or checked.
    pub(crate) held_from: usize,
    /// Without an outlet, all bytes stay in the window.
    outlet: Option<Outlet<'b>>,
    /// The vector whose spare capacity is the window, or becomes the window when that first grows.
    #[cfg(feature = "alloc")]
    heap: Option<&'b mut Vec<u8>>,
    /// The position of the latest indirection.
    pub(crate) indirect_at: usize,
    /// The output is only compared with a default.
    pub(crate) probing: bool,
    /// The output is compared with another like it, so no field is left out for being its default.
    pub(crate) spells_defaults: bool,
    /// Where the latest text that NFC changed ends, or 0 once a map has looked at that.
    #[cfg(feature = "alloc")]
    pub(super) normalized_end: usize,
    pub(crate) error: Slot,
    brand: Brand<'b>,
}

/// Runs `write` on a new writer, and returns the length of the output.
#[inline(always)]
fn run(
    window: NonNull<[u8]>,
    drain: Option<&mut Drain<'_>>,
    #[cfg(feature = "alloc")] heap: Option<&mut Vec<u8>>,
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<usize, Error> {
    let (start, levels) = (window.cast::<u8>().as_ptr(), NonZeroUsize::MIN.saturating_add(depth));
    let mut writer = Writer {
        start,
        // SAFETY: the callers made `window` from a slice.
        end: unsafe { start.add(window.len()) },
        limit: limit(window),
        drained: 0,
        held_from: usize::MAX,
        outlet: drain
            .map(|drain| Outlet { drain: drain.reborrow(), put: |w, c, bytes| w.put_draining(c, bytes) }),
        #[cfg(feature = "alloc")]
        heap,
        indirect_at: usize::MAX,
        probing: false,
        spells_defaults: false,
        #[cfg(feature = "alloc")]
        normalized_end: 0,
        error: Slot::default(),
        brand: PhantomData,
    };
    match write(&mut writer, Cursor { at: start, levels, brand: PhantomData }) {
        Ok(cursor) => Ok(writer.position(&cursor)),
        Err(Fail) => Err(writer.error.take()),
    }
}

#[inline]
fn uninit_window(memory: &mut [MaybeUninit<u8>]) -> NonNull<[u8]> {
    let len = memory.len();
    NonNull::slice_from_raw_parts(NonNull::from(memory).cast(), len)
}

/// Writes to the start of `buffer`, and nothing beyond the returned length.
#[inline]
pub(crate) fn fill(
    buffer: &mut [u8],
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<usize, Error> {
    run(
        buffer.into(),
        None,
        #[cfg(feature = "alloc")]
        None,
        depth,
        write,
    )
}

/// Writes to the end of `vec`, whose length changes only on success.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn append(
    vec: &mut Vec<u8>,
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<(), Error> {
    let len = run(uninit_window(vec.spare_capacity_mut()), None, Some(vec), depth, write)?;
    // SAFETY: nothing was drained and the window is the vector's spare capacity, so the first
    // `len` bytes of that are initialised.
    unsafe { vec.set_len(vec.len() + len) };
    Ok(())
}

/// Writes through a window on the stack, which moves to the heap if held bytes outgrow it.
pub(crate) fn stream(
    drain: Drain<'_>,
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<usize, Error> {
    let mut stack = [MaybeUninit::uninit(); if COMPACT { 256 } else { 4096 }];
    run_to_end(uninit_window(&mut stack), drain, depth, write)
}

/// [`stream`] through the caller's `buffer`.
pub(crate) fn stream_through(
    buffer: &mut [u8],
    drain: Drain<'_>,
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<usize, Error> {
    run_to_end(buffer.into(), drain, depth, write)
}

/// Runs `write`, and then drains what is left in the window.
#[inline(always)]
fn run_to_end(
    window: NonNull<[u8]>,
    mut drain: Drain<'_>,
    depth: usize,
    write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
) -> Result<usize, Error> {
    run(
        window,
        Some(&mut drain),
        #[cfg(feature = "alloc")]
        Some(&mut Wiped::default()),
        depth,
        |writer, cursor| {
            let cursor = write(writer, cursor)?;
            writer.flush(cursor, usize::MAX)
        },
    )
}

impl<'b> Writer<'b> {
    #[inline(always)]
    fn room(&self, cursor: &Cursor<'b>) -> usize {
        self.end.addr() - cursor.at.addr()
    }

    #[inline(always)]
    fn filled(&self, cursor: &Cursor<'b>) -> usize {
        cursor.at.addr() - self.start.addr()
    }

    /// How many bytes have been written.
    #[inline(always)]
    pub(crate) fn position(&self, cursor: &Cursor<'b>) -> usize {
        self.drained + self.filled(cursor)
    }

    /// Whether bytes written now may reach a stream before the item ends.
    #[inline]
    pub(crate) fn is_streaming(&self) -> bool {
        !matches!(self.outlet, None | Some(Outlet { drain: Drain::Count(_), .. }))
            && self.held_from == usize::MAX
    }

    /// The output from position `from` on, unless some of it has left the window. Held bytes
    /// leave only while counting or comparing without an allocator.
    #[inline]
    pub(crate) fn written_since(&mut self, cursor: &Cursor<'b>, from: usize) -> Option<&mut [u8]> {
        // SAFETY: these bytes are initialised, and are the writer's, which stays borrowed.
        let filled = unsafe { core::slice::from_raw_parts_mut(self.start, self.filled(cursor)) };
        filled.get_mut(from.checked_sub(self.drained)?..)
    }

    /// The next `SLACK` bytes of the window, if it has them and the build is not firmware.
    #[inline(always)]
    pub(crate) fn reserve(&self, cursor: Cursor<'b>) -> Result<Room<'b>, Cursor<'b>> {
        if !COMPACT && cursor.at.addr() < self.limit { Ok(Room { cursor, left: SLACK }) } else { Err(cursor) }
    }

    /// Writes bytes as they are. It is quickest for a length that the compiler knows.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn put(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        if bytes.len() > SLACK {
            return self.put_any(cursor, bytes);
        }
        match self.reserve(cursor) {
            Ok(room) => Ok(room.put(bytes).done()),
            Err(cursor) => cursor.at_same_depth(|cursor| self.put_cold(cursor, bytes)),
        }
    }

    /// [`put`](Self::put) for a length that varies.
    #[inline(always)]
    pub(crate) fn put_any(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        if COMPACT {
            return self.put_cold(cursor, bytes);
        }
        if self.room(&cursor) < bytes.len() {
            return cursor.at_same_depth(|cursor| self.put_cold(cursor, bytes));
        }
        // SAFETY: there is room.
        Ok(unsafe { cursor.copy(bytes) })
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn put_cold(&mut self, mut cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        if self.room(&cursor) < bytes.len() {
            if let Some(outlet) = &self.outlet {
                return (outlet.put)(self, cursor, bytes);
            }
            cursor = self.grow(cursor, bytes.len())?;
        }
        // SAFETY: there was room, or `grow` made it.
        Ok(unsafe { cursor.copy(bytes) })
    }

    /// Drains what may leave, and then writes `bytes`. If they are not held and are longer than the
    /// window, they go straight to the drain.
    fn put_draining(&mut self, cursor: Cursor<'b>, bytes: &[u8]) -> Written<'b> {
        let keeps = self.outlet.as_ref().is_some_and(|outlet| outlet.drain.keeps_held_bytes());
        let keep_from = if keeps { self.held_from } else { usize::MAX };
        let mut cursor = self.flush(cursor, keep_from)?;
        if self.room(&cursor) < bytes.len() {
            if keep_from == usize::MAX {
                return self.drain_bytes(bytes).map(|()| cursor);
            }
            cursor = self.grow(cursor, bytes.len())?;
        }
        // SAFETY: there was room, or `grow` made it.
        Ok(unsafe { cursor.copy(bytes) })
    }

    /// Drains the bytes before position `keep_from`, and moves the others to the start.
    fn flush(&mut self, cursor: Cursor<'b>, keep_from: usize) -> Written<'b> {
        let filled = self.filled(&cursor);
        let len = keep_from.saturating_sub(self.drained).min(filled);
        if len == 0 {
            return Ok(cursor);
        }
        // SAFETY: these bytes are initialised, and `drain_bytes` does not touch the window.
        let bytes = unsafe { core::slice::from_raw_parts_mut(self.start, filled) };
        self.drain_bytes(&bytes[..len])?;
        drop_front(bytes, len);
        // SAFETY: this is in the first `filled` bytes of the window.
        Ok(Cursor { at: unsafe { self.start.add(filled - len) }, ..cursor })
    }

    fn drain_bytes(&mut self, bytes: &[u8]) -> Result<(), Fail> {
        let Some(outlet) = &mut self.outlet else { return Err(Fail) };
        self.drained = outlet.drain.accept(bytes, self.drained, &mut self.error)?;
        Ok(())
    }

    /// On success the window has room for `more` bytes.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    fn grow(&mut self, cursor: Cursor<'b>, more: usize) -> Written<'b> {
        let (position, filled) = (self.position(&cursor), self.filled(&cursor));
        #[cfg(feature = "alloc")]
        if let Some(heap) = &mut self.heap {
            let base = heap.len();
            let on_heap = self.outlet.is_none() || heap.capacity() > 0;
            let kept = if on_heap { filled } else { 0 };
            // SAFETY: on the heap, the window is the spare capacity and `filled` bytes of it are
            // initialised. Nothing between the two calls to `set_len` panics.
            let reserved = unsafe {
                heap.set_len(base + kept);
                let reserved = wipe::try_reserve(heap, (filled - kept).saturating_add(more.max(64)));
                heap.set_len(base);
                reserved
            };
            if reserved.is_err() {
                return Err(self.error.set(Error::new(ErrorKind::AllocLimit, position)));
            }
            let window = uninit_window(heap.spare_capacity_mut());
            let start = window.cast::<u8>().as_ptr();
            // SAFETY: the new window has `filled + more` bytes or more. Its first `filled` were
            // kept by `try_reserve`, or are copied here from the stack.
            unsafe {
                start.copy_from_nonoverlapping(if on_heap { start } else { self.start }, filled - kept);
                (self.start, self.end, self.limit) = (start, start.add(window.len()), limit(window));
                return Ok(Cursor { at: start.add(filled), ..cursor });
            }
        }
        Err(self.error.set(Error::new(ErrorKind::BufferFull, position)))
    }

    /// Hands the writer and its cursor to user code, without their lifetime. Returns the cursor
    /// too if the code called [`Lent::finish`].
    #[inline(always)]
    pub(crate) fn lend<R>(
        &mut self,
        cursor: Cursor<'b>,
        user: impl FnOnce(Lent<'_>) -> R,
    ) -> (R, Option<Cursor<'b>>) {
        let mut returned = None;
        // SAFETY: only a lifetime changes. `Lent` keeps the pair together, and shows it only to
        // closures that work for any lifetime, so neither can escape or meet a stranger.
        let writer = unsafe { NonNull::from(self).cast::<Writer<'static>>().as_mut() };
        let result = user(Lent { writer, cursor: Some(cursor.rebrand()), returned: &mut returned });
        (result, returned.map(Cursor::rebrand))
    }
}

impl Cursor<'_> {
    #[inline(always)]
    fn rebrand<'other>(self) -> Cursor<'other> {
        Cursor { at: self.at, levels: self.levels, brand: PhantomData }
    }

    /// # Safety
    ///
    /// The window has room for `bytes`. They cannot overlap it, since the writer is borrowed
    /// mutably.
    #[inline(always)]
    unsafe fn copy(self, bytes: &[u8]) -> Self {
        // SAFETY: by the contract.
        unsafe {
            self.at.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            Self { at: self.at.add(bytes.len()), ..self }
        }
    }
}

/// A cursor with some bytes of window ahead of it. The window cannot move without the cursor.
///
/// Its methods panic when they are given more than is left. Callers give lengths that the compiler
/// knows, so those checks cost nothing.
pub struct Room<'b> {
    cursor: Cursor<'b>,
    left: usize,
}

impl<'b> Room<'b> {
    #[inline(always)]
    pub(crate) fn done(self) -> Cursor<'b> {
        self.cursor
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.cursor.depth()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn cursor(&self) -> &Cursor<'b> {
        &self.cursor
    }

    #[inline(always)]
    pub(crate) fn put(self, bytes: &[u8]) -> Self {
        assert!(bytes.len() <= self.left);
        // SAFETY: there is room for `left` bytes.
        Self { cursor: unsafe { self.cursor.copy(bytes) }, left: self.left - bytes.len() }
    }

    /// Writes a byte and the last `width` bytes of `argument`, with no branch on `width`.
    #[inline(always)]
    pub(crate) fn put_short_head(self, initial: u8, argument: u16, width: usize) -> Cursor<'b> {
        assert!(width <= 2 && 2 < self.left);
        let ([high, low], at) = (argument.to_be_bytes(), self.cursor.at);
        // SAFETY: there is room for three bytes. The places 0, `width / 2` and `width` leave no
        // gap, so all that the cursor passes is initialised. Later writes replace what is not due.
        unsafe {
            at.add(width / 2).write(high);
            at.add(width).write(low);
            at.write(initial);
            Cursor { at: at.add(width + 1), ..self.cursor }
        }
    }

    /// Writes `W` to `2 * W` bytes, as two words that may overlap.
    #[inline(always)]
    pub(crate) fn put_words<const W: usize>(self, bytes: &[u8]) -> Cursor<'b> {
        let len = bytes.len();
        assert!(W <= len && len <= 2 * W && 2 * W <= self.left);
        // SAFETY: there is room for `len` bytes. The two words leave no gap, so all that the
        // cursor passes is initialised.
        unsafe {
            let cursor = self.cursor.copy(&bytes[..W]);
            Cursor { at: cursor.at.add(len - W).sub(W), ..cursor }.copy(&bytes[len - W..])
        }
    }
}

/// A writer and its cursor in the hands of user code.
pub(crate) struct Lent<'a> {
    writer: &'a mut Writer<'static>,
    /// `None` while a step runs, and for good after one has failed or panicked.
    cursor: Option<Cursor<'static>>,
    /// Gets the cursor after the item, once all of it has been written.
    returned: &'a mut Option<Cursor<'static>>,
}

impl Lent<'_> {
    #[inline(always)]
    pub(crate) fn step(
        &mut self,
        write: impl for<'b> FnOnce(&mut Writer<'b>, Cursor<'b>) -> Written<'b>,
    ) -> Result<(), Error> {
        if let Some(cursor) = self.cursor.take()
            && let Ok(cursor) = write(self.writer, cursor)
        {
            self.cursor = Some(cursor);
            return Ok(());
        }
        unlikely();
        Err(self.writer.error.take())
    }

    /// Keeps the error of a failed step, which user code has seen only as an `io::Error`. The next step
    /// returns the error again, and so does the call.
    #[cfg(feature = "std")]
    pub(crate) fn keep_error(&mut self, error: Error) {
        self.writer.error.set(error);
    }

    /// Declares that one whole item has been written.
    #[inline(always)]
    pub(crate) fn finish(self) {
        *self.returned = self.cursor;
    }
}
