//! Keys and tags that are named constants, encoded by constant evaluation.
//!
//! A constant cannot call a trait's method, so each type of key has inherent ones: generated code writes
//! `constant(EXPRESSION).key()`, and the expression's type chooses.

use super::message::Message;
use super::record::is_same;
use crate::rules::head::{self, Head};

/// Turns a constant of another type into a clear error.
#[diagnostic::on_unimplemented(
    message = "a key or a tag cannot be a `{Self}`",
    label = "write an integer here, or for a key also `&str`, `&[u8]` or `&[u8; N]`",
    note = "for an enum's discriminant, add `as i64`; for a type that wraps a number, name the number's constant"
)]
pub trait KeyType {}

/// The value of an attribute.
pub struct Constant<T>(T);

/// Wraps the value of an attribute.
pub const fn constant<T: KeyType>(value: T) -> Constant<T> {
    Constant(value)
}

/// A head and what follows it, before their length is part of a type.
pub struct Unencoded(Head, &'static [u8]);

impl Unencoded {
    /// The head of a tag.
    pub const fn tag(number: u64) -> Self {
        Self(Head::new(head::TAG, number), &[])
    }

    /// How many bytes the encoding takes.
    pub const fn size(&self) -> usize {
        self.0.len() + self.1.len()
    }

    /// The encoding. `N` must be the [`size`](Self::size).
    pub const fn encode<const N: usize>(&self) -> [u8; N] {
        let argument = self.0.argument.to_be_bytes();
        concat(&[&[self.0.initial], argument.split_at(9 - self.0.len()).1, self.1])
    }
}

macro_rules! integers {
    ($($int:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl KeyType for $int {}

        impl Constant<$int> {
            /// The integer as a key.
            #[track_caller]
            pub const fn key(self) -> Unencoded {
                let (value, is_negative) = (self.0 as i128, <$int>::MIN != 0 && (self.0 as i128) < 0);
                let argument = if is_negative { !value } else { value } as u128;
                let most = if is_negative { i64::MAX as u64 } else { u64::MAX };
                assert!(argument <= most as u128, "integer key is out of range; write one from -2^63 to 2^64-1");
                Unencoded(Head::new(is_negative as u8 * head::NEGATIVE, argument as u64), &[])
            }

            /// The integer as a tag's number.
            #[track_caller]
            pub const fn tag(self) -> u64 {
                assert!(self.0 as u128 <= u64::MAX as u128, "write a tag number from 0 to 2^64-1");
                self.0 as u64
            }
        }
    )+};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

#[diagnostic::do_not_recommend]
impl KeyType for &str {}
#[diagnostic::do_not_recommend]
impl KeyType for &[u8] {}
#[diagnostic::do_not_recommend]
impl<const N: usize> KeyType for &[u8; N] {}

impl Constant<&'static str> {
    /// The text as a key. NFC cannot be checked in a constant, and ASCII needs no check.
    #[track_caller]
    pub const fn key(self) -> Unencoded {
        assert!(self.0.is_ascii(), "a constant key's text must be ASCII; write other text as a literal");
        Unencoded(Head::new(head::TEXT, self.0.len() as u64), self.0.as_bytes())
    }

    /// Fails the constant.
    #[track_caller]
    pub const fn tag(self) -> u64 {
        panic!(
            "`tag` is a CBOR tag, which is a number; for an entry that names the variant, use `discriminator`"
        )
    }
}

impl Constant<&'static [u8]> {
    /// The bytes as a key.
    pub const fn key(self) -> Unencoded {
        Unencoded(Head::new(head::BYTES, self.0.len() as u64), self.0)
    }
}

impl<const N: usize> Constant<&'static [u8; N]> {
    /// The bytes as a key.
    pub const fn key(self) -> Unencoded {
        Constant(self.0.as_slice()).key()
    }
}

/// The length of all the parts.
pub const fn total_len(mut parts: &[&[u8]]) -> usize {
    let mut len = 0;
    while let [part, others @ ..] = parts {
        (len, parts) = (len + part.len(), others);
    }
    len
}

/// The parts, one after another.
pub const fn concat<const N: usize>(mut parts: &[&[u8]]) -> [u8; N] {
    let (mut all, mut at) = ([0; N], 0);
    while let [part, others @ ..] = parts {
        all.split_at_mut(at).1.split_at_mut(part.len()).0.copy_from_slice(part);
        (at, parts) = (at + part.len(), others);
    }
    all
}

/// Whether the encoded key is text.
pub const fn is_text(key: &[u8]) -> bool {
    head::major(key[0]) == head::TEXT
}

/// Fails the constant, at the caller's span, if the key at `index` repeats one before it. Each key stands
/// with what it belongs to, and with the name of that.
#[track_caller]
pub const fn refuse_repeat(keys: &[(&'static [u8], &str, &str)], index: usize) {
    let mut earlier = 0;
    while earlier < index {
        let (key, owner, name) = keys[earlier];
        if is_same(key, keys[index].0) {
            let mut message = Message::new("key ");
            message.push_key(key);
            message.push(b" is already that of ");
            message.push(owner.as_bytes());
            if !name.is_empty() {
                message.push_name(name);
            }
            message.fail("; write another `key = ...`");
        }
        earlier += 1;
    }
}
