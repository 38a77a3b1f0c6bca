//! Types that between them use every attribute and layout, and how to draw them.
//!
//! `ignore_unknown` gives up the second guarantee, so only the golden test has it.

use crate::draw::{Source, draw};
use dcbor_runtime::{Dcbor, Embedded, EmbeddedSeq, Enclosed, MaxLen, Rest, Tagged, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::net::Ipv4Addr;

/// Expands `$each!(Type)` for each type here that the properties and the fuzzer run on.
#[cfg(feature = "fuzzed")]
macro_rules! for_each_type {
    ($each:ident) => {
        $each!(Keys);
        $each!(Numbers);
        $each!(Row);
        $each!(Presence);
        $each!(Open);
        $each!(Hooks);
        $each!(Collections);
        $each!(Wrapped);
        $each!(Keyed);
        $each!(Op);
        $each!(Event);
        $each!(Loose);
        $each!(Bounded);
    };
}
#[cfg(feature = "fuzzed")]
pub(crate) use for_each_type;

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(rename_all = "camelCase", crate = dcbor_runtime)]
pub struct Keys {
    pub long_name: bool,
    pub r#in: Option<u8>,
    #[dcbor(key = "é")]
    pub text: Unit,
    #[dcbor(key = b"raw")]
    pub bytes: Option<char>,
    #[dcbor(key = -2)]
    pub negative: Newtype,
    #[dcbor(key = 24)]
    pub positive: Pair<i16>,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
pub struct Unit;

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
pub struct Newtype(pub Option<u16>);

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
pub struct Pair<T>(pub T, pub [T; 2]);

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
pub struct Numbers(pub u64, pub i64, pub u128, pub i128, pub f32, pub f64);

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes)]
#[dcbor(array, tag = 18, tag = 1000)]
pub struct Row {
    pub id: Transparent<Unit>,
    #[dcbor(tag = 1)]
    pub time: Option<f64>,
    #[dcbor(optional, tag = 7)]
    pub last: Option<u8>,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(transparent, bound = "T: Sized")]
pub struct Transparent<T> {
    pub digest: [u8; 2],
    #[dcbor(skip)]
    pub cache: Option<T>,
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Presence {
    #[dcbor(key = 0)]
    pub twice: Option<Option<bool>>,
    #[dcbor(key = 1, nullable)]
    pub nullable: Option<Value>,
    #[dcbor(key = 2, default)]
    pub level: f64,
    #[dcbor(key = 3, default = "é".into(), tag = 0)]
    pub name: String,
    #[dcbor(key = 4, default = Some(1), nullable)]
    pub limit: Option<u8>,
    #[dcbor(key = 5, default = BTreeSet::from([-1, 1]))]
    pub set: BTreeSet<i16>,
    #[dcbor(key = 6, tag = 32)]
    pub link: Option<String>,
    #[dcbor(key = 7, default = Algorithm::Es256)]
    pub algorithm: Algorithm,
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Open {
    #[dcbor(key = 2)]
    pub required: u8,
    #[dcbor(rest)]
    pub rest: Rest,
    pub b: Option<String>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(validate = Self::is_routable)]
pub struct Hooks {
    #[dcbor(key = 0, with = octets, tag = 52)]
    pub host: Ipv4Addr,
    #[dcbor(key = 1, encode_with = octets::encode, decode_with = octets::decode, default = Ipv4Addr::BROADCAST)]
    pub mask: Ipv4Addr,
    #[dcbor(key = 2)]
    pub load: Percent,
}

impl Hooks {
    fn is_routable(&self) -> Result<(), &'static str> {
        if self.host.is_unspecified() { Err("host is unspecified") } else { Ok(()) }
    }
}

mod octets {
    use dcbor_runtime::{Decoder, Encoder, Error, Profile};
    use std::net::Ipv4Addr;

    pub fn encode<P: Profile>(address: &Ipv4Addr, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.encode(&address.octets())
    }

    pub fn decode<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<Ipv4Addr, Error> {
        decoder.decode::<[u8; 4]>().map(Ipv4Addr::from)
    }
}

#[derive(Dcbor, MaxLen, Clone, Debug, PartialEq)]
#[dcbor(try_from = u16, into = u16)]
pub struct Percent(pub u8);

impl TryFrom<u16> for Percent {
    type Error = &'static str;

