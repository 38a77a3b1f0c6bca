//! Compile errors that name what only constant evaluation knows.

use super::record::split_key;
use crate::rules::head;

/// Text that is put together in a constant.
pub(super) struct Message {
    bytes: [u8; 768],
    len: usize,
}

impl Message {
    /// How many bytes of a key are shown.
    const SHOWN: usize = 32;

    pub(super) const fn new(start: &str) -> Self {
        let mut message = Self { bytes: [0; _], len: 0 };
        message.push(start.as_bytes());
        message
    }

    /// Adds the name of a field or a variant, in backticks.
    pub(super) const fn push_name(&mut self, name: &str) {
        self.push(b"`");
        self.push(valid_prefix(shortened(name.as_bytes(), 2 * Self::SHOWN)).as_bytes());
        self.push(b"`");
    }

    pub(super) const fn push(&mut self, bytes: &[u8]) {
        self.bytes.split_at_mut(self.len).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        self.len += bytes.len();
    }

    pub(super) const fn push_number(&mut self, number: u128, radix: u128, digits: usize) {
        if number >= radix || digits > 1 {
            self.push_number(number / radix, radix, digits.saturating_sub(1));
        }
        self.push(&[b"0123456789abcdef"[(number % radix) as usize]]);
    }

    pub(super) const fn push_key(&mut self, key: &'static [u8]) {
        let Some((_, argument, _)) = split_key(key) else { return };
        let content = key.split_at(1 + head::width(key[0])).1;
        let mut shown = shortened(content, Self::SHOWN);
        match head::major(key[0]) {
            head::UNSIGNED => self.push_number(argument as u128, 10, 1),
            head::NEGATIVE => {
                self.push(b"-");
                self.push_number(argument as u128 + 1, 10, 1);
            }
            head::BYTES => {
                self.push(b"h'");
                while let [byte, others @ ..] = shown {
                    self.push_number(*byte as u128, 16, 2);
                    shown = others;
                }
                self.push(b"'");
            }
            _ => {
                self.push(b"\"");
                self.push(valid_prefix(shown).as_bytes());
                self.push(b"\"");
            }
        }
    }

    /// Fails the constant, at the caller's span.
    #[track_caller]
    pub(super) const fn fail(mut self, end: &str) -> ! {
        self.push(end.as_bytes());
        panic!("{}", valid_prefix(self.bytes.split_at(self.len).0))
    }
}

const fn shortened(bytes: &[u8], most: usize) -> &[u8] {
    if bytes.len() < most { bytes } else { bytes.split_at(most).0 }
}

const fn valid_prefix(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => valid_prefix(bytes.split_at(error.valid_up_to()).0),
    }
}

/// Fails a constant, at the caller's span and with nothing but the message.
#[track_caller]
pub const fn require(condition: bool, message: &str) {
    assert!(condition, "{}", message);
}
