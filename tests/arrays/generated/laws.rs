//! What must hold for every declaration that builds. The generated program includes this file.

use dcbor_runtime::cddl::{self, Cddl};
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, ErrorKind, WithoutArray};
use std::fmt::Debug;
use support::draw::{Draw, Source};
use support::laws;
use support::model::Modelled;

/// Random bytes that depend only on the seed (SplitMix64).
pub fn entropy(seed: u64, len: usize) -> Vec<u8> {
    let mixed = |index: u64| {
        let mut z = (seed << 32 | index).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31).to_le_bytes()
    };
    (0..).flat_map(mixed).take(len).collect()
}

/// A `validate` function that takes every value.
pub fn accept<T>(_: &T) -> Result<(), &'static str> {
    Ok(())
}

/// Gives `check` the values that can be written, each with its bytes and with a source for damage.
fn for_values<P: Modelled, T: Draw + Encode + Debug>(
    options: Options<P>,
    check: impl Fn(T, Vec<u8>, &mut Source),
) {
    let mut written = 0;
    for seed in 0..48 {
        let entropy = entropy(seed, 4096);
        let mut source = Source::new(&entropy, true);
        source.dag = P::RULES.dag;
        let value: T = source.draw();
        match options.to_vec(&value) {
            Ok(bytes) => {
                written += 1;
                source.tame = false;
                check(value, bytes, &mut source);
            }
            // A vector is drawn without regard to its `len`.
            Err(error) => assert_eq!(error.kind(), ErrorKind::WrongLength, "{value:?}: {error}"),
        }
    }
    assert!(written >= 16, "only {written} values could be written");
}

/// Copies of the bytes, each damaged in one place or two.
fn damaged(bytes: &[u8], source: &mut Source) -> impl Iterator<Item = Vec<u8>> {
    (0..24).map(move |round| {
        let mut bytes = bytes.to_vec();
        (0..=round % 2).for_each(|_| source.mutate(&mut bytes));
        bytes
    })
}

/// The same schema in forms that the validator gets right. It lets a name such as `uint` match a map or a tagged
/// item, and so would give that item to an absent field before it. It also panics when it holds a byte string against
/// a text literal, such as the key of an absent group.
fn for_validator(schema: &str) -> String {
    const NAMES: [&str; 9] = ["uint", "int", "number", "float", "float64", "bool", "null", "text", "bytes"];
    let schema = schema.replace("biguint", "#6.2(bytes)");
    let (mut text, mut later) = (String::new(), &schema[..]);
    while !later.is_empty() {
        let word;
        (word, later) =
            later.split_at(later.find(|c: char| !c.is_alphanumeric()).unwrap_or(later.len()).max(1));
        match NAMES.contains(&word) && !later.starts_with(" .") && !later.starts_with(" =>") {
            true => text += &format!("((#0 / #1 / #2 / #3 / #7) .and {word})"),
            false => text += word,
        }
    }
    text.replace("\"a\"", "text .size 1").replace("text .size 1:", "\"a\":")
}

/// Values read back equal, altered bytes that are accepted encode to themselves, and the schema and `max_len`
/// take every value.
pub fn items<P: Modelled, T>(options: Options<P>, max_len: usize)
where
    T: Draw + Encode + DecodeOwned + Cddl + PartialEq + Debug,
{
    let schema = match (P::RULES.dag, P::RULES.dcbor) {
        (true, _) => cddl::dag_schema::<T>(),
        (_, true) => cddl::schema::<T>(),
        _ => cddl::cdep_schema::<T>(),
    };
    let schema = for_validator(&schema);
    for_values(options, |value: T, bytes, source| {
        assert_eq!(laws::writing(options, &value).unwrap(), value);
        assert_eq!(options.from_slice_lenient::<T>(&bytes).unwrap(), value);
        assert!(bytes.len() <= max_len, "{value:?} is longer than {max_len}");
        // The validator cannot parse `.cborseq`.
        if !schema.contains("cborseq") {
            let verdict = support::schema::validate(&schema, &bytes);
            assert_eq!(verdict, Ok(()), "{bytes:02x?} against\n{schema}");
        }
        for len in 0..bytes.len() {
            assert_eq!(support::fault(options.from_slice::<T>(&bytes[..len])), (ErrorKind::Truncated, len));
        }
        damaged(&bytes, source).for_each(|bytes| drop(laws::reading::<P, T>(options, &bytes)));
    });
}

/// A group's sequence is its array less the head, and is held to the same laws.
pub fn sequences<P: Modelled, T>(options: Options<P>)
where
    T: Draw + Encode + DecodeOwned + PartialEq + Debug,
{
    for_values(options, |value: T, array, source| {
        let value = WithoutArray(value);
        let bytes = options.to_vec(&value).unwrap();
        assert_eq!(bytes, array[if array[0] < 0x98 { 1 } else { 2 }..]);
        assert_eq!(options.from_slice::<WithoutArray<T>>(&bytes).unwrap(), value);
        for bytes in damaged(&bytes, source) {
            match options.from_slice::<WithoutArray<T>>(&bytes) {
                Ok(read) => assert_eq!(options.to_vec(&read).unwrap(), bytes),
                Err(error) => laws::refusal(&error, &bytes),
            }
        }
    });
}
