//! Numbers, text and the types without content.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::from_slice;
use half::f16;
use std::borrow::Cow;
use std::marker::PhantomData;
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;
use support::*;

#[test]
fn booleans_and_null_are_the_only_simple_values() {
    assert_wire((false, true, (), PhantomData::<str>), "84 f4 f5 f6 f6");
    assert_eq!(read_faults::<bool>("00"), both(WrongType));
    assert_eq!(read_faults::<()>("f4"), both(WrongType));
    for simple in ["e0", "f3", "f7", "f8 14", "f8 ff"] {
        assert_eq!(read_faults::<Option<bool>>(simple), both(UnsupportedSimple), "{simple}");
    }
}

#[test]
fn each_integer_type_ends_where_its_range_does() {
    macro_rules! ends {
        ($($type:ty: $below:literal $min:literal $max:literal $above:literal;)+) => {$(
            assert_wire(<$type>::MIN, $min);
            assert_wire(<$type>::MAX, $max);
            assert_eq!(read_faults::<$type>($below), both(OutOfRange));
            assert_eq!(read_faults::<$type>($above), both(OutOfRange));
        )+};
    }
    ends! {
        u8: "20" "00" "18ff" "190100";
        u16: "20" "00" "19ffff" "1a00010000";
        u32: "20" "00" "1affffffff" "1b0000000100000000";
        i8: "3880" "387f" "187f" "1880";
        i16: "398000" "397fff" "197fff" "198000";
        i32: "3a80000000" "3a7fffffff" "1a7fffffff" "1a80000000";
        u128: "20" "00" "c250ffffffffffffffffffffffffffffffff" "c2510100000000000000000000000000000000";
        i128: "c35080000000000000000000000000000000" "c3507fffffffffffffffffffffffffffffff"
            "c2507fffffffffffffffffffffffffffffff" "c25080000000000000000000000000000000";
    }
    assert_eq!(read_faults::<i64>("1b8000000000000000"), both(OutOfRange));
    assert_eq!(read_faults::<i64>("3b8000000000000000"), [Some(NegativeTooLarge), Some(OutOfRange)]);
    assert_eq!(read_faults::<u64>("c249010000000000000000"), both(WrongType));
}

#[test]
fn pointer_sized_integers_never_wrap() {
    assert_eq!(
        from_slice::<usize>(&bytes("1b0000000100000001")).ok(),
        usize::try_from(0x1_0000_0001_u64).ok()
    );
    assert_eq!(from_slice::<isize>(&bytes("3a80000000")).ok(), isize::try_from(-0x8000_0001_i64).ok());
}

#[test]
fn a_wide_integer_has_one_form() {
    for spelled in ["c2 40", "c2 41 01", "c2 48 ffffffffffffffff", "c3 48 7fffffffffffffff"] {
        assert_eq!(read_faults::<i128>(spelled), both(NonShortestBignum), "{spelled}");
    }
    assert_eq!(read_faults::<u128>("c2 4a 00010000000000000000"), both(NonShortestBignum));
    assert_eq!(read_faults::<i128>("c3 48 8000000000000000"), [None, Some(NonShortestBignum)]);
    assert_eq!(read_faults::<i128>("3b 8000000000000000"), [Some(NegativeTooLarge), None]);
    assert_eq!(read_faults::<i128>("c2 01"), both(InvalidTagContent));
}

#[test]
fn non_zero_refuses_zero() {
    assert_wire((NonZero::<u8>::MAX, NonZero::<i16>::MIN, NonZero::<u128>::MIN), "83 18ff 397fff 01");
    assert_refused::<NonZero<u32>>("00", OutOfRange, "expected an integer other than zero at byte 0");
}

#[test]
fn only_dcbor_reads_an_integer_as_a_float_and_only_exactly() {
    assert_eq!(read_faults::<f64>("02"), [None, Some(WrongType)]);
    assert_eq!(read_faults::<f64>("f94000"), [Some(UnreducedFloat), None]);
    assert_eq!(read_faults::<f64>("1b0020000000000000")[0], None);
    assert_eq!(read_faults::<f64>("1b0020000000000001")[0], Some(Inexact));
    assert_eq!(read_faults::<f64>("1bffffffffffffffff")[0], Some(Inexact));
    assert_eq!(read_faults::<f64>("3b0020000000000000")[0], Some(Inexact));
    assert_eq!(read_faults::<f32>("1a01000001")[0], Some(Inexact));
    assert_eq!(read_faults::<f16>("190801")[0], Some(Inexact));
    assert_eq!(read_faults::<f16>("1a00010000")[0], Some(Inexact));
}

