use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Value, from_slice_lenient};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
enum Algorithm {
    #[dcbor(key = -7)]
    Es256,
    #[dcbor(other)]
    Other(i64),
}

#[test]
fn other_holds_any_type_that_reads_the_item() {
    assert_wire(Algorithm::Es256, "26");
    assert_wire(Algorithm::Other(-257), "390100");
    assert_eq!(Algorithm::MAX_LEN, 9);
    assert_refused::<Algorithm>("61'a'", ErrorKind::WrongType, "expected an integer, found text at byte 0");
    let message = "an `other` variant holds the declared key -7 at byte 0";
    assert_unwritable(Algorithm::Other(-7), ErrorKind::DeclaredKey, message);
}

#[test]
fn an_open_enum_starts_only_as_its_other_does() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Label {
        Known(Algorithm),
        Name(String),
    }
    assert_wire(Label::Known(Algorithm::Other(1)), "01");
    assert_wire(Label::Name("a".into()), "61'a'");
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Field {
    #[dcbor(other)]
    Else(Value),
    Number(u8),
    Bytes(Vec<u8>),
    Time(SystemTime),
}

#[test]
fn untagged_other_takes_what_no_variant_starts_with() {
    assert_wire(Field::Number(1), "01");
    assert_wire(Field::Else((-1).into()), "20");
    assert_wire(Field::Else(Value::tag(6, 1)), "c601");
    assert_wire(Field::Time(UNIX_EPOCH + Duration::new(1_700_000_000, 1)), "d903e9 a2 011a6553f100 2801");
    assert_refused::<Field>(
        "190100",
        ErrorKind::OutOfRange,
        "integer is out of range for u8 at byte 0 (.Number)",
    );
}

#[test]
fn untagged_other_cannot_write_a_declared_head() {
    let message = "an `other` variant holds an integer, which a declared one takes at byte 0";
    assert_unwritable(Field::Else(300.into()), ErrorKind::DeclaredKey, message);
    let message = "an `other` variant holds tag 1001, which a declared one takes at byte 0";
    assert_unwritable(Field::Else(Value::tag(1001, 0)), ErrorKind::DeclaredKey, message);
}

#[test]
fn untagged_other_keeps_in_lenient_decoding_what_it_takes_strictly() {
    assert_eq!(from_slice_lenient::<Field>(&bytes("8101")).unwrap(), Field::Else(Value::array([1])));
}

#[test]
fn a_declared_variant_keeps_tag_1001_from_a_time() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum When {
        Time(Box<SystemTime>),
        #[dcbor(tag = 1001)]
        Extended(Value),
    }
    assert_wire(When::Time((UNIX_EPOCH + Duration::from_millis(1500)).into()), "c1 f93e00");
    assert_wire(When::Extended(Value::map([(1, 0)])), "d903e9 a1 0100");
    let fine = When::Time((UNIX_EPOCH + Duration::new(1_700_000_000, 1)).into());
    let message = "tag 1 cannot hold this time exactly, and tag 1001 is another variant's at byte 0";
    assert_unwritable(fine, ErrorKind::Inexact, message);
}
