//! Items one at a time: those of a sequence (RFC 8742), which has nothing around them, and those of an array.

#[cfg(feature = "std")]
use super::frame;
use super::options::Options;
use crate::decode::context::Tries;
use crate::decode::traits::Decode;
#[cfg(feature = "std")]
use crate::decode::traits::DecodeOwned;
use crate::error::Error;
use crate::rules::profile::Profile;
#[cfg(feature = "std")]
use crate::rules::{head, kind::ErrorKind};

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

    /// Decodes the items of the one array that `reader` holds, one by one. It buffers one item at a time.
    ///
    /// The limits hold for each item, so the array may be of any length. The iterator ends after the
    /// array's last item, and takes no byte beyond that item. If the input ends earlier, even between
    /// two items, the last result is a [`Truncated`](crate::ErrorKind::Truncated) error. The iterator ends for
    /// good after any error. Offsets count from the array's head, and a path starts with the item's index.
    ///
    /// Give it a buffered reader, and a blocking one, as for [`from_reader`](Self::from_reader).
    #[cfg(feature = "std")]
    pub fn array_from_reader<T: DecodeOwned>(
        self,
        mut reader: impl std::io::Read,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let (mut small, mut indices) = ([0; 2048], 0..0);
        items(move |offset| {
            // The head is read together with the first item.
            let mut head_len = 0;
            if offset == 0 {
                match self.array_head(&mut reader) {
                    Ok((count, len)) => (indices, head_len) = (0..count, len),
                    Err(error) => return Some(Err(error)),
                }
            }
            let index = indices.next()?;
            Some(match self.take_from_reader(&mut reader, &mut small) {
                Ok((item, len)) => Ok((item, head_len + len)),
                Err(error) => Err(error.after(head_len).in_element(index)),
            })
        })
    }

    /// Reads an array's head, and returns the number of items and the head's length.
    #[cfg(feature = "std")]
    fn array_head(&self, reader: &mut dyn std::io::Read) -> Result<(u64, usize), Error> {
        let mut buffer = [0; 9];
        let bytes = frame::read_head(reader, &mut buffer)?;
        let count = self.max_depth(1).read(bytes, |reader| reader.open::<P>(head::ARRAY))?;
        Ok((count, bytes.len()))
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
