//! Sequences, options, sets and maps.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Dcbor, Encode, Profile, Value, from_slice};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;
use support::*;

/// Checks every owned ordered sequence of the two items.
macro_rules! each_sequence {
    ($items:expr, $spelled:literal) => {
        assert_wire($items, $spelled);
        assert_wire(Vec::from($items), $spelled);
        assert_wire(VecDeque::from($items), $spelled);
        assert_wire(LinkedList::from($items), $spelled);
        assert_wire(Box::<[_]>::from($items), $spelled);
        assert_wire(Rc::<[_]>::from($items), $spelled);
        assert_wire(Arc::<[_]>::from($items), $spelled);
        assert_writes(DCBOR, &$items[..], $spelled);
        assert_writes(DCBOR, &Cow::Borrowed(&$items[..]), $spelled);
    };
}

#[test]
fn an_ordered_sequence_of_u8_is_a_byte_string() {
    type Octet = u8;
    each_sequence!([2 as Octet, 1], "42 0201");
    assert_wire([0u8; 0], "40");
    assert_eq!(read_faults::<Vec<u8>>("82 02 01"), both(WrongType));
    assert_eq!(read_faults::<[u8; 2]>("82 02 01"), both(WrongType));
}

#[test]
fn other_sequences_are_arrays() {
    each_sequence!([2u16, 1], "82 02 01");
    assert_wire([0u16; 0], "80");
    assert_eq!(read_faults::<Vec<u16>>("42 0201"), both(WrongType));
    assert_eq!(read_faults::<Vec<u16>>("98 01 00"), both(NonShortestHead));
    assert_eq!(read_faults::<Vec<u16>>("9f 00 ff"), both(IndefiniteLength));
}

#[test]
fn tuples_sets_and_wrappers_of_u8_are_not_byte_strings() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Level(u8);
    assert_wire((1u8, 2u8), "82 01 02");
    assert_wire(BTreeSet::from([1u8, 2]), "82 01 02");
    assert_wire([Level(1), Level(2)], "82 01 02");
    assert_wire([Box::new(1u8), Box::new(2)], "82 01 02");
    assert_wire([1i8, 2], "82 01 02");
}

#[test]
fn a_deque_that_wraps_around_is_written_in_order() {
    let mut deque = VecDeque::from([0u8, 1, 2, 3]);
    deque.pop_front();
    deque.push_back(4);
    assert!(!deque.as_slices().1.is_empty());
    assert_codes(DCBOR, deque, "44 01020304");
}

#[test]
fn byte_strings_of_every_short_length_are_copied_whole() {
    for len in 0..=70u8 {
        let head = if len < 24 { format!("{:02x}", 0x40 + len) } else { format!("58{len:02x}") };
        let content: Vec<u8> = (0..len).map(|index| 0xff - index).collect();
        assert_codes(DCBOR, content.clone(), &(head + &hex::encode(content)));
    }
}

