//! The grammar of a type's arrays, as a constant that the runtime checks and chooses by.

use super::context::{Impl, Profile};
use crate::model::{Field, Record};
use crate::plan::{self, Label};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

impl Impl<'_> {
    /// The trait's constant, if the type is a group, would be one but for `optional`, or composes an array.
    pub(super) fn group_item(&self) -> Option<TokenStream> {
        let container = self.container;
        let mut arrays: Vec<_> = self.composed().map(|(record, label)| self.listed(record, label)).collect();
        let obstacle = match container.fields().find(|field| field.attrs.has("optional")) {
            _ if container.is_group() => {
                arrays.extend(self.plain_arrays());
                None
            }
            Some(Field { name, .. }) if container.is_bare_array() => Some(quote!(.with_optional(#name))),
            _ if arrays.is_empty() => return None,
            _ => Some(quote!(.unflattenable())),
        };
        Some(quote!(const __GROUP: &'static __p::Group = &__p::Group::new(&[#(#arrays),*]) #obstacle;))
    }

    /// The arrays with `omit` or `flatten`. They come first in the constant.
    fn composed(&self) -> impl Iterator<Item = (&Record<'_>, Label<'_>)> {
        let all = plan::records(self.container).into_iter();
        all.filter(|(record, _)| record.is_composed() && self.proxy().is_none())
    }

    /// A group's other arrays. Of the variants that start alike and have as many items, the first stands for all.
    fn plain_arrays(&self) -> impl Iterator<Item = TokenStream> {
        let mut seen = std::collections::HashSet::new();
        let is_new = move |(record, label): &(&Record, Label)| {
            let major = label.first().and_then(|key| Some(key.bytes().literal()?[0] >> 5));
            major.is_none() || record.rest().is_some() || seen.insert((major, record.coded().count()))
        };
        let plain = plan::records(self.container).into_iter().filter(|(record, _)| !record.is_composed());
        plain.filter(is_new).map(|(record, label)| self.listed(record, label))
    }

    /// The members of one array.
    fn listed(&self, record: &Record, label: Label) -> TokenStream {
        let key = label.first().map(|key| {
            let variant = self.container.variants().iter().find(|variant| std::ptr::eq(&variant.key, key));
            let (name, bytes) = (variant.map(|variant| variant.name()), key.bytes());
            quote!(__p::Member::item(#name, __p::Heads::key(#bytes)))
        });
        let members = members(record, label).into_iter().map(|(field, unlisted)| {
            let member = field.map_or_else(|| key.clone(), |field| Some(self.member(field)));
            let unlisted = (unlisted > 0).then(|| quote!(.and(#unlisted)));
            quote!(#member #unlisted)
        });
        quote!(&[#(#members),*])
    }

    fn member(&self, field: &Field) -> TokenStream {
        let (name, ty) = (&field.name, field.content_type());
        let content = if field.is_flat {
            let ty = self.of(&ty);
            quote!(__p::Member::group(#name, #ty::__GROUP))
        } else {
            let heads = match field.attrs.tags.first() {
                Some(tag) if field.is_omit() => quote!(__p::Heads::tag(#tag)),
                _ if field.varies() => self.exact_heads(&field.content(&ty)),
                _ => self.exact_heads(field),
            };
            quote!(__p::Member::item(#name, #heads))
        };
        let times = field.is_rest().then(|| rest_len(field)).into_iter();
        let omit = field.is_omit().then(|| quote!(.omit()));
        quote!(#content #omit #(.rest(#times))*)
    }

    /// The type's own constant, and the position of the composed array in it.
    pub(super) fn grammar(&self, record: &Record) -> (TokenStream, usize) {
        let (path, at) =
            (self.path(), self.composed().position(|(other, _)| std::ptr::addr_eq(other, record)));
        (quote!(<Self as #path>::__GROUP), at.unwrap_or_default())
    }

    /// A constant for what the `omit` field starts with.
    pub(super) fn starts(
        &self,
        record: &Record,
        label: Label,
        field: &Field,
        profile: Profile,
    ) -> TokenStream {
        let (group, array) = self.grammar(record);
        let is_own =
            |(member, _): &(Option<&Field>, _)| member.is_some_and(|other| other.index == field.index);
        let at = members(record, label).iter().position(is_own);
        quote!(const { __p::Starts::of::<#profile>(#group, #array, #at) })
    }

    /// A statement that stops the build, or else the call, if the array has two readings in `profile`.
    pub(super) fn refuse_ambiguity(&self, record: &Record, profile: Profile) -> Option<TokenStream> {
        let (group, array) = self.grammar(record);
        let reason = quote!(#group.ambiguity::<#profile>(#array));
        record.is_composed().then(|| self.fail_for(&reason, &quote!(WrongType)))
    }

    /// A statement for each `omit` and `flatten` field, which fails at that attribute if the field is at fault
    /// in every profile.
    pub(super) fn member_asserts(&self) -> Vec<TokenStream> {
        let (ident, arguments, path) =
            (self.container.ident, self.container.generics.split_for_impl().1, self.path());
        let mut asserts = Vec::new();
        for (array, (record, label)) in self.composed().enumerate() {
            for (at, (field, _)) in members(record, label).into_iter().enumerate() {
                let span: Option<Span> = field
                    .and_then(|field| field.attrs.among(&["omit", "flatten"]).next())
                    .map(|name| name.span());
                let arguments = quote!(<#ident #arguments as #path>::__GROUP, #array, #at);
                asserts
                    .extend(span.map(|span| quote_spanned!(span=> __p::Group::refuse_member(#arguments);)));
            }
        }
        asserts
    }
}

/// The fields that a choice may look at, after `None` for a variant's key. Each has the number of the required
/// items that follow it, which no choice looks at.
fn members<'a>(record: &'a Record<'a>, label: Label) -> Vec<(Option<&'a Field<'a>>, usize)> {
    let is_required = |field: Option<&Field>| field.is_none_or(|field| !field.varies() && !field.is_flat);
    let mut members: Vec<_> = label.first().map(|_| (None, 0)).into_iter().collect();
    for field in record.items().map(Some) {
        match members.last_mut() {
            Some((last, unlisted)) if is_required(*last) && is_required(field) => *unlisted += 1,
            _ => members.push((field, 0)),
        }
    }
    members
}

/// A constant expression for the lengths that an array's `rest` field may have.
pub fn rest_len(field: &Field) -> TokenStream {
    let ty = field.ty;
    super::checks::narrowed(field, quote!(<#ty as __p::RestItems>::LEN))
}
