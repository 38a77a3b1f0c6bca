//! Looking into a `Raw`.

use dcbor_runtime::{Embedded, ErrorKind, Options, Raw, Value, cdep, from_slice, to_vec};
use std::collections::BTreeMap;
use support::heap::peak;
use support::{bytes, fault};

fn spelled(found: Option<Raw>) -> Option<String> {
    found.map(hex::encode)
}

#[test]
fn a_map_gives_the_value_of_any_key() {
    let wire = bytes("a4 01 8102 20 f5 6161 a0 820102 f6");
    let map: Raw = from_slice(&wire).unwrap();
    let found = [map.get(&1u64), map.get(&-1i8), map.get("a"), map.get(&(1, 2))];
    assert_eq!(found.map(|value| spelled(value).unwrap()), ["8102", "f5", "a0", "f6"]);
    // The last is a value, and no key.
    assert_eq!([map.get(&0), map.get("b"), map.get(&(1, 3)), map.get(&true)], [None; 4]);
    assert_eq!(map.get(&Value::Integer(i128::MAX)), None);
}

#[test]
fn a_key_is_written_in_the_profile_of_the_map() {
    let wire = bytes("82 a2 02 00 f94000 01 d8c9 a2 02 02 62c3a9 03");
    let both: Raw = cdep::from_slice(&wire).unwrap();
    let (plain, (_, enclosed)) = (both.at(0).unwrap(), both.at(1).unwrap().untag().unwrap());
    let found = [plain.get(&2), plain.get(&2.0), enclosed.get(&2.0), enclosed.get("e\u{301}")];
    assert_eq!(found.map(|value| spelled(value).unwrap()), ["00", "01", "02", "03"]);
}

#[test]
fn arrays_maps_and_tags_are_taken_apart() {
    let wire = bytes("83 c6 d820 60 a2 0102 0380 80");
    let array: Raw = from_slice(&wire).unwrap();
    assert_eq!(array.items().unwrap().map(hex::encode).collect::<Vec<_>>(), ["c6d82060", "a201020380", "80"]);
    let entries = array.at(1).unwrap().entries().unwrap().map(|(key, value)| [key, value].map(hex::encode));
    assert_eq!(entries.collect::<Vec<_>>(), [["01", "02"], ["03", "80"]]);
    let (number, content) = array.at(0).unwrap().untag().unwrap();
    assert_eq!((number, content.as_bytes()), (6, &b"\xd8\x20\x60"[..]));
    assert_eq!((array.at(3), array.at(usize::MAX), array.at(2).unwrap().at(0)), (None, None, None));
}

#[test]
fn an_item_of_another_type_gives_nothing() {
    let (array, map): (Raw, Raw) = from_slice(b"\x82\x82\x00\x01\xa1\x00\x01").unwrap();
    assert!(array.get(&0).is_none() && array.entries().is_none() && array.untag().is_none());
    assert!(map.at(0).is_none() && map.items().is_none());
}

#[test]
fn what_is_found_is_checked_again_in_another_profile_or_depth() {
    let wire = bytes("82 f94000 8180");
    let array: Raw = cdep::from_slice(&wire).unwrap();
    assert_eq!(fault(to_vec(&array.at(0))), (ErrorKind::UnreducedFloat, 0));
    assert_eq!(fault(cdep::Options::new().max_depth(1).to_vec(&array.at(1))), (ErrorKind::DepthLimit, 1));
    assert_eq!(Options::new().max_depth(2).to_vec(&array.at(1)).unwrap(), b"\x81\x80");
}

#[test]
fn nothing_is_allocated_for_a_key_of_any_length() {
    for len in [1, 253, 254, 255, 5000, 100_000] {
        let key = |last: &str| "k".repeat(len - 1) + last;
        let ([first, second, absent], list) = (["a", "c", "b"].map(key), vec![300u16; len]);
        let keys = [Value::from(&*first), Value::from(&*second), Value::array(list.clone())];
        let embedded = Value::from(to_vec(&first).unwrap());
        let wire = to_vec(&BTreeMap::from_iter(keys.into_iter().chain([embedded]).zip(0u8..))).unwrap();
        let map: Raw = from_slice(&wire).unwrap();
        let (taken, found) = peak(|| {
            [map.get(&first), map.get(&second), map.get(&list), map.get(&Embedded(&first)), map.get(&absent)]
        });
        let found = found.map(|value| value.map(|value| value.as_bytes()[0]));
        assert_eq!((taken, found), (0, [Some(0), Some(1), Some(2), Some(3), None]), "{len}");
    }
}
