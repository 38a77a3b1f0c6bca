//! The trait, and the handle that hand-written impls write through.

use super::map::WriteMap;
use super::window::{Cursor, Lent, Room, Writer, Written};
use crate::error::Error;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::group::Group;
use crate::shape::heads::Heads;
use crate::shape::kind::{Kind, SortKey};
use crate::shape::record::Record;
use core::marker::PhantomData;

/// A type that can be written as one CBOR item.
///
/// Derive it, or write [`encode`](Self::encode) by hand. The [`Encoder`] applies every rule of the
/// profile, so no impl can produce invalid bytes.
///
/// ```
/// use dcbor_runtime::{Encode, Encoder, Error, Profile};
///
/// struct Rgb(u32);
///
/// impl Encode for Rgb {
///     fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
///         encoder.encode(&self.0.to_be_bytes()[1..])
///     }
/// }
///
/// let mut buffer = [0; 4];
/// assert_eq!(dcbor_runtime::to_slice(&Rgb(0xff8000), &mut buffer)?, b"\x43\xff\x80\x00");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no CBOR encoding",
    label = "does not implement `Encode`",
    note = "derive `Dcbor` for the type, or give the field a codec: `#[dcbor(with = module)]`",
    note = "if it is only a type argument that is never on the wire, give the generic type `#[dcbor(bound = \"...\")]`"
)]
pub trait Encode {
    /// Writes `self` as exactly one item.
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error>;

    // The hidden items are the fast path of the runtime's and the derived impls. They are not part of the API, and
    // change between versions. DESIGN.md says why the trait has these two levels.

    /// What the type's item can start with. An `untagged` enum chooses by it, and an `Option` asks it about `null`.
    #[doc(hidden)]
    const __HEADS: Heads = Heads::UNKNOWN;

    /// Whether the type is a byte, an `Option` or another type that the code around it treats specially.
    #[doc(hidden)]
    const __KIND: Kind = Kind::Other;

    /// Whether `__KIND` is `Optional`. No impl sets it. Generated code needs a plain constant in its tables of keys.
    #[doc(hidden)]
    const __OPTIONAL: bool = matches!(Self::__KIND, Kind::Optional);

