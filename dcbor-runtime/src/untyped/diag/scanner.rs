//! A place in the notation, the heap budget, and errors with a line and a column.

use crate::error::Error;
use crate::rules::kind::ErrorKind;
use alloc::vec::Vec;
use core::fmt;

/// Methods name a place by the text from there on, as `at` or `start`.
pub(super) struct Scanner<'t> {
    text: &'t str,
    pub(super) rest: &'t str,
    /// The heap that may still be taken.
    pub(super) heap: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str, heap: usize) -> Self {
        Self { text, rest: text, heap }
    }

    /// Gives an error the place `at`.
    #[cold]
    pub(super) fn place(&self, at: &str, error: Error) -> Error {
        let before = self.consumed(self.text, at);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        error.at(before.len()).on_line(line, column)
    }

    pub(super) fn fail(&self, at: &str, kind: ErrorKind) -> Error {
        self.place(at, Error::new(kind, 0))
    }

    pub(super) fn fail_saying(&self, at: &str, kind: ErrorKind, message: impl fmt::Display) -> Error {
        self.place(at, Error::new(kind, 0).saying(format_args!("{message}")))
    }

    pub(super) fn syntax(&self, at: &str, message: impl fmt::Display) -> Error {
        self.fail_saying(at, ErrorKind::Syntax, message)
    }

    /// Fails because the text does not go on with what was `expected`.
    pub(super) fn unexpected(&self, expected: impl fmt::Display) -> Error {
        let at = self.rest;
        match self.peek() {
            None => self.syntax(at, format_args!("expected {expected}, found the end of the text")),
            Some('_') => self.syntax(at, "the profile chooses the encoding; remove the `_` indicator"),
            Some(c) => self.syntax(at, format_args!("expected {expected}, found {c:?}")),
        }
    }

    /// The part of `start` before `rest`.
    pub(super) fn consumed(&self, start: &'t str, rest: &str) -> &'t str {
        &start[..start.len() - rest.len()]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn next_char(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let c = chars.next();
        self.rest = chars.as_str();
        c
    }

    /// Reads past `token` if the text goes on with it.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(format_args!("`{token}`"))) }
    }

    pub(super) fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'t str {
        let start = self.rest;
        self.rest = start.trim_start_matches(accept);
        self.consumed(start, self.rest)
    }

    /// Reads past white space and comments.
    pub(super) fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.take_while(char::is_whitespace);
            let start = self.rest;
            let end = if self.eat("#") || self.eat("//") {
                self.take_while(|c| !matches!(c, '\n' | '\r'));
                continue;
            } else if self.eat("/*") {
                "*/"
            } else if self.eat("/") {
                "/"
            } else {
                return Ok(());
            };
            match self.rest.split_once(end) {
                Some((_, rest)) => self.rest = rest,
                None => return Err(self.syntax(start, format_args!("comment has no closing `{end}`"))),
            }
        }
    }

    /// Charges heap to `max_alloc`, for the item at `start`.
    pub(super) fn charge(&mut self, start: &str, bytes: usize) -> Result<(), Error> {
        self.heap = self.heap.checked_sub(bytes).ok_or_else(|| self.fail(start, ErrorKind::AllocLimit))?;
        Ok(())
    }

    /// Makes room for `len` more items, charged to `max_alloc`.
    pub(super) fn reserve<T>(&mut self, start: &str, vec: &mut Vec<T>, len: usize) -> Result<(), Error> {
        let spare = vec.capacity() - vec.len();
        if spare >= len {
            return Ok(());
        }
        let more = (len - spare).max(vec.capacity() / 2);
        self.charge(start, more.saturating_mul(size_of::<T>()))?;
        vec.try_reserve_exact(spare + more).map_err(|_| self.fail(start, ErrorKind::AllocLimit))
    }
}
