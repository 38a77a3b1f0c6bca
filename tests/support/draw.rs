//! Values and inputs, drawn from a string of random bytes. Fewer and smaller bytes give simpler
//! ones, so proptest can shrink them and a fuzzer can steer them.

use crate::model::{self, head_of_width};
use dcbor_runtime::{Embedded, EmbeddedSeq, Rest, Tagged, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone)]
pub struct Source<'a> {
    entropy: &'a [u8],
    /// Draw only what the profile must write, and read back as an equal value.
    pub tame: bool,
    /// The profile is DAG-CBOR, and not dCBOR or CDEP. Most keys are then text, and most tags links.
    pub dag: bool,
    depth: usize,
}

pub trait Draw {
    fn draw(source: &mut Source) -> Self;
}

impl<'a> Source<'a> {
    pub fn new(entropy: &'a [u8], tame: bool) -> Self {
        Self { entropy, tame, dag: false, depth: 0 }
    }

    pub fn draw<T: Draw>(&mut self) -> T {
        T::draw(self)
    }

    /// Whether all that it draws from now on is the simplest of its kind.
    pub fn is_spent(&self) -> bool {
        self.entropy.is_empty()
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.bits(if bound > 256 { 2 } else { 1 }) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn bits(&mut self, bytes: usize) -> u64 {
        (0..bytes).fold(0, |bits, _| bits << 8 | u64::from(*self.entropy.split_off_first().unwrap_or(&0)))
    }

    /// Whether to keep to DAG-CBOR here: always for a tame value, and otherwise mostly.
    fn keeps_to_dag(&mut self) -> bool {
        self.dag && (self.tame || self.below(12) < 11)
    }

    /// The content of a valid link, whose digest has at most 64 bytes.
    pub fn valid_link(&mut self) -> Vec<u8> {
        let number = |source: &mut Self, usual: &[u64]| match source.below(4) {
            3 => source.draw::<u64>() >> 1,
            _ => source.pick(usual),
        };
        let (len, byte) = (self.pick(&[32, 32, 32, 32, 0, 18, 19, 64]), self.draw::<u8>());
        let digest: Vec<u8> = (0..len).map(|index| byte ^ index).collect();
        if len == 32 && self.below(6) == 5 {
            return [&[0, 0x12, 32], &digest[..]].concat();
        }
        model::link(number(self, &[0x71, 0x55, 0xf101]), number(self, &[0x12, 0xb220, 0]), &digest)
    }

    /// The content of a link, which is damaged now and then unless it is tame.
    pub fn link(&mut self) -> Vec<u8> {
        let mut content = self.valid_link();
        if !self.tame && self.below(8) == 7 {
            let mut start: Vec<u8> = content.drain(..content.len().min(8)).collect();
            self.mutate(&mut start);
            content.splice(..0, start);
        }
        content
    }

    /// Draws a collection, which is shorter the deeper it stands.
    fn many<T, C: FromIterator<T>>(&mut self, mut each: impl FnMut(&mut Self) -> T) -> C {
        let len = self.below((10 >> self.depth).max(1));
        self.depth += 1;
        let items = (0..len).map(|_| each(self)).collect();
        self.depth -= 1;
        items
    }

    /// A float's bits and width, with a mantissa that often ends early.
    fn float(&mut self) -> (u64, usize) {
        let width = self.pick(&[2, 4, 8]);
        let zeros = self.below(8 * width - 4);
        let bits = match (width, self.below(3)) {
            (4, 0) => u64::from((self.draw::<i64>() as f32).to_bits()),
            (8, 0) => (self.draw::<i128>() as f64).to_bits(),
            (8, 1) => f64::from(f32::from_bits(self.bits(4) as u32)).to_bits(),
            _ => self.bits(width),
        };
        (bits >> zeros << zeros, width)
    }

    /// A head that is longer than it need be, now and then.
    fn loose_head(&mut self, major: u8, argument: u64) -> Vec<u8> {
        let shortest = model::head(major, argument);
        let width = self.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8]);
        if width < shortest.len() { shortest } else { head_of_width(major, argument, width) }
    }

    /// One well-formed item, spelled as any encoder might.
    pub fn item(&mut self) -> Vec<u8> {
        let major = self.pick(&[0, 1, 2, 3, 4, 4, 5, 5, 6, 7, 7]);
        let indefinite = self.below(12) == 11;
        let (len, content) = match major {
            0 | 1 => (self.draw(), vec![]),
            2 | 3 if indefinite => (0, self.many::<_, Vec<_>>(|source| source.string(major)).concat()),
            2 | 3 => return self.string(major),
            4 | 5 => {
                let entry = |source: &mut Self| match major {
                    5 if source.keeps_to_dag() => [source.string(3), source.item()].concat(),
                    _ => (3..major).flat_map(|_| source.item()).collect::<Vec<_>>(),
                };
                let entries: Vec<_> = self.many(entry);
                (entries.len() as u64, entries.concat())
            }
            6 if self.keeps_to_dag() => {
                let content = self.link();
                (42, [self.loose_head(2, content.len() as u64), content].concat())
            }
            6 => {
                let number = self.pick(&[201, 201, 0, 1, 2, 3, 4, 24, 55799, u64::MAX]);
                let fitting = number < 4 && number != 1 && self.below(8) > 0;
                (number, if fitting { self.string(if number == 0 { 3 } else { 2 }) } else { self.item() })
            }
            _ if self.below(4) == 0 => {
                return model::head(7, self.pick(&[20, 21, 22, 20, 21, 22, 23, 0, 32]));
            }
            _ => {
                let (bits, width) = self.float();
                return head_of_width(7, bits, width);
            }
        };
        match major {
            2..=5 if indefinite => [vec![major * 32 + 31], content, vec![0xff]].concat(),
            _ => [self.loose_head(major, len), content].concat(),
        }
    }

    fn string(&mut self, major: u8) -> Vec<u8> {
        let content = if major == 3 { self.draw::<String>().into_bytes() } else { self.draw() };
        [self.loose_head(major, content.len() as u64), content].concat()
    }

    /// Damages `bytes` in one place.
    pub fn mutate(&mut self, bytes: &mut Vec<u8>) {
        let Some(last) = bytes.len().checked_sub(1) else { return };
        let at = self.below(last + 1);
        let end = (at + 1 + self.below(12)).min(last + 1);
        match self.below(8) {
            0 => bytes[at] ^= 1 << self.below(8),
            1 => bytes[at] = bytes[at].wrapping_add(self.pick(&[1, 255])),
            2 => bytes[at] = self.pick(&[0x00, 0x18, 0x40, 0x60, 0x80, 0xa0, 0xc2, 0xf6, 0xf7, 0xf9, 0xff]),
            3 => drop(bytes.drain(at..end)),
            4 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
            5 => bytes[at..end].rotate_left((end - at) / 2),
            6 => drop(bytes.splice(at..=at, self.item())),
            _ => drop(bytes.splice(at..=at, head_of_width(bytes[at] / 32, u64::from(bytes[at] % 32), 1))),
        }
    }
}

