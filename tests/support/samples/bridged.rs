//! Types that go through the serde bridge, and how to draw them.

use crate::draw::draw;
use cid::Cid;
use dcbor_runtime::codecs::via_serde;
use dcbor_runtime::{Dcbor, Serde};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;

#[derive(Dcbor, Debug, PartialEq)]
pub struct Bridged {
    #[dcbor(key = 0)]
    shape: Serde<Shape>,
    #[dcbor(key = 1, with = via_serde, default, tag = 6)]
    scores: HashMap<String, f64>,
    #[dcbor(key = 2, each = via_serde)]
    peers: Option<Vec<IpAddr>>,
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
enum Shape {
    Dot,
    Group(Vec<Shape>),
    Line(i128, f32),
    // Declared out of order, with attributes that let serde read more than it writes.
    Label {
        #[serde(alias = "b")]
        text: String,
        #[serde(default)]
        raw: Vec<u8>,
        a: Option<Option<char>>,
    },
}

/// A type for DAG-CBOR whose derived impls and serde's give the same bytes.
#[derive(Dcbor, Serialize, Deserialize, Debug, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Twin {
    weight: f32,
    #[dcbor(nullable)]
    prev: Option<Cid>,
    #[serde(with = "serde_bytes")]
    sig: Vec<u8>,
    steps: BTreeMap<String, Step>,
}

#[derive(Dcbor, Serialize, Deserialize, Debug, PartialEq)]
#[serde(deny_unknown_fields)]
enum Step {
    Stop,
    Follow(Cid),
    Add(i128, f64),
    Name { text: String, at: u64 },
}

draw! { s;
    [] Twin => Twin { weight: s.draw(), prev: s.draw(), sig: s.draw(), steps: s.draw() };
    [] Serde<Twin> => Serde(s.draw());
    [] Step => match s.below(4) {
        0 => Step::Stop,
        1 => Step::Follow(s.draw()),
        2 => Step::Add(s.draw(), s.draw()),
        _ => Step::Name { text: s.draw(), at: s.draw() },
    };
    [] Bridged => Bridged { peers: s.draw(), shape: Serde(s.draw()), scores: s.draw() };
    [] Shape => match s.below(4) {
        0 => Shape::Dot,
        1 => Shape::Group(s.draw()),
        2 => Shape::Line(s.draw(), s.draw()),
        _ => Shape::Label {
            text: s.draw(),
            raw: s.draw(),
            a: s.draw::<Option<Option<char>>>().filter(|inner| !s.tame || inner.is_some()),
        },
    };
}
