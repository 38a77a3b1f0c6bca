//! DAG-CBOR against serde_ipld_dagcbor: the same bytes, and the same verdicts on altered bytes but
//! for the differences that the manual lists.

use dcbor_runtime::{DecodeOwned, Encode, Error, ErrorKind, Serde, Value, dag};
use ipld_core::ipld::Ipld;
use serde::{Serialize, de::DeserializeOwned};
use serde_ipld_dagcbor as peer;
use std::fmt::Debug;
use support::bytes;
use support::cases::for_all;
use support::draw::Source;
use support::samples::bridged::Twin;
use support::samples::dag::Data;

fn ipld(data: &Data) -> Ipld {
    match data {
        Data::Null => Ipld::Null,
        Data::Bool(value) => Ipld::Bool(*value),
        Data::Integer(value) => Ipld::Integer(*value),
        Data::Float(value) => Ipld::Float(*value),
        Data::Bytes(bytes) => Ipld::Bytes(bytes.clone()),
        Data::Text(text) => Ipld::String(text.clone()),
        Data::Link(link) => Ipld::Link(link.0),
        Data::List(items) => Ipld::List(items.iter().map(ipld).collect()),
        Data::Map(entries) => {
            Ipld::Map(entries.iter().map(|(key, item)| (key.clone(), ipld(item))).collect())
        }
    }
}

/// The derived `ours`, `theirs` through the bridge and `theirs` through the peer have the same bytes,
/// or none of them has any.
fn writing<T: Encode, S: Serialize + Debug>(ours: &T, theirs: &S) -> Option<Vec<u8>> {
    let (written, expected) = (dag::to_vec(ours), peer::to_vec(theirs).ok());
    assert_eq!(dag::to_vec(&Serde(theirs)).ok().as_ref(), written.as_ref().ok(), "{theirs:?}");
    match (written, expected) {
        // The peer writes a number of 64 bits into a CID, as a varint of ten bytes.
        (Err(error), Some(bytes)) if error.kind() == ErrorKind::InvalidLink => {
            assert!(bytes.windows(9).any(|run| run.iter().all(|&byte| byte >= 0x80)), "{theirs:?}");
            None
        }
        (written, expected) => {
            assert_eq!(written.ok(), expected, "{theirs:?}");
            expected
        }
    }
}

/// The derived `T`, the bridge and the peer read the same value. Only the peer may read bytes that
/// break one of the `stricter` rules.
fn reading<T, S>(bytes: &[u8], convert: fn(T) -> S, stricter: &[ErrorKind]) -> Result<S, Error>
where
    T: DecodeOwned,
    S: Serialize + DeserializeOwned + PartialEq + Debug,
{
    let ours = dag::from_slice(bytes).map(convert);
    let bridged = dag::from_slice::<Serde<S>>(bytes).ok().map(|bridged| bridged.0);
    assert_eq!(bridged.as_ref(), ours.as_ref().ok(), "{bytes:02x?}");
    match (&ours, peer::from_slice::<S>(bytes)) {
        (Err(error), Ok(theirs)) => {
            assert!(stricter.contains(&error.kind()), "{error}, but the peer reads {bytes:02x?}");
            // Either the value has other bytes, or a link has a varint of ten.
            let again = peer::to_vec(&theirs).unwrap();
            assert!(again != bytes || dag::to_vec(&Serde(&theirs)).is_err(), "{error} in {bytes:02x?}");
        }
        (ours, theirs) => assert_eq!(ours.as_ref().ok(), theirs.as_ref().ok(), "{bytes:02x?}: {theirs:?}"),
    }
    ours
}

/// Runs `check` on the bytes, and on a few alterations of them.
fn altering(damage: &mut Source, original: &[u8], check: impl Fn(&[u8])) {
    damage.tame = false;
    for mutations in [0, 1, 1, 1, 1, 2, 3] {
        let mut bytes = original.to_vec();
        (0..mutations).for_each(|_| damage.mutate(&mut bytes));
        check(&bytes);
    }
}

/// The peer takes more after a CID, a varint of ten bytes, and a key or a link in chunks.
const STRICTER: [ErrorKind; 2] = [ErrorKind::InvalidLink, ErrorKind::IndefiniteLength];

