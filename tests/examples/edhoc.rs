//! The types of the `edhoc` example.

#[path = "../../examples/edhoc/messages.rs"]
mod messages;

use dcbor_runtime::{Decode, Encode, Error, ErrorKind, WithoutArray, cdep};
use messages::*;
use support::{bytes, fault};

fn recode<'a, T: Encode + Decode<'a>>(wire: &'a [u8]) -> Result<Vec<u8>, Error> {
    cdep::to_vec(&cdep::from_slice::<WithoutArray<T>>(wire)?)
}

fn recode_as(name: &str, wire: &[u8]) -> Result<Vec<u8>, Error> {
    match name {
        "message_1" => recode::<Message1>(wire),
        "message_2" | "message_3" | "message_4" => recode::<Encrypted>(wire),
        "plaintext_2" => recode::<Plaintext2>(wire),
        "plaintext_3" => recode::<Plaintext3>(wire),
        "plaintext_4" => recode::<Plaintext4>(wire),
        "error" => recode::<ErrorMessage>(wire),
        _ => panic!("{name} is no message"),
    }
}

#[test]
fn the_first_message_has_its_fields() {
    let wire = bytes("03 820602 4101 37 01 41cc 20");
    let authorization =
        [AuthorizationItem { label: 1, value: Some(&[0xcc]) }, AuthorizationItem { label: -1, value: None }];
    let message = WithoutArray(Message1 {
        method: 3,
        suites: Suites::Several([6, 2].into()),
        ephemeral_key: &[1],
        connection: Id::Integer(-24),
        authorization: authorization.into(),
    });
    assert_eq!(cdep::from_slice::<WithoutArray<Message1>>(&wire).unwrap(), message);
    assert_eq!(cdep::to_vec(&message).unwrap(), wire);
}

#[test]
fn an_identifier_has_one_form_in_both_directions() {
    assert_eq!(fault(recode_as("message_1", &bytes("03 02 40 1818"))), (ErrorKind::Custom, 3));
    assert_eq!(fault(cdep::to_vec(&Id::Bytes(&[0x37]))), (ErrorKind::Custom, 0));
    assert_eq!(cdep::to_vec(&Id::Bytes(&[0x38])).unwrap(), bytes("4138"));
    let two_parameters = bytes("a2 04 4132 1822 00 40");
    assert_eq!(recode_as("plaintext_3", &two_parameters).unwrap(), two_parameters);
    assert_eq!(fault(recode_as("plaintext_3", &bytes("a0 40"))), (ErrorKind::WrongLength, 0));
}

#[test]
#[ignore = "needs the public test data, in DCBOR_TEST_DATA"]
fn the_published_traces_are_written_back_and_the_wrong_messages_are_refused() {
    let (valid, invalid): (Vec<_>, Vec<_>) =
        support::data::rows::<3>("edhoc.tsv").into_iter().partition(|[_, valid, _]| valid == "yes");
    assert_eq!(valid.len(), 16);
    for [name, _, hex] in valid {
        assert_eq!(recode_as(&name, &bytes(&hex)).unwrap(), bytes(&hex), "{name}");
    }
    let faults: Vec<_> = invalid.iter().map(|[name, _, hex]| fault(recode_as(name, &bytes(hex)))).collect();
    let expected = [
        (ErrorKind::WrongType, 0),        // an array around the message
        (ErrorKind::Custom, 36),          // an identifier as a byte string
        (ErrorKind::WrongLength, 1),      // one cipher suite in an array
        (ErrorKind::WrongType, 2),        // a key as text
        (ErrorKind::TrailingBytes, 34),   // message 2 as two strings
        (ErrorKind::Custom, 1),           // a key identifier in a map
        (ErrorKind::Custom, 1),           // a key identifier as a byte string
        (ErrorKind::NonShortestHead, 0),  // a long integer
        (ErrorKind::IndefiniteLength, 1), // an array of indefinite length
    ];
    assert_eq!(faults, expected);
}
