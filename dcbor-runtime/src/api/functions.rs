//! The free functions of a profile: the methods of its `Options`, with the default limits.

/// Defines `Options` and the functions for a profile, in the calling module.
macro_rules! functions {
    ($profile:ty, $name:literal) => {
        #[doc = concat!("The limits of a ", $name, " call, with this module's functions as methods.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::Options;")]
        ///
        /// const SMALL: Options = Options::new().max_depth(1).max_alloc(64 << 10);
        /// assert_eq!(SMALL.from_slice::<[u16; 1]>(b"\x81\x07")?, [7]);
        /// assert!(SMALL.from_slice::<[[u16; 1]; 1]>(b"\x81\x81\x07").is_err());
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        pub type Options = $crate::profile::Options<$profile>;

        #[doc = concat!("Encodes `value` as ", $name, " into a new vector.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::to_vec;")]
        ///
        /// assert_eq!(to_vec(&(7, "up"))?, b"\x82\x07\x62up"); // [7, "up"]
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn to_vec<T: $crate::Encode + ?Sized>(value: &T) -> Result<alloc::vec::Vec<u8>, $crate::Error> {
            Options::new().to_vec(value)
        }

        /// Encodes `value` at the end of `vec`. On error the vector has the content that it had.
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::append_to_vec;")]
        ///
        /// let mut log = Vec::new();
        /// append_to_vec(&7, &mut log)?;
        /// append_to_vec("up", &mut log)?;
        /// assert_eq!(log, b"\x07\x62up");
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn append_to_vec<T: $crate::Encode + ?Sized>(
            value: &T,
            vec: &mut alloc::vec::Vec<u8>,
        ) -> Result<(), $crate::Error> {
            Options::new().append_to_vec(value, vec)
        }

        /// Encodes `value` at the start of `buffer`, and returns that part.
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::to_slice;")]
        ///
        /// let mut buffer = [0; 8];
        /// assert_eq!(to_slice("up", &mut buffer)?, b"\x62up");
        /// assert!(to_slice("far too long", &mut buffer).is_err());
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[inline]
        pub fn to_slice<'a, T: $crate::Encode + ?Sized>(
            value: &T,
            buffer: &'a mut [u8],
        ) -> Result<&'a mut [u8], $crate::Error> {
            Options::new().to_slice(value, buffer)
        }

        /// Encodes `value` into `writer`; see [`Options::to_writer`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::to_writer;")]
        ///
        /// let mut file = std::io::Cursor::new(Vec::new());
        /// to_writer("up", &mut file)?;
        /// assert_eq!(file.get_ref(), b"\x62up");
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "std")]
        pub fn to_writer<T: $crate::Encode + ?Sized>(
            value: &T,
            writer: impl std::io::Write,
        ) -> Result<(), $crate::Error> {
            Options::new().to_writer(value, writer)
        }

        /// Encodes `value` through `buffer`, and gives the bytes to `sink` in pieces; see [`Options::to_chunks`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::to_chunks;")]
        ///
        /// let mut ones = 0;
        /// let len = to_chunks(&[1u16; 1000], &mut [0; 64], |piece| {
        ///     ones += piece.iter().filter(|&&byte| byte == 1).count();
        ///     Ok(())
        /// })?;
        /// assert_eq!((len, ones), (1003, 1000));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        pub fn to_chunks<T: $crate::Encode + ?Sized>(
            value: &T,
            buffer: &mut [u8],
            sink: impl FnMut(&[u8]) -> Result<(), $crate::Error>,
        ) -> Result<usize, $crate::Error> {
            Options::new().to_chunks(value, buffer, sink)
        }

        /// The exact length of the encoding of `value`.
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::encoded_len;")]
        ///
        /// assert_eq!(encoded_len(&23)?, 1);
        /// assert_eq!(encoded_len(&1250)?, 3);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        pub fn encoded_len<T: $crate::Encode + ?Sized>(value: &T) -> Result<usize, $crate::Error> {
            Options::new().encoded_len(value)
        }

        #[doc = concat!("Decodes `bytes`, which must be exactly one ", $name, " item. The value may borrow from them.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::from_slice;")]
        ///
        /// assert_eq!(from_slice::<(u8, &str)>(b"\x82\x07\x62up")?, (7, "up"));
        /// // 7 has one encoding, and this is a longer spelling.
        /// assert!(from_slice::<u8>(b"\x18\x07").is_err());
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[inline]
        pub fn from_slice<'de, T: $crate::Decode<'de>>(bytes: &'de [u8]) -> Result<T, $crate::Error> {
            Options::new().from_slice(bytes)
        }

        /// Decodes the item at the start of `bytes`, and returns the bytes after it too.
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::take_from_slice;")]
        ///
        /// let (count, after) = take_from_slice::<u8>(b"\x07\x62up")?;
        /// assert_eq!((count, after), (7, &b"\x62up"[..]));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[inline]
        pub fn take_from_slice<'de, T: $crate::Decode<'de>>(
            bytes: &'de [u8],
        ) -> Result<(T, &'de [u8]), $crate::Error> {
            Options::new().take_from_slice(bytes)
        }

        /// Decodes one item from `reader`, and takes not a byte more; see [`Options::from_reader`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::from_reader;")]
        ///
        /// let mut file = std::io::Cursor::new(b"\x07\x62up");
        /// assert_eq!(from_reader::<u8>(&mut file)?, 7);
        /// assert_eq!(from_reader::<String>(&mut file)?, "up");
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "std")]
        pub fn from_reader<T: $crate::DecodeOwned>(reader: impl std::io::Read) -> Result<T, $crate::Error> {
            Options::new().from_reader(reader)
        }

        #[doc = concat!("Checks that `bytes` are exactly one valid ", $name, " item.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::validate;")]
        ///
        /// validate(b"\xa2\x61a\x01\x61b\x02")?; // {"a": 1, "b": 2}
        /// let error = validate(b"\xa2\x61b\x02\x61a\x01").unwrap_err(); // {"b": 2, "a": 1}
        /// assert_eq!((error.kind(), error.offset()), (dcbor_runtime::ErrorKind::MisplacedKey, 4));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        pub fn validate(bytes: &[u8]) -> Result<(), $crate::Error> {
            Options::new().validate(bytes)
        }

        #[doc = concat!("Rewrites one well-formed CBOR item as ", $name, "; see [`Options::canonicalize`].")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::canonicalize;")]
        ///
        /// let unsorted = b"\xa2\x61b\x02\x61a\x01"; // {"b": 2, "a": 1}
        /// assert_eq!(canonicalize(unsorted)?, b"\xa2\x61a\x01\x61b\x02");
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn canonicalize(bytes: &[u8]) -> Result<alloc::vec::Vec<u8>, $crate::Error> {
            Options::new().canonicalize(bytes)
        }

        /// Decodes one item that another encoder wrote; see [`Options::from_slice_lenient`].
        ///
        /// The value cannot borrow. For a type that does, rustc says "implementation of `Decode` is not
        /// general enough": use [`from_slice_lenient_in`], or give the type `String` and `Vec<u8>`.
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::from_slice_lenient;")]
        ///
        /// // An array of indefinite length, with 2 in a longer spelling.
        /// assert_eq!(from_slice_lenient::<Vec<u32>>(b"\x9f\x01\x18\x02\xff")?, [1, 2]);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn from_slice_lenient<T: $crate::DecodeOwned>(bytes: &[u8]) -> Result<T, $crate::Error> {
            Options::new().from_slice_lenient(bytes)
        }

        /// Decodes one item that another encoder wrote, into a value that may borrow from `buffer`; see
        /// [`Options::from_slice_lenient_in`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::from_slice_lenient_in;")]
        ///
        /// let mut buffer = Vec::new();
        /// let words: Vec<&str> = from_slice_lenient_in(b"\x9f\x62up\xff", &mut buffer)?; // [_ "up"]
        /// assert_eq!(words, ["up"]);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn from_slice_lenient_in<'de, T: $crate::Decode<'de>>(
            bytes: &'de [u8],
            buffer: &'de mut alloc::vec::Vec<u8>,
        ) -> Result<T, $crate::Error> {
            Options::new().from_slice_lenient_in(bytes, buffer)
        }

        /// Decodes the item that another encoder wrote at the start of `bytes`, and returns the
        /// bytes after it too; see [`Options::from_slice_lenient`].
        ///
        /// For a type that borrows, rustc says "implementation of `Decode` is not general enough".
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::take_from_slice_lenient;")]
        ///
        /// let (count, after) = take_from_slice_lenient::<u8>(b"\x18\x07\x62up")?;
        /// assert_eq!((count, after), (7, &b"\x62up"[..]));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn take_from_slice_lenient<T: $crate::DecodeOwned>(
            bytes: &[u8],
        ) -> Result<(T, &[u8]), $crate::Error> {
            Options::new().take_from_slice_lenient(bytes)
        }

        /// Decodes the items of a sequence one by one; see [`Options::sequence_from_slice`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::sequence_from_slice;")]
        ///
        /// let words: Result<Vec<&str>, _> = sequence_from_slice(b"\x62up\x64down").collect();
        /// assert_eq!(words?, ["up", "down"]);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        pub fn sequence_from_slice<'de, T: $crate::Decode<'de>>(
            bytes: &'de [u8],
        ) -> impl Iterator<Item = Result<T, $crate::Error>> {
            Options::new().sequence_from_slice(bytes)
        }

        /// Decodes the items of a sequence from `reader`; see [`Options::sequence_from_reader`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::sequence_from_reader;")]
        ///
        /// let file = std::io::Cursor::new(b"\x62up\x64down");
        /// let words: Result<Vec<String>, _> = sequence_from_reader(file).collect();
        /// assert_eq!(words?, ["up", "down"]);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "std")]
        pub fn sequence_from_reader<T: $crate::DecodeOwned>(
            reader: impl std::io::Read,
        ) -> impl Iterator<Item = Result<T, $crate::Error>> {
            Options::new().sequence_from_reader(reader)
        }

        /// Decodes the items of the one array in `reader`, one by one; see [`Options::array_from_reader`].
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::array_from_reader;")]
        ///
        /// let file = std::io::Cursor::new(b"\x82\x62up\x64down"); // ["up", "down"]
        /// let words: Result<Vec<String>, _> = array_from_reader(file).collect();
        /// assert_eq!(words?, ["up", "down"]);
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "std")]
        pub fn array_from_reader<T: $crate::DecodeOwned>(
            reader: impl std::io::Read,
        ) -> impl Iterator<Item = Result<T, $crate::Error>> {
            Options::new().array_from_reader(reader)
        }

        #[doc = concat!("The ", $name, " item that `value` encodes to.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::to_value;")]
        ///
        /// let value = to_value(&(7, "up"))?;
        /// assert_eq!(value[1].as_text(), Some("up"));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn to_value<T: $crate::Encode + ?Sized>(value: &T) -> Result<$crate::Value, $crate::Error> {
            Options::new().to_value(value)
        }

        #[doc = concat!("Decodes a `T`, strictly, from the ", $name, " encoding of `value`.")]
        ///
        /// ```
        #[doc = concat!("use ", module_path!(), "::from_value;")]
        ///
        /// let value = dcbor_runtime::Value::array([1, 2]);
        /// assert_eq!(from_value::<(u8, u8)>(&value)?, (1, 2));
        /// # Ok::<(), dcbor_runtime::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn from_value<T: $crate::DecodeOwned>(value: &$crate::Value) -> Result<T, $crate::Error> {
            Options::new().from_value(value)
        }
    };
}

pub(crate) use functions;
