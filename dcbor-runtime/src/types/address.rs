//! IP addresses: their bytes under tags 52 and 54 (RFC 9164).

use super::prelude::*;
use super::wrappers::Tagged;
use crate::encode::max_len::MaxLen;
use crate::rules::head;
use crate::rules::tag::{IPV4, IPV6};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

macro_rules! address {
    ($type:ty, $tag:ident, $len:literal) => {
        impl Encode for $type {
            via_write!();
            const __HEADS: Heads = Heads::tag($tag);

            fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
                writer.tagged::<P>(cursor, $tag, |writer, cursor| self.octets().__write::<P>(writer, cursor))
            }

            fn __same(&self, other: &Self) -> Option<bool> {
                Some(self == other)
            }
        }

        impl<'de> Decode<'de> for $type {
            via_read!('de);
            const __HEADS: Heads = Heads::tag($tag);

            fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
                reader.tagged::<P, _>($tag, |reader| {
                    // An array here is a prefix or an interface, and never a spelling of the bytes.
                    if reader.next_is(head::ARRAY) {
                        return Err(reader.mismatch::<P>("a byte string"));
                    }
                    reader.read::<P, [u8; $len]>().map(Self::from)
                })
            }
        }

        impl MaxLen for $type {
            const MAX_LEN: usize = Tagged::<$tag, [u8; $len]>::MAX_LEN;
        }
    };
}

address!(Ipv4Addr, IPV4, 4);
address!(Ipv6Addr, IPV6, 16);

const EITHER: Heads = Heads::union(&[Heads::tag(IPV4), Heads::tag(IPV6)]);

impl Encode for IpAddr {
    via_write!();
    const __HEADS: Heads = EITHER;

    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        match self {
            Self::V4(address) => address.__write::<P>(writer, cursor),
            Self::V6(address) => address.__write::<P>(writer, cursor),
        }
    }

    fn __same(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }
}

impl<'de> Decode<'de> for IpAddr {
    via_read!('de);
    const __HEADS: Heads = EITHER;

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        reader.allow_tag::<P>(reader.rest, IPV4)?;
        let found = reader.peek()?;
        let mut refuse = |found: &dyn core::fmt::Display| {
            let message = format_args!("expected tag {IPV4} or {IPV6}, found {found}");
            Err(reader.context.fail_saying(reader.rest, ErrorKind::WrongTag, message))
        };
        match (found.major(), found.argument) {
            (head::TAG, IPV4) => reader.read::<P, Ipv4Addr>().map(Self::V4),
            (head::TAG, IPV6) => reader.read::<P, Ipv6Addr>().map(Self::V6),
            (head::TAG, number) => refuse(&format_args!("tag {number}")),
            _ => refuse(&found.describe()),
        }
    }
}

impl MaxLen for IpAddr {
    const MAX_LEN: usize = Ipv6Addr::MAX_LEN;
}
