//! serde's `Serializer`, on the writer.

use super::compound::{Array, Map, Struct, Variant, WriteMember, encode_apart};
use super::container::{Outcome, Output, Scratch};
use super::fault::Fault;
use super::tags;
use crate::encode::traits::Encode;
use crate::encode::window::{Cursor, Writer, Written};
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{head, tag};
use core::marker::PhantomData;
use serde::ser::{self, Serialize, Serializer};

/// Writes `value` as one item.
#[inline]
pub(super) fn write<'b, P: Profile, T: Serialize + ?Sized>(
    writer: &mut Writer<'b>,
    scratch: &mut Scratch,
    cursor: Cursor<'b>,
    value: &T,
) -> Written<'b> {
    InProfile::<P>::write(Output { writer, scratch }, cursor, value)
        .map_err(|fault| fault.into_slot(&mut writer.error))
}

/// The serializer in a profile.
struct InProfile<P>(PhantomData<P>);

impl<P: Profile> WriteMember for InProfile<P> {
    type Profile = P;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'b, T: Serialize + ?Sized>(
        output: Output<'_, 'b>,
        cursor: Cursor<'b>,
        value: &T,
    ) -> Outcome<'b> {
        let start = output.writer.position(&cursor);
        match value.serialize(Item::<P> { output, cursor, around: Around::Nothing, profile: PhantomData }) {
            Ok(cursor) => Ok(cursor),
            Err(fault) => Err(fault.placed(start)),
        }
    }
}

/// What stands around an item and has no bytes of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Around {
    Nothing,
    Newtype,
    Some,
    /// Tag 42, which has been written. The item is a CID's bytes, without the `00` before them.
    Link,
}

/// Writes one item.
struct Item<'w, 'b, P> {
    output: Output<'w, 'b>,
    cursor: Cursor<'b>,
    around: Around,
    profile: PhantomData<P>,
}

impl<'w, 'b, P: Profile> Item<'w, 'b, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<T: Encode + ?Sized>(mut self, value: &T) -> Outcome<'b> {
        let written = value.__write::<P>(self.output.writer, self.cursor);
        self.output.outcome(written)
    }

    /// Writes the content of `Some` or of a newtype. As with pointers, every such step but the
    /// first at one position spends depth.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Serialize + ?Sized>(mut self, around: Around, value: &T) -> Outcome<'b> {
        let nested = self.around != Around::Nothing;
        if nested {
            let entered = self.output.writer.enter(self.cursor);
            self.cursor = self.output.outcome(entered)?;
        }
        let cursor = value.serialize(Self { around: around.max(self.around), ..self })?;
        Ok(if nested { cursor.close() } else { cursor })
    }

    /// Writes a link to the CID whose bytes `value` gives. The tag's rule refuses any other value.
    fn link<T: Serialize + ?Sized>(self, value: &T) -> Outcome<'b> {
        let Self { mut output, cursor, profile, .. } = self;
        let scratch = &mut *output.scratch;
        let written = output.writer.tagged::<P>(cursor, tag::LINK, |writer, cursor| {
            let (start, output) = (writer.position(&cursor), Output { writer, scratch });
            let outcome = value.serialize(Item::<P> { output, cursor, around: Around::Link, profile });
            outcome.map_err(|fault| fault.placed(start).into_slot(&mut writer.error))
        });
        output.outcome(written)
    }

    /// Starts a tag, whose number and content follow as two fields.
    fn tag<C>(self) -> OrTag<'w, 'b, P, C> {
        OrTag::Tag(self.output, Some(Tag::Start(self.cursor)), PhantomData)
    }

    /// Opens the map around a variant's payload, and writes its key.
    fn variant(mut self, name: &str) -> Result<Self, Fault> {
        let writer = &mut *self.output.writer;
        let written = writer.map(self.cursor, 1).and_then(|cursor| writer.text::<P>(cursor, name));
        self.cursor = self.output.outcome(written)?;
        Ok(self)
    }
}

macro_rules! scalars {
    ($($method:ident: $type:ty),+) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method(self, value: $type) -> Outcome<'b> {
            self.scalar(&value)
        }
    )+};
}

impl<'w, 'b, P: Profile> Serializer for Item<'w, 'b, P> {
    type Ok = Cursor<'b>;
    type Error = Fault;
    type SerializeSeq = Array<'w, 'b, InProfile<P>>;
    type SerializeTuple = Array<'w, 'b, InProfile<P>>;
    type SerializeTupleStruct = OrTag<'w, 'b, P, Array<'w, 'b, InProfile<P>>>;
    type SerializeTupleVariant = OrTag<'w, 'b, P, Variant<Array<'w, 'b, InProfile<P>>>>;
    type SerializeMap = Map<'w, 'b, InProfile<P>>;
    type SerializeStruct = Struct<'w, 'b, InProfile<P>>;
    type SerializeStructVariant = Variant<Struct<'w, 'b, InProfile<P>>>;

