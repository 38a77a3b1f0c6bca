//! The calls that read CBOR that other encoders wrote.

use super::options::Options;
use crate::decode::traits::{Decode, DecodeOwned};
use crate::error::Error;
use crate::lenient::rewriter::rewrite;
use crate::rules::profile::Profile;
use alloc::vec::Vec;

/// RFC 8949 §3.4.6: this tag marks a file as CBOR, and says nothing about the item.
const SELF_DESCRIBED: u64 = 55799;
const SELF_DESCRIBED_HEAD: &[u8] = b"\xd9\xd9\xf7";

impl<P: Profile> Options<P> {
    /// Rewrites one well-formed CBOR item in this profile's form.
    ///
    /// It takes indefinite lengths, long heads, wide floats, unsorted keys and text that is not in
    /// NFC. Where there is no such form, the error says why, at an offset in `bytes`: keys that
    /// collide, `undefined`, a 65-bit negative integer under dCBOR.
    ///
    /// ```
    /// // {_ "b": 2.0, "a": 1}
    /// let bytes = b"\xbf\x61b\xfa\x40\x00\x00\x00\x61a\x18\x01\xff";
    /// assert_eq!(dcbor_runtime::Options::new().canonicalize(bytes)?, b"\xa2\x61a\x01\x61b\x02");
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn canonicalize(&self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        self.read(bytes, |reader| rewrite::<P>(reader).and_then(|output| reader.finish().map(|()| output)))
    }

    /// Decodes one item that another encoder wrote.
    ///
    /// It runs [`canonicalize`](Self::canonicalize), and then a decoding that also takes other
    /// spellings of the same value: `null` for an absent `Option`, a default spelled out, an
    /// unsorted set, bytes as an array of integers, and a leading tag 55799. It drops no data, so
    /// an unknown or repeated key is still an error. Both steps share one `max_alloc`, and an error
    /// of the second has its offset in the canonical form.
    ///
    /// Many inputs give one value here, so the value does not stand for the bytes that were
    /// received: check a signature or hash over those bytes themselves.
    ///
    /// ```
    /// use dcbor_runtime::Options;
    ///
    /// let bytes: Vec<u8> = Options::new().from_slice_lenient(b"\x9f\x01\x18\x02\xff")?;
    /// assert_eq!(bytes, [1, 2]);
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn from_slice_lenient<T: DecodeOwned>(&self, bytes: &[u8]) -> Result<T, Error> {
        let canonical = self.canonicalize(bytes)?;
        let options = self.max_alloc(self.limits.heap.saturating_sub(canonical.capacity()));
        let value = options.read(&canonical, |reader| {
            if const { !<T as Decode<'_>>::__HEADS.names_tag(SELF_DESCRIBED) } {
                reader.eat(SELF_DESCRIBED_HEAD);
            }
            let value = reader.read::<P::Lenient, T>()?;
            reader.finish()?;
            Ok(value)
        });
        value.map_err(Error::in_canonical_form)
    }
}
