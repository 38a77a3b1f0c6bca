//! The limits, and the calls that apply them.

#[cfg(feature = "std")]
use super::frame;
use crate::decode::reader::Reader;
use crate::decode::traits::Decode;
#[cfg(feature = "std")]
use crate::decode::traits::DecodeOwned;
use crate::encode::drain::Drain;
use crate::encode::traits::Encode;
use crate::encode::window::{self, Cursor, Writer, Written};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::limits::Limits;
use crate::rules::profile::Profile;
#[cfg(feature = "alloc")]
use crate::rules::wipe::Wiped;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// What writes a value. A debug build hides the closure's type behind it, so that the code which
/// makes the writer is compiled once, and not for each type.
#[cfg(debug_assertions)]
type Shared<'a> = &'a dyn for<'b> Fn(&mut Writer<'b>, Cursor<'b>) -> Written<'b>;

#[inline(always)]
fn writing<P: Profile, T: Encode + ?Sized>(
    value: &T,
) -> impl for<'b> Fn(&mut Writer<'b>, Cursor<'b>) -> Written<'b> {
    move |writer, cursor| value.__write_whole::<P>(writer, cursor)
}

/// The limits of a call in profile `P`, with the library's functions as methods.
///
/// [`dcbor_runtime::Options`](crate::Options), [`cdep::Options`](crate::cdep::Options) and
/// [`dag::Options`](crate::dag::Options) name it for each profile.
///
/// ```
/// use dcbor_runtime::{ErrorKind, Options};
///
/// let error = Options::new().max_depth(1).validate(b"\x81\x80").unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (ErrorKind::DepthLimit, 1));
/// ```
pub struct Options<P> {
    pub(super) limits: Limits,
    profile: PhantomData<P>,
}

impl<P: Profile> Options<P> {
    /// The default limits.
    pub const fn new() -> Self {
        Self { limits: Limits::DEFAULT, profile: PhantomData }
    }

    /// How many arrays, maps, tags and embedded items may be open at once, in reading and in
    /// writing. The default is 128. Stack use grows in proportion.
    #[must_use]
    pub const fn max_depth(self, max_depth: usize) -> Self {
        Self { limits: Limits { depth: max_depth, ..self.limits }, ..self }
    }

    /// How many bytes an item that is read from a stream may have. The default is 64 MiB.
    #[must_use]
    pub const fn max_len(self, max_len: usize) -> Self {
        Self { limits: Limits { len: max_len, ..self.limits }, ..self }
    }

    /// How many bytes of heap a call may take for what it reads: the value, and the buffer for an
    /// item from a stream. The default is 1 GiB. It does not cap writing.
    #[must_use]
    pub const fn max_alloc(self, max_alloc: usize) -> Self {
        Self { limits: Limits { heap: max_alloc, ..self.limits }, ..self }
    }

