//! Which rows a ratio is taken against.

use crate::{Codec, Kind, Operation, Role, Workload};

const SHORTEN_FLOATS: &[&str] = &["cbor2", "ciborium", "dcbor crate"];
const SORT_MAPS: &[&str] = &["cbor2 canonical", "sacp-cbor", "dcbor crate"];

/// The rows whose fastest a ratio is taken against.
#[derive(Clone, Copy)]
pub(crate) enum Rivals {
    Role(Role),
    /// Rows whose names start with one of these. Renumbered rows are left out.
    Named(&'static [&'static str]),
    /// The peers whose names start with none of these.
    PeersBut(&'static [&'static str]),
}

impl Rivals {
    /// Every other CBOR crate.
    pub(crate) const PEERS: Self = Self::Role(Role::Peer);

    /// The peers that do the work that we do on a shape or a tuned workload: they write and read the same
    /// keys, shorten floats where floats are the work, and sort a map that has no order. Text has none,
    /// because no fast peer checks NFC.
    pub(crate) fn doing_the_same_work(workload: &Workload, operation: Operation) -> Option<Self> {
        match (workload.kind, operation) {
            (Kind::Text | Kind::Ordinary, _) | (_, Operation::Validate) => None,
            (Kind::Floats, Operation::Encode) => Some(Self::Named(SHORTEN_FLOATS)),
            (Kind::Map, _) => Some(Self::Named(SORT_MAPS)),
            (Kind::Records | Kind::Floats, _) => Some(Self::PEERS),
        }
    }

    pub(crate) fn include(self, codec: &Codec) -> bool {
        let named = |names: &[&str]| names.iter().any(|name| codec.name.starts_with(name));
        match self {
            Self::Role(role) => codec.role == role,
            Self::Named(names) => codec.role != Role::Renumbered && named(names),
            Self::PeersBut(names) => codec.role == Role::Peer && !named(names),
        }
    }
}
