//! num-bigint's integers: basic where the profile has one for the value, and bignums otherwise.

use super::prelude::*;
use crate::rules::integer::Wide;
use num_bigint::{BigInt, BigUint, Sign};

/// Reads an integer, after charging the heap that `convert` may take.
fn read<P: Profile, T>(
    reader: &mut Reader<'_, '_>,
    name: &str,
    convert: impl FnOnce(Wide<'_>) -> Option<T>,
) -> Result<T, Fail> {
    let start = reader.rest;
    let len = reader.wide::<P, _>(name, |wide| Some(wide.argument.len()))?;
    // The digits, and twice as many again if the carry of a negative number makes them grow.
    reader.charge(start, len.next_multiple_of(8).saturating_mul(3).saturating_add(16))?;
    reader.rest = start;
    reader.wide::<P, T>(name, convert)
}

impl Encode for BigUint {
    via_write!();
    const __HEADS: Heads = <u128 as Encode>::__HEADS;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match u128::try_from(self) {
            Ok(small) => small.__write::<P>(writer, cursor),
            Err(_) => writer.wide::<P>(cursor, Wide { negative: false, argument: &self.to_bytes_be() }),
        }
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for BigUint {
    via_read!('de);
    const __HEADS: Heads = <u128 as Decode>::__HEADS;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        read::<P, _>(reader, "BigUint", |wide| (!wide.negative).then(|| Self::from_bytes_be(wide.argument)))
    }
}

impl Encode for BigInt {
    via_write!();
    const __HEADS: Heads = <i128 as Encode>::__HEADS;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        if self.sign() != Sign::Minus {
            return self.magnitude().__write::<P>(writer, cursor);
        }
        if let Ok(small) = i128::try_from(self) {
            return small.__write::<P>(writer, cursor);
        }
        let argument = (self.magnitude() - 1u8).to_bytes_be();
        writer.wide::<P>(cursor, Wide { negative: true, argument: &argument })
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for BigInt {
    via_read!('de);
    const __HEADS: Heads = <i128 as Decode>::__HEADS;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        read::<P, _>(reader, "BigInt", |wide| {
            let argument = Self::from_bytes_be(Sign::Plus, wide.argument);
            Some(if wide.negative { !argument } else { argument })
        })
    }
}
