//! The shapes' types, with the derives of serde, minicbor and borsh, and the impls by hand.

use crate::by_hand::{ARRAY, Failed, Input, Item, KEYS, Output};

macro_rules! record {
    ($name:ident { $($index:literal $field:ident: $ty:ty,)* }) => {
        #[derive(Clone, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        pub struct $name {
            $(#[n($index)] pub $field: $ty,)*
        }

        record_by_hand!($name, &str, $([stringify!($field)] $field)*);
    };
}

macro_rules! choice {
    ($name:ident { $($index:literal $variant:ident,)* }) => {
        #[derive(Clone, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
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
