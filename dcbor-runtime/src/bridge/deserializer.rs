//! serde's `Deserializer`, on the reader.

use super::access::{self, Names, ReadMember};
use super::fault::Fault;
use super::input::{Charged, Input};
use super::tag_first::EntryOrder;
use super::tags;
use crate::decode::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::profile::Profile;
use crate::rules::{head, tag};
use crate::untyped::value::Value;
use core::cell::Cell;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Deserializer, Error, IntoDeserializer, Unexpected, Visitor};

/// Reads one item. In a strict profile, the order of keys is left to the caller's check that the
/// value encodes to the input.
#[inline]
pub(super) fn read<'de, P: Profile, S: DeserializeSeed<'de>>(
    reader: &mut Reader<'_, 'de>,
    order: &Cell<EntryOrder>,
    seed: S,
) -> Result<S::Value, Fail> {
    Input::run(reader, order, |input| seed.deserialize(Item::<P>::new(input)))
}

/// The deserializer in a profile.
struct InProfile<P>(PhantomData<P>);

impl<P: Profile> ReadMember for InProfile<P> {
    type Profile = P;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<'de, S: DeserializeSeed<'de>>(input: &mut Input<'_, 'de>, seed: S) -> Result<S::Value, Fault> {
        let start = input.reader.rest;
        let result = seed.deserialize(Item::<P>::new(input));
        input.check_read(start, result)
    }
}

/// Reads one item.
struct Item<'i, 'c, 'de, P> {
    input: &'i mut Input<'c, 'de>,
    /// Whether the item is the content of `Some` or of a newtype.
    wrapped: bool,
    profile: PhantomData<P>,
}

impl<'i, 'c, 'de, P: Profile> Item<'i, 'c, 'de, P> {
    fn new(input: &'i mut Input<'c, 'de>) -> Self {
        Self { input, wrapped: false, profile: PhantomData }
    }

    /// Reads the content of `Some` or of a newtype. As with pointers, every such step but the
    /// first at one place spends depth, which ends recursion that consumes no input.
    fn inner<T>(self, visit: impl FnOnce(Item<'_, 'c, 'de, P>) -> Result<T, Fault>) -> Result<T, Fault> {
        let (start, depth) = (self.input.reader.rest, self.input.reader.depth);
        if self.wrapped {
            let entered = self.input.reader.enter(start);
            self.input.check(entered)?;
        }
        let result = visit(Item { wrapped: true, ..Item::new(self.input) });
        self.input.reader.depth = depth;
        let result = self.input.check_read(start, result);
        self.input.visited(result)
    }

    /// Shows the visitor a link as the `cid` crate expects it: a newtype around the CID's bytes.
    fn link<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let start = self.input.reader.rest;
        let content = self.input.reader.tagged::<P, _>(tag::LINK, Reader::bytes::<P>);
        let cid = self.input.check(content)?.get(1..).unwrap_or_default();
        self.input.charge_copy::<V::Value>(start, cid.len())?;
        self.input.visited(visitor.visit_newtype_struct(de::value::BorrowedBytesDeserializer::new(cid)))
    }

    fn array<V: Visitor<'de>>(self, charged: Charged, visitor: V) -> Result<V::Value, Fault> {
        access::array::<InProfile<P>, V>(self.input, charged, visitor)
    }

    fn map<V: Visitor<'de>>(self, names: Names, charged: Charged, visitor: V) -> Result<V::Value, Fault> {
        access::map::<InProfile<P>, V>(self.input, names, charged, visitor)
    }

    fn variant<V: Visitor<'de>>(self, form: Form, names: Names, visitor: V) -> Result<V::Value, Fault> {
        let start = self.input.reader.rest;
        let result = visitor.visit_enum(Variant { item: Item::<P>::new(self.input), form, names, key: &[] });
        let result = self.input.check_read(start, result);
        self.input.visited(result)
    }
}

macro_rules! scalars {
    ($read:ident: $($method:ident => $visit:ident,)+) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
            let value = self.input.reader.$read::<P, _>();
            let value = self.input.check(value)?;
            self.input.visited(visitor.$visit(value))
        }
    )+};
}

/// Methods that differ from another only in arguments that the wire does not show.
macro_rules! same_as {
    ($($method:ident($($ignored:ty),*) => $other:ident($($argument:expr),*),)+) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Result<V::Value, Fault> {
            self.$other($($argument,)* visitor)
        }
    )+};
}

