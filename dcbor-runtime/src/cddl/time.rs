//! The descriptions of times, durations, addresses and `Result`.

use super::impls::describe;
use super::schema::{Cddl, Schema};
use alloc::{format, string::String};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

#[cfg(any(feature = "std", feature = "chrono", feature = "jiff"))]
const TIME: &str = "#6.1(number) / #6.1001({1: int, -9: 1..999999999})";

#[cfg(feature = "std")]
describe! { [] std::time::SystemTime => |_| TIME; }

#[cfg(feature = "chrono")]
describe! { [] chrono::DateTime<chrono::Utc> => |_| TIME; }

#[cfg(feature = "jiff")]
describe! { [] jiff::Timestamp => |_| TIME; }

describe! {
    [] core::time::Duration => |_| "#6.1002({1: uint, ? -9: 1..999999999})";
    [] Ipv4Addr => |_| "#6.52(bytes .size 4)";
    [] Ipv6Addr => |_| "#6.54(bytes .size 16)";
    [] IpAddr => |schema| format!("{} / {}", Ipv4Addr::describe(schema), Ipv6Addr::describe(schema));
    [T: Cddl, E: Cddl] Result<T, E> => |schema| {
        format!(r#"{{"Ok": {}}} / {{"Err": {}}}"#, T::describe(schema), E::describe(schema))
    };
}
