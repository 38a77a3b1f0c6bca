//! The workloads' types with sacp-cbor's derive, and impls for the three types that it lacks.

use std::collections::BTreeMap;
use std::fmt;

use sacp_cbor::bytes::{Bytes, BytesRef};
use sacp_cbor::encode::EncoderWorkspace;
use sacp_cbor::{
    ByteSink, CborDecode, CborEncode, CborError, Decoder, EncodeResult, ErrorCode, Profile, ValueEncoder,
    WorkContext,
};
use serde::Deserialize;

use crate::blob::{Blob, BorrowedBlob, OwnedBlob};

macro_rules! record {
    ($name:ident $(<$s:ident $(, $b:ident)?>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        #[derive(Clone, Debug, Deserialize, CborEncode, CborDecode)]
        pub struct $name $(<$s: Text $(, $b)?>)? {
            $(#[cbor(rename = $key)] #[serde(rename = $key)] pub $field: $ty,)*
        }
    };
}

macro_rules! choice {
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        #[derive(Clone, Debug, Deserialize, CborEncode, CborDecode)]
        pub enum $name $(<$s: Text>)? {
            $($unit,)*
            $($variant($ty),)*
        }
    };
}

claims!(record);
schema!(record, choice);

/// `String` or `&str`.
pub trait Text: Ord + AsRef<str> {}

impl<S: Ord + AsRef<str>> Text for S {}

/// Implements `CborEncode` with a body that sees `self` and the encoder under the given names.
macro_rules! encode {
    ([$($generics:tt)*] $ty:ty, |$this:ident, $encoder:ident| $body:expr) => {
        impl<P: Profile, $($generics)*> CborEncode<P> for $ty {
            fn encode<S: ByteSink, O: WorkContext, W: EncoderWorkspace>(
                &self,
                $encoder: &mut ValueEncoder<'_, S, O, W, P>,
            ) -> EncodeResult<(), S> {
                let $this = self;
                $body
            }
        }
    };
}

/// Implements `CborDecode` for the input lifetime given first.
macro_rules! decode {
    ($de:lifetime [$($generics:tt)*] $ty:ty, |$decoder:ident| $body:expr) => {
        impl<$($generics)*> CborDecode<$de, P> for $ty {
            fn decode<const CHECKED: bool, O: WorkContext>(
                $decoder: &mut Decoder<$de, CHECKED, O, P>,
            ) -> Result<Self, CborError> {
                $body
            }
        }
    };
}

encode!([B: AsRef<[u8]>] Blob<B>, |blob, encoder| encoder.bytes(blob.0.as_ref()));
decode!('de ['de, P: Profile] OwnedBlob, |decoder| Ok(Self(Bytes::decode(decoder)?.into_vec())));
decode!('static [P: Profile] BorrowedBlob, |decoder| Ok(Self(BytesRef::decode(decoder)?.as_slice())));

#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Point(crate::tuned::model::Point);

encode!([] Point, |point, encoder| encoder.array(2, |array| {
    array.value(&point.0.0)?;
    array.value(&point.0.1)
}));
decode!('de ['de, P: Profile] Point, |decoder| {
    let mut array = decoder.array()?;
    match (array.next_value()?, array.next_value()?, array.remaining()) {
        (Some(x), Some(y), 0) => Ok(Self((x, y))),
        _ => Err(CborError::new(ErrorCode::ArrayLenMismatch, array.position())),
    }
});

#[derive(Clone, Deserialize)]
#[serde(transparent)]
pub struct Map<K: Text, V>(BTreeMap<K, V>);

encode!([K: Text, V: CborEncode<P>] Map<K, V>, |map, encoder| map.0.encode(encoder));
decode!('de ['de, P: Profile, K: Text + From<&'de str>, V: CborDecode<'de, P>] Map<K, V>, |decoder| {
    let mut entries = decoder.map()?;
    let mut map = BTreeMap::new();
    while let Some(key) = entries.next_key_ref()? {
        map.insert(key.text.into(), entries.next_value()?);
    }
    Ok(Self(map))
});

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<K: Text + fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