fn reading_ipld(bytes: &[u8]) {
    let typed = reading(bytes, |data| ipld(&data), &STRICTER).map_err(|error| error.kind());
    // A valid digest may be too long for `Cid`.
    if typed != Err(ErrorKind::WrongLength) {
        assert_eq!(dag::validate(bytes).is_ok(), typed.is_ok(), "{bytes:02x?}");
        assert_eq!(dag::from_slice::<Value>(bytes).is_ok(), typed.is_ok(), "{bytes:02x?}");
    }
}

#[test]
fn ipld_values_have_the_same_bytes_and_verdicts() {
    for tame in [true, false] {
        for_all(4, tame, |source| {
            source.dag = true;
            let (mut damage, data) = (source.clone(), source.draw::<Data>());
            let Some(bytes) = writing(&data, &ipld(&data)) else { return assert!(!tame) };
            assert_eq!(reading(&bytes, |data| ipld(&data), &[]).unwrap(), ipld(&data));
            assert_eq!(dag::to_vec(&dag::from_slice::<Value>(&bytes).unwrap()).unwrap(), bytes);
            altering(&mut damage, &bytes, reading_ipld);
        });
    }
}

#[test]
fn any_spelling_of_an_item_gets_the_same_verdict() {
    for_all(8, false, |source| {
        source.dag = true;
        let item = source.item();
        reading_ipld(&item);
        reading_ipld(&dag::canonicalize(&item).unwrap_or_default());
    });
}

#[test]
fn derived_types_have_the_same_bytes_and_verdicts() {
    // The peer also takes a missing `Option`, and a variant whose shape is not its own.
    let stricter = [&STRICTER[..], &[ErrorKind::MissingKey, ErrorKind::WrongType]].concat();
    for tame in [true, false] {
        for_all(4, tame, |source| {
            source.dag = true;
            let (mut damage, twin) = (source.clone(), source.draw::<Twin>());
            let Some(bytes) = writing(&twin, &twin) else { return assert!(!tame) };
            assert_eq!(reading(&bytes, |twin: Twin| twin, &[]).unwrap(), twin);
            altering(&mut damage, &bytes, |bytes| drop(reading(bytes, |twin: Twin| twin, &stricter)));
        });
    }
}

#[test]
fn these_invalid_blocks_are_read_only_by_the_peer() {
    use ErrorKind::*;
    let blocks = [
        ("d82a 46 0001550000 ff", InvalidLink),
        ("d82a 4e 0001 80808080808080808001 0000", InvalidLink),
        ("a1 7f 61'a' ff 00", IndefiniteLength),
        ("d82a 5f 45 0001550000 ff", IndefiniteLength),
    ];
    for (spelled, kind) in blocks {
        peer::from_slice::<Ipld>(&bytes(spelled)).unwrap();
        assert_eq!(dag::validate(&bytes(spelled)).unwrap_err().kind(), kind, "{spelled}");
    }
    // It checks nothing in what it skips.
    peer::from_slice::<serde::de::IgnoredAny>(&bytes("c1 a2 02 f97e00 01 f7")).unwrap();

    let twin = |entries: &str| bytes(&format!("{entries} 66'weight' fb3ff8000000000000"));
    let twins = [
        ("a3 63'sig' 40 65'steps' a0", MissingKey),
        ("a4 63'sig' 5f ff 64'prev' f6 65'steps' a0", IndefiniteLength),
        ("a4 63'sig' 40 64'prev' f6 65'steps' a1 60 66'Follow' d82a 45 0001550000", WrongType),
    ];
    for (entries, kind) in twins {
        peer::from_slice::<Twin>(&twin(entries)).unwrap();
        assert_eq!(dag::from_slice::<Twin>(&twin(entries)).unwrap_err().kind(), kind, "{entries}");
    }
    let without_prev = twin(twins[0].0);
    let theirs = peer::from_slice::<Twin>(&without_prev).unwrap();
    assert_eq!(dag::from_slice_lenient::<Serde<Twin>>(&without_prev).unwrap().0, theirs);
    assert_eq!(dag::from_slice_lenient::<Twin>(&without_prev).unwrap(), theirs);
}
