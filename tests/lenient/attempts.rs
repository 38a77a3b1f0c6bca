//! `Decoder::attempt` and `Decoder::is_lenient`.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{
    Dcbor, Decode, DecodeOwned, Decoder, Embedded, Error, Ignored, Options, Profile, Received, Value,
    Verbatim, from_slice, from_slice_lenient, sequence_from_slice,
};
use std::cell::Cell;
use std::collections::BTreeMap;
use support::heap::peak;
use support::model::{head, string};
use support::samples::foreign::{Digests, Maybe};
use support::{assert_wire, bytes, fault, lenient, message};

/// An `A`, or else a `B`.
#[derive(Debug, PartialEq)]
enum Or<A, B> {
    A(A),
    B(B),
}

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
}

impl<'de, A: Decode<'de>, B: Decode<'de>> Decode<'de> for Or<A, B> {
    fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        CALLS.set(CALLS.get() + 1);
        match decoder.attempt()? {
            Some(first) => Ok(Self::A(first)),
            None => decoder.decode().map(Self::B),
        }
    }
}

/// Hides why a `T` was refused.
#[derive(Debug, PartialEq)]
struct Reworded<T>(T);

impl<'de, T: Decode<'de>> Decode<'de> for Reworded<T> {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        decoder.decode().map(Self).map_err(|_| Error::custom("refused"))
    }
}

#[test]
fn a_codec_gives_zero_for_what_it_cannot_read() {
    fn or_zero<P: Profile>(mut decoder: Decoder<'_, '_, P>) -> Result<u8, Error> {
        if !decoder.is_lenient() {
            return decoder.decode();
        }
        match decoder.attempt()? {
            Some(number) => Ok(number),
            None => decoder.decode().map(|Ignored| 0),
        }
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct C {
        #[dcbor(decode_with = or_zero)]
        a: u8,
    }
    assert_eq!(lenient("a16161f5"), Ok(C { a: 0 }));
    assert_eq!(lenient("a1616161c3"), Ok(C { a: 0 }));
    assert_eq!(lenient("a161611807"), Ok(C { a: 7 }));
    assert_eq!(fault(from_slice::<C>(&bytes("a16161f5"))), (WrongType, 3));
    assert_eq!(lenient::<Embedded<C>>("44 a16161f5"), Err(WrongType));
    assert_eq!(from_slice::<Verbatim<C>>(&bytes("44 a16161f5")).unwrap().a, 0);
}

#[test]
fn a_second_try_tells_two_arrays_apart() {
    assert_wire(Digests::One((1, vec![7])), "82 01 4107");
    assert_wire(Digests::Many(vec![(1, vec![7]), (2, vec![])]), "82 82014107 820240");
}

#[test]
fn an_attempt_may_borrow() {
    let input = bytes("82 61'a' 00");
    assert_eq!(from_slice::<Vec<Maybe<&str>>>(&input).unwrap(), [Maybe(Some("a")), Maybe(None)]);
}

#[test]
fn a_fault_that_ignored_would_find_is_an_error() {
    for (spelled, expected) in
        [("82 f5 1800", (NonShortestHead, 2)), ("82 f5 61c3", (InvalidUtf8, 2)), ("82 f5", (Truncated, 2))]
    {
        assert_eq!(fault(from_slice::<Or<(u8, u8), Value>>(&bytes(spelled))), expected);
    }
    assert_eq!(lenient("82 f5 61c3"), Ok(Maybe::<(u8, u8)>(None)));
}

#[test]
fn a_decoder_is_spent_after_some_and_after_an_error() {
    struct Again<const STEP: u8>;
    impl<'de, const STEP: u8> Decode<'de> for Again<STEP> {
        fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            drop(decoder.attempt::<u8>());
            match STEP {
                0 => drop(decoder.attempt::<u8>()),
                1 => drop(decoder.decode::<Ignored>()),
                2 => drop(decoder.peek()?),
                _ => {}
            }
            Ok(Self)
        }
    }
    for input in [&[0x82, 1, 2][..], &[0x82, 0x18, 1]] {
        assert_eq!(fault(from_slice::<(Again<0>, u8)>(input)).0, BrokenCodec);
        assert_eq!(fault(from_slice::<(Again<1>, u8)>(input)).0, BrokenCodec);
        assert_eq!(fault(from_slice::<(Again<2>, u8)>(input)).0, BrokenCodec);
    }
    // After `None` the item must still be read, and an outer attempt does not hide that mistake.
    assert_eq!(fault(from_slice::<Again<3>>(&[0xf5])), (BrokenCodec, 0));
    assert_eq!(fault(from_slice::<Maybe<Again<3>>>(&[0xf5])), (BrokenCodec, 0));
}

