//! The calls of cbor4ii's `core` API and of minicbor's `Encoder` and `Decoder`, under common names.

use cbor4ii::core::dec::{Decode, Read};
use cbor4ii::core::enc::{Encode, Write};
use cbor4ii::core::types::{Array, Bytes, Map, Null};
use cbor4ii::core::utils::SliceReader;

const NULL: u8 = 0xf6;

/// Any failure. It keeps no detail, which can only make a peer faster.
#[derive(Debug)]
pub struct Failed;

/// Where items are written.
pub trait Output {
    fn array(&mut self, len: usize) -> Result<(), Failed>;
    fn map(&mut self, len: usize) -> Result<(), Failed>;
    fn null(&mut self) -> Result<(), Failed>;
    fn text(&mut self, text: &str) -> Result<(), Failed>;
    fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failed>;
    fn scalar(&mut self, scalar: impl Scalar) -> Result<(), Failed>;
}

/// Where items are read from.
pub trait Input<'de> {
    fn array(&mut self) -> Result<usize, Failed>;
    fn map(&mut self) -> Result<usize, Failed>;
    /// Takes a `null` if that is next.
    fn null(&mut self) -> bool;
    fn text(&mut self) -> Result<&'de str, Failed>;
    fn bytes(&mut self) -> Result<&'de [u8], Failed>;
    fn scalar<T: Scalar>(&mut self) -> Result<T, Failed>;
    fn is_at_map(&mut self) -> bool;
}

/// A number or a bool, which both crates have impls for.
pub trait Scalar:
    Copy + Encode + for<'de> Decode<'de> + minicbor::Encode<()> + for<'de> minicbor::Decode<'de, ()>
{
    /// The value, if it is a float.
    fn as_float(self) -> Option<f64> {
        None
    }
}

/// One of cbor4ii's writers.
pub struct Cbor4ii<W>(pub W);

impl<W: Write> Output for Cbor4ii<W> {
    #[inline]
    fn array(&mut self, len: usize) -> Result<(), Failed> {
        Array::bounded(len, &mut self.0).or(Err(Failed))
    }

    #[inline]
    fn map(&mut self, len: usize) -> Result<(), Failed> {
        Map::bounded(len, &mut self.0).or(Err(Failed))
    }

    #[inline]
    fn null(&mut self) -> Result<(), Failed> {
        Null.encode(&mut self.0).or(Err(Failed))
    }

    #[inline]
    fn text(&mut self, text: &str) -> Result<(), Failed> {
        text.encode(&mut self.0).or(Err(Failed))
    }

    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failed> {
        Bytes(bytes).encode(&mut self.0).or(Err(Failed))
    }

    #[inline]
    fn scalar(&mut self, scalar: impl Scalar) -> Result<(), Failed> {
        Encode::encode(&scalar, &mut self.0).or(Err(Failed))
    }
}

impl<'de> Input<'de> for SliceReader<'de> {
    #[inline]
    fn array(&mut self) -> Result<usize, Failed> {
        Array::len(self).ok().flatten().ok_or(Failed)
    }

    #[inline]
    fn map(&mut self) -> Result<usize, Failed> {
        Map::len(self).ok().flatten().ok_or(Failed)
    }

    #[inline]
    fn null(&mut self) -> bool {
        let is_null = self.fill(1).is_ok_and(|next| next.as_ref().first() == Some(&NULL));
        if is_null {
            self.advance(1);
        }
        is_null
    }

    #[inline]
    fn text(&mut self) -> Result<&'de str, Failed> {
        Decode::decode(self).or(Err(Failed))
    }

    #[inline]
    fn bytes(&mut self) -> Result<&'de [u8], Failed> {
        Bytes::decode(self).map(|Bytes(bytes)| bytes).or(Err(Failed))
    }

    #[inline]
    fn scalar<T: Scalar>(&mut self) -> Result<T, Failed> {
        Decode::decode(self).or(Err(Failed))
    }

    #[inline]
    fn is_at_map(&mut self) -> bool {
        self.fill(1).is_ok_and(|next| starts_map(next.as_ref().first()))
    }
}

impl<W: minicbor::encode::Write> Output for minicbor::Encoder<W> {
    #[inline]
    fn array(&mut self, len: usize) -> Result<(), Failed> {
        self.array(len as u64).map(drop).or(Err(Failed))
    }

    #[inline]
    fn map(&mut self, len: usize) -> Result<(), Failed> {
        self.map(len as u64).map(drop).or(Err(Failed))
    }

    #[inline]
    fn null(&mut self) -> Result<(), Failed> {
        self.null().map(drop).or(Err(Failed))
    }

    #[inline]
    fn text(&mut self, text: &str) -> Result<(), Failed> {
        self.str(text).map(drop).or(Err(Failed))
    }

    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failed> {
        self.bytes(bytes).map(drop).or(Err(Failed))
    }

    #[inline]
    fn scalar(&mut self, scalar: impl Scalar) -> Result<(), Failed> {
        self.encode(scalar).map(drop).or(Err(Failed))
    }
}

impl<'de> Input<'de> for minicbor::Decoder<'de> {
    #[inline]
    fn array(&mut self) -> Result<usize, Failed> {
        self.array().ok().flatten().map(|len| len as usize).ok_or(Failed)
    }

    #[inline]
    fn map(&mut self) -> Result<usize, Failed> {
        self.map().ok().flatten().map(|len| len as usize).ok_or(Failed)
    }

    #[inline]
    fn null(&mut self) -> bool {
        self.input().get(self.position()) == Some(&NULL) && self.null().is_ok()
    }

    #[inline]
    fn text(&mut self) -> Result<&'de str, Failed> {
        self.str().or(Err(Failed))
    }

    #[inline]
    fn bytes(&mut self) -> Result<&'de [u8], Failed> {
        self.bytes().or(Err(Failed))
    }

    #[inline]
    fn scalar<T: Scalar>(&mut self) -> Result<T, Failed> {
        self.decode().or(Err(Failed))
    }

    #[inline]
    fn is_at_map(&mut self) -> bool {
        starts_map(self.input().get(self.position()))
    }
}

#[inline]
fn starts_map(first: Option<&u8>) -> bool {
    first.is_some_and(|&byte| cbor4ii::core::dec::if_major(byte) == cbor4ii::core::major::MAP)
}
