use dcbor_runtime::{Dcbor, codecs::unix_seconds};
use std::{borrow::Cow, time::SystemTime};

#[derive(Dcbor)]
struct Inner {}

#[derive(Dcbor)]
struct Map<'a> {
    #[dcbor(flatten, key = 1)]
    a: Inner,
    #[dcbor(each = unix_seconds, with = unix_seconds)]
    b: Vec<SystemTime>,
    #[dcbor(each = unix_seconds, nullable)]
    c: Vec<SystemTime>,
    #[dcbor(owned)]
    d: &'a str,
    #[dcbor(owned)]
    e: String,
    #[dcbor(owned)]
    f: Box<Cow<'a, str>>,
}

#[derive(Dcbor)]
struct Array(#[dcbor(flatten)] Inner, #[dcbor(optional)] Option<u8>, #[dcbor(rest)] Vec<u8>);

#[derive(Dcbor)]
#[dcbor(discriminator = "type")]
enum Union {
    A(#[dcbor(tag = 6)] Inner),
}

#[derive(Dcbor)]
#[repr(packed)]
struct Packed {
    #[dcbor(flatten)]
    inner: Inner,
}

#[derive(Dcbor)]
struct WholeField {
    #[dcbor(with = unix_seconds)]
    a: Option<SystemTime>,
}

#[derive(Dcbor)]
struct Name<'a>(#[dcbor(owned)] Cow<'a, str>);

type MaybeName<'a> = Option<Name<'a>>;

#[derive(Dcbor)]
struct Aliased<'a> {
    #[dcbor(owned)]
    a: MaybeName<'a>,
}

fn main() {}
