//! A byte string that is written in pieces.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Embedded, Encode, Encoder, Error, Options, Profile, Tagged, cdep, dag};
use dcbor_runtime::{to_chunks, to_slice, to_vec, to_writer};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::error::Error as _;
use std::io::{self, Read, Write};
use support::{bytes, fault, routes};

/// Announces a length, and copies this many bytes `61`.
#[derive(Clone, Copy)]
struct Copied(usize, u64);

impl Encode for Copied {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut bytes = encoder.bytes(self.0)?;
        io::copy(&mut io::repeat(b'a').take(self.1), &mut bytes).map_err(Error::other)?;
        bytes.end()
    }
}

#[test]
fn the_pieces_are_one_byte_string_with_the_shortest_head() {
    let heads = [(0, "40"), (23, "57"), (24, "5818"), (256, "590100"), (65_536, "5a00010000")];
    for (len, head) in heads {
        let (value, wire) = (Copied(len, len as u64), [bytes(head), vec![b'a'; len]].concat());
        assert_eq!(routes::write(Options::new(), &value).unwrap(), wire);
        assert_eq!(routes::write(cdep::Options::new(), &value).unwrap(), wire);
        assert_eq!(routes::write(dag::Options::new(), &value).unwrap(), wire);
    }
}

#[test]
fn the_pieces_stand_wherever_a_slice_does() {
    fn around<T: Encode + Copy>(item: T) -> impl Encode {
        (BTreeMap::from([(-1, item), (1, item)]), Embedded(Embedded(item)), Tagged::<2, _>(item), Some(item))
    }
    let wire = to_vec(&around(&[b'a'; 9000])).unwrap();
    assert_eq!(routes::write(Options::new(), &around(Copied(9000, 9000))).unwrap(), wire);
}

#[test]
fn a_length_that_lies_is_never_ok() {
    for (len, given) in [(0, 1), (1, 0), (9000, 8999), (9000, 9001), (5, 1 << 40), (usize::MAX, 3)] {
        let lie = Copied(len, given);
        assert_eq!(fault(routes::write(Options::new(), &(1, lie))), (BrokenCodec, 2));
        assert_eq!(fault(routes::write(Options::new(), &Embedded(lie))).0, BrokenCodec);
    }
    let message = "a byte string was announced with 3 bytes, and was given 2 at byte 1 ([0])";
    assert_eq!(to_vec(&[Copied(3, 2)]).unwrap_err().to_string(), message);
}

#[test]
fn no_byte_beyond_the_announced_length_leaves() {
    let mut output = Vec::new();
    assert_eq!(fault(to_writer(&Copied(20_000, 40_000), &mut output)).0, BrokenCodec);
    assert!((3..=20_003).contains(&output.len()), "{}", output.len());
}

#[test]
fn an_impl_that_ignores_an_error_or_does_not_end_fails() {
    #[derive(Clone, Copy)]
    enum Careless {
        IgnoresPut,
        IgnoresWrite,
        IgnoresEnd,
        NeverEnds,
    }
    impl Encode for Careless {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            let mut bytes = encoder.bytes(2)?;
            match self {
                Self::IgnoresPut => drop((bytes.put(b"abc"), bytes.put(b"ab"))),
                Self::IgnoresWrite => drop((bytes.write(b"abc"), bytes.write(b"ab"))),
                Self::IgnoresEnd => return bytes.end().or(Ok(())),
                Self::NeverEnds => return bytes.put(b"ab"),
            }
            bytes.end().or(Ok(()))
        }
    }
    for careless in [Careless::IgnoresPut, Careless::IgnoresWrite, Careless::IgnoresEnd, Careless::NeverEnds]
    {
        assert_eq!(fault(routes::write(Options::new(), &careless)), (BrokenCodec, 0));
    }
}

#[test]
fn content_that_changes_its_length_between_two_runs_fails() {
    struct Growing(Cell<usize>);
    impl Encode for Growing {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            let len = self.0.replace(self.0.get() + 1);
            encoder.encode(&Copied(len, len as u64))
        }
    }
    let error = to_chunks(&Embedded(Growing(100.into())), &mut [0; 64], |_| Ok(())).unwrap_err();
    let message = "embedded content had 102 bytes when measured, and 103 when written at byte 2";
    assert_eq!((error.kind(), &error.to_string()[..]), (BrokenCodec, message));
}

#[test]
fn the_encoder_s_own_error_comes_through_io_copy() {
    let value = [Copied(9000, 9000)];
    assert_eq!(fault(to_slice(&value, &mut [0; 100])).0, BufferFull);

    let error = to_writer(&value, &mut [0; 100][..]).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string()), (Io, "[0]".into()));
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::WriteZero);

    // `io::copy` would try again after this kind.
    let interrupted = |_: &[u8]| Err(Error::other(io::Error::from(io::ErrorKind::Interrupted)));
    let error = to_chunks(&value, &mut [0; 64], interrupted).unwrap_err();
    assert_eq!(
        error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(),
        io::ErrorKind::Interrupted
    );
}

#[test]
fn a_field_in_pieces_is_compared_with_its_default() {
    #[derive(Encode)]
    struct Padded {
        #[dcbor(key = 0, default = Copied(300, 300))]
        padding: Copied,
    }
    assert_eq!(routes::write(Options::new(), &Padded { padding: Copied(300, 300) }).unwrap(), bytes("a0"));
    let wire = routes::write(Options::new(), &Padded { padding: Copied(301, 301) }).unwrap();
    assert_eq!(wire, [bytes("a1 00 59012d"), vec![b'a'; 301]].concat());
}
