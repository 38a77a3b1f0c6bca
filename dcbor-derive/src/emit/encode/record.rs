//! A struct's or a variant's fields, which are bound to their locals.

use super::field::{is_absent, named_value, value};
use crate::bytes::{ARRAY, Bytes};
use crate::emit::context::{Impl, Profile, bind, local};
use crate::model::{Record, Shape};
use crate::plan::Label;
use proc_macro2::TokenStream;
use quote::quote;

/// The statement that goes on with the cursor that `written` gives.
fn step(written: TokenStream) -> TokenStream {
    bind(quote!(__c), written)
}

impl Impl<'_> {
    /// Binds a reference to each of a struct's fields that is on the wire.
    pub(super) fn bindings(&self, record: &Record) -> TokenStream {
        let bound = record.fields.iter().filter(|field| !field.is_skipped() && !self.is_unbound(field));
        let bindings = bound.map(|field| {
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
            Shape::Map => self.write_map(record, label, profile, self.own_map(record, label)),
        }
    }
}

fn array(record: &Record, label: Label, profile: Profile) -> TokenStream {
    let key = label.first().map(|key| key.bytes());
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
    let (open, known) = match (more, key) {
        (Some(more), key) => {
            let open = step(quote!(__w.array(__c, #len + __more)));
            (quote!(let __more = #more; #open), key)
        }
        // The head and the key are both known, so one write holds them.
        (None, Some(key)) => (step(quote!(__w.enter(__c))), Some(Bytes::head(ARRAY, len as u64).then(key))),
        (None, None) => (step(quote!(__w.array(__c, #len))), None),
    };
    let known = known.map(|bytes| step(quote!(__w.put(__c, #bytes))));
    quote!(#open #known #(#items)* #last __p::Ok(__c.close()))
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
