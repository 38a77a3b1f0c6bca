//! The `cwt` example.

#[path = "../../examples/cwt/main.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

use dcbor_runtime::cdep;
use p256::ecdsa::{Signature, SigningKey, VerifyingKey, signature::Signer};
use support::bytes;

/// The subject of a token with these parts, as the recipient "me" reads it at the time 10.
fn subject(protected: &str, unprotected: &str, claims: &str) -> Result<Option<String>, String> {
    let key = SigningKey::from_slice(&[1; 32]).unwrap();
    let (protected, claims) = (bytes(protected), bytes(claims));
    let signature: Signature = key.sign(&cdep::to_vec(&("Signature1", &protected, b"", &claims)).unwrap());
    let string = |content: &[u8]| cdep::to_vec(content).unwrap();
    let token = [
        bytes("d284"),
        string(&protected),
        bytes(unprotected),
        string(&claims),
        string(&signature.to_bytes()),
    ]
    .concat();
    let claims =
        program::verify(&token, key.verifying_key(), "me", 10.0).map_err(|error| error.to_string())?;
    Ok(claims.subject.map(String::from))
}

#[test]
fn the_published_token_verifies_with_or_without_its_tag_and_not_when_altered() {
    let key = VerifyingKey::from_sec1_bytes(&bytes(program::PUBLIC_KEY)).unwrap();
    let subject = |token: &str| {
        let token = bytes(token);
        let claims = program::verify(&token, &key, "coap://light.example.com", 1_444_000_000.0).ok()?;
        claims.subject.map(String::from)
    };
    assert_eq!(subject(program::TOKEN).unwrap(), "erikw");
    assert_eq!(subject(&format!("d83d{}", program::TOKEN)).unwrap(), "erikw");
    assert_eq!(subject(&program::TOKEN.replace("6572696b77", "6572696b78")), None);
}

#[test]
fn text_that_is_not_in_nfc_is_verified_as_it_is() {
    assert_eq!(subject("a1 0126", "a0", "a1 02 6365cc81"), Ok(Some("e\u{301}".into())));
}

#[test]
fn an_empty_protected_header_is_read_and_names_no_algorithm() {
    for protected in ["", "a0"] {
        let error = subject(protected, "a1 0126", "a0").unwrap_err();
        assert_eq!(error, "the protected header does not name the algorithm -7");
    }
}

#[test]
fn claims_may_be_absent_unknown_or_in_their_second_form() {
    for claims in ["a0", "a1 1864 f94000", "a1 03 82 61'a' 62'me'", "a2 04 f94940 05 0a"] {
        assert_eq!(subject("a2 044101 0126", "a0", claims), Ok(None), "{claims}");
    }
}

#[test]
fn a_token_for_another_time_or_audience_is_refused() {
    for (claims, reason) in [
        ("a1 03 61'a'", "the token is for another audience"),
        ("a1 03 80", "the token is for another audience"),
        ("a1 04 0a", "the token has expired"),
        ("a1 04 f97e00", "the token has expired"),
        ("a1 05 0b", "the token is not valid yet"),
    ] {
        assert_eq!(subject("a1 0126", "a0", claims).unwrap_err(), reason);
    }
}
