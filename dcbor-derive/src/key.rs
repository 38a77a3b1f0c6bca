//! Keys and tags. A literal is encoded during expansion, and a named constant by the compiler.

use crate::bytes::{self, Bytes};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use std::fmt;
use syn::Expr;

/// An expression that an attribute gives for a key or a tag.
#[derive(Clone)]
pub struct Constant {
    pub expr: Box<Expr>,
    /// The position of this constant among the type's constants.
    pub number: usize,
    pub is_tag: bool,
}

impl Constant {
    /// The generated constant that holds the encoded key, or the tag's head.
    pub fn encoded(&self) -> Ident {
        format_ident!("__ENCODED{}", self.number)
    }

    /// The generated constant that holds the tag's number.
    pub fn tag(&self) -> Ident {
        format_ident!("__TAG{}", self.number)
    }
}

/// The key of a field or a variant, and where it was written.
#[derive(Clone)]
pub struct Key {
    pub value: KeyValue,
    pub span: Span,
}

#[derive(Clone)]
pub enum KeyValue {
    /// In [`INTEGERS`].
    Integer(i128),
    Bytes(Vec<u8>),
    Text(String),
    Constant(Constant),
}

/// Where every profile has a basic integer.
pub const INTEGERS: std::ops::RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

impl Key {
    /// The encoding, which is the same in every profile.
    pub fn bytes(&self) -> Bytes {
        let string =
            |major, content: &[u8]| Bytes::head(major, content.len() as u64).then(Bytes::known(content));
        match &self.value {
            &KeyValue::Integer(value @ 0..) => Bytes::head(0x00, value as u64),
            &KeyValue::Integer(value) => Bytes::head(0x20, !value as u64),
            KeyValue::Bytes(bytes) => string(0x40, bytes),
            KeyValue::Text(text) => string(0x60, text.as_bytes()),
            KeyValue::Constant(constant) => Bytes::named(constant.encoded()),
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.value, KeyValue::Constant(_))
    }
}

/// The key in a message.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            KeyValue::Integer(value) => write!(f, "{value}"),
            KeyValue::Bytes(bytes) => {
                write!(f, "h'{}'", bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>())
            }
            KeyValue::Text(text) => write!(f, "{text:?}"),
            KeyValue::Constant(constant) => write!(f, "{}", constant.expr.to_token_stream()),
        }
    }
}

/// A tag, and where it was written. As tokens, it is a constant expression for its number.
#[derive(Clone)]
pub struct Tag {
    pub number: TagNumber,
    pub span: Span,
}

#[derive(Clone)]
pub enum TagNumber {
    Literal(u64),
    Constant(Constant),
}

impl ToTokens for Tag {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.number {
            TagNumber::Literal(number) => number.to_tokens(tokens),
            TagNumber::Constant(constant) => constant.tag().to_tokens(tokens),
        }
    }
}

/// The heads of the tags, outermost first.
pub fn tag_heads<'a>(tags: impl IntoIterator<Item = &'a Tag>) -> Bytes {
    let head = |tag: &Tag| match &tag.number {
        TagNumber::Literal(number) => Bytes::head(bytes::TAG, *number),
        TagNumber::Constant(constant) => Bytes::named(constant.encoded()),
    };
    tags.into_iter().map(head).collect()
}
