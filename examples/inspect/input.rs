//! Tells binary, hex and notation apart, and never guesses between two that both fit.

use super::{sequence, text};
use dcbor_runtime::{Error, ErrorKind, cdep};
use std::fmt;

#[derive(Clone, Copy)]
pub enum Form {
    Binary,
    Hex,
    Notation,
}

pub enum Input {
    Binary(Vec<u8>),
    /// The bytes that the digits stand for.
    Hex(Vec<u8>),
    /// Free of syntax errors. It is parsed for each profile, since `<<...>>` depends on that.
    Notation(String),
}

#[derive(Clone, Copy)]
pub enum Item<'a> {
    Encoded(&'a [u8]),
    Notation(&'a str),
}

/// Where an item is in a sequence.
pub struct Place {
    pub number: usize,
    unit: &'static str,
    start: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "item {}, from {} {}", self.number, self.unit, self.start)
    }
}

impl Input {
    pub fn new(bytes: Vec<u8>, form: Option<Form>, is_sequence: bool) -> Result<Self, String> {
        match form {
            Some(Form::Binary) => Ok(Self::Binary(bytes)),
            Some(Form::Hex) => text::parse_hex(&text::decode(&bytes)?).map(Self::Hex),
            Some(Form::Notation) => Self::notation(&text::decode(&bytes)?, is_sequence),
            None => Self::detect(bytes, is_sequence),
        }
    }

    pub fn form(&self) -> &'static str {
        match self {
            Self::Binary(_) => "binary",
            Self::Hex(_) => "hex",
            Self::Notation(_) => "notation",
        }
    }

    /// The input as one item.
    pub fn whole(&self) -> Item<'_> {
        match self {
            Self::Binary(bytes) | Self::Hex(bytes) => Item::Encoded(bytes),
            Self::Notation(text) => Item::Notation(text),
        }
    }

    /// The input as a sequence.
    pub fn items(&self) -> Box<dyn Iterator<Item = (Place, Item<'_>)> + '_> {
        match self.whole() {
            Item::Encoded(bytes) => {
                Box::new(sequence::split_encoded(bytes).zip(1..).map(|(range, number)| {
                    (Place { number, unit: "byte", start: range.start }, Item::Encoded(&bytes[range]))
                }))
            }
            Item::Notation(text) => {
                let (mut line, mut counted) = (1, 0);
                Box::new(sequence::split_notation(text).zip(1..).map(move |(range, number)| {
                    line += text[counted..range.start].matches('\n').count();
                    counted = range.start;
                    (Place { number, unit: "line", start: line }, Item::Notation(&text[range]))
                }))
            }
        }
    }

    fn notation(text: &str, is_sequence: bool) -> Result<Self, String> {
        match notation_error(text, is_sequence, |error| error.kind() == ErrorKind::Syntax) {
            Some(error) => Err(error.to_string()),
            None => Ok(Self::Notation(text.into())),
        }
    }

    fn detect(bytes: Vec<u8>, is_sequence: bool) -> Result<Self, String> {
        // Most text is some sequence of short binary items by chance, so only one whole item counts here.
        let is_item = cdep::canonicalize(&bytes).is_ok();
        let text = match text::decode(&bytes) {
            Ok(text) if text::is_printable(&text) || text::has_mark(&bytes) => text,
            Err(reason) if text::has_mark(&bytes) || (!is_item && is_legacy_text(&bytes, is_sequence)) => {
                return Err(reason);
            }
            _ if !is_item && is_littered_text(&bytes, is_sequence) => {
                return Err(
                    "the text has NULs or a terminal's colour codes; remove them, or give --from binary"
                        .into(),
                );
            }
            _ => return Ok(Self::Binary(bytes)),
        };
        let hex = text::parse_hex(&text);
        // Notation has `0x` numbers too, but nobody inspects a lone one.
        let is_prefixed = hex.is_ok() && text::strip_hex_prefix(text.trim_start()).is_some();
        let is_notation = !is_prefixed && notation_error(&text, is_sequence, |_| true).is_none();
        let forms = [("--from binary", is_item), ("--from hex", hex.is_ok()), ("--from diag", is_notation)];
        let flags: Vec<&str> = forms.into_iter().filter_map(|(flag, fits)| fits.then_some(flag)).collect();
        match hex {
            _ if flags.len() > 1 => {
                Err(format!("the input's form is ambiguous; give {}", flags.join(" or ")))
            }
            _ if is_item => Ok(Self::Binary(bytes)),
            Ok(bytes) => Ok(Self::Hex(bytes)),
            Err(reason) if !is_notation && text::starts_as_hex(&text) => Err(unreadable("hex", &reason)),
            Err(_) => Self::notation(&text, is_sequence).map_err(|reason| unreadable("notation", &reason)),
        }
    }
}

/// The first error in the notation for which `counts` holds, with its line and column in all of `text`.
fn notation_error(text: &str, is_sequence: bool, counts: fn(&Error) -> bool) -> Option<Error> {
    let error_in = |text: &str| cdep::Options::new().parse(text).err().filter(counts);
    if !is_sequence {
        return error_in(text);
    }
    let item = sequence::split_notation(text).find(|item| error_in(&text[item.clone()]).is_some())?;
    let blanks = text[..item.start].replace(|c| !matches!(c, '\n' | '\r'), " ");
    error_in(&(blanks + &text[item]))
}

fn unreadable(form: &str, reason: &str) -> String {
    format!("cannot read the input as {form}: {reason} (--from names another form)")
}

/// Whether the bytes would be hex or notation but for NULs and colour codes.
fn is_littered_text(bytes: &[u8], is_sequence: bool) -> bool {
    // A few bytes of binary can be hex digits by chance.
    const MIN_LEN: usize = 12;
    str::from_utf8(bytes).map(text::without_litter).is_ok_and(|text| {
        text.len() >= MIN_LEN
            && text::is_printable(&text)
            && (text::parse_hex(&text).is_ok() || Input::notation(&text, is_sequence).is_ok())
    })
}

/// Whether the bytes would be hex or notation but for the code page of some characters.
fn is_legacy_text(bytes: &[u8], is_sequence: bool) -> bool {
    let text = String::from_utf8_lossy(bytes);
    // In Shift JIS a character can end in a backslash, so the text may not parse. Binary that starts
    // with one of these brackets has a length of 8 bytes, which is not printable.
    let is_bracketed = text.trim_start().starts_with(['[', '{']);
    text::is_printable(&text)
        && (is_bracketed || text::parse_hex(&text).is_ok() || Input::notation(&text, is_sequence).is_ok())
}
