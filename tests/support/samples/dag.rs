//! Types that DAG-CBOR can hold, with its links, and how to draw them.

use crate::draw::{Source, draw};
use cid::{Cid, multihash::Multihash};
use dcbor_runtime::{Dcbor, Embedded, Rest, Tagged, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

/// A `Cid` that can be shown without that crate's allocator feature, which is slow to cross-compile.
#[derive(Dcbor, PartialEq)]
pub struct Link(pub Cid);

impl fmt::Debug for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0.version(), self.0.codec(), self.0.hash().code(), self.0.hash().digest()).fmt(f)
    }
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Block {
    #[dcbor(nullable)]
    pub prev: Option<Link>,
    #[dcbor(tag = 42)]
    pub raw: Option<Vec<u8>>,
    #[dcbor(default = 1.5)]
    pub weight: f32,
    pub changes: Vec<Change>,
    #[dcbor(rest)]
    pub rest: Rest,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = "$type")]
pub enum Change {
    Clear,
    Rate {
        scores: HashMap<String, f64>,
    },
    Spawn {
        actor: Actor,
    },
    #[dcbor(other)]
    Other(Value),
}

/// A tuple, as Filecoin's types are.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Actor {
    pub state: Embedded<(f64, Tagged<42, Vec<u8>>)>,
    pub epochs: BTreeSet<i16>,
    #[dcbor(optional)]
    pub balance: Option<u128>,
}

/// IPLD's data model. Its variants differ in their first head, links and bytes too.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Data {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Bytes(Vec<u8>),
    Text(String),
    Link(Link),
    List(Vec<Data>),
    Map(BTreeMap<String, Data>),
}

fn cid(source: &mut Source) -> Cid {
    if !source.tame && source.below(16) == 15 {
        // Its numbers may be too large for a varint.
        return Cid::new_v1(source.draw(), Multihash::wrap(source.draw(), &[]).unwrap());
    }
    Cid::try_from(&source.valid_link()[1..]).unwrap()
}

draw! { s;
    [] Cid => cid(s);
    [] Link => Link(s.draw());
    [] Block => Block {
        prev: s.draw(),
        raw: s.draw::<bool>().then(|| s.link()),
        weight: if s.draw() { s.draw() } else { 1.5 },
        changes: s.draw(),
        rest: s.draw(),
    };
    [] Change => match s.below(4) {
        0 => Change::Clear,
        1 => Change::Rate { scores: s.draw() },
        2 => Change::Spawn { actor: s.draw() },
        _ => Change::Other(Value::Map([("$type".into(), "new".into()), ("a".into(), s.draw())].into())),
    };
    [] Actor => Actor { state: Embedded((s.draw(), Tagged(s.link()))), epochs: s.draw(), balance: s.draw() };
    [] Data => match s.below(11) {
        0 => Data::Null,
        1 => Data::Bool(s.draw()),
        2 => Data::Integer(s.draw()),
        3 => Data::Float(s.draw()),
        4 => Data::Bytes(s.draw()),
        5 => Data::Text(s.draw()),
        6 => Data::Link(s.draw()),
        7 | 8 => Data::List(s.draw()),
        _ => Data::Map(s.draw()),
    };
}
