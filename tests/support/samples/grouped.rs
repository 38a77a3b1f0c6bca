//! Types that between them use `omit`, groups, `WithoutArray`, and `len` and `validate` on a field, and how to
//! draw them.

use crate::draw::draw;
use dcbor_runtime::{Dcbor, Embedded, WithoutArray};

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Packet {
    #[dcbor(omit, tag = 6)]
    pub priority: Option<u8>,
    #[dcbor(flatten)]
    pub route: (u8, bool),
    #[dcbor(omit, flatten)]
    pub extension: Option<Box<Extension>>,
    #[dcbor(omit)]
    pub inner: Option<Box<Packet>>,
    pub sealed: Option<Embedded<WithoutArray<Extension>>>,
    #[dcbor(rest, flatten, len = ..=10)]
    pub steps: Vec<Step>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Extension {
    #[dcbor(validate = is_even)]
    pub label: i16,
    #[dcbor(omit, len = 1..)]
    pub name: Option<String>,
}

fn is_even(label: &i16) -> Result<(), &'static str> {
    if label % 2 == 0 { Ok(()) } else { Err("the label is odd") }
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, numbered = 1)]
pub enum Step {
    Stop,
    Wait(u8, #[dcbor(omit)] Option<[u8; 2]>),
    Extend(#[dcbor(flatten)] Extension),
}

draw! { s;
    [] Packet => Packet {
        priority: s.draw(),
        route: s.draw(),
        extension: s.draw(),
        inner: (s.below(4) == 3).then(|| s.draw()),
        sealed: s.draw::<Option<_>>().map(|extension| Embedded(WithoutArray(extension))),
        steps: s.draw(),
    };
    [] Extension => Extension {
        label: s.draw::<i16>() & if s.tame { !1 } else { !0 },
        name: s.draw::<Option<String>>().filter(|name| !s.tame || !name.is_empty()),
    };
    [] Step => match s.below(3) {
        0 => Step::Stop,
        1 => Step::Wait(s.draw(), s.draw()),
        _ => Step::Extend(s.draw()),
    };
}
