//! Tags whose number brings a rule.

use super::head::{self, BYTES, DOUBLE, HALF, NEGATIVE, TEXT, UNSIGNED};
use super::integer::Wide;
use super::kind::ErrorKind;
use super::link;
use super::profile::Profile;

pub(crate) const TEXT_TIME: u64 = 0;
pub(crate) const EPOCH_TIME: u64 = 1;
pub(crate) const UNSIGNED_BIGNUM: u64 = 2;
pub(crate) const NEGATIVE_BIGNUM: u64 = 3;
/// A UUID, as IANA registers it.
pub(crate) const UUID: u64 = 37;
/// A link to other content, by its CID.
pub(crate) const LINK: u64 = 42;
/// RFC 9164.
pub(crate) const IPV4: u64 = 52;
pub(crate) const IPV6: u64 = 54;
/// RFC 9581 §3 and §4.
pub(crate) const EXTENDED_TIME: u64 = 1001;
pub(crate) const DURATION: u64 = 1002;
/// What other encoders put around a set.
pub(crate) const SET: u64 = 258;
/// dCBOR §3: the content follows dCBOR's rules under CDEP too.
pub(crate) const ENCLOSED: u64 = 201;

/// DAG-CBOR, "Strictness" 1: the only tag is 42.
#[inline(always)]
pub(crate) const fn is_allowed<P: Profile>(tag: u64) -> bool {
    !P::DAG || tag == LINK
}

#[inline]
pub(crate) const fn restricts_content<P: Profile>(tag: u64) -> bool {
    tag <= NEGATIVE_BIGNUM || (P::DAG && tag == LINK)
}

/// RFC 8949 §3.4.1 to §3.4.3, and DAG-CBOR's links. `content` starts with the tag's content.
pub(crate) fn check_content<P: Profile>(tag: u64, content: &[u8]) -> Result<(), ErrorKind> {
    if !restricts_content::<P>(tag) {
        return Ok(());
    }
    let &initial = content.first().ok_or(ErrorKind::Truncated)?;
    match (tag, head::major(initial), initial) {
        (LINK, BYTES, _) if P::DAG => link::parse(byte_string(content)?).map(drop),
        (LINK, ..) if P::DAG => Err(ErrorKind::InvalidLink),
        (TEXT_TIME, TEXT, _) => Ok(()),
        (EPOCH_TIME, UNSIGNED | NEGATIVE, _) | (EPOCH_TIME, _, HALF..=DOUBLE) => Ok(()),
        (UNSIGNED_BIGNUM | NEGATIVE_BIGNUM, BYTES, _) if P::CDEP || P::DAG => {
            Wide { negative: tag == NEGATIVE_BIGNUM, argument: byte_string(content)? }.check_bignum::<P>()
        }
        (UNSIGNED_BIGNUM | NEGATIVE_BIGNUM, BYTES, _) => Ok(()),
        _ => Err(ErrorKind::InvalidTagContent),
    }
}

/// The content of the byte string that `input` starts with.
#[inline(always)]
fn byte_string(input: &[u8]) -> Result<&[u8], ErrorKind> {
    let (head, tail) = head::split(input)?;
    Ok(head::split_content(tail, head.argument).ok_or(ErrorKind::Truncated)?.0)
}
