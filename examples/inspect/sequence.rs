//! Finds where each item of a sequence (RFC 8742) starts and ends, whether or not it is valid.

use super::heads::Heads;
use std::iter;
use std::ops::Range;

/// An item that is not well-formed has no end to find, so it takes the rest of the input.
pub fn split_encoded(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    iter::from_fn(move || {
        let start = end;
        let mut heads = Heads::new(bytes.get(start..).filter(|rest| !rest.is_empty())?, false);
        heads.by_ref().for_each(drop);
        end = if heads.stop.is_some() { bytes.len() } else { start + heads.end };
        Some(start..end)
    })
}

/// An item ends at a comma or a line's end that is outside brackets, strings and comments.
pub fn split_notation(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut signs = signs(text);
    let mut may_skip_comma = false;
    iter::from_fn(move || {
        // The comma after an item may stand on the next line. Any other is left for the parser to refuse.
        let (start, first) = signs.find(|&(_, sign)| {
            !(sign.is_whitespace() || (sign == ',' && std::mem::take(&mut may_skip_comma)))
        })?;
        let mut depth = 0_usize;
        for (offset, sign) in iter::once((start, first)).chain(&mut signs) {
            match sign {
                '[' | '{' | '(' | '<' => depth += 1,
                ']' | '}' | ')' | '>' => depth = depth.saturating_sub(1),
                ',' | '\n' | '\r' if depth == 0 && offset > start => {
                    may_skip_comma = sign != ',';
                    return Some(start..offset);
                }
                _ => {}
            }
        }
        Some(start..text.len())
    })
}

/// The characters with their offsets. A comment counts as one space, and a string as its first quote.
fn signs(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut chars = text.chars();
    iter::from_fn(move || {
        let rest = chars.as_str();
        let offset = text.len() - rest.len();
        if let Some(after) = after_comment(rest) {
            chars = after.chars();
            return Some((offset, ' '));
        }
        let sign = chars.next()?;
        match sign {
            // Comments may stand between a byte string's digits, unless a slash is one of those.
            '\'' if ["h", "b32", "h32"].iter().any(|prefix| text[..offset].ends_with(prefix)) => loop {
                match after_comment(chars.as_str()) {
                    Some(after) => chars = after.chars(),
                    None if chars.next().is_none_or(|c| c == sign || c == '/') => break,
                    None => {}
                }
            },
            '"' | '\'' => {
                while chars.find(|&c| c == sign || c == '\\') == Some('\\') {
                    chars.next();
                }
            }
            // This comment never ends. It goes to the parser as part of an item, and is refused there.
            '/' => chars = "".chars(),
            _ => {}
        }
        Some((offset, sign))
    })
}

/// What follows the comment at the start of `text`, if a whole one is there.
fn after_comment(text: &str) -> Option<&str> {
    if text.starts_with('#') || text.starts_with("//") {
        return Some(text.trim_start_matches(|c| !matches!(c, '\n' | '\r')));
    }
    let inside = text.strip_prefix('/')?;
    let (inside, end) = inside.strip_prefix('*').map_or((inside, "/"), |inside| (inside, "*/"));
    Some(inside.split_once(end)?.1)
}
