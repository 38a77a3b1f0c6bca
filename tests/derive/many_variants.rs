//! Enums whose variants are looked up, and not tried in turn.

use dcbor_runtime::{Dcbor, ErrorKind, Value, from_slice, to_vec};
use support::{assert_refused, assert_wire, bytes};

#[derive(Dcbor, Debug, PartialEq, Clone)]
enum Mixed {
    #[dcbor(key = 0)]
    Zero,
    #[dcbor(key = 256)]
    Wide,
    #[dcbor(key = -1)]
    Minus(u8),
    #[dcbor(key = b"\0")]
    Byte,
    #[dcbor(key = "")]
    Empty,
    #[dcbor(tag = 6)]
    Tagged,
    #[dcbor(key = "twenty-two characters.")]
    Short,
    #[dcbor(key = "twenty-three characters")]
    Full,
    #[dcbor(key = "a long key, whose end alone is 1")]
    LongOne,
    #[dcbor(key = "a long key, whose end alone is 2")]
    LongTwo,
}

fn variants() -> [(Mixed, &'static str); 10] {
    [
        (Mixed::Zero, "00"),
        (Mixed::Wide, "190100"),
        (Mixed::Minus(1), "a1 20 01"),
        (Mixed::Byte, "4100"),
        (Mixed::Empty, "60"),
        (Mixed::Tagged, "c6 66'Tagged'"),
        (Mixed::Short, "76'twenty-two characters.'"),
        (Mixed::Full, "77'twenty-three characters'"),
        (Mixed::LongOne, "7820'a long key, whose end alone is 1'"),
        (Mixed::LongTwo, "7820'a long key, whose end alone is 2'"),
    ]
}

#[test]
fn each_key_is_found_at_the_end_of_the_input_and_before_more() {
    for (variant, spelled) in variants() {
        assert_wire(variant.clone(), spelled);
        assert_wire((variant, [0xffu8; 23]), &format!("82 {spelled} 57 {}", "ff".repeat(23)));
    }
}

#[test]
fn a_changed_byte_is_refused_or_is_another_value() {
    for (_, spelled) in variants() {
        let wire = bytes(&format!("82 {spelled} 57 {}", "00".repeat(23)));
        for (at, byte) in (1..wire.len() - 24).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut changed = wire.clone();
            changed[at] = byte;
            if let Ok(value) = from_slice::<(Mixed, [u8; 23])>(&changed) {
                assert_eq!(to_vec(&value).unwrap(), changed);
            }
        }
    }
}

#[test]
fn a_declared_key_in_the_wrong_shape_says_so() {
    for (spelled, key) in [("a1 00 00", "0"), ("20", "-1"), ("c6 00", "0"), ("66'Tagged'", "\"Tagged\"")] {
        let message = format!("variant {key} has the wrong shape or tag at byte 0");
        assert_refused::<Mixed>(spelled, ErrorKind::WrongType, &message);
    }
    assert_refused::<Mixed>("01", ErrorKind::UnknownVariant, "variant 1 is unknown at byte 0");
}

#[test]
fn other_takes_what_is_not_found() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    #[rustfmt::skip]
    enum Op { A, B, C, D, #[dcbor(other)] Other(Value), E, F, G, H, I(u8) }
    assert_wire(Op::I(1), "82 61'I' 01");
    assert_wire(Op::Other(Value::array(["J"])), "81 61'J'");
}

#[test]
fn small_numbers_are_found_only_in_their_shortest_form() {
    macro_rules! numbered {
        ($($variant:ident $key:literal)+) => {
            #[derive(Dcbor, Debug)]
            enum Code { $(#[dcbor(key = $key)] $variant,)+ }
        };
    }
    numbered!(A 0 B 1 C 2 D 3 E 23 F 24 G 25 H 128 I 255);
    let singles = (0..=255).map(|byte| vec![byte]);
    let inputs = singles.chain((0..=u16::MAX).map(|pair| pair.to_be_bytes().to_vec()));
    let read = inputs
        .filter_map(|input| Some(format!("{}{:?}", hex::encode(&input), from_slice::<Code>(&input).ok()?)));
    assert_eq!(read.collect::<Vec<_>>().join(" "), "00A 01B 02C 03D 17E 1818F 1819G 1880H 18ffI");
}
