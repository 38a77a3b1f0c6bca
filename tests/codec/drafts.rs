//! Every row of the drafts' tables, read and written by every number type that holds its value.

use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Profile, Raw, Value};
use half::f16;
use support::{CDEP, DCBOR, assert_codes, assert_writes, bytes, routes};

/// dCBOR §7.1.
const DCBOR_INTEGERS: [(i128, &str); 17] = [
    (0, "00"),
    (1, "01"),
    (23, "17"),
    (24, "1818"),
    (255, "18ff"),
    (65535, "19ffff"),
    (65536, "1a00010000"),
    (4294967295, "1affffffff"),
    (4294967296, "1b0000000100000000"),
    (18446744073709551615, "1bffffffffffffffff"),
    (-1, "20"),
    (-2, "21"),
    (-127, "387e"),
    (-128, "387f"),
    (-32768, "397fff"),
    (-2147483648, "3a7fffffff"),
    (-9223372036854775808, "3b7fffffffffffffff"),
];

/// dCBOR §7.1.
const DCBOR_FLOATS: [(f64, &str); 24] = [
    (1.5, "f93e00"),
    (2345678.25, "fa4a0f2b39"),
    (1.2, "fb3ff3333333333333"),
    (42.0, "182a"),
    (2345678.0, "1a0023cace"),
    (-2345678.0, "3a0023cacd"),
    (-0.0, "00"),
    (5.960464477539063e-08, "f90001"),
    (1.401298464324817e-45, "fa00000001"),
    (5e-324, "fb0000000000000001"),
    (2.2250738585072014e-308, "fb0010000000000000"),
    (6.103515625e-05, "f90400"),
    (65504.0, "19ffe0"),
    (33554430.0, "1a01fffffe"),
    (-9223372036854774784.0, "3b7ffffffffffffbff"),
    (18446744073709550000.0, "1bfffffffffffff800"),
    (18446744073709552000.0, "fa5f800000"),
    (-18446742974197924000.0, "fadf7fffff"),
    (3.4028234663852886e+38, "fa7f7fffff"),
    (3.402823466385289e+38, "fb47efffffe0000001"),
    (1.7976931348623157e+308, "fb7fefffffffffffff"),
    (f64::INFINITY, "f97c00"),
    (f64::NEG_INFINITY, "f9fc00"),
    (f64::NAN, "f97e00"),
];

/// dCBOR §7.2.
const DCBOR_INVALID: [(&str, ErrorKind); 11] = [
    ("f94a00", UnreducedFloat),
    ("fb3ff8000000000000", NonShortestFloat),
    ("3b8000000000000000", NegativeTooLarge),
    ("3bffffffffffffffff", NegativeTooLarge),
    ("fb7ff0000000000000", NonShortestFloat),
    ("fa7f800000", NonShortestFloat),
    ("fbfff0000000000000", NonShortestFloat),
    ("faff800000", NonShortestFloat),
    ("fb7ff9100000000001", NonCanonicalNan),
    ("faffc00001", NonCanonicalNan),
    ("f97e01", NonCanonicalNan),
];

/// CDEP §2.3.1.
const CDEP_INTEGERS: [(i128, &str); 17] = [
    (0, "00"),
    (-1, "20"),
    (23, "17"),
    (24, "1818"),
    (-24, "37"),
    (-25, "3818"),
    (255, "18ff"),
    (256, "190100"),
    (-256, "38ff"),
    (-257, "390100"),
    (65535, "19ffff"),
    (65536, "1a00010000"),
    (1099511627775, "1b000000ffffffffff"),
    (18446744073709551615, "1bffffffffffffffff"),
    (18446744073709551616, "c249010000000000000000"),
    (-18446744073709551616, "3bffffffffffffffff"),
    (-18446744073709551617, "c349010000000000000000"),
];

