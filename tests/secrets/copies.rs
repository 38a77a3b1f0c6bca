//! No call leaves a copy of a secret in a block that it frees.

use crate::search::{SECRET, copies};
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{
    Dcbor, DecodeOwned, Embedded, Encode, Encoder, Error, Options, Profile, Received, Verbatim, WithoutArray,
};
use std::collections::{BTreeMap, HashMap, LinkedList};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use support::model::{head, head_of_width, string};
use zeroize::Zeroizing;

type Key = Zeroizing<[u8; 32]>;
type Blob = Zeroizing<Vec<u8>>;
type Outcome = Result<(), Error>;

const OPTIONS: Options = Options::new();

fn key() -> Key {
    Zeroizing::new(*SECRET)
}

fn blob(repeats: usize) -> Blob {
    Zeroizing::new(SECRET.repeat(repeats))
}

/// Its encoding outgrows every buffer on the stack, and its parts are sorted, compared and embedded.
#[derive(Dcbor)]
struct Wallet {
    seed: Key,
    phrase: Zeroizing<String>,
    accounts: HashMap<u16, Blob>,
    sealed: Embedded<Vec<Key>>,
    #[dcbor(default = Embedded(blob(20)))]
    spare: Embedded<Blob>,
}

fn wallet() -> Wallet {
    Wallet {
        seed: key(),
        phrase: String::from_utf8(SECRET.to_vec()).unwrap().into(),
        accounts: (0..40).map(|index| (index, blob(4))).collect(),
        sealed: Embedded(vec![key(); 20]),
        spare: Embedded(blob(21)),
    }
}

/// No way of writing `value` leaves a copy, and each gives the `expected` verdict.
#[track_caller]
fn assert_written_cleanly(value: &impl Encode, expected: Result<(), dcbor_runtime::ErrorKind>) {
    let mut buffer = vec![0; 1 << 16];
    let mut appended = Zeroizing::new(vec![]);
    let calls: [(&str, &mut dyn FnMut() -> Outcome); 6] = [
        ("to_vec", &mut || OPTIONS.to_vec(value).map(Zeroizing::new).map(drop)),
        ("append_to_vec", &mut || OPTIONS.append_to_vec(value, &mut appended)),
        ("to_slice", &mut || OPTIONS.to_slice(value, &mut buffer).map(drop)),
        ("to_writer", &mut || OPTIONS.to_writer(value, std::io::sink())),
        ("to_chunks", &mut || OPTIONS.to_chunks(value, &mut [0; 64], |_| Ok(())).map(drop)),
        ("encoded_len", &mut || OPTIONS.encoded_len(value).map(drop)),
    ];
    for (name, call) in calls {
        assert_eq!(
            copies(|| assert_eq!(call().map_err(|error| error.kind()), expected, "{name}")),
            0,
            "{name}"
        );
    }
}

#[test]
fn writing_leaves_no_copy() {
    assert_written_cleanly(&wallet(), Ok(()));
}

#[test]
fn sorting_by_a_secret_leaves_no_copy() {
    let set: std::collections::HashSet<Vec<u8>> =
        (0..40).map(|last| [&SECRET[..], &[last]].concat()).collect();
    assert_written_cleanly(&set, Ok(()));
}

#[test]
fn writing_that_fails_leaves_no_copy() {
    let wallet = wallet();
    let unwritable = '\u{212b}';
    assert_written_cleanly(&(key(), unwritable), Err(NotNfc));
    assert_written_cleanly(&HashMap::from([(0, (&wallet, unwritable))]), Err(NotNfc));
    assert_written_cleanly(&BTreeMap::from([("\u{e9}", &wallet), ("e\u{301}", &wallet)]), Err(DuplicateKey));
    assert_eq!(copies(|| OPTIONS.to_writer(&wallet, &mut [0; 1000][..]).unwrap_err()), 0);
}

