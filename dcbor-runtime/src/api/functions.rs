//! The free functions of a profile: the methods of its `Options`, with the default limits.

/// Defines `Options` and the functions for a profile, in the calling module.
macro_rules! functions {
    ($profile:ty, $name:literal) => {
        #[doc = concat!("The limits of a ", $name, " call, with this module's functions as methods.")]
        pub type Options = $crate::profile::Options<$profile>;

        #[doc = concat!("Encodes `value` as ", $name, " into a new vector.")]
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn to_vec<T: $crate::Encode + ?Sized>(value: &T) -> Result<alloc::vec::Vec<u8>, $crate::Error> {
            Options::new().to_vec(value)
        }

        /// Encodes `value` at the end of `vec`. On error the vector has the content that it had.
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn append_to_vec<T: $crate::Encode + ?Sized>(
            value: &T,
            vec: &mut alloc::vec::Vec<u8>,
        ) -> Result<(), $crate::Error> {
            Options::new().append_to_vec(value, vec)
        }

        /// Encodes `value` at the start of `buffer`, and returns that part.
        #[inline]
        pub fn to_slice<'a, T: $crate::Encode + ?Sized>(
            value: &T,
            buffer: &'a mut [u8],
        ) -> Result<&'a mut [u8], $crate::Error> {
            Options::new().to_slice(value, buffer)
        }

        /// Encodes `value` into `writer`; see [`Options::to_writer`].
        #[cfg(feature = "std")]
        pub fn to_writer<T: $crate::Encode + ?Sized>(
            value: &T,
            writer: impl std::io::Write,
        ) -> Result<(), $crate::Error> {
            Options::new().to_writer(value, writer)
        }

        /// The exact length of the encoding of `value`.
        pub fn encoded_len<T: $crate::Encode + ?Sized>(value: &T) -> Result<usize, $crate::Error> {
            Options::new().encoded_len(value)
        }

        #[doc = concat!("Decodes `bytes`, which must be exactly one ", $name, " item. The value may borrow from them.")]
        #[inline]
        pub fn from_slice<'de, T: $crate::Decode<'de>>(bytes: &'de [u8]) -> Result<T, $crate::Error> {
            Options::new().from_slice(bytes)
        }

        /// Decodes the item at the start of `bytes`, and returns the bytes after it too.
        #[inline]
        pub fn take_from_slice<'de, T: $crate::Decode<'de>>(
            bytes: &'de [u8],
        ) -> Result<(T, &'de [u8]), $crate::Error> {
            Options::new().take_from_slice(bytes)
        }

        /// Decodes one item from `reader`, and takes not a byte more; see [`Options::from_reader`].
        #[cfg(feature = "std")]
        pub fn from_reader<T: $crate::DecodeOwned>(reader: impl std::io::Read) -> Result<T, $crate::Error> {
            Options::new().from_reader(reader)
        }

        #[doc = concat!("Checks that `bytes` are exactly one valid ", $name, " item.")]
        pub fn validate(bytes: &[u8]) -> Result<(), $crate::Error> {
            Options::new().validate(bytes)
        }

        #[doc = concat!("Rewrites one well-formed CBOR item as ", $name, "; see [`Options::canonicalize`].")]
        #[cfg(feature = "alloc")]
        pub fn canonicalize(bytes: &[u8]) -> Result<alloc::vec::Vec<u8>, $crate::Error> {
            Options::new().canonicalize(bytes)
        }

        /// Decodes one item that another encoder wrote; see [`Options::from_slice_lenient`].
        #[cfg(feature = "alloc")]
        pub fn from_slice_lenient<T: $crate::DecodeOwned>(bytes: &[u8]) -> Result<T, $crate::Error> {
            Options::new().from_slice_lenient(bytes)
        }

        /// Decodes the item that another encoder wrote at the start of `bytes`, and returns the
        /// bytes after it too; see [`Options::from_slice_lenient`].
        #[cfg(feature = "alloc")]
        pub fn take_from_slice_lenient<T: $crate::DecodeOwned>(
            bytes: &[u8],
        ) -> Result<(T, &[u8]), $crate::Error> {
            Options::new().take_from_slice_lenient(bytes)
        }

        /// Decodes the items of a sequence one by one; see [`Options::sequence_from_slice`].
        pub fn sequence_from_slice<'de, T: $crate::Decode<'de>>(
            bytes: &'de [u8],
        ) -> impl Iterator<Item = Result<T, $crate::Error>> {
            Options::new().sequence_from_slice(bytes)
        }

        /// Decodes the items of a sequence from `reader`; see [`Options::sequence_from_reader`].
        #[cfg(feature = "std")]
        pub fn sequence_from_reader<T: $crate::DecodeOwned>(
            reader: impl std::io::Read,
        ) -> impl Iterator<Item = Result<T, $crate::Error>> {
            Options::new().sequence_from_reader(reader)
        }

        #[doc = concat!("The ", $name, " item that `value` encodes to.")]
        #[cfg(feature = "alloc")]
        pub fn to_value<T: $crate::Encode + ?Sized>(value: &T) -> Result<$crate::Value, $crate::Error> {
            Options::new().to_value(value)
        }

        #[doc = concat!("Decodes a `T`, strictly, from the ", $name, " encoding of `value`.")]
        #[cfg(feature = "alloc")]
        pub fn from_value<T: $crate::DecodeOwned>(value: &$crate::Value) -> Result<T, $crate::Error> {
            Options::new().from_value(value)
        }
    };
}

pub(crate) use functions;
