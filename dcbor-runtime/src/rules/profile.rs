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
    /// The rules hold only if a tag turns out to be 201, so a type that cannot follow them fails
    /// when it is met, and not when the program is built.
    #[doc(hidden)]
    const TENTATIVE: bool;
    /// The rules inside tag 201.
    #[doc(hidden)]
    type Enclosed: Profile;
    /// The same for a tag whose number is known only at run time.
    #[doc(hidden)]
    type Tentative: Profile;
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
    pub enum MaybeBoth {}
    pub enum LenientMaybeBoth {}
}
use sealed::{Both, LenientBoth, LenientCdep, LenientDcbor, LenientMaybeBoth, MaybeBoth};

macro_rules! profile {
    ($strict:ty, $lenient:ty, $rules:tt, enclosed: $enclosed:ty, $tentative:ty) => {
        profile!($strict: $strict, $lenient, $rules, false, $enclosed, $tentative);
        profile!($lenient: $strict, $lenient, $rules, true,
            <$enclosed as Profile>::Lenient, <$tentative as Profile>::Lenient);
    };
    ($name:ty: $strict:ty, $lenient:ty, [dcbor: $dcbor:literal, cdep: $cdep:literal, tentative: $maybe:literal],
     $lax:literal, $enclosed:ty, $tentative:ty) => {
        impl sealed::Sealed for $name {}
        impl Profile for $name {
            const DCBOR: bool = $dcbor;
            const CDEP: bool = $cdep;
            const LENIENT: bool = $lax;
            const TENTATIVE: bool = $maybe;
            type Enclosed = $enclosed;
            type Tentative = $tentative;
            type Strict = $strict;
            type Lenient = $lenient;
        }
    };
}

profile!(Dcbor, LenientDcbor, [dcbor: true, cdep: false, tentative: false], enclosed: Dcbor, Dcbor);
profile!(Cdep, LenientCdep, [dcbor: false, cdep: true, tentative: false], enclosed: Both, MaybeBoth);
profile!(Both, LenientBoth, [dcbor: true, cdep: true, tentative: false], enclosed: Both, Both);
profile!(MaybeBoth, LenientMaybeBoth, [dcbor: true, cdep: true, tentative: true], enclosed: MaybeBoth, MaybeBoth);
