//! Reads the public corpora.

use std::path::Path;

use serde::de::DeserializeOwned;
use unicode_normalization::UnicodeNormalization;

pub fn json<T: DeserializeOwned>(path: &Path) -> Result<T, String> {
    serde_json::from_str(&read(path)?).map_err(|error| format!("cannot parse {}: {error}", path.display()))
}

/// The second column of a table with a heading, normalised to NFC.
pub fn paragraphs(path: &Path) -> Result<Vec<String>, String> {
    let paragraph = |(index, row): (usize, &str)| match row.split_once('\t') {
        Some((_language, text)) => Ok(text.nfc().collect()),
        None => Err(format!("line {} of {} has no tab", index + 1, path.display())),
    };
    read(path)?.lines().enumerate().skip(1).map(paragraph).collect()
}

fn read(path: &Path) -> Result<String, String> {
    std::fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))
}
