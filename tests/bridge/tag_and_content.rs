//! Enums with serde's `tag` and `content`, whose content sorts first.

use ciborium::tag::Required;
use dcbor_runtime::ErrorKind;
use serde::{Deserialize, Serialize};
use std::net::Ipv4Addr;
use support::bridge::{assert_wire, fault, kind, lenient, strict};

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "type", content = "data")]
enum Event {
    Idle,
    Wide(u128),
    Peer(Ipv4Addr),
    Both { a: i128, b: Ipv4Addr },
    Pair(u128, bool),
    Link(Required<Box<Event>, 7>),
    List(Vec<Event>),
}

fn event(name: &str, content: &str) -> String {
    format!("a2 64'data' {content} 64'type' 64'{name}'")
}

const PEER: Ipv4Addr = Ipv4Addr::new(1, 2, 3, 4);

#[test]
fn what_serde_cannot_buffer_is_read_back() {
    assert_wire(Event::Wide(1), &event("Wide", "01"));
    assert_wire(Event::Wide(1 << 64), &event("Wide", "c249 010000000000000000"));
    assert_wire(Event::Peer(PEER), &event("Peer", "84 01020304"));
    assert_wire(Event::Both { a: -1, b: PEER }, &event("Both", "a2 61'a' 20 61'b' 84 01020304"));
    assert_wire(Event::Pair(1, true), &event("Pair", "82 01 f5"));
}

#[test]
fn such_enums_nest_and_follow_each_other() {
    let (wide, idle) = (event("Wide", "01"), "a1 64'type' 64'Idle'");
    let list = Event::List(vec![Event::Wide(1), Event::Idle, Event::Link(Required(Event::Wide(1).into()))]);
    let link = event("Link", &format!("c7 {wide}"));
    assert_wire((list, 9), &format!("82 {} 09", event("List", &format!("83 {wide} {idle} {link}"))));
}

#[test]
fn unknown_entries_may_stand_on_every_side() {
    let padded = "a5 61'a' 00 64'data' 01 64'more' 80 64'type' 64'Wide' 65'zzzzz' 00";
    assert_eq!(lenient::<(Event, u8)>(&format!("82 {padded} 09")).unwrap(), (Event::Wide(1), 9));
    assert_eq!(kind(strict::<Event>(padded)), ErrorKind::UnknownKey);
}

#[test]
fn a_bad_map_is_refused_at_its_fault() {
    assert_eq!(
        fault(strict::<Event>(&event("Wide", "60"))),
        "WrongType: expected an integer, found text at byte 6 (.data)"
    );
    assert_eq!(kind(strict::<Event>("a1 64'data' 01")), ErrorKind::MissingKey);
    assert_eq!(kind(strict::<Event>(&event("None", "01"))), ErrorKind::UnknownVariant);
    assert_eq!(kind(strict::<Event>(&event("Wide", "1801"))), ErrorKind::NonShortestHead);
    assert_eq!(kind(strict::<Event>("a2 64'type' 64'Wide' 64'data' 01")), ErrorKind::MisplacedKey);
    assert_eq!(
        kind(strict::<Event>("a3 64'data' 01 64'type' 64'Wide' 64'type' 64'Wide'")),
        ErrorKind::DuplicateKey
    );
}

#[test]
fn a_spelling_that_only_serdes_buffer_takes_is_read_leniently() {
    let as_text = event("Peer", "67'1.2.3.4'");
    assert_eq!(lenient::<Event>(&as_text).unwrap(), Event::Peer(PEER));
    assert_eq!(kind(strict::<Event>(&as_text)), ErrorKind::WrongType);
}

#[test]
fn the_second_reading_takes_as_many_items_as_the_first() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(tag = "type", content = "data")]
    enum Probe {
        Sent(Vec<u16>, Ipv4Addr),
    }
    let as_text = event("Sent", &format!("82 9864 {} 67'1.2.3.4'", "01".repeat(100)));
    assert_eq!(lenient::<Probe>(&as_text).unwrap(), Probe::Sent(vec![1; 100], PEER));
}
