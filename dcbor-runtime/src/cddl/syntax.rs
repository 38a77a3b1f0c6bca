//! The text of CDDL rules, which derived descriptions are put together from.

use crate::rules::head;
use crate::untyped::raw::Hex;
pub use alloc::string::String;
use alloc::{format, vec::Vec};

/// An entry of a map or an item of an array.
pub struct Member {
    /// The member's doc comment.
    pub doc: &'static str,
    /// Whether the member may be left out.
    pub optional: bool,
    /// A map's key with its `:` or `=>`, an array's label with its `:`, or nothing.
    pub key: String,
    /// The CDDL type of the member's value.
    pub value: String,
}

/// A type that is already text, or an integer.
pub fn literal(value: impl core::fmt::Display) -> String {
    format!("{value}")
}

/// An encoded key as a value.
pub fn key(encoded: &[u8]) -> String {
    let Ok((head, content)) = head::split(encoded) else { return "any".into() };
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    match head.major() {
        head::UNSIGNED => literal(head.argument),
        head::NEGATIVE => literal(!i128::from(head.argument)),
        head::BYTES => format!("h'{}'", Hex(content)),
        _ => format!("\"{}\"", String::from_utf8_lossy(content).chars().map(escape).collect::<String>()),
    }
}

/// An encoded key as it stands before a member's value. `key:` is short for `key ^ =>`, but not every parser
/// takes the short form after bytes.
pub fn member_key(encoded: &[u8]) -> String {
    let key = key(encoded);
    if key.starts_with("h'") { key + " ^ =>" } else { key + ":" }
}

