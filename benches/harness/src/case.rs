//! One codec doing one thing to one workload.

use std::fmt;

use crate::workload::Workload;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Encode,
    DecodeBorrowed,
    DecodeOwned,
    Validate,
}

impl Operation {
    pub const ALL: [Self; 4] = [Self::Encode, Self::DecodeBorrowed, Self::DecodeOwned, Self::Validate];

    pub fn name(self) -> &'static str {
        match self {
            Self::Encode => "encode",
            Self::DecodeBorrowed => "decode-borrowed",
            Self::DecodeOwned => "decode-owned",
            Self::Validate => "validate",
        }
    }
}

/// The part that a row plays in the comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// This library's derive: the subject of every ratio.
    Derived,
    /// The same data through another function of this library, or in other derived types.
    OtherFunction,
    /// Code written by hand on this library's runtime.
    HandWritten,
    /// Another CBOR crate, as near to the same bytes as it can come.
    Peer,
    /// A peer that could write the workload's text keys, writing integers in their place.
    Renumbered,
    /// Not a CBOR codec: a bound on what one could reach.
    Limit,
}

impl Role {
    pub fn is_ours(self) -> bool {
        matches!(self, Self::Derived | Self::OtherFunction | Self::HandWritten)
    }
}

/// How a codec's bytes relate to the workload's. Checked, so that the report cannot misstate it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wire {
    /// It writes and reads the workload's bytes.
    Same,
    /// It reads the workload's bytes, and writes others for this reason.
    WritesOther(&'static str),
    /// It writes and reads other bytes, for this reason.
    Other(&'static str),
    /// It works on the value, not on bytes.
    None,
}

/// A row of the report.
#[derive(Clone, Copy)]
pub struct Codec {
    pub name: &'static str,
    pub role: Role,
    pub wire: Wire,
}

impl Codec {
    pub fn new(name: &'static str, role: Role, wire: Wire) -> Self {
        Self { name, role, wire }
    }

    pub fn peer(name: &'static str, wire: Wire) -> Self {
        Self::new(name, Role::Peer, wire)
    }
}

/// Names a case; displays as a filter that selects it.
#[derive(Clone, Copy)]
pub struct Label {
    pub workload: &'static Workload,
    pub operation: Operation,
    pub codec: Codec,
    /// The length of the codec's own encoding.
    pub size: usize,
}

impl Label {
    /// Whether this case does `operation` to `workload`.
    pub fn is(&self, workload: &Workload, operation: Operation) -> bool {
        self.workload.name == workload.name && self.operation == operation
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}", self.workload.name, self.operation.name(), self.codec.name)
    }
}

pub struct Case {
    pub label: Label,
    /// Does the work the given number of times. The loop is inside, so no call is indirect while timing.
    pub run: Box<dyn FnMut(u64)>,
}
