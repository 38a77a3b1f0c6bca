//! Decoding: the trait, and the reader behind it.

mod collection;
mod decoder;
#[cfg(feature = "std")]
pub(crate) mod frame;
mod reader;
mod record;
mod scalar;
mod validate;
mod variant;

pub use decoder::{ArrayDecoder, Decoder, ItemType, MapDecoder};
pub(crate) use reader::Context;
pub use reader::Reader;
pub use record::{Entries, Ignore, Keep, Record};

use crate::error::Fail;
use crate::heads::Heads;
use crate::{Error, Profile};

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
    note = "derive `Dcbor` for the type, or give the field a codec: `#[dcbor(with = module)]`"
)]
pub trait Decode<'de>: Sized {
    /// Reads exactly one item.
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error>;

    // The hidden items mirror those of `Encode`, and are as little part of the API.

    #[doc(hidden)]
    const __HEADS: Heads = Heads::ANY;

    #[doc(hidden)]
    const __BYTE: bool = false;

    #[doc(hidden)]
    const __OPTIONAL: bool = false;

    /// The heads of the content of `Some`, if the type is an `Option`.
    #[doc(hidden)]
    const __CONTENT_HEADS: Heads = Heads::ANY;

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

    #[doc(hidden)]
    #[inline(always)]
    fn __from_byte(_byte: u8) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __from_byte_array<const N: usize>(_bytes: &[u8; N]) -> Option<[Self; N]> {
        None
    }

    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline(always)]
    fn __vec_from_bytes(_bytes: &[u8]) -> alloc::vec::Vec<Self> {
        alloc::vec::Vec::new()
    }
}

/// A type that decodes without borrowing from the input.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}
