//! The shapes' types as a user of this library writes them, in each layout. They derive borsh's trait only
//! to be fingerprinted.

/// The derive's default: records are maps with text keys, and variants are names.
pub mod keys {
    macro_rules! record {
        ($(#[$attribute:meta])? $name:ident $(<$s:ident>)? { $($index:literal $field:ident: $ty:ty,)* }) => {
            #[derive(Clone, dcbor_runtime::Dcbor, borsh::BorshSerialize)]
            $(#[$attribute])?
            pub struct $name $(<$s>)? { $($field: $ty,)* }
        };
    }

    macro_rules! choice {
        ($name:ident { $($index:literal $variant:ident,)* }) => {
            #[derive(Clone, dcbor_runtime::Dcbor, borsh::BorshSerialize)]
            pub enum $name { $($variant,)* }
        };
    }

    peers::shapes!(record, choice);
}

/// Records are arrays, and variants are numbers.
pub mod array {
    macro_rules! record {
        ($(#[$attribute:meta])? $name:ident $(<$s:ident>)? { $($index:literal $field:ident: $ty:ty,)* }) => {
            #[derive(Clone, dcbor_runtime::Dcbor, borsh::BorshSerialize)]
            #[dcbor(array)]
            $(#[$attribute])?
            pub struct $name $(<$s>)? { $($field: $ty,)* }
        };
    }

    macro_rules! choice {
        ($name:ident { $($index:literal $variant:ident,)* }) => {
            #[derive(Clone, dcbor_runtime::Dcbor, borsh::BorshSerialize)]
            pub enum $name { $(#[dcbor(key = $index)] $variant,)* }
        };
    }

    peers::shapes!(record, choice);
}
