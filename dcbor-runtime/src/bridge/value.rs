//! `Value` in serde's formats.

use super::fault::Fault;
use super::tags;
use crate::rules::integer::Wide;
use crate::rules::tag;
use crate::untyped::value::Value;
use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};
use core::fmt;
use serde::de::{Deserialize, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess};
use serde::de::{Unexpected, VariantAccess, Visitor};
use serde::ser::{Serialize, SerializeTupleStruct, Serializer};

/// Inside [`Serde`](crate::Serde), tags are kept. **Any other format loses them:** it gets a tag's content,
/// and a bignum as an integer if that fits 128 bits. It recurses as deeply as the value is nested.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Integer(value) => integer(*value, serializer),
            Self::Float(value) => serializer.serialize_f64(*value),
            Self::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Array(items) => serializer.collect_seq(items),
            Self::Map(entries) => serializer.collect_map(entries),
            Self::Tag(number, content) if tags::is_same::<S::Error, Fault>() => {
                let mut tag = serializer.serialize_tuple_struct(tags::VALUE, 2)?;
                tag.serialize_field(number)?;
                tag.serialize_field(&**content)?;
                tag.end()
            }
            Self::Tag(..) => without_tags(self, serializer),
        }
    }
}

/// Many formats have no 128-bit integers, so those are the last choice.
fn integer<S: Serializer>(value: i128, serializer: S) -> Result<S::Ok, S::Error> {
    match (u64::try_from(value), i64::try_from(value)) {
        (Ok(value), _) => serializer.serialize_u64(value),
        (_, Ok(value)) => serializer.serialize_i64(value),
        _ => serializer.serialize_i128(value),
    }
}

/// A run of tags is passed in a loop, since no format's depth limit would see it.
fn without_tags<S: Serializer>(mut value: &Value, serializer: S) -> Result<S::Ok, S::Error> {
    while let Value::Tag(number, content) = value {
        if let Value::Bytes(argument) = &**content
            && let Some(argument) = (Wide { negative: false, argument }).argument_u128()
        {
            match (*number, i128::try_from(argument)) {
                (tag::UNSIGNED_BIGNUM, Ok(argument)) => return integer(argument, serializer),
                (tag::UNSIGNED_BIGNUM, Err(_)) => return serializer.serialize_u128(argument),
                (tag::NEGATIVE_BIGNUM, Ok(argument)) => return integer(!argument, serializer),
                _ => {}
            }
        }
        value = content;
    }
    value.serialize(serializer)
}

/// An integer beyond the basic ones becomes a bignum, and a repeated key is an error. Tags are read only
/// inside [`Serde`](crate::Serde).
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Any)
    }
}

struct Any;

fn bignum(negative: bool, argument: u128) -> Value {
    let number = if negative { tag::NEGATIVE_BIGNUM } else { tag::UNSIGNED_BIGNUM };
    let bytes = Wide { negative, argument: &argument.to_be_bytes() }.trimmed().argument.to_vec();
    Value::Tag(number, Box::new(Value::Bytes(bytes)))
}

macro_rules! scalars {
    ($($method:ident($type:ty) => $variant:ident,)+) => {$(
        fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(Value::$variant(value.into()))
        }
    )+};
}

impl<'de> Visitor<'de> for Any {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value of serde's data model")
    }

    scalars! {
        visit_bool(bool) => Bool,
        visit_u64(u64) => Integer,
        visit_i64(i64) => Integer,
        visit_f64(f64) => Float,
        visit_str(&str) => Text,
        visit_string(String) => Text,
        visit_bytes(&[u8]) => Bytes,
        visit_byte_buf(Vec<u8>) => Bytes,
    }

    fn visit_u128<E>(self, value: u128) -> Result<Value, E> {
        Ok(u64::try_from(value).map_or_else(|_| bignum(false, value), |value| Value::Integer(value.into())))
    }

    fn visit_i128<E>(self, value: i128) -> Result<Value, E> {
        let argument = (value ^ (value >> 127)) as u128;
        Ok(if argument <= u64::MAX.into() { Value::Integer(value) } else { bignum(value < 0, argument) })
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        content.deserialize_any(self)
    }

    /// The bridge offers no newtype but a link, which comes here by way of serde's buffer.
    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        let mut value = content.deserialize_any(self)?;
        if tags::is_same::<D::Error, Fault>()
            && let Value::Bytes(cid) = &mut value
        {
            cid.insert(0, 0);
            return Ok(Value::Tag(tag::LINK, Box::new(value)));
        }
        Ok(value)
    }

    /// The bridge offers no enum but a tag.
    fn visit_enum<A: EnumAccess<'de>>(self, tag: A) -> Result<Value, A::Error> {
        if !tags::is_same::<A::Error, Fault>() {
            return Err(Error::invalid_type(Unexpected::Enum, &self));
        }
        tag.variant::<IgnoredAny>()?.1.tuple_variant(2, TagParts)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Value, A::Error> {
        Vec::deserialize(serde::de::value::SeqAccessDeserializer::new(items)).map(Value::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut map = BTreeMap::new();
        while let Some((key, value)) = entries.next_entry::<Value, Value>()? {
            if map.insert(key, value).is_some() {
                return Err(Error::custom("a map's key is repeated"));
            }
        }
        Ok(Value::Map(map))
    }
}

struct TagParts;

impl<'de> Visitor<'de> for TagParts {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a tag's number and content")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Value, A::Error> {
        let number = parts.next_element()?.ok_or_else(|| Error::invalid_length(0, &self))?;
        // Asking for the `Box` itself lets the bridge charge it to `max_alloc`.
        let content: Box<Value> = parts.next_element()?.ok_or_else(|| Error::invalid_length(1, &self))?;
        Ok(Value::Tag(number, content))
    }
}
