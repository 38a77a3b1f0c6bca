//! Every row of the drafts' tables, from its notation.

use dcbor_runtime::{ErrorKind, Value, canonicalize, cdep, from_slice, to_vec};
use support::{bytes, value};

/// dCBOR §7.1: a value and its encoding.
const DCBOR_VALID: [(&str, &str); 41] = [
    ("0", "00"),
    ("1", "01"),
    ("23", "17"),
    ("24", "1818"),
    ("255", "18ff"),
    ("65535", "19ffff"),
    ("65536", "1a00010000"),
    ("4294967295", "1affffffff"),
    ("4294967296", "1b0000000100000000"),
    ("18446744073709551615", "1bffffffffffffffff"),
    ("-1", "20"),
    ("-2", "21"),
    ("-127", "387e"),
    ("-128", "387f"),
    ("-32768", "397fff"),
    ("-2147483648", "3a7fffffff"),
    ("-9223372036854775808", "3b7fffffffffffffff"),
    ("1.5", "f93e00"),
    ("2345678.25", "fa4a0f2b39"),
    ("1.2", "fb3ff3333333333333"),
    ("42.0", "182a"),
    ("2345678.0", "1a0023cace"),
    ("-2345678.0", "3a0023cacd"),
    ("-0.0", "00"),
    ("5.960464477539063e-08", "f90001"),
    ("1.401298464324817e-45", "fa00000001"),
    ("5e-324", "fb0000000000000001"),
    ("2.2250738585072014e-308", "fb0010000000000000"),
    ("6.103515625e-05", "f90400"),
    ("65504.0", "19ffe0"),
    ("33554430.0", "1a01fffffe"),
    ("-9223372036854774784.0", "3b7ffffffffffffbff"),
    ("18446744073709550000.0", "1bfffffffffffff800"),
    ("18446744073709552000.0", "fa5f800000"),
    ("-18446742974197924000.0", "fadf7fffff"),
    ("3.4028234663852886e+38", "fa7f7fffff"),
    ("3.402823466385289e+38", "fb47efffffe0000001"),
    ("1.7976931348623157e+308", "fb7fefffffffffffff"),
    ("Infinity", "f97c00"),
    ("-Infinity", "f9fc00"),
    ("NaN", "f97e00"),
];

/// dCBOR §7.2: a value and an encoding that must be refused.
const DCBOR_INVALID: [(&str, &str); 11] = [
    ("12.0", "f94a00"),
    ("1.5", "fb3ff8000000000000"),
    ("-9223372036854775809", "3b8000000000000000"),
    ("-18446744073709551616", "3bffffffffffffffff"),
    ("Infinity", "fb7ff0000000000000"),
    ("Infinity", "fa7f800000"),
    ("-Infinity", "fbfff0000000000000"),
    ("-Infinity", "faff800000"),
    ("NaN", "fb7ff9100000000001"),
    ("NaN", "faffc00001"),
    ("NaN", "f97e01"),
];

/// CDEP §2.3: a value and its encoding.
const CDEP_VALID: [(&str, &str); 38] = [
    ("0", "00"),
    ("-1", "20"),
    ("23", "17"),
    ("24", "1818"),
    ("-24", "37"),
    ("-25", "3818"),
    ("255", "18ff"),
    ("256", "190100"),
    ("-256", "38ff"),
    ("-257", "390100"),
    ("65535", "19ffff"),
    ("65536", "1a00010000"),
    ("1099511627775", "1b000000ffffffffff"),
    ("18446744073709551615", "1bffffffffffffffff"),
    ("18446744073709551616", "c249010000000000000000"),
    ("-18446744073709551616", "3bffffffffffffffff"),
    ("-18446744073709551617", "c349010000000000000000"),
    ("0.0", "f90000"),
    ("-0.0", "f98000"),
    ("Infinity", "f97c00"),
    ("-Infinity", "f9fc00"),
    ("NaN", "f97e00"),
    ("-5.960464477539062e-8", "fbbe6fffffffffffff"),
    ("-5.960464477539063e-8", "f98001"),
    ("-5.960464477539064e-8", "fbbe70000000000001"),
    ("-5.960465188081798e-8", "fab3800001"),
    ("0.00006097555160522461", "f903ff"),
    ("65504.0", "f97bff"),
    ("65504.00390625", "fa477fe001"),
    ("65536.0", "fa47800000"),
    ("10.559998512268066", "fa4128f5c1"),
    ("10.559998512268068", "fb40251eb820000001"),
    ("3.4028234663852886e+38", "fa7f7fffff"),
    ("3.402823466385289e+38", "fb47efffffe0000001"),
    ("1.401298464324817e-45", "fa00000001"),
    ("1.1754942106924411e-38", "fa007fffff"),
    ("5.0e-324", "fb0000000000000001"),
    ("-1.7976931348623157e+308", "fbffefffffffffffff"),
];

