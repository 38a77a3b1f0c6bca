//! Tags whose number brings a rule.

use super::head::{self, BYTES, DOUBLE, HALF, NEGATIVE, TEXT, UNSIGNED};
use super::integer::Wide;
use super::kind::ErrorKind;
use super::profile::Profile;

pub(crate) const TEXT_TIME: u64 = 0;
pub(crate) const EPOCH_TIME: u64 = 1;
pub(crate) const UNSIGNED_BIGNUM: u64 = 2;
pub(crate) const NEGATIVE_BIGNUM: u64 = 3;
/// RFC 9581 §3.
pub(crate) const EXTENDED_TIME: u64 = 1001;
/// What other encoders put around a set.
pub(crate) const SET: u64 = 258;
/// dCBOR §3: the content follows dCBOR's rules in either profile.
pub(crate) const ENCLOSED: u64 = 201;

#[inline]
pub(crate) const fn restricts_content(tag: u64) -> bool {
    tag <= NEGATIVE_BIGNUM
}

/// RFC 8949 §3.4.1 to §3.4.3. `content` starts with the tag's content.
#[inline]
pub(crate) fn check_content<P: Profile>(tag: u64, content: &[u8]) -> Result<(), ErrorKind> {
    if !restricts_content(tag) {
        return Ok(());
    }
    let &initial = content.first().ok_or(ErrorKind::Truncated)?;
    match (tag, head::major(initial), initial) {
        (TEXT_TIME, TEXT, _) => Ok(()),
        (EPOCH_TIME, UNSIGNED | NEGATIVE, _) | (EPOCH_TIME, _, HALF..=DOUBLE) => Ok(()),
        (UNSIGNED_BIGNUM | NEGATIVE_BIGNUM, BYTES, _) if P::CDEP => {
            let (head, tail) = head::split(content)?;
            let (argument, _) = head::split_content(tail, head.argument).ok_or(ErrorKind::Truncated)?;
            Wide { negative: tag == NEGATIVE_BIGNUM, argument }.check_bignum::<P>()
        }
        (UNSIGNED_BIGNUM | NEGATIVE_BIGNUM, BYTES, _) => Ok(()),
        _ => Err(ErrorKind::InvalidTagContent),
    }
}
