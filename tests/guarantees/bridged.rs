//! A type that goes through the serde bridge in each way, and how to draw it.

use crate::draw::draw;
use dcbor_runtime::codecs::via_serde;
use dcbor_runtime::{Dcbor, Serde};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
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

draw! { s;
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