macro_rules! draw {
    ($source:ident; $([$($generics:tt)*] $type:ty => $value:expr;)+) => {$(
        impl<$($generics)*> $crate::draw::Draw for $type {
            fn draw($source: &mut $crate::draw::Source) -> Self {
                $value
            }
        }
    )+};
}
pub(crate) use draw;

/// An entry of a `Value`'s map.
fn entry(source: &mut Source) -> (Value, Value) {
    (if source.keeps_to_dag() { Value::Text(source.draw()) } else { source.draw() }, source.draw())
}

const PIECES: [&str; 16] = [
    "a",
    "b",
    "e",
    "K",
    "é",
    "\u{301}",
    "\u{323}",
    "\u{212a}",
    "\u{958}",
    "\u{1100}",
    "\u{1161}",
    "水",
    "🦀",
    "\n\"",
    "type",
    "more than twenty-four bytes",
];

draw! { s;
    [] bool => s.below(2) == 1;
    [] u64 => match s.below(4) {
        0 | 1 => s.below(26) as u64,
        2 => s.pick(&[0x100, 1 << 16, 1 << 32, 1 << 53, 1 << 63, 0u64]).wrapping_sub(s.below(2) as u64),
        _ => s.bits(8) >> s.below(64),
    };
    [] u8 => s.draw::<u64>() as u8;
    [] u16 => s.draw::<u64>() as u16;
    [] i64 => s.draw::<u64>() as i64 ^ s.pick(&[0, -1]);
    [] i16 => s.draw::<i64>() as i16;
    [] u128 => u128::from(s.draw::<u64>()) << if s.keeps_to_dag() { 0 } else { s.pick(&[0, 0, 1, 64]) };
    [] i128 => s.draw::<u128>() as i128 ^ s.pick(&[0, -1]);
    [] f64 => {
        let value = match s.float() {
            (bits, 2) => model::half(bits as u16),
            (bits, 4) => f32::from_bits(bits as u32).into(),
            (bits, _) => f64::from_bits(bits),
        };
        if (s.tame && value.is_nan()) || (value.is_infinite() && s.keeps_to_dag()) { 0.5 } else { value }
    };
    [] f32 => Some(s.draw::<f64>() as f32).filter(|value| value.is_finite() || !s.keeps_to_dag()).unwrap_or(0.5);
    [] char => s.pick(&['a', 'é', '水', '🦀', if s.tame { '\u{301}' } else { '\u{212a}' }]);
    [] String => {
        let text: String = (0..s.below(5)).map(|_| s.pick(&PIECES)).collect();
        if s.tame { text.nfc().collect() } else { text }
    };
    [] Value => match s.below(10) {
        0 if !s.tame => Value::Null,
        0 | 1 => Value::Integer(if s.tame { s.draw::<i64>().into() } else { s.draw() }),
        2 => Value::Bool(s.draw()),
        3 => Value::Float(Some(s.draw::<f64>()).filter(|value| !s.tame || value.fract() != 0.0).unwrap_or(1.5)),
        4 => Value::Bytes(s.draw()),
        5 | 6 => Value::Text(s.draw()),
        7 => Value::Array(s.draw()),
        8 => Value::Map(s.many(entry)),
        _ if s.keeps_to_dag() => Value::tag(42, &s.link()[..]),
        _ => Value::Tag(s.pick(&[0, 1, 2, 3, 4, 201, 65536][if s.tame { 4 } else { 0 }..]), s.draw()),
    };
    [] Rest => s.many(entry);
    [T: Draw] Option<T> => s.draw::<bool>().then(|| s.draw());
    [T: Draw] Box<T> => Box::new(s.draw());
    [T: Draw] Vec<T> => s.many(T::draw);
    [T: Draw] VecDeque<T> => s.many(T::draw);
    [T: Draw + Ord] BTreeSet<T> => s.many(T::draw);
    [K: Draw + Ord, V: Draw] BTreeMap<K, V> => s.many(Draw::draw);
    [V: Draw] HashMap<String, V> => s.many(Draw::draw);
    [T: Draw, const N: usize] [T; N] => std::array::from_fn(|_| s.draw());
    [A: Draw, B: Draw] (A, B) => (s.draw(), s.draw());
    [const N: u64, T: Draw] Tagged<N, T> => Tagged(s.draw());
    [T: Draw] Embedded<T> => Embedded(s.draw());
    [T: Draw] EmbeddedSeq<T> => EmbeddedSeq(s.draw());
}