    /// The value, if its kind is text or an unsigned number. A map finds the order of such keys before it writes them.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_key(&self) -> SortKey<'_> {
        SortKey::NONE
    }

    /// Writes the item, with no check of the impl. A hand-written impl keeps this default, which lends it a
    /// checking `Encoder`.
    #[doc(hidden)]
    #[inline]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.custom::<P>(cursor, |encoder| self.encode(encoder))
    }

    /// Whether the value is an `Option`'s `None`.
    #[doc(hidden)]
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __is_absent(&self) -> bool {
        false
    }

    /// Writes the content of `Some`, or any other type as it is.
    #[doc(hidden)]
    #[inline(always)]
    fn __write_present<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        self.__write::<P>(writer, cursor)
    }

    /// How much room `__write_in` needs, or 0 if the type has no use for it.
    #[doc(hidden)]
    const __ROOM: usize = 0;

    /// `__write_present` where room has been checked for, together with that for the field's key.
    #[doc(hidden)]
    #[inline(always)]
    fn __write_in<'b, P: Profile>(&self, writer: &mut Writer<'b>, room: Room<'b>) -> Written<'b> {
        self.__write_present::<P>(writer, room.done())
    }

    /// The keys of a struct that can be flattened.
    #[doc(hidden)]
    const __RECORD: &'static Record = &Record::NONE;

    /// The keys of each map that the type writes by a plan: a struct's own map, or the maps of an enum's
    /// variants.
    #[doc(hidden)]
    const __PLANNED: &'static [&'static Record] = &[Self::__RECORD];

    /// The codec of a struct that can be flattened, which gives its fields to `map`. The derive refuses to flatten
    /// any other type.
    #[doc(hidden)]
    fn __write_fields<'b, P: Profile, M: WriteMap<'b, P>>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
        _map: M,
    ) -> Written<'b> {
        Err(writer.fail(&cursor, ErrorKind::BrokenCodec))
    }

    /// The grammar of the type's arrays, and whether the type is a group.
    #[doc(hidden)]
    const __GROUP: &'static Group = &Group::NONE;

    /// How many items a group has. Only a group whose values differ in that needs its own method.
    #[doc(hidden)]
    #[inline(always)]
    fn __count_items(&self) -> usize {
        const { Self::__GROUP.len.least }
    }

    /// The codec of a group, which leaves off its array's head unless `HEAD`. A constant refuses to flatten any
    /// other type.
    #[doc(hidden)]
    fn __write_items<'b, P: Profile, const HEAD: bool>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
    ) -> Written<'b> {
        Err(writer.fail(&cursor, ErrorKind::BrokenCodec))
    }

    /// Writes all of an output or of an `Embedded`. Only for `WithoutArray` is that not one item.
    #[doc(hidden)]
    #[inline(always)]
    fn __write_whole<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        self.__write::<P>(writer, cursor)
    }

    /// The heads inside the type's first tag, if it has a tag of its own.
    #[doc(hidden)]
    const __INSIDE_TAG: Option<Heads> = None;

    /// The codec of a type with a tag of its own. It leaves off the tag's head unless `HEAD`, for `WithoutTag`.
    #[doc(hidden)]
    fn __write_tagged<'b, P: Profile, const HEAD: bool>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
    ) -> Written<'b> {
        Err(writer.fail(&cursor, ErrorKind::BrokenCodec))
    }

    /// Whether two values have the same encoding, if that is known without encoding them. A `default` field asks it.
    #[doc(hidden)]
    #[inline(always)]
    fn __same(&self, _other: &Self) -> Option<bool> {
        None
    }

    /// The items as bytes, if the type is `u8`.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_bytes(_items: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

/// Writes exactly one item: each method consumes it.
///
/// After an error nothing more can be written. An impl that returns `Ok` without having completed
/// its item fails with [`BrokenCodec`](crate::ErrorKind::BrokenCodec).
///
/// ```
/// use dcbor_runtime::{Encode, Encoder, Error, Profile, to_slice};
///
/// struct Point(u8, u8);
///
/// impl Encode for Point {
///     fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
///         // The encoder sorts the entries.
///         let mut map = encoder.map(2)?;
///         map.entry("y", &self.1)?;
///         map.entry("x", &self.0)?;
///         map.end()
///     }
/// }
///
/// assert_eq!(to_slice(&Point(1, 2), &mut [0; 16])?, b"\xa2\x61x\x01\x61y\x02");
/// # Ok::<(), Error>(())
/// ```
#[must_use = "an encoder must write one item"]
pub struct Encoder<'a, P> {
    pub(super) lent: Lent<'a>,
    profile: PhantomData<P>,
}

impl<'a, P: Profile> Encoder<'a, P> {
    #[inline(always)]
    pub(crate) fn new(lent: Lent<'a>) -> Self {
        Self { lent, profile: PhantomData }
    }

    /// Writes `value` as the item.
    pub fn encode<T: Encode + ?Sized>(mut self, value: &T) -> Result<(), Error> {
        self.lent.step(|writer, cursor| value.__write::<P>(writer, cursor))?;
        self.lent.finish();
        Ok(())
    }

    /// Writes `value` under a tag. The rules of tags 0 to 3 and 201 apply, and
    /// DAG-CBOR has only tag 42.
    pub fn tagged<T: Encode + ?Sized>(mut self, tag: u64, value: &T) -> Result<(), Error> {
        self.lent.step(|writer, cursor| writer.tagged_value::<P, T>(cursor, tag, value))?;
        self.lent.finish();
        Ok(())
    }
}
