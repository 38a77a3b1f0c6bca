//! `to_chunks` beside `to_slice`, at every size of buffer.

use crate::Pairs;
use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Embedded, Encode, Encoder, Error, Profile, Tagged, cdep, dag, to_chunks};

/// The bytes that `to_chunks` gives through a buffer of this size.
fn chunked<P: Profile>(options: Options<P>, value: &impl Encode, size: usize) -> Result<Vec<u8>, ErrorKind> {
    let mut output = Vec::new();
    let len = options.to_chunks(value, &mut vec![0; size], |piece| {
        assert!(!piece.is_empty());
        output.extend_from_slice(piece);
        Ok(())
    });
    assert_eq!(len.map_err(|error| error.kind())?, output.len());
    Ok(output)
}

/// Every buffer gives what `to_slice` does, and returns that. The longest part of the value that must stay whole
/// has `held` bytes. Only without an allocator is a buffer of less than that full.
#[track_caller]
fn assert_as_to_slice<P: Profile>(
    options: Options<P>,
    value: impl Encode,
    held: usize,
) -> Result<(), ErrorKind> {
    let mut buffer = [0; 4096];
    let expected =
        options.to_slice(&value, &mut buffer).map(|wire| wire.to_vec()).map_err(|error| error.kind());
    for size in 64..expected.as_ref().map_or(0, Vec::len).max(held).max(64) + 50 {
        let fits = size >= held || cfg!(feature = "alloc");
        let expected = if fits { expected.clone() } else { Err(BufferFull) };
        assert_eq!(chunked(options, &value, size), expected, "with a buffer of {size}");
    }
    expected.map(drop)
}

const DCBOR: dcbor_runtime::Options = Options::new();

/// A byte string that is given in pieces of 7.
struct InPieces<'a>(&'a [u8]);

impl Encode for InPieces<'_> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut bytes = encoder.bytes(self.0.len())?;
        self.0.chunks(7).try_for_each(|piece| bytes.put(piece))?;
        bytes.end()
    }
}

fn counting<const N: usize>() -> [u8; N] {
    std::array::from_fn(|index| index as u8)
}

#[test]
fn what_is_not_held_passes_through_any_buffer() {
    let bytes = counting::<300>();
    let nested = Embedded((Embedded(InPieces(&bytes)), Some(Tagged::<9, _>("caf\u{e9}"))));
    let value = ([1u64 << 40; 30], bytes, InPieces(&bytes), nested, [0.1, 1.5, 2.0], [None::<u8>; 70]);
    assert_eq!(assert_as_to_slice(DCBOR, &value, 0), Ok(()));
    assert_eq!(assert_as_to_slice(cdep::Options::new(), &value, 0), Ok(()));
}

#[test]
fn a_map_is_sorted_wherever_it_starts_in_the_buffer() {
    let (bytes, inner) = (counting::<70>(), [(2, Embedded("b")), (1, Embedded("a"))]);
    let entries = [("b", (&bytes[..], Pairs(&inner))), ("a", (&[], Pairs(&[])))];
    for before in 0..70 {
        let value = (&bytes[..before], Pairs(&entries), Pairs(&inner), Pairs(&entries));
        assert_eq!(assert_as_to_slice(DCBOR, value, 89), Ok(()));
    }
}

#[test]
fn held_bytes_are_checked_however_long_they_are() {
    let long = [0u8; 300];
    let repeated = [(1, &long), (1, &long)];
    assert_eq!(assert_as_to_slice(DCBOR, Pairs(&repeated), 608), Err(DuplicateKey));
    assert_eq!(assert_as_to_slice(DCBOR, Embedded(Pairs(&repeated)), 608), Err(DuplicateKey));
    assert_eq!(assert_as_to_slice(DCBOR, Tagged::<0, _>(InPieces(&long)), 303), Err(InvalidTagContent));
    assert_eq!(assert_as_to_slice(DCBOR, Tagged::<2, _>(InPieces(&long)), 303), Ok(()));
    let cdep = cdep::Options::new();
    assert_eq!(assert_as_to_slice(cdep, Tagged::<2, _>(InPieces(&long)), 303), Err(NonShortestBignum));
    let dag = dag::Options::new();
    assert_eq!(assert_as_to_slice(dag, Pairs(&[(&long, 0)]), 303), Err(NonTextKey));
    assert_eq!(assert_as_to_slice(dag, Tagged::<42, _>(InPieces(&long)), 303), Err(InvalidLink));
}

