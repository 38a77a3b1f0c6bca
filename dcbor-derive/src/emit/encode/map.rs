//! A map: the count of its entries, and one closure that writes any range of its fields.

use super::field::{is_absent, is_by_impl, same, value, value_writer};
use crate::emit::checks::{write_both, write_validate};
use crate::emit::context::{Impl, Profile, bind, default, flattened_name, local};
use crate::model::{Body, Field, Presence, Record, Shape};
use crate::plan::{self, Entry, Label, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Impl<'_> {
    /// Gives the record's fields to `map`, which writes them.
    pub(super) fn write_map(
        &self,
        record: &Record,
        label: Label,
        profile: Profile,
        mut map: TokenStream,
    ) -> TokenStream {
        if let Some(field) = record.rest() {
            let (ty, name, local) = (field.ty, &field.name, local(field));
            map = quote!(__p::WriteRest { name: #name, rest: <#ty as __p::RestField>::rest(#local), map: #map });
        }
        for field in record.flattened().rev() {
            let (ty, name, local) = (field.ty, flattened_name(field), local(field));
            map = quote!(__p::WriteFlattened::<#ty, _> { name: #name, value: #local, map: #map });
        }
        let defaults = record.coded().filter(|field| field.attrs.has("default")).map(|field| {
            let (local, name, default, writer) = (local(field), &field.name, default(field), writer(field));
            let (write, same) = (value_writer(field, profile), same(field));
            let is_default = quote!(__w.is_default(&__c, #name, #local, || #default, #same, #writer));
            let is_default = bind(is_default_flag(field), is_default);
            let ty = field.ty;
            quote!(let #writer = __p::field_writer::<#ty, _>(#write); #is_default)
        });
        // A field that has no entry of its own is checked before the map.
        let checks = record.items().filter(|field| field.is_checked()).filter_map(|field| {
            let has_no_entry =
                if field.is_flat || field.is_rest() { quote!(true) } else { self.is_left_out(field)? };
            let (name, checks) = (&field.name, write_both(field, &local(field), profile));
            let check =
                quote!(__w.named(__c, #name, |__w, __c| { if #has_no_entry { #checks } __p::Ok(__c) }));
            Some(bind(quote!(__c), check))
        });
        let entries = plan::entries(record, label);
        let most = entries.len();
        let left_out = entries.iter().filter_map(|entry| match entry.value {
            Value::Field(field) => self.is_left_out(field),
            Value::Variant(_) => self.is_label_inner(record, &entry.bytes),
        });
        let mut steps =
            entries.iter().enumerate().map(|(at, entry)| self.write_entry(record, at, entry, profile));
        let last = steps.next_back().unwrap_or_else(|| quote!(__p::Ok(__c)));
        let steps = steps.map(|step| bind(quote!(__c), step));
        quote! {
            #(#defaults)*
            #(#checks)*
            let __len = __p::count(#most, [#(#left_out),*]);
            __w.fields::<#profile, #most>(__c, #map, __len, #[inline(always)] move |__w, __c, __range, __head| {
                #(#steps)*
                #last
            })
        }
    }

    /// Whether a struct's field is reached through `self`, and has no local.
    pub(super) fn is_unbound(&self, field: &Field) -> bool {
        let is_map = matches!(&self.container.body, Body::Struct(record) if record.shape == Shape::Map);
        let is_one_call = is_by_impl(field) && field.attrs.tags.len() < 2;
        is_map && !self.container.packed && is_one_call && !field.is_flat && !field.is_rest()
    }

    /// A reference to the field.
    fn place(&self, field: &Field) -> TokenStream {
        let member = &field.member;
        if self.is_unbound(field) { quote!(&self.#member) } else { local(field).into_token_stream() }
    }

    fn is_left_out(&self, field: &Field) -> Option<TokenStream> {
        match field.presence(Shape::Map) {
            Presence::Always => None,
            Presence::UnlessNone => Some(is_absent(field, &self.place(field))),
            Presence::UnlessDefault => Some(is_default_flag(field).into_token_stream()),
        }
    }

    fn write_entry(&self, record: &Record, at: usize, entry: &Entry, profile: Profile) -> TokenStream {
        let key = &entry.bytes;
        let start = quote!(__c, __range, __head, #at);
        let field = match entry.value {
            Value::Field(field) => field,
            Value::Variant(variant) => {
                let both = entry.bytes.clone().then(variant.bytes());
                let is_inner = self.is_label_inner(record, key).unwrap_or(quote!(false));
                return quote!(__w.label_entry(#start, #both, #is_inner));
            }
        };
        let (ty, name, place) = (field.ty, &field.name, self.place(field));
        match &field.attrs.tags[..] {
            [] if is_by_impl(field) => quote!(__w.entry::<#profile, #ty>(#start, #key, #name, #place)),
            [tag] if is_by_impl(field) => {
                let inside = profile.under(&field.attrs.tags);
                quote!(__w.tagged_entry::<#profile, #inside, #ty>(#start, #key, #name, #tag, #place))
            }
            _ => {
                let (is_left_out, writer) = (self.is_left_out(field).unwrap_or(quote!(false)), writer(field));
                let value = match field.presence(Shape::Map) {
                    Presence::UnlessDefault => quote!(#writer(#place, __w, __c)),
                    presence => value(field, &local(field), presence == Presence::UnlessNone, profile),
                };
                let value =
                    write_validate(field, &place).map_or(value.clone(), |check| quote!({ #check #value }));
                quote!(__w.entry_with(#start, #key, #name, #is_left_out, |__w, __c| #value))
            }
        }
    }
}

fn is_default_flag(field: &Field) -> Ident {
    format_ident!("__is_default{}", field.index)
}

/// The closure that writes a `default` field, for the comparison and for the map.
fn writer(field: &Field) -> Ident {
    format_ident!("__write{}", field.index)
}
