//! Encoded bytes, of which the macro knows some and only the compiler knows the others.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

pub const ARRAY: u8 = 0x80;
pub const MAP: u8 = 0xa0;
pub const TAG: u8 = 0xc0;

/// A run of encoded bytes. Its tokens are an expression that a `&'static [u8]` can be made from.
#[derive(Clone, Default)]
pub struct Bytes(Vec<Part>);

#[derive(Clone)]
enum Part {
    Known(Vec<u8>),
    /// The name of a constant that holds the bytes.
    Named(Ident),
}

impl Bytes {
    pub fn known(bytes: &[u8]) -> Self {
        Self(vec![Part::Known(bytes.to_vec())])
    }

    pub fn named(constant: Ident) -> Self {
        Self(vec![Part::Named(constant)])
    }

    /// The shortest head for the argument.
    pub fn head(major: u8, argument: u64) -> Self {
        let (info, width) = match argument {
            0..24 => (argument as u8, 0),
            24..=0xff => (24, 1),
            0x100..=0xffff => (25, 2),
            0x1_0000..=0xffff_ffff => (26, 4),
            _ => (27, 8),
        };
        Self::known(&[&[major | info], &argument.to_be_bytes()[8 - width..]].concat())
    }

    pub fn then(mut self, later: Self) -> Self {
        for part in later.0 {
            match (self.0.last_mut(), part) {
                (Some(Part::Known(earlier)), Part::Known(bytes)) => earlier.extend(bytes),
                (_, part) => self.0.push(part),
            }
        }
        self
    }

    /// The bytes, if the macro knows them all.
    pub fn literal(&self) -> Option<&[u8]> {
        match &self.0[..] {
            [] => Some(&[]),
            [Part::Known(bytes)] => Some(bytes),
            _ => None,
        }
    }

    /// A constant expression for the number of bytes.
    pub fn length(&self) -> TokenStream {
        let parts = self.0.iter().map(|part| match part {
            Part::Known(bytes) => bytes.len().into_token_stream(),
            Part::Named(constant) => quote!(#constant.len()),
        });
        if self.0.is_empty() { quote!(0) } else { quote!(#(#parts)+*) }
    }
}

impl FromIterator<Self> for Bytes {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::default(), Self::then)
    }
}

impl ToTokens for Bytes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.0[..] {
            [] => Literal::byte_string(&[]).to_tokens(tokens),
            [only] => only.to_tokens(tokens),
            parts => tokens.extend(quote!({
                const __PARTS: &[&[__p::u8]] = &[#(#parts),*];
                const __ALL: &[__p::u8] = &__p::concat::<{ __p::total_len(__PARTS) }>(__PARTS);
                __ALL
            })),
        }
    }
}

impl ToTokens for Part {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Known(bytes) => Literal::byte_string(bytes).to_tokens(tokens),
            Self::Named(constant) => constant.to_tokens(tokens),
        }
    }
}
