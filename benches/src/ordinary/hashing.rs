//! Hashing a large byte string in pieces, beside the hasher alone.

use std::hint::black_box;

use dcbor_runtime::{Encode, Encoder, Error, Profile, to_chunks};
use harness::{Codec, Operation, Role, Sample, Suite, Wire};
use sha2::{Digest, Sha256};

/// A byte string that is given in pieces of the size that `io::copy` uses.
struct InPieces<'a>(&'a [u8]);

impl Encode for InPieces<'_> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut bytes = encoder.bytes(self.0.len())?;
        self.0.chunks(8 << 10).try_for_each(|piece| bytes.put(piece))?;
        bytes.end()
    }
}

fn hash_in_pieces(content: &[u8]) -> Option<[u8; 32]> {
    let mut hasher = Sha256::new();
    let sink = |piece: &[u8]| {
        hasher.update(piece);
        Ok(())
    };
    to_chunks(&InPieces(content), &mut [0; 64], sink).ok()?;
    Some(hasher.finalize().into())
}

pub(super) fn register(suite: &mut Suite, sample: &Sample<Vec<u8>>) -> Result<(), String> {
    let (content, workload) = (sample.value, sample.workload);
    if hash_in_pieces(content) != Some(Sha256::digest(workload.bytes).into()) {
        return Err(format!("the digest of `{}` is wrong", workload.name));
    }
    super::ours(suite, workload).add(Operation::Encode, move || {
        black_box(hash_in_pieces(black_box(content)));
    });
    let alone = Codec::new("the hasher alone", Role::OtherFunction, Wire::None);
    suite.entry(workload, alone).add(Operation::Encode, move || {
        black_box(Sha256::digest(black_box(content)));
    });
    Ok(())
}
