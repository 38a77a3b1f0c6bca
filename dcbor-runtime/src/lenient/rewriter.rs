//! Rewrites any well-formed item in a profile's one form (CDEP appendix C).
//!
//! It is one pass from bytes to bytes. An item is written as it is read; a map is sorted in the
//! output when it ends, and an indefinite length gets its head then.

use crate::decode::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::integer::{self, Wide};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{float, tag};
use alloc::vec::Vec;

/// Ends an item of indefinite length.
pub(super) const BREAK: &[u8] = b"\xff";

/// Rewrites the reader's next item.
pub(crate) fn rewrite<P: Profile>(reader: &mut Reader<'_, '_>) -> Result<Vec<u8>, Fail> {
    let mut rewriter = Rewriter { reader, output: Vec::new() };
    rewriter.item::<P>()?;
    Ok(rewriter.output)
}

/// The reader gives the place in the input and the budgets. Its strict methods are of no use here.
pub(super) struct Rewriter<'r, 'c, 'de> {
    pub(super) reader: &'r mut Reader<'c, 'de>,
    pub(super) output: Vec<u8>,
}

impl Rewriter<'_, '_, '_> {
    pub(super) fn fail(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        self.reader.context.fail(at, kind)
    }

    pub(super) fn item<P: Profile>(&mut self) -> Result<(), Fail> {
        let start = self.reader.rest;
        let head = match head::split_any_width(start) {
            Ok((head, rest)) => {
                self.reader.rest = rest;
                head
            }
            Err(ErrorKind::IndefiniteLength) => {
                self.reader.rest = &start[1..];
                return match head::major(start[0]) {
                    head::ARRAY => self.array::<P>(start, None),
                    head::MAP => self.map::<P>(start, None),
                    major => self.chunked_string::<P>(start, major),
                };
            }
            Err(kind) => return Err(self.fail(start, kind)),
        };
        match head.major() {
            head::BYTES | head::TEXT => self.string::<P>(start, head),
            head::ARRAY => self.array::<P>(start, Some(head.argument)),
            head::MAP => self.map::<P>(start, Some(head.argument)),
            head::TAG => self.tag::<P>(start, head.argument),
            _ => self.scalar::<P>(start, head),
        }
    }

    fn scalar<P: Profile>(&mut self, start: &[u8], head: Head) -> Result<(), Fail> {
        if head.major() == head::NEGATIVE {
            integer::check_negative::<P>(head.argument).map_err(|kind| self.fail(start, kind))?;
        }
        let shortest = match head.initial {
            head::HALF.. => float::shortest::<P>(float::value(head)),
            _ => Head::new(head.major(), head.argument),
        };
        self.put_head(start, shortest)
    }

    fn tag<P: Profile>(&mut self, start: &[u8], number: u64) -> Result<(), Fail> {
        self.reader.enter(start)?;
        let from = self.output.len();
        self.put_head(start, Head::new(head::TAG, number))?;
        let content = self.output.len();
        match number {
            tag::ENCLOSED => self.item::<P::Enclosed>()?,
            _ => self.item::<P>()?,
        }
        self.reader.close();
        match tag::check_content::<P>(number, &self.output[content..]) {
            Ok(()) => Ok(()),
            Err(ErrorKind::NonShortestBignum) => self.shorten_bignum::<P>(start, from, number),
            Err(kind) => Err(self.fail(start, kind)),
        }
    }

    /// CDEP §2.3.1: the bignum written at `from` loses its leading zeros, or becomes a basic integer.
    fn shorten_bignum<P: Profile>(&mut self, start: &[u8], from: usize, number: u64) -> Result<(), Fail> {
        let content = from + 1;
        let argument = &self.output[content + 1 + head::width(self.output[content])..];
        let wide = Wide { negative: number == tag::NEGATIVE_BIGNUM, argument }.trimmed();
        let len = wide.argument.len();
        match wide.basic::<P>().map_err(|kind| self.reader.context.fail(start, kind))? {
            Some(basic) => {
                self.output.truncate(from);
                self.put_head(start, basic)
            }
            None => {
                self.output.drain(content..self.output.len() - len);
                self.insert_head(start, content, Head::new(head::BYTES, len as u64))
            }
        }
    }
}
