//! Building a `Value`.

use super::Value;
use super::rest::Rest;
use crate::rules::integer::Wide;
use crate::rules::profile::Cdep;
use crate::rules::tag;
use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};

impl Value {
    /// An array of the items.
    pub fn array(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }

    /// A map of the entries. Of equal keys, the last stays.
    pub fn map(entries: impl IntoIterator<Item = (impl Into<Self>, impl Into<Self>)>) -> Self {
        Rest::from_iter(entries).into()
    }

    /// `content` under a tag.
    pub fn tag(number: u64, content: impl Into<Self>) -> Self {
        Self::Tag(number, Box::new(content.into()))
    }

    /// A basic integer if CBOR has one for the number, and the shortest bignum otherwise.
    pub(crate) fn wide(wide: Wide<'_>) -> Self {
        match wide.basic::<Cdep>() {
            Ok(Some(head)) if wide.negative => Self::Integer(!i128::from(head.argument)),
            Ok(Some(head)) => Self::Integer(head.argument.into()),
            _ if wide.negative => Self::tag(tag::NEGATIVE_BIGNUM, wide.trimmed().argument),
            _ => Self::tag(tag::UNSIGNED_BIGNUM, wide.trimmed().argument),
        }
    }
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)+};
}

from! {
    Bool: bool;
    Integer: u8, u16, u32, u64, i8, i16, i32, i64;
    Float: f32, f64;
    Bytes: &[u8], Vec<u8>;
    Text: &str, String;
    Array: Vec<Value>;
    Map: BTreeMap<Value, Value>;
}

impl<const N: usize> From<&[u8; N]> for Value {
    fn from(bytes: &[u8; N]) -> Self {
        Self::Bytes(bytes.into())
    }
}

impl From<usize> for Value {
    fn from(value: usize) -> Self {
        Self::Integer(value as i128)
    }
}

impl From<isize> for Value {
    fn from(value: isize) -> Self {
        Self::Integer(value as i128)
    }
}

/// A bignum from 2^64 on.
impl From<u128> for Value {
    fn from(value: u128) -> Self {
        Self::wide(Wide { negative: false, argument: &value.to_be_bytes() })
    }
}

/// A bignum below -2^64 and from 2^64 on. dCBOR refuses the basic integers below -2^63;
/// [`to_value`](crate::to_value) gives those as bignums.
impl From<i128> for Value {
    fn from(value: i128) -> Self {
        Self::wide(Wide { negative: value < 0, argument: &(value ^ (value >> 127)).to_be_bytes() })
    }
}

/// A bignum from 2^64 on, as for `u128`.
#[cfg(feature = "num-bigint")]
impl From<num_bigint::BigUint> for Value {
    fn from(value: num_bigint::BigUint) -> Self {
        Self::wide(Wide { negative: false, argument: &value.to_bytes_be() })
    }
}

/// A bignum below -2^64 and from 2^64 on, as for `i128`.
#[cfg(feature = "num-bigint")]
impl From<num_bigint::BigInt> for Value {
    fn from(value: num_bigint::BigInt) -> Self {
        let negative = value.sign() == num_bigint::Sign::Minus;
        let argument = if negative { !value } else { value };
        Self::wide(Wide { negative, argument: &argument.magnitude().to_bytes_be() })
    }
}
