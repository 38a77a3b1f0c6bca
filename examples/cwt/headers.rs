//! COSE's two headers, and what a verifier must check in them (RFC 9052 §3).

use dcbor_runtime::{Dcbor, Value, cdep};
use std::collections::BTreeMap;

/// Decoding refuses a label that is repeated. This is a map and no struct, because `Verbatim` reads
/// leniently: a struct's `Option` field would take a `null` for a parameter that is absent.
pub type Header = BTreeMap<Label, Value>;

#[derive(Dcbor, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[dcbor(untagged)]
pub enum Label {
    Number(i64),
    Text(String),
}

const ALGORITHM: Label = Label::Number(1);
/// The protected parameters that a recipient must understand. It may ignore any other.
const CRITICAL: Label = Label::Number(2);
const CONTENT_TYPE: Label = Label::Number(3);
const KEY_ID: Label = Label::Number(4);

/// Checks the headers of a message that must be signed with `algorithm`.
pub fn check(protected: &Header, unprotected: &Header, algorithm: i64) -> Result<(), String> {
    if let Some(label) = protected.keys().find(|label| unprotected.contains_key(label)) {
        return Err(format!("{label:?} is in both headers"));
    }
    // Anyone on the way can change the unprotected header, so an algorithm there counts for nothing.
    if protected.get(&ALGORITHM) != Some(&algorithm.into()) {
        return Err(format!("the protected header does not name the algorithm {algorithm}"));
    }
    if unprotected.contains_key(&CRITICAL) {
        return Err("the list of critical parameters is not protected".into());
    }
    if let Some(critical) = protected.get(&CRITICAL) {
        check_critical(critical, protected)?;
    }
    let either = |label| protected.get(label).or(unprotected.get(label));
    if !matches!(either(&CONTENT_TYPE), None | Some(Value::Integer(0..) | Value::Text(_))) {
        return Err("the content type is neither an unsigned integer nor text".into());
    }
    if !matches!(either(&KEY_ID), None | Some(Value::Bytes(_))) {
        return Err("the key's identifier is not a byte string".into());
    }
    Ok(())
}

fn check_critical(critical: &Value, protected: &Header) -> Result<(), String> {
    let labels = cdep::from_value::<Vec<Label>>(critical).ok().filter(|labels| !labels.is_empty());
    for label in labels.ok_or("the critical parameters are not a list of one or more labels")? {
        if !protected.contains_key(&label) {
            return Err(format!("{label:?} is critical, but is not in the protected header"));
        }
        if ![ALGORITHM, CRITICAL, CONTENT_TYPE, KEY_ID].contains(&label) {
            return Err(format!("{label:?} is critical, but is not understood"));
        }
    }
    Ok(())
}
