//! The public test data, in the folder that `DCBOR_TEST_DATA` names.

use std::path::Path;

/// The content of a file.
pub fn binary(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("DCBOR_TEST_DATA").expect("DCBOR_TEST_DATA names the data folder");
    let path = Path::new(&folder).join(name);
    std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The content of a text file.
pub fn text(name: &str) -> String {
    String::from_utf8(binary(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The rows of a tab-separated file, without its header.
pub fn rows<const COLUMNS: usize>(name: &str) -> Vec<[String; COLUMNS]> {
    let row = |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap();
    text(name).lines().skip(1).map(row).collect()
}
