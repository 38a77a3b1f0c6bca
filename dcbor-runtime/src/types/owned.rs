//! What an `owned` field is read through.
//!
//! Generated code calls `Owned::<T>::read`. For a `Cow`, under any alias, that is the inherent
//! function; for any other type the compiler goes on to the trait's.

use super::prelude::*;
use alloc::borrow::{Cow, ToOwned};
use core::marker::PhantomData;

/// Reads a `T` that does not borrow.
pub struct Owned<T>(PhantomData<T>);

impl<'a, T: ToOwned + ?Sized> Owned<Cow<'a, T>> {
    /// A `Cow` is never left out of a map.
    pub const OPTIONAL: bool = false;

    /// Reads the owned form.
    pub fn read<'de, P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Cow<'a, T>, Fail>
    where
        T::Owned: Decode<'de>,
    {
        reader.read::<P, T::Owned>().map(Cow::Owned)
    }
}

impl<'de, T: ToOwned<Owned: Decode<'de>> + ?Sized> Owned<Cow<'_, T>> {
    /// The heads of the owned form.
    pub const HEADS: Heads = <T::Owned>::__HEADS;
}

/// Reads a field that is no `Cow`. Its type must have marked any `Cow`s of its own as `owned`.
pub trait AlreadyOwned<'de, T: Decode<'de>> {
    /// Whether the type is an `Option` under an alias.
    const OPTIONAL: bool = T::__OPTIONAL;

    /// The heads that the type's own impl declares.
    const HEADS: Heads = T::__HEADS;

    /// Reads the value by the type's own impl.
    fn read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<T, Fail> {
        reader.read::<P, T>()
    }
}

impl<'de, T: Decode<'de>> AlreadyOwned<'de, T> for Owned<T> {}
