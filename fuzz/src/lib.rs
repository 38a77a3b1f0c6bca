//! What the fuzz targets assert, built from the model, laws and types of the property tests.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Value, cdep, dag};
use support::draw::Source;
use support::laws::{in_both_profiles, in_every_profile};
use support::model::Modelled;
use support::subjects::{Subject, Visitor, for_each_subject};
use support::{agreement, faults, laws, subjects};

/// Marks the input of [`typed`] as entropy to draw a value from.
const DRAWN: u8 = 0x80;

/// What is done with one type.
struct Actions {
    read: fn(&[u8]),
    write: fn(&mut Source),
    plant: fn(&mut Source),
    seeds: fn(&mut Source) -> Vec<Vec<u8>>,
}

/// The actions of each subject.
struct Table(Vec<Actions>);

impl Visitor for Table {
    fn visit<T: Subject>(&mut self) {
        self.0.push(Actions {
            read: |bytes| in_both_profiles!(subjects::reading::<_, T>, bytes),
            write: |source| {
                let value: T = source.draw();
                in_both_profiles!(|options| drop(laws::writing(options, &value)));
            },
            plant: |source| in_both_profiles!(faults::planting::<_, T>, &mut source.clone()),
            seeds: |source| {
                let value: T = source.draw();
                [dcbor_runtime::to_vec(&value), cdep::to_vec(&value)].into_iter().flatten().collect()
            },
        });
    }

    fn visit_dag<T: Subject>(&mut self) {
        fn draw<T: Subject>(source: &mut Source) -> T {
            source.dag = true;
            source.draw()
        }
        self.0.push(Actions {
            read: |bytes| subjects::reading::<_, T>(dag::Options::new(), bytes),
            write: |source| drop(laws::writing(dag::Options::new(), &draw::<T>(source))),
            plant: |source| faults::planting::<_, T>(dag::Options::new(), source),
            seeds: |source| dag::to_vec(&draw::<T>(source)).into_iter().collect(),
        });
    }
}

fn actions() -> Vec<Actions> {
    let mut all = Table(Vec::new());
    for_each_subject(&mut all);
    all.0
}

/// The first byte picks a type, and whether the others are its encoding or entropy for a value. A value
/// is written, and is read with faults planted in and beside it.
pub fn typed(input: &[u8]) {
    let Some((&choice, bytes)) = input.split_first() else { return };
    match actions().get(usize::from(choice & !DRAWN)) {
        Some(subject) if choice & DRAWN == 0 => (subject.read)(bytes),
        Some(subject) => {
            (subject.write)(&mut Source::new(bytes, false));
            (subject.plant)(&mut Source::new(bytes, true));
        }
        None => {}
    }
}

/// Inputs for [`typed`]: for each type, the entropy itself and the encodings of a value.
pub fn typed_seeds(entropy: &[u8]) -> Vec<Vec<u8>> {
    let seeds = |(choice, subject): (u8, Actions)| {
        let encodings = (subject.seeds)(&mut Source::new(entropy, true));
        let encodings = encodings.into_iter().map(move |bytes| [vec![choice], bytes].concat());
        encodings.chain([[&[choice | DRAWN], entropy].concat()])
    };
    (0..).zip(actions()).flat_map(seeds).collect()
}

/// `validate`, `Raw` and `Value` agree with the model, and `Raw`'s methods and `Framing` with `Value`.
pub fn validate(bytes: &[u8]) {
    in_every_profile!(laws::validating, bytes);
    in_every_profile!(agreement::looking_into, bytes);
    in_every_profile!(agreement::framing, bytes);
}

/// `canonicalize` agrees with the model, `Received` and `Verbatim` keep the input, and a fault is
/// taken only in an item that is not read.
pub fn canonicalize(bytes: &[u8]) {
    in_every_profile!(laws::canonicalizing, bytes);
    in_every_profile!(agreement::keeping, bytes);
    in_every_profile!(agreement::dropping, bytes);
    in_every_profile!(faults::passing_over, bytes);
    in_every_profile!(faults::using, bytes);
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
        Ok(value) => in_every_profile!(check, &value),
        Err(error) => assert!(error.offset() <= text.len() && error.line_column().is_some(), "{error}"),
    }
}
