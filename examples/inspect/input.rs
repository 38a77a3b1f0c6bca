//! Tells binary, hex and notation apart, and never guesses between two that both fit.

use super::text;
use dcbor_runtime::{ErrorKind, cdep};

#[derive(Clone, Copy)]
pub enum Form {
    Binary,
    Hex,
    Notation,
}

pub enum Input {
    Encoded(Vec<u8>),
    /// Free of syntax errors. It is parsed for each profile, since `<<...>>` depends on that.
    Notation(String),
}

impl Input {
    pub fn new(bytes: Vec<u8>, form: Option<Form>) -> Result<Self, String> {
        match form {
            Some(Form::Binary) => Ok(Self::Encoded(bytes)),
            Some(Form::Hex) => text::parse_hex(&text::decode(&bytes)?).map(Self::Encoded),
            Some(Form::Notation) => Self::notation(&text::decode(&bytes)?),
            None => Self::detect(bytes),
        }
    }

    fn notation(text: &str) -> Result<Self, String> {
        match cdep::Options::new().parse(text) {
            Err(error) if error.kind() == ErrorKind::Syntax => Err(error.to_string()),
            _ => Ok(Self::Notation(text.into())),
        }
    }

    fn detect(bytes: Vec<u8>) -> Result<Self, String> {
        let is_item = cdep::canonicalize(&bytes).is_ok();
        let text = match text::decode(&bytes) {
            Ok(text) if text::is_printable(&text) || text::has_mark(&bytes) => text,
            Err(reason) if text::has_mark(&bytes) || (!is_item && is_legacy_text(&bytes)) => {
                return Err(reason);
            }
            _ => return Ok(Self::Encoded(bytes)),
        };
        let hex = text::parse_hex(&text);
        // Notation has `0x` numbers too, but nobody inspects a lone one.
        let is_prefixed = hex.is_ok() && text::strip_hex_prefix(text.trim_start()).is_some();
        let is_notation = !is_prefixed && cdep::Options::new().parse(&text).is_ok();
        let forms = [("--from binary", is_item), ("--from hex", hex.is_ok()), ("--from diag", is_notation)];
        let flags: Vec<&str> = forms.into_iter().filter_map(|(flag, fits)| fits.then_some(flag)).collect();
        match hex {
            _ if flags.len() > 1 => {
                Err(format!("the input's form is ambiguous; give {}", flags.join(" or ")))
            }
            _ if is_item => Ok(Self::Encoded(bytes)),
            Ok(bytes) => Ok(Self::Encoded(bytes)),
            Err(reason) if !is_notation && text::starts_as_hex(&text) => Err(unreadable("hex", &reason)),
            Err(_) => Self::notation(&text).map_err(|reason| unreadable("notation", &reason)),
        }
    }
}

fn unreadable(form: &str, reason: &str) -> String {
    format!("cannot read the input as {form}: {reason} (--from names another form)")
}

/// Whether the bytes would be hex or notation but for the code page of some characters.
fn is_legacy_text(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    // In Shift JIS a character can end in a backslash, so the text may not parse. Binary that starts
    // with one of these brackets has a length of 8 bytes, which is not printable.
    let is_bracketed = text.trim_start().starts_with(['[', '{']);
    text::is_printable(&text)
        && (is_bracketed || text::parse_hex(&text).is_ok() || Input::notation(&text).is_ok())
}