#[test]
fn a_codec_that_panics_leaves_no_copy() {
    struct Panics;
    impl Encode for Panics {
        fn encode<P: Profile>(&self, _: Encoder<'_, P>) -> Result<(), Error> {
            std::panic::resume_unwind(Box::new(()))
        }
    }
    let value = HashMap::from([(0, (wallet(), Panics))]);
    assert_eq!(copies(|| catch_unwind(AssertUnwindSafe(|| OPTIONS.to_vec(&value))).unwrap_err()), 0);
    assert_eq!(copies(|| catch_unwind(AssertUnwindSafe(|| OPTIONS.encoded_len(&value))).unwrap_err()), 0);
}

/// No way of reading `input` leaves a copy. Returns whether strict and lenient decoding took the input.
#[track_caller]
fn read_cleanly<T: DecodeOwned>(options: Options, input: &[u8]) -> (bool, bool) {
    let array = [&[0x81], input].concat();
    let mut verdict = (false, false);
    let calls: [(&str, &mut dyn FnMut()); 9] = [
        ("from_slice", &mut || verdict.0 = options.from_slice::<T>(input).is_ok()),
        ("from_slice_lenient", &mut || verdict.1 = options.from_slice_lenient::<T>(input).is_ok()),
        ("take_from_slice_lenient", &mut || drop(options.take_from_slice_lenient::<T>(input))),
        ("from_slice_lenient_in", &mut || {
            drop(options.from_slice_lenient_in::<T>(input, &mut Zeroizing::new(Vec::with_capacity(50))))
        }),
        ("from_reader", &mut || drop(options.from_reader::<T>(input))),
        ("sequence_from_reader", &mut || options.sequence_from_reader::<T>(input).for_each(drop)),
        ("array_from_reader", &mut || options.array_from_reader::<T>(&array[..]).for_each(drop)),
        ("validate", &mut || drop(options.validate(input))),
        ("canonicalize", &mut || drop(options.canonicalize(input).map(Zeroizing::new))),
    ];
    for (name, call) in calls {
        assert_eq!(copies(call), 0, "{name}");
    }
    verdict
}

/// A map of secrets as another encoder might write it: unsorted, with long heads, and in chunks.
fn foreign(count: u64) -> Vec<u8> {
    let chunks = [&[0x5f], &string(2, SECRET).repeat(3)[..], &[0xff]].concat();
    let entries = (0..count).rev().flat_map(|key| [head_of_width(0, key, 8), chunks.clone()].concat());
    [0xbf].into_iter().chain(entries).chain([0xff]).collect()
}

#[test]
fn reading_leaves_no_copy() {
    assert_eq!(read_cleanly::<Wallet>(OPTIONS, &OPTIONS.to_vec(&wallet()).unwrap()), (true, true));
    assert_eq!(
        read_cleanly::<Key>(OPTIONS, &[head_of_width(2, 32, 2), SECRET.to_vec()].concat()),
        (false, true)
    );
    assert_eq!(read_cleanly::<HashMap<u8, Blob>>(OPTIONS, &foreign(40)), (false, true));
    // Text that NFC makes longer outgrows the room that was made for it.
    let growing = [head(4, 2), string(2, SECRET), string(3, "\u{344}".repeat(200).as_bytes())].concat();
    assert_eq!(read_cleanly::<(Key, String)>(OPTIONS, &growing), (false, true));
}

#[test]
fn reading_that_fails_leaves_no_copy() {
    let wire = OPTIONS.to_vec(&wallet()).unwrap();
    for len in (0..wire.len()).step_by(wire.len() / 7) {
        assert_eq!(read_cleanly::<Wallet>(OPTIONS, &wire[..len]), (false, false));
    }
    let mut repeated = foreign(40);
    repeated[9] = 0;
    assert_eq!(read_cleanly::<HashMap<u8, Blob>>(OPTIONS, &repeated), (false, false));
    // The place of this error in the input is found by a second rewriting.
    let mistyped = [head(4, 2), foreign(40), vec![0xf5]].concat();
    assert_eq!(read_cleanly::<(HashMap<u8, Blob>, u8)>(OPTIONS, &mistyped), (false, false));
}

