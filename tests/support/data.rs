//! The public test data, in the folder that `DCBOR_TEST_DATA` names.

use std::path::Path;

/// The content of a text file.
pub fn text(name: &str) -> String {
    let folder = std::env::var_os("DCBOR_TEST_DATA").expect("DCBOR_TEST_DATA names the data folder");
    let path = Path::new(&folder).join(name);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The rows of a tab-separated file, without its header.
pub fn rows<const COLUMNS: usize>(name: &str) -> Vec<[String; COLUMNS]> {
    let row = |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap();
    text(name).lines().skip(1).map(row).collect()
}
