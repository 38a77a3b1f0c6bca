//! CBOR that other encoders wrote.
//!
//! It is rewritten in the profile's form first, so that typed decoders have one order and one
//! spelling to expect. Offsets are traced back to the input only for an error or a `Received`.
//!
//! Only the type knows whether `undefined` is a `None` or stands in an entry that is dropped. So the
//! rewriting leaves such simple values in place, and every other reader refuses them by their head.

mod container;
mod origin;
mod output;
pub(crate) mod reading;
pub(crate) mod rewriter;
pub(crate) mod signed;
pub(crate) mod state;
mod string;
mod trace;
mod walk;
