//! The guarantees as assertions that hold for any value and any bytes.

use crate::model::{self, Modelled};
use crate::routes;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, Error, ErrorKind, Raw, Value};
use std::fmt::Debug;

/// Calls a function that is generic over the profile with the default options of dCBOR and of CDEP.
#[macro_export]
macro_rules! in_both_profiles {
    ($function:expr $(, $argument:expr)*) => {{
        $function(dcbor_runtime::Options::new() $(, $argument)*);
        $function(dcbor_runtime::cdep::Options::new() $(, $argument)*);
    }};
}
pub use in_both_profiles;

/// The same with those of DAG-CBOR too, for what has no tag or key that it lacks.
#[macro_export]
macro_rules! in_every_profile {
    ($function:expr $(, $argument:expr)*) => {{
        $crate::laws::in_both_profiles!($function $(, $argument)*);
        $function(dcbor_runtime::dag::Options::new() $(, $argument)*);
    }};
}
pub use in_every_profile;

/// An error can be shown, and points into the input.
pub fn refusal(error: &Error, bytes: &[u8]) {
    let message = error.to_string();
    assert!(!message.contains(char::is_control) && message.len() < 8192, "{message:?}");
    assert!(error.offset() <= bytes.len(), "{error} in {bytes:02x?}");
    assert!(error.kind() != ErrorKind::Truncated || error.offset() == bytes.len(), "{error} in {bytes:02x?}");
}

/// Bytes are refused as a `T`, or are valid and are what the value encodes to.
pub fn reading<P: Modelled, T>(options: Options<P>, bytes: &[u8]) -> Option<T>
where
    T: Encode + DecodeOwned + Debug,
{
    let value: T = routes::read(options, bytes).inspect_err(|error| refusal(error, bytes)).ok()?;
    assert!(model::is_valid(P::RULES, bytes), "invalid {bytes:02x?} is read as {value:?}");
    options.validate(bytes).unwrap();
    assert_eq!(routes::write(options, &value).unwrap(), bytes, "{value:?}");
    Some(value)
}

/// A value is refused, or is written as valid bytes that are read back. Returns what was read.
pub fn writing<P: Modelled, T>(options: Options<P>, value: &T) -> Result<T, Error>
where
    T: Encode + DecodeOwned + Debug,
{
    let bytes = routes::write(options, value)?;
    let Some(read) = reading(options, &bytes) else {
        panic!("{value:?} is written as {bytes:02x?}: {:?}", options.from_slice::<T>(&bytes));
    };
    Ok(read)
}

/// What lenient decoding gives can be written exactly if `is_writable`, and is what strict decoding
/// gives if that succeeds. It is the same with more bytes after the item.
pub fn reading_leniently<P: Modelled, T>(options: Options<P>, bytes: &[u8], is_writable: impl Fn(&T) -> bool)
where
    T: Encode + DecodeOwned + Debug,
{
    let lenient = options.from_slice_lenient::<T>(bytes).inspect_err(|error| refusal(error, bytes));
    if let Ok(value) = &lenient {
        let written = writing(options, value);
        assert_eq!(written.is_ok(), is_writable(value), "{bytes:02x?} is read as {value:?}: {written:?}");
        let followed = [bytes, &[0xff]].concat();
        let (taken, rest) = options.take_from_slice_lenient::<T>(&followed).unwrap();
        assert_eq!((options.to_vec(&taken).ok(), rest), (options.to_vec(value).ok(), &[0xff][..]));
    }
    if options.from_slice::<T>(bytes).is_ok() {
        // A leading tag 55799 is dropped if the type reads its content.
        let content = P::self_described::<T>(options, bytes);
        let expected = content.map_or(bytes.to_vec(), |content| options.to_vec(&content).unwrap());
        let written = lenient.and_then(|value| options.to_vec(&value));
        assert_eq!(written.as_deref().ok(), Some(&expected[..]), "{written:02x?} from {bytes:02x?}");
    }
}

/// `validate`, `Raw` and `Value` accept what the model does, and keep it.
pub fn validating<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    let valid = model::is_valid(P::RULES, bytes);
    let verdict = options.validate(bytes).inspect_err(|error| refusal(error, bytes));
    assert_eq!(verdict.is_ok(), valid, "{bytes:02x?}: {verdict:?}");
    let raw = options.from_slice::<Raw>(bytes).and_then(|raw| options.to_vec(&raw));
    assert_eq!(raw.ok().as_deref(), valid.then_some(bytes), "Raw");
    assert_eq!(reading::<P, Value>(options, bytes).is_some(), valid, "Value of {bytes:02x?}");
}

/// `canonicalize` gives what the model does, and leaves its own output as it is.
pub fn canonicalizing<P: Modelled>(options: Options<P>, bytes: &[u8]) -> Option<Vec<u8>> {
    let canonical = options.canonicalize(bytes).inspect_err(|error| refusal(error, bytes)).ok();
    assert_eq!(canonical, model::canonical(P::RULES, bytes), "{bytes:02x?}");
    let canonical = canonical?;
    assert_eq!(options.canonicalize(&canonical).unwrap(), canonical);
    validating(options, &canonical);
    Some(canonical)
}
