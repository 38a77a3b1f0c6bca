//! Types that between them use times, addresses, the ready-made codecs, kept bytes and the
//! attributes that compose types, and how to draw them.

use crate::draw::{Draw, Source, draw};
use crate::samples::layouts::unknown;
use dcbor_runtime::codecs::{rfc3339, u8_array, unix_millis, unix_seconds};
use dcbor_runtime::{Dcbor, Encode, Error, MaxLen, Received, Rest, Value, Verbatim};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(array)]
pub struct Probe {
    pub sent: SystemTime,
    pub took: Duration,
    pub peer: Result<IpAddr, Code>,
    #[dcbor(optional)]
    pub echo: Option<Option<bool>>,
    #[dcbor(optional, tag = 7)]
    pub route: Option<(Ipv4Addr, Ipv6Addr)>,
    #[dcbor(optional)]
    pub tuning: Option<Numbered<Tuning>>,
}

/// Has too many variants to try them in turn, and keys that differ in one byte.
#[derive(Dcbor, MaxLen, Clone, Copy, Debug, PartialEq)]
pub enum Code {
    #[dcbor(key = 0)]
    Zero,
    #[dcbor(key = 24)]
    Wide,
    #[dcbor(key = -7)]
    Negative,
    #[dcbor(key = b"A")]
    Bytes,
    A,
    B,
    UnreachableHost4,
    UnreachableHost6,
    #[dcbor(key = 1)]
    Retry(u8),
    #[dcbor(other)]
    Other(i64),
}

#[derive(Dcbor, MaxLen, Debug, Default, PartialEq)]
pub struct Tuning {
    #[dcbor(key = 6, default)]
    pub retry: Retry,
}

#[derive(Dcbor, MaxLen, Debug, Default, PartialEq)]
pub struct Retry {
    #[dcbor(key = 0, default)]
    pub count: u8,
    #[dcbor(key = 1, default = Backoff { factor: 2.0 })]
    pub backoff: Backoff,
}

#[derive(Dcbor, MaxLen, Debug, Default, PartialEq)]
pub struct Backoff {
    #[dcbor(key = 0, default)]
    pub factor: f32,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
pub struct Numbered<T> {
    #[dcbor(key = 1)]
    pub serial: u8,
    #[dcbor(flatten)]
    pub body: T,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(validate = Self::is_ordered)]
pub struct Span {
    #[dcbor(key = 0, default)]
    pub start: u8,
    #[dcbor(key = 3)]
    pub end: u8,
    #[dcbor(key = -1, nullable, tag = 32)]
    pub link: Option<String>,
}

impl Span {
    fn is_ordered(&self) -> Result<(), &'static str> {
        if self.start <= self.end { Ok(()) } else { Err("span ends before it starts") }
    }
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Extras {
    pub b: Option<bool>,
    #[dcbor(rest)]
    pub rest: Rest,
}

/// The keys of its five structs interleave.
#[derive(Dcbor, Debug, PartialEq)]
pub struct Layered {
    #[dcbor(flatten)]
    pub extras: Extras,
    #[dcbor(key = 4)]
    pub id: Option<u8>,
    #[dcbor(flatten)]
    pub span: Box<Numbered<Span>>,
    #[dcbor(flatten)]
    pub tuning: Tuning,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = 2)]
