//! Types that put a tag or a byte string around another.

use crate::rules::tag;
use crate::types::prelude::*;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// A `T` under tag `N`.
///
/// The tag's rule applies: 0 holds text, 1 a basic integer or a float, 2 and 3 bytes, and the
/// content of 201 follows dCBOR under CDEP too.
///
/// DAG-CBOR has only tag 42, and checks that it holds `00` and one CID. So `Tagged<42, &[u8]>` is a
/// link that borrows, and a call in [`dag`](crate::dag) with any other `N` does not compile.
///
/// ```
/// use dcbor_runtime::{Tagged, from_slice, to_slice};
///
/// type Uri<'a> = Tagged<32, &'a str>;
///
/// let uri: Uri = Tagged("tel:12");
/// assert_eq!(to_slice(&uri, &mut [0; 16])?, b"\xd8\x20\x66tel:12"); // 32("tel:12")
/// assert!(from_slice::<Uri>(b"\x66tel:12").is_err());
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tagged<const N: u64, T>(pub T);

/// Enclosed dCBOR: a `T` under tag 201, which follows dCBOR's rules under CDEP too. Build one
/// as `Tagged(value)`.
///
/// ```
/// use dcbor_runtime::{Enclosed, Tagged, cdep};
///
/// let enclosed: Enclosed<f64> = Tagged(2.0);
/// assert_eq!(cdep::to_slice(&enclosed, &mut [0; 8])?, b"\xd8\xc9\x02"); // 201(2)
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
pub type Enclosed<T> = Tagged<{ tag::ENCLOSED }, T>;

/// Stops the build of a program that would code the tag in a profile that lacks it.
#[track_caller]
const fn require_tag<P: Profile>(number: u64) {
    assert!(
        tag::is_allowed::<P>(number) || P::DEFERRED,
        "DAG-CBOR has no tag but 42; drop this `Tagged`, or code the type in another profile"
    );
}

impl<const N: u64, T: Encode> Encode for Tagged<N, T> {
    via_write!();
    const __HEADS: Heads = Heads::tag(N);

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        self.__write_tagged::<P, true>(writer, cursor)
    }

    const __INSIDE_TAG: Option<Heads> = Some(T::__HEADS.inside(N));

    fn __write_tagged<'b, P: Profile, const HEAD: bool>(
        &self,
        writer: &mut Writer<'b>,
        cursor: Cursor<'b>,
    ) -> Written<'b> {
        const { require_tag::<P>(N) };
        // Chosen in a constant, so that only one profile's code is made.
        let write = const { if N == tag::ENCLOSED { T::__write::<P::Enclosed> } else { T::__write::<P> } };
        writer.tagged_if::<P, HEAD>(cursor, N, |writer, cursor| write(&self.0, writer, cursor))
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        self.0.__same(&other.0)
    }
}

impl<'de, const N: u64, T: Decode<'de>> Decode<'de> for Tagged<N, T> {
    via_read!('de);
    const __HEADS: Heads = Heads::tag(N);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        Self::__read_tagged::<P, true>(reader)
    }

    const __INSIDE_TAG: Option<Heads> = Some(T::__HEADS.inside(N));

    fn __read_tagged<P: Profile, const HEAD: bool>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        const { require_tag::<P>(N) };
        let read = const { if N == tag::ENCLOSED { T::__read::<P::Enclosed> } else { T::__read::<P> } };
        reader.tagged_if::<P, HEAD, T>(N, read).map(Tagged)
    }
}

/// A byte string that holds one encoded `T`, in the enclosing profile. Under dCBOR this is CDDL's
/// `bytes .dcbor T`. Around a [`WithoutArray`](crate::WithoutArray), it holds that sequence.
///
/// The content is always read strictly, because such bytes are usually signed or hashed.
///
/// ```
/// use dcbor_runtime::{Embedded, from_slice, to_slice};
///
/// let bytes = b"\x43\x82\x01\x02"; // three bytes, which hold [1, 2]
/// assert_eq!(to_slice(&Embedded((1, 2)), &mut [0; 8])?, bytes);
/// assert_eq!(from_slice::<Embedded<(u8, u8)>>(bytes)?.0, (1, 2));
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Embedded<T>(pub T);

impl<T: Encode> Encode for Embedded<T> {
    via_write!();
    const __HEADS: Heads = Heads::BYTES;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.embedded(cursor, &self.0, |value, writer, cursor| value.__write_whole::<P>(writer, cursor))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Embedded<T> {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.embedded::<P, T>(T::__read_whole::<P::Strict>).map(Embedded)
    }
}

/// A byte string that holds any number of encoded `T`, one after another (RFC 8742). Under dCBOR
/// this is CDDL's `bytes .dcborseq [* T]`. Like [`Embedded`], it is always read strictly.
///
/// ```
/// use dcbor_runtime::{EmbeddedSeq, to_vec};
///
/// assert_eq!(to_vec(&EmbeddedSeq(vec!["a", "b"]))?, b"\x44\x61a\x61b");
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EmbeddedSeq<T>(pub Vec<T>);

#[cfg(feature = "alloc")]
impl<T> Default for EmbeddedSeq<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

#[cfg(feature = "alloc")]
impl<T: Encode> Encode for EmbeddedSeq<T> {
    via_write!();
    const __HEADS: Heads = Heads::BYTES;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        writer.embedded(cursor, &self.0, |items, writer, cursor| {
            let mut items = items.iter().enumerate();
            items.try_fold(cursor, |cursor, (index, item)| writer.element::<P, T>(cursor, item, index))
        })
    }
}

#[cfg(feature = "alloc")]
impl<'de, T: Decode<'de>> Decode<'de> for EmbeddedSeq<T> {
    via_read!('de);
    const __HEADS: Heads = Heads::BYTES;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.embedded::<P, Self>(|reader| {
            let mut items = reader.vec(reader.rest, crate::rules::head::items(reader.rest).count())?;
            while !reader.rest.is_empty() {
                items.push(reader.element::<P::Strict, T>(items.len())?);
            }
            Ok(Self(items))
        })
    }
}
