//! CAR files: a header, and then blocks, each after its CID. A varint before each gives its length.

use cid::{Cid, multihash::Multihash};
use dcbor_runtime::{Dcbor, Decode, Encode, Error, dag};
use sha2::{Digest, Sha256};
use std::collections::HashMap;
use std::fmt;

// Multicodec numbers.
const DAG_CBOR: u64 = 0x71;
const SHA2_256: u64 = 0x12;

/// A header may have further keys, which a reader passes over.
#[derive(Dcbor)]
#[dcbor(ignore_unknown)]
struct Header {
    version: u8,
    roots: Vec<Cid>,
}

/// A block that matches its CID. It displays as its name in errors.
pub struct Block<'a> {
    /// Its place among the blocks, from 1.
    number: usize,
    cid: Cid,
    pub bytes: &'a [u8],
}

impl fmt::Display for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "block {} ({})", self.number, self.cid)
    }
}

impl<'a> Block<'a> {
    /// Decodes the block, which the repository needs as `what`.
    pub fn decode<T: Decode<'a>>(&self, what: &str) -> Result<T, String> {
        if self.cid.codec() != DAG_CBOR {
            return Err(format!("{self} is not {what}: its CID does not say DAG-CBOR"));
        }
        dag::from_slice(self.bytes).map_err(|error| format!("{self} is not {what}: {error}"))
    }

    /// Splits off the block at the start of `input`.
    fn split(input: &'a [u8], number: usize) -> Result<(Self, &'a [u8]), String> {
        let cut = |name: &dyn fmt::Display| format!("{name} is cut off by the end of the file");
        let (len, tail) = split_varint(input).ok_or_else(|| format!("block {number} has no valid length"))?;
        let (mut bytes, rest) = tail.split_at(len.min(tail.len()));
        let block = match Cid::read_bytes(&mut bytes) {
            Ok(cid) => Self { number, cid, bytes },
            Err(_) if len > tail.len() => return Err(cut(&format_args!("block {number}"))),
            Err(error) => return Err(format!("block {number} has no valid CID: {error}")),
        };
        if len > tail.len() {
            Err(cut(&block))
        } else if block.cid.hash().code() != SHA2_256 {
            Err(format!("{block} has another hash than SHA-256"))
        } else if *block.cid.hash() != hash(block.bytes) {
            Err(format!("{block} does not match its CID"))
        } else {
            Ok((block, rest))
        }
    }
}

/// A file whose blocks have all been checked.
pub struct Archive<'a> {
    pub root: Cid,
    /// In the order of the file, which may repeat a block.
    pub blocks: Vec<Block<'a>>,
    places: HashMap<Cid, usize>,
}

impl<'a> Archive<'a> {
    pub fn read(file: &'a [u8]) -> Result<Self, String> {
        let (header, mut rest) = split_varint(file)
            .and_then(|(len, tail)| tail.split_at_checked(len))
            .ok_or("the header is cut off, or this is no CAR file")?;
        let header: Header =
            dag::from_slice(header).map_err(|error| format!("the header is not valid: {error}"))?;
        let (1, Some(&root)) = (header.version, header.roots.first()) else {
            return Err("the header must have version 1 and a root".into());
        };
        let mut archive = Self { root, blocks: Vec::new(), places: HashMap::new() };
        while !rest.is_empty() {
            let block;
            (block, rest) = Block::split(rest, archive.blocks.len() + 1)?;
            archive.places.entry(block.cid).or_insert(archive.blocks.len());
            archive.blocks.push(block);
        }
        Ok(archive)
    }

    pub fn get(&self, cid: &Cid) -> Option<&Block<'a>> {
        self.places.get(cid).map(|&place| &self.blocks[place])
    }
}

/// Collects the blocks of a new file.
#[derive(Default)]
pub struct Builder {
    blocks: Vec<u8>,
}

impl Builder {
    /// Adds the value as a block, and returns its CID.
    pub fn add(&mut self, value: &impl Encode) -> Result<Cid, Error> {
        let bytes = dag::to_vec(value)?;
        let cid = Cid::new_v1(DAG_CBOR, hash(&bytes));
        self.blocks.extend(with_length([cid.to_bytes(), bytes].concat()));
        Ok(cid)
    }

    pub fn finish(self, root: Cid) -> Result<Vec<u8>, Error> {
        let header = dag::to_vec(&Header { version: 1, roots: vec![root] })?;
        Ok([with_length(header), self.blocks].concat())
    }
}

fn hash(bytes: &[u8]) -> Multihash<64> {
    Multihash::wrap(SHA2_256, &Sha256::digest(bytes)).expect("32 bytes fit into 64")
}

/// A varint has seven bits in each byte, the lowest first. The top bit says that more follow.
fn split_varint(input: &[u8]) -> Option<(usize, &[u8])> {
    let (varint, rest) = input.split_at(input.iter().take(9).position(|&byte| byte < 0x80)? + 1);
    let value = varint.iter().rfold(0, |high, byte| high << 7 | u64::from(byte & 0x7f));
    Some((value.try_into().ok()?, rest))
}

fn with_length(content: Vec<u8>) -> Vec<u8> {
    let (mut varint, mut len) = (Vec::new(), content.len());
    while len >= 0x80 {
        varint.push(len as u8 | 0x80);
        len >>= 7;
    }
    [varint, vec![len as u8], content].concat()
}
