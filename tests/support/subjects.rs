//! The types that the properties and the fuzzer run on, with their documented exceptions to the laws.

use crate::draw::Draw;
use crate::laws;
use crate::model::Modelled;
use crate::samples::bridged::{Bridged, Twin};
use crate::samples::composed::{Coded, Layered, Mixed, Probe, Signed, Span, Union};
use crate::samples::dag::{Block, Data};
use crate::samples::foreign::Request;
use crate::samples::grouped::Packet;
use crate::samples::labelled::Feed;
use crate::samples::layouts::*;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, Serde, Value};
use std::fmt::Debug;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

pub trait Subject: Draw + Encode + DecodeOwned + PartialEq + Debug {
    /// What this value comes back as.
    fn rounded(self) -> Self {
        self
    }

    /// Whether this value, which lenient decoding gave, can be written.
    fn is_writable<P: Modelled>(&self, _: Options<P>) -> bool {
        true
    }
}

/// Something to do with each subject.
pub trait Visitor {
    /// For a subject of dCBOR and CDEP.
    fn visit<T: Subject>(&mut self);

    /// For a subject of DAG-CBOR.
    fn visit_dag<T: Subject>(&mut self);
}

pub fn for_each_subject(visitor: &mut impl Visitor) {
    macro_rules! visit {
        ($($type:ty),+) => {{ $(visitor.visit::<$type>();)+ }};
    }
    visit!(Value);
    for_each_type!(visit);
    visit!(Probe, Layered, Union, Mixed, Coded<'static>, Signed, Bridged, Feed, Request, Packet);
    visitor.visit_dag::<Value>();
    visitor.visit_dag::<Block>();
    visitor.visit_dag::<Data>();
    visitor.visit_dag::<Serde<Twin>>();
}

/// The laws of strict and of lenient reading.
pub fn reading<P: Modelled, T: Subject>(options: Options<P>, bytes: &[u8]) {
    laws::reading::<P, T>(options, bytes);
    laws::reading_leniently(options, bytes, |value: &T| value.is_writable(options));
}

macro_rules! without_exceptions {
    ($($type:ty),+) => { $(impl Subject for $type {})+ };
}
for_each_type!(without_exceptions);
without_exceptions!(Value, Probe, Layered, Union, Mixed, Bridged, Feed, Request, Packet);
without_exceptions!(Block, Data, Serde<Twin>);

impl Subject for Coded<'static> {
    fn rounded(self) -> Self {
        let down = |time: SystemTime, unit: i128| {
            let nanos = match time.duration_since(UNIX_EPOCH) {
                Ok(after) => after.as_nanos() as i128,
                Err(before) => -(before.duration().as_nanos() as i128),
            };
            time - Duration::from_nanos(nanos.rem_euclid(unit) as u64)
        };
        let seconds = self.seconds.map(|time| down(time, 1_000_000_000));
        Self { millis: down(self.millis, 1_000_000), seconds, ..self }
    }
}

impl Subject for Signed {
    /// A `Received` inside a `Verbatim` is not written on its own, so only the bodies count.
    fn is_writable<P: Modelled>(&self, options: Options<P>) -> bool {
        self.bodies.iter().all(|body| options.from_slice::<Span>(body.bytes()).is_ok())
    }
}
