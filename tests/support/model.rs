//! A plain model of the three profiles, which shares no code with the library.
//!
//! It parses any well-formed item into a tree, and writes the tree in a profile's one form. Bytes
//! are valid when that gives them back.

use dcbor_runtime::profile::{Cdep, Dag, Dcbor, Options, Profile};
use dcbor_runtime::{DecodeOwned, Tagged};
use std::ops::Range;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy)]
pub struct Rules {
    pub dcbor: bool,
    cdep: bool,
    pub dag: bool,
}

pub trait Modelled: Profile + Sized {
    const RULES: Rules;

    /// The `T` that lenient decoding finds under a leading tag 55799, if the profile has that tag.
    fn self_described<T: DecodeOwned>(options: Options<Self>, bytes: &[u8]) -> Option<T> {
        options.from_slice_lenient::<Tagged<55799, T>>(bytes).ok().map(|content| content.0)
    }
}

impl Modelled for Dcbor {
    const RULES: Rules = Rules { dcbor: true, cdep: false, dag: false };
}

impl Modelled for Cdep {
    const RULES: Rules = Rules { dcbor: false, cdep: true, dag: false };
}

impl Modelled for Dag {
    const RULES: Rules = Rules { dcbor: false, cdep: false, dag: true };

    fn self_described<T: DecodeOwned>(_: Options<Self>, _: &[u8]) -> Option<T> {
        None
    }
}

#[derive(Debug)]
pub enum Item {
    Integer(i128),
    Bytes(Vec<u8>),
    Text(String),
    Array(Vec<Item>),
    /// Keys and values in turn.
    Map(Vec<Item>),
    Tag(u64, Box<Item>),
    Simple(u64),
    Float(f64),
}

/// The profile's form of one well-formed item within the default depth, if it has one.
pub fn canonical(rules: Rules, bytes: &[u8]) -> Option<Vec<u8>> {
    parse(bytes)?.write(rules)
}

pub fn is_valid(rules: Rules, bytes: &[u8]) -> bool {
    canonical(rules, bytes).is_some_and(|canonical| canonical == bytes)
}

/// Where one well-formed item within the default depth, and each item in it, stands. They may hold any fault.
pub fn spans(bytes: &[u8]) -> Option<Vec<Range<usize>>> {
    fn visit(input: &mut &[u8], total: usize, depth: usize, spans: &mut Vec<Range<usize>>) -> Option<()> {
        let start = total - input.len();
        match read_head(input)? {
            (major @ (2 | 3), _, len) => drop(chunks(input, major, len)?),
            (major @ (4 | 5), _, len) => {
                let (depth, mut count) = (depth.checked_sub(1)?, 0);
                while len.map_or_else(|| !read_break(input), |len| count < len) {
                    (3..major).try_for_each(|_| visit(input, total, depth, spans))?;
                    count += 1;
                }
            }
            (_, _, None) | (7, 24, Some(..32)) => return None,
            (6, ..) => visit(input, total, depth.checked_sub(1)?, spans)?,
            _ => {}
        }
        spans.push(start..total - input.len());
        Some(())
    }
    let (mut input, mut spans) = (bytes, Vec::new());
    visit(&mut input, bytes.len(), 128, &mut spans).filter(|()| input.is_empty()).map(|()| spans)
}

pub fn is_well_formed(bytes: &[u8]) -> bool {
    spans(bytes).is_some()
}

pub fn parse(mut bytes: &[u8]) -> Option<Item> {
    item(&mut bytes, 128).filter(|_| bytes.is_empty())
}

/// The major type, the additional information, and the argument unless the length is indefinite.
fn read_head(input: &mut &[u8]) -> Option<(u8, u8, Option<u64>)> {
    let initial = *input.split_off_first()?;
    let info = initial % 32;
    let argument = match info {
        0..24 => Some(info.into()),
        24..28 => {
            Some(input.split_off(..1 << (info - 24))?.iter().fold(0, |n, &byte| n * 256 + u64::from(byte)))
        }
        31 => None,
        _ => return None,
    };
    Some((initial / 32, info, argument))
}

fn read_break(input: &mut &[u8]) -> bool {
    input.first() == Some(&0xff) && input.split_off_first().is_some()
}

