//! What the fuzz targets assert, built from the model, laws and types of the property tests.

#[path = "../../tests/guarantees/draw.rs"]
pub mod draw;
#[path = "../../tests/guarantees/laws.rs"]
mod laws;
#[path = "../../tests/guarantees/model.rs"]
mod model;
#[path = "../../tests/support/routes.rs"]
mod routes;
#[path = "../../tests/guarantees/types.rs"]
mod types;

use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, Value, cdep};
use draw::{Draw, Source};
use laws::in_both_profiles;
use model::Modelled;
use std::fmt::Debug;
use types::*;

/// Marks the input of [`typed`] as entropy to draw a value from.
const DRAWN: u8 = 0x80;

/// What is done with one type.
struct Subject {
    read: fn(&[u8]),
    write: fn(&mut Source),
    seeds: fn(&mut Source) -> [Vec<u8>; 2],
}

impl Subject {
    fn of<T: Draw + Encode + DecodeOwned + Debug>() -> Self {
        Self {
            read: |bytes| {
                in_both_profiles!(laws::reading::<_, T>, bytes);
                in_both_profiles!(laws::reading_leniently::<_, T>, bytes);
            },
            write: |source| {
                let value: T = source.draw();
                in_both_profiles!(|options| drop(laws::writing(options, &value)));
            },
            seeds: |source| {
                let value: T = source.draw();
                [dcbor_runtime::to_vec(&value), cdep::to_vec(&value)].map(Result::unwrap_or_default)
            },
        }
    }

    fn all() -> Vec<Self> {
        let mut all = vec![Self::of::<Value>()];
        macro_rules! add {
            ($type:ty) => {
                all.push(Self::of::<$type>())
            };
        }
        for_each_type!(add);
        all
    }
}

/// The first byte picks a type, and whether the others are its encoding or entropy for a value.
pub fn typed(input: &[u8]) {
    let Some((&choice, bytes)) = input.split_first() else { return };
    match Subject::all().get(usize::from(choice & !DRAWN)) {
        Some(subject) if choice & DRAWN == 0 => (subject.read)(bytes),
        Some(subject) => (subject.write)(&mut Source::new(bytes, false)),
        None => {}
    }
}

/// Inputs for [`typed`]: for each type, the entropy itself and the encodings of a value.
pub fn typed_seeds(entropy: &[u8]) -> Vec<Vec<u8>> {
    let seeds = |(choice, subject): (u8, Subject)| {
        let [dcbor, cdep] = (subject.seeds)(&mut Source::new(entropy, true));
        [[&[choice | DRAWN], entropy].concat(), [vec![choice], dcbor].concat(), [vec![choice], cdep].concat()]
    };
    (0..).zip(Subject::all()).flat_map(seeds).collect()
}

/// `validate`, `Raw` and `Value` agree with the model.
pub fn validate(bytes: &[u8]) {
    in_both_profiles!(laws::validating, bytes);
}

/// `canonicalize` agrees with the model.
pub fn canonicalize(bytes: &[u8]) {
    in_both_profiles!(laws::canonicalizing, bytes);
}

/// Text is refused, or is a value that is written validly if at all, and that survives printing.
pub fn notation(text: &str) {
    fn check<P: Modelled>(options: Options<P>, value: &Value) {
        let Ok(valid) = laws::writing(options, value) else { return };
        for printed in [format!("{valid}"), format!("{valid:#}")] {
            assert_eq!(printed.parse::<Value>().unwrap(), valid, "{printed}");
        }
    }
    match text.parse::<Value>() {
        Ok(value) => in_both_profiles!(check, &value),
        Err(error) => assert!(error.offset() <= text.len() && error.line_column().is_some(), "{error}"),
    }
}
