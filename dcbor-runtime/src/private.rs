//! What generated code uses. It is not part of the API, and changes between versions.

pub use crate::decode::{Entries, Ignore, Keep, Reader, Record};
#[cfg(feature = "alloc")]
pub use crate::encode::Merge;
pub use crate::encode::{Cursor, Writer, Written};
pub use crate::error::Fail;
pub use crate::heads::Heads;
pub use crate::max_len::{head_len, longer};
pub use crate::variant::{Layout, Variants};
pub use core::convert::{From, Into, TryFrom};
pub use core::primitive::{bool, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{assert, clone::Clone, default::Default, option::Option::None, option::Option::Some};

/// The pieces of derived CDDL descriptions.
#[cfg(feature = "cddl")]
pub mod cddl {
    pub use crate::cddl::syntax::{Member, String, array, choice, map, or_null};
}
