//! The format as a promise, for DAG-CBOR and for links. A change here changes the CIDs of users' blocks.

use crate::layouts::pin;
use cid::Cid;
use dcbor_runtime::{Embedded, Rest, Tagged, Value, cdep, dag};
use support::samples::dag::{Actor, Block, Change, Data, Link};
use support::{bytes, laws};

const DAG: dag::Options = dag::Options::new();
const DIGEST: &str = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

fn cid(spelled: &str) -> Link {
    Link(Cid::try_from(&bytes(spelled)[..]).unwrap())
}

#[test]
fn a_cid_is_the_same_link_in_every_profile() {
    let links = [
        ("5823", format!("1220 {DIGEST}")),
        ("5825", format!("01 71 12 20 {DIGEST}")),
        ("5827", format!("01 71 a0e402 20 {DIGEST}")),
        ("48", "01 81e203 00 01 aa".into()),
    ];
    for (head, spelled) in links {
        let (cid, link) = (cid(&spelled), format!("d82a {head} 00 {spelled}"));
        pin(DAG, &cid, &link);
        pin(cdep::Options::new(), &cid, &link);
        pin(dcbor_runtime::Options::new(), &cid, &link);
    }
}

/// These two kinds of link have a fast path.
#[test]
fn a_changed_link_is_judged_as_by_the_model() {
    for start in ["d82a 5825 00 01 71 12 20", "d82a 5827 00 01 71 a0e402 20"] {
        let link = bytes(&format!("{start} {DIGEST}"));
        for (at, byte) in (0..11).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut changed = link.clone();
            changed[at] = byte;
            laws::validating(DAG, &changed);
        }
    }
}

#[test]
fn the_kinds_of_the_data_model() {
    use Data::{Bool, Bytes, Float, Integer, List, Map, Null, Text};
    let numbers = vec![Integer(2), Integer(-1 << 64), Float(2.0), Float(0.0), Float(-5e-324)];
    let others = vec![
        Null,
        Bool(true),
        Bytes(bytes("0001550000")),
        Data::Link(cid("01550000")),
        Text("e\u{301}".into()),
    ];
    pin(
        DAG,
        &Map([("aa".into(), List(numbers)), ("b".into(), List(others))].into()),
        "a2 61'b' 85 f6 f5 45 0001550000 d82a 45 0001550000 63 65cc81
            62'aa' 85 02 3bffffffffffffffff fb4000000000000000 fb0000000000000000 fb8000000000000001",
    );
}

#[test]
fn maps_tuples_and_unions() {
    let empty = || Block { prev: None, raw: None, weight: 1.5, changes: vec![], rest: Rest::new() };
    pin(DAG, &empty(), "a2 64'prev' f6 67'changes' 80");

    let rest = Rest::from_iter([("later", 0.5)]);
    pin(
        DAG,
        &Block { prev: Some(cid("01710000")), raw: Some(bytes("0001550000")), weight: 0.1, rest, ..empty() },
        "a5 63'raw' d82a 45 0001550000 64'prev' d82a 45 0001710000 65'later' fb3fe0000000000000
            66'weight' fb3fb99999a0000000 67'changes' 80",
    );

    let state = Embedded((1.0, Tagged(bytes("0001550000"))));
    let actor = Actor { state, epochs: [-1, 1].into(), balance: Some(u64::MAX.into()) };
    pin(DAG, &actor, "83 52 82fb3ff0000000000000d82a450001550000 82 01 20 1bffffffffffffffff");

    pin(DAG, &Change::Clear, "a1 65'$type' 65'Clear'");
    let rate = Change::Rate { scores: [("a".into(), -1.5)].into() };
    pin(DAG, &rate, "a2 65'$type' 64'Rate' 66'scores' a1 61'a' fbbff8000000000000");
    pin(DAG, &Change::Other(Value::Map([("$type".into(), "new".into())].into())), "a1 65'$type' 63'new'");
}
