//! Verifies the signed CBOR Web Token of RFC 8392 appendix A.3, and prints its claims.
//!
//! The claims' bytes are not kept: they are encoded again from the decoded values. That works
//! because a value has one encoding, and decoding refuses every other. So the issuer must write
//! canonical CBOR. The example `cose_verifier` reads any encoder's messages.
//!
//! The profile is CDEP, since COSE allows text and floats that dCBOR would change.

mod headers;

use dcbor_runtime::{Dcbor, Embedded, Encode, Rest, Verbatim, cdep};
use headers::Header;
use p256::ecdsa::{Signature, VerifyingKey, signature::Verifier};
use std::error::Error;

pub const TOKEN: &str = "d28443a10126a05850a70175636f61703a2f2f61732e6578616d706c652e636f6d02656572696b77\
    037818636f61703a2f2f6c696768742e6578616d706c652e636f6d041a5612aeb0051a5610d9f0061a5610d9f007420b71\
    58405427c1ff28d23fbad1f29c4c7c6a555e601d6fa29f9179bc3d7438bacaca5acd08c8d4d4f96131680c429a01f85951\
    ecee743a52b9b63632c57209120e1c9e30";

/// The issuer's P-256 key (appendix A.2.3), as an uncompressed point.
pub const PUBLIC_KEY: &str = "04143329cce7868e416927599cf65a34f3ce2ffda55a7eca69ed8919a394d42f0f\
    60f7f1a780d8a783bfb7a2dd6b2796e8128dbbcef9d3d168db9529971a36e7b9";

const ES256: i64 = -7;

/// RFC 8392 §6: the tag that marks a token is optional.
#[derive(Dcbor)]
#[dcbor(untagged)]
enum Token<'a> {
    #[dcbor(tag = 61)]
    Marked(CoseSign1<'a>),
    Bare(CoseSign1<'a>),
}

#[derive(Dcbor)]
#[dcbor(tag = 18, array)]
struct CoseSign1<'a> {
    /// COSE lets a sender write this header in any form, or as no bytes, and signs it as sent.
    protected: Verbatim<Header>,
    unprotected: Header,
    payload: Embedded<Claims<'a>>,
    signature: &'a [u8; 64],
}

/// RFC 8392 §3: every claim is optional. An application refuses a token that lacks one that it needs.
#[derive(Dcbor, Debug)]
pub struct Claims<'a> {
    #[dcbor(key = 1)]
    pub issuer: Option<&'a str>,
    #[dcbor(key = 2)]
    pub subject: Option<&'a str>,
    #[dcbor(key = 3)]
    pub audience: Option<Audience<'a>>,
    #[dcbor(key = 4)]
    pub expiration: Option<Time>,
    #[dcbor(key = 5)]
    pub not_before: Option<Time>,
    #[dcbor(key = 6)]
    pub issued_at: Option<Time>,
    #[dcbor(key = 7)]
    pub id: Option<&'a [u8]>,
    /// Unknown claims are ignored. They are signed too, so they must be kept.
    #[dcbor(rest)]
    pub others: Rest,
}

#[derive(Dcbor, Debug)]
#[dcbor(untagged)]
pub enum Audience<'a> {
    One(&'a str),
    Several(Vec<&'a str>),
}

impl Audience<'_> {
    fn names(&self) -> &[&str] {
        match self {
            Self::One(name) => std::slice::from_ref(name),
            Self::Several(names) => names,
        }
    }
}

/// Seconds since 1970.
#[derive(Dcbor, Debug, Clone, Copy)]
#[dcbor(untagged)]
pub enum Time {
    Integer(i64),
    Float(f64),
}

impl Time {
    fn seconds(self) -> f64 {
        match self {
            Self::Integer(seconds) => seconds as f64,
            Self::Float(seconds) => seconds,
        }
    }
}

/// What the signature is over: COSE's `Sig_structure`.
#[derive(Encode)]
#[dcbor(array)]
struct SignatureInput<'a> {
    context: &'a str,
    protected: &'a [u8],
    external_data: &'a [u8],
    payload: Embedded<&'a Claims<'a>>,
}

/// The claims of a token that `key` signed, and that `recipient` may accept at the time `now`.
pub fn verify<'a>(
    token: &'a [u8],
    key: &VerifyingKey,
    recipient: &str,
    now: f64,
) -> Result<Claims<'a>, Box<dyn Error>> {
    let (Token::Marked(message) | Token::Bare(message)) = cdep::from_slice(token)?;
    headers::check(&message.protected, &message.unprotected, ES256)?;
    let Embedded(claims) = message.payload;
    let signed = cdep::to_vec(&SignatureInput {
        context: "Signature1",
        protected: message.protected.bytes(),
        external_data: b"",
        payload: Embedded(&claims),
    })?;
    key.verify(&signed, &Signature::from_slice(message.signature)?)?;

    // RFC 7519 §4.1.3 to §4.1.5. A time that is NaN fails its comparison.
    if !claims.audience.as_ref().is_none_or(|audience| audience.names().contains(&recipient)) {
        return Err("the token is for another audience".into());
    }
    if !claims.expiration.is_none_or(|end| now < end.seconds()) {
        return Err("the token has expired".into());
    }
    if !claims.not_before.is_none_or(|start| now >= start.seconds()) {
        return Err("the token is not valid yet".into());
    }
    Ok(claims)
}

fn main() -> Result<(), Box<dyn Error>> {
    let token = hex::decode(TOKEN)?;
    let key = VerifyingKey::from_sec1_bytes(&hex::decode(PUBLIC_KEY)?)?;
    // The token expired in October 2015, so this is a time in that month. A real verifier reads its clock.
    let claims = verify(&token, &key, "coap://light.example.com", 1_444_000_000.0)?;

    println!("The ES256 signature verifies over the claims, encoded again:");
    let time = |time: Option<Time>| time.map(|time| time.seconds().to_string());
    for (name, value) in [
        ("issuer", claims.issuer.map(String::from)),
        ("subject", claims.subject.map(String::from)),
        ("audience", claims.audience.as_ref().map(|audience| audience.names().join(", "))),
        ("expiration", time(claims.expiration)),
        ("not before", time(claims.not_before)),
        ("issued at", time(claims.issued_at)),
        ("id", claims.id.map(hex::encode)),
    ] {
        println!("  {name:12}{}", value.as_deref().unwrap_or("none"));
    }

    // The issuer's entry and the subject's follow the map's head; let them change places.
    let mut swapped = cdep::to_vec(&claims)?;
    let issuer = cdep::to_vec(&1)?.len() + cdep::to_vec(&claims.issuer)?.len();
    let subject = cdep::to_vec(&2)?.len() + cdep::to_vec(&claims.subject)?.len();
    swapped[1..][..issuer + subject].rotate_left(issuer);
    let error = cdep::from_slice::<Claims>(&swapped).err().ok_or("swapped keys were accepted")?;
    println!("\nThe same claims with keys 1 and 2 swapped are refused:\n  {error}");
    Ok(())
}
