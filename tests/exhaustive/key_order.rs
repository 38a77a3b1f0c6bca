//! The paths that know the order of keys without comparing their encodings, against those that compare.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Decode, Decoder, Encode, Encoder, Error, ErrorKind, Profile, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use support::cases::for_all;
use support::draw::Source;
use support::laws::in_every_profile;
use support::model::{self, Modelled};

/// A map from these keys to `null`, in this order. With `AS_TEXT`, text is given as `str`.
struct ByHand<const AS_TEXT: bool>(Vec<Value>);

impl<const AS_TEXT: bool> Encode for ByHand<AS_TEXT> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut map = encoder.map(self.0.len())?;
        for key in &self.0 {
            match key.as_text() {
                Some(text) if AS_TEXT => map.entry(text, &())?,
                _ => map.entry(key, &())?,
            }
        }
        map.end()
    }
}

impl<'de> Decode<'de> for ByHand<true> {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        let (mut map, mut keys) = (decoder.map()?, Vec::new());
        while let Some(key) = map.key()? {
            keys.push(key);
            map.value::<()>()?;
        }
        map.end().map(|()| Self(keys))
    }
}

/// Keys that differ in one place if at all, and that mostly come in order.
fn near_keys(source: &mut Source) -> Vec<Value> {
    let least = source.below(19);
    let mut keys = Vec::from_iter((0..source.below(6)).map(|_| {
        let mut text = "m".repeat(least + source.below(4) / 3);
        let place = source.below(text.len() + 1);
        text.insert_str(place, source.pick(&["", "\0", "a", "a", "z", "z", "\x7f", "é", "e\u{301}"]));
        if source.below(16) == 15 { Value::Integer(place as i128) } else { Value::Text(text) }
    }));
    keys.sort();
    if keys.len() > 1 && source.below(2) == 1 {
        let place = source.below(keys.len() - 1);
        keys.swap(place, place + 1);
    }
    keys
}

fn outcome<T>(result: Result<T, Error>) -> Result<T, (ErrorKind, usize)> {
    result.map_err(|error| (error.kind(), error.offset()))
}

#[test]
fn text_keys_given_by_hand_sort_as_their_encodings_do() {
    fn check<P: Modelled>(options: Options<P>, keys: &[Value]) {
        let written = outcome(options.to_vec(&ByHand::<true>(keys.to_vec())));
        assert_eq!(written, outcome(options.to_vec(&ByHand::<false>(keys.to_vec()))), "{keys:?}");
        assert!(written.iter().all(|bytes| model::is_valid(P::RULES, bytes)), "{keys:?}");
    }
    for_all(16, false, |source| {
        let keys = near_keys(source);
        in_every_profile!(check, &keys);
    });
}

#[test]
fn keys_read_by_hand_must_be_in_the_order_that_a_value_asks() {
    fn check<P: Modelled>(options: Options<P>, bytes: &[u8]) {
        let read = outcome(options.from_slice::<ByHand<true>>(bytes).map(drop));
        assert_eq!(read, outcome(options.from_slice::<Value>(bytes).map(drop)), "{bytes:02x?}");
    }
    for_all(16, false, |source| {
        let keys = near_keys(source);
        let entries = keys.iter().map(|key| [dcbor_runtime::cdep::to_vec(key).unwrap(), vec![0xf6]].concat());
        let bytes = Vec::from_iter(model::head(5, keys.len() as u64).into_iter().chain(entries.flatten()));
        in_every_profile!(check, &bytes);
    });
}

#[test]
fn a_tree_of_unsigned_keys_is_written_as_a_hash_table_is() {
    fn check<P: Modelled>(options: Options<P>, tree: &BTreeMap<u64, i16>) {
        let kind = |result: Result<Vec<u8>, Error>| result.map_err(|error| error.kind());
        let table: HashMap<_, _> = tree.iter().collect();
        assert_eq!(kind(options.to_vec(tree)), kind(options.to_vec(&table)));
        let set: BTreeSet<_> = tree.keys().map(|&key| key as u16).collect();
        assert_eq!(options.to_vec(&set).unwrap(), options.to_vec(&HashSet::<_>::from_iter(&set)).unwrap());
    }
    for_all(4, false, |source| {
        let tree = (0..source.below(30)).map(|_| (source.draw(), source.draw::<u64>() as i16)).collect();
        in_every_profile!(check, &tree);
    });
}
