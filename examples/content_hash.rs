//! Names a document by the SHA-256 of its encoding, which is streamed and never held whole.
//!
//! Equal documents get the same name, however their maps are ordered and their text is composed.

use dcbor_runtime::{Encode, encoded_len, to_writer};
use sha2::{Digest, Sha256};
use std::collections::HashMap;
use std::io::{self, Write};

#[derive(Encode)]
struct Document<'a> {
    title: &'a str,
    labels: HashMap<&'a str, &'a str>,
    samples: &'a [f64],
}

/// Feeds a hasher with what is written to it.
struct Hashing(Sha256);

impl Write for Hashing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn content_hash(value: &impl Encode) -> Result<String, dcbor_runtime::Error> {
    let mut hashing = Hashing(Sha256::new());
    to_writer(value, &mut hashing)?;
    Ok(hex::encode(hashing.0.finalize()))
}

fn main() -> Result<(), dcbor_runtime::Error> {
    let samples = &(0..100_000).map(|step| f64::from(step) / 10.0).collect::<Vec<_>>();
    let [unit, site] = [("unit", "kPa"), ("site", "north")];
    let composed = Document { title: "Z\u{fc}rich", labels: [unit, site].into(), samples };
    let decomposed = Document { title: "Zu\u{308}rich", labels: [site, unit].into(), samples };
    let shortened = Document { samples: &samples[1..], labels: composed.labels.clone(), ..composed };

    for (name, document) in [("composed", &composed), ("decomposed", &decomposed), ("shortened", &shortened)]
    {
        println!("{name:10}  {} bytes  {}", encoded_len(document)?, content_hash(document)?);
    }
    assert_eq!(content_hash(&composed)?, content_hash(&decomposed)?);
    assert_ne!(content_hash(&composed)?, content_hash(&shortened)?);
    Ok(())
}