#[test]
fn a_codec_that_ignores_an_error_is_told_of_it_and_of_attempt() {
    #[derive(Debug)]
    struct Careless;
    impl<'de> Decode<'de> for Careless {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            drop(decoder.decode::<Vec<u16>>());
            Ok(Self)
        }
    }
    let expected = |first, own| {
        format!(
            "hand-written codec ignored an error (expected an integer, found a boolean at byte {first}) at \
             byte {own} ([1]): nothing can be read after an error; `Decoder::attempt` tries a type without one"
        )
    };
    assert_eq!(fault(from_slice::<(u8, Careless)>(&bytes("82 00 81 f5"))), (BrokenCodec, 2));
    assert_eq!(message(from_slice::<(u8, Careless)>(&bytes("82 00 81 f5"))), expected(3, 2));
    assert_eq!(message(from_slice_lenient::<(u8, Careless)>(&bytes("82 1800 9801 f5"))), expected(5, 3));
}

#[test]
fn a_later_reading_has_the_offsets_and_paths_of_the_whole_input() {
    #[derive(Decode, Debug)]
    struct Outer<T> {
        #[expect(dead_code)]
        list: Vec<Or<Vec<String>, T>>,
    }
    let expected = |at| format!("expected an integer, found a boolean at byte {at} (.list[1][1])");
    assert_eq!(message(from_slice::<Outer<Vec<u16>>>(&bytes("a1 64'list' 82 80 82 01 f5"))), expected(10));
    let loose = bytes("bf 64'list' 9f 9fff 9802 1801 f5 ff ff");
    assert_eq!(message(from_slice_lenient::<Outer<Vec<u16>>>(&loose)), expected(13));
    let wrapped = bytes("a1 64'list' 82 80 45 9f 1801 f5 ff");
    assert_eq!(message(from_slice::<Outer<Verbatim<Vec<u16>>>>(&wrapped)), expected(12));
}

#[test]
fn received_finds_its_bytes_again_after_a_failed_attempt() {
    type Map<V> = BTreeMap<u8, (Received<u8>, V)>;
    let input = bytes("81 a2 02 82 1802 f5 01 82 190001 00");
    let [Or::B(map)] = from_slice_lenient::<[Or<Map<u8>, Map<Value>>; 1]>(&input).unwrap() else { panic!() };
    assert_eq!([map[&1].0.bytes(), map[&2].0.bytes()], [bytes("190001"), bytes("1802")]);
}

