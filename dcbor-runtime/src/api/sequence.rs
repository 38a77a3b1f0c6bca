//! CBOR sequences (RFC 8742): items one after another, with nothing around them.

use super::options::Options;
use crate::decode::context::Tries;
use crate::decode::traits::Decode;
#[cfg(feature = "std")]
use crate::decode::traits::DecodeOwned;
use crate::error::Error;
#[cfg(feature = "std")]
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;

impl<P: Profile> Options<P> {
    /// Decodes the items of a sequence (RFC 8742) one by one. They may borrow from `bytes`.
    ///
    /// The iterator ends where the input does; an item that is cut off is a
    /// [`Truncated`](crate::ErrorKind::Truncated) error. It ends for good after any error. The
    /// limits hold for each item, and offsets count from the start of the sequence.
    ///
    /// ```
    /// let mut items = dcbor_runtime::Options::new().sequence_from_slice::<&str>(b"\x61a\x62b");
    /// assert_eq!(items.next().unwrap()?, "a");
    /// assert_eq!(items.next().unwrap().unwrap_err().offset(), 4);
    /// assert!(items.next().is_none());
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn sequence_from_slice<'de, T: Decode<'de>>(
        &self,
        bytes: &'de [u8],
    ) -> impl Iterator<Item = Result<T, Error>> + use<'de, P, T> {
        // One budget for all attempts keeps the time in proportion to the input.
        let (options, mut budget) = (*self, Tries::new(bytes.len()).budget);
        items(move |offset| {
            let input = bytes.get(offset..).filter(|input| !input.is_empty())?;
            Some(options.read(input, |reader| {
                reader.context.tries.budget = budget;
                let item = T::__read::<P>(reader)?;
                budget = reader.context.tries.budget;
                Ok((item, input.len() - reader.rest.len()))
            }))
        })
    }

    /// [`sequence_from_slice`](Self::sequence_from_slice) for a reader. It buffers one item at a
    /// time, of at most `max_len` bytes.
    ///
    /// It takes not a byte more than the items that it has given. That needs many small reads, so
    /// give it a buffered reader, and a blocking one, as for [`from_reader`](Self::from_reader).
    #[cfg(feature = "std")]
    pub fn sequence_from_reader<T: DecodeOwned>(
        self,
        mut reader: impl std::io::Read,
    ) -> impl Iterator<Item = Result<T, Error>> {
        // No heap is kept between items, so each has all of `max_alloc`.
        let mut small = [0; 2048];
        items(move |_| match self.take_from_reader(&mut reader, &mut small) {
            Err(error) if error.kind() == ErrorKind::Truncated && error.offset() == 0 => None,
            taken => Some(taken),
        })
    }
}

/// Calls `next` with the offset of each item, until the end or an error. It gives the item and
/// its length.
fn items<T>(
    mut next: impl FnMut(usize) -> Option<Result<(T, usize), Error>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut place = Some(0usize);
    core::iter::from_fn(move || {
        let offset = place.take()?;
        Some(match next(offset)? {
            Ok((item, len)) => {
                place = Some(offset.saturating_add(len));
                Ok(item)
            }
            Err(error) => Err(error.after(offset)),
        })
    })
}
