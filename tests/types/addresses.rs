//! IP addresses under tags 52 and 54.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, MaxLen};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use support::*;

const V4: Ipv4Addr = Ipv4Addr::new(192, 0, 2, 1);
const V6: Ipv6Addr = Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, 1);
const V4_WIRE: &str = "d834 44 c0000201";
const V6_WIRE: &str = "d836 50 20010db8000000000000000000000001";

#[test]
fn an_address_is_its_bytes_under_a_tag() {
    assert_wire(V4, V4_WIRE);
    assert_wire(V6, V6_WIRE);
    assert_wire(IpAddr::V4(V4), V4_WIRE);
    assert_wire(IpAddr::V6(V6), V6_WIRE);
    assert_wire(IpAddr::V6(V4.to_ipv6_mapped()), "d836 50 00000000000000000000ffffc0000201");
    assert_eq!([Ipv4Addr::MAX_LEN, Ipv6Addr::MAX_LEN, IpAddr::MAX_LEN], [7, 19, 19]);
}

#[test]
fn the_tag_and_the_length_must_agree() {
    assert_refused::<Ipv4Addr>(V6_WIRE, WrongTag, "expected tag 52, found tag 54 at byte 0");
    assert_refused::<IpAddr>("d836 44c0000201", WrongLength, "expected a length of 16, found 4 at byte 2");
    assert_refused::<IpAddr>("d835 44c0000201", WrongTag, "expected tag 52 or 54, found tag 53 at byte 0");
    assert_refused::<IpAddr>("44c0000201", WrongTag, "expected tag 52 or 54, found a byte string at byte 0");
}

#[test]
fn an_array_is_never_an_address() {
    assert_eq!(lenient::<IpAddr>("d834 82 1818 43c00002"), Err(WrongType));
    assert_eq!(lenient::<IpAddr>("d834 84 01020304"), Err(WrongType));
}

#[test]
fn an_untagged_enum_tells_the_types_apart() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Any {
        Address(IpAddr),
        Span(std::time::Duration),
        Outcome(Result<u8, u8>),
        Name(String),
    }
    assert_wire(Any::Address(V4.into()), V4_WIRE);
    assert_wire(Any::Address(V6.into()), V6_WIRE);
    assert_wire(Any::Span(std::time::Duration::ZERO), "d903ea a1 0100");
    assert_wire(Any::Outcome(Ok(1)), "a1 62'Ok' 01");
    assert_wire(Any::Name("a".into()), "61'a'");
}
