//! The `cose_verifier` example, and the rules for headers that it shares with `cwt`.

#[path = "../../examples/cose_verifier.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

use ed25519_dalek::SigningKey;
use support::bytes;

fn key() -> SigningKey {
    SigningKey::from_bytes(&[1; 32])
}

fn signed(protected: &str, unprotected: &str) -> Vec<u8> {
    program::send(&bytes(protected), &bytes(unprotected), &bytes(protected), &key()).unwrap()
}

fn verify(message: &[u8]) -> Result<f64, String> {
    let message = program::verify(message, &key().verifying_key()).map_err(|error| error.to_string())?;
    Ok(message.payload.celsius)
}

#[test]
fn headers_that_cose_allows_are_verified() {
    for (protected, unprotected) in [
        ("a1 0127", "a0"),
        ("a2 03 70'application/cbor' 0127", "bf 04 42'k1' ff"),
        ("a1 0127", "a1 03 183c"),
        // Parameters that are not critical may be unknown.
        ("a2 0127 1821 4100", "a1 61'x' f6"),
        ("a3 0127 028103 03183c", "a0"),
    ] {
        assert_eq!(verify(&signed(protected, unprotected)), Ok(21.5), "{protected}, {unprotected}");
    }
}

#[test]
fn headers_that_cose_forbids_are_refused_in_spite_of_a_right_signature() {
    for (protected, unprotected, reason) in [
        ("", "a1 0127", "does not name the algorithm -8"),
        ("a0", "a1 0127", "does not name the algorithm -8"),
        ("a1 03183c", "a1 0127", "does not name the algorithm -8"),
        ("a1 0126", "a0", "does not name the algorithm -8"),
        ("a1 0127", "a1 0127", "in both headers"),
        ("a2 0127 61'x' 00", "a1 61'x' 01", "in both headers"),
        ("a2 0127 180127", "a0", "repeated"),
        ("a1 0127", "a2 0440 0440", "repeated"),
        ("a1 0127", "a1 028101", "is not protected"),
        ("a2 0127 0280", "a0", "one or more labels"),
        ("a2 0127 02f6", "a0", "one or more labels"),
        ("a2 0127 028104", "a1 0440", "is not in the protected header"),
        ("a3 0127 02811821 182100", "a0", "is not understood"),
        ("a2 0127 0320", "a0", "content type"),
        ("a1 0127", "a1 048101", "not a byte string"),
        ("a2 0127 4101 00", "a0", "byte string"),
    ] {
        let error = verify(&signed(protected, unprotected)).unwrap_err();
        assert!(error.contains(reason), "{protected}, {unprotected}: {error}");
    }
}

#[test]
fn the_signature_is_a_byte_string_over_the_header_as_it_was_sent() {
    let respelled = program::send(&bytes("a1 180127"), &bytes("a0"), &bytes("a1 0127"), &key()).unwrap();
    assert!(verify(&respelled).unwrap_err().starts_with("signature error"));

    let mut message = signed("a1 0127", "a0");
    let signature = message.split_off(message.len() - 66);
    let as_array: Vec<u16> = signature[2..].iter().map(|&byte| byte.into()).collect();
    dcbor_runtime::append_to_vec(&as_array, &mut message).unwrap();
    assert!(verify(&message).unwrap_err().contains(".signature"));
}
