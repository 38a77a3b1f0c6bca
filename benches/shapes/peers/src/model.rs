//! The shapes' types, with the derives of serde, minicbor and borsh.

macro_rules! record {
    ($name:ident { $($index:literal $field:ident: $ty:ty,)* }) => {
        #[derive(Clone, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        pub struct $name {
            $(#[n($index)] pub $field: $ty,)*
        }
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
    };
}

crate::schema!(record, choice);
