//! The rules that can be broken.

use core::fmt;

macro_rules! kinds {
    ($($(#[$doc:meta])+ $name:ident => $text:literal,)+) => {
        /// The rule that an input or a value broke.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $($(#[$doc])+ $name,)+
        }

        impl fmt::Display for ErrorKind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$name => $text,)+
                })
            }
        }
    };
}

kinds! {
    /// The input ends inside the item. More bytes may complete it.
    Truncated => "input ends before the item does",
    /// Bytes follow the item.
    TrailingBytes => "bytes follow the item",
    /// The input is not well-formed CBOR.
    Malformed => "not well-formed CBOR",
    /// A string, array or map has an indefinite length.
    IndefiniteLength => "indefinite length is not allowed",
    /// An integer, length or tag number has a shorter encoding.
    NonShortestHead => "integer, length or tag is not in its shortest form",
    /// A narrower float holds the same value.
    NonShortestFloat => "float is not in its shortest form",
    /// A bignum has leading zeros, or a basic integer holds its value.
    NonShortestBignum => "big integer is not in its shortest form",
    /// dCBOR: a whole float is not written as an integer.
    UnreducedFloat => "whole float is not reduced to an integer",
    /// A NaN is not `f97e00`.
    NonCanonicalNan => "NaN is not encoded as f97e00",
    /// dCBOR: a basic integer is below -2^63.
    NegativeTooLarge => "65-bit negative integer is not allowed in dCBOR",
    /// A simple value is not `false`, `true` or `null`.
    UnsupportedSimple => "`undefined` and other simple values than false, true and null are not allowed",
    /// Text is not UTF-8.
    InvalidUtf8 => "text is not valid UTF-8",
    /// dCBOR: text is not in Unicode Normalization Form C.
    NotNfc => "text is not in NFC",
    /// dCBOR without the `alloc` feature: the quick check cannot show that text is in NFC.
    NfcNeedsAlloc => "text cannot be shown to be in NFC without the `alloc` feature",
    /// Tag 0, 1, 2 or 3 holds an item of the wrong type.
    InvalidTagContent => "tag holds the wrong type (0 takes text, 1 a basic number, 2 and 3 bytes)",
    /// A map key or set element sorts before the one that it follows.
    MisplacedKey => "key is out of order",
    /// Two map keys or set elements are the same, in their bytes or to the collection.
    DuplicateKey => "key is repeated",
    /// The item is not of the type that the Rust type reads.
    WrongType => "item has the wrong type",
    /// The item lacks the tag that the Rust type reads.
    WrongTag => "item has the wrong tag",
    /// An array or string has a length that the Rust type cannot hold.
    WrongLength => "item has the wrong length",
    /// A number or time is outside the range of its type.
    OutOfRange => "number is out of range",
    /// A number or time would have to be rounded.
    Inexact => "number cannot be held exactly",
    /// A map lacks a required key.
    MissingKey => "key is missing",
    /// A map has a key that the type does not declare.
    UnknownKey => "key is unknown",
    /// An enum has no variant for the item.
    UnknownVariant => "variant is unknown",
    /// A `rest` field or an `other` variant holds a key that the type declares.
    DeclaredKey => "key is declared by the type",
    /// A `default` field is spelled out with its default value.
    ExplicitDefault => "default value must be left out",
    /// A `Some` would be written as `null`, which reads as `None`.
    AmbiguousNull => "`Some` of null cannot be told from `None`",
    /// Items are nested more deeply than `max_depth`.
    DepthLimit => "nesting is deeper than max_depth",
    /// An item from a reader is longer than `max_len`, or output is longer than `usize` can count.
    LengthLimit => "item is longer than max_len",
    /// The call needs more heap than `max_alloc` allows or the allocator gives.
    AllocLimit => "more heap is needed than max_alloc or the allocator allows",
    /// The buffer given to `to_slice` or `to_chunks` is too small.
    BufferFull => "buffer is too small",
    /// A reader or writer failed; [`source`](core::error::Error::source) is its error.
    Io => "I/O failed",
    /// Diagnostic notation cannot be parsed.
    Syntax => "invalid diagnostic notation",
    /// A hand-written codec returned `Ok` without writing or reading exactly one whole item.
    BrokenCodec => "hand-written codec did not handle exactly one whole item",
    /// User code refused the value: `validate`, `try_from`, [`Error::custom`](crate::Error::custom) or
    /// `Error::other`.
    Custom => "value was refused",
    /// DAG-CBOR: a float is written in 16 or 32 bits.
    NarrowFloat => "float is not 64 bits wide",
    /// DAG-CBOR: a float is NaN or infinite.
    NonFiniteFloat => "float is NaN or infinite",
    /// DAG-CBOR: the input holds `-0.0`, which is written as `0.0`.
    NegativeZero => "-0.0 is not written as 0.0",
    /// DAG-CBOR: a map key is not text.
    NonTextKey => "map key is not text",
    /// DAG-CBOR: a tag is not 42. Times, addresses and integers beyond 64 bits need such a tag.
    UnsupportedTag => "tag is not 42",
    /// Tag 42 does not hold a byte string of `00` and one valid CID. DAG-CBOR checks every link, and
    /// the other profiles check those that are coded as a `Cid`.
    InvalidLink => "link is not 00 and one valid CID",
    /// The items that [`Decoder::attempt`](crate::Decoder::attempt) has left unread are together more than
    /// 256 times as long as the input.
    AttemptLimit => "failed attempts have read more than 256 times the input",
}

impl ErrorKind {
    /// Whether a budget has run out, which says nothing about the item's type.
    pub(crate) fn is_limit(self) -> bool {
        matches!(self, Self::DepthLimit | Self::LengthLimit | Self::AllocLimit | Self::AttemptLimit)
    }
}
