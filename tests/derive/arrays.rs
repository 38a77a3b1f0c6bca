use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Options, Value, from_slice, from_slice_lenient, to_vec};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, Debug, PartialEq)]
struct First(u8, #[dcbor(rest)] Vec<Value>);

#[derive(Dcbor, Debug, PartialEq)]
struct Second(u8, #[dcbor(optional)] Option<bool>);

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
struct Third(u8, #[dcbor(optional)] Option<bool>, #[dcbor(optional, tag = 6)] Option<u8>);

#[test]
fn trailing_nones_are_left_off_and_earlier_ones_are_null() {
    assert_wire(Third(1, None, None), "81 01");
    assert_wire(Third(1, Some(true), None), "82 01 f5");
    assert_wire(Third(1, None, Some(2)), "83 01 f6 c602");
    assert_wire(Third(255, Some(true), Some(255)), "83 18ff f5 c618ff");
    assert_eq!(Third::MAX_LEN, 7);
}

#[test]
fn three_versions_read_each_other() {
    for third in [Third(1, None, None), Third(1, Some(true), None), Third(1, None, Some(2))] {
        let wire = to_vec(&third).unwrap();
        let forwarded = to_vec(&from_slice::<First>(&wire).unwrap()).unwrap();
        assert_eq!((&forwarded, from_slice::<Third>(&forwarded).unwrap()), (&wire, third));
    }
    assert_wire(First(1, vec![]), "81 01");
    assert_wire(Second(1, None), "81 01");
    assert_wire(First(1, vec![true.into()]), "82 01 f5");
    assert_wire(Second(1, Some(true)), "82 01 f5");
}

#[test]
fn a_null_that_ends_the_array_is_no_none() {
    let message = "expected a boolean, found null at byte 2 (.1)";
    assert_refused::<Third>("82 01 f6", ErrorKind::WrongType, message);
    assert_refused::<Third>("83 01 f5 f6", ErrorKind::WrongTag, "expected tag 6, found null at byte 3 (.2)");
    assert_eq!(from_slice_lenient::<Third>(&bytes("83 01 f6 f6")).unwrap(), Third(1, None, None));
}

#[test]
fn some_of_null_stands_only_last() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Nulls(#[dcbor(optional)] Option<Option<u8>>, #[dcbor(optional)] Option<u8>);
    assert_wire(Nulls(Some(None), None), "81 f6");
    assert_wire(Nulls(None, Some(1)), "82 f6 01");
    let message = "`Some` of null cannot be told from `None` at byte 1 (.0)";
    assert_unwritable(Nulls(Some(None), Some(1)), ErrorKind::AmbiguousNull, message);
}

#[test]
fn a_wrong_length_names_the_range() {
    assert_refused::<Third>("80", ErrorKind::WrongLength, "expected a length of 1 to 3, found 0 at byte 0");
    assert_refused::<Third>(
        "84 01f5c60000",
        ErrorKind::WrongLength,
        "expected a length of 1 to 3, found 4 at byte 0",
    );
    assert_refused::<First>(
        "80",
        ErrorKind::WrongLength,
        "expected a length of 1 or more, found 0 at byte 0",
    );
}

#[test]
fn rest_holds_items_even_of_u8_and_in_a_variant() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    enum Op<T> {
        #[dcbor(key = 0)]
        Push {
            #[dcbor(rest)]
            items: Vec<T>,
        },
    }
    assert_wire(Op::Push { items: vec![1u8, 24] }, "83 00 01 1818");
    let message = "expected an integer, found null at byte 3 (.Push.items[1])";
    assert_refused::<Op<u8>>("83 00 01 f6", ErrorKind::WrongType, message);
}

#[test]
fn rest_reserves_only_what_the_input_and_the_budget_back() {
    let error = from_slice::<First>(&bytes("9b 7fffffffffffffff 01")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Truncated);
    let error =
        Options::new().max_alloc(size_of::<Value>()).from_slice::<First>(&bytes("83 010203")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::AllocLimit);
}
