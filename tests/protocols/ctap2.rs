//! CTAP2's authenticatorMakeCredential request: integer keys outside, text keys inside.

use crate::cose::Algorithm;
use dcbor_runtime::{Cddl, Dcbor, from_slice};
use support::{bytes, codes_as};

#[derive(Dcbor, Cddl, Debug, PartialEq)]
pub struct MakeCredential {
    #[dcbor(key = 1)]
    client_data_hash: [u8; 32],
    #[dcbor(key = 2)]
    relying_party: RelyingParty,
    #[dcbor(key = 3)]
    user: User,
    #[dcbor(key = 4)]
    parameters: Vec<Parameters>,
    #[dcbor(key = 5, default)]
    exclude_list: Vec<Descriptor>,
    #[dcbor(key = 7)]
    options: Option<RequestOptions>,
    #[dcbor(key = 8)]
    pin_auth: Option<Vec<u8>>,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
struct RelyingParty {
    name: Option<String>,
    id: String,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(rename_all = "camelCase", ignore_unknown)]
struct User {
    display_name: Option<String>,
    id: Vec<u8>,
    name: Option<String>,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
struct Parameters {
    r#type: CredentialType,
    alg: Algorithm,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(discriminator = "type", rename_all = "kebab-case")]
enum Descriptor {
    PublicKey { id: Vec<u8>, transports: Option<Vec<Transport>> },
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(rename_all = "kebab-case")]
enum CredentialType {
    PublicKey,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(rename_all = "lowercase")]
enum Transport {
    Usb,
    Nfc,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
struct RequestOptions {
    uv: Option<bool>,
    rk: Option<bool>,
}

pub const REQUEST: &str = "a6
    01 5820 6868686868686868686868686868686868686868686868686868686868686868
    02 a2 626964 6b6578616d706c652e636f6d  646e616d65 6441636d65
    03 a3 626964 423082  646e616d65 63616461  6b646973706c61794e616d65 66416461204c2e
    04 82 a2 63616c67 26      6474797065 6a7075626c69632d6b6579
          a2 63616c67 390100  6474797065 6a7075626c69632d6b6579
    05 81 a3 626964 41c1  6474797065 6a7075626c69632d6b6579  6a7472616e73706f727473 82 63757362 636e6663
    07 a1 62726b f5";

pub fn request() -> MakeCredential {
    let transports = Some(vec![Transport::Usb, Transport::Nfc]);
    MakeCredential {
        client_data_hash: [0x68; 32],
        relying_party: RelyingParty { name: Some("Acme".into()), id: "example.com".into() },
        user: User { display_name: Some("Ada L.".into()), id: vec![0x30, 0x82], name: Some("ada".into()) },
        parameters: [Algorithm::Es256, Algorithm::Rs256]
            .map(|alg| Parameters { r#type: CredentialType::PublicKey, alg })
            .into(),
        exclude_list: vec![Descriptor::PublicKey { id: vec![0xc1], transports }],
        options: Some(RequestOptions { uv: None, rk: Some(true) }),
        pin_auth: None,
    }
}

#[test]
fn a_request_matches_byte_for_byte() {
    codes_as(request(), REQUEST);
}

#[test]
fn a_member_that_the_authenticator_does_not_know_is_dropped() {
    let with_icon = REQUEST.replace("03 a3 626964 423082", "03 a4 626964 423082 6469636f6e 60");
    assert_eq!(from_slice::<MakeCredential>(&bytes(&with_icon)).unwrap(), request());
}

#[test]
fn an_error_gives_the_path_through_both_kinds_of_key() {
    let error = from_slice::<MakeCredential>(&bytes(&REQUEST.replace("390100", "390101"))).unwrap_err();
    assert_eq!(error.to_string(), "variant -258 is unknown at byte 128 (.parameters[1].alg)");
}
