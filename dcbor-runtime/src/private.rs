//! What generated code uses. It is not part of the API, and changes between versions.
//!
//! Generated code also calls the `pub` methods of `Reader` and `Writer`, and the traits' hidden items.

pub use crate::__fast_path as fast_path;
pub use crate::decode::choice::{NO_LENGTH, NO_VARIANT};
pub use crate::decode::flatten::ReadFlattened;
pub use crate::decode::items::{Own, ReadArray};
pub use crate::decode::map::{Allowing, ReadMap, build, filled};
pub use crate::decode::planned::ReadPlanned;
pub use crate::decode::reader::Reader;
pub use crate::decode::unknown::Ignore;
pub use crate::encode::defaults::field_writer;
pub use crate::encode::entry::count;
pub use crate::encode::flatten::WriteFlattened;
pub use crate::encode::map::WriteMap;
pub use crate::encode::planned::WritePlanned;
pub use crate::encode::window::{Cursor, Room, Writer, Written};
pub use crate::error::slot::Fail;
pub use crate::shape::bounds::Bounds;
pub use crate::shape::constant::{Unencoded, concat, constant, is_text, refuse_repeat, total_len};
pub use crate::shape::fit::{Pin, Under, misfit};
pub use crate::shape::group::{Group, Member};
pub use crate::shape::heads::Heads;
pub use crate::shape::index::{ByteIndex, Index};
pub use crate::shape::kind::{Kind, SortKey};
pub use crate::shape::len::{head_len, integer_len, longest};
pub use crate::shape::message::require;
pub use crate::shape::plan::InOrder;
pub use crate::shape::record::{Record, Unknown};
pub use crate::shape::starts::Starts;
pub use crate::shape::variants::{Layout, Variants};
pub use crate::shape::verdict::Verdict;
pub use crate::types::measured::{Measured, MeasuredMax, measured_len};
pub use crate::types::option::Omissible;
#[cfg(feature = "alloc")]
pub use crate::types::owned::{AlreadyOwned, Owned};
pub use crate::types::rest_items::{RestItems, count_items};
pub use crate::types::without_array::items_len;
#[cfg(feature = "alloc")]
pub use crate::untyped::value::rest_field::{RestField, WriteRest};
#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;
pub use core::convert::{Into, TryFrom};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{clone::Clone, default::Default, marker::PhantomData, mem::discriminant};

/// Leads from an ambiguous bound to its cure. The compiler prints the line of the bound, comment and all.
#[inline(always)]
pub fn has_one_bound<'de, T>()
where
    T: crate::decode::traits::Decode<'de>, // If your own bound implies this, write `#[dcbor(bound = "")]`.
{
}

/// The pieces of derived CDDL descriptions.
#[cfg(feature = "cddl")]
pub mod cddl {
    pub use crate::cddl::groups::{Arrays, any_array, flattened, only_array, remaining, within};
    pub use crate::cddl::syntax::{
        Member, Members, String, array, choice, key, literal, map, member_key, or_null, repeated,
    };
    pub use alloc::vec::Vec;
}
