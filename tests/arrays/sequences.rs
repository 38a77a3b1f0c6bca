//! `WithoutArray`: a group's items with nothing around them.

use dcbor_runtime::{Dcbor, Embedded, ErrorKind, MaxLen, Options, WithoutArray};
use dcbor_runtime::{cdep, dag, encoded_len, from_slice, to_slice, to_vec};
use support::{CDEP, DCBOR, assert_refused, assert_wire, assert_writes, bytes, fault, lenient};

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
struct Hello {
    method: u8,
    #[dcbor(omit)]
    key: Option<Vec<u8>>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
struct Log {
    #[dcbor(rest, flatten)]
    entries: Vec<Hello>,
}

fn hello(method: u8, key: Option<&[u8]>) -> Hello {
    Hello { method, key: key.map(Vec::from) }
}

#[test]
fn every_way_of_writing_gives_the_items_alone() {
    let value = WithoutArray(hello(3, Some(&[9])));
    assert_writes(DCBOR, &value, "03 4109");
    assert_writes(CDEP, &WithoutArray(&value.0), "03 4109");
    assert_writes(dag::Options::new(), &WithoutArray(Box::new((1, "a"))), "01 6161");
    assert_eq!(from_slice::<WithoutArray<Hello>>(&bytes("03 4109")).unwrap(), value);
    assert_eq!(dag::from_slice::<WithoutArray<Hello>>(&bytes("03")).unwrap().0, hello(3, None));
}

#[test]
fn a_sequence_may_be_empty() {
    let empty = WithoutArray(Log { entries: vec![] });
    assert_eq!((to_vec(&empty).unwrap(), encoded_len(&empty).unwrap()), (vec![], 0));
    assert_eq!(to_slice(&empty, &mut []).unwrap(), b"");
    assert_eq!(from_slice::<WithoutArray<Log>>(&[]).unwrap(), empty);
    assert_wire(Embedded(empty), "40");
}

#[test]
fn groups_and_items_repeat_to_the_end_of_the_input() {
    let entries = vec![hello(1, None), hello(2, Some(&[])), hello(3, None), hello(4, None), hello(5, None)];
    assert_eq!(from_slice::<WithoutArray<Log>>(&bytes("01 0240 03 04 05")).unwrap().0, Log { entries });

    #[derive(Dcbor, Debug, PartialEq)]
    struct Path(bool, #[dcbor(rest, len = ..=2)] Vec<u16>);
    assert_eq!(from_slice::<WithoutArray<Path>>(&bytes("f5 01 02")).unwrap().0, Path(true, vec![1, 2]));
    let message = "expected a length of at most 2, found more at byte 1 (.1)";
    assert_refused::<WithoutArray<Path>>("f5 01 02 03", ErrorKind::WrongLength, message);
    assert_eq!(fault(from_slice::<WithoutArray<Path>>(&bytes("f5 01 19"))), (ErrorKind::Truncated, 3));
}

#[test]
fn missing_items_are_truncated_and_surplus_ones_are_trailing() {
    type Pair = WithoutArray<(u8, u8)>;
    assert_refused::<Pair>("01", ErrorKind::Truncated, "input ends before the item does at byte 1 ([1])");
    assert_refused::<Pair>("01 02 03", ErrorKind::TrailingBytes, "bytes follow the item at byte 2");
    assert_refused::<Pair>(
        "82 01 02",
        ErrorKind::WrongType,
        "expected an integer, found an array at byte 0 ([0])",
    );
    let read = |spelled| fault(from_slice::<WithoutArray<Hello>>(&bytes(spelled)));
    assert_eq!(read(""), (ErrorKind::Truncated, 0));
    assert_eq!(read("03 58"), (ErrorKind::Truncated, 2));
    assert_eq!(read("03 6161"), (ErrorKind::TrailingBytes, 1));
}

#[test]
fn an_error_has_its_offset_and_path_in_the_whole_sequence() {
    let message = "integer, length or tag is not in its shortest form at byte 4 (.entries[2].key)";
    assert_refused::<WithoutArray<Log>>("01 0240 03 5800", ErrorKind::NonShortestHead, message);
}

#[test]
fn an_enum_is_a_sequence_that_starts_with_its_key() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(array, numbered)]
    enum Reply {
        Done,
        Failed(u8, bool),
    }
    assert_wire(WithoutArray(Reply::Done), "00");
    assert_wire(WithoutArray(Reply::Failed(255, true)), "01 18ff f5");
    assert_eq!(WithoutArray::<Reply>::MAX_LEN, 4);
}

#[test]
fn embedded_holds_a_sequence_and_reads_it_strictly() {
    type Wrapped = (Embedded<WithoutArray<Hello>>, Vec<u8>);
    assert_wire((Embedded(WithoutArray(hello(3, None))), vec![7u8]), "82 4103 4107");
    assert_writes(DCBOR, &Embedded(WithoutArray(hello(3, Some(&[9])))), "43 034109");
    assert_eq!(fault(from_slice::<Wrapped>(&bytes("82 40 4107"))), (ErrorKind::Malformed, 1));
    assert_eq!(fault(from_slice::<Wrapped>(&bytes("82 420303 4107"))), (ErrorKind::TrailingBytes, 3));
    assert_eq!(lenient::<Wrapped>("82 421803 4107"), Err(ErrorKind::NonShortestHead));
    assert_eq!(Embedded::<WithoutArray<(u8, bool)>>::MAX_LEN, 4);
}

#[test]
fn a_sequence_spends_one_level_of_depth_and_borrows() {
    let value = WithoutArray(("a", [1u16]));
    assert_eq!(fault(Options::new().max_depth(1).to_vec(&value)), (ErrorKind::DepthLimit, 2));
    let wire = Options::new().max_depth(2).to_vec(&value).unwrap();
    let read =
        |depth| cdep::Options::new().max_depth(depth).from_slice::<WithoutArray<(&str, [u16; 1])>>(&wire);
    assert_eq!(fault(read(1)), (ErrorKind::DepthLimit, 2));
    assert_eq!(read(2).unwrap().0.0.as_ptr(), wire[1..].as_ptr());
}
