//! The types of the `edhoc` example: sequences, groups, `omit`, `len` and `validate`.

#[path = "../../../examples/edhoc/messages.rs"]
mod messages;

use crate::encode;
use dcbor_runtime::{Embedded, ErrorKind, WithoutArray, from_slice};
use messages::{AuthorizationItem, Encrypted, ErrorMessage, Message1, Plaintext2};

#[test]
fn messages_are_read_and_written_back() {
    let wire = b"\x03\x82\x06\x02\x41\x01\x37\x01\x41\xcc\x20";
    let message = from_slice::<WithoutArray<Message1>>(wire).unwrap();
    assert_eq!(message.0.authorization[1], AuthorizationItem { label: -1, value: None });
    assert_eq!(encode(&message), wire);
    assert_eq!(encode(&Embedded(message))[1..], *wire);

    let wire = b"\x41\x18\xa1\x18\x22\x82\x2e\x41\x79\x41\xc3";
    assert_eq!(encode(&from_slice::<WithoutArray<Plaintext2>>(wire).unwrap()), wire);

    let wire = b"\x42\x01\x02";
    assert_eq!(encode(&from_slice::<WithoutArray<Encrypted>>(wire).unwrap()), wire);

    let wire = b"\x02\x82\x06\x02";
    assert_eq!(encode(&from_slice::<WithoutArray<ErrorMessage>>(wire).unwrap()), wire);
}

#[test]
fn refusals_have_their_kind_and_offset() {
    let refusal = |wire: &[u8]| {
        let error = from_slice::<WithoutArray<Message1>>(wire).unwrap_err();
        (error.kind(), error.offset())
    };
    assert_eq!(refusal(b"\x03\x81\x02\x40\x0e"), (ErrorKind::WrongLength, 1));
    assert_eq!(refusal(b"\x03\x02\x40\x41\x0e"), (ErrorKind::Custom, 3));
    assert_eq!(refusal(b"\x03\x02\x40\x0e\x01\x02\x03\x04\x05"), (ErrorKind::WrongLength, 4));
    assert_eq!(refusal(b"\x03\x02\x40"), (ErrorKind::Truncated, 3));
}
