//! The trait, and the handle that hand-written impls read through.

use super::items::{Fewest, ReadArray};
use super::map::ReadMap;
use super::reader::Reader;
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::group::Group;
use crate::shape::heads::Heads;
use crate::shape::kind::Kind;
use crate::shape::record::Record;
use crate::tuning::unlikely;
use core::marker::PhantomData;

/// A type that can be read from one CBOR item, borrowing from input that lives for `'de`.
///
/// Derive it, or write [`decode`](Self::decode) by hand. The [`Decoder`] checks every rule of the
/// profile. To keep "one value, one encoding", accept only what the type's `Encode` impl writes.
///
/// ```
/// use dcbor_runtime::{Decode, Decoder, Error, Profile};
///
/// struct Rgb(u32);
///
/// impl<'de> Decode<'de> for Rgb {
///     fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
///         let [red, green, blue] = decoder.decode::<[u8; 3]>()?;
///         Ok(Rgb(u32::from_be_bytes([0, red, green, blue])))
///     }
/// }
///
/// assert_eq!(dcbor_runtime::from_slice::<Rgb>(b"\x43\xff\x80\x00")?.0, 0xff8000);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from CBOR",
    label = "does not implement `Decode`",
    note = "derive `Dcbor` for the type, or give the field a codec: `#[dcbor(with = module)]`",
    note = "if it is only a type argument that is never on the wire, give the generic type `#[dcbor(bound = \"...\")]`"
)]
pub trait Decode<'de>: Sized {
    /// Reads exactly one item.
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error>;

    // The hidden items mirror `Encode`'s hidden items. They are not part of the API either.

    /// What the type's item can start with. An `untagged` enum chooses by it.
    #[doc(hidden)]
    const __HEADS: Heads = Heads::UNKNOWN;

    /// Whether the type is a byte, an `Option` or another type that the code around it treats specially.
    #[doc(hidden)]
    const __KIND: Kind = Kind::Other;

    /// Whether `__KIND` is `Optional`. No impl sets it. Generated code needs a plain constant in its tables of keys.
    #[doc(hidden)]
    const __OPTIONAL: bool = matches!(Self::__KIND, Kind::Optional);

    /// The heads of the content of `Some`, if the type is an `Option`.
    #[doc(hidden)]
    const __CONTENT_HEADS: Heads = Heads::ANY;

    /// Reads the item, with no check of the impl. A hand-written impl keeps this default, which lends it a
    /// checking `Decoder`.
    #[doc(hidden)]
    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.custom::<P, Self>(Self::decode)
    }

    /// The value of a field that is left out, which only an `Option` has.
    #[doc(hidden)]
    #[inline(always)]
    fn __absent() -> Option<Self> {
        None
    }

    /// Reads the content of `Some`, or any other type as it is.
    #[doc(hidden)]
    #[inline(always)]
    fn __read_present<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        Self::__read::<P>(reader)
    }

    /// The keys of a struct that can be flattened.
    #[doc(hidden)]
    const __RECORD: &'static Record = &Record::NONE;

    /// The keys of each map that the type reads by a plan: a struct's own map, or the maps of an enum's
    /// variants.
    #[doc(hidden)]
    const __PLANNED: &'static [&'static Record] = &[Self::__RECORD];

    /// The place of a field before it is read. Generated code names this and not `None`, so that a type with no impl
    /// gives one compile error.
    #[doc(hidden)]
    const __UNREAD: Option<Self> = None;

    /// The codec of a struct that can be flattened, which takes its fields from `map`.
    #[doc(hidden)]
    fn __read_fields<P: Profile, M: ReadMap<'de, P>>(
        reader: &mut Reader<'_, 'de>,
        _map: M,
    ) -> Result<Self, Fail> {
        Err(reader.fail(ErrorKind::BrokenCodec))
    }

    /// The grammar of the type's arrays, and whether the type is a group.
    #[doc(hidden)]
    const __GROUP: &'static Group = &Group::NONE;

    /// The codec of a group, which takes its items from `array`. A constant refuses to flatten any other type.
    #[doc(hidden)]
    fn __read_items<P: Profile, A: ReadArray<'de>>(
        reader: &mut Reader<'_, 'de>,
        _array: A,
    ) -> Result<Self, Fail> {
        Err(reader.fail(ErrorKind::BrokenCodec))
    }

    /// Reads all of an input or of an `Embedded`. Only for `WithoutArray` is that not one item.
    #[doc(hidden)]
    #[inline(always)]
    fn __read_whole<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        Self::__read::<P>(reader)
    }

    /// The heads inside the type's first tag, if it has a tag of its own.
    #[doc(hidden)]
    const __INSIDE_TAG: Option<Heads> = None;

    /// The codec of a type with a tag of its own. It expects the tag's head only if `HEAD`, for `WithoutTag`.
    #[doc(hidden)]
    fn __read_tagged<P: Profile, const HEAD: bool>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        Err(reader.fail(ErrorKind::BrokenCodec))
    }

    /// Reads into a box that has been charged to `max_alloc`. A large array builds itself there, and not on the stack.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn __read_boxed<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<alloc::boxed::Box<Self>, Fail> {
        Self::__read::<P>(reader).map(alloc::boxed::Box::new)
    }

    /// The byte itself, if the type is `u8`.
    #[doc(hidden)]
    #[inline(always)]
    fn __from_byte(_byte: u8) -> Option<Self> {
        None
    }

    /// A copy of the bytes, if the type is `u8`.
    #[doc(hidden)]
    #[inline(always)]
    fn __from_byte_array<const N: usize>(_bytes: &[u8; N]) -> Option<[Self; N]> {
        None
    }

    /// A copy of the bytes. It is called only if the type is `u8`.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline(always)]
    fn __vec_from_bytes(_bytes: &[u8]) -> alloc::vec::Vec<Self> {
        alloc::vec::Vec::new()
    }
}

