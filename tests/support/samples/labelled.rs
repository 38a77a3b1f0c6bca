//! Types that between them use named constants, `numbered`, a struct's `discriminator`, variants that
//! are arrays or differ by length, and `WithoutTag`, and how to draw them.

use crate::draw::draw;
use dcbor_runtime::{Dcbor, MaxLen, WithoutTag};

pub mod labels {
    pub const KIND: i64 = 1;
    pub const CURVE: i8 = -1;
    pub const NAME: &str = "id";
    pub const RAW: &[u8; 1] = b"r";
    pub const SEED: u64 = 40300;
    pub const ENCLOSED: u8 = 201;
}

/// Declared against the wire's order.
#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(tag = labels::SEED)]
pub struct Seed {
    #[dcbor(key = labels::NAME)]
    pub name: Option<u8>,
    #[dcbor(key = labels::RAW, default = 7)]
    pub raw: u16,
    #[dcbor(key = labels::CURVE, tag = labels::ENCLOSED)]
    pub curve: Option<f32>,
    #[dcbor(key = 24)]
    pub wide: bool,
    #[dcbor(key = labels::KIND)]
    pub kind: Option<ByLength>,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum ByLength {
    Pair(u8, bool),
    #[dcbor(array)]
    Triple {
        x: u8,
        y: u8,
        z: u8,
    },
    Short([u8; 2]),
    Long([u8; 3]),
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum AnySeed {
    Tagged(Seed),
    Bare(WithoutTag<Seed>),
    #[dcbor(tag = 300)]
    Retired(WithoutTag<Box<Seed>>),
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(discriminator = "$type", key = "post", numbered = 1)]
pub struct Post {
    pub seed: Option<AnySeed>,
    #[dcbor(key = -1)]
    pub minus: u8,
    pub zero: Command,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(numbered = 23)]
pub enum Command {
    Stop,
    #[dcbor(array)]
    Go {
        far: u8,
    },
    #[dcbor(numbered)]
    Turn {
        left: bool,
        by: Option<u8>,
    },
    #[dcbor(key = labels::CURVE)]
    Bend,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(discriminator = "$type")]
pub enum Feed {
    #[dcbor(key = "post")]
    Post(Post),
    #[dcbor(key = labels::NAME)]
    Mark,
}

draw! { s;
    [] Seed => Seed { name: s.draw(), raw: if s.draw() { 7 } else { s.draw() }, curve: s.draw(), wide: s.draw(), kind: s.draw() };
    [] ByLength => match s.pick(&[0, 1, 2, 3]) {
        0 => ByLength::Pair(s.draw(), s.draw()),
        1 => ByLength::Triple { x: s.draw(), y: s.draw(), z: s.draw() },
        2 => ByLength::Short(s.draw()),
        _ => ByLength::Long(s.draw()),
    };
    [] AnySeed => match s.pick(&[0, 1, 2]) {
        0 => AnySeed::Tagged(s.draw()),
        1 => AnySeed::Bare(WithoutTag(s.draw())),
        _ => AnySeed::Retired(WithoutTag(Box::new(s.draw()))),
    };
    [] Command => match s.pick(&[0, 1, 2, 3]) {
        0 => Command::Stop,
        1 => Command::Go { far: s.draw() },
        2 => Command::Turn { left: s.draw(), by: s.draw() },
        _ => Command::Bend,
    };
    [] Feed => match s.pick(&[0, 1, 1, 1]) {
        0 => Feed::Mark,
        _ => Feed::Post(Post { seed: s.draw(), minus: s.draw(), zero: s.draw() }),
    };
}
