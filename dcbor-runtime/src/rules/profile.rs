//! The profiles: a row of constants each, which the rules read.
//!
//! Code is generic over a [`Profile`]. That is a row of the table below, or a row inside the wrappers
//! `Deferred` and `Lenient`, each of which changes one constant.

use core::marker::PhantomData;

/// A set of encoding rules, resolved at compile time. Sealed.
///
/// Hand-written [`Encode`](crate::Encode) and [`Decode`](crate::Decode) impls are generic over it
/// and need not look at it.
pub trait Profile: sealed::Sealed + 'static {
    /// The profile's row in the table of rules.
    #[doc(hidden)]
    const RULE_SETS: RuleSets;
    /// dCBOR's own rules hold.
    #[doc(hidden)]
    const DCBOR: bool = Self::RULE_SETS.dcbor;
    /// CDEP's own rules hold.
    #[doc(hidden)]
    const CDEP: bool = Self::RULE_SETS.cdep;
    /// DAG-CBOR's own rules hold.
    #[doc(hidden)]
    const DAG: bool = Self::RULE_SETS.dag;
    /// Typed decoding also takes other spellings of the same value.
    #[doc(hidden)]
    const LENIENT: bool = false;
    /// The profile is chosen at run time, so this code may never run. A type that does not fit the
    /// profile then fails when it is met, and not when the program is built.
    #[doc(hidden)]
    const DEFERRED: bool = false;
    /// The profile inside tag 201.
    #[doc(hidden)]
    type Enclosed: Profile;
    /// This profile with `DEFERRED` set.
    #[doc(hidden)]
    type Deferred: Profile;
    /// This profile with `LENIENT` set.
    #[doc(hidden)]
    type Lenient: Profile;
    /// This profile with `LENIENT` cleared.
    #[doc(hidden)]
    type Strict: Profile;
}

/// Which specifications' own rules hold, beside the rules that all profiles share.
#[derive(Clone, Copy, PartialEq)]
pub struct RuleSets {
    /// Numeric reduction, NFC, and no 65-bit negative integers.
    pub(crate) dcbor: bool,
    /// A bignum is an integer, in its shortest form.
    pub(crate) cdep: bool,
    /// Floats are finite doubles, map keys are text, and the only tag is a link.
    pub(crate) dag: bool,
    /// Another encoder wrote the bytes, and they are kept. So a type that is pinned to any profile may
    /// read them.
    pub(crate) foreign: bool,
}

impl RuleSets {
    const NONE: Self = Self { dcbor: false, cdep: false, dag: false, foreign: false };
}

macro_rules! profiles {
    ($($(#[$doc:meta])+ $row:ident: rules($($rules:ident),+), inside_201($enclosed:ident);)+) => {$(
        $(#[$doc])+
        #[derive(Clone, Copy, Debug)]
        #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
        pub enum $row {}

        impl sealed::Sealed for $row {}

        impl Profile for $row {
            const RULE_SETS: RuleSets = {
                let mut rules = RuleSets::NONE;
                $(rules.$rules = true;)+
                rules
            };
            type Enclosed = $enclosed;
            type Deferred = Deferred<Self>;
            type Lenient = Lenient<Self>;
            type Strict = Self;
        }
    )+};
}

profiles! {
    /// dCBOR (draft-mcnally-deterministic-cbor): the profile of the crate root's functions.
    Dcbor: rules(dcbor), inside_201(Dcbor);
    /// CDEP (draft-rundgren-deterministic-cbor): the profile of [`cdep`](crate::cdep).
    Cdep: rules(cdep), inside_201(DcborInCdep);
    /// The content of tag 201 in a CDEP item, which is valid in both profiles.
    DcborInCdep: rules(dcbor, cdep), inside_201(DcborInCdep);
    /// DAG-CBOR, the format of IPFS, Filecoin and AT Protocol: the profile of [`dag`](crate::dag).
    Dag: rules(dag), inside_201(Dag);
    /// What `Verbatim` holds, and what `from_bytes` is given.
    Foreign: rules(cdep, foreign), inside_201(DcborInForeign);
    /// The content of tag 201 in that.
    DcborInForeign: rules(dcbor, cdep, foreign), inside_201(DcborInForeign);
}

/// A row, in one branch of a choice that is made at run time.
pub struct Deferred<P>(PhantomData<P>);

impl<P: Profile> Profile for Deferred<P> {
    const RULE_SETS: RuleSets = P::RULE_SETS;
    const DEFERRED: bool = true;
    type Enclosed = Deferred<P::Enclosed>;
    type Deferred = Self;
    type Lenient = Lenient<Self>;
    type Strict = Self;
}

/// A row or a `Deferred` one, in lenient decoding.
pub struct Lenient<P>(PhantomData<P>);

impl<P: Profile> Profile for Lenient<P> {
    const RULE_SETS: RuleSets = P::RULE_SETS;
    const LENIENT: bool = true;
    const DEFERRED: bool = P::DEFERRED;
    type Enclosed = Lenient<P::Enclosed>;
    type Deferred = Lenient<P::Deferred>;
    type Lenient = Self;
    type Strict = P;
}

mod sealed {
    pub trait Sealed {}
}

impl<P> sealed::Sealed for Deferred<P> {}
impl<P> sealed::Sealed for Lenient<P> {}
