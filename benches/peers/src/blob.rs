//! A byte string that every codec writes as one, and not as an array of integers.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Holds a `Vec<u8>` or a `&[u8]`, and prints as they do.
#[derive(
    Clone,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    borsh::BorshSerialize,
    borsh::BorshDeserialize,
    minicbor::Encode,
)]
#[cbor(transparent)]
pub struct Blob<B>(
    #[cbor(encode_with = "minicbor::bytes::encode", encode_bound = "B: minicbor::bytes::EncodeBytes<Ctx>")]
    pub B,
);

pub type OwnedBlob = Blob<Vec<u8>>;
pub type BorrowedBlob = Blob<&'static [u8]>;

impl<B: fmt::Debug> fmt::Debug for Blob<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<B: serde_bytes::Serialize> Serialize for Blob<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_bytes::serialize(&self.0, serializer)
    }
}

impl<'de, B: serde_bytes::Deserialize<'de>> Deserialize<'de> for Blob<B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        serde_bytes::deserialize(deserializer).map(Self)
    }
}

impl<'b, C, B: minicbor::bytes::DecodeBytes<'b, C>> minicbor::Decode<'b, C> for Blob<B> {
    fn decode(decoder: &mut minicbor::Decoder<'b>, context: &mut C) -> Result<Self, minicbor::decode::Error> {
        minicbor::bytes::decode(decoder, context).map(Self)
    }
}