/// Reads its first member twice, since the second is a boolean.
macro_rules! doubling {
    ($name:ident, $inner:ty) => {
        #[derive(Decode)]
        struct $name(#[expect(dead_code)] Or<(Option<$inner>, u8), (Option<$inner>, bool)>);
    };
}
doubling!(Plain, Box<Vec<Plain>>);
doubling!(InEmbedded, Embedded<Vec<InEmbedded>>);
doubling!(InVerbatim, Verbatim<Vec<InVerbatim>>);
doubling!(InReworded, Reworded<Verbatim<Vec<InReworded>>>);

fn nested(levels: usize, wrap: fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    (0..levels).fold(bytes("82 f6 f5"), |inner, _| {
        [&[0x82], &wrap(&[&[0x81], &inner[..]].concat())[..], &[0xf5]].concat()
    })
}

#[test]
fn nested_attempts_end_within_their_budget() {
    fn check<T: DecodeOwned>(wrap: fn(&[u8]) -> Vec<u8>, expected: dcbor_runtime::ErrorKind) {
        for read in [|input: &[u8]| from_slice::<T>(input), |input: &[u8]| from_slice_lenient::<T>(input)] {
            assert!(read(&nested(6, wrap)).is_ok());
            let input = nested(30, wrap);
            CALLS.set(0);
            assert_eq!(fault(read(&input)).0, expected);
            assert!(CALLS.get() < 256 * input.len(), "{} calls", CALLS.get());
        }
    }
    check::<Plain>(<[u8]>::to_vec, AttemptLimit);
    check::<InEmbedded>(|item| string(2, item), AttemptLimit);
    check::<InVerbatim>(|item| string(2, item), AttemptLimit);
    check::<InReworded>(|item| string(2, item), AttemptLimit);
}

/// Fails `N` attempts at its item.
#[derive(Debug)]
struct Stubborn<const N: usize>;

impl<'de, const N: usize> Decode<'de> for Stubborn<N> {
    fn decode<P: Profile>(mut decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        (0..N).try_for_each(|_| decoder.attempt::<bool>().map(drop))?;
        decoder.decode().map(|Ignored| Self)
    }
}

#[test]
fn the_budget_is_256_times_the_input() {
    let input = bytes("63'abc'");
    assert!(from_slice::<Stubborn<256>>(&input).is_ok());
    assert_eq!(fault(from_slice::<Stubborn<257>>(&input)), (AttemptLimit, 0));
    // The items of a sequence share one budget.
    let kinds: Vec<_> =
        sequence_from_slice::<Stubborn<300>>(&[0; 4]).map(|item| item.err().map(|e| e.kind())).collect();
    assert_eq!(kinds, [None, None, None, Some(AttemptLimit)]);
}

#[test]
fn a_limit_is_an_error_even_behind_another() {
    fn check<T: DecodeOwned>(options: Options, input: &[u8], kind: dcbor_runtime::ErrorKind) {
        assert!(from_slice::<T>(input).is_ok());
        assert_eq!(fault(options.from_slice::<Maybe<T>>(input)).0, kind);
        assert_eq!(fault(options.from_slice::<Maybe<Reworded<T>>>(input)).0, kind);
        assert_eq!(fault(options.from_slice_lenient::<Maybe<T>>(input)).0, kind);
    }
    let (shallow, small) = (Options::new().max_depth(2), Options::new().max_alloc(5000));
    check::<Embedded<Value>>(shallow, &bytes("43 81 81 80"), DepthLimit);
    check::<Verbatim<Value>>(shallow, &bytes("43 81 81 80"), DepthLimit);
    let zeros = [head(4, 1000), vec![0; 1000]].concat();
    check::<Vec<u64>>(small, &zeros, AllocLimit);
    // A `Verbatim` that fails has the error of its first fault.
    let faulty = string(2, &[&bytes("82 61c3")[..], &zeros].concat());
    check::<Verbatim<(Ignored, Vec<u64>)>>(small, &faulty, AllocLimit);
    let faulty = string(2, &bytes("82 61c3 81 80"));
    check::<Verbatim<Ignored>>(shallow, &faulty, DepthLimit);
}

#[test]
fn a_failed_attempt_gives_its_heap_back() {
    fn check<T: DecodeOwned>(item: Vec<u8>) {
        // What the message of a failed attempt takes, which `max_alloc` does not count.
        const ERROR: usize = 1024;
        let input = [head(4, 20), [&[0x82], &item[..], &[0xf5]].concat().repeat(20)].concat();
        let read = |cap| {
            peak(|| Options::new().max_alloc(cap).from_slice_lenient::<Vec<Maybe<(T, u8)>>>(&input).map(drop))
        };
        let (need, result) = read(usize::MAX);
        assert!(result.is_ok() && read(need + need / 8).1.is_ok());
        for cap in (0..2 * need).step_by(need / 20) {
            let (taken, result) = read(cap);
            assert!(taken <= cap + ERROR, "took {taken} bytes under a cap of {cap}");
            assert!(result.err().is_none_or(|error| error.kind() == AllocLimit));
        }
    }
    let zeros = [head(4, 1000), vec![0; 1000]].concat();
    check::<Vec<u64>>(zeros.clone());
    check::<Vec<Received<u64>>>(zeros.clone());
    check::<Embedded<Vec<u64>>>(string(2, &zeros));
    check::<Verbatim<Vec<u64>>>(string(2, &zeros));
}
