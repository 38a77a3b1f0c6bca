//! Options and ordered sequences, which are arrays here whatever they hold.

use crate::types::prelude::*;
use crate::types::sequence::read_array;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::LinkedList, collections::VecDeque, rc::Rc, vec::Vec};

/// An ordered sequence. Sealed, so its count is true.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the ordered sequences",
    label = "write a `Vec`, an array or a slice here, or a codec for the whole field"
)]
pub trait Sequence {
    /// The type of the items.
    type Item;
    /// How many items the sequence has.
    fn count(&self) -> usize;
    /// The items, in order.
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

/// An ordered sequence that can be read.
#[diagnostic::on_unimplemented(
    message = "an array cannot be read into `{Self}`",
    label = "write a `Vec` or an array here, or a codec for the whole field"
)]
pub trait Collect: Sequence + Sized {
    /// Reads an array, each item through `item`, which is given its index.
    fn collect<'de, P: Profile>(
        reader: &mut Reader<'_, 'de>,
        item: impl FnMut(&mut Reader<'_, 'de>, usize) -> Result<Self::Item, Fail>,
    ) -> Result<Self, Fail>;
}

impl<'b> Writer<'b> {
    /// Writes `null`, or the content through `write`.
    pub fn option<T>(
        &mut self,
        cursor: Cursor<'b>,
        option: &Option<T>,
        write: impl FnOnce(&T, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        match option {
            Some(content) => self.not_null(cursor, |writer, cursor| write(content, writer, cursor)),
            None => self.null(cursor),
        }
    }

    /// Writes an array, each item through `write`.
    pub fn each_item<S: Sequence + ?Sized>(
        &mut self,
        cursor: Cursor<'b>,
        sequence: &S,
        write: impl Fn(&S::Item, &mut Self, Cursor<'b>) -> Written<'b>,
    ) -> Written<'b> {
        let mut cursor = self.array(cursor, sequence.count())?;
        for (index, item) in sequence.items().enumerate() {
            cursor = write(item, self, cursor).map_err(|Fail| self.error.in_element(index))?;
        }
        Ok(cursor.close())
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads an array, each item through `read`.
    pub fn each_item<P: Profile, S: Collect>(
        &mut self,
        read: impl Fn(&mut Reader<'_, 'de>) -> Result<S::Item, Fail>,
    ) -> Result<S, Fail> {
        S::collect::<P>(self, |reader, index| {
            reader.fork(&read).map_err(|Fail| reader.context.error.in_element(index))
        })
    }
}

macro_rules! sequence {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<T, $($generics)*> Sequence for $type {
            type Item = T;

            fn count(&self) -> usize {
                self.len()
            }

            fn items(&self) -> impl Iterator<Item = &T> {
                self.iter()
            }
        }
    )+};
}

/// Both impls, where `$collect` reads the array.
macro_rules! collect {
    ($([$($generics:tt)*] $type:ty: |$reader:ident, $item:ident| $collect:expr;)+) => {$(
        sequence!([$($generics)*] $type);

        impl<T, $($generics)*> Collect for $type {
            fn collect<'de, P: Profile>(
                $reader: &mut Reader<'_, 'de>,
                $item: impl FnMut(&mut Reader<'_, 'de>, usize) -> Result<T, Fail>,
            ) -> Result<Self, Fail> {
                $collect
            }
        }
    )+};
}

sequence!([][T], [] & [T], [const N: usize] & [T; N]);

collect! {
    [const N: usize] [T; N]: |reader, item| read_array::<P, T, N>(reader, item);
}

#[cfg(feature = "alloc")]
collect! {
    [] Vec<T>: |reader, item| {
        let start = reader.rest;
        let len = reader.array_with_rest::<P>(0)?;
        let (mut items, mut item) = (reader.vec(start, len)?, item);
        for index in 0..len {
            items.push(item(reader, index)?);
        }
        reader.close();
        Ok(items)
    };
    [] VecDeque<T>: |reader, item| Vec::collect::<P>(reader, item).map(Self::from);
    [] Box<[T]>: |reader, item| Vec::collect::<P>(reader, item).map(Self::from);
    [] LinkedList<T>: |reader, item| {
        copied::<P, T>(reader, item, |len| len.saturating_mul(size_of::<(usize, usize, T)>())).map(Self::from_iter)
    };
    [] Rc<[T]>: |reader, item| copied::<P, T>(reader, item, counted_heap::<T>).map(Self::from);
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
collect! {
    [] Arc<[T]>: |reader, item| copied::<P, T>(reader, item, counted_heap::<T>).map(Self::from);
}

#[cfg(feature = "heapless")]
collect! {
    [const N: usize, L: heapless::LenType] heapless::Vec<T, N, L>: |reader, item| {
        bounded::<P, T, Self>(reader, N, item, Self::push)
    };
    [const N: usize] heapless::Deque<T, N>: |reader, item| bounded::<P, T, Self>(reader, N, item, Self::push_back);
}

#[cfg(feature = "alloc")]
fn counted_heap<T>(len: usize) -> usize {
    crate::types::pointer::block_heap::<T>(2, len)
}

/// Reads a vector, and charges the `heap` of the sequence that it will be moved into.
#[cfg(feature = "alloc")]
fn copied<'de, P: Profile, T>(
    reader: &mut Reader<'_, 'de>,
    item: impl FnMut(&mut Reader<'_, 'de>, usize) -> Result<T, Fail>,
    heap: fn(usize) -> usize,
) -> Result<Vec<T>, Fail> {
    let start = reader.rest;
    let items = Vec::collect::<P>(reader, item)?;
    reader.charge(start, heap(items.len())).map(|()| items)
}

/// `push` is called at most `capacity` times, so it cannot fail.
#[cfg(feature = "heapless")]
pub(in crate::types) fn bounded<'de, P: Profile, T, C: Default>(
    reader: &mut Reader<'_, 'de>,
    capacity: usize,
    mut item: impl FnMut(&mut Reader<'_, 'de>, usize) -> Result<T, Fail>,
    push: impl Fn(&mut C, T) -> Result<(), T>,
) -> Result<C, Fail> {
    let start = reader.rest;
    let len = reader.open_claimed::<P>(crate::rules::head::ARRAY)?;
    let mut items = reader.empty_within(start, len, capacity)?;
    for index in 0..len {
        let _ = push(&mut items, item(reader, index)?);
    }
    reader.close();
    Ok(items)
}

#[cfg(feature = "heapless")]
impl Reader<'_, '_> {
    /// An empty collection, if its `capacity` is enough for the item at `start`.
    pub(in crate::types) fn empty_within<C: Default>(
        &mut self,
        start: &[u8],
        len: usize,
        capacity: usize,
    ) -> Result<C, Fail> {
        if len > capacity {
            return Err(self.wrong_length(start, format_args!("at most {capacity}"), len as u64));
        }
        Ok(C::default())
    }
}
