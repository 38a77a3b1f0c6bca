//! An allocator that keeps a tally for each thread.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes in use and their peak, both counted from the start of [`peak`].
    static TALLY: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

/// The most bytes that `run` has allocated at once, and its result.
pub fn peak<R>(run: impl FnOnce() -> R) -> (usize, R) {
    TALLY.set((0, 0));
    drop(std::hint::black_box(Box::new(0u8)));
    assert_eq!(TALLY.replace((0, 0)), (0, 1), "`Counter` is not this binary's global allocator");
    let result = run();
    (TALLY.get().1 as usize, result)
}

fn resized(from: usize, to: usize) {
    let (used, peak) = TALLY.get();
    let used = used.wrapping_add(to as isize - from as isize);
    TALLY.set((used, peak.max(used)));
}

/// A test binary that calls [`peak`] must make this its `#[global_allocator]`.
pub struct Counter;

// SAFETY: each call is passed on to `System` as it is, and the tally neither allocates nor panics.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resized(0, layout.size());
        // SAFETY: by the caller's contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        resized(layout.size(), 0);
        // SAFETY: by the caller's contract.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resized(layout.size(), size);
        // SAFETY: by the caller's contract.
        unsafe { System.realloc(block, layout, size) }
    }
}
