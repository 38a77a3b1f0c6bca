//! What a derive is asked for.

/// A trait that can be derived.
#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    Encode,
    Decode,
    MaxLen,
    Cddl,
}
