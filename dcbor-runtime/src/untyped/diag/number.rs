//! Parsing numbers.

use super::decimal;
use super::scanner::Scanner;
use crate::error::Error;
use crate::rules::integer::Wide;
use crate::rules::kind::ErrorKind;
use crate::untyped::value::Value;
use alloc::vec::Vec;

impl<'t> Scanner<'t> {
    /// Reads an integer of any size, or a float. A point or an exponent makes a float.
    pub(super) fn number(&mut self) -> Result<Value, Error> {
        let start = self.rest;
        let negative = !self.eat("+") && self.eat("-");
        if self.eat("Infinity") {
            return Ok(Value::Float(if negative { f64::NEG_INFINITY } else { f64::INFINITY }));
        }
        let radix = self.radix();
        let digits = self.digits(radix)?;
        if radix == 10 {
            // A leading zero is refused, as in JSON. Elsewhere it means octal, or a byte of a hex dump.
            if digits.len() > 1 && digits.starts_with('0') {
                return Err(self.syntax(start, "number has a leading zero"));
            }
            if matches!(self.peek(), Some('.' | 'e' | 'E')) {
                return self.float(start);
            }
        }
        match u64::from_str_radix(digits, radix).map(i128::from) {
            Ok(magnitude) => Ok(Value::Integer(if negative { -magnitude } else { magnitude })),
            Err(_) => self.big_integer(start, negative, radix, digits),
        }
    }

    fn radix(&mut self) -> u32 {
        let prefixes = [("0x", 16), ("0X", 16), ("0o", 8), ("0O", 8), ("0b", 2), ("0B", 2)];
        prefixes.into_iter().find(|(prefix, _)| self.eat(prefix)).map_or(10, |(_, radix)| radix)
    }

    fn digits(&mut self, radix: u32) -> Result<&'t str, Error> {
        match self.take_while(|c| c.is_digit(radix)) {
            "" => Err(self.unexpected("a digit")),
            digits => Ok(digits),
        }
    }

    /// Reads what follows the whole part of the float at `start`.
    fn float(&mut self, start: &'t str) -> Result<Value, Error> {
        if self.eat(".") {
            self.digits(10)?;
        }
        let is_zero = !self.consumed(start, self.rest).contains(|c| matches!(c, '1'..='9'));
        if self.eat("e") || self.eat("E") {
            if !self.eat("+") {
                self.eat("-");
            }
            self.digits(10)?;
        }
        match self.consumed(start, self.rest).parse::<f64>() {
            Ok(0.0) if !is_zero => {
                Err(self.fail_saying(start, ErrorKind::OutOfRange, "float is too close to zero for 64 bits"))
            }
            Ok(value) if value.is_finite() => Ok(Value::Float(value)),
            _ => Err(self.fail_saying(start, ErrorKind::OutOfRange, "float is too large for 64 bits")),
        }
    }

    /// The integer of a magnitude that 64 bits do not hold.
    fn big_integer(&mut self, start: &str, negative: bool, radix: u32, digits: &str) -> Result<Value, Error> {
        if radix == 10 && digits.len() > decimal::MAX_DIGITS {
            let message =
                format_args!("integer has more than {} digits; write it in hex", decimal::MAX_DIGITS);
            return Err(self.fail_saying(start, ErrorKind::OutOfRange, message));
        }
        // No digit has more than four bits. This covers the working space and the value.
        self.charge(start, digits.len().saturating_mul(2).saturating_add(size_of::<Value>()))?;
        let mut argument = if radix == 10 { decimal::parse(digits) } else { pack_bits(digits, radix) };
        if negative {
            decrement(&mut argument);
        }
        Ok(Value::wide(Wide { negative, argument: &argument }))
    }
}

/// The big-endian bytes of `digits` in a radix that is a power of two.
fn pack_bits(digits: &str, radix: u32) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(digits.len() / 2 + 1);
    let (mut pending, mut bits) = (0, 0);
    for digit in digits.chars().rev().filter_map(|c| c.to_digit(radix)) {
        pending |= digit << bits;
        bits += radix.ilog2();
        if bits >= 8 {
            bytes.push(pending as u8);
            (pending, bits) = (pending >> 8, bits - 8);
        }
    }
    bytes.push(pending as u8);
    bytes.reverse();
    bytes
}

/// Takes one from a big-endian number that is not zero.
fn decrement(bytes: &mut [u8]) {
    for byte in bytes.iter_mut().rev() {
        *byte = byte.wrapping_sub(1);
        if *byte != u8::MAX {
            break;
        }
    }
}
