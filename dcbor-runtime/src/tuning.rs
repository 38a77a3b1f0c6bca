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

/// Marks a branch that stays in line, but is to get its registers after the others.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}
