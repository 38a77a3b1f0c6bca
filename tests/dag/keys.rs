//! A map's keys are text.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::{MisplacedKey, NonTextKey};
use dcbor_runtime::{Dcbor, Decode, Decoder, Encode, Encoder, Error, Profile, Raw, Rest, Serde, Value, dag};
use std::collections::{BTreeMap, BTreeSet, HashMap};

#[derive(Dcbor, Debug, PartialEq)]
struct Closed {
    a: u8,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(ignore_unknown)]
struct Ignoring {
    a: u8,
}

#[derive(Dcbor, Debug, PartialEq)]
struct Keeping {
    a: u8,
    #[dcbor(rest)]
    rest: Rest,
}

/// A map of one entry, coded by hand.
struct Entry(Value);

impl Encode for Entry {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut map = encoder.map(1)?;
        map.entry(&self.0, &0u8)?;
        map.end()
    }
}

impl<'de> Decode<'de> for Entry {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        let mut map = decoder.map()?;
        let key = map.key()?.unwrap_or_default();
        map.value::<u8>()?;
        map.end().map(|()| Self(key))
    }
}

#[test]
fn text_keys_sort_by_length_and_are_not_normalised() {
    let map = BTreeMap::from([("aa", 1u8), ("b", 2), ("e\u{301}", 3)].map(|(key, n)| (key.to_owned(), n)));
    assert_codes(map, "a3 61'b' 02 62'aa' 01 63 65cc81 03");
    assert_invalid::<BTreeMap<String, u8>>("a2 62'aa' 01 61'b' 02", MisplacedKey, 5);
}

#[test]
fn no_route_reads_another_key() {
    for key in ["00", "1818", "20", "41 61", "80", "f5", "fb3ff8000000000000", &link()] {
        let alone = format!("a1 {key} 00");
        assert_beyond_repair::<HashMap<Value, u8>>(&alone, NonTextKey, 1);
        assert_eq!(fault(dag::from_slice::<Entry>(&bytes(&alone))), (NonTextKey, 1));
        assert_eq!(fault(dag::from_slice::<Serde<Value>>(&bytes(&alone))), (NonTextKey, 1));

        for (spelled, offset) in [(format!("a2 {key} 00 61'a' 00"), 1), (format!("a2 61'a' 00 {key} 00"), 4)]
        {
            assert_invalid::<Closed>(&spelled, NonTextKey, offset);
            assert_invalid::<Ignoring>(&spelled, NonTextKey, offset);
            assert_invalid::<Keeping>(&spelled, NonTextKey, offset);
            assert_invalid::<Entry>(&spelled, NonTextKey, offset);
        }
    }
    assert_eq!(
        unreadable::<Value>("a1 61'a' 81 a1 01 02").to_string(),
        r#"map key is not text at byte 5 (["a"][0])"#
    );
}

#[test]
fn no_route_writes_another_key() {
    let numbered = BTreeMap::from([(1u8, 2u8)]);
    assert_eq!(
        unwritable(&[&numbered]).to_string(),
        "map key is not text at byte 2 ([0]): for DAG-CBOR, give the map text keys or make it a list of pairs"
    );
    assert_eq!(unwritable(&HashMap::from([(1u8, 2u8)])).kind(), NonTextKey);
    assert_eq!(unwritable(&Serde(&numbered)).kind(), NonTextKey);
    for key in [Value::from(1), b"a".into(), true.into()] {
        let rest = Rest::from_iter([(key.clone(), 0), ("b".into(), 0)]);
        assert_eq!(unwritable(&Value::from(rest.clone())).kind(), NonTextKey);
        assert_eq!(unwritable(&Keeping { a: 0, rest }).kind(), NonTextKey);
        assert_eq!(unwritable(&Entry(key)).kind(), NonTextKey);
    }
}

#[test]
fn only_a_key_that_is_met_is_an_error() {
    assert_codes(BTreeMap::<u8, u8>::new(), "a0");
    assert_codes(BTreeSet::from([2u8, 1]), "82 01 02");
}

#[test]
fn raw_looks_a_key_up_as_the_profile_writes_it() {
    let input = bytes("a1 63 65cc81 07");
    let map: Raw = dag::from_slice(&input).unwrap();
    assert_eq!(map.get("e\u{301}").unwrap().as_bytes(), [7]);
    assert_eq!(map.get("\u{e9}"), None);
    assert_eq!(map.get(&dcbor_runtime::Tagged::<1, u8>(0)), None);
}
