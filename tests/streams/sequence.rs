//! Sequences, from slices and from readers.

use dcbor_runtime::{Error, ErrorKind, Options, Value, cdep, sequence_from_reader, sequence_from_slice};
use std::io::{self, Read};
use support::{bytes, fault};

/// Gives a byte at a time, and is interrupted before each.
struct Trickle<'a> {
    rest: &'a [u8],
    interrupted: bool,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        (&mut self.rest).take(1).read(buffer)
    }
}

type Outcome = Result<String, (ErrorKind, usize)>;

fn outcomes(items: impl Iterator<Item = Result<Value, Error>>) -> Vec<Outcome> {
    items
        .map(|item| item.map(|item| item.to_string()).map_err(|error| (error.kind(), error.offset())))
        .collect()
}

/// What a slice, a reader and a trickling reader all give.
#[track_caller]
fn read(input: &[u8]) -> Vec<Outcome> {
    let found = outcomes(sequence_from_slice(input));
    assert_eq!(outcomes(sequence_from_reader(input)), found);
    assert_eq!(outcomes(sequence_from_reader(Trickle { rest: input, interrupted: false })), found);
    found
}

#[test]
fn items_come_in_order_until_a_clean_end() {
    assert_eq!(read(&bytes("01 826161f5 a0")), ["1", r#"["a", true]"#, "{}"].map(|item| Ok(item.into())));
    assert_eq!(read(&[]), []);
}

#[test]
fn a_cut_off_item_is_an_error_where_the_input_ends() {
    let whole = bytes("01 a1 6161 82 1903e8 c249010000000000000000");
    for len in 2..whole.len() {
        assert_eq!(read(&whole[..len]), [Ok("1".into()), Err((ErrorKind::Truncated, len))]);
    }
}

#[test]
fn an_error_counts_from_the_start_and_ends_the_sequence() {
    assert_eq!(read(&bytes("1818 81 1801 02")), [Ok("24".into()), Err((ErrorKind::NonShortestHead, 3))]);
    assert_eq!(read(&bytes("1818 81 f94000 02")), [Ok("24".into()), Err((ErrorKind::UnreducedFloat, 3))]);
    let mut items = sequence_from_slice::<bool>(b"\x01\xf5");
    assert!(items.next().unwrap().is_err() && items.next().is_none() && items.next().is_none());
}

#[test]
fn each_profile_has_its_own_rules() {
    assert_eq!(outcomes(cdep::sequence_from_slice(&bytes("f94000"))), [Ok("2.0".into())]);
    assert_eq!(outcomes(cdep::sequence_from_reader(&bytes("f94000")[..])), [Ok("2.0".into())]);
}

#[test]
fn items_borrow_from_a_slice() {
    let words: Result<Vec<&str>, _> = sequence_from_slice(b"\x61a\x62bc").collect();
    assert_eq!(words.unwrap(), ["a", "bc"]);
}

#[test]
fn a_reader_keeps_what_follows_the_items_taken() {
    let mut reader = &b"\x82\x01\x02\x81\x03tail"[..];
    let lists: Result<Vec<Vec<u16>>, _> = sequence_from_reader(&mut reader).take(2).collect();
    assert_eq!((lists.unwrap(), reader), (vec![vec![1, 2], vec![3]], &b"tail"[..]));
}

#[test]
fn a_failing_reader_is_not_a_clean_end() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::UnexpectedEof.into())
        }
    }
    let items = sequence_from_reader((&[1][..]).chain(Broken));
    assert_eq!(outcomes(items), [Ok("1".into()), Err((ErrorKind::Io, 1))]);
}

#[test]
fn limits_hold_for_each_item_of_an_endless_reader() {
    let options = Options::new().max_len(8).max_alloc(64);
    let texts = options.sequence_from_reader::<String>(io::repeat(0x63));
    assert!(texts.take(10_000).all(|text| text.unwrap() == "ccc"));
    let mut long = options.sequence_from_reader::<String>((&[0x60][..]).chain(io::repeat(0x68)));
    assert_eq!(fault(long.nth(1).unwrap()), (ErrorKind::LengthLimit, 1));
}