fn item(input: &mut &[u8], depth: usize) -> Option<Item> {
    let (major, info, argument) = read_head(input)?;
    Some(match (major, info) {
        (0, _) => Item::Integer(argument?.into()),
        (1, _) => Item::Integer(-1 - i128::from(argument?)),
        (2, _) => Item::Bytes(chunks(input, major, argument)?.concat()),
        (3, _) => {
            let chunks = chunks(input, major, argument)?.into_iter();
            Item::Text(chunks.map(|chunk| str::from_utf8(chunk).ok()).collect::<Option<_>>()?)
        }
        (4, _) => Item::Array(children(input, depth.checked_sub(1)?, argument, 1)?),
        (5, _) => Item::Map(children(input, depth.checked_sub(1)?, argument, 2)?),
        (6, _) => Item::Tag(argument?, Box::new(item(input, depth.checked_sub(1)?)?)),
        (_, 24) => Item::Simple(argument.filter(|&value| value >= 32)?),
        (_, 25) => Item::Float(half(argument? as u16)),
        (_, 26) => Item::Float(f32::from_bits(argument? as u32).into()),
        (_, 27) => Item::Float(f64::from_bits(argument?)),
        _ => Item::Simple(argument?),
    })
}

fn chunks<'a>(input: &mut &'a [u8], major: u8, len: Option<u64>) -> Option<Vec<&'a [u8]>> {
    let content = |input: &mut &'a [u8], len: u64| input.split_off(..usize::try_from(len).ok()?);
    if let Some(len) = len {
        return Some(vec![content(input, len)?]);
    }
    let mut chunks = Vec::new();
    while !read_break(input) {
        let (_, _, len) = read_head(input).filter(|head| head.0 == major)?;
        chunks.push(content(input, len?)?);
    }
    Some(chunks)
}

fn children(input: &mut &[u8], depth: usize, len: Option<u64>, per_entry: usize) -> Option<Vec<Item>> {
    let mut items = Vec::new();
    while len.map_or_else(|| !read_break(input), |len| ((items.len() / per_entry) as u64) < len) {
        for _ in 0..per_entry {
            items.push(item(input, depth)?);
        }
    }
    Some(items)
}

impl Item {
    fn write(&self, rules: Rules) -> Option<Vec<u8>> {
        let each = |items: &[Self]| items.iter().map(|item| item.write(rules)).collect::<Option<Vec<_>>>();
        Some(match self {
            Self::Integer(value) => integer(rules, *value)?,
            Self::Float(value) if rules.dag && !value.is_finite() => return None,
            Self::Float(value) => float(rules, *value),
            Self::Simple(value @ 20..=22) => head(7, *value),
            Self::Simple(_) => return None,
            Self::Bytes(bytes) => string(2, bytes),
            Self::Text(text) if rules.dcbor => string(3, text.nfc().collect::<String>().as_bytes()),
            Self::Text(text) => string(3, text.as_bytes()),
            Self::Array(items) => [head(4, items.len() as u64), each(items)?.concat()].concat(),
            Self::Map(items) => {
                if rules.dag && items.iter().step_by(2).any(|key| !matches!(key, Self::Text(_))) {
                    return None;
                }
                let items = each(items)?;
                let mut entries: Vec<_> = items.chunks(2).collect();
                entries.sort();
                if entries.windows(2).any(|pair| pair[0][0] == pair[1][0]) {
                    return None;
                }
                [head(5, entries.len() as u64), entries.concat().concat()].concat()
            }
            Self::Tag(number, content) => tag(rules, *number, content)?,
        })
    }
}

fn tag(rules: Rules, number: u64, content: &Item) -> Option<Vec<u8>> {
    if let (2 | 3, Item::Bytes(bytes), true) = (number, content, rules.cdep || rules.dag) {
        let digits: Vec<u8> = bytes.iter().copied().skip_while(|&byte| byte == 0).collect();
        if digits.len() > 8 {
            return rules.cdep.then(|| [head(6, number), string(2, &digits)].concat());
        }
        let magnitude = digits.iter().fold(0, |n, &byte| n * 256 + i128::from(byte));
        return integer(rules, if number == 2 { magnitude } else { -1 - magnitude });
    }
    if rules.dag && !matches!((number, content), (42, Item::Bytes(bytes)) if is_link(bytes)) {
        return None;
    }
    let content = content.write(Rules { dcbor: rules.dcbor || number == 201, ..rules })?;
    let fits = match number {
        0 => content[0] / 32 == 3,
        1 => content[0] / 32 <= 1 || content[0] >= 0xf9,
        2 | 3 => content[0] / 32 == 2,
        _ => true,
    };
    fits.then(|| [head(6, number), content].concat())
}

