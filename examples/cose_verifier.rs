//! Verifies a COSE message from an encoder that does not sort its headers.
//!
//! The signature is over the protected header and the payload as they were sent, so encoding the
//! decoded values again would give other bytes. `Verbatim` holds both the bytes and the value.

use dcbor_runtime::{Dcbor, Verbatim, cdep};
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use std::error::Error;

const ED_DSA: i32 = -8;

#[derive(Dcbor)]
#[dcbor(tag = 18, array)]
struct CoseSign1 {
    protected: Verbatim<Header>,
    unprotected: Header,
    payload: Verbatim<Reading>,
    signature: [u8; 64],
}

#[derive(Dcbor, Debug)]
struct Header {
    #[dcbor(key = 1)]
    algorithm: Option<i32>,
    #[dcbor(key = 3)]
    content_type: Option<u16>,
    #[dcbor(key = 4)]
    key_id: Option<Vec<u8>>,
}

#[derive(Dcbor, Debug)]
struct Reading {
    sensor: String,
    celsius: f64,
}

/// What the signature is over: COSE's `Sig_structure`, with no external data.
fn signature_input(protected: &[u8], payload: &[u8]) -> Result<Vec<u8>, dcbor_runtime::Error> {
    // RFC 9052 §3 and §4.4: a header without parameters may be sent as no bytes or as an empty map.
    // Either way it is signed as no bytes.
    let is_empty_map = cdep::canonicalize(protected).is_ok_and(|header| header == b"\xa0");
    cdep::to_vec(&("Signature1", if is_empty_map { &[] } else { protected }, b"", payload))
}

fn verify(message: &[u8], key: &VerifyingKey) -> Result<CoseSign1, Box<dyn Error>> {
    // The unprotected header stands outside the byte strings, so it takes a lenient call.
    let message: CoseSign1 = cdep::from_slice_lenient(message)?;
    // The key fixes the algorithm, so the message may name it in either header.
    if message.protected.algorithm.or(message.unprotected.algorithm) != Some(ED_DSA) {
        return Err("the message is not signed with EdDSA".into());
    }
    let signed = signature_input(message.protected.bytes(), message.payload.bytes())?;
    key.verify_strict(&signed, &Signature::from_bytes(&message.signature))?;
    Ok(message)
}

/// Stands in for the other encoder: it sends `protected`, and a signature over `signed`.
fn send(protected: &[u8], signed: &[u8], key: &SigningKey) -> Result<Vec<u8>, Box<dyn Error>> {
    // {_ 4: 'k1'}, with the algorithm if the protected header is empty
    let unprotected: &[u8] =
        if signed.is_empty() { b"\xbf\x04\x42k1\x01\x27\xff" } else { b"\xbf\x04\x42k1\xff" };
    // {_ "celsius": 21.5, "sensor": "attic"}, with the float in 64 bits
    let payload = b"\xbf\x67celsius\xfb\x40\x35\x80\0\0\0\0\0\x66sensor\x65attic\xff";
    let signature = key.sign(&cdep::to_vec(&("Signature1", signed, b"", payload))?).to_bytes();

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
    let sent = send(protected, protected, &key)?;
    println!("sent       {}", hex::encode(&sent));

    let message = verify(&sent, &key.verifying_key())?;
    println!("verified   {:?}", *message.payload);
    println!("protected  {:?}", message.protected);

    let sorted = cdep::to_vec(&*message.protected)?;
    let respelled = send(&sorted, protected, &key)?;
    let error = verify(&respelled, &key.verifying_key()).err().ok_or("another spelling passed")?;
    println!("the same header in canonical order, {}, is refused: {error}", hex::encode(sorted));

    for empty in [&b""[..], b"\xa0"] {
        let message = verify(&send(empty, b"", &key)?, &key.verifying_key())?;
        println!("an empty header, sent as {}, is verified", hex::encode(cdep::to_vec(&message.protected)?));
    }
    Ok(())
}
