//! The profiles: a few constants each, which the rules read.

/// A set of encoding rules, resolved at compile time. Sealed.
///
/// Hand-written [`Encode`](crate::Encode) and [`Decode`](crate::Decode) impls are generic over it
/// and need not look at it.
pub trait Profile: sealed::Sealed + 'static {
    /// dCBOR's own rules hold: numeric reduction, NFC, and no 65-bit negative integers.
    #[doc(hidden)]
    const DCBOR: bool;
    /// CDEP's own rule holds: a bignum is an integer, in its shortest form.
    #[doc(hidden)]
    const CDEP: bool;
    /// Typed decoding also takes other spellings of the same value.
    #[doc(hidden)]
    const LENIENT: bool;
    /// The rules inside tag 201.
    #[doc(hidden)]
    type Enclosed: Profile;
    #[doc(hidden)]
    type Strict: Profile;
    #[doc(hidden)]
    type Lenient: Profile;
}

/// dCBOR (draft-mcnally-deterministic-cbor): the profile of the crate root's functions.
#[derive(Clone, Copy, Debug)]
pub enum Dcbor {}

/// CDEP (draft-rundgren-deterministic-cbor): the profile of [`cdep`](crate::cdep).
#[derive(Clone, Copy, Debug)]
pub enum Cdep {}

mod sealed {
    pub trait Sealed {}

    /// The content of tag 201 in a CDEP item, which is valid in both profiles.
    pub enum Both {}
    pub enum LenientDcbor {}
    pub enum LenientCdep {}
    pub enum LenientBoth {}
}
use sealed::{Both, LenientBoth, LenientCdep, LenientDcbor};

macro_rules! profile {
    ($strict:ty, $lenient:ty, dcbor: $dcbor:literal, cdep: $cdep:literal, enclosed: $enclosed:ty) => {
        profile!($strict, $strict, $lenient, $dcbor, $cdep, false, $enclosed);
        profile!($lenient, $strict, $lenient, $dcbor, $cdep, true, <$enclosed as Profile>::Lenient);
    };
    ($name:ty, $strict:ty, $lenient:ty, $dcbor:literal, $cdep:literal, $lax:literal, $enclosed:ty) => {
        impl sealed::Sealed for $name {}
        impl Profile for $name {
            const DCBOR: bool = $dcbor;
            const CDEP: bool = $cdep;
            const LENIENT: bool = $lax;
            type Enclosed = $enclosed;
            type Strict = $strict;
            type Lenient = $lenient;
        }
    };
}

profile!(Dcbor, LenientDcbor, dcbor: true, cdep: false, enclosed: Dcbor);
profile!(Cdep, LenientCdep, dcbor: false, cdep: true, enclosed: Both);
profile!(Both, LenientBoth, dcbor: true, cdep: true, enclosed: Both);
