//! One job for a microcontroller without an allocator, done with this library and with minicbor:
//! decode the claims of a CBOR Web Token, and encode them again.
#![no_std]

#[cfg(target_arch = "arm")]
pub mod entry;
pub mod hashing;

use core::hint::black_box;

/// The claims of RFC 8392 appendix A.1.
pub const CLAIMS: &[u8; 80] =
    b"\xa7\x01\x75coap://as.example.com\x02\x65erikw\x03\x78\x18coap://light.example.com\
    \x04\x1a\x56\x12\xae\xb0\x05\x1a\x56\x10\xd9\xf0\x06\x1a\x56\x10\xd9\xf0\x07\x42\x0b\x71";

/// Writes its result for the input to the output, and returns the result's length.
pub type Job = fn(input: &[u8], output: &mut [u8]) -> Option<usize>;

/// RFC 8392 §3.1, where every claim is optional.
#[derive(dcbor_runtime::Dcbor, minicbor::Encode, minicbor::Decode)]
#[cbor(map)]
struct Claims<'a> {
    #[dcbor(key = 1)]
    #[b(1)]
    issuer: Option<&'a str>,
    #[dcbor(key = 2)]
    #[b(2)]
    subject: Option<&'a str>,
    #[dcbor(key = 3)]
    #[b(3)]
    audience: Option<&'a str>,
    #[dcbor(key = 4)]
    #[n(4)]
    expiration: Option<u64>,
    #[dcbor(key = 5)]
    #[n(5)]
    not_before: Option<u64>,
    #[dcbor(key = 6)]
    #[n(6)]
    issued_at: Option<u64>,
    #[dcbor(key = 7)]
    #[cbor(b(7), with = "minicbor::bytes")]
    id: Option<&'a [u8]>,
}

/// The job under dCBOR.
pub fn with_dcbor(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let claims: Claims = dcbor_runtime::from_slice(input).ok()?;
    Some(dcbor_runtime::to_slice(black_box(&claims), output).ok()?.len())
}

/// The job under CDEP, which has no NFC.
pub fn with_cdep(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let claims: Claims = dcbor_runtime::cdep::from_slice(input).ok()?;
    Some(dcbor_runtime::cdep::to_slice(black_box(&claims), output).ok()?.len())
}

/// The job with minicbor, which checks no rule of either profile.
pub fn with_minicbor(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let claims: Claims = minicbor::decode(input).ok()?;
    let mut cursor = minicbor::encode::write::Cursor::new(output);
    minicbor::encode(black_box(&claims), &mut cursor).ok()?;
    Some(cursor.position())
}

#[test]
fn every_job_writes_the_claims_back() {
    for job in [with_dcbor, with_cdep, with_minicbor] {
        let mut output = [0; 80];
        assert_eq!(job(CLAIMS, &mut output), Some(80));
        assert_eq!(&output, CLAIMS);
        assert_eq!(job(&CLAIMS[..79], &mut output), None);
    }
}