#[test]
fn reading_near_max_alloc_leaves_no_copy() {
    let (wire, foreign) = (OPTIONS.to_vec(&blob(100)).unwrap(), foreign(12));
    let verdicts = (0..10).map(|step| {
        let options = OPTIONS.max_alloc(step * 1200);
        (read_cleanly::<Blob>(options, &wire).0, read_cleanly::<HashMap<u8, Blob>>(options, &foreign).1)
    });
    assert!(matches!(verdicts.collect::<Vec<_>>()[..], [(false, false), .., (true, true)]));
}

#[test]
fn a_collection_is_filled_without_a_copy() {
    let list = OPTIONS.to_vec(&vec![key(); 30]).unwrap();
    assert_eq!(read_cleanly::<LinkedList<Key>>(OPTIONS, &list), (true, true));
    assert_eq!(read_cleanly::<Arc<[Key]>>(OPTIONS, &list), (true, true));
    assert_eq!(read_cleanly::<Box<[Key]>>(OPTIONS, &list), (true, true));
    let map = OPTIONS.to_vec(&(0..400).map(|index| (index, blob(1))).collect::<BTreeMap<u16, _>>()).unwrap();
    assert_eq!(read_cleanly::<BTreeMap<u16, Blob>>(OPTIONS, &map), (true, true));
}

#[test]
fn a_rest_field_grows_without_a_copy() {
    #[derive(Dcbor)]
    struct Keys(u8, #[dcbor(rest)] Vec<Key>);
    #[derive(Dcbor)]
    struct Noted(Key, #[dcbor(omit)] Option<u8>);
    #[derive(Dcbor)]
    struct Ring(u8, #[dcbor(rest, flatten)] Vec<Noted>);

    let sequence = OPTIONS.to_vec(&WithoutArray(Keys(1, vec![key(); 9]))).unwrap();
    assert_eq!(copies(|| OPTIONS.from_slice::<WithoutArray<Keys>>(&sequence).unwrap()), 0);
    let ring = OPTIONS.to_vec(&Ring(1, (0..9).map(|_| Noted(key(), None)).collect())).unwrap();
    assert_eq!(read_cleanly::<Ring>(OPTIONS, &ring), (true, true));
}

#[test]
fn the_bytes_that_a_value_keeps_are_wiped_with_it() {
    type Accounts = HashMap<u8, Blob>;
    let foreign = foreign(12);
    assert_eq!(read_cleanly::<Received<Accounts>>(OPTIONS, &foreign), (false, true));
    assert_eq!(read_cleanly::<Verbatim<Received<Accounts>>>(OPTIONS, &string(2, &foreign)), (true, true));
    assert_eq!(read_cleanly::<Verbatim<u8>>(OPTIONS, &string(2, &foreign)), (false, false));
    let wallet = wallet();
    assert_eq!(copies(|| Verbatim::new(&wallet).unwrap()), 0);
    assert_eq!(copies(|| Received::new(&wallet).unwrap()), 0);
    assert_eq!(copies(|| Verbatim::<Accounts>::from_bytes(foreign.clone()).unwrap().clone()), 0);
    assert_eq!(copies(|| Received::<u8>::from_bytes(foreign.clone()).unwrap_err()), 0);
    let kept = Verbatim::new(&key()).unwrap();
    assert_eq!(copies(|| OPTIONS.max_depth(2).encoded_len(&kept).unwrap()), 0);
}

#[test]
fn reading_from_a_value_leaves_no_copy_beside_the_value() {
    let value = OPTIONS.to_value(&wallet()).unwrap();
    assert_eq!(copies(|| OPTIONS.from_value::<Wallet>(&value).unwrap()), 0);
}
