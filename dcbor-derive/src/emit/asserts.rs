//! Constant assertions, for the mistakes that only the fields' types show.
//!
//! One that names no generic parameter stands beside the impl, where `cargo check` sees it. The
//! others stand in the method, and fail when a program uses the type with arguments or a profile
//! that break them.

use super::{Impl, Profile, Trait, content_of};
use crate::model::{Presence, Shape, Variant};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

struct Assert {
    condition: TokenStream,
    span: Span,
    message: String,
}

impl Assert {
    fn tokens(&self, condition: &TokenStream) -> TokenStream {
        let message = &self.message;
        quote_spanned!(Span::call_site().located_at(self.span)=> ::core::assert!(#condition, #message))
    }
}

impl Impl<'_> {
    pub(super) fn eager_asserts(&self) -> TokenStream {
        // Variants that overlap under CDEP do so under dCBOR too.
        let asserts = self.field_asserts().into_iter().chain(self.overlaps(&quote!(false), ""));
        let closed =
            asserts.filter_map(|assert| Some(assert.tokens(&self.closed(assert.condition.clone())?)));
        quote!(#(const _: () = #closed;)*)
    }

    pub(super) fn late_asserts(&self, profile: Profile) -> TokenStream {
        let generic =
            self.field_asserts().into_iter().filter(|assert| self.closed(assert.condition.clone()).is_none());
        let overlaps = self.overlaps(
            &quote!(<#profile as __rt::Profile>::DCBOR),
            " (under dCBOR a float can be an integer)",
        );
        let asserts = generic.chain(overlaps).map(|assert| assert.tokens(&assert.condition));
        quote!(#(const { #asserts };)*)
    }

    fn is_codec(&self) -> bool {
        matches!(self.target, Trait::Encode | Trait::Decode) && self.proxy().is_none()
    }

    fn field_asserts(&self) -> Vec<Assert> {
        let mut asserts = Vec::new();
        for record in self.container.records().into_iter().filter(|_| self.is_codec()) {
            for field in record.coded().filter(|field| !field.has_codec()) {
                let (ty, attrs) = (self.of(field.ty), &field.attrs);
                if let Some(name) = attrs.among(&["nullable", "optional"]).next() {
                    let message =
                        format!("`{name}` applies to an `Option`; remove it, or make the field one");
                    asserts.push(Assert { condition: quote!(#ty::__OPTIONAL), span: name.span(), message });
                } else if let Some(span) = attrs.span("default") {
                    let message = "`None` is left out already; remove `default`, or add `nullable` to write it as `null`";
                    asserts.push(Assert {
                        condition: quote!(!#ty::__OPTIONAL),
                        span,
                        message: message.into(),
                    });
                }
                let writes_null = match field.presence(record.shape) {
                    Presence::Always => true,
                    _ => record.shape == Shape::Map && attrs.has("nullable"),
                };
                if let Some(content) =
                    content_of(field.ty, &["Option"]).filter(|_| writes_null && attrs.tags.is_empty())
                {
                    let content = self.of(content);
                    asserts.push(Assert {
                        condition: quote!(!(#ty::__OPTIONAL && #content::__HEADS.is_known_null())),
                        span: field.ty.span(),
                        message:
                            "`Some` of this type can be `null`, which reads as `None`; give the field a `tag`"
                                .into(),
                    });
                }
            }
        }
        asserts
    }

    /// One assertion for each untagged variant, against those before it.
    fn overlaps(&self, dcbor: &TokenStream, hint: &str) -> Vec<Assert> {
        let variants = if self.is_codec() { self.container.untagged_variants() } else { &[] };
        let heads = |variant: &Variant| self.variant_heads(&crate::model::Layout::Untagged, variant);
        let assert = |at: usize| {
            let (own, earlier) = (heads(&variants[at]), variants[..at].iter().map(heads));
            Assert {
                condition: quote!(!#own.overlaps(&__p::Heads::union(const { &[#(#earlier),*] }), #dcbor)),
                span: variants[at].ident.span(),
                message: format!(
                    "untagged variant `{}` can start like an earlier one{hint}; give one of them a `tag`",
                    variants[at].name()
                ),
            }
        };
        (1..variants.len()).map(assert).collect()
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
