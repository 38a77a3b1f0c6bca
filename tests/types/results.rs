//! `Result`, beside the derived enum that it is coded as.

use crate::time::helpers::at;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, DecodeOwned, Encode, MaxLen, Options};
use support::*;

#[derive(Dcbor, MaxLen)]
enum Twin<T, E> {
    Ok(T),
    Err(E),
}

#[test]
fn a_result_is_a_map_of_one_entry() {
    assert_wire(Ok::<u8, String>(1), "a1 62'Ok' 01");
    assert_wire(Err::<u8, String>("no".into()), "a1 63'Err' 62'no'");
    assert_wire(Ok::<Option<u8>, ()>(None), "a1 62'Ok' f6");
    assert_wire(Some(Err::<u8, ()>(())), "a1 63'Err' f6");
}

#[test]
fn it_is_read_as_its_twin_is() {
    /// The value's encoding or the error's text, strictly and leniently.
    fn outcomes<T: Encode + DecodeOwned>(options: Options, wire: &[u8]) -> [Result<Vec<u8>, String>; 2] {
        [options.from_slice::<T>(wire), options.from_slice_lenient::<T>(wire)].map(|read| {
            read.map(|value| options.to_vec(&value).unwrap()).map_err(|error| format!("{error:?}"))
        })
    }
    let inputs = [
        "a1 62'Ok' 8101",
        "a1 62'Ok' 8160",
        "bf 63'Err' 1801 ff",
        "a1 63'Err' 60",
        "a1 62'ok' 80",
        "a2 62'Ok' 80 63'Err' 01",
        "c6 a1 62'Ok' 80",
        "62'Ok'",
        "a1 62'O'",
        "a0",
        "80",
    ];
    for (wire, depth) in inputs.map(bytes).iter().flat_map(|wire| (0..3).map(move |depth| (wire, depth))) {
        let options = Options::new().max_depth(depth);
        assert_eq!(
            outcomes::<Result<Vec<u16>, u8>>(options, wire),
            outcomes::<Twin<Vec<u16>, u8>>(options, wire)
        );
    }
}

#[test]
fn an_error_s_path_names_the_variant() {
    assert_refused::<Result<u8, u8>>(
        "a1 63'Err' 60",
        WrongType,
        "expected an integer, found text at byte 5 (.Err)",
    );
    let message = "tag 1 cannot hold a leap second or a time this far from 1970 at byte 4 (.Ok)";
    assert_unwritable(Ok::<_, u8>(at(59, 1_000_000_000)), OutOfRange, message);
    assert_unwritable(Twin::<_, u8>::Ok(at(59, 1_000_000_000)), OutOfRange, message);
}

#[test]
fn its_bound_is_the_longer_variant_s() {
    assert_eq!([Result::<u64, u8>::MAX_LEN, Result::<u8, u8>::MAX_LEN], [13, 7]);
    assert_eq!([Twin::<u64, u8>::MAX_LEN, Twin::<u8, u8>::MAX_LEN], [13, 7]);
}
