//! Where the code trades size for speed. This is the whole policy.
//!
//! | build | wants | because |
//! |---|---|---|
//! | optimised, with `alloc` | a record's fields in one function | the cursor stays in registers only until a call |
//! | debug | calls | an inlined function's locals join its caller's frame, which recursion multiplies |
//! | without `alloc` | one copy of everything | it is firmware, and flash is scarce |
//!
//! | a function that is | takes |
//! |---|---|
//! | on a field's fast path | `cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))` |
//! | building a message | `cfg_attr(feature = "alloc", cold, inline(never))`; in firmware it is empty, and folds away |
//! | a few instructions in any build | `inline(always)` |
//! | a loop or a slow path, which would take its caller's registers | `inline(never)`, with `cold` if ordinary data never comes there |
//!
//! A derived struct of a few numbers counts as being on a field's fast path: `fast_path!` gives its methods
//! that attribute.
//!
//! A closure between two inlined functions may be left as a call, so fast paths have none.

/// The build is firmware. A fast path that only repeats what the general one does stands under
/// `!COMPACT`; no rule depends on it.
pub(crate) const COMPACT: bool = !cfg!(feature = "alloc");

/// The build is optimised for speed, so it has a copy of the code for each run of a map's fields.
pub(crate) const UNROLLED: bool = !COMPACT && !cfg!(debug_assertions);

/// The most fields of a map that is coded in one function. The optimiser's time grows faster than a function does,
/// so a wider map is coded in pieces. The macro's `plan.rs` has the same number.
pub(crate) const MOST_INLINED: usize = 32;

/// The most fields in each piece of a wider map.
pub(crate) const MOST_IN_PIECE: usize = 16;

/// Runs `work` in a call of its own, so that its locals are not part of the caller's frame.
#[inline(never)]
pub(crate) fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Marks a branch that stays in line, but is to get its registers after the others.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}

/// Puts a derived method on the fast path. The derive cannot see this crate's features.
#[cfg(all(feature = "alloc", not(debug_assertions)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __fast_path {
    ($($method:tt)+) => { #[inline(always)] $($method)+ };
}

#[cfg(not(all(feature = "alloc", not(debug_assertions))))]
#[doc(hidden)]
#[macro_export]
macro_rules! __fast_path {
    ($($method:tt)+) => { #[inline] $($method)+ };
}
