//! The calls that read CBOR that other encoders wrote.

use super::options::Options;
use crate::decode::traits::{Decode, DecodeOwned};
use crate::error::Error;
use crate::lenient::reading;
use crate::lenient::rewriter::{Extent, rewritten};
use crate::lenient::state::Kept;
use crate::rules::profile::Profile;
use crate::rules::wipe::Wiped;
use alloc::vec::Vec;

impl<P: Profile> Options<P> {
    /// Rewrites one well-formed CBOR item in this profile's form.
    ///
    /// It takes indefinite lengths, long heads, wide floats, unsorted keys and text that is not in
    /// NFC. Where there is no such form, the error says why, at an offset in `bytes`: keys that
    /// collide, `undefined`, a 65-bit negative integer under dCBOR, a tag other than 42 under DAG-CBOR.
    ///
    /// ```
    /// // {_ "b": 2.0, "a": 1}
    /// let bytes = b"\xbf\x61b\xfa\x40\x00\x00\x00\x61a\x18\x01\xff";
    /// assert_eq!(dcbor_runtime::Options::new().canonicalize(bytes)?, b"\xa2\x61a\x01\x61b\x02");
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn canonicalize(&self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        self.read(bytes, |reader| rewritten::<P>(reader, Kept::Nothing)).map(Wiped::into_vec)
    }

    /// Decodes one item that another encoder wrote.
    ///
    /// It rewrites the item as [`canonicalize`](Self::canonicalize) does, and then runs a decoding
    /// that also takes other spellings of the same value: `null` or `undefined` for an absent
    /// field, a default spelled out, a whole float for an integer, an unsorted set, bytes as an array
    /// of integers, and a leading tag 55799 (not under DAG-CBOR). It drops no data, so an unknown or
    /// repeated key is still an error. Both steps share one `max_alloc`, and every error has its
    /// offset in `bytes`.
    ///
    /// What the type does not read need only be well-formed: an [`Ignored`](crate::Ignored), and the
    /// value of an entry that `ignore_unknown` drops. If the call fails on input that has such a
    /// fault, the error is that of the first fault.
    ///
    /// The value cannot borrow, since it is read from the rewritten bytes. For a type that does,
    /// rustc says "implementation of `Decode` is not general enough"; use
    /// [`from_slice_lenient_in`](Self::from_slice_lenient_in).
    ///
    /// Many inputs give one value here, so the value does not stand for the bytes that were
    /// received: [`Received`](crate::Received) and [`Verbatim`](crate::Verbatim) keep those, for a
    /// signature or a hash.
    ///
    /// ```
    /// use dcbor_runtime::Options;
    ///
    /// let bytes: Vec<u8> = Options::new().from_slice_lenient(b"\x9f\x01\x18\x02\xff")?;
    /// assert_eq!(bytes, [1, 2]);
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn from_slice_lenient<T: DecodeOwned>(&self, bytes: &[u8]) -> Result<T, Error> {
        self.from_slice_lenient_in(bytes, &mut Wiped::default())
    }

    /// [`from_slice_lenient`](Self::from_slice_lenient) for a value that may borrow, with the same
    /// results and errors.
    ///
    /// The rewritten bytes replace the content of `buffer`, and the value borrows from them. Input that
    /// needs no change is not copied: the buffer is left empty, and the value borrows from `bytes`. One
    /// buffer serves many calls. The rewritten bytes count against `max_alloc` whatever room the buffer
    /// has. They keep the faults of the parts that were not read, so use
    /// [`canonicalize`](Self::canonicalize) for bytes to send.
    ///
    /// ```
    /// use dcbor_runtime::Options;
    ///
    /// let mut buffer = Vec::new();
    /// let name: &str = Options::new().from_slice_lenient_in(b"\x7f\x61u\x61p\xff", &mut buffer)?;
    /// assert_eq!(name, "up"); // (_ "u", "p")
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn from_slice_lenient_in<'de, T: Decode<'de>>(
        &self,
        bytes: &'de [u8],
        buffer: &'de mut Vec<u8>,
    ) -> Result<T, Error> {
        self.read(bytes, |reader| reading::read::<P, T>(reader, Extent::Whole, buffer))
    }

    /// Decodes the item at the start of `bytes` as [`from_slice_lenient`](Self::from_slice_lenient)
    /// does, and returns the bytes after it too. They are not looked at.
    pub fn take_from_slice_lenient<'a, T: DecodeOwned>(
        &self,
        bytes: &'a [u8],
    ) -> Result<(T, &'a [u8]), Error> {
        self.read(bytes, |reader| {
            Ok((reading::read::<P, T>(reader, Extent::Start, &mut Wiped::default())?, reader.rest))
        })
    }
}