    scalars!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);
    scalars!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    scalars!(serialize_f32: f32, serialize_f64: f64, serialize_bool: bool, serialize_char: char);
    scalars!(serialize_str: &str);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_bytes(mut self, bytes: &[u8]) -> Outcome<'b> {
        if !P::DAG || self.around != Around::Link {
            return self.scalar(bytes);
        }
        let writer = &mut *self.output.writer;
        let written = (writer.head(self.cursor, head::BYTES, bytes.len() as u64 + 1))
            .and_then(|cursor| writer.put(cursor, &[0]))
            .and_then(|cursor| writer.put_any(cursor, bytes));
        self.output.outcome(written)
    }

    fn serialize_unit(mut self) -> Outcome<'b> {
        if self.around == Around::Some {
            return Err(self
                .output
                .fault(self.output.writer.position(&self.cursor), ErrorKind::AmbiguousNull));
        }
        self.scalar(&())
    }

    fn serialize_unit_struct(self, _: &'static str) -> Outcome<'b> {
        self.serialize_unit()
    }

    fn serialize_none(self) -> Outcome<'b> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome<'b> {
        self.inner(Around::Some, value)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: &'static str, value: &T) -> Outcome<'b> {
        if P::DAG && name == tags::CID { self.link(value) } else { self.inner(Around::Newtype, value) }
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, name: &'static str) -> Outcome<'b> {
        self.scalar(name)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        owner: &'static str,
        _: u32,
        name: &'static str,
        value: &T,
    ) -> Outcome<'b> {
        if (owner, name) == (tags::ENUM, tags::UNTAGGED) {
            return self.inner(Around::Newtype, value);
        }
        let Self { output, cursor, .. } = self.variant(name)?;
        InProfile::<P>::write(output, cursor, value).map(Cursor::close).map_err(|fault| fault.in_field(name))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_seq(self, len: Option<usize>) -> Result<Self::SerializeSeq, Fault> {
        Array::open(self.output, self.cursor, len)
    }

    fn serialize_tuple(self, len: usize) -> Result<Self::SerializeTuple, Fault> {
        self.serialize_seq(Some(len))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple_struct(
        self,
        name: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTupleStruct, Fault> {
        if name == tags::VALUE { Ok(self.tag()) } else { self.serialize_tuple(len).map(OrTag::Plain) }
    }

    fn serialize_tuple_variant(
        self,
        owner: &'static str,
        _: u32,
        name: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTupleVariant, Fault> {
        if (owner, name) == (tags::ENUM, tags::TAGGED) {
            return Ok(self.tag());
        }
        Ok(OrTag::Plain(Variant { name, payload: self.variant(name)?.serialize_tuple(len)? }))
    }

    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap, Fault> {
        Map::open(self.output, self.cursor, len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct(self, _: &'static str, len: usize) -> Result<Self::SerializeStruct, Fault> {
        Struct::open(self.output, self.cursor, len)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        name: &'static str,
        len: usize,
    ) -> Result<Self::SerializeStructVariant, Fault> {
        Ok(Variant { name, payload: self.variant(name)?.serialize_struct(name, len)? })
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// A tuple struct or a tuple variant, unless its name says that it is a tag.
enum OrTag<'w, 'b, P, C> {
    Plain(C),
    /// A tag that is being written. The `Option` is `None` after an error.
    Tag(Output<'w, 'b>, Option<Tag<'b>>, PhantomData<P>),
}

/// How far a tag has got.
enum Tag<'b> {
    Start(Cursor<'b>),
    Numbered(Cursor<'b>, u64),
    Written(Cursor<'b>),
}

macro_rules! tuples {
    ($($trait:ident),+) => {$(
        impl<'b, P: Profile, C: ser::$trait<Ok = Cursor<'b>, Error = Fault>> ser::$trait for OrTag<'_, 'b, P, C> {
            type Ok = Cursor<'b>;
            type Error = Fault;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
                match self {
                    Self::Plain(fields) => fields.serialize_field(value),
                    Self::Tag(output, tag, _) => {
                        tag_part::<P, T>(output, tag.take(), value).map(|next| *tag = Some(next))
                    }
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn end(self) -> Outcome<'b> {
                match self {
                    Self::Plain(fields) => fields.end(),
                    Self::Tag(_, Some(Tag::Written(cursor)), _) => Ok(cursor),
                    Self::Tag(mut output, ..) => Err(output.fault(0, ErrorKind::BrokenCodec)),
                }
            }
        }
    )+};
}

tuples!(SerializeTupleStruct, SerializeTupleVariant);

/// Takes `value` as the number of a tag, or as its content.
fn tag_part<'b, P: Profile, T: Serialize + ?Sized>(
    output: &mut Output<'_, 'b>,
    tag: Option<Tag<'b>>,
    value: &T,
) -> Result<Tag<'b>, Fault> {
    let Output { writer, scratch } = output;
    let next = match tag {
        Some(Tag::Start(cursor)) => {
            match head::split_argument(encode_apart::<InProfile<P>, T>(value, &mut [0; 9]), head::UNSIGNED) {
                Some((number, _)) => Ok(Tag::Numbered(cursor, number)),
                None => Err(writer.fail(&cursor, ErrorKind::BrokenCodec)),
            }
        }
        Some(Tag::Numbered(cursor, number)) => writer
            .tagged::<P>(cursor, number, |writer, cursor| match number {
                tag::ENCLOSED => write::<P::Enclosed, T>(writer, scratch, cursor, value),
                _ => write::<P, T>(writer, scratch, cursor, value),
            })
            .map(Tag::Written),
        _ => Err(writer.fail_at(0, ErrorKind::BrokenCodec)),
    };
    next.map_err(|Fail| Fault::from_slot(&mut writer.error))
}
