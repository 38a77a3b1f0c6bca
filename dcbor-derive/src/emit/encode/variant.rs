//! An enum. Each variant with fields is written in a closure, which binds them in its own frame.

use super::field::tagged;
use crate::bytes::{Bytes, MAP};
use crate::emit::checks::write_both;
use crate::emit::context::{Impl, Profile, local, variants_table};
use crate::model::{Layout, Shape, Variant};
use crate::plan::{Label, single_bytes};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn write_enum(&self, layout: &Layout, variants: &[Variant], profile: Profile) -> TokenStream {
        if let Some(bytes) = single_bytes(layout, variants) {
            let idents = variants.iter().map(|variant| variant.ident);
            return quote!(__w.put(__c, &[match *self { #(Self::#idents { .. } => #bytes,)* }]));
        }
        let arms = variants.iter().map(|variant| {
            let (ident, body) = (variant.ident, self.write_variant(layout, variants, variant, profile));
            let is_key = matches!(layout, Layout::Keyed | Layout::Repr(_)) && variant.record.shape == Shape::Unit;
            if is_key && variant.attrs.tags.is_empty() {
                return quote!(Self::#ident { .. } => #body,);
            }
            let bound = variant.record.fields.iter().filter(|field| !field.is_skipped());
            let (members, locals): (Vec<_>, Vec<_>) = bound.map(|field| (&field.member, local(field))).unzip();
            let others = (variants.len() > 1).then(|| quote!(_ => __p::Err(__p::Fail),));
            let write = quote! {
                |__v, __w, __c| match *__v { Self::#ident { #(#members: ref #locals,)* .. } => { #body } #others }
            };
            match layout {
                Layout::Untagged if variant.record.shape == Shape::Single && !variant.is_other() => {
                    let own = self.variant_heads(layout, variant);
                    quote!(Self::#ident { .. } => __w.untagged(__c, const { &#own }, __declared, self, #write),)
                }
                _ => quote!(Self::#ident { .. } => __w.variant(__c, self, #write),),
            }
        });
        let declared = matches!(layout, Layout::Untagged).then(|| self.declared_heads(variants)).into_iter();
        quote!(#(let __declared = #declared;)* match *self { #(#arms)* })
    }

    fn write_variant(
        &self,
        layout: &Layout,
        variants: &[Variant],
        variant: &Variant,
        outer: Profile,
    ) -> TokenStream {
        let (ident, name, tags) = (variant.ident, variant.name(), &variant.attrs.tags);
        let profile = outer.under(tags);
        let payload = || {
            let payload = self.write_record(&variant.record, Label::of(layout, variant), profile);
            quote!(__w.named(__c, #name, |__w, __c| { #payload }))
        };
        let body = match layout {
            Layout::Untagged if variant.is_other() => {
                let ty = variant.record.fields[0].ty;
                quote!(__w.untagged_other::<#profile, #ty>(__c, __declared, __f0))
            }
            _ if variant.is_other() => {
                let (table, ty) = (variants_table(layout, variants), variant.record.fields[0].ty);
                quote!(__w.other::<#profile, #ty>(__c, #table, __f0))
            }
            Layout::Repr(int) => {
                quote!(__rt::Encode::__write::<#profile>(&(Self::#ident as ::core::primitive::#int), __w, __c))
            }
            Layout::Keyed if variant.record.shape == Shape::Unit => {
                let key = variant.key.bytes();
                quote!(__w.put(__c, #key))
            }
            Layout::Keyed => {
                let (start, payload) = (Bytes::head(MAP, 1).then(variant.key.bytes()), payload());
                quote! {
                    let __c = __w.enter(__c)?;
                    let __c = __w.put(__c, #start)?;
                    __p::Ok(#payload?.close())
                }
            }
            _ => payload(),
        };
        let other = variant.record.fields.first().filter(|_| variant.is_other());
        let checks = other.map(|field| write_both(field, &local(field), profile));
        tagged(outer, tags, quote!(#checks #body))
    }
}
