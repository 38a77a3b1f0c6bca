//! Verifies the signed CBOR Web Token of RFC 8392 appendix A.3, and prints its claims.
//!
//! The signed bytes are not kept: they are encoded again from the decoded values. That works
//! because a value has one encoding, and decoding refuses every other.

use dcbor_runtime::{Dcbor, Embedded, Encode, from_slice, to_vec};
use p256::ecdsa::{Signature, VerifyingKey, signature::Verifier};

const TOKEN: &str = "d28443a10126a05850a70175636f61703a2f2f61732e6578616d706c652e636f6d02656572696b77\
    037818636f61703a2f2f6c696768742e6578616d706c652e636f6d041a5612aeb0051a5610d9f0061a5610d9f007420b71\
    58405427c1ff28d23fbad1f29c4c7c6a555e601d6fa29f9179bc3d7438bacaca5acd08c8d4d4f96131680c429a01f85951\
    ecee743a52b9b63632c57209120e1c9e30";

/// The issuer's P-256 key (appendix A.2.3), as an uncompressed point.
const PUBLIC_KEY: &str = "04143329cce7868e416927599cf65a34f3ce2ffda55a7eca69ed8919a394d42f0f\
    60f7f1a780d8a783bfb7a2dd6b2796e8128dbbcef9d3d168db9529971a36e7b9";

const ES256: i32 = -7;

#[derive(Dcbor)]
#[dcbor(tag = 18, array)]
struct CoseSign1<'a> {
    /// COSE lets a sender write this header in any form, and signs it as sent, so it stays bytes.
    protected: &'a [u8],
    unprotected: Header<'a>,
    payload: Embedded<Claims<'a>>,
    signature: &'a [u8; 64],
}

#[derive(Dcbor)]
struct Header<'a> {
    #[dcbor(key = 1)]
    algorithm: Option<i32>,
    #[dcbor(key = 4)]
    key_id: Option<&'a [u8]>,
}

#[derive(Dcbor)]
struct Claims<'a> {
    #[dcbor(key = 1)]
    issuer: &'a str,
    #[dcbor(key = 2)]
    subject: &'a str,
    #[dcbor(key = 3)]
    audience: &'a str,
    #[dcbor(key = 4)]
    expiration: u64,
    #[dcbor(key = 5)]
    not_before: u64,
    #[dcbor(key = 6)]
    issued_at: u64,
    #[dcbor(key = 7)]
    id: &'a [u8],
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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let token = hex::decode(TOKEN)?;
    let message: CoseSign1 = from_slice(&token)?;
    let Embedded(claims) = &message.payload;
    if from_slice::<Header>(message.protected)?.algorithm != Some(ES256) {
        return Err("the token is not signed with ES256".into());
    }

    let signed = to_vec(&SignatureInput {
        context: "Signature1",
        protected: message.protected,
        external_data: b"",
        payload: Embedded(claims),
    })?;
    let key = VerifyingKey::from_sec1_bytes(&hex::decode(PUBLIC_KEY)?)?;
    key.verify(&signed, &Signature::from_slice(message.signature)?)?;

    println!("The ES256 signature verifies over the claims, encoded again:");
    println!("  issuer      {}", claims.issuer);
    println!("  subject     {}", claims.subject);
    println!("  audience    {}", claims.audience);
    println!("  expiration  {}", claims.expiration);
    println!("  not before  {}", claims.not_before);
    println!("  issued at   {}", claims.issued_at);
    println!("  id          {}", hex::encode(claims.id));

    // The issuer's entry and the subject's follow the map's head; let them change places.
    let mut swapped = to_vec(claims)?;
    let issuer = to_vec(&1)?.len() + to_vec(claims.issuer)?.len();
    let subject = to_vec(&2)?.len() + to_vec(claims.subject)?.len();
    swapped[1..][..issuer + subject].rotate_left(issuer);
    let error = from_slice::<Claims>(&swapped).err().ok_or("swapped keys were accepted")?;
    println!("\nThe same claims with keys 1 and 2 swapped are refused:\n  {error}");
    Ok(())
}
