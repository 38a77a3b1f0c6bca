//! Keys, encoded during expansion.

use proc_macro2::Span;
use std::fmt;

pub const ARRAY: u8 = 0x80;
pub const MAP: u8 = 0xa0;
pub const TAG: u8 = 0xc0;

/// The key of a field or a variant, and where it was written.
#[derive(Clone)]
pub struct Key {
    pub value: KeyValue,
    pub span: Span,
}

#[derive(Clone)]
pub enum KeyValue {
    /// In -2^63..2^64, where both profiles have a basic integer.
    Integer(i128),
    Bytes(Vec<u8>),
    Text(String),
}

/// The shortest head for the argument.
pub fn head(major: u8, argument: u64) -> Vec<u8> {
    let (info, width) = match argument {
        0..24 => (argument as u8, 0),
        24..=0xff => (24, 1),
        0x100..=0xffff => (25, 2),
        0x1_0000..=0xffff_ffff => (26, 4),
        _ => (27, 8),
    };
    [&[major | info], &argument.to_be_bytes()[8 - width..]].concat()
}

/// The heads of the tags, outermost first.
pub fn tag_heads(tags: &[u64]) -> Vec<u8> {
    tags.iter().flat_map(|&tag| head(TAG, tag)).collect()
}

impl Key {
    /// The encoding, which is the same in both profiles.
    pub fn bytes(&self) -> Vec<u8> {
        match &self.value {
            &KeyValue::Integer(value @ 0..) => head(0x00, value as u64),
            &KeyValue::Integer(value) => head(0x20, !value as u64),
            KeyValue::Bytes(bytes) => [&head(0x40, bytes.len() as u64), &bytes[..]].concat(),
            KeyValue::Text(text) => [&head(0x60, text.len() as u64), text.as_bytes()].concat(),
        }
    }
}

/// The key as CDDL writes it, which serves messages too.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            KeyValue::Integer(value) => write!(f, "{value}"),
            KeyValue::Bytes(bytes) => {
                write!(f, "h'{}'", bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>())
            }
            KeyValue::Text(text) => {
                let escape = |c: char| match c {
                    '"' | '\\' => format!("\\{c}"),
                    _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
                    _ => c.to_string(),
                };
                write!(f, "\"{}\"", text.chars().map(escape).collect::<String>())
            }
        }
    }
}