impl<'de, T: Decode<'de>> Fewest<'de> for T {
    const ITEMS: usize = T::__GROUP.len.least;
}

/// A type that decodes without borrowing from the input, as readers and `from_slice_lenient` need.
///
/// Where rustc says that an "implementation of `Decode` is not general enough", the type borrows:
/// give it `String` and `Vec<u8>`, or put `#[dcbor(owned)]` on its `Cow` fields.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// The type of an item, as [`Decoder::peek`] sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemType {
    /// A basic integer. Under dCBOR, a whole float is one too.
    Integer,
    /// A float.
    Float,
    /// A byte string.
    Bytes,
    /// A text string.
    Text,
    /// An array.
    Array,
    /// A map.
    Map,
    /// A tag with this number.
    Tag(u64),
    /// `false` or `true`.
    Bool,
    /// `null`.
    Null,
}

/// Reads exactly one item.
///
/// After an error nothing more can be read, so [`attempt`](Self::attempt) is the way to try a type. An
/// impl that returns `Ok` without having read its whole item fails with [`ErrorKind::BrokenCodec`].
///
/// ```
/// use dcbor_runtime::{Decode, Decoder, Error, Profile, from_slice};
///
/// /// The sum of an array, which is never held in memory.
/// struct Sum(u64);
///
/// impl<'de> Decode<'de> for Sum {
///     fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
///         let mut array = decoder.array()?;
///         let mut sum = 0;
///         while array.remaining() > 0 {
///             sum += u64::from(array.item::<u8>()?);
///         }
///         array.end()?;
///         Ok(Sum(sum))
///     }
/// }
///
/// assert_eq!(from_slice::<Sum>(b"\x83\x01\x02\x03")?.0, 6);
/// # Ok::<(), Error>(())
/// ```
#[must_use = "a decoder must read one item"]
pub struct Decoder<'a, 'de, P> {
    pub(super) reader: Reader<'a, 'de>,
    /// Gets the input after the item, once all of it has been read.
    done: &'a mut Option<&'de [u8]>,
    /// Set while a step runs, and for good after one has failed or panicked or an attempt has read the item.
    broken: bool,
    profile: PhantomData<P>,
}

impl<'a, 'de, P: Profile> Decoder<'a, 'de, P> {
    #[inline(always)]
    pub(super) fn new(reader: Reader<'a, 'de>, done: &'a mut Option<&'de [u8]>) -> Self {
        Self { reader, done, broken: false, profile: PhantomData }
    }

    #[inline(always)]
    pub(super) fn step<T>(
        &mut self,
        read: impl FnOnce(&mut Reader<'a, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        let result = match core::mem::replace(&mut self.broken, true) {
            true => {
                *self.done = None;
                Err(self.reader.context.broken_codec(self.reader.rest))
            }
            false => read(&mut self.reader),
        };
        self.broken = result.is_err();
        result.map_err(|Fail| {
            unlikely();
            self.reader.context.hand_out()
        })
    }

    #[inline(always)]
    pub(crate) fn last_step<T>(
        mut self,
        read: impl FnOnce(&mut Reader<'a, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        let value = self.step(read)?;
        self.finish();
        Ok(value)
    }

    /// Says that the whole item has been read.
    #[inline(always)]
    pub(super) fn finish(&mut self) {
        (*self.done, self.broken) = (Some(self.reader.rest), true);
    }

    /// Whether this item is being read leniently: in a lenient call or a `Verbatim`, and not inside an
    /// [`Embedded`](crate::Embedded). A codec can take another spelling then, and keep "one value, one
    /// encoding" for strict decoding.
    pub fn is_lenient(&self) -> bool {
        P::LENIENT
    }

    /// The type of the item, which stays unread.
    pub fn peek(&self) -> Result<ItemType, Error> {
        let rest = self.reader.rest;
        let split = if self.broken { Err(ErrorKind::BrokenCodec) } else { head::split(rest) };
        let (head, _) = split.map_err(|kind| self.reader.context.error_at(rest, kind))?;
        Ok(match (head.major(), head.initial) {
            (head::UNSIGNED | head::NEGATIVE, _) => ItemType::Integer,
            (head::BYTES, _) => ItemType::Bytes,
            (head::TEXT, _) => ItemType::Text,
            (head::ARRAY, _) => ItemType::Array,
            (head::MAP, _) => ItemType::Map,
            (head::TAG, _) => ItemType::Tag(head.argument),
            (_, head::FALSE | head::TRUE) => ItemType::Bool,
            (_, head::NULL) => ItemType::Null,
            _ => ItemType::Float,
        })
    }

    /// Reads the item as a `T`.
    pub fn decode<T: Decode<'de>>(self) -> Result<T, Error> {
        self.last_step(Reader::read::<P, T>)
    }

    /// Reads a `T` under the given tag. The rules of tags 0 to 3 and 201 apply, and
    /// DAG-CBOR has only tag 42.
    pub fn tagged<T: Decode<'de>>(self, tag: u64) -> Result<T, Error> {
        self.last_step(|reader| reader.tagged_value::<P, T>(tag))
    }
}