#[test]
fn a_float_is_never_read_as_an_integer() {
    assert_eq!(read_faults::<u8>("f94000"), [Some(UnreducedFloat), Some(WrongType)]);
    assert_eq!(read_faults::<i128>("f93e00"), both(WrongType));
}

#[test]
fn reduction_ends_at_the_range_of_basic_integers() {
    assert_codes(DCBOR, -(2f64.powi(63)), "3b7fffffffffffffff");
    assert_codes(DCBOR, (-(2f64.powi(63))).next_down(), "fbc3e0000000000001");
    assert_codes(DCBOR, 2f32.powi(64).next_down(), "1bffffff0000000000");
    assert_codes(DCBOR, -(2f64.powi(64)), "fadf800000");
}

#[test]
fn text_heads_grow_with_the_length() {
    for (len, head) in
        [(0, "60"), (23, "77"), (24, "7818"), (255, "78ff"), (256, "790100"), (65536, "7a00010000")]
    {
        let text = "x".repeat(len);
        assert_codes(DCBOR, text.clone(), &format!("{head}'{text}'"));
    }
    assert_eq!(read_faults::<String>("78 01 'a'"), both(NonShortestHead));
    assert_eq!(read_faults::<String>("7f 61'a' ff"), both(IndefiniteLength));
}

#[test]
fn text_is_refused_for_a_long_head_or_a_missing_byte_at_any_length() {
    for len in 1..=255 {
        let (text, head) = ("x".repeat(len), if len < 24 { 0x60 + len } else { 0x7800 + len });
        assert_eq!(read_faults::<String>(&format!("{head:x}'{}'", &text[1..])), both(Truncated));
        let long_head = if len < 24 { 0x7800 + len } else { 0x79_0000 + len };
        let followed = format!("82 {long_head:x}'{text}' 7818'{}'", "y".repeat(24));
        assert_eq!(read_faults::<Vec<String>>(&followed), both(NonShortestHead));
    }
}

#[test]
fn only_dcbor_normalises_text() {
    assert_writes(DCBOR, "e\u{301}", "62 c3a9");
    assert_codes(CDEP, String::from("e\u{301}"), "63 65cc81");
    assert_eq!(read_faults::<String>("63 65cc81"), [Some(NotNfc), None]);
}

#[test]
fn the_head_counts_the_normalised_text() {
    assert_writes(DCBOR, &"e\u{301}".repeat(8), &format!("70'{}'", "é".repeat(8)));
    assert_writes(DCBOR, &"\u{958}".repeat(4), &format!("7818'{}'", "\u{915}\u{93c}".repeat(4)));
}

#[test]
fn a_char_is_text_of_one_character_that_nfc_keeps() {
    assert_wire(['a', 'é', '水', '🦀', '\u{301}'], "85 61'a' 62'é' 63'水' 64'🦀' 62cc81");
    assert_eq!(read_faults::<char>("60"), both(WrongLength));
    assert_refused::<char>("62'ab'", WrongLength, "expected a length of one character, found 2 at byte 0");
    for changed in ['\u{212b}', '\u{958}'] {
        assert_eq!(write_faults(&changed), [Some(NotNfc), None]);
    }
}

#[test]
fn every_owner_of_text_is_text() {
    let owners = (String::from("a"), Box::<str>::from("b"), Rc::<str>::from("c"), Arc::<str>::from("d"));
    assert_wire(owners, "84 61'a' 61'b' 61'c' 61'd'");
    assert_writes(DCBOR, &(Cow::Borrowed("a"), Cow::<str>::Owned("b".into()), &&"c"), "83 61'a' 61'b' 61'c'");
    assert_eq!(read_faults::<String>("41'a'"), both(WrongType));
}

#[test]
fn references_and_cows_borrow_from_the_input() {
    type Borrowed<'a> = (&'a str, Cow<'a, str>, &'a [u8], Cow<'a, [u8]>, &'a [u8; 1]);
    let wire = bytes("85 61'a' 61'b' 41'c' 41'd' 41'e'");
    let (a, b, c, d, e): Borrowed = from_slice(&wire).unwrap();
    let places = [a.as_ptr(), b.as_ptr(), c.as_ptr(), d.as_ptr(), e.as_ptr()];
    assert_eq!(places, [2, 4, 6, 8, 10].map(|offset| &raw const wire[offset]));
}

#[test]
fn pointers_are_what_they_point_to() {
    assert_wire((Box::new(1u8), Rc::new(-1i8), Arc::new(Box::new(true))), "83 01 20 f5");
    assert_writes(DCBOR, &(&1u8, &mut 2u8, Cow::Borrowed(&3u8)), "83 01 02 03");
}
