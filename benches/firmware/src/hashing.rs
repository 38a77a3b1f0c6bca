//! A second job: hash a message that is longer than all of the RAM, as a device does before it signs.

use dcbor_runtime::{Encode, Encoder, Error, Profile};
use sha2::{Digest, Sha256};

/// The message holds the input this many times over.
const REPEATS: usize = 256;

/// A device would read its log from flash, a few bytes at a time.
fn log_pieces(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    (0..REPEATS).flat_map(move |_| input.chunks(16))
}

#[derive(Encode)]
struct Report<'a> {
    #[dcbor(key = 1)]
    device: u32,
    #[dcbor(key = 2)]
    log: Log<'a>,
}

struct Log<'a>(&'a [u8]);

impl Encode for Log<'_> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut bytes = encoder.bytes(REPEATS * self.0.len())?;
        log_pieces(self.0).try_for_each(|piece| bytes.put(piece))?;
        bytes.end()
    }
}

fn finish(hasher: Sha256, output: &mut [u8]) -> Option<usize> {
    output.first_chunk_mut().map(|digest| *digest = <[u8; 32]>::from(hasher.finalize()))?;
    Some(32)
}

/// Writes the SHA-256 of the message, which `to_chunks` encodes through 64 bytes.
pub fn with_to_chunks(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let report = Report { device: core::hint::black_box(7), log: Log(input) };
    let mut hasher = Sha256::new();
    let sink = |piece: &[u8]| {
        hasher.update(piece);
        Ok(())
    };
    dcbor_runtime::to_chunks(&report, &mut [0; 64], sink).ok()?;
    finish(hasher, output)
}

/// The hasher's own share: the same digest for an input of 80 bytes, with no codec.
pub fn with_hasher_alone(input: &[u8], output: &mut [u8]) -> Option<usize> {
    let mut hasher = Sha256::new_with_prefix(b"\xa2\x01\x07\x02\x59\x50\x00");
    log_pieces(input).for_each(|piece| hasher.update(piece));
    finish(hasher, output)
}

#[test]
fn both_jobs_write_the_same_digest() {
    let (mut chunked, mut alone) = ([0; 32], [1; 32]);
    assert_eq!(with_to_chunks(crate::CLAIMS, &mut chunked), Some(32));
    assert_eq!(with_hasher_alone(crate::CLAIMS, &mut alone), Some(32));
    assert_eq!(chunked, alone);
}
