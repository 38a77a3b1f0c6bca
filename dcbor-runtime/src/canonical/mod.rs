//! Rewrites any well-formed item in a profile's one form (CDEP appendix C).
//!
//! It is one pass from bytes to bytes. An item is written as it is read; a map is sorted in the
//! output when it ends, and an indefinite length gets its head then.

mod container;
mod output;
mod string;

use crate::decode::Reader;
use crate::error::Fail;
use crate::profile::Options;
use crate::rules::head::{self, Head};
use crate::rules::integer::{self, Wide};
use crate::rules::{float, tag};
use crate::{Error, ErrorKind, Profile};
use alloc::vec::Vec;

/// Ends an item of indefinite length.
const BREAK: &[u8] = b"\xff";

impl<P: Profile> Options<P> {
    /// Rewrites one well-formed CBOR item in this profile's form.
    ///
    /// It takes indefinite lengths, long heads, wide floats, unsorted keys and text that is not in
    /// NFC. Where there is no such form, the error says why, at an offset in `bytes`: keys that
    /// collide, `undefined`, a 65-bit negative integer under dCBOR.
    ///
    /// ```
    /// // {_ "b": 2.0, "a": 1}
    /// let bytes = b"\xbf\x61b\xfa\x40\x00\x00\x00\x61a\x18\x01\xff";
    /// assert_eq!(dcbor_runtime::Options::new().canonicalize(bytes)?, b"\xa2\x61a\x01\x61b\x02");
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    pub fn canonicalize(&self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        self.read(bytes, |reader| {
            let mut rewriter = Rewriter { reader, output: Vec::new() };
            rewriter.item::<P>()?;
            rewriter.reader.finish()?;
            Ok(rewriter.output)
        })
    }
}

/// The reader gives the place in the input and the budgets. Its strict methods are of no use here.
struct Rewriter<'r, 'c, 'de> {
    reader: &'r mut Reader<'c, 'de>,
    output: Vec<u8>,
}

impl Rewriter<'_, '_, '_> {
    fn fail(&mut self, at: &[u8], kind: ErrorKind) -> Fail {
        self.reader.context.fail(at, kind)
    }

    fn item<P: Profile>(&mut self) -> Result<(), Fail> {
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
