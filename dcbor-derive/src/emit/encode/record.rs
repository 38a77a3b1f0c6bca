//! A struct's or a variant's fields, which are bound to their locals.

use super::field::{is_absent, is_default, is_plain, named_value, value};
use crate::emit::context::{Impl, Profile, bind, bytes, local};
use crate::model::{Field, Presence, Record, Shape};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The statement that goes on with the cursor that `written` gives.
fn step(written: TokenStream) -> TokenStream {
    bind(quote!(__c), written)
}

impl Impl<'_> {
    /// Binds a reference to each of a struct's fields that is on the wire.
    pub(super) fn bindings<'f>(&self, fields: impl IntoIterator<Item = &'f Field<'f>>) -> TokenStream {
        let bindings = fields.into_iter().filter(|field| !field.is_skipped()).map(|field| {
            let (local, member) = (local(field), &field.member);
            match self.container.packed {
                true => quote!(let #local = &{ self.#member };),
                false => quote!(let #local = &self.#member;),
            }
        });
        bindings.collect()
    }

    pub(super) fn write_record(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        match record.shape {
            Shape::Unit => quote!(__w.null(__c)),
            Shape::Single => {
                record.coded().map(|field| value(field, &local(field), false, profile)).collect()
            }
            Shape::Array => array(record, label, profile),
            Shape::Map if record.flattened().next().is_some() => self.write_flat(record, label, profile),
            Shape::Map => map(record, label, profile),
        }
    }
}

fn array(record: &Record, label: Label, profile: Profile) -> TokenStream {
    let key = label.first().map(|key| bytes(&key.bytes())).map(|key| step(quote!(__w.put(__c, #key))));
    let required: Vec<_> = record.coded().filter(|field| !field.attrs.has("optional")).collect();
    let len = usize::from(key.is_some()) + required.len();
    let items = required.iter().map(|field| step(named_value(field, Shape::Array, profile)));
    let (more, last) = match record.rest() {
        Some(field) => {
            let (local, name, ty) = (local(field), &field.name, field.ty);
            let items = quote!(<#ty as __p::RestItems>::as_items(#local));
            let write = quote!(__w.named(__c, #name, |__w, __c| __w.rest_items::<#profile, _>(__c, #items)));
            (Some(quote!(#items.len())), step(write))
        }
        None => optional_run(record, profile),
    };
    let open = match more {
        Some(more) => {
            let open = step(quote!(__w.array(__c, #len + __more)));
            quote!(let __more = #more; #open)
        }
        None => step(quote!(__w.array(__c, #len))),
    };
    quote!(#open #key #(#items)* #last __p::Ok(__c.close()))
}

/// How many `optional` fields are written, up to the last `Some`, and the statements that write them.
fn optional_run(record: &Record, profile: Profile) -> (Option<TokenStream>, TokenStream) {
    let (mut more, mut statements) = (None, TokenStream::new());
    for (at, field) in record.optional().enumerate() {
        let (count, name, absent) = (at + 1, &field.name, is_absent(field, &local(field)));
        let fewer = more.unwrap_or(quote!(0));
        more = Some(quote!(if #absent { #fewer } else { #count }));
        let value = value(field, &local(field), true, profile);
        let write = quote!(__w.optional(__c, __more == #count, #absent, |__w, __c| #value));
        statements.extend(quote! {
            let __c = if __more < #count { __c } else { __w.named(__c, #name, |__w, __c| #write)? };
        });
    }
    (more, statements)
}

fn map(record: &Record, label: Label, profile: Profile) -> TokenStream {
    let entries = plan::entries(record, label);
    let flag = |field: &Field| format_ident!("__is_default{}", field.index);
    let is_left_out = |field: &Field| match field.presence(Shape::Map) {
        Presence::Always => None,
        Presence::UnlessNone => Some(is_absent(field, &local(field))),
        Presence::UnlessDefault => Some(quote::ToTokens::into_token_stream(flag(field))),
    };
    let defaults = record.coded().filter(|field| field.attrs.has("default"));
    let defaults = defaults.map(|field| bind(flag(field), is_default(field, profile)));
    let (most, left_out) = (entries.len(), record.coded().filter_map(is_left_out));
    let mut len = quote!(__p::count(#most, [#(#left_out),*]));
    let rest = record.rest().map(|field| {
        len.extend(quote!(+ __rest.len));
        let (local, name, ty) = (local(field), &field.name, field.ty);
        quote!(let mut __rest = __p::Merge::new::<#profile>(__w, &__c, #name, <#ty as __p::RestField>::rest(#local))?;)
    });
    let mut open = Some(step(quote!(__w.map(__c, __len))));
    let mut statements = TokenStream::new();
    for entry in &entries {
        let key = bytes(&entry.bytes);
        let write = match entry.value {
            Value::Variant(variant) => {
                let both = bytes(&[&entry.bytes[..], &variant.bytes()].concat());
                step(quote!(__w.put(__c, #both)))
            }
            Value::Field(field) if is_plain(field) => {
                let (ty, name, local) = (field.ty, &field.name, local(field));
                // A head of one byte shares the first entry's check for room.
                match open.take_if(|_| rest.is_none() && most < 24) {
                    Some(_) => {
                        step(quote!(__w.first_entry::<#profile, #ty>(__c, __len, #key, #name, #local)))
                    }
                    None => step(quote!(__w.entry::<#profile, #ty>(__c, #key, #name, #local))),
                }
            }
            Value::Field(field) => {
                let (put, value) =
                    (step(quote!(__w.put(__c, #key))), step(named_value(field, Shape::Map, profile)));
                match is_left_out(field) {
                    Some(left_out) => quote!(let __c = if #left_out { __c } else { #put #value __c };),
                    None => quote!(#put #value),
                }
            }
        };
        let unknown = rest.is_some().then(|| step(quote!(__rest.before(__w, __c, #key))));
        statements.extend(open.take().into_iter().chain(unknown).chain([write]));
    }
    let finish = rest.is_some().then(|| step(quote!(__rest.finish(__w, __c))));
    quote!(#(#defaults)* #rest let __len = #len; #open #statements #finish __p::Ok(__c.close()))
}
