//! The other codecs, a module each, and the limits.

mod cbor2;
mod cbor4ii;
mod ciborium;
mod dcbor;
mod limits;
mod minicbor;
mod numbered;
mod positional;
mod sacp;
mod shared;

use harness::Suite;

use crate::tuned::data::Data;

/// Adds every peer and limit to the suite.
pub fn register(suite: &mut Suite, data: &Data) {
    minicbor::register(suite, data);
    cbor4ii::register(suite, data);
    cbor2::register(suite, data);
    ciborium::register(suite, data);
    sacp::register(suite, data);
    dcbor::register(suite, data);
    limits::register(suite, data);
}
