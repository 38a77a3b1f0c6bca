//! An array: its head, unless a group is written without it, and then each field.

use super::field::{is_absent, tagged, value};
use crate::bytes::{ARRAY, Bytes};
use crate::emit::checks::{write_len, write_validate};
use crate::emit::context::{Impl, Profile, bind, local};
use crate::model::{Body, Field, Record};
use crate::plan::{self, Label};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The statement that goes on with the cursor that `written` gives.
fn step(written: TokenStream) -> TokenStream {
    bind(quote!(__c), written)
}

impl Impl<'_> {
    pub(super) fn write_array(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let (key, more) = (label.first().map(|key| key.bytes()), optional_count(record));
        let (fixed, varying) = count(record, label);
        let varying = more.iter().map(|_| quote!(__more)).chain(varying).collect::<Vec<_>>();
        let put = |bytes| quote!(__w.put(__c, #bytes));
        let (head, key) = match key {
            // The head and the key are both known, so one write holds them.
            Some(key) if varying.is_empty() => {
                let (enter, both) =
                    (step(quote!(__w.enter(__c))), Bytes::head(ARRAY, fixed as u64).then(key.clone()));
                let both = put(both);
                (self.if_own_array(quote!(({ #enter #both })), put(key)), None)
            }
            key => {
                (self.if_own_array(quote!(__w.array(__c, #fixed #(+ #varying)*)), quote!(__p::Ok(__c))), key)
            }
        };
        let (more, head, key) = (more.into_iter(), step(head), key.map(put).map(step));
        let fields: Vec<_> = record.items().map(|field| write_field(record, field, profile)).collect();
        let fields = plan::pieces(&fields).map(|(piece, is_apart)| match is_apart {
            true => step(quote!(__w.apart(__c, |__w, __c| { #(#piece)* __p::Ok(__c) }))),
            false => quote!(#(#piece)*),
        });
        let (check, end) =
            (self.refuse_ambiguity(record, profile), self.if_own_array(quote!(__c.close()), quote!(__c)));
        quote!(#check #(let __more = #more;)* #head #key #(#fields)* __p::Ok(#end))
    }

    /// `own`, or `flattened` where a group is written without its head.
    fn if_own_array(&self, own: TokenStream, flattened: TokenStream) -> TokenStream {
        if self.container.is_group() { quote!((if __HEAD { #own } else { #flattened })) } else { own }
    }

    /// The method that counts a group's items, unless every value has as many.
    pub(super) fn count_items(&self) -> Option<TokenStream> {
        let records = plan::records(self.container);
        let counts: Vec<_> = records.iter().map(|&(record, label)| count(record, label)).collect();
        if counts.iter().all(|(fixed, varying)| varying.is_empty() && *fixed == counts[0].0) {
            return None;
        }
        let paths = match &self.container.body {
            Body::Struct(_) => vec![quote!(Self)],
            Body::Enum(_, variants) => {
                variants.iter().map(|variant| variant.ident).map(|ident| quote!(Self::#ident)).collect()
            }
        };
        let arms = records.iter().zip(paths).zip(counts).map(|(((record, _), path), (fixed, varying))| {
            let bound = record.items().filter(|field| field.varies() || field.is_flat);
            let (members, locals): (Vec<_>, Vec<_>) =
                bound.map(|field| (&field.member, local(field))).unzip();
            match self.container.packed {
                true => quote!(_ => { #(let #locals = &{ self.#members };)* #fixed #(+ #varying)* }),
                false => quote!(#path { #(#members: ref #locals,)* .. } => #fixed #(+ #varying)*,),
            }
        });
        Some(quote! {
            #[inline]
            fn __count_items(&self) -> __p::usize { match *self { #(#arms)* } }
        })
    }
}

/// The number of the required items, and a term for each field with `omit`, `flatten` or `rest`.
fn count(record: &Record, label: Label) -> (usize, Vec<TokenStream>) {
    let term = |field: &Field| {
        let (place, content) = (local(field), field.content_type());
        let of = quote!(<#content as __rt::Encode>);
        Some(match (field.is_omit(), field.is_rest(), field.is_flat) {
            (true, _, false) => quote!(#place.is_some() as __p::usize),
            (true, _, true) => quote!(#place.as_ref().map_or(0, #of::__count_items)),
            (_, true, is_flat) => {
                let members = members(field);
                if is_flat { quote!(__p::count_items(#members)) } else { quote!(#members.len()) }
            }
            (.., true) => quote!(#of::__count_items(#place)),
            _ => return None,
        })
    };
    (
        usize::from(label.first().is_some()) + record.required().count(),
        record.items().filter_map(term).collect(),
    )
}

/// The members of a `rest` field, as a slice.
fn members(field: &Field) -> TokenStream {
    let (place, ty) = (local(field), field.ty);
    quote!(<#ty as __p::RestItems>::as_items(#place))
}

/// How many `optional` fields are written: those up to the last `Some`.
fn optional_count(record: &Record) -> Option<TokenStream> {
    record.optional().zip(1usize..).fold(None, |fewer, (field, count)| {
        let (absent, fewer) = (is_absent(field, &local(field)), fewer.unwrap_or(quote!(0)));
        Some(quote!(if #absent { #fewer } else { #count }))
    })
}

/// The statement that checks and writes one field.
fn write_field(record: &Record, field: &Field, profile: Profile) -> TokenStream {
    let (name, place, content) = (&field.name, local(field), field.content_type());
    let group =
        |place| quote!(<#content as __rt::Encode>::__write_items::<#profile, false>(#place, __w, __c));
    let write = if field.is_rest() {
        let members = members(field);
        let len = write_len(field, &quote!(__p::Some(#members.len() as __p::u64)));
        let method = if field.is_flat { quote!(rest_groups) } else { quote!(rest_items) };
        quote!(#len __w.#method::<#profile, _>(__c, #members))
    } else if field.is_omit() {
        let (some, tags) = (format_ident!("__v"), &field.attrs.tags);
        let write = match field.is_flat {
            true => group(&some),
            false => {
                tagged(profile, tags, value(&field.content(&content), &some, false, profile.under(tags)))
            }
        };
        quote!(match #place { __p::Some(__v) => #write, __p::None => __p::Ok(__c) })
    } else if field.is_flat {
        group(&place)
    } else if let Some(at) = record.optional().position(|other| other.index == field.index) {
        let (count, absent, value) = (at + 1, is_absent(field, &place), value(field, &place, true, profile));
        quote!(if __more < #count { __p::Ok(__c) } else { __w.optional(__c, __more == #count, #absent, |__w, __c| #value) })
    } else {
        value(field, &place, false, profile)
    };
    let validate = write_validate(field, &place);
    step(quote!(__w.named(__c, #name, |__w, __c| { #validate #write })))
}
