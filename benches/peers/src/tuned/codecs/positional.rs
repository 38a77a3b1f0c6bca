//! The workloads' types for codecs that know a field by its position or index: minicbor's derive, postcard
//! and borsh. Unlike in `model`, serde never skips a field, which postcard could not read back.

use crate::tuned::model::{Map, Point};

macro_rules! record {
    ($name:ident $(<$s:ident $(, $b:ident)?>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[cbor(map)]
        pub struct $name $(<$s: Ord $(, $b)?>)? {
            $(#[n($index)] #[serde(rename = $key)] $field: $ty,)*
        }
    };
}

macro_rules! choice {
    ($name:ident { $($index:literal $key:literal $unit:ident),*; }) => {
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[cbor(index_only)]
        pub enum $name {
            $(#[n($index)] $unit,)*
        }
    };
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[cbor(flat)]
        pub enum $name $(<$s: Ord>)? {
            $(#[n($unit_index)] $unit,)*
            $(#[n($index)] $variant(#[n(0)] $ty),)*
        }
    };
}

claims!(record);
schema!(record, choice);