/// The entries of a map.
#[derive(Default)]
pub struct Members {
    /// Each member, after its encoded key.
    pub all: Vec<(&'static [u8], Member)>,
    /// Whether the map may have other entries.
    pub open: bool,
}

impl Members {
    /// Adds the members of a `flatten` field.
    pub fn join(&mut self, inner: Self) {
        self.all.extend(inner.all);
        self.open |= inner.open;
    }
}

/// A map of the members, in the order of their keys.
pub fn map(mut members: Members) -> String {
    members.all.sort_by_key(|(key, _)| *key);
    // A variant and its struct may both declare the discriminator's entry.
    members.all.dedup_by_key(|(key, _)| *key);
    let all: Vec<_> = members.all.into_iter().map(|(_, member)| member).collect();
    lines('{', &all, if members.open { "  * any => any,\n" } else { "" }, '}')
}

/// What a collection of the type holds, any number of times.
pub fn repeated(key: Option<String>, content: String) -> String {
    match key {
        Some(key) => format!("{{* {} => {content}}}", operand(key)),
        None => format!("[* {}]", array_item(content)),
    }
}

/// An array with these members.
pub fn array(members: &[Member]) -> String {
    group('[', members, ']')
}

/// The members between brackets, on one line if none has more than its type.
pub(super) fn group(open: char, members: &[Member], close: char) -> String {
    if members.iter().any(|member| member.optional || !member.doc.is_empty() || !member.key.is_empty()) {
        return lines(open, members, "", close);
    }
    format!("{open}{}{close}", members.iter().map(|member| &*member.value).collect::<Vec<_>>().join(", "))
}

fn lines(open: char, members: &[Member], last: &str, close: char) -> String {
    let mut lines = String::new();
    for Member { doc, optional, key, value } in members {
        let occurrence = if *optional { "? " } else { "" };
        let space = if key.is_empty() { "" } else { " " };
        lines += &indent(&format!("{}{occurrence}{key}{space}{value},\n", comment(doc)));
    }
    lines += last;
    format!("{open}{}{lines}{close}", if lines.is_empty() { "" } else { "\n" })
}

/// Any one of the types, each with its doc comment.
pub fn choice(alternatives: &[(&str, String)]) -> String {
    separated(alternatives, "/")
}

/// The alternatives with the `operator` of a choice between them.
pub(super) fn separated(alternatives: &[(&str, String)], operator: &str) -> String {
    let bodies = || alternatives.iter().map(|(_, body)| &**body);
    if alternatives.is_empty() {
        // CDDL has no empty choice; this range has no value either.
        return "1..0".into();
    }
    if alternatives.iter().all(|(doc, body)| doc.is_empty() && !body.contains('\n')) {
        return bodies().collect::<Vec<_>>().join(&format!(" {operator} "));
    }
    let lines = alternatives.iter().map(|(doc, body)| format!("{}{body}", comment(doc)));
    format!("\n{}", indent(&lines.collect::<Vec<_>>().join(&format!(" {operator}\n"))))
}

/// A type that may also be `null`, if `nullable`.
pub fn or_null(body: String, nullable: bool) -> String {
    if nullable { body + " / null" } else { body }
}

/// The type as it may stand before `=>` or after a control operator, where a choice needs parentheses.
pub(crate) fn operand(body: String) -> String {
    let body = array_item(body);
    if is_choice(&body) { format!("({body})") } else { body }
}

/// Whether the type has a `/` outside all brackets, strings and comments.
fn is_choice(body: &str) -> bool {
    let (mut chars, mut depth) = (body.chars(), 0);
    while let Some(c) = chars.next() {
        match c {
            '/' if depth == 0 => return true,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ';' => _ = chars.find(|&c| c == '\n'),
            '"' | '\'' => {
                while let Some(inside) = chars.next().filter(|&inside| inside != c) {
                    if inside == '\\' {
                        chars.next();
                    }
                }
            }
            _ => {}
        }
    }
    false
}

/// The type as it stands after an array's `*`. CDDL needs no parentheses there, so they only help the reader.
/// A bracket in a string or a comment can mislead this count. That stays so, since users commit the text.
pub(super) fn array_item(body: String) -> String {
    let mut depth = 0;
    let has_operator = body.contains("..")
        || body.chars().any(|c| {
            depth += i32::from(matches!(c, '(' | '[' | '{')) - i32::from(matches!(c, ')' | ']' | '}'));
            depth == 0 && c == ' '
        });
    if has_operator && !(body.starts_with(['[', '{']) && body.ends_with([']', '}']) && !body.contains(" / "))
    {
        return format!("({body})");
    }
    body
}

pub(super) fn rule(doc: &str, name: &str, body: &str) -> String {
    format!("{}{name} ={}{body}\n", comment(doc), if body.starts_with('\n') { "" } else { " " })
}

fn comment(doc: &str) -> String {
    let printable = |line: &str| line.replace(char::is_control, " ");
    doc.lines().map(|line| format!("{}\n", format!("; {}", printable(line)).trim_end())).collect()
}

fn indent(text: &str) -> String {
    text.split_inclusive('\n').map(|line| format!("  {line}")).collect()
}

/// `app::Page<'_, app::User>` gives `Page-User`.
pub(crate) fn rule_name(type_name: &str) -> String {
    let paths = type_name.split(|c: char| !(c.is_alphanumeric() || matches!(c, '_' | ':' | '\'')));
    let words = paths.filter_map(|path| path.rsplit(':').next()).filter(|word| !word.is_empty());
    let name = words.filter(|word| !word.starts_with('\'')).collect::<Vec<_>>().join("-");
    name.replace(|c: char| !c.is_ascii(), "_")
}

/// Whether the name is ours or one of the prelude's (RFC 8610 appendix D).
pub(super) fn is_reserved(name: &str) -> bool {
    const NAMES: &str = "root any uint nint int bstr bytes tstr text tdate time number biguint bignint bigint \
        integer unsigned decfrac bigfloat eb64url eb64legacy eb16 uri b64url b64legacy regexp float16 float32 \
        float64 float false true bool nil null undefined";
    NAMES.split(' ').any(|reserved| reserved == name)
}
