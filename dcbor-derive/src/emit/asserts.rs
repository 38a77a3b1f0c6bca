//! Constant assertions, for the mistakes that only the fields' types show.
//!
//! One that names no generic parameter stands beside the impl, where `cargo check` sees it. The
//! others stand in the method, and fail when a program uses the type with arguments or a profile
//! that break them.

use super::context::{Impl, Profile};
use crate::model::{Body, Field, Layout, Presence, Shape, Variant, content_of};
use crate::target::Trait;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

/// A statement that fails with the message unless the condition holds. It has the user's span, so
/// two derives on one type give the same message, which the compiler prints once.
fn require(span: Span, condition: &TokenStream, message: &str) -> TokenStream {
    quote_spanned!(span=> __p::require(#condition, #message);)
}

impl Impl<'_> {
    /// Whether the impl reads or writes the type's own fields.
    pub(super) fn is_codec(&self) -> bool {
        matches!(self.target, Trait::Encode | Trait::Decode) && self.proxy().is_none()
    }

    pub(super) fn eager_asserts(&self) -> TokenStream {
        let variants = self
            .untagged_variants()
            .iter()
            .filter(|variant| self.closed(self.untagged_heads(variant)).is_some());
        let asserts =
            self.field_asserts().chain(self.null_asserts()).chain(self.overlaps(variants.collect(), None));
        let closed = asserts.filter_map(|assert| self.closed(assert));
        quote!(#(const _: () = { #closed };)*)
    }

    pub(super) fn late_asserts(&self, profile: Profile) -> TokenStream {
        if !self.is_codec() {
            return TokenStream::new();
        }
        let generic = self.field_asserts().filter(|assert| self.closed(assert.clone()).is_none());
        let asserts = generic.chain(self.overlaps(self.untagged_variants().iter().collect(), Some(profile)));
        quote!(#(const { #asserts };)*)
    }

    fn fields_by_impl(&self) -> impl Iterator<Item = (Shape, &Field<'_>)> {
        let records = self.container.records().into_iter();
        records.flat_map(|record| {
            record.coded().filter(|field| !field.has_codec()).map(|field| (record.shape, field))
        })
    }

    /// Each attribute that asks for a kind of type has one.
    fn field_asserts(&self) -> impl Iterator<Item = TokenStream> {
        let options = self.fields_by_impl().filter_map(|(_, field)| {
            let (ty, attrs) = (self.of(field.ty), &field.attrs);
            if let Some(name) = attrs.among(&["nullable", "optional"]).next() {
                let message = format!("`{name}` applies to an `Option`; remove it, or make the field one");
                return Some(require(name.span(), &quote!(#ty::__OPTIONAL), &message));
            }
            let message =
                "`None` is left out already; remove `default`, or add `nullable` to write it as `null`";
            Some(require(attrs.span("default")?, &quote!(!#ty::__OPTIONAL), message))
        });
        let others = self.container.variants().iter().filter(|variant| variant.is_other()).map(|variant| {
            let ty = variant.record.fields[0].ty;
            quote!(<#ty as __p::Other>::FITS;)
        });
        options.chain(others)
    }

    /// Where these name a parameter they are left out, as `Option` asserts the same when it is used.
    fn null_asserts(&self) -> impl Iterator<Item = TokenStream> {
        self.fields_by_impl().filter_map(|(shape, field)| {
            let writes_null = field.presence(shape) == Presence::Always || field.attrs.has("nullable");
            let content =
                content_of(field.ty, &["Option"]).filter(|_| writes_null && field.attrs.tags.is_empty())?;
            let (ty, content) = (self.of(field.ty), self.of(content));
            Some(require(
                field.ty.span(),
                &quote!(!(#ty::__OPTIONAL && #content::__HEADS.is_known_null())),
                "`Some` of this type can be `null`, which reads as `None`; give the field a `tag`",
            ))
        })
    }

    fn untagged_variants(&self) -> &[Variant<'_>] {
        match &self.container.body {
            Body::Enum(Layout::Untagged, variants) => variants,
            _ => &[],
        }
    }

    fn untagged_heads(&self, variant: &Variant) -> TokenStream {
        self.variant_heads(&Layout::Untagged, variant)
    }

    /// No untagged variant overlaps those before it, under CDEP and then under `profile`. What
    /// overlaps under CDEP does so under dCBOR too.
    fn overlaps(&self, variants: Vec<&Variant>, profile: Option<Profile>) -> Option<TokenStream> {
        let heads = variants.iter().map(|variant| self.untagged_heads(variant));
        let asserts = variants.iter().enumerate().skip(1).map(|(at, variant)| {
            let assert = |dcbor: TokenStream, problem: &str| {
                let message =
                    format!("untagged variant `{}` can start like an earlier one{problem}", variant.name());
                require(variant.ident.span(), &quote!(!__p::Heads::repeats(__heads, #at, #dcbor)), &message)
            };
            let mut asserts = assert(quote!(false), "; give each a different `tag`, or remove `untagged`");
            asserts.extend(profile.map(|profile| {
                let problem = ", as dCBOR writes whole floats as integers; give it a `tag`, or use `cdep`";
                assert(quote!(<#profile as __rt::Profile>::DCBOR), problem)
            }));
            asserts
        });
        (variants.len() > 1).then(|| quote!(let __heads = const { &[#(#heads),*] }; #(#asserts)*))
    }

    /// The tokens as they can stand outside the impl, unless they name a type or const parameter.
    fn closed(&self, tokens: TokenStream) -> Option<TokenStream> {
        let generics = self.container.generics;
        let parameters = generics
            .type_params()
            .map(|param| &param.ident)
            .chain(generics.const_params().map(|param| &param.ident));
        let parameters: Vec<_> = parameters.collect();
        let mut after_quote = false;
        let close = |token| {
            let is_lifetime = std::mem::replace(
                &mut after_quote,
                matches!(&token, TokenTree::Punct(p) if p.as_char() == '\''),
            );
            Some(match token {
                TokenTree::Group(group) => {
                    let mut closed = Group::new(group.delimiter(), self.closed(group.stream())?);
                    closed.set_span(group.span());
                    closed.into()
                }
                TokenTree::Ident(name) if is_lifetime => {
                    let declared = name == self.de.ident
                        || generics.lifetimes().any(|param| param.lifetime.ident == name);
                    if declared { Ident::new("static", name.span()).into() } else { name.into() }
                }
                TokenTree::Ident(name) if name == "Self" && generics.params.is_empty() => {
                    self.container.ident.clone().into()
                }
                TokenTree::Ident(name) if name == "Self" || parameters.contains(&&name) => return None,
                token => token,
            })
        };
        tokens.into_iter().map(close).collect::<Option<Vec<TokenTree>>>().map(TokenStream::from_iter)
    }
}
