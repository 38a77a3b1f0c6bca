//! The bytes of the attributes that compose types. A change here breaks signatures
//! that users have made.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Dcbor, DecodeOwned, Encode, ErrorKind, Received, Rest, Value, Verbatim, cdep};
use std::borrow::Cow;
use std::fmt::Debug;
use std::net::{Ipv4Addr, Ipv6Addr};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use support::model::Modelled;
use support::samples::composed::*;
use support::{bytes, laws};

trait Pinned: Encode + DecodeOwned + PartialEq + Debug {
    /// The value has these bytes, and no prefix of them or change to one of them breaks a guarantee.
    #[track_caller]
    fn has_under<P: Modelled>(&self, options: Options<P>, spelled: &str) {
        let wire = bytes(spelled);
        assert_eq!(options.to_vec(self).map(hex::encode).unwrap(), hex::encode(&wire));
        assert_eq!(&laws::writing(options, self).unwrap(), self);
        for (before, after) in (0..wire.len()).map(|at| wire.split_at(at)) {
            let error = options.from_slice::<Self>(before).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Truncated, "{before:02x?}: {error}");
            for changed in (0..=255).map(|byte| [before, &[byte], &after[1..]].concat()) {
                if let Ok(value) = options.from_slice::<Self>(&changed) {
                    assert_eq!(options.to_vec(&value).unwrap(), changed);
                }
            }
        }
    }

    /// The same in both profiles.
    #[track_caller]
    fn has(&self, spelled: &str) {
        self.has_under(dcbor_runtime::Options::new(), spelled);
        self.has_under(cdep::Options::new(), spelled);
    }
}

impl<T: Encode + DecodeOwned + PartialEq + Debug> Pinned for T {}

fn at(millis: u64) -> SystemTime {
    UNIX_EPOCH + Duration::from_millis(millis)
}

fn span() -> Span {
    Span { start: 0, end: 9, link: None }
}

fn tuning(count: u8, factor: f32) -> Tuning {
    Tuning { retry: Retry { count, backoff: Backoff { factor } } }
}

fn least_layered() -> Layered {
    let span = Box::new(Numbered { serial: 7, body: span() });
    Layered { extras: Extras { b: None, rest: Rest::default() }, id: None, span, tuning: Tuning::default() }
}

#[test]
fn flattened_structs_share_one_sorted_map() {
    least_layered().has("a3 0107 0309 20f6");
    let most = Layered {
        extras: Extras {
            b: Some(true),
            rest: Rest::from_iter([(Value::from(2), 0), ("a".into(), 1), ("c".into(), 2)]),
        },
        id: Some(8),
        span: Box::new(Numbered { serial: 7, body: Span { start: 1, end: 9, link: Some("l".into()) } }),
        tuning: tuning(3, 2.0),
    };
    most.has("aa 0001 0107 0200 0309 0408 06a10003 20d82061'l' 61'a'01 61'b'f5 61'c'02");
}

#[test]
fn each_nested_default_is_left_out_on_its_own() {
    tuning(0, 0.0).has("a0");
    tuning(0, 2.0).has("a1 06 a0");
    tuning(1, 0.0).has("a1 06 a2 0001 01a0");
    tuning(0, 1.0).has_under(dcbor_runtime::Options::new(), "a1 06 a1 01 a1 00 01");
    tuning(0, 1.0).has_under(cdep::Options::new(), "a1 06 a1 01 a1 00 f93c00");
}

#[test]
fn newtype_variants_join_the_discriminator() {
    span().has("a2 0309 20f6");
    Union::Span(span()).has("a3 0200 0309 20f6");
    Union::Layered(Box::new(least_layered())).has("c9 a4 0107 0201 0309 20f6");
    Union::Tuning(Tuning::default()).has("a1 0202");
    Union::Group {
        members: vec![Union::West, Union::Nowhere],
        span: span(),
        rest: Rest::from_iter([(4, 0)]),
    }
    .has("a5 01 82 a10264'West' a10220  0265'Group' 0309 0400 20f6");
}

