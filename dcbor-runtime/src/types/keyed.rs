//! The impls that every map has, and the impls that every set has.

/// For a map of `K` to `V`, with its further generics and a hasher `S` if it has one. Iterating
/// asks the first bounds of the key, and filling the second. `$fill` reads through the pair `$read`.
macro_rules! map {
    ($type:ty, [$($generics:tt)*] $(, hasher: $hasher:ident)?, key: [$($any_key:tt)*] [$($key:tt)+],
     |$reader:ident, $read:ident| $fill:expr) => {
        map!(
            $type, [$($generics)*] $(, hasher: $hasher)?, key: [$($any_key)*] [$($key)+],
            |$reader, $read| $fill,
            |map, writer, cursor| writer.map_of::<P, K, V>(cursor, map.len(), map.iter())
        );
    };
    ($type:ty, [$($generics:tt)*] $(, hasher: $hasher:ident)?, key: [$($any_key:tt)*] [$($key:tt)+],
     |$reader:ident, $read:ident| $fill:expr, |$map:ident, $writer:ident, $cursor:ident| $write:expr) => {
        impl<K: Encode + $($any_key)*, V: Encode, $($hasher,)? $($generics)*> Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::MAP;

            #[inline]
            fn __write<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $cursor: Cursor<'b>) -> Written<'b> {
                let $map = self;
                $write
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                super::sequence::same_by_length(self.len(), other.len())
            }
        }

        impl<'de, K: Decode<'de> + $($key)+, V: Decode<'de>, $($hasher: BuildHasher + Default,)? $($generics)*>
            Decode<'de> for $type
        {
            via_read!('de);
            const __HEADS: Heads = Heads::MAP;

            #[inline]
            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                <Self as super::each::map::Fill>::fill::<P>(
                    reader,
                    (|reader| reader.read::<P, K>(), |reader| reader.read::<P, V>()),
                )
            }
        }

        impl<K: $($any_key)*, V, $($hasher,)? $($generics)*> super::each::map::Mapping for $type {
            type Key = K;
            type Value = V;

            fn count(&self) -> usize {
                self.len()
            }

            fn pairs(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }
        }

        impl<K: $($key)+, V, $($hasher: BuildHasher + Default,)? $($generics)*> super::each::map::Fill for $type {
            #[inline]
            fn fill<'de, P: Profile>(
                $reader: &mut Reader<'_, 'de>,
                $read: (
                    impl Fn(&mut Reader<'_, 'de>) -> Result<K, Fail>,
                    impl Fn(&mut Reader<'_, 'de>) -> Result<V, Fail>,
                ),
            ) -> Result<Self, Fail> {
                $fill
            }
        }
    };
}

/// The impls for a set of `T`, with its further generics and a hasher if it has one.
macro_rules! set {
    ($type:ty, [$($generics:tt)*] $(, hasher: $hasher:ident)?, key: [$($key:tt)+], |$reader:ident| $read:expr) => {
        set!(
            $type, [$($generics)*] $(, hasher: $hasher)?, key: [$($key)+],
            |$reader| $read,
            |set, writer, cursor| writer.set_of::<P, T>(cursor, set.len(), set.iter())
        );
    };
    ($type:ty, [$($generics:tt)*] $(, hasher: $hasher:ident)?, key: [$($key:tt)+],
     |$reader:ident| $read:expr, |$set:ident, $writer:ident, $cursor:ident| $write:expr) => {
        impl<T: Encode, $($hasher,)? $($generics)*> Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::SET;

            #[inline]
            fn __write<'b, P: Profile>(&self, $writer: &mut Writer<'b>, $cursor: Cursor<'b>) -> Written<'b> {
                let $set = self;
                $write
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                super::sequence::same_by_length(self.len(), other.len())
            }
        }

        impl<'de, T: Decode<'de> + $($key)+, $($hasher: BuildHasher + Default,)? $($generics)*> Decode<'de>
            for $type
        {
            via_read!('de);
            const __HEADS: Heads = Heads::SET;

            #[inline]
            fn __read<P: Profile>($reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                $read
            }
        }
    };
}

pub(super) use {map, set};
