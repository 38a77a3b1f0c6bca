//! A COSE key and a signed message, beside `coset`. Its registry names every label, value and tag.

use coset::iana::{
    self, CborTag, Ec2KeyParameter, EllipticCurve, HeaderParameter, KeyParameter, KeyType as Type,
};
use coset::{
    CborSerializable, CoseKeyBuilder, CoseSign1, CoseSign1Builder, HeaderBuilder, TaggedCborSerializable,
};
use dcbor_runtime::{Dcbor, ErrorKind, Verbatim, WithoutTag, cdep};

#[derive(Dcbor, Debug, PartialEq)]
pub enum Algorithm {
    #[dcbor(key = iana::Algorithm::ES256 as i64)]
    Es256,
    #[dcbor(key = iana::Algorithm::ECDH_ES_HKDF_256 as i64)]
    EcdhEs,
}

#[derive(Dcbor, Debug, PartialEq)]
pub enum Curve {
    #[dcbor(key = EllipticCurve::P_256 as i64)]
    P256,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = KeyParameter::Kty as i64, key = Type::EC2 as i64)]
pub struct Key {
    #[dcbor(key = Ec2KeyParameter::Crv as i64)]
    pub curve: Curve,
    #[dcbor(key = Ec2KeyParameter::X as i64)]
    pub x: [u8; 32],
    #[dcbor(key = Ec2KeyParameter::Y as i64)]
    pub y: [u8; 32],
    #[dcbor(key = KeyParameter::Alg as i64)]
    pub algorithm: Algorithm,
    #[dcbor(key = KeyParameter::Kid as i64)]
    pub id: Option<Vec<u8>>,
}

#[derive(Dcbor, Debug, Default, PartialEq)]
struct Header {
    #[dcbor(key = HeaderParameter::Kid as i64)]
    key_id: Option<Vec<u8>>,
    #[dcbor(key = HeaderParameter::Alg as i64)]
    algorithm: Option<Algorithm>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, tag = CborTag::CoseSign1 as u64)]
struct Sign1 {
    protected: Verbatim<Header>,
    unprotected: Header,
    payload: Option<Vec<u8>>,
    signature: Vec<u8>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Message {
    Tagged(Sign1),
    Bare(WithoutTag<Sign1>),
}

#[test]
fn a_key_has_the_bytes_of_cosets() {
    let (x, y) = ([1; 32], [2; 32]);
    let ours = Key { curve: Curve::P256, x, y, algorithm: Algorithm::Es256, id: Some(b"11".to_vec()) };
    let theirs = CoseKeyBuilder::new_ec2_pub_key(EllipticCurve::P_256, x.into(), y.into())
        .algorithm(iana::Algorithm::ES256)
        .key_id(b"11".to_vec());
    let wire = theirs.build().to_vec().unwrap();
    assert_eq!(cdep::to_vec(&ours).unwrap(), wire);
    assert_eq!(cdep::from_slice::<Key>(&wire).unwrap(), ours);
}

#[test]
fn a_message_is_read_with_or_without_its_tag_and_written_as_it_came() {
    let theirs = CoseSign1Builder::new()
        .protected(HeaderBuilder::new().algorithm(iana::Algorithm::ES256).build())
        .unprotected(HeaderBuilder::new().key_id(b"11".to_vec()).build())
        .payload(b"content".to_vec())
        .signature(vec![7; 64])
        .build();
    let ours = || Sign1 {
        protected: Verbatim::new(&Header { algorithm: Some(Algorithm::Es256), key_id: None }).unwrap(),
        unprotected: Header { algorithm: None, key_id: Some(b"11".to_vec()) },
        payload: Some(b"content".to_vec()),
        signature: vec![7; 64],
    };
    let forms = [
        (theirs.clone().to_tagged_vec().unwrap(), Message::Tagged(ours())),
        (theirs.to_vec().unwrap(), Message::Bare(WithoutTag(ours()))),
    ];
    for (wire, expected) in forms {
        let message: Message = cdep::from_slice(&wire).unwrap();
        assert_eq!(message, expected);
        assert_eq!(cdep::to_vec(&message).unwrap(), wire);
    }
}

#[test]
fn a_protected_header_in_another_order_is_kept_as_coset_keeps_it() {
    // [<<{4: h'31', 1: -7}>>, {}, null, h'']
    let bare = b"\x84\x46\xa2\x04\x41\x31\x01\x26\xa0\xf6\x40";
    let tagged = CoseSign1::from_slice(bare).unwrap().to_tagged_vec().unwrap();
    for wire in [&bare[..], &tagged] {
        assert_eq!(cdep::to_vec(&cdep::from_slice::<Message>(wire).unwrap()).unwrap(), wire);
    }
}

#[test]
fn a_message_under_another_tag_is_refused() {
    let mac = coset::CoseMac0Builder::new().build().to_tagged_vec().unwrap();
    assert_eq!(cdep::from_slice::<Message>(&mac).unwrap_err().kind(), ErrorKind::UnknownVariant);
}