#[test]
fn a_run_of_optional_fields_ends_at_the_last_some() {
    let probe = |echo, route, tuning| Probe {
        sent: at(1000),
        took: Duration::from_secs(2),
        peer: Err(Code::Zero),
        echo,
        route,
        tuning,
    };
    let required = "c101 d903eaa10102 a163'Err'00";
    probe(None, None, None).has(&format!("83 {required}"));
    probe(Some(None), None, None).has(&format!("84 {required} f6"));
    probe(Some(Some(true)), Some((Ipv4Addr::LOCALHOST, Ipv6Addr::LOCALHOST)), None)
        .has(&format!("85 {required} f5 c7 82 d834447f000001 d83650 00000000000000000000000000000001"));
    probe(None, None, Some(Numbered { serial: 7, body: Tuning::default() }))
        .has(&format!("86 {required} f6 f6 a10107"));
}

#[test]
fn rest_holds_the_remaining_items_of_an_array() {
    Mixed::List(true, vec![]).has("81 f5");
    Mixed::List(true, vec![Mixed::Count(1), Mixed::List(false, vec![])]).has("83 f5 01 81f4");
    Mixed::Octets(false, vec![1, 24]).has("c6 83 f4 01 1818");

    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    enum Call {
        #[dcbor(key = 0)]
        Spread(u8, #[dcbor(rest)] Vec<Value>),
    }
    Call::Spread(1, vec![Value::Null, "a".into()]).has("84 00 01 f6 61'a'");
}

#[test]
fn many_variants_and_an_other_of_any_type() {
    use Code::*;
    [Zero, Wide, Negative, Bytes, A, B, Retry(2), Other(-8)].has("88 00 1818 26 41'A' 61'A' 61'B' a10102 27");
    [UnreachableHost4, UnreachableHost6].has("82 70'UnreachableHost4' 70'UnreachableHost6'");
    Union::Other(Unlisted { note: Some(1), kind: 3 }).has("a2 0001 0203");
}

#[test]
fn untagged_other_stands_beside_times_and_addresses() {
    Mixed::Time(at(1500)).has("c1 f93e00");
    Mixed::Time(UNIX_EPOCH + Duration::new(1_700_000_000, 1)).has("d903e9 a2 011a6553f100 2801");
    Mixed::Took(Duration::new(1, 2)).has("d903ea a2 0101 2802");
    Mixed::Peer(Ipv4Addr::LOCALHOST.into()).has("d834 447f000001");
    Mixed::Else((-1).into()).has("20");
    Mixed::Else(Value::tag(1003, "a")).has("d903eb 61'a'");
}

#[test]
fn codecs_reach_through_layers_and_owned_changes_no_byte() {
    let least = Coded {
        millis: at(1500),
        seconds: None,
        log: [].into(),
        version: [1, 24],
        protocols: None,
        name: None,
        ports: Cow::Borrowed(&[]),
    };
    least.has("a4 001905dc 0382011818 04f6 0680");
    let most = Coded {
        seconds: Some(at(2000)),
        log: [(-1, vec![None, Some(at(1500))]), (0, vec![])].into(),
        protocols: Some(vec![2, 1]),
        name: Some("n".into()),
        ports: Cow::Borrowed(&[22]),
        ..least
    };
    most.has(
        "a7 001905dc 01c102  02 c6 a2 0080 20 82 f6 c076'1970-01-01T00:00:01.5Z'
         0382011818 04820201 0561'n' 068116",
    );
}

#[test]
fn kept_bytes_stand_in_fields_as_they_came() {
    let signed = Signed {
        header: Verbatim::from_bytes(bytes("bf 04 1801 01 26 ff")).unwrap(),
        bodies: vec![Received::new(&span()).unwrap()],
        tuning: Some(Verbatim::from_bytes(vec![]).unwrap()),
    };
    signed.has("a3 00 47bf0418010126ff 01 81a2030920f6 02 d81840");
}
