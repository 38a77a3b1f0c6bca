//! Parsing text and byte strings.

use super::scanner::Scanner;
use crate::error::Error;
use crate::rules::kind::ErrorKind;
use alloc::{string::String, vec::Vec};
use data_encoding::{BASE32_NOPAD, BASE32HEX_NOPAD, BASE64_NOPAD, Encoding, HEXUPPER};

/// How the digits between the quotes stand for bytes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Base {
    Hex,
    Base32,
    Base32Hex,
    Base64,
}

impl Base {
    /// RFC 8949 §8.
    pub(super) fn of_prefix(prefix: &str) -> Option<Self> {
        match prefix {
            "h" => Some(Self::Hex),
            "b32" => Some(Self::Base32),
            "h32" => Some(Self::Base32Hex),
            "b64" => Some(Self::Base64),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Hex => "hex",
            Self::Base32 => "base32",
            Self::Base32Hex => "base32hex",
            Self::Base64 => "base64",
        }
    }

    fn encoding(self) -> Encoding {
        match self {
            Self::Hex => HEXUPPER,
            Self::Base32 => BASE32_NOPAD,
            Self::Base32Hex => BASE32HEX_NOPAD,
            Self::Base64 => BASE64_NOPAD,
        }
    }

    /// The digit as [`encoding`](Self::encoding) spells it. Either case is taken, and either
    /// alphabet of base64.
    fn digit(self, c: char) -> Option<u8> {
        let upper = c.to_ascii_uppercase();
        let digit = match (self, upper) {
            (Self::Hex, '0'..='9' | 'A'..='F')
            | (Self::Base32, 'A'..='Z' | '2'..='7')
            | (Self::Base32Hex, '0'..='9' | 'A'..='V') => upper,
            (Self::Base64, '0'..='9' | 'A'..='Z') => c,
            (Self::Base64, '+' | '-') => '+',
            (Self::Base64, '/' | '_') => '/',
            _ => return None,
        };
        Some(digit as u8)
    }
}

impl Scanner<'_> {
    /// Reads the string that starts here with `quote`, with JSON's escapes.
    pub(super) fn quoted(&mut self, quote: char) -> Result<String, Error> {
        let start = self.rest;
        let mut bytes = Vec::new();
        self.next_char();
        loop {
            let mut buffer = [0; 4];
            let mut piece = self.take_while(|c| c != quote && c != '\\' && (c >= ' ' || c == '\n'));
            if piece.is_empty() {
                let at = self.rest;
                piece = match self.next_char() {
                    Some('\\') => self.escape(at)?.encode_utf8(&mut buffer),
                    // A string of several lines is the same however its file ends them.
                    Some('\r') if self.rest.starts_with('\n') => continue,
                    Some(c) if c == quote => break,
                    Some(c) => return Err(self.syntax(at, format_args!("{c:?} must be escaped in a string"))),
                    None => return Err(self.syntax(start, "string has no closing quote")),
                };
            }
            self.reserve(start, &mut bytes, piece.len())?;
            bytes.extend_from_slice(piece.as_bytes());
        }
        String::from_utf8(bytes).map_err(|_| self.fail(start, ErrorKind::InvalidUtf8))
    }

    /// Reads what follows the backslash at `at`.
    fn escape(&mut self, at: &str) -> Result<char, Error> {
        match self.next_char() {
            Some(c @ ('"' | '\'' | '\\' | '/')) => Ok(c),
            Some('b') => Ok('\u{8}'),
            Some('f') => Ok('\u{c}'),
            Some('n') => Ok('\n'),
            Some('r') => Ok('\r'),
            Some('t') => Ok('\t'),
            Some('u') => self.code_point().ok_or_else(|| {
                self.syntax(at, r"escape names no character; write `\u00e9`, a surrogate pair or `\u{1f600}`")
            }),
            _ => Err(self.syntax(at, r"escape is unknown; write `\\` for a backslash")),
        }
    }

    fn code_point(&mut self) -> Option<char> {
        if self.eat("{") {
            let number = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
            return char::from_u32(number).filter(|_| self.eat("}"));
        }
        let first = self.utf16_unit()?;
        if let Some(c) = char::from_u32(first.into()) {
            return Some(c);
        }
        let second = self.eat(r"\u").then(|| self.utf16_unit())??;
        char::decode_utf16([first, second]).next()?.ok()
    }

    fn utf16_unit(&mut self) -> Option<u16> {
        (0..4).try_fold(0, |high, _| Some(high << 4 | self.next_char()?.to_digit(16)? as u16))
    }

    /// Reads the digits and the closing quote of the byte string at `start`.
    pub(super) fn based(&mut self, start: &str, base: Base) -> Result<Vec<u8>, Error> {
        let (mut digits, mut padded) = (Vec::new(), false);
        loop {
            // A slash is a digit of base64, and so cannot start a comment there.
            if base == Base::Base64 {
                self.take_while(char::is_whitespace);
            } else {
                self.skip_blanks()?;
            }
            if self.eat("'") {
                break;
            } else if base != Base::Hex && self.eat("=") {
                padded = true;
            } else if let Some(digit) = self.peek().and_then(|c| base.digit(c)).filter(|_| !padded) {
                self.reserve(start, &mut digits, 1)?;
                digits.push(digit);
                self.next_char();
            } else if padded {
                return Err(self.unexpected("`'`"));
            } else {
                return Err(self.unexpected(format_args!("a {} digit or `'`", base.name())));
            }
        }
        let encoding = base.encoding();
        self.charge(start, encoding.decode_len(digits.len()).unwrap_or(0))?;
        self.heap += digits.capacity();
        encoding.decode(&digits).map_err(|_| {
            self.syntax(start, format_args!("the {} digits end in the middle of a byte", base.name()))
        })
    }
}
