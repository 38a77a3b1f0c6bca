//! Links: the byte string under tag 42, which is `00` and one CID (DAG-CBOR, "Links").

use super::head::{self, BYTES, TAG};
use super::kind::ErrorKind;

/// The head of tag 42.
pub(crate) const TAG_HEAD: [u8; 2] = [TAG | 24, 42];

/// The multicodec numbers that a CID of version 0 implies.
const DAG_PB: u64 = 0x70;
pub(crate) const SHA2_256: u8 = 0x12;

/// A varint has seven bits in each byte, and at most this many bytes.
pub(crate) const VARINT_LEN: usize = 9;

/// The parts of a CID.
#[cfg_attr(not(feature = "cid"), expect(dead_code))]
pub(crate) struct Link<'a> {
    pub(crate) is_version_0: bool,
    pub(crate) codec: u64,
    pub(crate) hash: u64,
    pub(crate) digest: &'a [u8],
}

/// Splits off a whole link, tag and all, if it is valid. This is the fast path, which leaves the
/// reason for a refusal to [`check_content`](super::tag::check_content).
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn split(input: &[u8]) -> Option<(Link<'_>, &[u8])> {
    let (len, tail) = head::split_argument(input.strip_prefix(&TAG_HEAD)?, BYTES)?;
    let (content, rest) = head::split_content(tail, len)?;
    Some((parse(content).ok()?, rest))
}

/// Takes apart the content of a link's byte string (CID, "Decoding Algorithm").
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn parse(content: &[u8]) -> Result<Link<'_>, ErrorKind> {
    let link = match content {
        [0, 1, fields @ ..] => version_1(fields),
        [0, SHA2_256, 32, digest @ ..] if digest.len() == 32 => {
            Some(Link { is_version_0: true, codec: DAG_PB, hash: SHA2_256.into(), digest })
        }
        _ => None,
    };
    link.ok_or(ErrorKind::InvalidLink)
}

#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn version_1(fields: &[u8]) -> Option<Link<'_>> {
    let (codec, rest) = split_varint(fields)?;
    let (hash, rest) = split_varint(rest)?;
    let (len, digest) = split_varint(rest)?;
    (len == digest.len() as u64).then_some(Link { is_version_0: false, codec, hash, digest })
}

/// Splits off a varint in its shortest form. The lowest seven bits come first.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn split_varint(input: &[u8]) -> Option<(u64, &[u8])> {
    let (&first, mut rest) = input.split_first()?;
    if first < 0x80 {
        return Some((first.into(), rest));
    }
    let mut value = u64::from(first & 0x7f);
    for place in 1..VARINT_LEN {
        let byte;
        (byte, rest) = rest.split_first()?;
        value |= u64::from(byte & 0x7f) << (7 * place);
        if *byte < 0x80 {
            return (*byte != 0).then_some((value, rest));
        }
    }
    None
}
