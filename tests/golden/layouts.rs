//! The format as a promise: the bytes of every layout and attribute. A change here breaks
//! signatures that users have made.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{
    Dcbor, DecodeOwned, Embedded, EmbeddedSeq, Encode, ErrorKind, Rest, Tagged, Value, cdep,
};
use std::fmt::Debug;
use std::net::Ipv4Addr;
use support::model::Modelled;
use support::samples::layouts::*;
use support::{bytes, laws};

/// The value has these bytes, and no prefix of them or change to one of them breaks a guarantee.
#[track_caller]
pub fn pin<P: Modelled, T>(options: Options<P>, value: &T, spelled: &str)
where
    T: Encode + DecodeOwned + PartialEq + Debug,
{
    let mut wire = bytes(spelled);
    assert_eq!(hex::encode(options.to_vec(value).unwrap()), hex::encode(&wire));
    assert_eq!(laws::reading::<P, T>(options, &wire).as_ref(), Some(value));
    for at in 0..wire.len() {
        assert_eq!(options.from_slice::<T>(&wire[..at]).unwrap_err().kind(), ErrorKind::Truncated);
        let original = wire[at];
        for byte in 0..=255 {
            wire[at] = byte;
            if let Ok(changed) = options.from_slice::<T>(&wire) {
                assert_eq!(options.to_vec(&changed).unwrap(), wire);
            }
        }
        wire[at] = original;
    }
}

/// `[dcbor|cdep]` marks where the profiles differ.
#[track_caller]
fn golden<T: Encode + DecodeOwned + PartialEq + Debug>(value: T, spelled: &str) {
    let without = |other: usize| -> String {
        let parts = spelled.split(['[', '|', ']']).enumerate();
        parts.filter(|(index, _)| index % 3 != other).map(|(_, part)| part).collect()
    };
    pin(dcbor_runtime::Options::new(), &value, &without(2));
    pin(cdep::Options::new(), &value, &without(1));
}

fn row(time: Option<f64>, last: Option<u8>) -> Row {
    Row { id: Transparent { digest: [0xab, 0xcd], cache: None }, time, last }
}

fn value(spelled: &str) -> Value {
    dcbor_runtime::from_slice(&bytes(spelled)).unwrap()
}

#[test]
fn keys_and_the_shapes_of_structs() {
    golden(
        Keys {
            long_name: true,
            r#in: Some(1),
            text: Unit,
            bytes: Some('水'),
            negative: Newtype(None),
            positive: Pair(-1, [2, 3]),
        },
        "a6 1818 82 20 820203  21 f6  43'raw' 63'水'  62'in' 01  62'é' f6  68'longName' f5",
    );
    #[derive(Dcbor, Debug, PartialEq)]
    struct NoItems();
    #[derive(Dcbor, Debug, PartialEq)]
    struct NoEntries {}
    golden((NoItems(), NoEntries {}), "82 80 a0");
}

#[test]
fn numbers() {
    golden(
        Numbers(1 << 32, -25, 1 << 64, -1 << 64, 2.0, -0.0),
        "86 1b0000000100000000 3818 c249010000000000000000 [c348|3b]ffffffffffffffff [02|f94000] [00|f98000]",
    );
    golden(Numbers(0, 0, 0, 0, 0.1, 1.2), "86 00 00 00 00 fa3dcccccd fb3ff3333333333333");
}

#[test]
fn array_structs_tags_and_optional_fields() {
    golden(row(None, None), "d2 d903e8 82 42abcd f6");
    golden(row(Some(1.0), Some(2)), "d2 d903e8 83 42abcd c1[01|f93c00] c702");
}

#[test]
fn absent_nullable_and_default_fields() {
    let least = Presence {
        twice: None,
        nullable: None,
        level: 0.0,
        name: "é".into(),
        limit: Some(1),
        set: [-1, 1].into(),
        link: None,
        algorithm: Algorithm::Es256,
    };
    golden(least, "a1 01 f6");
    let most = Presence {
        twice: Some(None),
        nullable: Some(true.into()),
        level: 3.0,
        name: "e".into(),
        limit: None,
        set: [-1, 2].into(),
        link: Some("l".into()),
        algorithm: Algorithm::Next,
    };
    golden(most, "a8 00f6 01f5 02[03|f94200] 03c061'e' 04f6 05820220 06d82061'l' 0725");
}

