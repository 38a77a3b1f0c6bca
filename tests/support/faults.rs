//! Faults: what is well-formed, and has no form in a profile. Lenient decoding takes a fault only in an item
//! that it does not read.

use crate::bytes;
use crate::draw::Source;
use crate::laws::refusal;
use crate::model::{self, Item, Modelled, Rules};
use crate::samples::foreign::Maybe;
use crate::subjects::Subject;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Decode, Error, ErrorKind, Ignored, Raw, Received, Rest, Serde, Value};

/// A fault in every profile: text that is cut inside a character.
const CUT_TEXT: &[u8] = b"\x62a\xc3";

/// Puts a fault in the place of one of the items in the well-formed `input`. The fault mostly has the head of
/// that item, so that a typed reader gets to it.
pub fn plant(rules: Rules, source: &mut Source, input: &[u8]) -> Vec<u8> {
    let spans = model::spans(input).unwrap();
    let span = spans[source.below(spans.len())].clone();
    let old = &input[span.clone()];
    let inside = || spans.iter().filter(|inner| span.start < inner.start && inner.end <= span.end);
    let fault = match (model::parse(old), source.below(4)) {
        (Some(Item::Text(text)), 0) => model::string(3, &[text.as_bytes(), b"\xc3"].concat()),
        // The chunks are UTF-8 only when they are joined.
        (Some(Item::Text(text)), 1) => {
            [&[0x7f], &model::string(3, text.as_bytes())[..], &bytes("61c3 61a9 ff")].concat()
        }
        (Some(Item::Map(items)), form @ 0..3) if !items.is_empty() => {
            let end = inside().map(|inner| inner.end).max().unwrap();
            let key = inside().min_by_key(|inner| (inner.start, usize::MAX - inner.end)).unwrap();
            let value = inside().filter(|inner| inner.start == key.end).map(|inner| inner.end).max().unwrap();
            let entries = [&input[key.start..end], &input[key.start..value]].concat();
            match form {
                0 => [&[0xbf], &entries[..], &[0xff]].concat(),
                _ => [model::head(5, items.len() as u64 / 2 + 1), entries].concat(),
            }
        }
        (Some(Item::Map(_)), _) => bytes("a1 00 00"),
        (Some(Item::Integer(_)), 0..3) => {
            bytes(source.pick(&["3b8000000000000000", "c3 48 8000000000000000"]))
        }
        (Some(Item::Float(_)), 0..3) => bytes(source.pick(&["f97e00", "fa7f800000", "fb7ff0000000000000"])),
        (Some(Item::Tag(number, _)), 0..3) => {
            [model::head(6, number), bytes(source.pick(&["f5", "4100"]))].concat()
        }
        _ => [&model::head(6, source.pick(&[0, 1, 2, 3, 7, 42, 258, 55799])), old].concat(),
    };
    let with = |fault: &[u8]| [&input[..span.start], fault, &input[span.end..]].concat();
    // Some of these are faults in only one profile.
    let is_faulty =
        |planted: &Vec<u8>| model::is_well_formed(planted) && model::canonical(rules, planted).is_none();
    let has_own_fault = model::canonical(rules, &fault).is_none();
    Some(with(&fault)).filter(|planted| has_own_fault && is_faulty(planted)).unwrap_or_else(|| with(CUT_TEXT))
}

fn shown<T>(result: Result<T, Error>) -> Result<T, String> {
    result.map_err(|error| format!("{error:?}"))
}

