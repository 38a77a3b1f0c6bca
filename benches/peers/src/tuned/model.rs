//! The workloads' types, with serde's derive set to write dCBOR's layout.

use serde::{Deserialize, Serialize};

pub type Map<K, V> = std::collections::BTreeMap<K, V>;
pub type Point = (f64, f64);

macro_rules! record {
    ($name:ident $(<$s:ident $(, $b:ident)?>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub struct $name $(<$s: Ord $(, $b)?>)? {
            $(#[serde(rename = $key $(, skip_serializing_if = $absent)?)] pub $field: $ty,)*
        }
    };
}

macro_rules! choice {
    ($name:ident $(<$s:ident>)? {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum $name $(<$s: Ord>)? {
            $($unit,)*
            $($variant($ty),)*
        }
    };
}

claims!(record);
schema!(record, choice);
