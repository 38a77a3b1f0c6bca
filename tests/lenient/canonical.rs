//! `canonicalize`.

use dcbor_runtime::{ErrorKind, Value, canonicalize, cdep, from_slice, to_vec};
use support::{bytes, fault, message, value};

#[track_caller]
fn check(input: &str, dcbor: &str, cdep: &str) {
    assert_eq!(canonicalize(&bytes(input)).unwrap(), bytes(dcbor), "dCBOR");
    assert_eq!(cdep::canonicalize(&bytes(input)).unwrap(), bytes(cdep), "CDEP");
}

#[track_caller]
fn check_both(input: &str, expected: &str) {
    check(input, expected, expected);
}

#[track_caller]
fn refused_by_both(input: &str, kind: ErrorKind, offset: usize) {
    assert_eq!(fault(canonicalize(&bytes(input))), (kind, offset), "{input}");
    assert_eq!(fault(cdep::canonicalize(&bytes(input))), (kind, offset), "{input}");
}

#[test]
fn long_heads_are_shortened() {
    check_both("9805 1800 390000 5a00000001ff 780161 d90020b800", "85 00 20 41ff 6161 d820a0");
}

#[test]
fn indefinite_lengths_become_definite() {
    check_both("9f 5f41014042 0203ff 7f6161 6162ff bfff 5fff ff", "84 43010203 626162 a0 40");
    for (len, head) in [(23, "97"), (24, "9818"), (256, "990100"), (65536, "9a00010000")] {
        let items = "01".repeat(len);
        check_both(&format!("82 9f{items}ff 02"), &format!("82 {head}{items} 02"));
    }
}

#[test]
fn floats_are_narrowed_and_under_dcbor_reduced() {
    check("83 fb4000000000000000 fa3fc00000 faffc00001", "83 02 f93e00 f97e00", "83 f94000 f93e00 f97e00");
}

#[test]
fn keys_are_sorted_by_their_canonical_bytes() {
    check_both(
        "bf 6161 00 20 01 1903e8 02 1b0000000000000001 a20200 0100 ff",
        "a4 01 a201000200 1903e802 2001 616100",
    );
    check("a2 f93c00 00 02 00", "a2 0100 0200", "a2 0200 f93c0000");
}

#[test]
fn records_of_any_width_and_nesting_are_sorted() {
    // The keys share their first eight bytes, and the maps pass every size at which the method changes.
    let key = |number: usize| format!("6b 'common__{number:03}'");
    for width in [2, 7, 63, 64, 65, 130] {
        let map = |order: &mut dyn Iterator<Item = usize>, inner: &str| {
            let entries = order.map(|number| key(number) + if number == 0 { inner } else { "00" });
            let head = if width < 24 { format!("{:x}", 0xa0 + width) } else { format!("b8{width:x}") };
            head + &entries.collect::<String>()
        };
        let falling = (0..4).fold("1800".into(), |inner: String, _| map(&mut (0..width).rev(), &inner));
        check_both(&falling, &(0..4).fold("00".into(), |inner: String, _| map(&mut (0..width), &inner)));

        let repeated = map(&mut (1..width).rev().chain([width - 1]), "");
        refused_by_both(&repeated, ErrorKind::DuplicateKey, bytes(&repeated).len() - 13);
    }
}

#[test]
fn text_is_normalised_across_chunks_under_dcbor_only() {
    check("7f 6165 62cc81 ff", "62c3a9", "6365cc81");
    check("63e0a598", "66e0a495e0a4bc", "63e0a598");
}

#[test]
fn bignums_are_shortened_under_cdep_only() {
    check("c2 420001", "c2420001", "01");
    check("c3 40", "c340", "20");
    check("c2 5f 4100 49010000000000000000 ff", "c24a00010000000000000000", "c249010000000000000000");
    let padded = format!("c3 5820 {}010000000000000000", "00".repeat(23));
    check(&padded, &padded, "c349010000000000000000");
}

#[test]
fn tag_201_holds_dcbor_in_either_profile() {
    check("82 d8c9 f94000 f94000", "82 d8c902 02", "82 d8c902 f94000");
    let short_bignum = bytes("d8c9 c348ffffffffffffffff");
    assert_eq!(fault(cdep::canonicalize(&short_bignum)), (ErrorKind::NegativeTooLarge, 2));
}

#[test]
fn a_collision_names_both_keys_in_the_input() {
    assert_eq!(
        message(canonicalize(&bytes("bf 6178 9f00 bf 1801 00 05 00 f93c00 00 ff ff ff"))),
        r#"key 1, first met at byte 6, is repeated at byte 11 (["x"][1])"#
    );
    assert_eq!(fault(canonicalize(&bytes("a2 62c3a9 00 6365cc81 00"))), (ErrorKind::DuplicateKey, 5));
    assert_eq!(fault(cdep::canonicalize(&bytes("a2 01 00 c24101 00"))), (ErrorKind::DuplicateKey, 3));
    let entries: String = (0..30).rev().map(|key| format!("18{key:02x}00")).collect();
    refused_by_both(&format!("bf {entries} 0700 ff"), ErrorKind::DuplicateKey, 91);
}

#[test]
fn what_has_no_form_is_refused_with_its_reason_and_place() {
    refused_by_both("9f 1800 f7 ff", ErrorKind::UnsupportedSimple, 3);
    refused_by_both("81 c0 1801", ErrorKind::InvalidTagContent, 1);
    refused_by_both("81 62c0ae", ErrorKind::InvalidUtf8, 1);
    assert_eq!(
        message(canonicalize(&bytes("9f 3b8000000000000000 ff"))),
        "65-bit negative integer is not allowed in dCBOR at byte 1 ([0])"
    );
}

#[test]
fn malformed_input_is_refused() {
    refused_by_both("ff", ErrorKind::Malformed, 0);
    refused_by_both("bf 01 ff", ErrorKind::Malformed, 2);
    refused_by_both("5f 6161 ff", ErrorKind::Malformed, 1);
    refused_by_both("5f 5fff ff", ErrorKind::Malformed, 1);
    refused_by_both("7f 61c3 61a9 ff", ErrorKind::InvalidUtf8, 1);
    refused_by_both("1800 00", ErrorKind::TrailingBytes, 2);
}

#[test]
fn input_cut_anywhere_is_truncated() {
    let whole = bytes("bf 7f6161ff 9f c249010000000000000000 fa3fc00000 ff 1801 a1 00 5801ff ff");
    assert!(canonicalize(&whole).is_ok());
    for len in 0..whole.len() {
        refused_by_both(&hex::encode(&whole[..len]), ErrorKind::Truncated, len);
    }
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_working_groups_vectors_give_both_columns_and_survive_notation() {
    let rows = support::data::rows::<4>("rfc8949.tsv");
    assert_eq!(rows.len(), 216);
    for row in rows {
        let input = bytes(&row[1]);
        let found = [canonicalize(&input), cdep::canonicalize(&input)];
        assert_eq!(found.map(|result| result.map_or("-".into(), hex::encode)), row[2..], "{}", row[1]);
        if row[2] != "-" {
            let printed = from_slice::<Value>(&bytes(&row[2])).unwrap().to_string();
            assert_eq!(to_vec(&value(&printed)).unwrap(), bytes(&row[2]));
        }
        if row[3] != "-" {
            let printed = cdep::from_slice::<Value>(&bytes(&row[3])).unwrap().to_string();
            assert_eq!(cdep::to_vec(&value(&printed)).unwrap(), bytes(&row[3]));
        }
    }
}
