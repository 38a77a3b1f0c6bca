//! Reading past an item of any type, with every rule checked, at speed.
//!
//! This stays beside `compact` for speed. That takes 4 times the instructions to validate the benchmark
//! `citm`, and 6 times for `logs`.

use super::context::Context;
use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::head::{self, consumed};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{integer, order, tag, text};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    /// Validates one item and returns its bytes.
    pub(crate) fn item<P: Profile>(&mut self) -> Result<&'de [u8], Fail> {
        let start = self.rest;
        self.skip::<P::Strict>()?;
        Ok(consumed(start, self.rest))
    }

    /// Reads past an item that nothing uses. In lenient decoding it need only be well-formed, which the
    /// rewriting has seen to.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn pass_over<P: Profile>(&mut self) -> Result<(), Fail> {
        if const { P::LENIENT } { self.skip_by_heads() } else { self.skip::<P::Strict>() }
    }

    /// Scalars are handled in line, so that only containers cost a call.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn skip<P: Profile>(&mut self) -> Result<(), Fail> {
        if COMPACT {
            return self.skip_compactly::<P, true>();
        }
        let Some((&initial, tail)) = self.rest.split_first() else {
            return Err(self.fail(ErrorKind::Truncated));
        };
        // Comparisons, since a jump by major type is harder to predict.
        if initial < head::NEGATIVE {
            return self.unsigned::<P, u64>().map(drop);
        }
        if head::major(initial) == head::TEXT {
            return self.text::<P>().map(drop);
        }
        // Links and bytes are as common in DAG-CBOR as numbers and text.
        if P::DAG && head::major(initial) == head::TAG && self.usual_link().is_some() {
            return Ok(());
        }
        if P::DAG && head::major(initial) == head::BYTES {
            return self.bytes::<P>().map(drop);
        }
        if initial == head::DOUBLE {
            return self.float::<P>().map(drop);
        }
        if matches!(initial, head::FALSE..=head::NULL) {
            self.rest = tail;
            return Ok(());
        }
        if initial == head::ARRAY {
            self.enter(self.rest)?;
            self.close();
            self.rest = tail;
            return Ok(());
        }
        let mut fork = self.detach();
        match head::major(initial) {
            head::MAP => fork.skip_map::<P>(),
            head::ARRAY => fork.skip_array::<P>(),
            _ => fork.skip_other::<P>(),
        }?;
        self.rest = fork.rest;
        Ok(())
    }

    #[inline(never)]
    fn skip_map<P: Profile>(&mut self) -> Result<(), Fail> {
        self.fork(|reader| {
            let mut previous = Previous::new(&[]);
            for _ in 0..reader.open::<P>(head::MAP)? {
                reader.skip_key::<P>(&mut previous)?;
                reader.skip::<P>().map_err(|Fail| reader.context.error.in_entry(previous.key))?;
            }
            reader.close();
            Ok(())
        })
    }

    #[inline(never)]
    fn skip_array<P: Profile>(&mut self) -> Result<(), Fail> {
        self.fork(|reader| {
            for index in 0..reader.open::<P>(head::ARRAY)? {
                reader.skip::<P>().map_err(|Fail| reader.context.error.in_element(index as usize))?;
            }
            reader.close();
            Ok(())
        })
    }

    /// Validates a key, and checks that it may follow `previous`. The key then becomes `previous`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn skip_key<P: Profile>(&mut self, previous: &mut Previous<'de>) -> Result<(), Fail> {
        let start = self.rest;
        // A DAG-CBOR key is text, and mostly so short that its first word shows it whole.
        if P::DAG
            && !COMPACT
            && let word = first_word(start)
            && let len @ ..8 = (word >> 56) as usize ^ usize::from(head::TEXT)
            && let beyond = u64::MAX >> 8 >> (8 * len)
            && word & !beyond & u64::from_ne_bytes([0x80; 8]) == 0
            && word > previous.ceiling
            && let Some((key, rest)) = start.split_at_checked(1 + len)
        {
            self.rest = rest;
            *previous = Previous { key, ceiling: word | beyond };
            return Ok(());
        }
        self.allow_key::<P>(start)?;
        if COMPACT {
            self.skip::<P>()?;
            return self.check_key_order(previous, start);
        }
        // A small integer is its own first word, and needs no mask.
        if let [small @ ..24, rest @ ..] = start
            && (previous.key.is_empty() || u64::from(*small) << 56 > previous.ceiling)
        {
            self.rest = rest;
            *previous = Previous { key: &start[..1], ceiling: u64::from(*small) << 56 | u64::MAX >> 8 };
            return Ok(());
        }
        self.rest = if let Some((_, rest)) = text::split_short_ascii(start) {
            rest
        } else if let Some((_, rest)) = head::split_argument(start, head::UNSIGNED) {
            rest
        } else {
            self.detach().after_item::<P>()?
        };
        self.check_key_order(previous, start)
    }

    /// [`check_order`](Self::check_order), by one comparison of words for most keys.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(super) fn check_key_order(
        &mut self,
        previous: &mut Previous<'de>,
        start: &'de [u8],
    ) -> Result<(), Fail> {
        if COMPACT {
            return self.check_order(&mut previous.key, start);
        }
        let (key, word) = (consumed(start, self.rest), first_word(start));
        if word <= previous.ceiling {
            compare_keys(self.context, previous.key, key)?;
        }
        *previous = Previous { key, ceiling: word | beyond(key) };
        Ok(())
    }

    #[inline(never)]
    fn after_item<P: Profile>(mut self) -> Result<&'de [u8], Fail> {
        self.skip::<P>().map(|()| self.rest)
    }

    #[inline(never)]
    fn skip_other<P: Profile>(&mut self) -> Result<(), Fail> {
        if let Some((argument, rest)) = head::split_argument(self.rest, head::NEGATIVE)
            && integer::check_negative::<P>(argument).is_ok()
        {
            self.rest = rest;
            return Ok(());
        }
        if let Some((number, _)) = head::split_argument(self.rest, head::TAG) {
            return if P::DAG { self.link::<P>().map(drop) } else { self.skip_tagged::<P>(number) };
        }
        match self.rest {
            [head::HALF | head::SINGLE, ..] => self.float::<P>().map(drop),
            _ if self.next_is(head::BYTES) => self.bytes::<P>().map(drop),
            // What is left breaks a rule.
            _ => self.skip_compactly::<P, true>(),
        }
    }

    #[inline(never)]
    fn skip_tagged<P: Profile>(&mut self, number: u64) -> Result<(), Fail> {
        self.tagged::<P, ()>(number, |reader| {
            reader.rest = match number {
                tag::ENCLOSED => reader.detach().after_item::<P::Enclosed>(),
                _ => reader.detach().after_item::<P>(),
            }?;
            Ok(())
        })
    }
}

/// The latest key of a map.
pub(super) struct Previous<'de> {
    pub(super) key: &'de [u8],
    /// The greatest first word of any input that starts with the key. A greater one sorts after it.
    ceiling: u64,
}

impl<'de> Previous<'de> {
    /// `key` is empty before the first one.
    #[inline(always)]
    pub(super) fn new(key: &'de [u8]) -> Self {
        Self { key, ceiling: if COMPACT || key.is_empty() { 0 } else { first_word(key) | beyond(key) } }
    }
}

/// The first eight bytes as a number that sorts as they do. Missing bytes count as zeros.
#[inline(always)]
pub(super) fn first_word(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => bytes.iter().rfold(0, |later, &byte| u64::from(byte) << 56 | later >> 8),
    }
}

/// The bits of a first word that lie beyond `key`.
#[inline(always)]
fn beyond(key: &[u8]) -> u64 {
    if key.len() < 8 { u64::MAX >> (8 * key.len()) } else { 0 }
}

#[inline(never)]
fn compare_keys(context: &mut Context, previous: &[u8], key: &[u8]) -> Result<(), Fail> {
    order::check(previous, key).map_err(|kind| context.bad_key(key, kind))
}
