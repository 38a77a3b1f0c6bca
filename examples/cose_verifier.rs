//! Verifies a COSE message from an encoder that does not sort its headers.
//!
//! The signature is over the protected header and the payload as they were sent, so encoding the
//! decoded values again would give other bytes. `Verbatim` holds both the bytes and the value.

#[path = "cwt/headers.rs"]
mod headers;

use dcbor_runtime::{Dcbor, Verbatim, cdep};
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use headers::Header;
use std::error::Error;

const ED_DSA: i64 = -8;

#[derive(Dcbor, Debug)]
#[dcbor(tag = 18, array)]
pub struct CoseSign1 {
    pub protected: Verbatim<Header>,
    /// The signature does not cover this header.
    pub unprotected: Header,
    pub payload: Verbatim<Reading>,
    signature: [u8; 64],
}

#[derive(Dcbor, Debug)]
pub struct Reading {
    pub sensor: String,
    pub celsius: f64,
}

/// What the signature is over: COSE's `Sig_structure`, with no external data. An empty protected header
/// would be signed as no bytes, however it was sent. Here it is never empty, since it names the algorithm.
fn signature_input(protected: &[u8], payload: &[u8]) -> Result<Vec<u8>, dcbor_runtime::Error> {
    cdep::to_vec(&("Signature1", protected, b"", payload))
}

pub fn verify(message: &[u8], key: &VerifyingKey) -> Result<CoseSign1, Box<dyn Error>> {
    // The message may have any spelling, and `canonicalize` leaves the content of byte strings alone.
    // `from_slice_lenient` would take more than COSE allows, such as a signature that is an array.
    let message: CoseSign1 = cdep::from_slice(&cdep::canonicalize(message)?)?;
    headers::check(&message.protected, &message.unprotected, ED_DSA)?;
    let signed = signature_input(message.protected.bytes(), message.payload.bytes())?;
    key.verify_strict(&signed, &Signature::from_bytes(&message.signature))?;
    Ok(message)
}

/// Stands in for the other encoder: it sends both headers as given, and signs `signed` as the protected one.
pub fn send(
    protected: &[u8],
    unprotected: &[u8],
    signed: &[u8],
    key: &SigningKey,
) -> Result<Vec<u8>, Box<dyn Error>> {
    // {_ "celsius": 21.5, "sensor": "attic"}, with the float in 64 bits
    let payload = b"\xbf\x67celsius\xfb\x40\x35\x80\0\0\0\0\0\x66sensor\x65attic\xff";
    let signature = key.sign(&signature_input(signed, payload)?).to_bytes();

    let mut message = b"\xd2\x84".to_vec(); // 18([ and four items
    cdep::append_to_vec(protected, &mut message)?;
    message.extend(unprotected);
    cdep::append_to_vec(payload, &mut message)?;
    cdep::append_to_vec(&signature, &mut message)?;
    Ok(message)
}

fn main() -> Result<(), Box<dyn Error>> {
    // A fixed key keeps the output the same on every run. A real one is random.
    let key = SigningKey::from_bytes(&[9; 32]);
    let protected = b"\xa2\x03\x18\x3c\x01\x27"; // {3: 60, 1: -8}
    let unprotected = b"\xbf\x04\x42k1\xff"; // {_ 4: 'k1'}
    let sent = send(protected, unprotected, protected, &key)?;
    println!("sent       {}", hex::encode(&sent));

    let message = verify(&sent, &key.verifying_key())?;
    println!("verified   {:?}", *message.payload);
    println!("protected  {}", cdep::to_value(&*message.protected)?);

    let sorted = cdep::to_vec(&*message.protected)?;
    let respelled = send(&sorted, unprotected, protected, &key)?;
    let error = verify(&respelled, &key.verifying_key()).err().ok_or("another spelling passed")?;
    println!("the same header in canonical order, {}, is refused: {error}", hex::encode(sorted));

    let exposed = send(b"", b"\xa1\x01\x27", b"", &key)?; // h'' and {1: -8}
    let error = verify(&exposed, &key.verifying_key()).err().ok_or("an unprotected algorithm passed")?;
    println!("an algorithm in the unprotected header is refused: {error}");
    Ok(())
}