/// CDEP appendix A: an encoding that must be refused, and the preferred one.
const CDEP_INVALID: [(&str, &str); 21] = [
    ("f97e01", "f97e00"),
    ("f97c01", "f97e00"),
    ("fb7ff8000000000000", "f97e00"),
    ("fb8000000000000000", "f98000"),
    ("faff800000", "f9fc00"),
    ("fa477fe000", "f97bff"),
    ("fab3800000", "f98001"),
    ("fbbe70000000000000", "f98001"),
    ("fa00000000", "f90000"),
    ("fb36a0000000000000", "fa00000001"),
    ("fb380fffffc0000000", "fa007fffff"),
    ("1800", "00"),
    ("1817", "17"),
    ("1900ff", "18ff"),
    ("1a000000ff", "18ff"),
    ("1a0000ffff", "19ffff"),
    ("1b00000000ffffffff", "1affffffff"),
    ("3b00000000ffffffff", "3affffffff"),
    ("c2488000000000000000", "1b8000000000000000"),
    ("c348ffffffffffffffff", "3bffffffffffffffff"),
    ("c24a00800000000000000000", "c249800000000000000000"),
];

#[test]
fn dcbor_values_encode_from_their_notation_and_from_what_they_print() {
    for (notation, hex) in DCBOR_VALID {
        assert_eq!(to_vec(&value(notation)).unwrap(), bytes(hex), "{notation}");
        let printed = from_slice::<Value>(&bytes(hex)).unwrap().to_string();
        assert_eq!(to_vec(&value(&printed)).unwrap(), bytes(hex), "{printed}");
    }
}

#[test]
fn invalid_dcbor_is_refused_and_canonicalizes_as_its_notation_encodes() {
    for (notation, hex) in DCBOR_INVALID {
        assert!(from_slice::<Value>(&bytes(hex)).is_err(), "{hex}");
        let canonical = canonicalize(&bytes(hex)).map_err(|error| error.kind());
        assert_eq!(canonical, to_vec(&value(notation)).map_err(|error| error.kind()), "{hex}");
        assert_eq!(canonical.err(), hex.starts_with("3b").then_some(ErrorKind::NegativeTooLarge));
    }
}

#[test]
fn cdep_values_encode_from_their_notation_and_print_as_it() {
    for (notation, hex) in CDEP_VALID {
        assert_eq!(cdep::to_vec(&value(notation)).unwrap(), bytes(hex), "{notation}");
        assert_eq!(cdep::from_slice::<Value>(&bytes(hex)).unwrap().to_string(), notation);
    }
}

#[test]
fn invalid_cdep_is_refused_and_canonicalizes_to_the_preferred_form() {
    for (hex, preferred) in CDEP_INVALID {
        assert!(cdep::from_slice::<Value>(&bytes(hex)).is_err(), "{hex}");
        assert_eq!(cdep::canonicalize(&bytes(hex)).unwrap(), bytes(preferred), "{hex}");
    }
}
