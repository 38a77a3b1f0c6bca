//! Bytes and values as the tests write them down.

use dcbor_runtime::Value;

/// Hex, where white space is ignored and `'text'` stands for its bytes.
pub fn bytes(spelled: &str) -> Vec<u8> {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => hex::decode(part.replace(char::is_whitespace, "")).unwrap(),
        _ => part.as_bytes().to_vec(),
    };
    spelled.split('\'').enumerate().flat_map(part).collect()
}

/// The value of this diagnostic notation.
#[track_caller]
pub fn value(notation: &str) -> Value {
    notation.parse().unwrap()
}
