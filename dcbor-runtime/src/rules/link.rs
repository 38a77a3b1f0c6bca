//! Links: the byte string under tag 42, which is `00` and one CID (DAG-CBOR, "Links").

use super::head::{BYTES, TAG};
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

/// The first bytes of a usual link, whose codec and hash take `numbers` bytes together.
///
/// Nearly every link is usual: it has version 1, a codec of one byte, and a digest of 32. Its hash has
/// a number of one byte, as SHA-256 does, or of three, as Filecoin's BLAKE2b does.
#[inline(always)]
pub(crate) const fn usual_start(numbers: u8) -> [u8; 6] {
    [TAG_HEAD[0], TAG_HEAD[1], BYTES | 24, 2 + numbers + 1 + 32, 0, 1]
}

/// Splits off a whole usual link, tag and all. This fast path repeats [`parse`] for those links, and
/// leaves the others to it.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
pub(crate) fn split_usual(input: &[u8]) -> Option<(Link<'_>, &[u8])> {
    let (&[.., codec, low, middle, high, len], _) = input.split_first_chunk::<11>()?;
    // The six bytes of the start, and the top bits of the two after them.
    let word = u64::from_le_bytes(*input.first_chunk()?) & 0x8080_ffff_ffff_ffff;
    let is = |[a, b, c, d, e, f]: [u8; 6], more: u8| word == u64::from_le_bytes([a, b, c, d, e, f, 0, more]);
    let (hash, (digest, rest)) = if is(usual_start(2), 0) && middle == 32 {
        (low.into(), input[9..].split_at_checked(32)?)
    } else if is(usual_start(4), 0x80) && middle >= 0x80 && matches!(high, 1..0x80) && len == 32 {
        let hash = u64::from(low & 0x7f) | u64::from(middle & 0x7f) << 7 | u64::from(high) << 14;
        (hash, input[11..].split_at_checked(32)?)
    } else {
        return None;
    };
    Some((Link { is_version_0: false, codec: codec.into(), hash, digest }, rest))
}

/// Takes apart the content of a link's byte string (CID, "Decoding Algorithm").
#[inline]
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

#[inline]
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