#[test]
fn arrays_and_tuples_have_one_length() {
    assert_refused::<[u8; 2]>("43 010203", WrongLength, "expected a length of 2, found 3 at byte 0");
    assert_refused::<[u16; 2]>("81 01", WrongLength, "expected a length of 2, found 1 at byte 0");
    assert_refused::<(u8,)>("82 01 02", WrongLength, "expected a length of 1, found 2 at byte 0");
    assert_wire([true; 24], &format!("9818 {}", "f5".repeat(24)));
    let longest = (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    assert_writes(DCBOR, &longest, "90 000102030405060708090a0b0c0d0e0f");
}

#[test]
fn none_is_null_outside_a_struct() {
    assert_wire([Some(1u8), None], "82 01 f6");
    assert_wire(Box::new(None::<u8>), "f6");
    assert_wire(BTreeMap::from([(None::<u8>, None::<u8>)]), "a1 f6 f6");
}

#[test]
fn some_of_null_is_refused_wherever_it_falls_in_the_window() {
    assert_eq!(write_faults(&Some(Value::Null)), both(AmbiguousNull));
    for padding in 4085..4100 {
        assert_eq!(write_faults(&(vec![0u8; padding], Some(Value::Null))), both(AmbiguousNull), "{padding}");
    }
}

#[test]
fn keys_sort_by_their_bytes_and_not_by_their_ord() {
    let numbers = [(-1, ()), (-25, ()), (0, ()), (256, ()), (24, ())];
    let sorted = "a5 00f6 1818f6 190100f6 20f6 3818f6";
    assert_wire(BTreeMap::from(numbers), sorted);
    assert_wire(HashMap::<i32, ()>::from(numbers), sorted);

    let words = ["aa", "b", ""].map(String::from);
    assert_wire(BTreeSet::from(words.clone()), "83 60 61'b' 62'aa'");
    assert_wire(HashSet::<String>::from(words), "83 60 61'b' 62'aa'");
}

#[test]
fn maps_of_every_small_size_and_key_length_are_sorted() {
    for (shared, len) in (0..20).flat_map(|shared| (0..12u8).map(move |len| (shared, len))) {
        let key = |last: u8| [vec![7; shared], vec![last]].concat();
        let map: HashMap<_, _> = (0..len).map(|last| (key(last), vec![(); usize::from(last)])).collect();
        let entry = |last| [vec![0x41 + shared as u8], key(last), vec![0x80 + last], vec![0xf6; last.into()]];
        let entries = (0..len).flat_map(entry).flatten();
        assert_codes(DCBOR, map, &hex::encode([0xa0 + len].into_iter().chain(entries).collect::<Vec<_>>()));
    }
}

/// A map's bytes, from its entries encoded one by one.
fn spelled_map<P: Profile, K: Encode, V: Encode>(options: Options<P>, map: &BTreeMap<K, V>) -> String {
    let entry = |(key, value)| [options.to_vec(key).unwrap(), options.to_vec(value).unwrap()].concat();
    let entries: BTreeSet<_> = map.iter().map(entry).collect();
    let head = if map.len() < 24 { vec![0xa0 + map.len() as u8] } else { vec![0xb8, map.len() as u8] };
    hex::encode(head.into_iter().chain(entries.into_iter().flatten()).collect::<Vec<_>>())
}

#[test]
fn trees_of_text_are_sorted_by_length_first() {
    let map = BTreeMap::from([("aa", 0), ("ab", 1), ("b", 2), ("baa", 3), ("c", 4)]);
    assert_writes(DCBOR, &map, "a5 61'b'02 61'c'04 62'aa'00 62'ab'01 63'baa'03");

    // Keys of one length, of few, of many, and of more than 63 bytes.
    for (least, lengths) in [(5, 1), (1, 3), (1, 40), (60, 9), (250, 11)] {
        for len in 0..40u8 {
            let key =
                |n: u8| format!("{}{}", (b'A' + n) as char, "x".repeat(least + usize::from(n) * 5 % lengths));
            let map: BTreeMap<_, _> = (0..len).map(|n| (key(n), n)).collect();
            assert_codes(DCBOR, map.clone(), &spelled_map(DCBOR, &map));
            assert_codes(CDEP, map.clone(), &spelled_map(CDEP, &map));
            let set: BTreeSet<_> = map.into_keys().collect();
            let unordered: HashSet<_> = set.iter().collect();
            assert_codes(DCBOR, set.clone(), &hex::encode(DCBOR.to_vec(&unordered).unwrap()));
        }
    }
}

#[test]
fn keys_that_nfc_changes_are_sorted_as_they_are_written() {
    // NFC shortens the first, lengthens the second, and only reorders the third.
    for changed in ["e\u{301}", "\u{958}", "x\u{301}\u{323}"] {
        for others in [0, 30] {
            let keys = ["abc", "wxyz", "x\u{316}\u{323}", "x\u{324}\u{301}", "ö", changed].map(String::from);
            let map: BTreeMap<_, _> = (0..others).map(|n| n.to_string()).chain(keys).zip(0..).collect();
            assert_writes(DCBOR, &map, &spelled_map(DCBOR, &map));
            assert_writes(CDEP, &map, &spelled_map(CDEP, &map));
            assert_writes(DCBOR, &Value::map(map.clone()), &spelled_map(DCBOR, &map));
        }
    }
}

#[test]
fn a_fault_in_a_sorted_tree_names_its_key() {
    let map = BTreeMap::from([("aa", Some(Value::Null)), ("b", Some(1.into()))]);
    let error = DCBOR.to_vec(&map).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (AmbiguousNull, 7));
    assert!(error.to_string().ends_with(r#"(["aa"])"#), "{error}");
}

#[test]
fn large_trees_are_read_whether_or_not_their_keys_rise() {
    for (negative, len) in
        [0, 1, 100].into_iter().flat_map(|negative| (0..150).map(move |len| (negative, len)))
    {
        let map: BTreeMap<i16, i16> = (-negative..len).map(|key| (key, !key)).collect();
        assert_codes(DCBOR, map.clone(), &spelled_map(DCBOR, &map));
        let set: BTreeSet<_> = map.into_keys().collect();
        assert_eq!(from_slice::<BTreeSet<i16>>(&DCBOR.to_vec(&set).unwrap()).unwrap(), set);
    }
}

#[test]
fn a_large_tree_goes_by_ord_alone() {
    /// Ordered by its last two digits, whatever its other comparisons say.
    #[derive(Dcbor, Debug)]
    struct Cents<const EQUAL: bool, const LESS: bool>(u16);
    impl<const EQUAL: bool, const LESS: bool> Ord for Cents<EQUAL, LESS> {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            (self.0 % 100).cmp(&(other.0 % 100))
        }
    }
    #[expect(clippy::non_canonical_partial_ord_impl)]
    impl<const EQUAL: bool, const LESS: bool> PartialOrd for Cents<EQUAL, LESS> {
        fn partial_cmp(&self, _: &Self) -> Option<std::cmp::Ordering> {
            LESS.then_some(std::cmp::Ordering::Less)
        }
    }
    impl<const EQUAL: bool, const LESS: bool> PartialEq for Cents<EQUAL, LESS> {
        fn eq(&self, _: &Self) -> bool {
            EQUAL
        }
    }
    impl<const EQUAL: bool, const LESS: bool> Eq for Cents<EQUAL, LESS> {}

    fn check<const EQUAL: bool, const LESS: bool>() {
        let wire = |last: u16| DCBOR.to_vec(&Vec::from_iter((0..99).chain([last]))).unwrap();
        let set: BTreeSet<Cents<EQUAL, LESS>> = from_slice(&wire(99)).unwrap();
        assert!(set.iter().map(|cents| cents.0).eq(0..100));
        for repeated in [100, 150, 198] {
            let error = from_slice::<BTreeSet<Cents<EQUAL, LESS>>>(&wire(repeated)).unwrap_err();
            assert_eq!((error.kind(), error.offset()), (DuplicateKey, 176));
        }
    }
    check::<false, false>();
    check::<true, false>();
    check::<false, true>();
}

#[test]
fn nested_maps_are_each_sorted() {
    let inner = || BTreeMap::from([(-1, true), (1, false)]);
    let outer = BTreeMap::from([(inner(), inner()), (BTreeMap::from([(0, true); 1]), inner())]);
    assert_codes(DCBOR, outer, "a2 a100f5 a201f420f5 a201f420f5 a201f420f5");
}

#[test]
fn misplaced_and_repeated_keys_are_refused() {
    assert_refused::<BTreeMap<i8, ()>>("a2 20f6 00f6", MisplacedKey, "key 0 is out of order at byte 3");
    assert_refused::<HashMap<i8, ()>>("a2 01f6 01f6", DuplicateKey, "key 1 is repeated at byte 3");
    assert_refused::<HashSet<String>>("82 62'aa' 61'b'", MisplacedKey, "key \"b\" is out of order at byte 4");
    assert_refused::<BTreeSet<u8>>("82 01 01", DuplicateKey, "key 1 is repeated at byte 2");
}

#[test]
fn keys_are_compared_to_their_last_byte() {
    for shared in 0..70 {
        let key = |last: u8| {
            hex::encode(dcbor_runtime::to_vec(&[vec![0x80; shared], vec![last]].concat()).unwrap())
        };
        for (first, second, fault) in
            [(0x7f, 0x80, None), (1, 1, Some(DuplicateKey)), (0x80, 0x7f, Some(MisplacedKey))]
        {
            for (before, after) in [("00", "f6"), ("f6", "00")] {
                let map = format!("a2 {} {before} {} {after}", key(first), key(second));
                assert_eq!(read_faults::<BTreeMap<Vec<u8>, Option<u8>>>(&map), [fault; 2], "{map}");
                assert_eq!(DCBOR.validate(&bytes(&map)).err().map(|error| error.kind()), fault, "{map}");
            }
        }
    }
}

#[test]
fn keys_that_collide_when_written_are_refused() {
    for others in [0, 3, 100] {
        for prefix in ["", "a prefix of more than sixteen bytes "] {
            let keys = (0..others).map(|n| n.to_string()).chain(["é".into(), "e\u{301}".into()]);
            let map: HashMap<_, _> = keys.map(|key| format!("{prefix}{key}")).zip(0..).collect();
            assert_eq!(write_faults(&map), [Some(DuplicateKey), None]);
            assert_eq!(write_faults(&BTreeMap::from_iter(&map)), [Some(DuplicateKey), None]);
            assert_eq!(write_faults(&Value::map(map.clone())), [Some(DuplicateKey), None]);
            assert_eq!(write_faults(&map.keys().collect::<BTreeSet<_>>()), [Some(DuplicateKey), None]);
        }
    }
    assert_eq!(write_faults(&BTreeSet::from([Value::from(2), Value::from(2.0)])), [Some(DuplicateKey), None]);
}

#[test]
fn keys_that_collide_in_the_collection_are_refused() {
    #[derive(Dcbor, Debug)]
    struct Parity(u8);
    impl Ord for Parity {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            (self.0 % 2).cmp(&(other.0 % 2))
        }
    }
    impl PartialOrd for Parity {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            Some(self.cmp(other))
        }
    }
    impl PartialEq for Parity {
        fn eq(&self, other: &Self) -> bool {
            self.cmp(other).is_eq()
        }
    }
    impl Eq for Parity {}
    impl std::hash::Hash for Parity {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }
    assert_eq!(from_slice::<BTreeSet<Parity>>(&bytes("82 01 02")).unwrap().len(), 2);
    assert_eq!(read_faults::<BTreeSet<Parity>>("82 01 03"), both(DuplicateKey));
    assert_eq!(read_faults::<HashSet<Parity>>("82 01 03"), both(DuplicateKey));
    assert_eq!(read_faults::<BTreeMap<Parity, ()>>("a2 01f6 03f6"), both(DuplicateKey));
    assert_eq!(read_faults::<HashMap<Parity, ()>>("a2 01f6 03f6"), both(DuplicateKey));
}

#[test]
fn cdep_keeps_the_three_zeros_apart_as_keys() {
    let zeros = BTreeSet::from([Value::from(-0.0), Value::from(0), Value::from(0.0)]);
    assert_codes(CDEP, zeros, "83 00 f90000 f98000");
}
