//! The `cid` crate's CIDs: links, under tag 42, in every profile.

use super::prelude::*;
use crate::decode::context::Context;
use crate::encode::max_len::MaxLen;
use crate::rules::link::{Link, SHA2_256, TAG_HEAD, VARINT_LEN};
use crate::rules::{head, tag};
use crate::shape::len::head_len;
use crate::tuning::COMPACT;
use cid::multihash::Multihash;
use cid::{CidGeneric, Version};

/// The most bytes before a digest: `00`, the version, the codec, the hash and a length of up to 255.
const PREFIX_LEN: usize = 2 + 2 * VARINT_LEN + 2;

/// The longest digest that a `CidGeneric<S>` holds. It keeps the length in a `u8`.
const fn capacity(size: usize) -> usize {
    if size < u8::MAX as usize { size } else { u8::MAX as usize }
}

impl<const S: usize> Encode for CidGeneric<S> {
    via_write!();
    const __HEADS: Heads = Heads::tag(tag::LINK);

    #[inline]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        let link = Link {
            is_version_0: self.version() == Version::V0,
            codec: self.codec(),
            hash: self.hash().code(),
            digest: self.hash().digest(),
        };
        match writer.fast_room(cursor).and_then(|room| write_usual(room, &link)) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => cursor.at_same_depth(|cursor| write_any(writer, cursor, link)),
        }
    }

    #[inline]
    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

/// Writes a link of version 1 with a codec of one byte, a digest of 32, and a hash whose number has
/// one byte, as SHA-256 does, or three, as Filecoin's BLAKE2b does. It gives the cursor back for
/// any other.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn write_usual<'b>(room: Room<'b>, link: &Link<'_>) -> Result<Cursor<'b>, Cursor<'b>> {
    let digest = match <&[u8; 32]>::try_from(link.digest) {
        Ok(digest) if !link.is_version_0 && link.codec < 0x80 && room.depth() > 0 => digest,
        _ => return Err(room.done()),
    };
    let start = |len: u8| [TAG_HEAD[0], TAG_HEAD[1], head::BYTES | 24, len, 0, 1];
    let group = |place: u32| (link.hash >> (7 * place)) as u8;
    let room = match link.hash {
        ..0x80 => room.put(&start(37)).put(&[link.codec as u8, group(0)]),
        0x4000..0x20_0000 => {
            room.put(&start(39)).put(&[link.codec as u8, group(0) | 0x80, group(1) | 0x80, group(2)])
        }
        _ => return Err(room.done()),
    };
    Ok(room.put(&[32]).put(digest).done())
}

#[inline(never)]
fn write_any<'b>(writer: &mut Writer<'b>, cursor: Cursor<'b>, link: Link<'_>) -> Written<'b> {
    let mut buffer = [0; PREFIX_LEN];
    let Some(prefix) = prefix(&link, &mut buffer) else {
        return Err(writer.fail(&cursor, ErrorKind::InvalidLink));
    };
    let cursor = writer.open(cursor, head::TAG, tag::LINK)?;
    let cursor = writer.head(cursor, head::BYTES, (prefix.len() + link.digest.len()) as u64)?;
    let cursor = writer.put_any(cursor, prefix)?;
    writer.put_any(cursor, link.digest).map(Cursor::close)
}

/// What stands before the digest in the link's byte string, unless the CID is not valid.
fn prefix<'a>(link: &Link<'_>, buffer: &'a mut [u8; PREFIX_LEN]) -> Option<&'a [u8]> {
    let fields = [1, link.codec, link.hash, link.digest.len() as u64];
    let fields = match fields {
        [.., hash, 32] if link.is_version_0 && hash == SHA2_256.into() => &fields[2..],
        _ if link.is_version_0 || fields.iter().any(|field| field >> (7 * VARINT_LEN) != 0) => return None,
        _ => &fields,
    };
    let mut len = 1;
    for mut field in fields.iter().copied() {
        loop {
            *buffer.get_mut(len)? = field as u8 | u8::from(field >= 0x80) << 7;
            (field, len) = (field >> 7, len + 1);
            if field == 0 {
                break;
            }
        }
    }
    buffer.get(..len)
}

impl<'de, const S: usize> Decode<'de> for CidGeneric<S> {
    via_read!('de);
    const __HEADS: Heads = Heads::tag(tag::LINK);

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let start = reader.rest;
        let link = reader.link::<P>()?;
        let hash = match <&[u8; 32]>::try_from(link.digest) {
            // A length that the compiler knows spares a call to `memcpy`.
            Ok(digest) if !COMPACT => Multihash::wrap(link.hash, digest).ok(),
            _ if link.digest.len() > capacity(S) => None,
            _ => Multihash::wrap(link.hash, link.digest).ok(),
        };
        let version = if link.is_version_0 { Version::V0 } else { Version::V1 };
        match hash.and_then(|hash| Self::new(version, link.codec, hash).ok()) {
            Some(cid) => Ok(cid),
            None => Err(long_digest(reader.context, start, capacity(S), link.digest.len())),
        }
    }
}

#[cfg_attr(feature = "alloc", cold, inline(never))]
fn long_digest(context: &mut Context, at: &[u8], capacity: usize, len: usize) -> Fail {
    let message = format_args!("expected a digest of at most {capacity} bytes, found {len}");
    context.fail_saying(at, ErrorKind::WrongLength, message)
}

impl<const S: usize> MaxLen for CidGeneric<S> {
    const MAX_LEN: usize = {
        // A length below 128 has a varint of one byte.
        let content = PREFIX_LEN - (S < 0x80) as usize + capacity(S);
        TAG_HEAD.len() + head_len(content) + content
    };
}
