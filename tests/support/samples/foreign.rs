//! A type that tolerates other encoders, and how to draw it.

use crate::draw::draw;
use dcbor_runtime::{Dcbor, Decode, Decoder, Encode, Encoder, Error, Ignored, Profile};

#[derive(Dcbor, Debug, PartialEq)]
pub struct Request {
    #[dcbor(key = 1, if_missing = true)]
    pub up: bool,
    #[dcbor(key = 2, if_missing, tag = 7)]
    pub names: Vec<String>,
    #[dcbor(key = 3, if_missing = Some(1), nullable)]
    pub level: Option<i16>,
    #[dcbor(key = 4)]
    pub digests: Digests,
}

/// Both variants are arrays.
#[derive(Debug, PartialEq)]
pub enum Digests {
    One((i16, Vec<u8>)),
    Many(Vec<(i16, Vec<u8>)>),
}

impl Encode for Digests {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        match self {
            Self::One(one) => encoder.encode(one),
            Self::Many(many) => encoder.encode(many),
        }
    }
}

impl<'de> Decode<'de> for Digests {
    fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        match decoder.attempt()? {
            Some(one) => Ok(Self::One(one)),
            None => decoder.decode().map(Self::Many),
        }
    }
}

/// A `T`, or any other item.
#[derive(Debug, PartialEq)]
pub struct Maybe<T>(pub Option<T>);

impl<'de, T: Decode<'de>> Decode<'de> for Maybe<T> {
    fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        match decoder.attempt()? {
            None => decoder.decode().map(|Ignored| Self(None)),
            value => Ok(Self(value)),
        }
    }
}

draw! { s;
    [] Request => Self { up: s.draw(), names: s.draw(), level: s.draw(), digests: s.draw() };
    [] Digests => if s.draw() { Self::One(s.draw()) } else { Self::Many(s.draw()) };
}
