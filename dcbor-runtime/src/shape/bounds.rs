//! A range of lengths: what `len` allows, or how many items an array can have.

use core::fmt;

/// The lengths from `least` to `most`, both included. A `most` of `usize::MAX` is no bound.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// The shortest length.
    pub least: usize,
    /// The longest length.
    pub most: usize,
}

impl Bounds {
    /// Every length.
    pub const ANY: Self = Self { least: 0, most: usize::MAX };

    pub(crate) const fn exactly(len: usize) -> Self {
        Self { least: len, most: len }
    }

    /// The bounds of a `len` attribute, within those that the field's type has by itself.
    #[track_caller]
    pub const fn narrowed(self, least: usize, most: usize) -> Self {
        assert!(least <= most, "this `len` takes no length; write the lower bound first");
        assert!(
            least <= self.most && self.least <= most,
            "the field's type holds no length that `len` takes"
        );
        Self { least: larger(self.least, least), most: smaller(self.most, most) }
    }

    /// The longest length of a `rest` field, for `MaxLen`.
    #[track_caller]
    pub const fn upper(self) -> usize {
        assert!(self.most < usize::MAX, "`rest` has no largest length; give it a `len` with an upper bound");
        self.most
    }

    /// The bounds of a sum of two lengths.
    pub(crate) const fn plus(self, other: Self) -> Self {
        Self { least: self.least.saturating_add(other.least), most: self.most.saturating_add(other.most) }
    }

    /// The bounds of a length that is within either.
    pub(crate) const fn or(self, other: Self) -> Self {
        Self { least: smaller(self.least, other.least), most: larger(self.most, other.most) }
    }

    #[inline(always)]
    pub(crate) const fn contains(self, len: u64) -> bool {
        len >= self.least as u64 && (len <= self.most as u64 || self.most == usize::MAX)
    }
}

const fn smaller(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

const fn larger(a: usize, b: usize) -> usize {
    if a < b { b } else { a }
}

/// What follows "a length of" in a message.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.least, self.most) {
            (least, most) if least == most => write!(f, "{least}"),
            (least, usize::MAX) => write!(f, "{least} or more"),
            (0, most) => write!(f, "at most {most}"),
            (least, most) => write!(f, "{least} to {most}"),
        }
    }
}
