//! Whether a type can be coded in the profile of a call.

use crate::rules::profile::Profile;

/// What `#[dcbor(profile = ...)]` can name.
#[allow(missing_docs)]
#[derive(Clone, Copy)]
pub enum Pin {
    Dcbor,
    Cdep,
    Dag,
}

impl Pin {
    /// Whether a type is coded as this profile in `P`. What another encoder wrote is in none.
    pub const fn is<P: Profile>(self) -> bool {
        !P::RULE_SETS.foreign
            && match self {
                Self::Dcbor => P::DCBOR,
                Self::Cdep => P::CDEP && !P::DCBOR,
                Self::Dag => P::DAG,
            }
    }
}

/// Fails the constant, at the caller's span, if the type `misfits`. Where the profile is chosen at run
/// time, it gives the reason for an error then.
#[track_caller]
pub const fn misfit<P: Profile>(misfits: bool, reason: &'static str) -> Option<&'static str> {
    assert!(!misfits || P::DEFERRED, "{}", reason);
    if misfits { Some(reason) } else { None }
}

/// `P`, or the profile inside its tag 201 if `ENCLOSED`. A tag that is a named constant needs it.
pub type Under<P, const ENCLOSED: bool> = <IsEnclosed<ENCLOSED> as Choose<P>>::Profile;

/// A condition as a type.
pub struct IsEnclosed<const ENCLOSED: bool>;

/// Chooses a profile by a condition.
pub trait Choose<P> {
    /// The chosen profile.
    type Profile: Profile;
}

impl<P: Profile> Choose<P> for IsEnclosed<false> {
    type Profile = P;
}

impl<P: Profile> Choose<P> for IsEnclosed<true> {
    type Profile = P::Enclosed;
}