/// CDEP §2.3.2 and §2.3.3.
const CDEP_FLOATS: [(f64, &str); 21] = [
    (0.0, "f90000"),
    (-0.0, "f98000"),
    (f64::INFINITY, "f97c00"),
    (f64::NEG_INFINITY, "f9fc00"),
    (f64::NAN, "f97e00"),
    (-5.960464477539062e-8, "fbbe6fffffffffffff"),
    (-5.960464477539063e-8, "f98001"),
    (-5.960464477539064e-8, "fbbe70000000000001"),
    (-5.960465188081798e-8, "fab3800001"),
    (0.00006097555160522461, "f903ff"),
    (65504.0, "f97bff"),
    (65504.00390625, "fa477fe001"),
    (65536.0, "fa47800000"),
    (10.559998512268066, "fa4128f5c1"),
    (10.559998512268068, "fb40251eb820000001"),
    (3.4028234663852886e+38, "fa7f7fffff"),
    (3.402823466385289e+38, "fb47efffffe0000001"),
    (1.401298464324817e-45, "fa00000001"),
    (1.1754942106924411e-38, "fa007fffff"),
    (5.0e-324, "fb0000000000000001"),
    (-1.7976931348623157e+308, "fbffefffffffffffff"),
];

/// CDEP appendix A, with the preferred form where the row gives one.
const CDEP_INVALID: [(&str, ErrorKind, Option<&str>); 21] = [
    ("f97e01", NonCanonicalNan, None),
    ("f97c01", NonCanonicalNan, None),
    ("fb7ff8000000000000", NonCanonicalNan, Some("f97e00")),
    ("fb8000000000000000", NonShortestFloat, Some("f98000")),
    ("faff800000", NonShortestFloat, Some("f9fc00")),
    ("fa477fe000", NonShortestFloat, Some("f97bff")),
    ("fab3800000", NonShortestFloat, Some("f98001")),
    ("fbbe70000000000000", NonShortestFloat, Some("f98001")),
    ("fa00000000", NonShortestFloat, Some("f90000")),
    ("fb36a0000000000000", NonShortestFloat, Some("fa00000001")),
    ("fb380fffffc0000000", NonShortestFloat, Some("fa007fffff")),
    ("1800", NonShortestHead, Some("00")),
    ("1817", NonShortestHead, Some("17")),
    ("1900ff", NonShortestHead, Some("18ff")),
    ("1a000000ff", NonShortestHead, Some("18ff")),
    ("1a0000ffff", NonShortestHead, Some("19ffff")),
    ("1b00000000ffffffff", NonShortestHead, Some("1affffffff")),
    ("3b00000000ffffffff", NonShortestHead, Some("3affffffff")),
    ("c2488000000000000000", NonShortestBignum, Some("1b8000000000000000")),
    ("c348ffffffffffffffff", NonShortestBignum, Some("3bffffffffffffffff")),
    ("c24a00800000000000000000", NonShortestBignum, Some("c249800000000000000000")),
];

fn fault<P: Profile, T: DecodeOwned>(options: Options<P>, digits: &str) -> ErrorKind {
    routes::read::<P, T>(options, &bytes(digits)).err().unwrap_or_else(|| panic!("{digits} is read")).kind()
}

fn integer_row<P: Profile>(options: Options<P>, (value, digits): (i128, &str)) {
    macro_rules! as_each {
        ($($type:ty),+) => {$(
            match <$type>::try_from(value) {
                Ok(narrow) => assert_codes(options, narrow, digits),
                Err(_) => assert!(matches!(fault::<P, $type>(options, digits), OutOfRange | WrongType)),
            }
        )+};
    }
    as_each!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, isize);
    assert_codes(options, value, digits);
}

