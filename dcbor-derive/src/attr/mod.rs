//! Parses `#[dcbor(...)]`, and refuses an attribute that is unknown, repeated or misplaced.

mod names;
mod value;

pub use names::Place;
pub use value::{Len, in_module};

use crate::case::Case;
use crate::errors::Errors;
use crate::key::{Constant, Key, Tag};
use crate::target::{Pin, Trait};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Expr, ExprPath, Ident, LitStr, Path, Result, Token, Type, WherePredicate};

/// The attributes of one type, variant or field.
#[derive(Default)]
pub struct Attrs {
    /// Each name as it was written; a flag is nothing more.
    names: Vec<Ident>,
    pub doc: String,
    /// Whether the variant has the `#[default]` of `#[derive(Default)]`.
    pub is_default_variant: bool,
    /// The content of each `#[dcbor(...)]` as it was written, for a schema's comments.
    pub written: Vec<TokenStream>,
    pub key: Option<Key>,
    pub discriminator: Option<Key>,
    pub rename_all: Option<Case>,
    /// The first key under `numbered`.
    pub first_number: i128,
    pub pin: Option<Pin>,
    /// Outermost first.
    pub tags: Vec<Tag>,
    /// The expression of `default` or `if_missing`.
    pub default: Option<Expr>,
    pub encode_with: Option<ExprPath>,
    pub decode_with: Option<ExprPath>,
    /// The module of `each`.
    pub each: Option<ExprPath>,
    pub len: Option<Len>,
    pub validate: Option<ExprPath>,
    pub try_from: Option<Type>,
    pub into: Option<Type>,
    pub krate: Option<Path>,
    /// The predicates of `bound`. Each list is for one trait, or for all traits if it names none.
    pub bounds: Vec<(Option<Trait>, Vec<WherePredicate>)>,
}

impl Attrs {
    /// Keys and tags that are no literals are added to `constants`.
    pub fn parse(
        attributes: &[Attribute],
        place: Place,
        constants: &mut Vec<Constant>,
        errors: &mut Errors,
    ) -> Self {
        let is_default_variant = attributes.iter().any(|attribute| attribute.path().is_ident("default"));
        let mut attrs = Self { doc: value::doc(attributes), is_default_variant, ..Self::default() };
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("dcbor")) {
            let parsed = attribute.parse_args_with(|input: ParseStream| {
                attrs.written.push(input.cursor().token_stream());
                while !input.is_empty() {
                    if let Err(error) = attrs.parse_one(input, place, constants) {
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

    /// Those of an `omit` field that apply to the content of its `Some`, inside its tags.
    pub fn of_content(&self) -> Self {
        let names = self.among(&["each", "owned"]).cloned().collect();
        Self {
            names,
            each: self.each.clone(),
            len: self.len.clone().filter(|_| self.has("omit")),
            ..Self::default()
        }
    }

    /// Where the attribute was written, if it was.
    pub fn span(&self, name: &str) -> Option<Span> {
        self.names.iter().find(|written| *written == name).map(Ident::span)
    }

    pub fn has(&self, name: &str) -> bool {
        self.span(name).is_some()
    }

    /// The attributes that were written and are among `names`, in the order of writing.
    pub fn among(&self, names: &[&str]) -> impl Iterator<Item = &Ident> {
        self.names.iter().filter(|written| names.iter().any(|name| *written == name))
    }

    fn parse_one(&mut self, input: ParseStream, place: Place, constants: &mut Vec<Constant>) -> Result<()> {
        let ident = Ident::parse_any(input)
            .map_err(|_| input.error(format!("expected an attribute; {}", names::all(place))))?;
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
            if ends(input) {
                return fail(format!("`{name}` lacks its value; write `{usage}`"));
            }
            self.parse_value(&name, input, constants)?;
        } else if (usage.contains('=') && !matches!(&*name, "default" | "if_missing" | "numbered"))
            || !ends(input)
        {
            return fail(match usage.contains('=') {
                true => format!("`{name}` takes its value after `=`; write `{usage}`"),
                false => format!("`{name}` takes no value; write it alone"),
            });
        }
        self.names.push(ident);
        if !input.is_empty() {
            input.parse::<Token![,]>().map_err(|_| input.error("write `,` between attributes"))?;
        }
        Ok(())
    }

    fn parse_value(&mut self, name: &str, input: ParseStream, constants: &mut Vec<Constant>) -> Result<()> {
        match name {
            "key" => self.key = Some(value::key(input, constants)?),
            "discriminator" => self.discriminator = Some(value::key(input, constants)?),
            "rename_all" => self.rename_all = Some(value::case(input)?),
            "tag" => self.tags.push(value::tag(input, constants)?),
            "numbered" => self.first_number = value::first_number(input)?,
            "profile" => self.pin = Some(value::pin(input)?),
            "default" | "if_missing" => self.default = Some(input.parse()?),
            "with" => {
                let module: ExprPath = value::unquoted(name, input)?;
                self.encode_with = Some(value::in_module(&module, "encode"));
                self.decode_with = Some(value::in_module(&module, "decode"));
            }
            "each" => self.each = Some(value::unquoted(name, input)?),
            "encode_with" => self.encode_with = Some(value::unquoted(name, input)?),
            "decode_with" => self.decode_with = Some(value::unquoted(name, input)?),
            "len" => self.len = Some(value::len(input)?),
            "validate" => self.validate = Some(value::unquoted(name, input)?),
            "try_from" => self.try_from = Some(value::unquoted(name, input)?),
            "into" => self.into = Some(value::unquoted(name, input)?),
            "crate" => {
                // The impls that stand beside an error need the path, in quotes or not.
                self.krate = input.fork().parse::<LitStr>().and_then(|quoted| quoted.parse()).ok();
                self.krate = Some(value::unquoted(name, input)?);
            }
            _ => self.bounds = vec![(None, value::predicates(input)?)],
        }
        Ok(())
    }
}

fn ends(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Passes the rest of a faulty attribute. Types and closures have commas of their own, so it ends
/// only at one before a known name.
fn skip_to_next_name(input: ParseStream) -> Result<()> {
    while !input.is_empty() {
        let is_comma = matches!(input.parse()?, TokenTree::Punct(punct) if punct.as_char() == ',');
        if is_comma && input.cursor().ident().is_some_and(|(name, _)| names::is_known(&name.to_string())) {
            break;
        }
    }
    Ok(())
}
