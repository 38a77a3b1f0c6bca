//! Reading what other encoders wrote, and their reading of ours.

use dcbor_runtime::{
    Dcbor, Embedded, ErrorKind, Tagged, Value, cdep, from_slice, from_slice_lenient, to_vec,
};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use support::{bytes, fault, message, value};

#[derive(Dcbor, Serialize, Deserialize, Debug, PartialEq)]
struct Account {
    name: String,
    id: u32,
    ratio: f64,
    nickname: Option<String>,
    #[dcbor(default = 3)]
    #[serde(default = "three")]
    retries: u8,
    labels: BTreeSet<i16>,
    key: Vec<u8>,
}

fn three() -> u8 {
    3
}

fn account(name: &str) -> Account {
    let labels = [1, 3, 200].into();
    Account { name: name.into(), id: 7, ratio: 0.5, nickname: None, retries: 3, labels, key: vec![1, 2] }
}

#[derive(Dcbor, Serialize, Deserialize, Debug, PartialEq)]
enum Event {
    Started,
    Renamed(String),
    Moved(i8, i8),
    Opened { owner: Account, digest: [u8; 2], totals: BTreeMap<String, u128> },
}

fn events() -> Vec<Event> {
    let owner = Account { labels: [-5, 2].into(), ..account("Ann") };
    let totals = [("aa".into(), u128::MAX), ("b".into(), 1)].into();
    let opened = Event::Opened { owner, digest: [0, 255], totals };
    vec![Event::Started, Event::Renamed("é".into()), Event::Moved(-1, 1), opened]
}

#[test]
fn ciborium_output_is_read_leniently_and_not_strictly() {
    let mut written = Vec::new();
    ciborium::into_writer(&events(), &mut written).unwrap();
    assert!(from_slice::<Vec<Event>>(&written).is_err());
    assert_eq!(from_slice_lenient::<Vec<Event>>(&written).unwrap(), events());
    assert_eq!(cdep::from_slice_lenient::<Vec<Event>>(&written).unwrap(), events());
}

#[test]
fn ciborium_reads_both_profiles() {
    for written in [to_vec(&events()).unwrap(), cdep::to_vec(&events()).unwrap()] {
        assert_eq!(ciborium::from_reader::<Vec<Event>, _>(&written[..]).unwrap(), events());
    }
}

#[test]
fn ciborium_reads_a_whole_float_only_from_cdep() {
    let read = |written: Vec<u8>| ciborium::from_reader::<f64, _>(&written[..]).ok();
    assert_eq!((read(to_vec(&2.0).unwrap()), read(cdep::to_vec(&2.0).unwrap())), (None, Some(2.0)));
}

/// What Python's cbor2 6.3.0 writes for `{"name": "Zoe\u0308", "id": 7, "ratio": 0.5, "nickname":
/// None, "retries": 3, "labels": {3, 1, 200}, "key": b"\x01\x02"}`: plainly, with
/// `indefinite_containers=True`, with `canonical=True`, and inside `CBORTag(55799, ...)`.
const CBOR2: [&str; 4] = [
    "a7646e616d65655a6f65cc886269640765726174696ffb3fe0000000000000686e69636b6e616d65f66772657472696573\
     03666c6162656c73d901028318c80103636b6579420102",
    "bf646e616d65655a6f65cc886269640765726174696ffb3fe0000000000000686e69636b6e616d65f66772657472696573\
     03666c6162656c73d901029f18c80103ff636b6579420102ff",
    "a762696407636b6579420102646e616d65655a6f65cc8865726174696ff93800666c6162656c73d9010283010318c86772\
     65747269657303686e69636b6e616d65f6",
    "d9d9f7a7646e616d65655a6f65cc886269640765726174696ffb3fe0000000000000686e69636b6e616d65f66772657472\
     69657303666c6162656c73d901028318c80103636b6579420102",
];

#[test]
fn python_cbor2_output_is_read_leniently_and_not_strictly() {
    for written in CBOR2.map(bytes) {
        assert!(from_slice::<Account>(&written).is_err());
        assert_eq!(from_slice_lenient::<Account>(&written).unwrap(), account("Zo\u{eb}"));
        assert_eq!(cdep::from_slice_lenient::<Account>(&written).unwrap(), account("Zoe\u{308}"));
    }
}

#[test]
fn tag_55799_is_dropped_only_in_front_and_unless_the_type_names_it() {
    assert_eq!(from_slice_lenient::<u8>(&bytes("da0000d9f7 01")).unwrap(), 1);
    assert_eq!(from_slice_lenient::<Tagged<55799, u8>>(&bytes("d9d9f7 01")).unwrap().0, 1);
    assert_eq!(from_slice_lenient::<Value>(&bytes("d9d9f7 81 d9d9f7 01")).unwrap(), value("[55799(1)]"));
}

#[derive(Dcbor, Debug, PartialEq)]
struct Small {
    a: u8,
}

#[test]
fn no_data_is_dropped() {
    let kind = |hex| from_slice_lenient::<Small>(&bytes(hex)).unwrap_err().kind();
    assert_eq!(kind("a2 6162 00 6161 00"), ErrorKind::UnknownKey);
    assert_eq!(kind("a2 6161 00 6161 00"), ErrorKind::DuplicateKey);
    assert_eq!(kind("a1 6161 190100"), ErrorKind::OutOfRange);
    assert_eq!(kind("a1 6161 00 00"), ErrorKind::TrailingBytes);
    assert_eq!(fault(from_slice_lenient::<BTreeSet<u8>>(&bytes("83 020102"))).0, ErrorKind::DuplicateKey);
    assert_eq!(fault(from_slice_lenient::<Vec<u8>>(&bytes("81 190100"))).0, ErrorKind::OutOfRange);
    assert_eq!(fault(from_slice_lenient::<f32>(&bytes("fb3ff3333333333333"))).0, ErrorKind::Inexact);
}

#[test]
fn an_embedded_item_stays_strict() {
    assert_eq!(fault(from_slice_lenient::<Embedded<u8>>(&bytes("42 1801"))).0, ErrorKind::NonShortestHead);
}

#[test]
fn an_error_of_either_step_has_its_offset_in_the_input() {
    assert_eq!(
        message(from_slice_lenient::<Small>(&bytes("bf 780161 f5 ff"))),
        "expected an integer, found a boolean at byte 4 (.a)"
    );
    assert_eq!(
        message(from_slice_lenient::<Small>(&bytes("bf 780161 1c ff"))),
        r#"not well-formed CBOR at byte 4 (["a"])"#
    );
}
