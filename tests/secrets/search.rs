//! An allocator that searches each freed or moved block for a secret.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

pub const SECRET: &[u8; 32] = b"Kq7#Zx2!Vw9$Jm4%Tb8&Yh3*Gd6+Pn5=";

/// This many bytes in a row of the secret count as a copy. Fewer could be a struct's padding, which carries
/// old bytes of the stack.
const TELLING: usize = 8;

thread_local! {
    /// How many copies have been found, while [`copies`] runs.
    static FOUND: Cell<Option<usize>> = const { Cell::new(None) };
}

/// How many of the blocks that `run` frees or outgrows hold a part of the secret. Its result is dropped too.
pub fn copies<R>(run: impl FnOnce() -> R) -> usize {
    FOUND.set(Some(0));
    drop(run());
    FOUND.take().unwrap()
}

/// The sorter keeps the start of a key as a number, so the reverse order counts too.
fn is_part_of_secret(bytes: &[u8]) -> bool {
    SECRET.contains(&bytes[0])
        && SECRET.windows(TELLING).any(|part| part == bytes || part.iter().rev().eq(bytes))
}

/// It has no `realloc` of its own, so every block that grows or shrinks is moved and freed.
pub struct Searcher;

// SAFETY: each call is passed on to `System`, and the search neither allocates nor panics.
unsafe impl GlobalAlloc for Searcher {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: by the caller's contract. Zeroes keep a block's earlier content out of the search.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if let Some(found) = FOUND.get() {
            // SAFETY: the block is still allocated, and `alloc` initialised all of it. A value's padding may
            // have been copied in since, which the unoptimised tests see as ordinary bytes.
            let bytes = unsafe { std::slice::from_raw_parts(block, layout.size()) };
            FOUND.set(Some(found + usize::from(bytes.windows(TELLING).any(is_part_of_secret))));
        }
        // SAFETY: by the caller's contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn the_search_finds_a_block_that_is_freed_outgrown_or_partly_overwritten() {
    assert_eq!(copies(|| SECRET.to_vec()), 1);
    assert_eq!(copies(|| SECRET[9..9 + TELLING].to_vec()), 1);
    assert_eq!(copies(|| zeroize::Zeroizing::new(SECRET.to_vec())), 0);
    assert_eq!(copies(|| zeroize::Zeroizing::new(SECRET.to_vec()).push(0)), 1);
}
