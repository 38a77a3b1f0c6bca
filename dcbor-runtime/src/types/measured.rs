//! The strings and collections that a field's `len` applies to.

use super::prelude::*;
use crate::encode::max_len::MaxLen;
use crate::error::Error;
use crate::rules::head;
use crate::shape::bounds::Bounds;
use crate::shape::len::head_len;
#[cfg(feature = "alloc")]
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};

/// A type whose head holds its length.
#[diagnostic::on_unimplemented(
    message = "`len` does not apply to `{Self}`",
    label = "write a string or a collection, or a pointer to one or an `Option` of one",
    note = "to bound a newtype, put `len` on the field inside it; for any other check, use `validate`"
)]
pub trait Measured {
    /// A bit for each major type that the head can have.
    const MAJORS: u8;
    /// The lengths that the type can have.
    const LEN: Bounds = Bounds::ANY;
    /// The length on the wire. `None` has no length.
    fn wire_len<P: Profile>(&self) -> Option<u64>;
}

/// A string or a collection whose members have a largest length.
#[diagnostic::on_unimplemented(
    message = "the encoding of `{Self}` has no largest length",
    label = "`len` bounds only a string, or a collection of types with `MaxLen`"
)]
pub trait MeasuredMax {
    /// The longest encoding of one byte, item or entry.
    const MEMBER: usize;
}

/// The longest encoding of a string or a collection within `len`, whose members have up to `member` bytes.
#[track_caller]
pub const fn measured_len(len: Bounds, member: usize) -> usize {
    let longest = len.most.saturating_mul(member).saturating_add(head_len(len.most));
    assert!(longest < usize::MAX, "the upper bound of this `len` is too large for `MaxLen`");
    longest
}

const TEXT: u8 = 1 << (head::TEXT >> 5);
/// A sequence of `u8` is a byte string, and lenient decoding takes an array for one.
const SEQUENCE: u8 = 1 << (head::BYTES >> 5) | 1 << (head::ARRAY >> 5);
#[cfg(any(feature = "alloc", feature = "heapless"))]
const MAP: u8 = 1 << (head::MAP >> 5);

impl<'b> Writer<'b> {
    /// Fails unless the length that was `found` is within `len`.
    #[inline(always)]
    pub fn within(&mut self, cursor: &Cursor<'b>, found: Option<u64>, len: Bounds) -> Result<(), Fail> {
        match found {
            Some(found) if !len.contains(found) => Err(self.wrong_length(self.position(cursor), found, len)),
            _ => Ok(()),
        }
    }

    #[cfg_attr(feature = "alloc", cold, inline(never))]
    fn wrong_length(&mut self, position: usize, found: u64, len: Bounds) -> Fail {
        let message = format_args!("expected a length of {len}, found {found}");
        self.error.set(Error::new(ErrorKind::WrongLength, position).saying(message))
    }
}

impl Measured for str {
    const MAJORS: u8 = TEXT;

    #[inline]
    fn wire_len<P: Profile>(&self) -> Option<u64> {
        // Without an allocator, text that NFC would change is not written at all.
        #[cfg(feature = "alloc")]
        if P::DCBOR && !self.is_ascii() && crate::rules::text::nfc::check(self, usize::MAX).is_err() {
            return Some(crate::rules::text::nfc::normalized_len(self));
        }
        Some(self.len() as u64)
    }
}

impl MeasuredMax for str {
    const MEMBER: usize = 1;
}

impl<T: Measured> Measured for Option<T> {
    const MAJORS: u8 = T::MAJORS;
    const LEN: Bounds = T::LEN;

    #[inline]
    fn wire_len<P: Profile>(&self) -> Option<u64> {
        self.as_ref()?.wire_len::<P>()
    }
}

impl<T: MeasuredMax> MeasuredMax for Option<T> {
    const MEMBER: usize = T::MEMBER;
}

/// Both impls for types that dereference to `$target`, and have the lengths `$len`.
macro_rules! measured_as {
    ($([$($generics:tt)*] $type:ty => $target:ty $(, $len:expr)?;)+) => {$(
        impl<$($generics)*> Measured for $type
        where
            $target: Measured,
        {
            const MAJORS: u8 = <$target>::MAJORS;
            const LEN: Bounds = [$($len,)? <$target>::LEN][0];

            #[inline]
            fn wire_len<P: Profile>(&self) -> Option<u64> {
                <$target>::wire_len::<P>(self)
            }
        }

        impl<$($generics)*> MeasuredMax for $type
        where
            $target: MeasuredMax,
        {
            const MEMBER: usize = <$target as MeasuredMax>::MEMBER;
        }
    )+};
}

