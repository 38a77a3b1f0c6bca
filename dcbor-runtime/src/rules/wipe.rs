//! Heap buffers that leave no copy of their content behind, if the feature `zeroize` is on.
//!
//! Every buffer of the library's own that holds encoded bytes is a [`Wiped`]. Without the feature, all
//! that is here compiles to a plain vector's code.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// Whether buffers are wiped.
const WIPES: bool = cfg!(feature = "zeroize");

/// A vector whose block is wiped before the block is freed or outgrown.
///
/// Make room with the functions here before you add items. A vector that grows by itself leaves its old
/// block as it is.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Wiped<T = u8>(Vec<T>);

impl<T> Wiped<T> {
    #[inline(always)]
    pub(crate) const fn new(vec: Vec<T>) -> Self {
        Self(vec)
    }

    /// Gives the vector to a new owner, who is to wipe it.
    #[inline(always)]
    pub(crate) fn into_vec(mut self) -> Vec<T> {
        core::mem::take(&mut self.0)
    }

    /// Moves the items into a collection that has a block of its own.
    #[inline]
    pub(crate) fn move_into<C: From<Vec<T>> + FromIterator<T>>(mut self) -> C {
        if WIPES { self.0.drain(..).collect() } else { self.into_vec().into() }
    }
}

/// The heap that is taken twice while a buffer moves between two blocks, of which the smaller has `size` bytes.
/// An allocator resizes a block in one step, but a block that is to be wiped must outlast the copying.
#[inline(always)]
pub(crate) const fn heap_to_move(size: usize) -> usize {
    if WIPES { size } else { 0 }
}

/// `Vec::try_reserve`, but a block that is outgrown is wiped. The vector may be the caller's.
#[inline(always)]
pub(crate) fn try_reserve(vec: &mut Vec<u8>, more: usize) -> Result<(), TryReserveError> {
    if !WIPES || more <= vec.capacity() - vec.len() {
        return vec.try_reserve(more);
    }
    move_to_new_block(vec, vec.len().saturating_add(more).max(vec.capacity().saturating_mul(2)))
}

/// The same for `Vec::try_reserve_exact`.
#[inline(always)]
pub(crate) fn try_reserve_exact(vec: &mut Vec<u8>, more: usize) -> Result<(), TryReserveError> {
    if !WIPES || more <= vec.capacity() - vec.len() {
        return vec.try_reserve_exact(more);
    }
    move_to_new_block(vec, vec.len().saturating_add(more))
}

/// The same for `Vec::shrink_to`.
#[inline(always)]
pub(crate) fn shrink_to(vec: &mut Vec<u8>, least: usize) {
    let capacity = least.max(vec.len());
    if !WIPES {
        vec.shrink_to(least);
    } else if capacity < vec.capacity() {
        move_into_block(vec, Vec::with_capacity(capacity));
    }
}

/// `capacity` is no less than the vector's length.
fn move_to_new_block(vec: &mut Vec<u8>, capacity: usize) -> Result<(), TryReserveError> {
    let mut moved = Vec::new();
    moved.try_reserve_exact(capacity)?;
    move_into_block(vec, moved);
    Ok(())
}

/// `block` is empty, and has room for the vector's content.
fn move_into_block(vec: &mut Vec<u8>, mut block: Vec<u8>) {
    block.extend_from_slice(vec);
    drop(Wiped(core::mem::replace(vec, block)));
}

#[cfg(feature = "zeroize")]
impl<T> Drop for Wiped<T> {
    fn drop(&mut self) {
        // The writer works in spare capacity, so the whole block is wiped.
        self.0.clear();
        zeroize::Zeroize::zeroize(self.0.spare_capacity_mut());
    }
}

impl<T> Deref for Wiped<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Wiped<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
