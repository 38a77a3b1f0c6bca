//! Reading past an item with every rule checked, in little code: for firmware, and to explain errors.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{float, integer, tag, text};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    /// Reads past an item on the way to an error. Firmware checks only the heads here, so it links no other
    /// rule. A CDEP program does not check NFC here, even inside tag 201, so it links no Unicode tables.
    pub(super) fn skip_to_explain<P: Profile>(&mut self) -> Result<(), Fail> {
        if COMPACT || P::LENIENT {
            return self.skip_by_heads();
        }
        self.fork(|reader| match P::DCBOR {
            true => reader.skip_compactly::<P::Strict, true>(),
            false => reader.skip_compactly::<P::Strict, false>(),
        })
    }

    /// Reads past an item without validating it.
    pub(super) fn skip_by_heads(&mut self) -> Result<(), Fail> {
        self.rest = head::split_item(self.rest).map_err(|(kind, at)| self.context.fail(at, kind))?.1;
        Ok(())
    }

    /// Validates one item. Without `NFC`, text need only be UTF-8, whatever the profile.
    #[inline(never)]
    pub(super) fn skip_compactly<P: Profile, const NFC: bool>(&mut self) -> Result<(), Fail> {
        let (head, tail) = head::split(self.rest).map_err(|kind| self.fail(kind))?;
        let rest = match head.major() {
            head::ARRAY | head::MAP => return self.skip_members::<P, NFC>(head, tail),
            head::TAG => {
                return self.tagged::<P, ()>(head.argument, |reader| match head.argument {
                    tag::ENCLOSED => reader.skip_compactly::<P::Enclosed, NFC>(),
                    _ => reader.skip_compactly::<P, NFC>(),
                });
            }
            head::BYTES | head::TEXT => match head::split_content(tail, head.argument) {
                None => Err(ErrorKind::Truncated),
                Some((_, rest)) if head.major() == head::BYTES => Ok(rest),
                Some((bytes, rest)) if NFC => {
                    text::check_each_rule::<P>(bytes, self.context.heap).map(|_| rest)
                }
                Some((bytes, rest)) => text::utf8(bytes).map(|_| rest),
            },
            head::NEGATIVE => integer::check_negative::<P>(head.argument).map(|()| tail),
            _ if head.initial >= head::HALF => float::check::<P>(head).map(|_| tail),
            _ => Ok(tail),
        };
        self.rest = rest.map_err(|kind| self.fail(kind))?;
        Ok(())
    }

    fn skip_members<P: Profile, const NFC: bool>(&mut self, head: Head, tail: &'de [u8]) -> Result<(), Fail> {
        self.enter(self.rest)?;
        self.rest = tail;
        let mut key: &[u8] = &[];
        for index in 0..head.argument {
            let start = self.rest;
            if head.major() == head::ARRAY {
                self.skip_compactly::<P, NFC>()
                    .map_err(|Fail| self.context.error.in_element(index as usize))?;
            } else {
                self.allow_key::<P>(start)?;
                self.skip_compactly::<P, NFC>()?;
                self.check_order(&mut key, start)?;
                self.skip_compactly::<P, NFC>().map_err(|Fail| self.context.error.in_entry(key))?;
            }
        }
        self.close();
        Ok(())
    }
}
