//! Schemas, as the `cddl` crate judges them.

use crate::bytes;
use dcbor_runtime::cddl::{Cddl, schema};
use dcbor_runtime::{DecodeOwned, Encode, from_slice, to_vec};

/// Whether the item matches the schema, which must parse.
#[track_caller]
pub fn validate(schema: &str, wire: &[u8]) -> Result<(), String> {
    // The crate does not know `.dcbor`.
    let schema = schema.replace(" .dcbor", " .cbor");
    cddl::cddl_from_str(&schema, false).unwrap_or_else(|error| panic!("{error} in\n{schema}"));
    cddl::validate_cbor_from_slice(&schema, wire, None).map_err(|error| error.to_string())
}

/// Schema and decoder both take the `right` items, and both refuse the `wrong` ones.
#[track_caller]
pub fn agree<T: Cddl + Encode + DecodeOwned>(right: &[&str], wrong: &[&str]) {
    let schema = schema::<T>();
    for digits in right {
        let wire = bytes(digits);
        assert_eq!(to_vec(&from_slice::<T>(&wire).unwrap()).unwrap(), wire);
        assert_eq!(validate(&schema, &wire), Ok(()), "{digits} against\n{schema}");
    }
    for digits in wrong {
        let wire = bytes(digits);
        dcbor_runtime::validate(&wire).unwrap();
        assert!(from_slice::<T>(&wire).is_err(), "{digits} is decoded");
        assert!(validate(&schema, &wire).is_err(), "{digits} matches\n{schema}");
    }
}
