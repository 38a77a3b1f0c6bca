//! Names a document by the SHA-256 of its encoding. The document has a file in it, and neither the file nor
//! the encoding is ever held whole.
//!
//! Equal documents get the same name, however their maps are ordered and their text is composed.
//!
//! usage: content_hash [FILE]
//!
//! Without a file, the program hashes its own source.

use dcbor_runtime::{Encode, Encoder, Error, Profile, to_chunks};
use sha2::{Digest, Sha256};
use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// A struct's keys are sorted by the macro, so its fields are passed on as they are written. Only `labels`
/// is held, to be sorted.
#[derive(Encode)]
pub struct Document<'a> {
    pub title: &'a str,
    pub labels: HashMap<&'a str, &'a str>,
    pub content: Attachment<'a>,
}

/// A file's content, as a byte string.
pub struct Attachment<'a>(pub &'a Path);

impl Encode for Attachment<'_> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        // One call may run `encode` more than once, so the file is opened here.
        let mut file = File::open(self.0).map_err(Error::other)?;
        let len = file.metadata().map_err(Error::other)?.len();
        let mut bytes = encoder.bytes(len.try_into().map_err(Error::other)?)?;
        // If the file has grown or shrunk by now, the call fails.
        io::copy(&mut file, &mut bytes).map_err(Error::other)?;
        bytes.end()
    }
}

/// The length of the value's encoding, and its SHA-256 in hex.
pub fn content_hash(value: &impl Encode) -> Result<(usize, String), Error> {
    let mut hasher = Sha256::new();
    let len = to_chunks(value, &mut [0; 1024], |piece| {
        hasher.update(piece);
        Ok(())
    })?;
    Ok((len, hex::encode(hasher.finalize())))
}

fn print_names(file: &Path) -> Result<(), Error> {
    let [unit, site] = [("unit", "kPa"), ("site", "north")];
    let documents = [
        ("composed", "Z\u{fc}rich", [unit, site]),
        ("decomposed", "Zu\u{308}rich", [site, unit]),
        ("retitled", "Zug", [unit, site]),
    ];
    for (name, title, labels) in documents {
        let (len, hash) =
            content_hash(&Document { title, labels: labels.into(), content: Attachment(file) })?;
        println!("{name:10}  {len} bytes  {hash}");
    }
    Ok(())
}

fn main() -> ExitCode {
    let own_source = || Path::new(env!("CARGO_MANIFEST_DIR")).join(file!());
    let file = std::env::args_os().nth(1).map_or_else(own_source, PathBuf::from);
    match print_names(&file) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", file.display());
            ExitCode::FAILURE
        }
    }
}
