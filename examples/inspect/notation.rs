//! Prints any well-formed item as notation, laid out as a `Value` is.
//!
//! Unlike a `Value`, it keeps keys as they are written, and shows embedded items as `<<...>>`.

use super::annotate::meaning;
use super::heads::{ARRAY, BYTES, Head, MAP, TAG, TEXT};
use super::parts::{self, Part, Parts};
use dcbor_runtime::Value;
use std::fmt::{self, Display, Formatter, Write};

/// Deeper items are indented no further, so the output grows only in proportion to the input.
const MAX_INDENT: usize = 64;
/// How many bytes of text `brief` keeps.
const BRIEF_LEN: usize = 60;

pub struct Notation<'a> {
    pub bytes: &'a [u8],
    pub embedded: bool,
    pub compact: bool,
}

impl Notation<'_> {
    fn new_line(&self, f: &mut Formatter<'_>, indent: usize, if_compact: &str) -> fmt::Result {
        if self.compact {
            f.write_str(if_compact)
        } else {
            write!(f, "\n{:1$}", "", 2 * indent.min(MAX_INDENT))
        }
    }
}

impl Display for Notation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // The major type of each unclosed item, and how many items have been printed in it.
        let mut open: Vec<(u8, usize)> = Vec::new();
        let mut indent = 0;
        for part in Parts::new(self.bytes, self.embedded) {
            if let (Part::Scalar(_) | Part::Start(_), Some((major, printed))) = (&part, open.last_mut()) {
                match (*major, *printed) {
                    (TAG | BYTES, _) => {}
                    (MAP, printed) if printed % 2 == 1 => f.write_str(": ")?,
                    (_, 0) => self.new_line(f, indent, "")?,
                    _ => f.write_char(',').and_then(|()| self.new_line(f, indent, " "))?,
                }
                *printed += 1;
            }
            match part {
                Part::Scalar(range) => write_scalar(&self.bytes[range], f)?,
                Part::Start(head) => {
                    match head.major {
                        ARRAY => f.write_char('[')?,
                        MAP => f.write_char('{')?,
                        BYTES => f.write_str("<<")?,
                        _ => write!(f, "{}(", head.argument.unwrap_or_default())?,
                    }
                    indent += usize::from(matches!(head.major, ARRAY | MAP));
                    open.push((head.major, 0));
                }
                Part::End(_) => match open.pop() {
                    Some((major @ (ARRAY | MAP), printed)) => {
                        indent -= 1;
                        if printed > 0 {
                            self.new_line(f, indent, "")?;
                        }
                        f.write_char(if major == MAP { '}' } else { ']' })?;
                    }
                    Some((BYTES, _)) => f.write_str(">>")?,
                    _ => f.write_char(')')?,
                },
            }
        }
        Ok(())
    }
}

fn write_scalar(scalar: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
    let Some(head) = Head::of(scalar) else { return Ok(()) };
    let bytes = || Value::Bytes(parts::content(scalar));
    match (head.major, head.argument, head.float()) {
        (BYTES, ..) => bytes().fmt(f),
        (TEXT, ..) => write_text(&parts::content(scalar), f),
        (TAG, Some(number), _) => Value::tag(number, bytes()).fmt(f),
        (.., Some(float)) => Value::Float(float).fmt(f),
        _ => f.write_str(&meaning(&head)),
    }
}

/// Bytes that are not UTF-8 become `\xNN`. The parser refuses that, so they never read back as others.
fn write_text(text: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for chunk in text.utf8_chunks() {
        let quoted = Value::Text(chunk.valid().into()).to_string();
        f.write_str(&quoted[1..quoted.len() - 1])?;
        chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
    }
    f.write_char('"')
}

/// The items on one line, with commas between them, cut short with `…` if that is long.
pub fn brief<'a>(items: impl IntoIterator<Item = &'a [u8]>, embedded: bool) -> String {
    let mut line = Brief(String::new());
    let written = items.into_iter().enumerate().try_for_each(|(index, bytes)| {
        write!(line, "{}{}", if index > 0 { ", " } else { "" }, Notation { bytes, embedded, compact: true })
    });
    if written.is_ok() { line.0 } else { line.0 + "…" }
}

/// Fails when it is full, which ends the printing early.
struct Brief(String);

impl Write for Brief {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| (self.0.len() < BRIEF_LEN).then(|| self.0.push(c)).ok_or(fmt::Error))
    }
}
