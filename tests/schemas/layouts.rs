//! A type for every layout and attribute, for the CDDL tests.

use dcbor_runtime::{Cddl, Dcbor, Decoder, Embedded, Enclosed, Encoder, Error, Profile, Rest, Value};

/// A place on the plane.
#[derive(Dcbor, Cddl, Clone, Default)]
pub struct Point {
    /// Eastwards.
    pub x: i8,
    pub y: i8,
}

#[derive(Dcbor, Cddl, Default)]
#[dcbor(rename_all = "kebab-case")]
pub struct Keys {
    #[dcbor(key = 1)]
    pub unsigned: bool,
    #[dcbor(key = -2)]
    pub negative: bool,
    #[dcbor(key = b"raw")]
    pub bytes: bool,
    #[dcbor(key = "a \"b\"\\")]
    pub quoted: bool,
    #[dcbor(key = "é")]
    pub accented: bool,
    pub two_words: bool,
}

#[derive(Dcbor, Cddl, Default)]
pub struct Presence {
    #[dcbor(key = 0)]
    pub optional: Option<u8>,
    #[dcbor(key = 1, nullable)]
    pub nullable: Option<u8>,
    #[dcbor(key = 2, default)]
    pub defaulted: u8,
    #[dcbor(key = 3, tag = 100)]
    pub tagged: Option<u8>,
    #[dcbor(key = 4, nullable, default = Some(0))]
    pub cleared: Option<u8>,
    #[dcbor(skip)]
    pub _cache: std::cell::Cell<u8>,
}

#[derive(Dcbor, Cddl)]
pub struct Unit;

#[derive(Dcbor, Cddl)]
pub struct EmptyArray();

#[derive(Dcbor, Cddl)]
pub struct EmptyMap {}

#[derive(Dcbor, Cddl)]
#[expect(clippy::duplicated_attributes)]
#[dcbor(tag = 100, tag = 101)]
pub struct Newtype(pub u8);

#[derive(Dcbor, Cddl)]
pub struct Pair(pub u8, pub Option<bool>);

#[derive(Dcbor, Cddl)]
#[dcbor(transparent)]
pub struct Transparent {
    pub name: String,
}

#[derive(Dcbor, Cddl)]
#[dcbor(array)]
pub struct Row {
    pub id: u8,
    #[dcbor(optional)]
    pub note: Option<String>,
}

#[derive(Dcbor, Cddl)]
pub struct Keeping {
    #[dcbor(key = 1)]
    pub id: u8,
    #[dcbor(rest)]
    pub rest: Rest,
}

#[derive(Dcbor, Cddl)]
#[dcbor(ignore_unknown)]
pub struct Ignoring {
    pub id: u8,
}

#[derive(Dcbor, Cddl)]
pub enum Keyed {
    /// Nothing at all.
    Empty,
    #[dcbor(key = 1)]
    Dot(Point),
    #[dcbor(key = 2, tag = 100)]
    Range(u8, u8),
    #[dcbor(key = 3)]
    Circle { r: u8 },
}

#[derive(Dcbor, Cddl)]
#[dcbor(array)]
pub enum Listed {
    #[dcbor(key = 0)]
    Stop,
    #[dcbor(key = 1)]
    Move(Point),
    #[dcbor(key = 2)]
    Say { text: String, loud: bool },
}

#[derive(Dcbor, Cddl)]
#[dcbor(discriminator = "t", rename_all = "lowercase")]
pub enum Discriminated {
    A,
    B { n: u8 },
}

#[derive(Dcbor, Cddl)]
#[dcbor(untagged)]
pub enum Untagged {
    Nothing,
    Number(u8),
    Text(String),
    Both(u8, String),
}

#[derive(Dcbor, Cddl)]
#[dcbor(repr)]
pub enum Level {
    Low = -1,
    Middle,
    High = 10,
}

#[derive(Dcbor, Cddl)]
#[dcbor(array, tag = 100)]
pub enum Open {
    #[dcbor(key = 0)]
    Known,
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Cddl)]
pub enum OpenKeyed {
    Known,
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Cddl)]
pub struct Tree<T> {
    #[dcbor(key = 0)]
    pub value: T,
    #[dcbor(key = 1, default = Vec::new())]
    pub children: Vec<Tree<T>>,
}

#[derive(Dcbor, Cddl)]
pub struct Nested(pub Embedded<Point>, pub Enclosed<f64>, pub f64);

#[derive(Dcbor, Cddl, Clone)]
#[dcbor(try_from = u8, into = u8, validate = Self::check)]
pub struct Percent(pub u8);

impl Percent {
    fn check(&self) -> Result<(), &'static str> {
        if self.0 <= 100 { Ok(()) } else { Err("more than 100") }
    }
}

impl From<u8> for Percent {
    fn from(percent: u8) -> Self {
        Self(percent)
    }
}

impl From<Percent> for u8 {
    fn from(percent: Percent) -> Self {
        percent.0
    }
}

#[derive(Dcbor, Cddl)]
pub struct Host {
    #[dcbor(key = 0, with = octets)]
    pub address: std::net::Ipv4Addr,
}

mod octets {
    use super::{Decoder, Encoder, Error, Profile};
    use std::net::Ipv4Addr;

    pub fn encode<P: Profile>(address: &Ipv4Addr, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.encode(&address.octets())
    }

    pub fn decode<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<Ipv4Addr, Error> {
        decoder.decode::<[u8; 4]>().map(Ipv4Addr::from)
    }
}
