//! The descriptions of times, durations and addresses.

use super::impls::describe;
use super::schema::{Cddl, Schema};
use alloc::string::String;

#[cfg(feature = "std")]
describe! { [] std::time::SystemTime => |_| "#6.1(number)"; }

#[cfg(feature = "chrono")]
describe! { [] chrono::DateTime<chrono::Utc> => |_| "#6.1(number)"; }

#[cfg(feature = "jiff")]
describe! { [] jiff::Timestamp => |_| "#6.1(number)"; }
