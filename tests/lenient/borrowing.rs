//! `from_slice_lenient_in`.

use dcbor_runtime::{Dcbor, ErrorKind, Options, Raw, Value, cdep, dag, from_slice_lenient_in};
use std::borrow::Cow;
use support::cases::for_all;
use support::heap::peak;
use support::{bytes, fault};

#[derive(Dcbor, Debug, PartialEq)]
struct Record<'a> {
    a: u8,
    b: &'a str,
}

#[test]
fn a_value_borrows_in_every_profile() {
    let (input, mut buffer) = (bytes("a261626178616101"), Vec::new());
    let expected = Record { a: 1, b: "x" };
    assert_eq!(from_slice_lenient_in::<Record>(&input, &mut buffer).unwrap(), expected);
    assert_eq!(cdep::from_slice_lenient_in::<Record>(&input, &mut buffer).unwrap(), expected);
    assert_eq!(dag::from_slice_lenient_in::<Record>(&input, &mut buffer).unwrap(), expected);
}

#[test]
fn what_is_borrowed_is_in_the_profiles_form() {
    let (input, mut buffer) = (bytes("83 63 65cc81 5f 4101 4102 ff 9f 1801 ff"), b"stale".to_vec());
    let (text, data, raw): (Cow<str>, &[u8], Raw) = from_slice_lenient_in(&input, &mut buffer).unwrap();
    assert!(matches!(text, Cow::Borrowed("é")));
    assert_eq!((data, raw.as_bytes()), (&[1, 2][..], &[0x81, 1][..]));
}

#[test]
fn a_buffer_that_has_grown_takes_no_more_heap() {
    let (input, mut buffer) = (bytes("bf 61'b' 61'x' 61'a' 1801 ff"), Vec::new());
    from_slice_lenient_in::<Record>(&input, &mut buffer).unwrap();
    assert_eq!(fault(from_slice_lenient_in::<Record>(&input[..4], &mut buffer)), (ErrorKind::Truncated, 4));
    assert_eq!(peak(|| from_slice_lenient_in::<Record>(&input, &mut buffer).unwrap().a), (0, 1));
}

#[test]
fn results_and_errors_are_those_of_the_owned_call_whatever_the_buffer_held() {
    for_all(4, false, |source| {
        let options = Options::new().max_alloc(source.pick(&[usize::MAX, 20, 100, 1000]));
        let mut buffer = vec![0x61; source.pick(&[0, 3, 5000])];
        for _ in 0..3 {
            let input = source.item();
            let owned = options.from_slice_lenient::<Value>(&input);
            let borrowed = options.from_slice_lenient_in::<Value>(&input, &mut buffer);
            assert_eq!(format!("{borrowed:?}"), format!("{owned:?}"));
        }
    });
}