/// Whether the bytes are `00` and a CID: those that its three numbers and its digest are written as.
fn is_link(bytes: &[u8]) -> bool {
    if bytes.len() == 35 && bytes.starts_with(&[0, 0x12, 32]) {
        return true;
    }
    let mut varints = bytes.split_inclusive(|&byte| byte < 128).skip(2);
    let mut number = || {
        let varint = varints.next().filter(|varint| varint.len() <= 9)?;
        Some(varint.iter().rfold(0, |high, &byte| high * 128 + u64::from(byte % 128)))
    };
    let (Some(codec), Some(hash), Some(len)) = (number(), number(), number()) else { return false };
    len < bytes.len() as u64 && bytes == link(codec, hash, &bytes[bytes.len() - len as usize..])
}

/// The content of a link to a CID of version 1.
pub fn link(codec: u64, hash: u64, digest: &[u8]) -> Vec<u8> {
    fn varint(number: u64) -> Vec<u8> {
        match number {
            ..128 => vec![number as u8],
            _ => [vec![128 + (number % 128) as u8], varint(number / 128)].concat(),
        }
    }
    [vec![0, 1], varint(codec), varint(hash), varint(digest.len() as u64), digest.to_vec()].concat()
}

/// A head with an argument of `width` bytes.
pub fn head_of_width(major: u8, argument: u64, width: usize) -> Vec<u8> {
    let info = if width == 0 { argument as u8 } else { 24 + width.ilog2() as u8 };
    [&[major * 32 + info], &argument.to_be_bytes()[8 - width..]].concat()
}

pub fn head(major: u8, argument: u64) -> Vec<u8> {
    let width = [1, 2, 4].into_iter().find(|width| argument >> (8 * width) == 0).unwrap_or(8);
    head_of_width(major, argument, if argument < 24 { 0 } else { width })
}

pub fn string(major: u8, content: &[u8]) -> Vec<u8> {
    [&head(major, content.len() as u64), content].concat()
}

fn integer(rules: Rules, value: i128) -> Option<Vec<u8>> {
    match value {
        0.. => Some(head(0, value.try_into().ok()?)),
        _ if rules.dcbor && value < i64::MIN.into() => None,
        _ => Some(head(1, (-1 - value).try_into().ok()?)),
    }
}

/// The value of a half-precision float, by the formula of IEEE 754.
pub fn half(bits: u16) -> f64 {
    let (exponent, mantissa) = (bits >> 10 & 31, f64::from(bits & 1023));
    let magnitude = match exponent {
        0 => mantissa / f64::from(1 << 24),
        31 if mantissa == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + mantissa) * f64::from(1 << exponent) / f64::from(1 << 25),
    };
    if bits >= 0x8000 { -magnitude } else { magnitude }
}

pub fn float(rules: Rules, value: f64) -> Vec<u8> {
    static HALVES: LazyLock<Vec<f64>> = LazyLock::new(|| (0..=0x7c00).map(half).collect());
    if rules.dag {
        // Adding zero turns -0.0 into 0.0.
        head_of_width(7, (value + 0.0).to_bits(), 8)
    } else if rules.dcbor
        && value.fract() == 0.0
        && let Some(reduced) = integer(rules, value as i128)
    {
        reduced
    } else if value.is_nan() {
        vec![0xf9, 0x7e, 0x00]
    } else if let Ok(bits) = HALVES.binary_search_by(|half| half.total_cmp(&value.abs())) {
        head_of_width(7, bits as u64 + if value.is_sign_negative() { 0x8000 } else { 0 }, 2)
    } else if f64::from(value as f32) == value {
        head_of_width(7, (value as f32).to_bits().into(), 4)
    } else {
        head_of_width(7, value.to_bits(), 8)
    }
}