#[test]
fn a_some_of_null_is_refused_at_any_place_in_the_buffer() {
    struct Null;
    impl Encode for Null {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            encoder.encode(&())
        }
    }
    for before in 55..70 {
        assert_eq!(assert_as_to_slice(DCBOR, (&[0u8; 70][..before], Some(Null)), 0), Err(AmbiguousNull));
    }
}

#[cfg(all(feature = "derive", feature = "heapless"))]
mod derived {
    use super::*;
    use dcbor_runtime::Raw;

    #[derive(Encode)]
    #[dcbor(discriminator = "kind")]
    enum Event<'a> {
        Boot,
        Sample {
            #[dcbor(flatten)]
            place: Place<'a>,
            values: &'a [f32],
        },
    }

    #[derive(Encode)]
    struct Place<'a> {
        #[dcbor(default = "home")]
        site: &'a str,
        floor: Option<i64>,
        #[dcbor(tag = 1)]
        since: u32,
        labels: heapless::LinearMap<u16, bool, 8>,
    }

    #[derive(Encode)]
    #[dcbor(array)]
    enum Command<'a> {
        #[dcbor(key = 0)]
        Log(Embedded<&'a [Event<'a>]>, #[dcbor(optional)] Option<u128>),
        #[dcbor(other)]
        Other(Raw<'a>),
    }

    #[test]
    fn varied_records_pass_through_any_buffer() {
        for seed in 0..40u64 {
            let random =
                |index: u64| (seed * 64 + index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (seed % 60);
            let values: Vec<_> = (0..seed % 13).map(|index| random(index) as f32 / 8.0).collect();
            let sample = |index: u64| {
                let labels = (0..random(index) % 9).map(|label| (random(label) as u16, label > 3)).collect();
                let site =
                    ["home", "", "a site whose name is longer than 32 bytes"][random(index) as usize % 3];
                let floor = (seed % 2 == 0).then_some(random(index) as i64);
                Event::Sample { place: Place { site, floor, since: seed as u32, labels }, values: &values }
            };
            let events = [sample(20), Event::Boot, sample(21)];
            let command = Command::Log(Embedded(&events), (seed % 3 == 0).then_some(u128::MAX >> (3 * seed)));
            assert_eq!(assert_as_to_slice(DCBOR, &command, 0), Ok(()));
            assert_eq!(assert_as_to_slice(cdep::Options::new(), &command, 0), Ok(()));
        }
    }

    #[test]
    fn an_other_variant_is_checked_however_long_it_is() {
        for (key, verdict) in [(0, Err(DeclaredKey)), (1, Ok(()))] {
            let wire = crate::encode(&(key, [0u8; 300]));
            let other = Command::Other(dcbor_runtime::from_slice(&wire).unwrap());
            assert_eq!(assert_as_to_slice(DCBOR, other, wire.len()), verdict);
        }
    }
}

#[test]
fn a_buffer_of_less_than_64_bytes_is_refused() {
    for size in 0..64 {
        assert_eq!(chunked(DCBOR, &1, size), Err(BufferFull));
    }
}

#[test]
fn a_sink_that_fails_at_any_byte_ends_the_call() {
    let bytes = counting::<100>();
    let value = (bytes, Pairs(&[(2, 0), (1, 0)]), Embedded(InPieces(&bytes)), [1000u16; 40]);
    let wire = crate::encode(&value);
    for fails_at in 0..wire.len() {
        let (mut taken, mut failed) = (0, false);
        let outcome = to_chunks(&value, &mut [0; 64], |piece| {
            assert!(!failed && wire[taken..].starts_with(piece));
            failed = taken + piece.len() > fails_at;
            taken += if failed { 0 } else { piece.len() };
            if failed { Err(Error::custom("unplugged")) } else { Ok(()) }
        });
        let error = outcome.unwrap_err();
        assert!(error.kind() == Custom && (taken..=wire.len()).contains(&error.offset()), "{error}");
    }
}
