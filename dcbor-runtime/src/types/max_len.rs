//! `MaxLen` for the standard types and the wrappers.

use super::tuple::for_each_tuple;
use super::wrappers::{Embedded, Tagged};
use crate::encode::max_len::MaxLen;
use crate::rules::head::Head;
use crate::shape::len::head_len;
use core::marker::PhantomData;
use core::num::NonZero;

/// The bound of an ordered sequence of up to `len` items.
pub(crate) const fn sequence_len<T: MaxLen>(len: usize) -> usize {
    head_len(len) + len * if T::__KIND.is_byte() { 1 } else { T::MAX_LEN }
}

macro_rules! max_len {
    ($($len:expr => $($type:ty),+;)+) => {$($(
        impl MaxLen for $type {
            const MAX_LEN: usize = $len;
        }
    )+)+};
}

max_len! {
    1 => bool, ();
    2 => u8, i8, NonZero<u8>, NonZero<i8>;
    3 => u16, i16, NonZero<u16>, NonZero<i16>, half::f16;
    5 => u32, i32, NonZero<u32>, NonZero<i32>, char;
    9 => u64, i64, NonZero<u64>, NonZero<i64>, f64;
    // Under dCBOR, a large single is reduced to an integer of 64 bits.
    9 => f32;
    1 + size_of::<usize>() => usize, isize, NonZero<usize>, NonZero<isize>;
    18 => u128, i128, NonZero<u128>, NonZero<i128>;
}

macro_rules! max_len_of {
    ($([$($generics:tt)*] $type:ty => $len:expr;)+) => {$(
        impl<$($generics)*> MaxLen for $type {
            const MAX_LEN: usize = $len;
        }
    )+};
}

max_len_of! {
    [T: ?Sized] PhantomData<T> => 1;
    [T: MaxLen] Option<T> => T::MAX_LEN;
    [T: MaxLen + ?Sized] &T => T::MAX_LEN;
    [T: MaxLen + ?Sized] &mut T => T::MAX_LEN;
    [T: MaxLen, const N: usize] [T; N] => sequence_len::<T>(N);
    [const N: u64, T: MaxLen] Tagged<N, T> => Head::new(0, N).len() + T::MAX_LEN;
    [T: MaxLen] Embedded<T> => head_len(T::MAX_LEN) + T::MAX_LEN;
}

#[cfg(feature = "alloc")]
max_len_of! {
    [T: MaxLen + ?Sized] alloc::boxed::Box<T> => T::MAX_LEN;
    [T: MaxLen + ?Sized] alloc::rc::Rc<T> => T::MAX_LEN;
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
max_len_of! {
    [T: MaxLen + ?Sized] alloc::sync::Arc<T> => T::MAX_LEN;
}

macro_rules! tuple {
    ($($item:ident $index:tt)+) => {
        max_len_of! { [$($item: MaxLen),+] ($($item,)+) => 1 $(+ $item::MAX_LEN)+; }
    };
}

for_each_tuple!(tuple);