fn float_row<P: Profile>(options: Options<P>, (value, digits): (f64, &str)) {
    let same = |other: f64| other == value || (other.is_nan() && value.is_nan());
    macro_rules! as_each {
        ($($type:ty = $narrow:expr),+) => {$(
            if same($narrow.into()) {
                assert_writes(options, &$narrow, digits);
                let read: $type = routes::read(options, &bytes(digits)).unwrap();
                assert!(same(read.into()), "{digits} is read as {read}");
                // Equality does not see the sign of zero.
                assert_writes(options, &read, digits);
            } else {
                assert_eq!(fault::<P, $type>(options, digits), Inexact, "{digits}");
            }
        )+};
    }
    as_each!(f64 = value, f32 = value as f32, f16 = f16::from_f64(value));
    options.validate(&bytes(digits)).unwrap();
}

fn invalid_row<P: Profile>(options: Options<P>, digits: &str, kind: ErrorKind) {
    let wire = bytes(digits);
    assert_eq!(options.validate(&wire).unwrap_err().kind(), kind, "{digits}");
    assert_eq!(options.from_slice::<Raw>(&wire).unwrap_err().kind(), kind, "{digits}");
    let mut readers: Vec<fn(Options<P>, &str) -> ErrorKind> = vec![fault::<P, Value>];
    match wire[0] {
        0xf9.. => readers.extend([fault::<P, f64>, fault::<P, f32>, fault::<P, f16>]),
        0xc2.. => readers.extend([fault::<P, i128>, fault::<P, u128>]),
        _ => readers.extend([fault::<P, i128>, fault::<P, i64>, fault::<P, u8>, fault::<P, f64>]),
    }
    for reader in readers {
        assert_eq!(reader(options, digits), kind, "{digits}");
    }
}

#[test]
fn the_41_valid_dcbor_rows_hold_in_both_directions() {
    DCBOR_INTEGERS.into_iter().for_each(|row| integer_row(DCBOR, row));
    DCBOR_FLOATS.into_iter().for_each(|row| float_row(DCBOR, row));
}

#[test]
fn the_38_valid_cdep_rows_hold_in_both_directions() {
    CDEP_INTEGERS.into_iter().for_each(|row| integer_row(CDEP, row));
    CDEP_FLOATS.into_iter().for_each(|row| float_row(CDEP, row));
}

#[test]
fn the_11_invalid_dcbor_rows_are_refused() {
    DCBOR_INVALID.into_iter().for_each(|(digits, kind)| invalid_row(DCBOR, digits, kind));
}

#[test]
fn the_values_of_the_invalid_dcbor_rows_are_written_otherwise() {
    assert_writes(DCBOR, &12.0, "0c");
    assert_writes(DCBOR, &1.5, "f93e00");
    assert_codes(DCBOR, -9223372036854775809_i128, "c3 48 8000000000000000");
    assert_codes(DCBOR, -18446744073709551616_i128, "c3 48 ffffffffffffffff");
    assert_writes(DCBOR, &f64::from_bits(0x7ff9_1000_0000_0001), "f97e00");
    assert_writes(DCBOR, &f32::from_bits(0xffc0_0001), "f97e00");
    assert_writes(DCBOR, &f16::from_bits(0x7e01), "f97e00");
}

#[test]
fn the_21_invalid_cdep_rows_are_refused_and_have_their_preferred_forms() {
    for (digits, kind, preferred) in CDEP_INVALID {
        invalid_row(CDEP, digits, kind);
        assert_eq!(hex::encode(CDEP.canonicalize(&bytes(digits)).unwrap()), preferred.unwrap_or("f97e00"));
    }
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn validate_agrees_with_the_rfc_8949_vectors() {
    let rows = support::data::rows("rfc8949.tsv");
    assert_eq!(rows.len(), 216);
    for [_, input, dcbor, cdep] in rows {
        assert_eq!(DCBOR.validate(&bytes(&input)).is_ok(), dcbor == input, "dCBOR: {input}");
        assert_eq!(CDEP.validate(&bytes(&input)).is_ok(), cdep == input, "CDEP: {input}");
    }
}
