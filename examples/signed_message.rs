//! Signs a CBOR map itself with Ed25519, as CDEP describes, with no byte string wrapped around it.
//!
//! The signature is one more entry of the map. The receiver takes it out and encodes the rest,
//! which gives exactly the bytes that were signed.

use dcbor_runtime::{Dcbor, cdep};
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use std::error::Error;

#[derive(Dcbor, Debug)]
struct Payment {
    #[dcbor(key = 1)]
    payee: String,
    #[dcbor(key = 2)]
    cents: u64,
    /// `None` leaves the key out.
    #[dcbor(key = -1)]
    signature: Option<[u8; 64]>,
}

fn sign(mut payment: Payment, key: &SigningKey) -> Result<Vec<u8>, Box<dyn Error>> {
    payment.signature = None;
    payment.signature = Some(key.sign(&cdep::to_vec(&payment)?).to_bytes());
    Ok(cdep::to_vec(&payment)?)
}

fn verify(message: &[u8], key: &VerifyingKey) -> Result<Payment, Box<dyn Error>> {
    let mut payment: Payment = cdep::from_slice(message)?;
    let signature = payment.signature.take().ok_or("the payment is not signed")?;
    key.verify_strict(&cdep::to_vec(&payment)?, &Signature::from_bytes(&signature))?;
    Ok(payment)
}

fn main() -> Result<(), Box<dyn Error>> {
    // A fixed key keeps the output the same on every run. A real one is random.
    let key = SigningKey::from_bytes(&[7; 32]);
    let message = sign(Payment { payee: "Alice".into(), cents: 1250, signature: None }, &key)?;
    println!("sent      {}", hex::encode(&message));
    println!("verified  {:?}", verify(&message, &key.verifying_key())?);

    let mut altered: Payment = cdep::from_slice(&message)?;
    altered.cents *= 100;
    let error = verify(&cdep::to_vec(&altered)?, &key.verifying_key()).err().ok_or("a forgery passed")?;
    println!("another amount is refused: {error}");

    // The same map with a longer head would give the same signed bytes, were it accepted.
    let respelled = [b"\xb8\x03", &message[1..]].concat();
    let error = verify(&respelled, &key.verifying_key()).err().ok_or("a second spelling passed")?;
    println!("another spelling is refused: {error}");
    Ok(())
}
