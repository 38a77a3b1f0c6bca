//! Constant assertions, for the mistakes that only the fields' types show.
//!
//! An assertion that names no generic parameter stands beside the impl, where `cargo check` sees it. The
//! others stand in the method, and fail when a program uses the type with arguments or a profile that break
//! them.

use super::context::{Impl, Profile};
use crate::model::{Body, Field, Layout, Presence, Shape, Variant};
use crate::plan;
use crate::spelling::{Layer, content_of};
use crate::target::Trait;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

/// A statement that fails with the message unless the condition holds. It has the user's span, so
/// two derives on one type give the same message, which the compiler prints once.
pub(super) fn require(span: Span, condition: &TokenStream, message: &str) -> TokenStream {
    quote_spanned!(span=> __p::require(#condition, #message);)
}

impl Impl<'_> {
    /// Whether the impl reads or writes the type's own fields.
    pub(super) fn is_codec(&self) -> bool {
        matches!(self.target, Trait::Encode | Trait::Decode) && self.proxy().is_none()
    }

    pub(super) fn eager_asserts(&self) -> TokenStream {
        let variants =
            self.untagged_variants().filter(|variant| self.closed(self.untagged_heads(variant)).is_some());
        let asserts =
            self.field_asserts().chain(self.null_asserts()).chain(self.overlaps(variants.collect(), None));
        let lens = self.container.fields().filter_map(super::checks::bounds).map(|len| quote!(#len;));
        let closed =
            asserts.chain(lens).chain(self.member_asserts()).filter_map(|assert| self.closed(assert));
        quote!(#(const _: () = { #closed };)*)
    }

    pub(super) fn late_asserts(&self, profile: Profile) -> TokenStream {
        if !self.is_codec() {
            return TokenStream::new();
        }
        let generic = self.field_asserts().filter(|assert| self.closed(assert.clone()).is_none());
        let overlaps = self.overlaps(self.untagged_variants().collect(), Some(profile)).map(|asserts| {
            let is = quote!(<#profile as __rt::Profile>);
            let misfits =
                quote!({ #asserts #is::DCBOR && #is::DEFERRED && __p::Heads::are_ambiguous(__heads) });
            let message = "tag 201 holds dCBOR, where this enum's integer and float variants start alike";
            self.misfit(Span::call_site(), &quote!(#profile), &misfits, &quote!(WrongType), message)
        });
        quote!(#(const { #generic };)* #overlaps)
    }

    fn fields_by_impl(&self) -> impl Iterator<Item = (Shape, &Field<'_>)> {
        let records = self.container.records().into_iter();
        records.flat_map(|record| {
            record.coded().filter(|field| !field.has_codec()).map(|field| (record.shape, field))
        })
    }

    /// Asserts that each field has the kind of type that its attributes ask for.
    fn field_asserts(&self) -> impl Iterator<Item = TokenStream> {
        let options = self.fields_by_impl().filter_map(|(_, field)| {
            let (is_option, attrs) = (self.is_option(field), &field.attrs);
            if let Some(name) = attrs.among(&["nullable", "optional"]).next() {
                let message = format!("`{name}` applies to an `Option`; remove it, or make the field one");
                return Some(require(name.span(), &is_option, &message));
            }
            let name = attrs.among(&["default", "if_missing"]).next()?;
            let message = format!(
                "`None` is left out already; remove `{name}`, or add `nullable` to write it as `null`"
            );
            Some(require(name.span(), &quote!(!#is_option), &message))
        });
        let aliases = self.fields_by_impl().filter_map(|(_, field)| {
            let ty = field.ty;
            let span =
                field.attrs.span("owned").filter(|_| self.is_layered(field) && Layer::of(ty).is_none())?;
            let message = "`owned` does not look into an alias of `Option`; write `Option<...>` here";
            Some(require(
                span,
                &quote!({ use __p::AlreadyOwned as _; !<__p::Owned<#ty>>::OPTIONAL }),
                message,
            ))
        });
        options.chain(aliases).chain(self.flatten_asserts())
    }

    /// Each `flatten` field is a map, and fits beside the keys that come before it.
    fn flatten_asserts(&self) -> Vec<TokenStream> {
        let records = plan::records(self.container);
        let each = records.into_iter().filter(|(record, _)| record.shape == Shape::Map).flat_map(|(record, label)| {
            record.flattened().enumerate().map(move |(at, field)| {
                let (inner, earlier) = (self.of(field.ty), self.record_table(record, label, at));
                let (span, no_map) = match field.attrs.span("flatten") {
                    Some(span) => (span, "`flatten` takes a derived struct with named fields and no tag, and no enum, `Option` or newtype; remove it, or for the items of an array give this type `array`"),
                    None => (field.ty.span(), "with `discriminator`, a newtype variant holds a derived struct with named fields and no tag; give the field a name"),
                };
                let no_enum = "an enum cannot be flattened; flatten the shared fields into each of its variants instead";
                let no_enum = require(span, &quote!(!__inner.is_enum()), no_enum);
                let is_map = require(span, &quote!(__inner.is_map()), no_map);
                let one_rest = "this struct has a `rest` field, and the map has one already; remove one";
                let one_rest = require(span, &quote!(!__earlier.both_keep(__inner)), one_rest);
                let arguments = quote!(__earlier, __inner);
                let clash = quote_spanned!(span=> __p::Record::refuse_clash(#arguments););
                quote! {
                    let (__earlier, __inner) = (const { &#earlier }, #inner::__RECORD);
                    #no_enum #is_map #one_rest #clash
                }
            })
        });
        each.collect()
    }

    /// Asserts that no field's `Some` is written as `null`. An assertion that names a generic parameter is
    /// left out, since `Option` makes the same check when it is used.
    fn null_asserts(&self) -> impl Iterator<Item = TokenStream> {
        self.fields_by_impl().filter(|(_, field)| !self.is_layered(field)).filter_map(|(shape, field)| {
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

    /// The declared variants of an `untagged` enum. An `other` variant is not among them, since it takes only
    /// what they leave.
    fn untagged_variants(&self) -> impl Iterator<Item = &Variant<'_>> {
        let is_untagged = matches!(self.container.body, Body::Enum(Layout::Untagged, _));
        self.container.variants().iter().filter(move |variant| is_untagged && !variant.is_other())
    }

    fn untagged_heads(&self, variant: &Variant) -> TokenStream {
        self.variant_heads(&Layout::Untagged, variant)
    }

    /// Asserts that no untagged variant overlaps an earlier variant. Without a `profile`, only an overlap
    /// that all profiles have counts.
    fn overlaps(&self, variants: Vec<&Variant>, profile: Option<Profile>) -> Option<TokenStream> {
        let heads = variants.iter().map(|variant| self.untagged_heads(variant));
        let names = variants.iter().map(|variant| variant.name());
        let dcbor = profile.map_or(
            quote!(false),
            |profile| quote!(<#profile as __rt::Profile>::DCBOR && !<#profile as __rt::Profile>::DEFERRED),
        );
        let asserts = variants.iter().enumerate().skip(1).map(|(at, variant)| {
            let arguments = quote!(__heads, __names, #at, __dcbor);
            quote_spanned!(variant.ident.span()=> __p::Heads::refuse_overlap(#arguments);)
        });
        (variants.len() > 1).then(|| quote!(let (__heads, __names, __dcbor) = (const { &[#(#heads),*] }, &[#(#names),*], #dcbor); #(#asserts)*))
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
