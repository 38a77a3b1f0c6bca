//! The impls by hand for the tuned workloads, which have only the layout with keys.

use super::model::*;
use crate::by_hand::{ARRAY, Failed, Input, Item, KEYS, Output};

macro_rules! numbered_record {
    ($name:ident<S, B> { $($index:literal $key:literal $field:ident: $ty:ty,)* }) => {
        record_by_hand!($name<S, B>, u8, $([$index] $field)*);
    };
}

macro_rules! record {
    ($name:ident $(<$s:ident>)? {
        $($index:literal $key:literal $field:ident: $ty:ty $([unless $absent:literal])?,)*
    }) => {
        record_by_hand!($name $(<$s>)?, &str, $([$key] $field)*);
    };
}

macro_rules! choice {
    ($name:ident { $($index:literal $key:literal $unit:ident),*; }) => {
        units_by_hand!($name, $([$key] $unit)*);
    };
    ($name:ident<$s:ident> {
        $($unit_index:literal $unit_key:literal $unit:ident),*;
        $($index:literal $key:literal $variant:ident($ty:ty)),*
    }) => {
        item!([$s: Item<'de> + Ord + std::hash::Hash] $name<$s>, L,
            |choice, output| match choice {
                $(Self::$unit => output.text($unit_key),)*
                $(Self::$variant(payload) => {
                    output.map(1)?;
                    output.text($key)?;
                    payload.write::<L>(output)
                })*
            },
            |input| {
                let entries = if input.is_at_map() { Some(input.map()?) } else { None };
                match (input.text()?, entries) {
                    $(($unit_key, None) => Ok(Self::$unit),)*
                    $(($key, Some(1)) => Item::read::<L>(input).map(Self::$variant),)*
                    _ => Err(Failed),
                }
            }
        );
    };
}

claims!(numbered_record);
schema!(record, choice);
