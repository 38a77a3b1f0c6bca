//! The two crates, behind one trait.

use std::fmt::Debug;

use dcbor_runtime::{Decode, Encode, Value, dag};
use harness::{Codec, Role, Wire};
use ipld_core::ipld::Ipld;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

/// A type that both crates can write and read.
pub trait Coded: Encode + Decode<'static> + Serialize + Deserialize<'static> + Debug + 'static {}

impl<T: Encode + Decode<'static> + Serialize + Deserialize<'static> + Debug + 'static> Coded for T {}

pub trait Crate: 'static {
    const ROW: Codec;
    /// Its type for any block.
    type Any: Clone;

    fn write<T: Coded>(value: &T, output: &mut Vec<u8>) -> Result<(), String>;
    fn read<T: Coded>(block: &'static [u8]) -> Result<T, String>;
    fn write_any(value: &Self::Any, output: &mut Vec<u8>) -> Result<(), String>;
    fn read_any(block: &[u8]) -> Result<Self::Any, String>;
    fn validate(block: &[u8]) -> Result<(), String>;
}

/// Defines the functions from a crate's own two, and its way to pass over a block.
macro_rules! functions {
    ($write:expr, $read:expr, $validate:expr) => {
        #[inline]
        fn write<T: Coded>(value: &T, output: &mut Vec<u8>) -> Result<(), String> {
            $write(value, output).map_err(message)
        }

        #[inline]
        fn read<T: Coded>(block: &'static [u8]) -> Result<T, String> {
            $read(block).map_err(message)
        }

        fn write_any(value: &Self::Any, output: &mut Vec<u8>) -> Result<(), String> {
            $write(value, output).map_err(message)
        }

        fn read_any(block: &[u8]) -> Result<Self::Any, String> {
            $read(block).map_err(message)
        }

        fn validate(block: &[u8]) -> Result<(), String> {
            $validate(block).map(drop).map_err(message)
        }
    };
}

#[cold]
fn message(error: impl ToString) -> String {
    error.to_string()
}

pub struct Ours;

impl Crate for Ours {
    const ROW: Codec = Codec { name: "dcbor-derive", role: Role::Derived, wire: Wire::Same };
    type Any = Value;

    functions!(dag::append_to_vec, dag::from_slice, dag::validate);
}

/// It has no validator. `IgnoredAny` is its nearest, and checks no rule of the profile.
pub struct Peer;

impl Crate for Peer {
    const ROW: Codec = Codec { name: "serde_ipld_dagcbor", role: Role::Peer, wire: Wire::Same };
    type Any = Ipld;

    functions!(
        |value, output| serde_ipld_dagcbor::to_writer(output, value),
        serde_ipld_dagcbor::from_slice,
        serde_ipld_dagcbor::from_slice::<IgnoredAny>
    );
}
