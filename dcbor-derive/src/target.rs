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
    /// As the attribute has it.
    pub word: &'static str,
    /// As the runtime's `Pin` has it.
    pub variant: &'static str,
    /// As a message has it.
    pub name: &'static str,
    /// The module of its functions.
    pub module: &'static str,
}

pub const DCBOR: Pin = Pin { word: "dcbor", variant: "Dcbor", name: "dCBOR", module: "dcbor_runtime" };
pub const CDEP: Pin = Pin { word: "cdep", variant: "Cdep", name: "CDEP", module: "dcbor_runtime::cdep" };
pub const DAG: Pin = Pin { word: "dag", variant: "Dag", name: "DAG-CBOR", module: "dcbor_runtime::dag" };
pub const PINS: [Pin; 3] = [DCBOR, CDEP, DAG];
