//! The `cid` crate's CIDs: links, under tag 42, in every profile.

use super::prelude::*;
use crate::encode::max_len::MaxLen;
use crate::rules::link::{Link, SHA2_256, TAG_HEAD, VARINT_LEN, usual_start};
use crate::rules::{head, tag};
use crate::shape::len::head_len;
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
        match writer.reserve(cursor).and_then(|room| write_usual(room, &link)) {
            Ok(cursor) => Ok(cursor),
            Err(cursor) => cursor.at_same_depth(|cursor| write_any(writer, cursor, link)),
        }
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

/// Writes a [usual](usual_start) link, and gives the cursor back for any other.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn write_usual<'b>(room: Room<'b>, link: &Link<'_>) -> Result<Cursor<'b>, Cursor<'b>> {
    let digest = match <&[u8; 32]>::try_from(link.digest) {
        Ok(digest) if !link.is_version_0 && link.codec < 0x80 && room.depth() > 0 => digest,
        _ => return Err(room.done()),
    };
    let group = |place: u32| (link.hash >> (7 * place)) as u8;
    let room = match link.hash {
        ..0x80 => room.put(&usual_start(2)).put(&[link.codec as u8, group(0)]),
        0x4000..0x20_0000 => {
            room.put(&usual_start(4)).put(&[link.codec as u8, group(0) | 0x80, group(1) | 0x80, group(2)])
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
        // The digest's length is a constant here, which spares a call to `memcpy`.
        if S >= 32
            && let Some(link) = reader.usual_link()
            && let Some(cid) = from_link(link)
        {
            return Ok(cid);
        }
        reader.fork(read_any::<P, S>)
    }
}

#[inline(never)]
fn read_any<P: Profile, const S: usize>(reader: &mut Reader<'_, '_>) -> Result<CidGeneric<S>, Fail> {
    let start = reader.rest;
    let link = reader.link::<P>()?;
    let (most, len) = (capacity(S), link.digest.len());
    from_link(link).ok_or_else(|| {
        let message = format_args!("expected a digest of at most {most} bytes, found {len}");
        reader.context.fail_saying(start, ErrorKind::WrongLength, message)
    })
}

/// The CID, unless its digest is too long for the type.
#[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
fn from_link<const S: usize>(link: Link<'_>) -> Option<CidGeneric<S>> {
    if link.digest.len() > capacity(S) {
        return None;
    }
    let version = if link.is_version_0 { Version::V0 } else { Version::V1 };
    CidGeneric::new(version, link.codec, Multihash::wrap(link.hash, link.digest).ok()?).ok()
}

impl<const S: usize> MaxLen for CidGeneric<S> {
    const MAX_LEN: usize = {
        // A length below 128 has a varint of one byte.
        let content = PREFIX_LEN - (S < 0x80) as usize + capacity(S);
        TAG_HEAD.len() + head_len(content) + content
    };
}