    /// Encodes `value` into a new vector.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn to_vec<T: Encode + ?Sized>(&self, value: &T) -> Result<Vec<u8>, Error> {
        let mut vec = Wiped::new(Vec::with_capacity(256));
        self.append_to_vec(value, &mut vec)?;
        Ok(vec.into_vec())
    }

    /// Encodes `value` at the end of `vec`. On error the vector has the content that it had.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn append_to_vec<T: Encode + ?Sized>(&self, value: &T, vec: &mut Vec<u8>) -> Result<(), Error> {
        let write = writing::<P, T>(value);
        #[cfg(debug_assertions)]
        let write: Shared = &write;
        window::append(vec, self.limits.depth, write)
    }

    /// Encodes `value` at the start of `buffer`, and returns that part. A buffer of exactly the
    /// right size is enough, and what follows the item is not touched.
    #[inline]
    pub fn to_slice<'a, T: Encode + ?Sized>(
        &self,
        value: &T,
        buffer: &'a mut [u8],
    ) -> Result<&'a mut [u8], Error> {
        let write = writing::<P, T>(value);
        #[cfg(debug_assertions)]
        let write: Shared = &write;
        let len = window::fill(buffer, self.limits.depth, write)?;
        Ok(buffer.get_mut(..len).unwrap_or_default())
    }

    /// Encodes `value` into `writer`, through a buffer of 4 KiB.
    /// [Some parts are held whole](crate::guide::pieces#what-is-held-whole), such as a map that is being sorted.
    ///
    /// It does not flush the writer. On error the writer may have been given a part of the item.
    #[cfg(feature = "std")]
    pub fn to_writer<T: Encode + ?Sized>(
        &self,
        value: &T,
        mut writer: impl std::io::Write,
    ) -> Result<(), Error> {
        let mut sink = |piece: &[u8]| writer.write_all(piece).map_err(|error| Error::io(error, 0));
        window::stream(Drain::Stream(&mut sink), self.limits.depth, writing::<P, T>(value)).map(drop)
    }

    /// Encodes `value` through `buffer`, gives the bytes to `sink` in pieces, and returns their number.
    ///
    /// `buffer` must have at least 64 bytes, or the call fails with
    /// [`BufferFull`](crate::ErrorKind::BufferFull). No piece is empty, and a piece may be longer than
    /// `buffer`. [Some parts are held whole](crate::guide::pieces#what-is-held-whole), such as a map that is
    /// being sorted. If such a part does not fit `buffer`, it goes to the heap. Without the feature `alloc`,
    /// the call then fails with `BufferFull`.
    ///
    /// An error of `sink` ends the call, and is returned. On any error `sink` may have been given a part of
    /// the item.
    pub fn to_chunks<T: Encode + ?Sized>(
        &self,
        value: &T,
        buffer: &mut [u8],
        mut sink: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<usize, Error> {
        const LEAST: usize = 64;
        if buffer.len() < LEAST {
            let advice = "`to_chunks` needs a buffer of at least 64 bytes";
            return Err(Error::new(ErrorKind::BufferFull, 0).advising(advice));
        }
        let write = writing::<P, T>(value);
        #[cfg(debug_assertions)]
        let write: Shared = &write;
        window::stream_through(buffer, Drain::Stream(&mut sink), self.limits.depth, write)
    }

    /// The exact length of the encoding of `value`. It holds what `to_writer` does, such as a map
    /// that is being sorted, and only counts the rest.
    pub fn encoded_len<T: Encode + ?Sized>(&self, value: &T) -> Result<usize, Error> {
        window::stream(Drain::Count(PhantomData), self.limits.depth, writing::<P, T>(value))
    }

    #[inline(always)]
    pub(crate) fn read<'de, T>(
        &self,
        bytes: &'de [u8],
        read: impl FnOnce(&mut Reader<'_, 'de>) -> Result<T, Fail>,
    ) -> Result<T, Error> {
        Reader::run(bytes, self.limits.depth, self.limits.heap, read)
    }

    /// Decodes `bytes`, which must be exactly one item. The value may borrow from them.
    #[inline]
    pub fn from_slice<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<T, Error> {
        self.read(bytes, |reader| {
            let Ok(value) = T::__read_whole::<P>(reader) else { return Err(Fail) };
            let Ok(()) = reader.finish() else { return Err(Fail) };
            Ok(value)
        })
    }

    /// `from_slice` for bytes that are known to be one item, so that no `WithoutArray` is read from them.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn item_from_slice<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<T, Error> {
        self.read(bytes, |reader| {
            let Ok(value) = T::__read::<P>(reader) else { return Err(Fail) };
            reader.finish().map(|()| value)
        })
    }

    /// Decodes the item at the start of `bytes`, and returns the bytes after it too.
    #[inline]
    pub fn take_from_slice<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8]), Error> {
        self.read(bytes, |reader| Ok((T::__read::<P>(reader)?, reader.rest)))
    }

    /// Decodes one item from `reader`, and takes not a byte more.
    ///
    /// That needs many small reads, so give it a buffered reader. It must be a blocking one: after
    /// `WouldBlock` or a timeout, what was read is lost, and another call would start in the middle
    /// of the item. `framing` (feature `tokio-util`) keeps its place.
    #[cfg(feature = "std")]
    pub fn from_reader<T: DecodeOwned>(&self, mut reader: impl std::io::Read) -> Result<T, Error> {
        self.take_from_reader(&mut reader, &mut [0; 512]).map(|(item, _)| item)
    }

    /// The next item and its length. One that fits into `small` takes no heap for its bytes.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn take_from_reader<T: DecodeOwned>(
        &self,
        reader: &mut impl std::io::Read,
        small: &mut [u8],
    ) -> Result<(T, usize), Error> {
        let mut large = Wiped::default();
        let len = frame::read_item(reader, &self.limits, small, &mut large)?;
        let item = if large.is_empty() { &small[..len] } else { &large[..len] };
        Ok((self.max_alloc(self.limits.heap.saturating_sub(large.capacity())).item_from_slice(item)?, len))
    }

    /// Checks that `bytes` are exactly one valid item. It allocates only for a long run of
    /// combining marks.
    pub fn validate(&self, bytes: &[u8]) -> Result<(), Error> {
        self.read(bytes, |reader| reader.item::<P>().and_then(|_| reader.finish()))
    }
}

impl<P: Profile> Default for Options<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P> Clone for Options<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Options<P> {}

impl<P> fmt::Debug for Options<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("max_depth", &self.limits.depth)
            .field("max_len", &self.limits.len)
            .field("max_alloc", &self.limits.heap)
            .finish()
    }
}
