//! Parses what follows an attribute's `=`.

use crate::case::{CASES, Case};
use crate::key::{Constant, INTEGERS, Key, KeyValue, Tag, TagNumber};
use crate::target::{PINS, Pin, Trait};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{
    Attribute, Error, Expr, ExprLit, ExprPath, Ident, Lit, LitInt, LitStr, RangeLimits, Result, Token, UnOp,
    WherePredicate,
};

/// A literal, and whether a minus sign stands before it.
fn literal(expr: &Expr) -> Option<(&Lit, bool)> {
    match expr {
        Expr::Lit(ExprLit { lit, .. }) => Some((lit, false)),
        // What `macro_rules!` passes on as `$key:expr` or `$key:literal`.
        Expr::Group(group) => literal(&group.expr),
        Expr::Paren(inner) => literal(&inner.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            literal(&unary.expr).map(|(lit, negative)| (lit, !negative))
        }
        _ => None,
    }
}

/// Adds an expression to the type's `constants`.
fn constant(expr: Expr, is_tag: bool, constants: &mut Vec<Constant>) -> Constant {
    let constant = Constant { expr: Box::new(expr), number: constants.len(), is_tag };
    constants.push(constant.clone());
    constant
}

fn integer(expr: &Expr, digits: &LitInt, negative: bool) -> Result<i128> {
    let value = digits.base10_parse::<i128>().ok().and_then(|n| n.checked_mul(if negative { -1 } else { 1 }));
    let message = "integer key is out of range; write one from -2^63 to 2^64-1";
    value.filter(|value| INTEGERS.contains(value)).ok_or_else(|| Error::new_spanned(expr, message))
}

pub fn key(input: ParseStream, constants: &mut Vec<Constant>) -> Result<Key> {
    let expr: Expr = input.parse()?;
    let (value, span) = match literal(&expr) {
        Some((Lit::Str(text), false)) => (KeyValue::Text(text.value()), text.span()),
        Some((Lit::ByteStr(bytes), false)) => (KeyValue::Bytes(bytes.value()), bytes.span()),
        Some((Lit::Int(digits), negative)) => {
            (KeyValue::Integer(integer(&expr, digits, negative)?), digits.span())
        }
        Some((Lit::Byte(byte), false)) => (KeyValue::Integer(byte.value().into()), byte.span()),
        Some(_) => {
            let message =
                "a key is an integer, text or bytes; write `1`, `-2`, `\"text\"`, `b\"raw\"` or a constant";
            return Err(Error::new_spanned(expr, message));
        }
        None => {
            let span = expr.span();
            (KeyValue::Constant(constant(expr, false, constants)), span)
        }
    };
    Ok(Key { value, span })
}

pub fn tag(input: ParseStream, constants: &mut Vec<Constant>) -> Result<Tag> {
    let expr: Expr = input.parse()?;
    let span = expr.span();
    let message = match literal(&expr) {
        None => return Ok(Tag { number: TagNumber::Constant(constant(expr, true, constants)), span }),
        Some((Lit::Int(digits), false)) if digits.base10_parse::<u64>().is_ok() => {
            return Ok(Tag { number: TagNumber::Literal(digits.base10_parse()?), span });
        }
        Some((Lit::Str(_), _)) => {
            "`tag` takes a CBOR tag number; for serde's `tag`, use `discriminator = \"...\"`"
        }
        Some(_) => "write a tag number from 0 to 2^64-1, as a literal or a constant",
    };
    Err(Error::new_spanned(expr, message))
}

/// Where `numbered` starts.
pub fn first_number(input: ParseStream) -> Result<i128> {
    let expr: Expr = input.parse()?;
    match literal(&expr) {
        Some((Lit::Int(digits), negative)) => integer(&expr, digits, negative),
        _ => Err(Error::new_spanned(expr, "`numbered` starts at a literal integer; write `numbered = 1`")),
    }
}

/// The bounds of `len`, both included.
#[derive(Clone)]
pub struct Len {
    pub least: Option<Box<Expr>>,
    pub most: Option<Box<Expr>>,
    pub span: Span,
}