#[test]
fn unknown_entries() {
    let rest = Rest::from_iter([(Value::from(1), 0), ("a".into(), 1), ("c".into(), 2)]);
    golden(Open { required: 7, rest, b: Some("x".into()) }, "a5 0100 0207 61'a'01 61'b'61'x' 61'c'02");

    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(ignore_unknown)]
    struct Slim {
        b: u8,
    }
    golden(Slim { b: 1 }, "a1 61'b' 01");
}

#[test]
fn user_codecs() {
    let hooks = |mask| Hooks { host: Ipv4Addr::new(192, 0, 2, 1), mask, load: Percent(50) };
    golden(hooks(Ipv4Addr::BROADCAST), "a2 00 d834 44c0000201 02 1832");
    golden(hooks(Ipv4Addr::new(255, 255, 255, 0)), "a3 00 d834 44c0000201 01 44ffffff00 02 1832");
}

#[test]
fn collections_and_wrappers() {
    golden(
        Collections(
            [("aa".into(), [1].into()), ("b".into(), [].into())].into(),
            [(-1, [].into()), (1, ["a".into(), 2.into()].into())].into(),
            [Box::new(1.5)],
        ),
        "83 a2 61'b'40 62'aa'4101  a2 01 820261'a' 20 80  81 f93e00",
    );
    golden(
        Wrapped(
            Embedded([(1, Embedded(2.0))].into()),
            EmbeddedSeq(vec!["a".into(), "b".into()]),
            Tagged((2.0, Value::Null)),
            "é".into(),
            Tagged(vec![1; 9]),
        ),
        "85 [44a1014102|46a10143f94000] 44 61'a'61'b' d8c9 8202f6 d8c9 62'é' c249 010101010101010101",
    );
}

#[test]
fn keyed_enums() {
    golden(Keyed::NoPayload, "6a'no_payload'");
    golden(Keyed::Newtype(vec![Keyed::Newtype(vec![])]), "a1 01 81 a1 01 80");
    golden(Keyed::Tuple(1, 2.0), "d828 a1 41't' 82 01 [02|f94000]");
    golden(Keyed::Named { b: 1, a: Some(true) }, "a1 65'named' a2 61'A'f5 61'B'01");
    golden(Keyed::Other(value("a1 02 80")), "a1 02 80");
}

#[test]
fn array_enums() {
    golden(Op::Stop, "c6 81 00");
    golden(Op::Move((1.0, 1.5)), "c6 d8c9 82 01 82 01 f93e00");
    golden(Op::Wait { ticks: 1, jitter: None }, "c6 82 64'Wait' 01");
    golden(Op::Wait { ticks: 1, jitter: Some(2) }, "c6 83 64'Wait' 01 02");
    golden(Op::Other(value("82 02 f6")), "c6 82 02 f6");
}

#[test]
fn enums_with_a_discriminator() {
    golden(Event::Ping, "a1 64'type' 64'Ping'");
    golden(Event::Join { id: vec![], channel: 2 }, "a3 62'id' 80 64'type' 01 67'channel' 02");
    golden(
        Event::Note { rest: Rest::from_iter([("a", 1), ("later", 2)]) },
        "c9 a3 61'a'01 64'type'02 65'later'02",
    );
    golden(Event::Other(value("a2 0000 64'type' 03")), "a2 0000 64'type' 03");
    golden(Bounded::Empty, "d818 a1 01 65'Empty'");
    golden(
        Bounded::Full { row: Embedded(row(None, None)), weight: 0.5, shares: (Percent(1), Algorithm::Far) },
        "d818 d9012c a3 0100 63'row' 49 d2d903e88242abcdf6 66'shares' 82 01 19012c",
    );
}

#[test]
fn untagged_and_repr_enums() {
    use Loose::*;
    let list = vec![Null, Bool(true), Number(1 << 64), Bytes(vec![1]), Text("a".into()), Time(2.0)];
    let spelled = "a1 64'only' 86 f6 f5 c249010000000000000000 4101 61'a' c1[02|f94000]";
    golden(Object { only: Box::new(List(list)) }, spelled);
    golden([Algorithm::Es256, Algorithm::Next, Algorithm::Far], "83 26 25 19012c");
}
