//! The `rest` field of an array: a vector of the items, or of the groups, that end the array.

use super::prelude::*;
use crate::decode::items::Items;
#[cfg(feature = "alloc")]
use crate::rules::wipe::Wiped;
use crate::shape::bounds::Bounds;

/// A vector that can be an array's `rest` field.
#[diagnostic::on_unimplemented(
    message = "the `rest` field of an array cannot be a `{Self}`",
    label = "write `Vec<T>` or `heapless::Vec<T, N>` here"
)]
pub trait RestItems: Sized {
    /// What the vector holds.
    type Item;
    /// The lengths that the vector can have.
    const LEN: Bounds;
    /// The vector's members.
    fn as_items(&self) -> &[Self::Item];
    /// An empty vector with room for `len` members.
    fn with_room(reader: &mut Reader<'_, '_>, len: usize) -> Result<Self, Fail>;
    /// Makes room for one more member. The caller keeps to `LEN`.
    fn make_room(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail>;
    /// Adds a member that there is room for.
    fn add(&mut self, item: Self::Item);
}

#[cfg(feature = "alloc")]
impl<T> RestItems for alloc::vec::Vec<T> {
    type Item = T;
    const LEN: Bounds = Bounds::ANY;

    fn as_items(&self) -> &[T] {
        self
    }

    #[inline]
    fn with_room(reader: &mut Reader<'_, '_>, len: usize) -> Result<Self, Fail> {
        reader.vec(reader.rest, len)
    }

    #[inline]
    fn make_room(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Fail> {
        if self.len() == self.capacity() {
            // The old buffer and the new one exist together, so all of the new one is charged.
            let mut larger = reader.vec(reader.rest, self.len().saturating_mul(2).max(1))?;
            larger.append(self);
            drop(Wiped::new(core::mem::replace(self, larger)));
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, item: T) {
        self.push(item);
    }
}

#[cfg(feature = "heapless")]
impl<T, const N: usize, L: heapless::LenType> RestItems for heapless::Vec<T, N, L> {
    type Item = T;
    const LEN: Bounds = Bounds { least: 0, most: N };

    fn as_items(&self) -> &[T] {
        self
    }

    fn with_room(_: &mut Reader<'_, '_>, _: usize) -> Result<Self, Fail> {
        Ok(Self::new())
    }

    fn make_room(&mut self, _: &mut Reader<'_, '_>) -> Result<(), Fail> {
        Ok(())
    }

    fn add(&mut self, item: T) {
        let _ = self.push(item);
    }
}

impl<'de> Reader<'_, 'de> {
    /// Reads all the spare items, whose number must be within `len`.
    #[inline(always)]
    pub fn rest_items<P: Profile, V: RestItems<Item: Decode<'de>>>(
        &mut self,
        items: &mut Items<'de>,
        len: Bounds,
    ) -> Result<V, Fail> {
        if items.is_sequence {
            return self.repeated(items, len, Bounds::exactly(1), |reader, _| reader.read::<P, V::Item>());
        }
        let count = core::mem::take(&mut items.spare);
        if !len.contains(count as u64) {
            return Err(self.wrong_length(items.start, format_args!("{}", { len }), count as u64));
        }
        self.counted::<P, V>(count)
    }

    fn counted<P: Profile, V: RestItems<Item: Decode<'de>>>(&mut self, count: usize) -> Result<V, Fail> {
        let mut members = V::with_room(self, count)?;
        for index in 0..count {
            members.add(self.element::<P, V::Item>(index)?);
        }
        Ok(members)
    }

    /// Reads groups until no spare item is left. Their number must be within `len`.
    #[inline(always)]
    pub fn rest_groups<P: Profile, V: RestItems<Item: Decode<'de>>>(
        &mut self,
        items: &mut Items<'de>,
        len: Bounds,
    ) -> Result<V, Fail> {
        self.repeated(items, len, const { V::Item::__GROUP.len }, |reader, items| {
            reader.fork(|reader| V::Item::__read_items::<P, _>(reader, items))
        })
    }

    /// Reads members through `read`, each of which has a number of items within `each`.
    #[inline]
    fn repeated<V: RestItems>(
        &mut self,
        items: &mut Items<'de>,
        len: Bounds,
        each: Bounds,
        read: impl Fn(&mut Self, &mut Items<'de>) -> Result<V::Item, Fail>,
    ) -> Result<V, Fail> {
        // An array's head says how many members there are at least. A sequence has no head to blame.
        let (at, fewest) =
            if items.is_sequence { (self.rest, 0) } else { (items.start, items.spare.div_ceil(each.most)) };
        let too_many = |reader: &mut Self| {
            let message = format_args!("expected a length of {len}, found more");
            Err(reader.context.fail_saying(at, ErrorKind::WrongLength, message))
        };
        if fewest > len.most {
            return too_many(self);
        }
        let mut members = V::with_room(self, fewest)?;
        let mut count = 0;
        while items.has_spare(self) {
            if count == len.most {
                return too_many(self);
            }
            members.make_room(self)?;
            let member = items.take(self, each.least).and_then(|()| read(self, items));
            members.add(member.map_err(|Fail| self.context.error.in_element(count))?);
            count += 1;
        }
        if count < len.least {
            return Err(self.wrong_length(at, format_args!("{len}"), count as u64));
        }
        Ok(members)
    }
}

impl<'b> Writer<'b> {
    /// Writes each member as one item.
    pub fn rest_items<P: Profile, T: Encode>(&mut self, cursor: Cursor<'b>, members: &[T]) -> Written<'b> {
        let mut members = members.iter().enumerate();
        members.try_fold(cursor, |cursor, (index, item)| self.element::<P, T>(cursor, item, index))
    }

    /// Writes the items of each group.
    pub fn rest_groups<P: Profile, T: Encode>(&mut self, cursor: Cursor<'b>, groups: &[T]) -> Written<'b> {
        groups.iter().enumerate().try_fold(cursor, |cursor, (index, group)| {
            group.__write_items::<P, false>(self, cursor).map_err(|Fail| self.error.in_element(index))
        })
    }
}

/// How many items the groups have together.
#[inline]
pub fn count_items<T: Encode>(groups: &[T]) -> usize {
    groups.iter().map(T::__count_items).sum()
}
