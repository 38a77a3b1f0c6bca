//! The classes of the quick check for Normalization Form C (UAX #15).
//!
//! A generated table gives each code point a class: `DOUBT`, or else its rank and two flags. The
//! rank is the place of its combining class among all of them, so a starter's is 0. Text is in NFC
//! if it has no doubt, its marks are in order, and no `SECOND` has a `FIRST` for its starter.

/// NFC changes the code point, or the table does not know.
pub(super) const DOUBT: u8 = 0xff;
/// A starter that composes with some `SECOND`.
pub(super) const FIRST: u8 = 0x40;
/// NFC keeps the code point except after certain starters, like many vowel signs of Indic scripts.
pub(super) const SECOND: u8 = 0x80;

pub(super) const fn rank(class: u8) -> u8 {
    class & !(FIRST | SECOND)
}

/// The quick check of one code point. `previous` has the rank of the one before, and the `FIRST`
/// flag of the starter that this one could compose with.
pub(super) fn clears(previous: u8, class: u8) -> bool {
    class != DOUBT
        && (rank(class) == 0 || rank(previous) <= rank(class))
        && (class & SECOND == 0 || previous & FIRST == 0)
}
