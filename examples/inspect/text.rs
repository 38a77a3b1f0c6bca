//! Text and hex as people save them.

/// Whether the bytes start with a byte-order mark. No CBOR item of more than one byte does.
pub fn has_mark(bytes: &[u8]) -> bool {
    matches!(bytes, [0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    // Hex and notation start with ASCII, so in UTF-16 a zero byte shows the order.
    let text = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    };
    match text.filter(|text| !text.contains('\0')) {
        Some(text) => Ok(text.trim_start_matches('\u{feff}').into()),
        None => Err("the text is neither UTF-8 nor UTF-16; save it as UTF-8".into()),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// Whether a person could have typed this.
pub fn is_printable(text: &str) -> bool {
    text.chars().all(|c| !c.is_control() || matches!(c, '\t' | '\n' | '\r'))
}

/// The text without NULs and without a terminal's colour codes.
pub fn without_litter(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let others = parts.map(|part| part.split_once('m').map_or(part, |(_, after)| after));
    [first].into_iter().chain(others).flat_map(|part| part.split('\0')).collect()
}

pub fn strip_hex_prefix(word: &str) -> Option<&str> {
    word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"))
}

/// The groups of digits, each with the number of its line. `#` starts a comment.
fn hex_words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines().zip(1..).flat_map(|(line, number)| {
        let code = line.split('\r').flat_map(|part| part.split('#').next());
        let words = code.flat_map(|code| code.split(|c: char| c.is_whitespace() || c == ',' || c == ':'));
        words.filter(|word| !word.is_empty()).map(move |word| (number, word))
    })
}

/// Whether the text starts as hex does, so that its faults are best told as those of hex.
pub fn starts_as_hex(text: &str) -> bool {
    let first = hex_words(text).next().map(|(_, word)| strip_hex_prefix(word).unwrap_or(word));
    first.is_some_and(|word| word.len() > 1 && word.bytes().take(3).all(|byte| byte.is_ascii_hexdigit()))
}

/// Reads hex in either case, in groups of whole bytes that may each start with `0x`.
pub fn parse_hex(text: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    for (line, word) in hex_words(text) {
        let digits = strip_hex_prefix(word).unwrap_or(word);
        if let Some(c) = digits.chars().find(|c| !c.is_ascii_hexdigit()) {
            return Err(format!("{c:?} on line {line} is not a hex digit"));
        }
        // `0x1` is a byte, as in a C array.
        let padding = if digits.len() < 2 && digits != word { "0" } else { "" };
        let group = hex::decode([padding, digits].concat());
        bytes.extend(group.map_err(|_| format!("a group on line {line} has an odd number of hex digits"))?);
    }
    if bytes.is_empty() { Err("the text has no hex digits".into()) } else { Ok(bytes) }
}