impl<'de, P: Profile> Deserializer<'de> for Item<'_, '_, 'de, P> {
    type Error = Fault;

    scalars! { integer_only:
        deserialize_u8 => visit_u8, deserialize_u16 => visit_u16, deserialize_u32 => visit_u32,
        deserialize_u64 => visit_u64, deserialize_u128 => visit_u128,
        deserialize_i8 => visit_i8, deserialize_i16 => visit_i16, deserialize_i32 => visit_i32,
        deserialize_i64 => visit_i64, deserialize_i128 => visit_i128,
    }

    scalars! { read:
        deserialize_f32 => visit_f32, deserialize_f64 => visit_f64,
        deserialize_bool => visit_bool, deserialize_char => visit_char,
    }

    same_as! {
        deserialize_string() => deserialize_str(),
        deserialize_byte_buf() => deserialize_bytes(),
        deserialize_unit_struct(&'static str) => deserialize_unit(),
        deserialize_tuple(usize) => array(Charged::FIXED),
        deserialize_tuple_struct(&'static str, usize) => array(Charged::FIXED),
        deserialize_map() => map(&[], Charged::collection::<V::Value>()),
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let rest = self.input.reader.rest;
        match (rest.first().copied().map(head::major), rest) {
            // To a `Value`, links and bignums are tags like any other.
            (Some(head::TAG), _) if tags::is_same::<V::Value, Value>() => {
                self.deserialize_enum(tags::ENUM, &[], visitor)
            }
            (Some(head::TAG), _) if P::DAG => self.link(visitor),
            // A bignum of more than 16 bytes is a tag like any other.
            (_, [0xc2 | 0xc3, 0x51..=0x5b, ..]) => self.deserialize_enum(tags::ENUM, &[], visitor),
            (_, [0xc2, ..]) => self.deserialize_u128(visitor),
            // A negative bignum, or a basic integer below -2^63.
            (_, [0xc3, ..] | [0x3b, 0x80..=0xff, ..]) => self.deserialize_i128(visitor),
            (Some(head::UNSIGNED), _) => self.deserialize_u64(visitor),
            (Some(head::NEGATIVE), _) => self.deserialize_i64(visitor),
            (Some(head::BYTES), _) => self.deserialize_bytes(visitor),
            (Some(head::TEXT), _) => self.deserialize_str(visitor),
            (Some(head::ARRAY), _) => self.deserialize_seq(visitor),
            (Some(head::MAP), _) => self.deserialize_map(visitor),
            (Some(head::TAG), _) => self.deserialize_enum(tags::ENUM, &[], visitor),
            (_, [head::FALSE | head::TRUE, ..]) => self.deserialize_bool(visitor),
            (_, [head::NULL, ..]) => self.deserialize_unit(visitor),
            _ => self.deserialize_f64(visitor),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let (start, text) = (self.input.reader.rest, self.input.reader.text::<P>());
        let text = self.input.check(text)?;
        self.input.charge_copy::<V::Value>(start, text.len())?;
        self.input.visited(visitor.visit_borrowed_str(text))
    }

    /// Only text names a field or a variant. serde would take an integer as its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        // A struct with `flatten` keeps other keys, of any type, for its inner maps.
        if core::mem::needs_drop::<V::Value>() {
            self.deserialize_any(visitor)
        } else {
            self.deserialize_str(visitor)
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.input.reader.next_is(head::ARRAY) {
            return self.array(Charged::collection::<V::Value>(), visitor);
        }
        let (start, bytes) = (self.input.reader.rest, self.input.reader.bytes::<P>());
        let bytes = self.input.check(bytes)?;
        self.input.charge_copy::<V::Value>(start, bytes.len())?;
        self.input.visited(visitor.visit_borrowed_bytes(bytes))
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.array(Charged::collection::<V::Value>(), visitor)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let null = self.input.reader.null::<P>();
        self.input.check(null)?;
        self.input.visited(visitor.visit_unit())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.input.reader.eat(&[head::NULL]) {
            return self.input.visited(visitor.visit_none());
        }
        self.inner(|item| visitor.visit_some(item))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if P::DAG && name == tags::CID {
            return self.link(visitor);
        }
        self.inner(|item| visitor.visit_newtype_struct(item))
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.map(names, Charged::FIXED, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let form = if name == tags::ENUM {
            let head = self.input.reader.peek();
            let head = self.input.check(head)?;
            if head.major() == head::TAG { Form::Tagged(head.argument) } else { Form::Untagged(self.wrapped) }
        } else if self.input.reader.next_is(head::MAP) {
            let opened = self.input.open::<P>(head::MAP)?;
            if opened.len != 1 {
                return Err(self.input.wrong_length(&opened, 1));
            }
            Form::Entry
        } else {
            Form::Key
        };
        let result = Item::<P>::new(self.input).variant(form, names, visitor);
        if form == Form::Entry {
            self.input.reader.close();
        }
        result
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let item = self.input.reader.item::<P>();
        self.input.check(item)?;
        self.input.visited(visitor.visit_unit())
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// How a variant stands in the input.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Key,
    /// `{key: payload}`, whose head has been read.
    Entry,
    Tagged(u64),
    /// An item without a tag. The flag is the item's `wrapped`.
    Untagged(bool),
}

struct Variant<'i, 'c, 'de, P> {
    item: Item<'i, 'c, 'de, P>,
    form: Form,
    names: Names,
    key: &'de [u8],
}

impl<'de, P: Profile> de::EnumAccess<'de> for Variant<'_, '_, 'de, P> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self), Fault> {
        let start = self.item.input.reader.rest;
        let variant = match self.form {
            Form::Key | Form::Entry => InProfile::<P>::read(self.item.input, seed),
            Form::Tagged(_) => seed.deserialize(tags::TAGGED.into_deserializer()),
            Form::Untagged(_) => seed.deserialize(tags::UNTAGGED.into_deserializer()),
        }?;
        self.key = head::consumed(start, self.item.input.reader.rest);
        Ok((variant, self))
    }
}

impl<'c, 'de, P: Profile> Variant<'_, 'c, 'de, P> {
    fn payload<T>(self, read: impl FnOnce(Item<'_, 'c, 'de, P>) -> Result<T, Fault>) -> Result<T, Fault> {
        let input = &mut *self.item.input;
        match self.form {
            Form::Entry => {
                let (start, result) = (input.reader.rest, read(Item::new(input)));
                let result =
                    input.check_read(start, result).map_err(|fault| fault.in_entry(self.key, self.names));
                input.visited(result)
            }
            Form::Untagged(wrapped) => Item { wrapped, ..self.item }.inner(read),
            Form::Key | Form::Tagged(_) => {
                Err(Fault::invalid_type(Unexpected::UnitVariant, &"a variant with a payload"))
            }
        }
    }
}

impl<'de, P: Profile> de::VariantAccess<'de> for Variant<'_, '_, 'de, P> {
    type Error = Fault;

    fn unit_variant(self) -> Result<(), Fault> {
        match self.form {
            Form::Key => self.item.input.visited(Ok(())),
            _ => self.newtype_variant(),
        }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Fault> {
        self.payload(|item| seed.deserialize(item))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Fault> {
        let Form::Tagged(number) = self.form else {
            return self.payload(|item| item.array(Charged::FIXED, visitor));
        };
        let mut parts = TagParts { item: self.item, number, count: 0 };
        let result = visitor.visit_seq(&mut parts);
        if parts.count < 2 { result } else { parts.item.input.visited(result) }
    }

    fn struct_variant<V: Visitor<'de>>(self, names: Names, visitor: V) -> Result<V::Value, Fault> {
        self.payload(|item| item.map(names, Charged::FIXED, visitor))
    }
}

/// A tag as two members: its number and its content.
struct TagParts<'i, 'c, 'de, P> {
    item: Item<'i, 'c, 'de, P>,
    number: u64,
    count: u8,
}

impl<'de, P: Profile> de::SeqAccess<'de> for TagParts<'_, '_, 'de, P> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        let (input, number) = (&mut *self.item.input, self.number);
        self.count = self.count.saturating_add(1);
        match self.count {
            1 => seed.deserialize(number.into_deserializer()).map(Some),
            2 => {
                let order = input.order;
                let content = input.reader.tagged::<P, _>(number, |reader| match number {
                    tag::ENCLOSED => read::<P::Enclosed, S>(reader, order, seed),
                    _ => read::<P, S>(reader, order, seed),
                });
                input.check(content).map(Some)
            }
            _ => Ok(None),
        }
    }
}
