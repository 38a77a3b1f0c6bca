//! Deterministic CBOR: one value, one encoding, and every rule checked while reading.
//!
//! The functions here follow dCBOR; [`cdep`] has the same ones for CDEP. One derived type serves
//! both.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod canonical;
#[cfg(feature = "cddl")]
pub mod cddl;
mod decode;
#[cfg(feature = "alloc")]
mod diag;
mod encode;
mod error;
mod functions;
mod heads;
mod impls;
#[cfg(feature = "alloc")]
mod lenient;
mod max_len;
mod options;
pub mod profile;
mod raw;
mod rules;
mod sequence;
#[cfg(feature = "alloc")]
mod value;
mod variant;
mod wrappers;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use decode::{ArrayDecoder, Decode, DecodeOwned, Decoder, ItemType, MapDecoder};
pub use encode::{ArrayEncoder, Encode, Encoder, MapEncoder};
pub use error::{Error, ErrorKind};
pub use max_len::MaxLen;
pub use profile::Profile;
pub use raw::Raw;
#[cfg(feature = "alloc")]
pub use value::{Rest, Value};
#[cfg(feature = "alloc")]
pub use wrappers::EmbeddedSeq;
pub use wrappers::{Embedded, Enclosed, Tagged};

#[cfg(all(feature = "derive", feature = "cddl"))]
pub use dcbor_derive::Cddl;
#[cfg(feature = "derive")]
pub use dcbor_derive::{Dcbor, Decode, Encode, MaxLen};

functions::functions!(profile::Dcbor, "dCBOR");

/// The same functions for CDEP, which keeps floats as floats and text as it is.
pub mod cdep {
    crate::functions::functions!(crate::profile::Cdep, "CDEP");
}

/// The version of Unicode that NFC follows. Bytes are stable across versions for text whose code
/// points are all assigned.
pub const UNICODE_VERSION: (u8, u8, u8) = rules::nfc::UNICODE_VERSION;

/// A build without an allocator is firmware, which takes small code over fast code.
const COMPACT: bool = !cfg!(feature = "alloc");