/// A fault in a value's encoding is the error that `canonicalize` has for it. The same fault in an item
/// before the value changes nothing.
pub fn planting<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
    source.dag = P::RULES.dag;
    // A large value would otherwise use up the entropy.
    let mut damage = source.clone();
    let valid = options.to_vec(&source.draw::<T>()).unwrap();
    let planted = plant(P::RULES, &mut damage, &valid);
    let read = |unread: &[u8], read: &[u8]| {
        let input = [&[0x82], unread, read].concat();
        let pair = options.from_slice_lenient::<(Ignored, T)>(&input);
        (shown(pair.map(|(_, value)| options.to_vec(&value).unwrap())), shown(options.canonicalize(&input)))
    };
    assert_eq!(read(&planted, &valid).0.as_ref(), Ok(&valid), "{planted:02x?}");
    for unread in [&[0], CUT_TEXT] {
        let (found, expected) = read(unread, &planted);
        assert!(found.is_err() && found == expected, "{found:?} from {planted:02x?}");
    }
}

/// `Ignored` takes what is valid, and in lenient decoding what is well-formed. `Received` writes only what
/// is valid. An attempt gives `None` for an item that `Ignored` takes and its own type refuses.
pub fn passing_over<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    let (is_valid, is_well_formed) = (model::is_valid(P::RULES, bytes), model::is_well_formed(bytes));
    assert_eq!(options.from_slice::<Ignored>(bytes).is_ok(), is_valid, "{bytes:02x?}");

    let received = options.from_slice_lenient::<Received<Ignored>>(bytes);
    let received = received.inspect_err(|error| refusal(error, bytes)).ok();
    assert_eq!(received.as_ref().map(Received::bytes), is_well_formed.then_some(bytes));
    let written = received.and_then(|received| options.to_vec(&received).ok());
    assert_eq!(written.as_deref(), is_valid.then_some(bytes));

    let strict = options.from_slice::<Maybe<String>>(bytes).ok();
    assert_eq!(strict, is_valid.then(|| Maybe(options.from_slice(bytes).ok())), "{bytes:02x?}");
    let lenient = options.from_slice_lenient::<Maybe<Value>>(bytes).ok();
    assert_eq!(
        lenient,
        is_well_formed.then(|| Maybe(options.from_slice_lenient(bytes).ok())),
        "{bytes:02x?}"
    );
}

/// A `str`, a `Raw`, a `Value`, a `Rest` and serde get an item only in the model's form of it, though the
/// rewriting has kept the faults of the input.
pub fn using<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    #[derive(Decode)]
    struct Keeping {
        #[dcbor(rest)]
        rest: Rest,
    }

    fn read<'a, P: Modelled, T: Decode<'a>>(
        options: Options<P>,
        input: &'a [u8],
        buffer: &'a mut Vec<u8>,
    ) -> Option<T> {
        // The array takes one more level.
        let error = match options.max_depth(129).from_slice_lenient_in(input, buffer) {
            Ok((Ignored, value)) => return Some(value),
            Err(error) => error,
        };
        assert_eq!((error.kind(), error.offset()), (ErrorKind::InvalidUtf8, 1));
        None
    }

    let (input, buffer) = (&[&[0x82], CUT_TEXT, bytes].concat(), &mut Vec::new());
    let canonical = model::canonical(P::RULES, bytes);
    let of_major = |major| canonical.clone().filter(|canonical| canonical[0] / 32 == major);

    let raw = read::<P, Raw>(options, input, buffer);
    assert_eq!(raw.map(|raw| raw.as_bytes().to_vec()), canonical, "{bytes:02x?}");
    let text = read::<P, &str>(options, input, buffer);
    assert_eq!(text.map(|text| model::string(3, text.as_bytes())), of_major(3), "{bytes:02x?}");
    let value = read::<P, Value>(options, input, buffer);
    assert_eq!(value.map(|value| options.to_vec(&value).unwrap()), canonical, "{bytes:02x?}");
    let keeping = read::<P, Keeping>(options, input, buffer);
    assert_eq!(keeping.map(|keeping| options.to_vec(&keeping.rest).unwrap()), of_major(5), "{bytes:02x?}");
    let bridged = read::<P, Serde<Value>>(options, input, buffer);
    assert!(bridged.is_none() || canonical.is_some(), "{bytes:02x?}");
}