/// Both impls for collections with a method `len`. `$member` needs `MaxLen` of the parameters `$bounded`.
macro_rules! measured {
    ($([$($generics:tt)*] $type:ty => $majors:expr, $len:expr, [$($bounded:ident),+] $member:expr;)+) => {$(
        impl<$($generics)*> Measured for $type {
            const MAJORS: u8 = $majors;
            const LEN: Bounds = $len;

            #[inline]
            fn wire_len<P: Profile>(&self) -> Option<u64> {
                Some(self.len() as u64)
            }
        }

        impl<$($generics)*> MeasuredMax for $type
        where
            $($bounded: MaxLen),+
        {
            const MEMBER: usize = $member;
        }
    )+};
}

/// A sequence of `u8` is a byte string, where each member is one byte.
const fn item_len<T: MaxLen>() -> usize {
    if T::__KIND.is_byte() { 1 } else { T::MAX_LEN }
}

measured! { [T] [T] => SEQUENCE, Bounds::ANY, [T] item_len::<T>(); }

measured_as! {
    [T, const N: usize] [T; N] => [T], Bounds::exactly(N);
    [T: ?Sized] &T => T;
    [T: ?Sized] &mut T => T;
}

#[cfg(feature = "alloc")]
measured_as! {
    [] alloc::string::String => str;
    [T] alloc::vec::Vec<T> => [T];
    [T: ?Sized] alloc::boxed::Box<T> => T;
    [T: ?Sized] alloc::rc::Rc<T> => T;
    [T: alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T> => T;
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
measured_as! { [T: ?Sized] alloc::sync::Arc<T> => T; }

#[cfg(feature = "alloc")]
measured! {
    [T] VecDeque<T> => SEQUENCE, Bounds::ANY, [T] item_len::<T>();
    [T] LinkedList<T> => SEQUENCE, Bounds::ANY, [T] item_len::<T>();
    [T] BTreeSet<T> => SEQUENCE, Bounds::ANY, [T] T::MAX_LEN;
    [K, V] BTreeMap<K, V> => MAP, Bounds::ANY, [K, V] K::MAX_LEN + V::MAX_LEN;
}

#[cfg(feature = "std")]
measured! {
    [T, S] std::collections::HashSet<T, S> => SEQUENCE, Bounds::ANY, [T] T::MAX_LEN;
    [K, V, S] std::collections::HashMap<K, V, S> => MAP, Bounds::ANY, [K, V] K::MAX_LEN + V::MAX_LEN;
}

#[cfg(feature = "bytes")]
measured_as! {
    [] bytes::Bytes => [u8];
    [] bytes::BytesMut => [u8];
}

#[cfg(feature = "zeroize")]
measured_as! { [T: zeroize::Zeroize] zeroize::Zeroizing<T> => T; }

#[cfg(feature = "indexmap")]
measured! {
    [T, S] indexmap::IndexSet<T, S> => SEQUENCE, Bounds::ANY, [T] T::MAX_LEN;
    [K, V, S] indexmap::IndexMap<K, V, S> => MAP, Bounds::ANY, [K, V] K::MAX_LEN + V::MAX_LEN;
}

#[cfg(feature = "heapless")]
const fn up_to(most: usize) -> Bounds {
    Bounds { least: 0, most }
}

#[cfg(feature = "heapless")]
measured_as! {
    [const N: usize, L: heapless::LenType] heapless::String<N, L> => str, up_to(N);
    [T, const N: usize, L: heapless::LenType] heapless::Vec<T, N, L> => [T], up_to(N);
}

#[cfg(feature = "heapless")]
measured! {
    [T, const N: usize] heapless::Deque<T, N> => SEQUENCE, up_to(N), [T] item_len::<T>();
    [T, S, const N: usize] heapless::IndexSet<T, S, N> => SEQUENCE, up_to(N), [T] T::MAX_LEN;
    [K, V, S, const N: usize] heapless::IndexMap<K, V, S, N> => MAP, up_to(N), [K, V] K::MAX_LEN + V::MAX_LEN;
    [K: Eq, V, const N: usize] heapless::LinearMap<K, V, N> => MAP, up_to(N), [K, V] K::MAX_LEN + V::MAX_LEN;
}
