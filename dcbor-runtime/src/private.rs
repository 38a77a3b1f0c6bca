//! What generated code uses. It is not part of the API, and changes between versions.

pub use crate::decode::choice::{NO_LENGTH, NO_VARIANT};
pub use crate::decode::flatten::ReadFlattened;
pub use crate::decode::map::{Allowing, ReadMap, filled};
pub use crate::decode::reader::Reader;
pub use crate::decode::record::fill;
pub use crate::decode::unknown::Ignore;
pub use crate::encode::defaults::field_writer;
pub use crate::encode::flatten::WriteFlattened;
pub use crate::encode::map::WriteMap;
pub use crate::encode::record::count;
pub use crate::encode::window::{Cursor, Writer, Written};
pub use crate::error::slot::Fail;
pub use crate::shape::constant::{Unencoded, concat, constant, is_text, refuse_repeat, total_len};
pub use crate::shape::fit::{Pin, Under, misfit};
pub use crate::shape::heads::Heads;
pub use crate::shape::index::{ByteIndex, Index};
pub use crate::shape::len::{head_len, integer_len, longest};
pub use crate::shape::plan::{InOrder, Planned};
pub use crate::shape::range::FieldRange;
pub use crate::shape::record::{Record, Unknown};
pub use crate::shape::variants::{Layout, Variants};
#[cfg(feature = "alloc")]
pub use crate::types::each::sequence::RestItems;
#[cfg(feature = "alloc")]
pub use crate::types::owned::{AlreadyOwned, Owned};
#[cfg(feature = "alloc")]
pub use crate::untyped::value::rest_field::WriteRest;
#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;
pub use core::convert::{Into, TryFrom};
use core::fmt::Display;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, default::Default, mem::discriminant};

/// Fails a constant, at the caller's span and with nothing but the message.
#[track_caller]
pub const fn require(condition: bool, message: &str) {
    assert!(condition, "{}", message);
}

/// Leads from an ambiguous bound to its cure. The compiler prints the line of the bound, comment and all.
#[inline(always)]
pub fn has_one_bound<'de, T>()
where
    T: crate::decode::traits::Decode<'de>, // If your own bound implies this, write `#[dcbor(bound = "")]`.
{
}

/// Turns a `validate` function with another result into one clear error.
#[diagnostic::on_unimplemented(
    message = "a `validate` function cannot return `{Self}`",
    label = "must return `Result<(), E>`, where `E: Display`"
)]
pub trait Verdict {
    /// Why a value is refused.
    type Reason: Display;
    /// The value itself.
    fn into_result(self) -> Result<(), Self::Reason>;
}

#[diagnostic::do_not_recommend]
impl<E: Display> Verdict for Result<(), E> {
    type Reason = E;

    fn into_result(self) -> Self {
        self
    }
}

/// Turns a `rest` field of another type than `Rest` into one clear error.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(message = "a `rest` field cannot be a `{Self}`", label = "write `Rest` here")]
pub trait RestField {
    /// One without entries.
    fn empty() -> Self;
    /// The field itself.
    fn rest(&self) -> &crate::untyped::value::rest::Rest;
    /// The field itself.
    fn rest_mut(&mut self) -> &mut crate::untyped::value::rest::Rest;
}

#[cfg(feature = "alloc")]
impl RestField for crate::untyped::value::rest::Rest {
    fn empty() -> Self {
        Self::default()
    }

    fn rest(&self) -> &Self {
        self
    }

    fn rest_mut(&mut self) -> &mut Self {
        self
    }
}

/// The pieces of derived CDDL descriptions.
#[cfg(feature = "cddl")]
pub mod cddl {
    pub use crate::cddl::syntax::{
        Member, Members, String, array, choice, key, literal, map, member_key, or_null, remaining, repeated,
    };
    pub use alloc::vec::Vec;
}

/// Puts a derived method on the fast path, as `tuning.rs` has it. The derive cannot see this crate's features.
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

pub use __fast_path as fast_path;
