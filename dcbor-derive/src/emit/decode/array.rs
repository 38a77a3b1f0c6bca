//! An array: its head, unless a group is read from the array `__a` of another type, and then each field.

use super::field::tagged;
use crate::emit::checks::read_validate;
use crate::emit::context::{Impl, Profile, bind, local};
use crate::emit::group::rest_len;
use crate::model::{Field, Record};
use crate::plan::{self, Label};
use proc_macro2::TokenStream;
use quote::quote;

/// The statement that runs a step which gives nothing.
pub fn step(result: TokenStream) -> TokenStream {
    bind(quote!(()), result)
}

impl Impl<'_> {
    /// Statements that read each field into its local.
    pub(super) fn read_array(&self, record: &Record, label: Label, profile: Profile) -> TokenStream {
        let key = label.first().map(|key| key.bytes()).map(|key| step(quote!(__r.chosen(#key))));
        let (open, close) = self.array_ends(record, key.is_some(), profile);
        let fields: Vec<_> = record.items().collect();
        let fields = plan::pieces(&fields).map(|(piece, is_apart)| {
            let steps = piece.iter().map(|field| {
                let (name, value) = (&field.name, self.read_item(record, label, field, profile));
                let value = read_validate(field, value);
                bind(local(field), quote!(__r.named(#name, #[inline(always)] |__r| #value)))
            });
            let locals = piece.iter().map(|field| local(field));
            match (is_apart, quote!((#(#locals,)*))) {
                (true, all) => bind(&all, quote!(__r.apart(|__r| { #(#steps)* __p::Ok(#all) }))),
                (false, _) => steps.collect(),
            }
        });
        let check = self.refuse_ambiguity(record, profile);
        quote!(#check #open #key #(#fields)* #close)
    }

    /// The statements before the array's items, and those after them.
    fn array_ends(&self, record: &Record, has_key: bool, profile: Profile) -> (TokenStream, TokenStream) {
        let (len, is_group) = (usize::from(has_key) + record.required().count(), self.container.is_group());
        if record.is_composed() || record.rest().is_some() {
            let (group, at) = self.grammar(record);
            let len = match record.is_composed() {
                true => quote!(const { #group.array_len(#at) }),
                false => quote!(__p::Bounds { least: #len, ..__p::Bounds::ANY }),
            };
            let array = if is_group { quote!(&mut __a) } else { quote!(&mut __p::Own) };
            return (
                bind(quote!(mut __items), quote!(__p::ReadArray::open::<#profile, Self>(#array, __r, #len))),
                step(quote!(__p::ReadArray::close(#array, __r, __items))),
            );
        }
        let open = step(quote!(__r.array::<#profile>(#len)));
        match record.optional().count() {
            0 if is_group => {
                let join = has_key
                    .then(|| step(quote!(__p::ReadArray::join::<#profile, Self>(&mut __a, __r, #len))));
                let join = join.into_iter();
                (
                    quote!(if __A::IS_OWN { #open } #(else { #join })*),
                    quote!(if __A::IS_OWN {
                        __r.close();
                    }),
                )
            }
            0 => (open, quote!(__r.close();)),
            optional => (
                bind(quote!(__more), quote!(__r.array_from::<#profile>(#len, #optional))),
                quote!(__r.close();),
            ),
        }
    }

    fn read_item(&self, record: &Record, label: Label, field: &Field, profile: Profile) -> TokenStream {
        let (ty, content) = (field.ty, field.content_type());
        let of = self.of(&content);
        let group = |items| quote!(#of::__read_items::<#profile, _>(__r, #items));
        if field.is_rest() {
            let (method, len) =
                (if field.is_flat { quote!(rest_groups) } else { quote!(rest_items) }, rest_len(field));
            quote!(__r.#method::<#profile, #ty>(&mut __items, const { #len }))
        } else if field.is_omit() {
            let (starts, tags) = (self.starts(record, label, field, profile), &field.attrs.tags);
            let read = match field.is_flat {
                true => group(quote!(__items)),
                false => tagged(
                    profile,
                    tags,
                    self.read_value(&field.content(&content), false, profile.under(tags)),
                ),
            };
            quote!(__r.omissible::<#profile, #content>(&mut __items, #starts, |__r, __items| #read))
        } else if field.is_flat {
            group(quote!(&mut __items))
        } else if let Some(at) = record.optional().position(|other| other.index == field.index) {
            let (none, value) = (self.none(field), self.read_value(field, true, profile));
            quote!(__r.optional::<#profile, #ty>(#at, __more, || #none, |__r| #value))
        } else {
            self.read_value(field, false, profile)
        }
    }
}
