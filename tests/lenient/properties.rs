//! Random items in random spellings, against the places that the model finds in them.

use dcbor_runtime::profile::{Dcbor, Options};
use dcbor_runtime::{Decode, Decoder, Error, ErrorKind, ItemType, Profile, Received, Value, Verbatim, cdep};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use std::cell::Cell;
use std::ops::Range;
use support::draw::Source;
use support::model::{self, Modelled};

/// Checks random items, each inside an array so that no tag 55799 leads.
fn for_all_items(check: impl Fn(&[u8])) {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(9052),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    };
    let outcome = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 0..200), |entropy| {
        check(&[vec![0x81], Source::new(&entropy, false).item()].concat());
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

/// Where the item at `span` and all that it holds stand in `input`, in the order of reading.
/// `under` is the head of tag 201 for what that encloses.
fn places(rules: model::Rules, under: &[u8], input: &[u8], span: Range<usize>) -> Vec<Range<usize>> {
    let item = &input[span.clone()];
    let (per_entry, under) = match model::parse(item).unwrap() {
        model::Item::Tag(201, _) => (1, &b"\xd8\xc9"[..]),
        model::Item::Array(_) | model::Item::Tag(0 | 1 | 4.., _) => (1, under),
        model::Item::Map(_) => (2, under),
        _ => return vec![span],
    };
    let mut at = span.start + 1 + if let info @ 24..28 = item[0] % 32 { 1 << (info - 24) } else { 0 };
    let mut children = Vec::new();
    while let Some(end) = (at..=span.end).find(|&end| model::parse(&input[at..end]).is_some()) {
        children.push(at..end);
        at = end;
    }
    let mut entries: Vec<_> = children.chunks(per_entry).collect();
    if per_entry == 2 {
        entries.sort_by_key(|entry| model::canonical(rules, &[under, &input[entry[0].clone()]].concat()));
    }
    let inside = entries.concat().into_iter().flat_map(|child| places(rules, under, input, child));
    [span].into_iter().chain(inside).collect()
}

/// Reads what an item holds as `T`s.
fn children<'de, P: Profile, T: Decode<'de>>(decoder: Decoder<'_, 'de, P>) -> Result<Vec<T>, Error> {
    match decoder.peek()? {
        ItemType::Array => decoder.decode(),
        ItemType::Map => {
            let (mut map, mut items) = (decoder.map()?, Vec::new());
            while let Some(key) = map.key()? {
                items.extend([key, map.value()?]);
            }
            map.end().map(|()| items)
        }
        ItemType::Tag(number @ (0 | 1 | 4..)) => decoder.tagged(number).map(|content| vec![content]),
        _ => decoder.decode::<Value>().map(|_| Vec::new()),
    }
}

/// The bytes of everything in an item.
struct Spellings(Vec<Vec<u8>>);

impl<'de> Decode<'de> for Spellings {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        Ok(Self(children(decoder)?.into_iter().flat_map(with_own).collect()))
    }
}

fn with_own(item: Received<Spellings>) -> Vec<Vec<u8>> {
    [vec![item.bytes().to_vec()], item.into_inner().0].concat()
}

#[test]
fn received_gives_exactly_the_respelled_bytes_of_every_item() {
    fn check<P: Modelled>(options: Options<P>, input: &[u8]) {
        let read = options.from_slice_lenient(input).map(with_own).ok();
        let expected = model::canonical(P::RULES, input).map(|_| {
            places(P::RULES, &[], input, 0..input.len())
                .into_iter()
                .map(|span| input[span].to_vec())
                .collect()
        });
        assert_eq!(read, expected, "{}", hex::encode(input));
    }
    for_all_items(|input| {
        check(dcbor_runtime::Options::new(), input);
        check(cdep::Options::new(), input);
    });
}

thread_local! {
    static PATIENCE: Cell<usize> = const { Cell::new(0) };
}

/// Refuses the item that comes after `PATIENCE` others.
struct Picky;

impl<'de> Decode<'de> for Picky {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        PATIENCE.set(PATIENCE.get().checked_sub(1).ok_or_else(|| Error::custom("enough"))?);
        children::<P, Self>(decoder).map(|_| Self)
    }
}

#[test]
fn an_errors_offset_points_at_the_faulty_item() {
    fn check(rules: model::Rules, input: &[u8], before: usize, read: impl Fn() -> Option<Error>) {
        let places = model::canonical(rules, input).map(|_| places(rules, &[], input, 0..input.len()));
        for (index, span) in places.into_iter().flatten().enumerate() {
            PATIENCE.set(index);
            let found = read().map(|error| (error.kind(), error.offset()));
            assert_eq!(found, Some((ErrorKind::Custom, before + span.start)), "{}", hex::encode(input));
        }
    }
    for_all_items(|input| {
        let (dcbor, cdep) = (Dcbor::RULES, dcbor_runtime::profile::Cdep::RULES);
        check(dcbor, input, 0, || dcbor_runtime::from_slice_lenient::<Picky>(input).err());
        check(cdep, input, 0, || cdep::from_slice_lenient::<Picky>(input).err());
        let wrapped = [&model::head_of_width(2, input.len() as u64, 4), input].concat();
        check(cdep, input, 5, || dcbor_runtime::from_slice_lenient::<Verbatim<Picky>>(&wrapped).err());
    });
}

#[test]
fn what_is_read_strictly_is_read_leniently_and_written_back() {
    fn check<P: Modelled>(options: Options<P>, input: &[u8]) {
        let Some(valid) = model::canonical(P::RULES, input) else { return };
        let strict: Received<Value> = options.from_slice(&valid).unwrap();
        let lenient: Received<Value> = options.from_slice_lenient(&valid).unwrap();
        assert_eq!((&strict, &*strict), (&lenient, &*lenient));
        assert_eq!(options.to_vec(&lenient).unwrap(), valid);

        let loose: Received<Value> = options.from_slice_lenient(input).unwrap();
        assert_eq!(options.to_vec(&loose).ok(), (valid == input).then_some(valid));
    }
    for_all_items(|input| {
        check(dcbor_runtime::Options::new(), input);
        check(cdep::Options::new(), input);
    });
}