pub fn len(input: ParseStream) -> Result<Len> {
    let whole: Expr = input.parse()?;
    let (mut expr, span) = (&whole, whole.span());
    while let Expr::Group(syn::ExprGroup { expr: inner, .. })
    | Expr::Paren(syn::ExprParen { expr: inner, .. }) = expr
    {
        expr = inner;
    }
    let message = match expr {
        Expr::Range(range) => match (&range.start, range.limits, &range.end) {
            (None, _, None) => "`len = ..` bounds nothing; remove it, or write `len = 1..` or `len = ..=32`",
            (_, RangeLimits::HalfOpen(_), Some(_)) => {
                "a range of CDDL includes its end, and Rust's `..` does not; write `..=` before the longest length"
            }
            (least, _, most) => return Ok(Len { least: least.clone(), most: most.clone(), span }),
        },
        Expr::Lit(ExprLit { lit: Lit::Str(_), .. }) => {
            "remove the quotes: `len = 32`, `len = 1..` or `len = 7..=33`"
        }
        _ => return Ok(Len { least: Some(expr.clone().into()), most: Some(expr.clone().into()), span }),
    };
    Err(Error::new_spanned(&whole, message))
}

pub fn pin(input: ParseStream) -> Result<Pin> {
    let span = input.span();
    let word = input.parse::<Ident>().map(|word| word.to_string()).unwrap_or_default();
    let message = "unknown profile; write `dcbor`, `cdep` or `dag`, without quotes";
    PINS.into_iter().find(|pin| pin.word == word).ok_or_else(|| Error::new(span, message))
}

pub fn case(input: ParseStream) -> Result<Case> {
    let span = input.span();
    let name = input.parse::<LitStr>().map(|name| name.value()).unwrap_or_default();
    CASES.iter().find(|(known, _)| *known == name).map(|&(_, case)| case).ok_or_else(|| {
        let names: Vec<_> = CASES.iter().map(|(name, _)| format!("{name:?}")).collect();
        Error::new(span, format!("unknown case; write one of {}", names.join(", ")))
    })
}

/// A path or a type, which serde would have in quotes.
pub fn unquoted<T: Parse>(name: &str, input: ParseStream) -> Result<T> {
    if input.peek(LitStr) {
        let quoted: LitStr = input.parse()?;
        return Err(Error::new(quoted.span(), format!("remove the quotes: `{name} = {}`", quoted.value())));
    }
    let span = input.span();
    input
        .parse()
        .map_err(|_| Error::new(span, format!("`{name}` takes a path; define the item and name it here")))
}

pub fn in_module(module: &ExprPath, function: &str) -> ExprPath {
    let mut path = module.clone();
    path.path.segments.push(Ident::new(function, module.span()).into());
    path
}

pub fn predicates(input: ParseStream) -> Result<Vec<WherePredicate>> {
    let span = input.span();
    let predicates = input
        .parse::<LitStr>()
        .and_then(|text| text.parse_with(Punctuated::<_, Token![,]>::parse_terminated));
    let message = "write the bounds of a `where` clause, in quotes: `\"T: Trait\"`";
    Ok(predicates.map_err(|_| Error::new(span, message))?.into_iter().collect())
}

/// `(encode = "...", decode = "...")`.
pub fn bounds_by_trait(input: ParseStream) -> Result<Vec<(Option<Trait>, Vec<WherePredicate>)>> {
    let content;
    syn::parenthesized!(content in input);
    let one = |input: ParseStream| {
        let name: Ident = input.parse()?;
        let target = match &*name.to_string() {
            "encode" => Trait::Encode,
            "decode" => Trait::Decode,
            "max_len" => Trait::MaxLen,
            "cddl" => Trait::Cddl,
            _ => {
                return Err(Error::new(
                    name.span(),
                    "unknown trait; write `encode`, `decode`, `max_len` or `cddl`",
                ));
            }
        };
        input.parse::<Token![=]>()?;
        Ok((Some(target), predicates(input)?))
    };
    let bounds = content.parse_terminated(one, Token![,]);
    // Tokens left in the parentheses would add a second message.
    content.parse::<proc_macro2::TokenStream>()?;
    Ok(bounds?.into_iter().collect())
}

/// The text of the doc comments.
pub fn doc(attributes: &[Attribute]) -> String {
    let docs = attributes.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let texts = docs.filter_map(|doc| match literal(&doc.meta.require_name_value().ok()?.value)? {
        (Lit::Str(text), _) => Some(text.value()),
        _ => None,
    });
    let lines: Vec<_> = texts.map(|text| text.strip_prefix(' ').unwrap_or(&text).to_owned()).collect();
    lines.join("\n").trim().to_owned()
}
