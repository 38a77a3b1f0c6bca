//! Printing, without recursion.

use super::decimal;
use crate::rules::integer::Wide;
use crate::rules::profile::Cdep;
use crate::rules::tag;
use crate::untyped::value::Value;
use crate::untyped::value::walk::Children;
use alloc::{format, vec::Vec};
use core::fmt::{self, Formatter, Write};

/// Deeper items are indented no further, so that the text stays in proportion to the value.
const MAX_INDENT: usize = 64;

/// Prints diagnostic notation: on one line, or with `{:#}` an item a line.
///
/// For a valid item of any profile, parsing the text gives an equal value.
///
/// ```
/// use dcbor_runtime::Value;
///
/// let value = Value::map([("at", Value::tag(1, 1.5)), ("id", b"\x01\xff".into())]);
/// assert_eq!(format!("{value}"), r#"{"at": 1(1.5), "id": h'01ff'}"#);
/// assert_eq!(format!("{value:#}"), "{\n  \"at\": 1(1.5),\n  \"id\": h'01ff'\n}");
/// ```
impl fmt::Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { f, open: Vec::new(), indent: 0 };
        printer.begin(self)?;
        while let Some(parent) = printer.open.last_mut() {
            let (bracket, index) = (parent.bracket, parent.printed);
            parent.printed += 1;
            match parent.children.next() {
                Some(child) => printer.separate(bracket, index).and_then(|()| printer.begin(child))?,
                None => printer.end(bracket, index)?,
            }
        }
        Ok(())
    }
}

/// Prints the same text as `Display`.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Array,
    Map,
    Tag,
}

struct Open<'v> {
    bracket: Bracket,
    children: Children<'v>,
    printed: usize,
}

struct Printer<'p, 'f, 'v> {
    f: &'p mut Formatter<'f>,
    open: Vec<Open<'v>>,
    indent: usize,
}

impl<'v> Printer<'_, '_, 'v> {
    /// Prints a scalar, or opens a container.
    fn begin(&mut self, value: &'v Value) -> fmt::Result {
        let f = &mut *self.f;
        let bracket = match value {
            Value::Null => return f.write_str("null"),
            Value::Bool(value) => return write!(f, "{value}"),
            Value::Integer(value) => return write!(f, "{value}"),
            Value::Float(value) => return float(f, *value),
            Value::Bytes(content) => return bytes(f, content),
            Value::Text(content) => return text(f, content),
            Value::Array(_) => f.write_char('[').map(|()| Bracket::Array)?,
            Value::Map(_) => f.write_char('{').map(|()| Bracket::Map)?,
            Value::Tag(number, content) => match decimal_bignum(*number, content) {
                Some(wide) => return decimal::write(f, wide.negative, wide.argument),
                None => write!(f, "{number}(").map(|()| Bracket::Tag)?,
            },
        };
        self.indent += usize::from(bracket != Bracket::Tag);
        self.open.extend(Children::of(value).map(|children| Open { bracket, children, printed: 0 }));
        Ok(())
    }

    /// Prints what stands before a container's child.
    fn separate(&mut self, bracket: Bracket, index: usize) -> fmt::Result {
        match bracket {
            Bracket::Tag => Ok(()),
            Bracket::Map if index % 2 == 1 => self.f.write_str(": "),
            _ if index == 0 => self.new_line(""),
            _ => self.f.write_char(',').and_then(|()| self.new_line(" ")),
        }
    }

    fn end(&mut self, bracket: Bracket, children: usize) -> fmt::Result {
        self.open.pop();
        if bracket == Bracket::Tag {
            return self.f.write_char(')');
        }
        self.indent -= 1;
        if children > 0 {
            self.new_line("")?;
        }
        self.f.write_char(if bracket == Bracket::Map { '}' } else { ']' })
    }

    fn new_line(&mut self, compact: &str) -> fmt::Result {
        if !self.f.alternate() {
            return self.f.write_str(compact);
        }
        write!(self.f, "\n{:1$}", "", 2 * self.indent.min(MAX_INDENT))
    }
}

/// The bignum, if its decimal would parse to this very tag. dCBOR allows other forms, such as
/// `2(h'01')`, and those are not the number `1`.
fn decimal_bignum(number: u64, content: &Value) -> Option<Wide<'_>> {
    let (tag::UNSIGNED_BIGNUM | tag::NEGATIVE_BIGNUM, Value::Bytes(argument)) = (number, content) else {
        return None;
    };
    let wide = Wide { negative: number == tag::NEGATIVE_BIGNUM, argument };
    (argument.len() <= decimal::MAX_BYTES && wide.check_bignum::<Cdep>().is_ok()).then_some(wide)
}

/// The shortest digits that give the float back, always with a point, as in CDEP's tables.
fn float(f: &mut Formatter<'_>, value: f64) -> fmt::Result {
    if value.is_nan() {
        return f.write_str("NaN");
    }
    if value.is_infinite() {
        return f.write_str(if value < 0.0 { "-Infinity" } else { "Infinity" });
    }
    let plain = value == 0.0 || (1e-6..1e21).contains(&value.abs());
    let digits = if plain { format!("{value}") } else { format!("{value:e}") };
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((&digits, ""));
    write!(f, "{mantissa}{}", if mantissa.contains('.') { "" } else { ".0" })?;
    if plain { Ok(()) } else { write!(f, "e{}{exponent}", if exponent.starts_with('-') { "" } else { "+" }) }
}

fn bytes(f: &mut Formatter<'_>, bytes: &[u8]) -> fmt::Result {
    f.write_str("h'")?;
    bytes.iter().try_for_each(|byte| write!(f, "{byte:02x}"))?;
    f.write_char('\'')
}

fn text(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(f, "\\{c}")?,
            '\n' => f.write_str("\\n")?,
            '\r' => f.write_str("\\r")?,
            '\t' => f.write_str("\\t")?,
            _ if is_deceptive(c) => write!(f, "\\u{:04x}", u32::from(c))?,
            _ => f.write_char(c)?,
        }
    }
    f.write_char('"')
}

/// Whether the character would command a terminal, reorder or break the line, or not show at all.
fn is_deceptive(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}
