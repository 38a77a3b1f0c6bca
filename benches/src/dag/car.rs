//! Reads the blocks of a CAR file.

use std::path::Path;

use cid::Cid;

/// The blocks, without their CIDs.
pub fn blocks(path: &Path) -> Result<Vec<&'static [u8]>, String> {
    let file = std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    split(file.leak()).ok_or_else(|| format!("{} is no CAR file", path.display()))
}

fn split(mut file: &[u8]) -> Option<Vec<&[u8]>> {
    let _header = section(&mut file)?;
    let mut blocks = Vec::new();
    while !file.is_empty() {
        let mut block = section(&mut file)?;
        Cid::read_bytes(&mut block).ok()?;
        blocks.push(block);
    }
    Some(blocks)
}

/// Takes a varint, and that many bytes after it.
fn section<'a>(file: &mut &'a [u8]) -> Option<&'a [u8]> {
    let varint = file.split_off(..=file.iter().take(4).position(|&byte| byte < 0x80)?)?;
    file.split_off(..varint.iter().rfold(0, |high, byte| high << 7 | usize::from(byte & 0x7f)))
}
