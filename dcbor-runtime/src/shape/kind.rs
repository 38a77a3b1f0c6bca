//! The few types that the code around them treats in a way of their own.

/// Which specially treated type an impl is for. Stable Rust has no specialisation, so each impl says so in a
/// constant.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Any type that is not listed below.
    Other,
    /// `u8`. A sequence of it is a byte string. It is ordered as `Unsigned` is.
    Byte,
    /// A wider unsigned integer. Its `Ord` is the order of its encodings, so a B-tree of it needs no sorting.
    Unsigned,
    /// A type that is written and ordered as the `str` that `__as_key` gives.
    Text,
    /// A newtype that is written as the number that `__as_key` gives. Its `Ord` may be any order.
    WrappedUnsigned,
    /// The same for text.
    WrappedText,
    /// An `Option`, also under an alias or as a type argument. A map leaves out its `None`.
    Optional,
    /// An array that is too large for the stack. A pointer reads it through `__read_boxed`.
    #[cfg(feature = "alloc")]
    Large,
}

// Where one of these methods decides a branch, the call stands in a `const` block. The other branch is then
// not even compiled.
impl Kind {
    pub(crate) const fn is_byte(self) -> bool {
        matches!(self, Self::Byte)
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn is_unsigned(self) -> bool {
        matches!(self, Self::Byte | Self::Unsigned | Self::WrappedUnsigned)
    }

    pub(crate) const fn is_text(self) -> bool {
        matches!(self, Self::Text | Self::WrappedText)
    }

    /// Whether the order of a B-tree with such keys must be checked.
    #[cfg(feature = "alloc")]
    pub(crate) const fn is_wrapped(self) -> bool {
        matches!(self, Self::WrappedUnsigned | Self::WrappedText)
    }

    /// The kind of a `Cow`. Only for this library's own types is it sure to give the same key twice.
    #[cfg(feature = "alloc")]
    pub(crate) const fn unless_wrapped(self) -> Self {
        if self.is_wrapped() { Self::Other } else { self }
    }

    /// The kind of a `Zeroizing`, which is left out of a map if its content is.
    #[cfg(feature = "zeroize")]
    pub(crate) const fn or_optional(self, optional: bool) -> Self {
        if optional { Self::Optional } else { self }
    }

    /// The kind of a pointer to such a type. A `Box<u8>` is no byte, and a `Box<Option<T>>` is never left out.
    pub(crate) const fn behind_pointer(self) -> Self {
        match self {
            Self::Byte => Self::Unsigned,
            Self::Unsigned | Self::Text | Self::WrappedUnsigned | Self::WrappedText => self,
            _ => Self::Other,
        }
    }

    /// The kind of a derived newtype around such a type.
    pub const fn in_newtype(self) -> Self {
        match self.behind_pointer() {
            Self::Unsigned => Self::WrappedUnsigned,
            Self::Text => Self::WrappedText,
            kind => kind,
        }
    }
}

/// What a map's key is written as. Only the part that the key's [`Kind`] names has a meaning.
#[derive(Clone, Copy)]
pub struct SortKey<'a> {
    pub(crate) text: &'a str,
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) number: u64,
}

impl SortKey<'_> {
    pub(crate) const NONE: Self = Self { text: "", number: 0 };
}
