//! The shapes' types, with the peers' derives and the impls by hand.

use crate::by_hand::{ARRAY, Failed, Input, Item, KEYS, Output};

macro_rules! record {
    ($(#[$attribute:meta])? $name:ident $(<$s:ident>)? { $($index:literal $field:ident: $ty:ty,)* }) => {
        #[derive(Clone, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[derive(bitcode::Encode, bitcode::Decode, wincode::SchemaWrite, wincode::SchemaRead)]
        $(#[$attribute])?
        pub struct $name $(<$s>)? {
            $(#[n($index)] pub $field: $ty,)*
        }

        record_by_hand!($name $(<$s>)?, &str, $([stringify!($field)] $field)*);
    };
}

macro_rules! choice {
    ($name:ident { $($index:literal $variant:ident,)* }) => {
        #[derive(Clone, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[derive(bitcode::Encode, bitcode::Decode, wincode::SchemaWrite, wincode::SchemaRead)]
        #[cbor(index_only)]
        pub enum $name {
            $(#[n($index)] $variant,)*
        }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];
        }

        units_by_hand!($name, $([stringify!($variant)] $variant)*);
    };
}

crate::shapes!(record, choice);
