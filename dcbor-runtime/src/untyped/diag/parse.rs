//! Parsing items: recursive descent, within `max_depth`.

use super::scanner::Scanner;
use super::string::Base;
use crate::encode::drain::Drain;
use crate::encode::traits::Encode;
use crate::encode::window;
use crate::error::Error;
use crate::rules::kind::ErrorKind;
use crate::rules::limits::Limits;
use crate::rules::profile::{Dcbor, Profile};
use crate::rules::tag;
use crate::rules::text::nfc;
use crate::types::collection::entry_heap;
use crate::untyped::value::Value;
use crate::untyped::value::walk::descendants;
use alloc::{collections::BTreeMap, vec::Vec};
use core::marker::PhantomData;
use core::str::FromStr;

/// Parses `text`, which must be exactly one item.
pub(crate) fn parse<P: Profile>(text: &str, limits: Limits) -> Result<Value, Error> {
    let mut scanner = Scanner::new(text, limits.heap);
    let value = scanner.item::<P>(limits.depth)?;
    if scanner.rest.is_empty() { Ok(value) } else { Err(scanner.unexpected("the end of the text")) }
}

/// Parses diagnostic notation: [`Options::parse`](crate::Options::parse) for dCBOR, with the default
/// limits.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse::<Dcbor>(text, Limits::DEFAULT)
    }
}

/// `depth` is how many more arrays, maps, tags and embedded items may be opened.
impl Scanner<'_> {
    /// Reads an item, and the blanks around it.
    fn item<P: Profile>(&mut self, depth: usize) -> Result<Value, Error> {
        self.skip_blanks()?;
        let value = match self.peek() {
            Some('[') => self.array::<P>(depth),
            Some('{') => self.map::<P>(depth),
            Some('<') => self.embedded::<P>(depth),
            Some('0'..='9' | '+' | '-') => self.number_or_tag::<P>(depth),
            _ => self.string_or_word(),
        }?;
        self.skip_blanks()?;
        Ok(value)
    }

    fn enter(&self, start: &str, depth: usize) -> Result<usize, Error> {
        depth.checked_sub(1).ok_or_else(|| self.fail(start, ErrorKind::DepthLimit))
    }

    /// Reads entries between brackets, with commas between them and perhaps after the last.
    fn list(
        &mut self,
        (open, close): (&str, &str),
        depth: usize,
        mut entry: impl FnMut(&mut Self, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let depth = self.enter(self.rest, depth)?;
        self.expect(open)?;
        loop {
            self.skip_blanks()?;
            if self.eat(close) {
                return Ok(());
            }
            entry(self, depth)?;
            if !self.eat(",") && !self.rest.starts_with(close) {
                return Err(self.unexpected(format_args!("`,` or `{close}`")));
            }
        }
    }

    fn array<P: Profile>(&mut self, depth: usize) -> Result<Value, Error> {
        let mut items = Vec::new();
        self.list(("[", "]"), depth, |this, depth| {
            let at = this.rest;
            this.reserve(at, &mut items, 1)?;
            this.item::<P>(depth).map(|item| items.push(item))
        })?;
        Ok(Value::Array(items))
    }

    fn map<P: Profile>(&mut self, depth: usize) -> Result<Value, Error> {
        let mut entries = BTreeMap::new();
        self.list(("{", "}"), depth, |this, depth| {
            let at = this.rest;
            this.charge(at, entry_heap(&entries))?;
            let key = this.item::<P>(depth)?;
            this.expect(":")?;
            match entries.insert(key, this.item::<P>(depth)?) {
                Some(_) => Err(this.fail(at, ErrorKind::DuplicateKey)),
                None => Ok(()),
            }
        })?;
        Ok(Value::Map(entries))
    }

    /// RFC 8610 §G.3: a byte string that holds the encodings of any number of items.
    fn embedded<P: Profile>(&mut self, depth: usize) -> Result<Value, Error> {
        let mut bytes = Vec::new();
        self.list(("<<", ">>"), depth, |this, depth| {
            let at = this.rest;
            let before = this.heap;
            let item = this.item::<P>(depth)?;
            let spent = before - this.heap;
            this.check_heap_to_encode(at, &item, spent)?;
            let len = window::stream(Drain::Count(PhantomData), depth, |w, c| item.__write::<P>(w, c));
            this.reserve(at, &mut bytes, len.map_err(|error| this.place(at, error))?)?;
            window::append(&mut bytes, depth, |w, c| item.__write::<P>(w, c))
                .map_err(|error| this.place(at, error))?;
            this.heap += spent;
            Ok(())
        })?;
        Ok(Value::Bytes(bytes))
    }

    /// The encoder has no budget, so this sees that the most it may take is left, for the `item`
    /// that was just read from `at` and holds `spent` bytes of heap.
    fn check_heap_to_encode(&self, at: &str, item: &Value, spent: usize) -> Result<(), Error> {
        // An encoding is at most three times as long as its notation. It is held in a window that
        // doubles, and copied once to be sorted by an index that is smaller than the item.
        let most = (at.len() - self.rest.len()).saturating_mul(3 * 3).saturating_add(spent);
        let left = self.heap.checked_sub(most).ok_or_else(|| self.fail(at, ErrorKind::AllocLimit))?;
        let mut texts = descendants(item).chain([item]).filter_map(Value::as_text);
        texts.try_for_each(|text| nfc::check_heap(text, left)).map_err(|kind| self.fail(at, kind))
    }

    fn number_or_tag<P: Profile>(&mut self, depth: usize) -> Result<Value, Error> {
        let start = self.rest;
        let number = self.number()?;
        if !self.eat("(") {
            // A bignum is a tag too.
            return match number {
                Value::Tag(..) => self.enter(start, depth).map(|_| number),
                _ => Ok(number),
            };
        }
        let Some(number) = number.as_integer() else {
            return Err(self.syntax(start, "a tag's number must be an integer from 0 to 2^64-1"));
        };
        let depth = self.enter(start, depth)?;
        self.charge(start, size_of::<Value>())?;
        let content = match number {
            tag::ENCLOSED => self.item::<P::Enclosed>(depth)?,
            _ => self.item::<P>(depth)?,
        };
        self.expect(")").map(|()| Value::tag(number, content))
    }

    fn string_or_word(&mut self) -> Result<Value, Error> {
        const CHARS_SHOWN: usize = 32;
        let start = self.rest;
        let word = self.take_while(|c| c.is_ascii_alphanumeric());
        match (word, self.peek()) {
            ("", Some('"')) => self.quoted('"').map(Value::Text),
            ("", Some('\'')) => self.quoted('\'').map(|text| Value::Bytes(text.into_bytes())),
            ("", _) => Err(self.unexpected("an item")),
            ("null", _) => Ok(Value::Null),
            ("false", _) => Ok(Value::Bool(false)),
            ("true", _) => Ok(Value::Bool(true)),
            ("NaN", _) => Ok(Value::Float(f64::NAN)),
            ("Infinity", _) => Ok(Value::Float(f64::INFINITY)),
            ("undefined", _) | ("simple", Some('(')) => Err(self.fail(start, ErrorKind::UnsupportedSimple)),
            _ => match Base::of_prefix(word) {
                Some(base) if self.eat("'") => self.based(start, base).map(Value::Bytes),
                _ => Err(self.syntax(start, format_args!("expected an item, found `{word:.CHARS_SHOWN$}`"))),
            },
        }
    }
}
