//! A CTAP request, beside `ctap-types`.

use crate::cose::{Algorithm, Curve, Key};
use ctap_types::ctap2::client_pin::PinV1Subcommand;
use ctap_types::ctap2::{Request, client_pin};
use ctap_types::serde::cbor_serialize;
use dcbor_runtime::{Dcbor, cdep};

/// The byte that goes before the request.
const CLIENT_PIN: u8 = 0x06;

#[derive(Dcbor, Debug, PartialEq)]
enum Subcommand {
    #[dcbor(key = PinV1Subcommand::GetRetries as u8)]
    GetRetries,
    #[dcbor(key = PinV1Subcommand::GetPinUvAuthTokenUsingPinWithPermissions as u8)]
    GetToken,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(numbered = 1)]
struct ClientPin<'a> {
    protocol: Option<u8>,
    subcommand: Subcommand,
    key_agreement: Option<Key>,
    auth: Option<&'a [u8]>,
    new_pin: Option<&'a [u8]>,
    pin_hash: Option<&'a [u8]>,
    #[dcbor(key = 9)]
    permissions: Option<u8>,
    relying_party: Option<&'a str>,
}

const GET_RETRIES: ClientPin = ClientPin {
    protocol: None,
    subcommand: Subcommand::GetRetries,
    key_agreement: None,
    auth: None,
    new_pin: None,
    pin_hash: None,
    permissions: None,
    relying_party: None,
};

/// `ctap-types` lets no other crate build its request. So it reads ours, `inspect` checks what it has
/// found, and it writes the same bytes again.
#[track_caller]
fn assert_same(ours: &ClientPin, inspect: impl FnOnce(&client_pin::Request)) {
    let mut command = vec![CLIENT_PIN];
    cdep::append_to_vec(ours, &mut command).unwrap();
    let Request::ClientPin(theirs) = Request::deserialize(&command).unwrap() else {
        panic!("another command was read");
    };
    inspect(&theirs);
    let mut buffer = [0; 256];
    let wire = cbor_serialize(&theirs, &mut buffer).unwrap();
    assert_eq!(wire, &command[1..]);
    assert_eq!(&cdep::from_slice::<ClientPin>(wire).unwrap(), ours);
}

#[test]
fn a_request_with_one_field_has_their_bytes() {
    assert_same(&GET_RETRIES, |theirs| assert_eq!(theirs.sub_command, PinV1Subcommand::GetRetries));
}

#[test]
fn a_request_with_every_field_has_their_bytes() {
    let ours = ClientPin {
        protocol: Some(2),
        subcommand: Subcommand::GetToken,
        key_agreement: Some(Key {
            curve: Curve::P256,
            x: [1; 32],
            y: [2; 32],
            algorithm: Algorithm::EcdhEs,
            id: None,
        }),
        auth: Some(&[3; 16]),
        new_pin: Some(&[4; 64]),
        pin_hash: Some(&[5; 16]),
        permissions: Some(3),
        relying_party: Some("example.com"),
    };
    assert_same(&ours, |theirs| {
        assert_eq!(theirs.sub_command, PinV1Subcommand::GetPinUvAuthTokenUsingPinWithPermissions);
        assert_eq!(
            (theirs.pin_protocol, theirs.permissions, theirs.rp_id),
            (Some(2), Some(3), ours.relying_party)
        );
        let secrets = [theirs.pin_auth, theirs.new_pin_enc, theirs.pin_hash_enc];
        assert_eq!(secrets.map(|bytes| Some(&bytes?[..])), [ours.auth, ours.new_pin, ours.pin_hash]);
        let key = theirs.key_agreement.as_ref().unwrap();
        assert_eq!([&key.x[..], &key.y[..]], [[1; 32], [2; 32]]);
    });
}
