//! Deterministic CBOR: one value, one encoding, and every rule checked while reading.
//!
//! The functions here follow dCBOR; [`cdep`] has the same ones for CDEP, and [`dag`] for DAG-CBOR.
//! The call chooses the profile. DAG-CBOR takes only a type whose keys are text and whose only tag is a
//! link. The manual is in [`guide`]: begin with [Getting started](guide::getting_started).
//!
//! ```
//! # #[cfg(all(feature = "derive", feature = "alloc"))] {
//! use dcbor_runtime::{Dcbor, cdep, from_slice, to_vec};
//!
//! #[derive(Dcbor, Debug)]
//! struct Point {
//!     y: f64,
//!     x: f64,
//! }
//!
//! let point = Point { y: 2.0, x: 0.5 };
//! assert_eq!(to_vec(&point)?, b"\xa2\x61x\xf9\x38\x00\x61y\x02");
//! assert_eq!(cdep::to_vec(&point)?, b"\xa2\x61x\xf9\x38\x00\x61y\xf9\x40\x00");
//!
//! let error = from_slice::<Point>(b"\xa2\x61y\x02\x61x\x01").unwrap_err();
//! assert_eq!(error.to_string(), r#"key "x" is out of order at byte 4"#);
//! # }
//! # Ok::<(), dcbor_runtime::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | write | `to_vec`, `append_to_vec`, [`to_slice`], `to_writer`, [`encoded_len`] |
//! | hash, send or read a value that is too large to hold | [`to_chunks`], [`Encoder::bytes`], `array_from_reader` |
//! | read strictly | [`from_slice`], [`take_from_slice`], `from_reader`, [`sequence_from_slice`], [`validate`] |
//! | read what other encoders wrote | `from_slice_lenient`, `from_slice_lenient_in`, `take_from_slice_lenient`, `canonicalize` |
//! | check a signature or a hash over what they wrote | `Verbatim`, `Received` |
//! | change the limits on depth, length and heap | [`Options`] |
//! | handle an item of any type | `Value`, [`Raw`], [`Ignored`] |
//! | give a field another wire form | [`codecs`] |
//! | write a codec by hand | [`Encode`], [`Decode`] |
//!
//! The default features are `std` (which implies `alloc`) and `derive`; without them the crate needs
//! no allocator. `cddl` adds schemas and `diag` parses diagnostic notation; `serde` adds a bridge for
//! its types, and `tokio-util` a codec for async streams. `bytes`, `chrono`, `cid`, `dcbor`,
//! `heapless`, `indexmap`, `jiff`, `num-bigint` and `uuid` add those crates' types. `zeroize` adds
//! `Zeroizing`, and [wipes the library's buffers](guide::secrets).
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The layers. Each imports only those before it.
mod tuning;

mod rules;

mod error;

mod shape;

mod encode;

mod decode;

mod types;

mod untyped;

#[cfg(feature = "alloc")]
mod lenient;

#[cfg(feature = "cddl")]
pub mod cddl;

#[cfg(feature = "serde")]
mod bridge;

mod api;

#[cfg(doc)]
pub mod guide;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "tokio-util")]
pub use api::framing::{Framing, PerItem};
#[cfg(feature = "serde")]
pub use bridge::wrapper::Serde;
pub use decode::containers::{ArrayDecoder, MapDecoder};
pub use decode::traits::{Decode, DecodeOwned, Decoder, ItemType};
pub use encode::containers::{ArrayEncoder, MapEncoder};
pub use encode::max_len::MaxLen;
pub use encode::pieces::BytesEncoder;
pub use encode::traits::{Encode, Encoder};
pub use error::Error;
#[cfg(feature = "alloc")]
pub use lenient::signed::{Received, Verbatim};
pub use rules::kind::ErrorKind;
pub use rules::profile::Profile;
pub use types::ignored::Ignored;
pub use types::without_array::WithoutArray;
pub use types::without_tag::WithoutTag;
#[cfg(feature = "alloc")]
pub use types::wrappers::EmbeddedSeq;
pub use types::wrappers::{Embedded, Enclosed, Tagged};
pub use untyped::raw::Raw;
#[cfg(feature = "alloc")]
pub use untyped::value::{Value, rest::Rest};

#[cfg(all(feature = "derive", feature = "cddl"))]
pub use dcbor_derive::Cddl;
/// The guide shows [each shape and attribute with its bytes](guide::attributes).
///
#[cfg(feature = "derive")]
#[doc(inline)]
pub use dcbor_derive::Dcbor;
#[cfg(feature = "derive")]
pub use dcbor_derive::{Decode, Encode, MaxLen};

api::functions::functions!(profile::Dcbor, "dCBOR");

/// The same functions for CDEP, which keeps floats as floats and text as it is.
pub mod cdep {
    crate::api::functions::functions!(crate::profile::Cdep, "CDEP");
}

/// The same functions for DAG-CBOR, the format of IPFS, Filecoin and AT Protocol.
///
/// Every float is a finite double, every map key is text, and the only tag is 42, a link. The manual
/// has [the rules](crate::guide::dag).
///
/// ```
/// use dcbor_runtime::{ErrorKind, dag};
///
/// assert_eq!(dag::to_slice(&1.5f32, &mut [0; 9])?, b"\xfb\x3f\xf8\0\0\0\0\0\0");
/// assert_eq!(dag::validate(b"\xa1\x01\x02").unwrap_err().kind(), ErrorKind::NonTextKey);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
pub mod dag {
    crate::api::functions::functions!(crate::profile::Dag, "DAG-CBOR");
}

/// Ready-made codecs, for a field's `with` and `each` attributes.
pub mod codecs {
    #[cfg(feature = "serde")]
    pub use crate::bridge::codec::via_serde;
    #[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
    pub use crate::types::codecs::time::{epoch_time, rfc3339, unix_millis, unix_seconds};
    pub use crate::types::codecs::u8_array;
    #[cfg(feature = "dcbor")]
    pub use crate::types::codecs::via_dcbor;
}

/// The profiles as types, for hand-written impls and for code that serves several.
pub mod profile {
    pub use crate::api::options::Options;
    pub use crate::rules::profile::{Cdep, Dag, Dcbor, Profile};
}

/// The version of Unicode that NFC follows. Bytes are stable across versions for text whose code
/// points are all assigned.
pub const UNICODE_VERSION: (u8, u8, u8) = rules::text::nfc::UNICODE_VERSION;
