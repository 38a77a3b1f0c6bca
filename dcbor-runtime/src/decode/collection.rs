//! Reading the content of sequences, sets and maps.

use super::reader::Reader;
use super::traits::Decode;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::profile::Profile;
#[cfg(any(feature = "alloc", feature = "heapless"))]
use crate::rules::{kind::ErrorKind, tag};

impl<'de> Reader<'_, 'de> {
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn element<P: Profile, T: Decode<'de>>(&mut self, index: usize) -> Result<T, Fail> {
        match self.read::<P, T>() {
            Ok(value) => Ok(value),
            Err(Fail) => Err(self.context.error.in_element(index)),
        }
    }

    /// Reads the item of a tuple at `index` through `read`.
    pub fn indexed<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Fail> {
        self.fork(read).map_err(|Fail| self.context.error.in_element(index))
    }

    /// Whether a sequence of `T` is to be read from a byte string. Other encoders write bytes as
    /// an array of integers.
    #[inline(always)]
    pub(crate) fn holds_bytes<P: Profile, T: Decode<'de>>(&self) -> bool {
        (const { T::__KIND.is_byte() }) && !(P::LENIENT && self.next_is(head::ARRAY))
    }

    /// Reads a map, through `key` and `value`. `reserve` makes the collection for a length, given
    /// the start of the map; `insert` says whether the key was new to it.
    #[cfg(any(feature = "alloc", feature = "heapless"))]
    #[inline]
    pub(crate) fn map_of<P: Profile, K, V, M>(
        &mut self,
        (key, value): (
            impl Fn(&mut Reader<'_, 'de>) -> Result<K, Fail>,
            impl Fn(&mut Reader<'_, 'de>) -> Result<V, Fail>,
        ),
        reserve: impl FnOnce(&mut Self, &[u8], usize) -> Result<M, Fail>,
        mut insert: impl FnMut(&mut M, K, V) -> bool,
    ) -> Result<M, Fail> {
        let start = self.rest;
        let len = self.open_claimed::<P>(head::MAP)?;
        let mut map = reserve(self, start, len)?;
        let mut previous: &[u8] = &[];
        for _ in 0..len {
            let entry = self.rest;
            self.allow_key::<P>(entry)?;
            let key = key(self)?;
            self.check_order(&mut previous, entry)?;
            let value = value(self).map_err(|Fail| self.context.error.in_entry(previous))?;
            if !insert(&mut map, key, value) {
                return Err(self.context.bad_key(entry, ErrorKind::DuplicateKey));
            }
        }
        self.close();
        Ok(map)
    }

    /// Reads a set, with the last two arguments of [`map_of`](Self::map_of).
    #[cfg(any(feature = "alloc", feature = "heapless"))]
    pub(crate) fn set_of<P: Profile, T: Decode<'de>, S>(
        &mut self,
        reserve: impl FnOnce(&mut Self, &[u8], usize) -> Result<S, Fail>,
        mut insert: impl FnMut(&mut S, T) -> bool,
    ) -> Result<S, Fail> {
        if P::LENIENT && tag::is_allowed::<P>(tag::SET) {
            self.eat(super::items::SET_TAG);
        }
        let start = self.rest;
        let len = self.open_claimed::<P>(head::ARRAY)?;
        let mut set = reserve(self, start, len)?;
        let mut previous: &[u8] = &[];
        for index in 0..len {
            let at = self.rest;
            let element = self.element::<P, T>(index)?;
            if !P::LENIENT {
                self.check_order(&mut previous, at)?;
            }
            if !insert(&mut set, element) {
                return Err(self.context.bad_key(at, ErrorKind::DuplicateKey));
            }
        }
        self.close();
        Ok(set)
    }

    /// Charges `bytes` to `max_alloc` for the item at `start`, and has `allocate` take them.
    #[cfg(any(feature = "std", feature = "indexmap"))]
    pub(crate) fn reserve<C>(
        &mut self,
        start: &[u8],
        bytes: usize,
        allocate: impl FnOnce() -> Option<C>,
    ) -> Result<C, Fail> {
        self.charge(start, bytes)?;
        allocate().ok_or_else(|| self.context.fail(start, ErrorKind::AllocLimit))
    }

    /// An empty vector with room for `len` items, charged to `max_alloc` for the item at `start`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn vec<T>(&mut self, start: &[u8], len: usize) -> Result<alloc::vec::Vec<T>, Fail> {
        /// Up to this size, running out of memory is left to the allocator's handler.
        const SMALL: usize = u16::MAX as usize;
        let bytes = len.saturating_mul(size_of::<T>());
        self.charge(start, bytes)?;
        if bytes <= SMALL {
            return Ok(alloc::vec::Vec::with_capacity(len));
        }
        large_vec(len).ok_or_else(|| self.context.fail(start, ErrorKind::AllocLimit))
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn large_vec<T>(len: usize) -> Option<alloc::vec::Vec<T>> {
    let mut vec = alloc::vec::Vec::new();
    vec.try_reserve_exact(len).ok().map(|()| vec)
}
