//! Arrays that would have two readings, and types that are no groups.

use dcbor_runtime::{Dcbor, Tagged, codecs};
use std::time::SystemTime;

#[derive(Dcbor)]
#[dcbor(array)]
struct NextField {
    #[dcbor(omit)]
    from: Option<u32>,
    #[dcbor(omit)]
    name: Option<String>,
    to: i64,
}

#[derive(Dcbor)]
#[dcbor(array)]
struct Item {
    label: i64,
    #[dcbor(omit)]
    value: Option<u8>,
}

#[derive(Dcbor)]
#[dcbor(array)]
struct EndOfGroup {
    #[dcbor(flatten)]
    item: Item,
    count: u8,
}

#[derive(Dcbor)]
#[dcbor(array)]
struct NextRepetition {
    #[dcbor(rest, flatten)]
    items: Vec<Item>,
}

#[derive(Dcbor)]
#[dcbor(array)]
enum Command {
    #[dcbor(key = "stop")]
    Stop,
}

#[derive(Dcbor)]
struct VariantKey<'a>(#[dcbor(omit)] Option<&'a str>, #[dcbor(flatten)] Command);

#[derive(Dcbor)]
struct Codec(#[dcbor(omit)] Option<bool>, #[dcbor(with = codecs::unix_seconds)] SystemTime);

#[derive(Dcbor)]
struct Time(#[dcbor(omit)] Option<SystemTime>, #[dcbor(rest)] Vec<Tagged<1001, u8>>);

#[derive(Dcbor)]
#[dcbor(array)]
struct Flags(#[dcbor(omit)] Option<bool>);

#[derive(Dcbor)]
struct Empty(u8, #[dcbor(omit, flatten)] Option<Flags>);

#[derive(Dcbor)]
struct EmptyRepeated(u8, #[dcbor(rest, flatten)] Vec<Flags>);

#[derive(Dcbor)]
#[dcbor(array)]
struct Path {
    root: bool,
    #[dcbor(rest)]
    steps: Vec<u8>,
}

#[derive(Dcbor)]
#[dcbor(array)]
struct RestIsNotLast {
    #[dcbor(flatten)]
    path: Path,
    name: String,
}

#[derive(Dcbor)]
struct RestIsRepeated(u8, #[dcbor(rest, flatten)] Vec<Path>);

#[derive(Dcbor)]
#[dcbor(array)]
struct Versioned {
    id: u8,
    #[dcbor(optional)]
    note: Option<u8>,
}

#[derive(Dcbor)]
#[dcbor(tag = 6)]
struct HasTag(u8, u8);

#[derive(Dcbor)]
struct Newtype((u8, u8));

#[derive(Dcbor)]
#[dcbor(array)]
enum HasOther {
    #[dcbor(other)]
    Other(dcbor_runtime::Value),
}

#[derive(Dcbor)]
struct NoGroups(
    #[dcbor(flatten)] Versioned,
    #[dcbor(flatten)] HasTag,
    #[dcbor(flatten)] Newtype,
    #[dcbor(flatten)] HasOther,
    #[dcbor(flatten)] [u16; 2],
    #[dcbor(flatten)] (),
);

#[derive(Dcbor)]
struct Itself(u8, #[dcbor(omit, flatten)] Option<Box<Itself>>);

#[derive(Dcbor)]
struct ItselfRepeated(u8, #[dcbor(rest, flatten)] Vec<Self>);

#[derive(Dcbor)]
struct WithOptional(#[dcbor(flatten)] Item, #[dcbor(optional)] Option<bool>);

#[derive(Dcbor)]
struct Misplaced(
    #[dcbor(omit)] u8,
    #[dcbor(omit, with = codec)] Option<u8>,
    #[dcbor(omit, optional)] Option<u8>,
    #[dcbor(flatten, tag = 6)] Item,
    #[dcbor(flatten)] Option<Item>,
    #[dcbor(omit, rest)] Vec<u8>,
);

#[derive(Dcbor)]
struct InMap {
    #[dcbor(omit)]
    a: Option<u8>,
}

#[derive(Dcbor)]
struct InNewtype(#[dcbor(omit)] Option<u8>);

#[derive(dcbor_runtime::Encode)]
struct InCow(u8, #[dcbor(flatten)] std::borrow::Cow<'static, (u8, u8)>);

fn main() {}
