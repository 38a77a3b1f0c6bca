//! The `content_hash` example, run in this process.

#[path = "../../examples/content_hash.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

use program::{Attachment, Document, content_hash};
use sha2::{Digest, Sha256};
use std::error::Error as _;
use std::io;
use std::path::Path;

fn document<'a>(title: &'a str, file: &'a Path) -> Document<'a> {
    Document { title, labels: [("b", ""), ("a", "")].into(), content: Attachment(file) }
}

#[test]
fn the_name_is_the_hash_of_the_document_with_the_file_s_bytes() {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("content_hash");
    let content: Vec<u8> = (0..20_000u32).map(|index| (index % 251) as u8).collect();
    std::fs::write(&file, &content).unwrap();
    let start = support::bytes("a3 65'title' 62c3bc 66'labels' a2 61'a' 60 61'b' 60 67'content' 594e20");
    let wire = [start, content].concat();
    for title in ["\u{fc}", "u\u{308}"] {
        let name = content_hash(&document(title, &file)).unwrap();
        assert_eq!(name, (wire.len(), hex::encode(Sha256::digest(&wire))));
    }
}

#[test]
fn a_missing_file_is_named_by_its_field_and_its_cause() {
    let error = content_hash(&document("", Path::new("no such file"))).unwrap_err();
    assert_eq!(error.path().to_string(), ".content");
    assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::NotFound);
}
