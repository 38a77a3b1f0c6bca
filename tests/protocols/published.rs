//! Messages that other encoders wrote and signed, read by derive alone.

use dcbor_runtime::{Dcbor, Decode, DecodeOwned, Received, Tagged, Value, Verbatim, cdep};
use p256::ecdsa::{Signature, VerifyingKey, signature::Verifier};
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, SystemTime};
use support::bytes;

fn messages(prefix: &str) -> Vec<Vec<u8>> {
    let rows = support::data::rows::<3>("protocols.tsv").into_iter();
    rows.filter(|[name, ..]| name.starts_with(prefix)).map(|[.., hex]| bytes(&hex)).collect()
}

#[derive(Dcbor)]
#[dcbor(array)]
struct Sign1<T: DecodeOwned> {
    protected: Verbatim<Header>,
    unprotected: Header,
    payload: Verbatim<T>,
    signature: [u8; 64],
}

#[derive(Dcbor)]
struct Header {
    #[dcbor(key = 1)]
    algorithm: Option<i32>,
    #[dcbor(key = 33)]
    certificate: Option<Vec<u8>>,
}

#[derive(Decode)]
#[dcbor(ignore_unknown)]
struct Response {
    documents: [Document; 1],
}

#[derive(Decode)]
#[dcbor(ignore_unknown, rename_all = "camelCase")]
struct Document {
    issuer_signed: IssuerSigned,
}

#[derive(Decode)]
#[dcbor(rename_all = "camelCase")]
struct IssuerSigned {
    name_spaces: BTreeMap<String, Vec<Received<Tagged<24, Verbatim<Element>>>>>,
    issuer_auth: Sign1<Tagged<24, Verbatim<SecurityObject>>>,
}

#[derive(Decode)]
#[dcbor(ignore_unknown, rename_all = "camelCase")]
struct Element {
    #[dcbor(key = "digestID")]
    digest_id: u32,
    element_identifier: String,
    element_value: Value,
}

#[derive(Decode)]
#[dcbor(ignore_unknown, rename_all = "camelCase")]
struct SecurityObject {
    value_digests: BTreeMap<String, BTreeMap<u32, [u8; 32]>>,
    validity_info: Validity,
}

#[derive(Decode)]
#[dcbor(rename_all = "camelCase")]
struct Validity {
    signed: SystemTime,
    valid_from: SystemTime,
    valid_until: SystemTime,
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn an_mdocs_digests_signature_and_dates_hold() {
    const SPACE: &str = "org.iso.18013.5.1";
    let Response { documents: [document] } = cdep::from_slice_lenient(&messages("mdoc")[0]).unwrap();
    let IssuerSigned { name_spaces, issuer_auth } = document.issuer_signed;
    let (elements, security) = (&name_spaces[SPACE], &issuer_auth.payload.0);
    assert_eq!(elements.len(), 6);
    for element in elements {
        assert_eq!(Sha256::digest(element.bytes())[..], security.value_digests[SPACE][&element.0.digest_id]);
    }
    let first = &elements[0].0;
    assert_eq!((&*first.element_identifier, first.element_value.as_text()), ("family_name", Some("Doe")));

    // In the certificate's DER, the key is a bit string of 66 bytes.
    let certificate = issuer_auth.unprotected.certificate.as_deref().unwrap();
    let point = certificate.windows(68).find_map(|window| window.strip_prefix(b"\x03\x42\x00")).unwrap();
    let signed = ("Signature1", &issuer_auth.protected, b"", &issuer_auth.payload);
    let signature = Signature::from_slice(&issuer_auth.signature).unwrap();
    assert_eq!(issuer_auth.protected.algorithm, Some(-7));
    VerifyingKey::from_sec1_bytes(point)
        .unwrap()
        .verify(&cdep::to_vec(&signed).unwrap(), &signature)
        .unwrap();

    let Validity { signed, valid_from, valid_until } = security.validity_info;
    // 2020-10-01T13:30:02Z, and a year later.
    let issued = SystemTime::UNIX_EPOCH + Duration::from_secs(1_601_559_002);
    assert_eq!(
        [signed, valid_from, valid_until],
        [issued, issued, issued + Duration::from_secs(365 * 86_400)]
    );
}

#[derive(Dcbor)]
struct PsaClaims {
    #[dcbor(key = 10)]
    nonce: [u8; 64],
    #[dcbor(key = 256)]
    instance_id: [u8; 33],
    #[dcbor(key = 265)]
    profile: String,
    #[dcbor(key = 2394)]
    client_id: i32,
    #[dcbor(key = 2395)]
    lifecycle: u16,
    #[dcbor(key = 2396)]
    implementation_id: [u8; 32],
    #[dcbor(key = 2397)]
    boot_seed: [u8; 32],
    #[dcbor(key = 2398)]
    certification: String,
    #[dcbor(key = 2399)]
    components: Vec<Component>,
    #[dcbor(key = 2400)]
    verification_service: String,
}

#[derive(Dcbor)]
struct Component {
    #[dcbor(key = 1)]
    kind: String,
    #[dcbor(key = 2)]
    measurement: [u8; 32],
    #[dcbor(key = 4)]
    version: String,
    #[dcbor(key = 5)]
    signer_id: [u8; 32],
    #[dcbor(key = 6)]
    description: String,
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn a_psa_token_is_read_strictly_and_written_back() {
    let wire = &messages("psa")[0];
    let token: Tagged<18, Sign1<PsaClaims>> = dcbor_runtime::from_slice(wire).unwrap();
    let claims = &token.0.payload;
    assert_eq!((&*claims.profile, claims.client_id), ("http://arm.com/psa/2.0.0", 3002));
    assert_eq!(Vec::from_iter(claims.components.iter().map(|component| &component.kind)), ["SPE", "NSPE"]);
    assert_eq!(&dcbor_runtime::to_vec(&token).unwrap(), wire);
    assert!(cdep::validate(claims.bytes()).is_err(), "the claims are not in canonical order");
}

#[derive(Decode)]
#[dcbor(ignore_unknown)]
struct Body {
    #[dcbor(key = 0)]
    inputs: BTreeSet<([u8; 32], u32)>,
    #[dcbor(key = 2)]
    fee: u64,
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn a_cardano_body_is_its_slice_of_the_input() {
    let transactions = messages("cardano");
    assert_eq!(transactions.len(), 3);
    for wire in &transactions {
        let (body, ..): (Received<Body>, Value, bool, Value) = cdep::from_slice_lenient(wire).unwrap();
        let mut after = &wire[1..];
        ciborium::from_reader::<ciborium::Value, _>(&mut after).unwrap();
        assert_eq!(body.bytes(), &wire[1..wire.len() - after.len()]);
        assert!(!body.inputs.is_empty() && body.fee > 150_000);
    }
}
