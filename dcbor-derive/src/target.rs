//! What a derive is asked for.

/// A trait that can be derived.
#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    Encode,
    Decode,
    MaxLen,
    Cddl,
}

/// A profile that a type can be pinned to.
#[derive(Clone, Copy, PartialEq)]
pub struct Pin {
    /// The profile's name in the attribute, such as `dag`.
    pub word: &'static str,
    /// The profile's variant of the runtime's `Pin`, such as `Dag`.
    pub variant: &'static str,
    /// The profile's name in a message, such as "DAG-CBOR".
    pub name: &'static str,
    /// The module of the profile's functions.
    pub module: &'static str,
}

pub const DCBOR: Pin = Pin { word: "dcbor", variant: "Dcbor", name: "dCBOR", module: "dcbor_runtime" };
pub const CDEP: Pin = Pin { word: "cdep", variant: "Cdep", name: "CDEP", module: "dcbor_runtime::cdep" };
pub const DAG: Pin = Pin { word: "dag", variant: "Dag", name: "DAG-CBOR", module: "dcbor_runtime::dag" };
pub const PINS: [Pin; 3] = [DCBOR, CDEP, DAG];
