//! The errors for what DAG-CBOR cannot hold, each with the way out.

use super::Error;
use crate::rules::kind::ErrorKind;
use crate::rules::tag;

impl Error {
    /// The library's own types write their tags like any other type, so the number tells which
    /// type was met.
    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn unsupported_tag(number: u64, offset: usize) -> Self {
        let advice = match number {
            tag::TEXT_TIME | tag::EPOCH_TIME | tag::EXTENDED_TIME => {
                "a time can be an integer, with `codecs::unix_seconds` or `codecs::unix_millis`"
            }
            tag::UNSIGNED_BIGNUM | tag::NEGATIVE_BIGNUM => {
                "an integer is from -2^64 to 2^64-1, and a larger number can be bytes or text"
            }
            tag::UUID => "a `Uuid` can be its 16 bytes, as a `[u8; 16]` or with `codecs::via_serde`",
            tag::IPV4 | tag::IPV6 => "an address can be its octets, or text",
            tag::DURATION => "a `Duration` can be an integer, such as its milliseconds",
            _ => "the only tag is 42, a link",
        };
        let message = format_args!("tag {number} is not allowed in DAG-CBOR");
        Self::new(ErrorKind::UnsupportedTag, offset).saying(message).advising(advice)
    }

    /// For a key that a program has tried to write.
    #[cfg_attr(feature = "alloc", cold, inline(never))]
    pub(crate) fn unwritable_key(kind: ErrorKind, offset: usize) -> Self {
        Self::new(kind, offset).advising("for DAG-CBOR, give the map text keys or make it a list of pairs")
    }
}