    fn try_from(value: u16) -> Result<Self, Self::Error> {
        if value <= 100 { Ok(Self(value as u8)) } else { Err("over 100") }
    }
}

impl From<Percent> for u16 {
    fn from(percent: Percent) -> Self {
        percent.0.into()
    }
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Collections(
    pub HashMap<String, VecDeque<u8>>,
    pub BTreeMap<i64, BTreeSet<Value>>,
    pub [Box<f32>; 1],
);

#[derive(Dcbor, Debug, PartialEq)]
pub struct Wrapped(
    pub Embedded<BTreeMap<i16, Embedded<f64>>>,
    pub EmbeddedSeq<String>,
    pub Enclosed<(f64, Value)>,
    #[dcbor(tag = 201)] pub String,
    pub Tagged<2, Vec<u8>>,
);

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(rename_all = "snake_case")]
pub enum Keyed {
    NoPayload,
    #[dcbor(key = 1)]
    Newtype(Vec<Keyed>),
    #[dcbor(key = b"t", tag = 40)]
    Tuple(u8, f64),
    #[dcbor(rename_all = "UPPERCASE")]
    Named {
        b: u8,
        a: Option<bool>,
    },
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, tag = 6)]
pub enum Op {
    #[dcbor(key = 0)]
    Stop,
    #[dcbor(key = 1, tag = 201)]
    Move((f32, f32)),
    Wait {
        ticks: u8,
        #[dcbor(optional)]
        jitter: Option<u8>,
    },
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = "type")]
pub enum Event {
    Ping,
    #[dcbor(key = 1)]
    Join {
        id: Vec<Event>,
        #[dcbor(default)]
        channel: u8,
    },
    #[dcbor(key = 2, tag = 9)]
    Note {
        #[dcbor(rest)]
        rest: Rest,
    },
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Loose {
    Null,
    Bool(bool),
    Number(i128),
    Bytes(Vec<u8>),
    Text(String),
    List(Vec<Loose>),
    Object {
        only: Box<Loose>,
    },
    #[dcbor(tag = 1)]
    Time(f64),
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(repr)]
#[repr(i16)]
pub enum Algorithm {
    Es256 = -7,
    Next,
    Far = 300,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(discriminator = 1, tag = 24)]
pub enum Bounded {
    Empty,
    #[dcbor(key = 0, tag = 300)]
    Full {
        row: Embedded<Row>,
        #[dcbor(default = 0.5)]
        weight: f32,
        shares: (Percent, Algorithm),
    },
}

/// Draws a map's unknown entries. Tame ones avoid the keys that this file's open maps declare.
pub fn unknown(source: &mut Source) -> Rest {
    let mut rest: Rest = source.draw();
    rest.retain(|key, _| !source.tame || ![2.into(), "b".into(), "type".into()].contains(key));
    rest
}

/// Draws an `other` variant's item, which `shape` makes from a key and a payload.
fn other(source: &mut Source, shape: fn(Value, Value) -> Value) -> Value {
    let key = if source.tame { Value::from(99) } else { source.draw() };
    if source.tame || source.draw() { shape(key, source.draw()) } else { key }
}

draw! { s;
    [] Keys => Keys {
        long_name: s.draw(),
        r#in: s.draw(),
        text: Unit,
        bytes: s.draw(),
        negative: Newtype(s.draw()),
        positive: Pair(s.draw(), s.draw()),
    };
    [] Numbers => Numbers(s.draw(), s.draw(), s.draw(), s.draw(), s.draw(), s.draw());
    [] Row => Row { id: Transparent { digest: s.draw(), cache: None }, time: s.draw(), last: s.draw() };
    [] Presence => Presence {
        twice: s.draw(),
        nullable: s.draw(),
        level: s.draw(),
        name: if s.draw() { s.draw() } else { if s.tame { "é" } else { "e\u{301}" }.into() },
        limit: s.draw(),
        set: if s.draw() { s.draw() } else { [-1, 1].into() },
        link: s.draw(),
        algorithm: s.draw(),
    };
    [] Open => Open { required: s.draw(), rest: unknown(s), b: s.draw() };
    [] Hooks => Hooks {
        host: Ipv4Addr::new(s.draw::<u8>() | u8::from(s.tame), 0, 0, 0),
        mask: Ipv4Addr::new(255, 255, 255, s.pick(&[0, 255])),
        load: s.draw(),
    };
    [] Percent => Percent(s.below(101) as u8);
    [] Collections => Collections(s.draw(), s.draw(), s.draw());
    [] Wrapped => {
        let mut wrapped = Wrapped(s.draw(), s.draw(), s.draw(), s.draw(), s.draw());
        if s.tame || s.draw() {
            wrapped.4.0.splice(..0, [1; 9]);
        }
        wrapped
    };
    [] Keyed => match s.below(5) {
        0 => Keyed::NoPayload,
        1 => Keyed::Newtype(s.draw()),
        2 => Keyed::Tuple(s.draw(), s.draw()),
        3 => Keyed::Named { b: s.draw(), a: s.draw() },
        _ => Keyed::Other(other(s, |key, payload| Value::Map([(key, payload)].into()))),
    };
    [] Op => match s.below(4) {
        0 => Op::Stop,
        1 => Op::Move(s.draw()),
        2 => Op::Wait { ticks: s.draw(), jitter: s.draw() },
        _ => Op::Other(other(s, |key, payload| Value::Array(vec![key, payload]))),
    };
    [] Event => match s.below(4) {
        0 => Event::Ping,
        1 => Event::Join { id: s.draw(), channel: s.draw() },
        2 => Event::Note { rest: unknown(s) },
        _ => Event::Other(other(s, |key, payload| Value::Map([("type".into(), key), (0.into(), payload)].into()))),
    };
    [] Loose => match s.below(8) {
        0 => Loose::Null,
        1 => Loose::Bool(s.draw()),
        2 => Loose::Number(s.draw()),
        3 => Loose::Bytes(s.draw()),
        4 => Loose::Text(s.draw()),
        5 => Loose::List(s.draw()),
        6 => Loose::Object { only: s.draw() },
        _ => Loose::Time(s.draw()),
    };
    [] Algorithm => match s.below(3) {
        0 => Algorithm::Es256,
        1 => Algorithm::Next,
        _ => Algorithm::Far,
    };
    [] Bounded => match s.below(4) {
        0 => Bounded::Empty,
        _ => Bounded::Full { row: s.draw(), weight: s.draw(), shares: s.draw() },
    };
}
