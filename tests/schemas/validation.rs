//! The `cddl` crate parses each schema, and agrees with the decoder on right and wrong items.

use crate::layouts::*;
use dcbor_runtime::cddl::{cdep_schema, schema};
use dcbor_runtime::{EmbeddedSeq, Tagged, Value, cdep, to_vec};
use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZero;
use support::bytes;
use support::schema::{agree, validate};

#[test]
fn maps() {
    agree::<Point>(&["a2 617820 617901"], &["a1 617820", "a2 6178 1880 617901", "a3 617820 617901 617a00"]);
    agree::<EmptyMap>(&["a0"], &["a1 0000", "80"]);
    agree::<Keeping>(&["a1 0100", "a3 0000 0100 6161f6"], &["a1 0000", "a1 0160"]);
    agree::<Ignoring>(&["a1 626964 00"], &["a0", "a1 626964 60"]);
    assert_eq!(validate(&schema::<Ignoring>(), &bytes("a2 0000 626964 00")), Ok(()));
}

#[test]
fn keys_of_every_kind() {
    let keys = "a6 01f4 21f4 43726177f4 62c3a9f4 6661202262225cf4 6974776f2d776f726473f4";
    agree::<Keys>(&[keys], &[&keys.replace("21f4", "22f4"), &keys.replace("43726177", "43726178")]);
}

#[test]
fn fields_that_may_be_absent_or_null() {
    agree::<Presence>(
        &["a1 01f6", "a5 0001 0101 0201 03d86401 04f6", "a2 01f6 0401"],
        &["a0", "a2 00f6 01f6", "a2 01f6 02f6", "a2 01f6 0301", "a2 01f6 03d864f6", "a2 01f6 0500"],
    );
}

#[test]
fn arrays_and_wrappers() {
    agree::<Unit>(&["f6"], &["80"]);
    agree::<EmptyArray>(&["80"], &["81 00", "f6"]);
    agree::<Newtype>(&["d864 d865 01"], &["d865 d864 01", "d864 01", "01"]);
    agree::<Pair>(&["82 01 f6", "82 01 f5"], &["81 01", "82 f5 01", "83 01 f5 f5"]);
    agree::<Transparent>(&["6161"], &["81 6161"]);
    agree::<Row>(&["81 01", "82 01 6161"], &["80", "82 01 f6", "83 01 6161 6161"]);
}

#[test]
fn enums_in_every_layout() {
    agree::<Keyed>(
        &["65456d707479", "a1 01 a2617800617900", "d864 a1 02 820102", "a1 03 a1617201"],
        &["63446f74", "a1 02 820102", "a1 03 01", "a1 04 f6", "a0"],
    );
    agree::<Listed>(
        &["81 00", "82 01 a2617800617900", "83 02 60 f5"],
        &["00", "82 00 00", "83 01 00 00", "81 03"],
    );
    agree::<Discriminated>(
        &["a1 61746161", "a2 616e01 61746162"],
        &["a1 61746162", "a2 616e01 61746161", "a0"],
    );
    agree::<Untagged>(&["f6", "01", "60", "82 01 60"], &["f5", "20", "82 60 01"]);
    agree::<Level>(&["20", "00", "0a"], &["01", "634c6f77"]);
    agree::<Open>(&["d864 81 00", "d864 83 07 f5 60"], &["81 00", "d864 80", "d864 a0"]);
    agree::<OpenKeyed>(&["654b6e6f776e", "07", "a1 07 f6"], &["80", "f6", "a0"]);
}

#[test]
fn generic_and_recursive_types() {
    agree::<Tree<bool>>(
        &["a1 00f5", "a2 00f5 01 81 a2 00f4 01 81 a100f5"],
        &["a1 0001", "a2 00f5 01 81 a10001"],
    );
    agree::<(Tree<bool>, Tree<u8>)>(&["82 a100f5 a10001"], &["82 a10001 a100f5"]);
}

#[test]
fn embedded_and_enclosed_items() {
    agree::<Nested>(
        &["83 47a2617800617900 d8c902 f93e00", "83 47a2617800617900 d8c9f93e00 02"],
        &["83 41a0 d8c902 02", "83 a2617800617900 d8c902 02", "83 47a2617800617900 02 02"],
    );
}

#[test]
fn an_embedded_sequence_matches_as_an_array_of_its_items() {
    // The crate cannot parse `.cborseq`, which RFC 8610 §3.8.4 defines by such an array.
    let schema = schema::<EmbeddedSeq<u8>>().replace(".dcborseq", ".dcbor");
    assert_eq!(to_vec(&EmbeddedSeq(vec![1u8, 2])).unwrap(), bytes("42 0102"));
    assert_eq!(validate(&schema, &bytes("43 82 0102")), Ok(()));
    assert!(validate(&schema, &bytes("43 82 0160")).is_err());
}