pub enum Union {
    #[dcbor(key = 0)]
    Span(Span),
    #[dcbor(key = 1, tag = 9)]
    Layered(Box<Layered>),
    #[dcbor(key = 2)]
    Tuning(Tuning),
    Group {
        #[dcbor(key = 1)]
        members: Vec<Union>,
        #[dcbor(flatten)]
        span: Span,
        #[dcbor(rest)]
        rest: Rest,
    },
    North,
    East,
    South,
    West,
    #[dcbor(key = -1)]
    Nowhere,
    #[dcbor(other)]
    Other(Unlisted),
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Unlisted {
    #[dcbor(key = 0)]
    pub note: Option<u8>,
    #[dcbor(key = 2)]
    pub kind: i16,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Mixed {
    Count(u8),
    Time(SystemTime),
    Took(Duration),
    Peer(IpAddr),
    List(bool, #[dcbor(rest)] Vec<Mixed>),
    #[dcbor(tag = 6)]
    Octets(bool, #[dcbor(rest)] Vec<u8>),
    #[dcbor(other)]
    Else(Value),
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Coded<'a> {
    #[dcbor(key = 0, with = unix_millis)]
    pub millis: SystemTime,
    #[dcbor(key = 1, each = unix_seconds, tag = 1)]
    pub seconds: Option<SystemTime>,
    #[dcbor(key = 2, each = rfc3339, default, tag = 6)]
    pub log: BTreeMap<i16, Vec<Option<SystemTime>>>,
    #[dcbor(key = 3, with = u8_array)]
    pub version: [u8; 2],
    #[dcbor(key = 4, each = u8_array, nullable)]
    pub protocols: Option<Vec<u8>>,
    #[dcbor(key = 5, owned)]
    pub name: Option<Cow<'a, str>>,
    #[dcbor(key = 6, owned)]
    pub ports: Cow<'a, [u16]>,
}

#[derive(Dcbor, Debug, PartialEq)]
pub struct Signed {
    #[dcbor(key = 0)]
    pub header: Verbatim<BTreeMap<i16, Received<Value>>>,
    #[dcbor(key = 1)]
    pub bodies: Vec<Received<Span>>,
    #[dcbor(key = 2, tag = 24)]
    pub tuning: Option<Verbatim<Tuning>>,
}

/// The nanoseconds of a time: short decimals, binary fractions, or any.
fn nanos(source: &mut Source) -> u32 {
    let unit = source.pick(&[1_000_000_000, 1_000_000, 1_000, 100, 1, 1, 1_953_125]);
    (source.draw::<u64>().wrapping_mul(unit) % 1_000_000_000) as u32
}

/// A time in the second that starts `seconds` after 1970, if the platform has it.
fn time_in(seconds: i64, source: &mut Source) -> SystemTime {
    let whole = Duration::from_secs(seconds.unsigned_abs());
    let start = if seconds < 0 { UNIX_EPOCH.checked_sub(whole) } else { UNIX_EPOCH.checked_add(whole) };
    start.and_then(|start| start.checked_add(Duration::new(0, nanos(source)))).unwrap_or(UNIX_EPOCH)
}

/// Unknown entries. Tame ones avoid the keys that this file's open maps declare.
fn undeclared(source: &mut Source) -> Rest {
    let mut rest = unknown(source);
    rest.retain(|key, _| !source.tame || !matches!(key, Value::Integer(-1..=6)));
    rest
}

/// What `keep` makes of a `T`'s dCBOR, or if `respell` and it takes them, of those bytes mutated.
fn kept<T: Draw + Encode, K>(source: &mut Source, respell: bool, keep: fn(Vec<u8>) -> Result<K, Error>) -> K {
    let tame = std::mem::replace(&mut source.tame, true);
    let bytes = dcbor_runtime::to_vec(&source.draw::<T>()).unwrap();
    source.tame = tame;
    let mut spelled = bytes.clone();
    if respell {
        source.mutate(&mut spelled);
    }
    keep(spelled).or_else(|_| keep(bytes)).unwrap()
}

/// The first and last seconds of the years 0 to 9999, which every codec writes.
const YEARS: (i64, i64) = (-62_167_219_200, 253_402_300_799);

draw! { s;
    [] SystemTime => {
        let seconds = s.pick(&[0, 1_700_000_000, YEARS.0, YEARS.1]).wrapping_add(s.draw());
        let within = YEARS.0 + seconds.wrapping_sub(YEARS.0).rem_euclid(YEARS.1 - YEARS.0 + 1);
        time_in(if s.tame { within } else { seconds }, s)
    };
    [] Duration => Duration::new(s.draw(), nanos(s));
    [] Ipv4Addr => s.draw::<[u8; 4]>().into();
    [] Ipv6Addr => s.draw::<u128>().into();
    [] IpAddr => if s.draw() { IpAddr::V4(s.draw()) } else { IpAddr::V6(s.draw()) };
    [T: Draw, E: Draw] Result<T, E> => if s.draw() { Ok(s.draw()) } else { Err(s.draw()) };
    [T: Draw + Encode + dcbor_runtime::DecodeOwned] Verbatim<T> => kept::<T, _>(s, true, Verbatim::from_bytes);
    [T: Draw + Encode + dcbor_runtime::DecodeOwned] Received<T> => kept::<T, _>(s, !s.tame, Received::from_bytes);
    [] Probe => {
        let mut probe = Probe {
            sent: if s.draw() { s.draw() } else { time_in(s.draw(), s) },
            took: s.draw(),
            peer: s.draw(),
            echo: s.draw(),
            route: s.draw(),
            tuning: s.draw(),
        };
        if s.tame && (probe.route.is_some() || probe.tuning.is_some()) {
            probe.echo = probe.echo.filter(Option::is_some);
        }
        probe
    };
    [] Code => match s.below(4) {
        0 => s.pick(&[Code::Zero, Code::Wide, Code::Negative, Code::Bytes]),
        1 => s.pick(&[Code::A, Code::B, Code::UnreachableHost4, Code::UnreachableHost6]),
        2 => Code::Retry(s.draw()),
        _ => Code::Other(Some(s.draw()).filter(|key| !s.tame || ![0, 1, 24, -7].contains(key)).unwrap_or(2)),
    };
    [] Tuning => {
        let factor = if s.below(4) == 3 { s.draw() } else { s.pick(&[0.0, 2.0, -0.0]) };
        Tuning { retry: Retry { count: s.pick(&[0, 0, 24]), backoff: Backoff { factor } } }
    };
    [T: Draw] Numbered<T> => Numbered { serial: s.draw(), body: s.draw() };
    [] Span => {
        let (start, end) = (s.pick(&[0, 1, 24]), s.draw::<u8>());
        Span { start, end: if s.tame || s.draw() { end.max(start) } else { end }, link: s.draw() }
    };
    [] Layered => Layered {
        id: s.draw(),
        span: s.draw(),
        tuning: s.draw(),
        extras: Extras { b: s.draw(), rest: undeclared(s) },
    };
    [] Union => match s.below(10) {
        0 => Union::North,
        1 => Union::East,
        2 => Union::South,
        3 => Union::West,
        4 => Union::Nowhere,
        5 => Union::Span(s.draw()),
        6 => Union::Layered(s.draw()),
        7 => Union::Tuning(s.draw()),
        8 => Union::Group { span: s.draw(), members: s.draw(), rest: undeclared(s) },
        _ => Union::Other(Unlisted { note: s.draw(), kind: if s.tame { s.pick(&[3, -2, 300]) } else { s.draw() } }),
    };
    [] Mixed => match s.below(7) {
        0 => Mixed::Count(s.draw()),
        1 => Mixed::Time(s.draw()),
        2 => Mixed::Took(s.draw()),
        3 => Mixed::Peer(s.draw()),
        4 => Mixed::List(s.draw(), s.draw()),
        5 => Mixed::Octets(s.draw(), s.draw()),
        _ => Mixed::Else(match s.draw() {
            Value::Integer(0..) | Value::Array(_) if s.tame => Value::Null,
            item if !s.tame && s.draw() => Value::tag(s.pick(&[6, 52, 54, 1001, 1002, 1003, 55799]), item),
            item => item,
        }),
    };
    [] Coded<'static> => Coded {
        millis: s.draw(),
        seconds: s.draw(),
        version: s.draw(),
        protocols: s.draw(),
        name: s.draw::<Option<String>>().map(Cow::Owned),
        ports: if s.draw() { Cow::Owned(s.draw()) } else { Cow::Borrowed(&[22, 443]) },
        log: s.draw(),
    };
    [] Signed => Signed { tuning: s.draw(), bodies: s.draw(), header: s.draw() };
}
