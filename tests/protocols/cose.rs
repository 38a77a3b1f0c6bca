//! COSE (RFC 9052): signed and MACed messages, and keys.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use dcbor_runtime::{Cddl, Dcbor, Embedded, Encode, ErrorKind, Value, from_slice, to_vec};
use hmac::{Hmac, KeyInit, Mac};
use p256::ecdsa::{Signature, VerifyingKey, signature::Verifier};
use support::{bytes, codes_as, refusal};

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Message<Payload> {
    #[dcbor(tag = 18)]
    Sign1(Body<Payload>),
    #[dcbor(tag = 17)]
    Mac0(Body<Payload>),
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(array)]
pub struct Body<Payload> {
    /// An encoded header, which is signed as it was sent.
    pub protected: Vec<u8>,
    pub unprotected: Header,
    pub payload: Payload,
    /// The signature or the MAC.
    pub proof: Vec<u8>,
}

#[derive(Dcbor, Cddl, Debug, Default, PartialEq)]
pub struct Header {
    #[dcbor(key = 1)]
    pub algorithm: Option<Algorithm>,
    #[dcbor(key = 4)]
    pub key_id: Option<Vec<u8>>,
}

#[derive(Dcbor, Cddl, Clone, Copy, Debug, PartialEq)]
#[dcbor(repr)]
pub enum Algorithm {
    Rs256 = -257,
    EdDsa = -8,
    Es256 = -7,
    Hmac256Truncated = 4,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
pub struct Claims {
    #[dcbor(key = 1)]
    issuer: String,
    #[dcbor(key = 2)]
    subject: String,
    #[dcbor(key = 3)]
    audience: String,
    #[dcbor(key = 4)]
    expiration: u64,
    #[dcbor(key = 5)]
    not_before: u64,
    #[dcbor(key = 6)]
    issued_at: u64,
    #[dcbor(key = 7)]
    id: Vec<u8>,
}

/// `Sig_structure` and `MAC_structure`: protected header, external data and payload.
#[derive(Encode)]
#[dcbor(array)]
enum Covered<'a, Payload> {
    Signature1(&'a [u8], &'a [u8], &'a Payload),
    #[dcbor(key = "MAC0")]
    Mac0(&'a [u8], &'a [u8], &'a Payload),
}

/// `COSE_Key`, chosen by `kty`.
#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(discriminator = 1)]
pub enum Key {
    #[dcbor(key = 1)]
    OctetPair {
        #[dcbor(key = 3)]
        algorithm: Option<Algorithm>,
        #[dcbor(key = -1)]
        curve: u8,
        #[dcbor(key = -2)]
        x: [u8; 32],
    },
    #[dcbor(key = 2)]
    EllipticCurve {
        #[dcbor(key = -1)]
        curve: u8,
        #[dcbor(key = -2)]
        x: [u8; 32],
        #[dcbor(key = -3)]
        y: Coordinate,
        #[dcbor(key = 2)]
        id: Option<Vec<u8>>,
    },
    #[dcbor(key = 4)]
    Symmetric {
        #[dcbor(key = -1)]
        secret: Vec<u8>,
    },
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Coordinate {
    Whole([u8; 32]),
    Sign(bool),
}

/// The claims of RFC 8392 appendix A.1.
pub fn claims() -> Claims {
    Claims {
        issuer: "coap://as.example.com".into(),
        subject: "erikw".into(),
        audience: "coap://light.example.com".into(),
        expiration: 1_444_064_944,
        not_before: 1_443_944_944,
        issued_at: 1_443_944_944,
        id: vec![0x0b, 0x71],
    }
}

pub fn body<Payload>(algorithm: Algorithm, payload: Payload, proof: &[u8]) -> Body<Payload> {
    let protected = to_vec(&Header { algorithm: Some(algorithm), key_id: None }).unwrap();
    Body { protected, unprotected: Header::default(), payload, proof: proof.into() }
}

/// A file of the COSE working group's examples.
struct Example(serde_json::Value);

impl Example {
    fn open(name: &str) -> Self {
        Self(serde_json::from_str(&support::data::text(&format!("cose/{name}"))).unwrap())
    }

    fn text(&self, pointer: &str) -> &str {
        self.0.pointer(pointer).and_then(|value| value.as_str()).unwrap()
    }

    fn hex(&self, pointer: &str) -> Vec<u8> {
        bytes(self.text(pointer))
    }

    /// The message's last item, a byte string of `len` bytes.
    fn proof(&self, len: usize) -> Vec<u8> {
        let message = self.hex("/output/cbor");
        message[message.len() - len..].into()
    }

    fn verify_signature<Payload: Encode>(&self, body: &Body<Payload>, [x, y]: [Vec<u8>; 2]) {
        let covered = to_vec(&Covered::Signature1(&body.protected, b"", &body.payload)).unwrap();
        assert_eq!(covered, self.hex("/intermediates/ToBeSign_hex"));
        let key = VerifyingKey::from_sec1_bytes(&[vec![4], x, y].concat()).unwrap();
        key.verify(&covered, &Signature::from_slice(&body.proof).unwrap()).unwrap();
    }
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_signed_token_matches_and_verifies() {
    let example = Example::open("A_3.json");
    let body = body(Algorithm::Es256, Embedded(claims()), &example.proof(64));
    let point = ["x", "y"].map(|name| example.hex(&format!("/input/sign0/key/{name}_hex")));
    example.verify_signature(&body, point);
    codes_as(Message::Sign1(body), example.text("/output/cbor"));
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_maced_token_is_made_from_its_claims_and_key() {
    let example = Example::open("A_4.json");
    let mut body = body(Algorithm::Hmac256Truncated, Embedded(claims()), b"");
    let covered = to_vec(&Covered::Mac0(&body.protected, b"", &body.payload)).unwrap();
    assert_eq!(covered, example.hex("/intermediates/ToMac_hex"));
    let mac = Hmac::<sha2::Sha256>::new_from_slice(&example.hex("/intermediates/CEK_hex")).unwrap();
    body.proof = mac.chain_update(covered).finalize().into_bytes()[..8].into();
    codes_as(Message::Mac0(body), example.text("/output/cbor"));
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_signed_content_with_a_key_id_matches_and_verifies() {
    let example = Example::open("Appendix_C_2_1.json");
    let mut body = body(Algorithm::Es256, b"This is the content.".to_vec(), &example.proof(64));
    body.unprotected.key_id = Some(b"11".into());
    let coordinate = |name| BASE64_URL_SAFE_NO_PAD.decode(example.text(&format!("/input/sign0/key/{name}")));
    example.verify_signature(&body, ["x", "y"].map(|name| coordinate(name).unwrap()));
    codes_as(Message::Sign1(body), example.text("/output/cbor"));
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn an_empty_protected_header_is_signed_as_no_bytes_in_either_spelling() {
    use dcbor_runtime::{Tagged, Verbatim};
    type Protected = Verbatim<std::collections::BTreeMap<Value, Value>>;

    let example = Example::open("sign-pass-01.json");
    let coordinate = |name| BASE64_URL_SAFE_NO_PAD.decode(example.text(&format!("/input/sign0/key/{name}")));
    let published = example.text("/output/cbor");
    let respelled = published.replacen("D28441A0", "D28440", 1);
    for (message, sent) in [(published, &b"\xa0"[..]), (&respelled, b"")] {
        let Tagged::<18, (Protected, _, Vec<u8>, _)>((protected, unprotected, payload, proof)) =
            from_slice(&bytes(message)).unwrap();
        assert_eq!(protected.bytes(), sent);
        let protected = if protected.is_empty() { &[] } else { protected.bytes() }.to_vec();
        let body = Body { protected, unprotected, payload, proof };
        example.verify_signature(&body, ["x", "y"].map(|name| coordinate(name).unwrap()));
    }
}

#[test]
fn a_message_is_chosen_by_its_tag() {
    codes_as(Message::Sign1(body(Algorithm::EdDsa, vec![1u8], b"\x02")), "d2 84 43a10127 a0 4101 4102");
    codes_as(Message::Mac0(body(Algorithm::Hmac256Truncated, (), b"")), "d1 84 43a10104 a0 f6 40");
    assert_eq!(refusal::<Message<()>>("d0 84 43a10104 a0 f6 40"), ErrorKind::UnknownVariant);
}

#[test]
fn a_key_is_chosen_by_kty() {
    let (x, y) = ("11".repeat(32), "22".repeat(32));
    let pair = Key::OctetPair { algorithm: Some(Algorithm::EdDsa), curve: 6, x: [0x11; 32] };
    codes_as(pair, &format!("a4 0101 0327 2006 21 5820{x}"));
    let point = |y, id| Key::EllipticCurve { curve: 1, x: [0x11; 32], y, id };
    let whole = point(Coordinate::Whole([0x22; 32]), Some(b"11".into()));
    codes_as(whole, &format!("a5 0102 02423131 2001 21 5820{x} 22 5820{y}"));
    codes_as(point(Coordinate::Sign(true), None), &format!("a4 0102 2001 21 5820{x} 22f5"));
    codes_as(Key::Symmetric { secret: vec![0xaa] }, "a2 0104 2041aa");
}

#[test]
fn a_key_of_another_type_is_written_back_unchanged() {
    let rsa = bytes("a3 0103 2041c5 2143010001");
    let key = from_slice::<Key>(&rsa).unwrap();
    assert!(matches!(key, Key::Other(_)));
    assert_eq!(to_vec(&key).unwrap(), rsa);
}

#[test]
fn a_key_must_have_the_parameters_of_its_type() {
    assert!(matches!(from_slice::<Key>(b"\xa1\x20\x41\xaa"), Ok(Key::Other(_))));
    assert_eq!(refusal::<Key>("a1 0104"), ErrorKind::MissingKey);
    assert_eq!(refusal::<Key>("a2 0104 2001"), ErrorKind::WrongType);
    assert_eq!(refusal::<Key>("a3 0104 2041aa 2140"), ErrorKind::UnknownKey);
    assert_eq!(refusal::<Key>("a3 0101 2006 2141aa"), ErrorKind::WrongLength);
}