#[test]
fn conversions_and_codecs() {
    agree::<Percent>(&["1864"], &["20", "60"]);
    agree::<Host>(&["a1 00 447f000001"], &["a0"]);
}

#[test]
fn numbers() {
    agree::<u8>(&["00", "18ff"], &["190100", "20", "f93e00"]);
    agree::<i32>(&["3a7fffffff", "1a7fffffff"], &["3a80000000", "1a80000000"]);
    agree::<u64>(&["1bffffffffffffffff"], &["20"]);
    agree::<NonZero<i8>>(&["20", "01"], &["00"]);
    agree::<NonZero<u64>>(&["01"], &["00", "20"]);
    agree::<u128>(&["01", "c249010000000000000000"], &["20", "4101"]);
    agree::<i128>(&["20", "c349010000000000000000"], &["60"]);
    agree::<f64>(&["02", "f93e00", "fb3ff3333333333333"], &["60"]);
}

#[test]
fn a_cdep_float_is_never_an_integer() {
    let schema = cdep_schema::<(f32, f64)>();
    assert_eq!(validate(&schema, &cdep::to_vec(&(2.0f32, 2.0)).unwrap()), Ok(()));
    assert!(validate(&schema, &bytes("82 02 f94000")).is_err());
    assert!(validate(&schema, &bytes("82 f94000 02")).is_err());
}

#[test]
fn standard_containers() {
    agree::<char>(&["6161", "62c3a9"], &["60", "656161616161"]);
    agree::<[u8; 2]>(&["420102"], &["4101", "820102"]);
    agree::<[u16; 2]>(&["820102"], &["8101", "83010203", "420102"]);
    agree::<Vec<Option<u16>>>(&["80", "82 01 f6"], &["81 60", "40"]);
    agree::<BTreeSet<u8>>(&["820102"], &["420102"]);
    agree::<BTreeMap<u64, Option<bool>>>(&["a0", "a2 01f5 02f6"], &["a1 60f5", "a1 0101"]);
    agree::<Tagged<0, String>>(&["c060"], &["60"]);
    agree::<Value>(&["f6", "a1 80 c100"], &[]);
}

#[test]
fn times_addresses_and_results() {
    agree::<std::time::SystemTime>(
        &["c100", "c1f93e00", "d903e9 a2 011a6553f100 281864"],
        &["00", "c060", "d903e9 a1 0100", "d903e9 a2 0100 2800"],
    );
    agree::<Vec<std::time::Duration>>(
        &["82 d903ea a10101 d903ea a2 0100 2801"],
        &["81 d903ea a10120", "81 01"],
    );
    agree::<std::net::IpAddr>(
        &["d834 44c0000201", &format!("d836 50{}", "00".repeat(16))],
        &["d836 44c0000201"],
    );
    agree::<Vec<Result<u8, String>>>(&["82 a162'Ok'01 a163'Err'60"], &["81 a162'Ok'60", "81 62'Ok'"]);
}

#[test]
fn other_crates_types() {
    agree::<(chrono::DateTime<chrono::Utc>, jiff::Timestamp)>(&["82 c100 c120"], &["82 c100 00"]);
    agree::<uuid::Uuid>(&[&format!("d82550{}", "00".repeat(16))], &["d825 4100"]);
    agree::<(num_bigint::BigUint, num_bigint::BigInt)>(&["82 01 c349010000000000000000"], &["82 20 20"]);
    agree::<(::bytes::Bytes, ::bytes::BytesMut)>(&["82 40 4100"], &["82 40 60"]);
    agree::<indexmap::IndexMap<String, indexmap::IndexSet<u8>>>(&["a1 60 8101"], &["a1 60 4101"]);
}

#[test]
fn heapless_capacities() {
    agree::<heapless::String<2>>(&["60", "626161"], &["63616161"]);
    agree::<heapless::Vec<u8, 2>>(&["40", "420102"], &["43010203"]);
    agree::<heapless::Deque<u16, 2>>(&["80", "820102"], &["83010203"]);
    agree::<heapless::index_set::FnvIndexSet<u8, 2>>(&["820102"], &["83010203"]);
    agree::<heapless::LinearMap<String, u8, 1>>(&["a0", "a1 6000"], &["a2 6000 616100"]);
}
