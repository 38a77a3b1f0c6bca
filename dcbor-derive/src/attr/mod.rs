//! Parses `#[dcbor(...)]`, and refuses an attribute that is unknown, repeated or misplaced.

mod names;
mod value;

pub use names::Place;

use crate::case::Case;
use crate::key::Key;
use crate::{Errors, emit::Trait};
use proc_macro2::{Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Expr, ExprPath, Ident, Path, Result, Token, Type, WherePredicate};

/// The attributes of one type, variant or field.
#[derive(Default)]
pub struct Attrs {
    /// Each name as it was written; a flag is nothing more.
    names: Vec<Ident>,
    pub doc: String,
    pub key: Option<Key>,
    pub discriminator: Option<Key>,
    pub rename_all: Option<Case>,
    /// Outermost first.
    pub tags: Vec<u64>,
    pub default: Option<Expr>,
    pub encode_with: Option<ExprPath>,
    pub decode_with: Option<ExprPath>,
    pub validate: Option<ExprPath>,
    pub try_from: Option<Type>,
    pub into: Option<Type>,
    pub krate: Option<Path>,
    /// For one trait, or for all.
    pub bounds: Vec<(Option<Trait>, Vec<WherePredicate>)>,
}

impl Attrs {
    pub fn parse(attributes: &[Attribute], place: Place, errors: &mut Errors) -> Self {
        let mut attrs = Self { doc: value::doc(attributes), ..Self::default() };
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("dcbor")) {
            let parsed = attribute.parse_args_with(|input: ParseStream| {
                while !input.is_empty() {
                    if let Err(error) = attrs.parse_one(input, place) {
                        errors.0.push(error);
                        skip_to_next_name(input)?;
                    }
                }
                Ok(())
            });
            errors.0.extend(parsed.err());
        }
        attrs
    }

    /// Where the attribute was written, if it was.
    pub fn span(&self, name: &str) -> Option<Span> {
        self.names.iter().find(|written| *written == name).map(Ident::span)
    }

    pub fn has(&self, name: &str) -> bool {
        self.span(name).is_some()
    }

    /// Those of `names` that were written, in the order of writing.
    pub fn among(&self, names: &[&str]) -> impl Iterator<Item = &Ident> {
        self.names.iter().filter(|written| names.iter().any(|name| *written == name))
    }

    fn parse_one(&mut self, input: ParseStream, place: Place) -> Result<()> {
        let ident = Ident::parse_any(input).map_err(|_| input.error("expected the name of an attribute"))?;
        let name = ident.to_string();
        let fail = |message: String| Err(syn::Error::new(ident.span(), message));
        let usage = match names::usage(&name, place) {
            Ok(usage) => usage,
            Err(message) => return fail(message),
        };
        if name != "tag" && self.has(&name) {
            return fail(format!("`{name}` is given twice; remove one"));
        }
        if name == "bound" && input.peek(syn::token::Paren) {
            self.bounds = value::bounds_by_trait(input)?;
        } else if usage.contains('=') && input.parse::<Option<Token![=]>>()?.is_some() {
            self.parse_value(&name, input)?;
        } else if (usage.contains('=') && name != "default") || !(input.is_empty() || input.peek(Token![,])) {
            return fail(format!("write `{usage}`"));
        }
        self.names.push(ident);
        if !input.is_empty() {
            input.parse::<Token![,]>().map_err(|_| input.error(format!("expected `,`; write `{usage}`")))?;
        }
        Ok(())
    }

    fn parse_value(&mut self, name: &str, input: ParseStream) -> Result<()> {
        match name {
            "key" => self.key = Some(value::key(input)?),
            "discriminator" => self.discriminator = Some(value::key(input)?),
            "rename_all" => self.rename_all = Some(value::case(input)?),
            "tag" => self.tags.push(value::tag(input)?),
            "default" => self.default = Some(input.parse()?),
            "with" => {
                let module: ExprPath = value::unquoted(name, input)?;
                self.encode_with = Some(value::in_module(&module, "encode"));
                self.decode_with = Some(value::in_module(&module, "decode"));
            }
            "encode_with" => self.encode_with = Some(value::unquoted(name, input)?),
            "decode_with" => self.decode_with = Some(value::unquoted(name, input)?),
            "validate" => self.validate = Some(value::unquoted(name, input)?),
            "try_from" => self.try_from = Some(value::unquoted(name, input)?),
            "into" => self.into = Some(value::unquoted(name, input)?),
            "crate" => self.krate = Some(value::unquoted(name, input)?),
            _ => self.bounds = vec![(None, value::predicates(input)?)],
        }
        Ok(())
    }
}

/// Passes the rest of a faulty attribute. A comma inside `<...>` does not end it.
fn skip_to_next_name(input: ParseStream) -> Result<()> {
    let mut depth = 0;
    while !input.is_empty() {
        if let TokenTree::Punct(punct) = input.parse()? {
            match punct.as_char() {
                ',' if depth <= 0 => break,
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
        }
    }
    Ok(())
}
