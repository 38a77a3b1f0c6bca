//! Bounds on the length of an encoding, known at compile time.

use crate::rules::head::Head;
use crate::{Embedded, Encode, Tagged};
use core::marker::PhantomData;
use core::num::NonZero;

/// A type whose encodings have a largest length, so that a buffer can stand on the stack.
///
/// ```
/// use dcbor_runtime::MaxLen;
///
/// type Reading = (u16, [u8; 4]);
/// let mut buffer = [0; Reading::MAX_LEN];
/// assert_eq!(dcbor_runtime::to_slice(&(u16::MAX, [0u8; 4]), &mut buffer)?.len(), 9);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "the encoding of `{Self}` has no largest length",
    label = "does not implement `MaxLen`",
    note = "derive `MaxLen` for the type, or use a bounded one: `[u8; N]`, `heapless::Vec`, `heapless::String`"
)]
pub trait MaxLen: Encode {
    /// No value's encoding is longer, in either profile.
    const MAX_LEN: usize;
}

/// The length of a head with this argument.
pub(crate) const fn head_len(argument: usize) -> usize {
    Head::new(0, argument as u64).len()
}

/// The length of a basic integer.
pub const fn integer_len(value: i128) -> usize {
    Head::new(0, (value ^ (value >> 127)) as u64).len()
}

/// The largest of the lengths.
pub const fn longest(mut lens: &[usize]) -> usize {
    let mut longest = 0;
    while let [len, others @ ..] = lens {
        longest = if *len > longest { *len } else { longest };
        lens = others;
    }
    longest
}

/// The bound of an ordered sequence of up to `len` items.
pub(crate) const fn sequence_len<T: MaxLen>(len: usize) -> usize {
    head_len(len) + len * if T::__BYTE { 1 } else { T::MAX_LEN }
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

use crate::impls::tuple::for_each_tuple;
for_each_tuple!(tuple);
