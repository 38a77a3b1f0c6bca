//! `Cddl`. Each piece is an expression that takes the schema `__s` and gives a CDDL type.

use super::context::Impl;
use crate::key::Key;
use crate::model::{Body, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn cddl(&self) -> TokenStream {
        let body = match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::describe(__s)),
            (None, Body::Struct(record)) => self.describe_record(record, Label::None),
            (None, Body::Enum(layout, variants)) => {
                let docs = variants.iter().map(|variant| &variant.attrs.doc);
                let bodies = variants.iter().map(|variant| self.describe_variant(layout, variant));
                // One array of many strings would take the borrow checker quadratic time.
                quote!({
                    let mut __all = __p::cddl::Vec::new();
                    #(__all.push((#docs, #bodies));)*
                    __p::cddl::choice(&__all)
                })
            }
        };
        let (signature, attrs) = (self.signature(), &self.container.attrs);
        let (doc, body) = (&attrs.doc, tagged(&attrs.tags, body));
        quote! {
            #signature {
                let __site = ::core::concat!(::core::line!(), ":", ::core::column!());
                __s.__rule::<Self>(__site, #doc, |__s| #body)
            }
        }
    }

    fn describe_variant(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        let payload = self.describe_record(&variant.record, Label::of(layout, variant));
        let ident = variant.ident;
        let body = match layout {
            _ if variant.is_other() => text(&any_variant(layout)),
            Layout::Repr(int) => quote!(__p::cddl::literal(Self::#ident as ::core::primitive::#int)),
            Layout::Keyed if variant.record.shape == Shape::Unit => text(&variant.key.to_string()),
            Layout::Keyed => {
                let member = member("", &quote!(false), &member_key(&variant.key), &payload);
                quote!(__p::cddl::map(&[#member], false))
            }
            _ => payload,
        };
        tagged(&variant.attrs.tags, body)
    }

    fn describe_record(&self, record: &Record, label: Label) -> TokenStream {
        let constant = |key: &str, value: &Key| member("", &quote!(false), key, &text(&value.to_string()));
        match record.shape {
            Shape::Unit => text("null"),
            Shape::Single => record.coded().map(|field| self.describe_field(field, false)).collect(),
            Shape::Array => {
                let fields = record.coded().map(|field| {
                    let is_word = field.name.is_ascii() && field.name.starts_with(char::is_alphabetic);
                    let label = if is_word { format!("{}:", field.name) } else { String::new() };
                    self.field_member(field, Shape::Array, &label)
                });
                let members = label.first().map(|key| constant("", key)).into_iter().chain(fields);
                quote!(__p::cddl::array(&[#(#members),*]))
            }
            Shape::Map => {
                let members = plan::entries(record, label).into_iter().map(|entry| match entry.value {
                    Value::Field(field) => self.field_member(field, Shape::Map, &member_key(entry.key)),
                    Value::Variant(variant) => constant(&member_key(entry.key), variant),
                });
                let open = record.is_open();
                quote!(__p::cddl::map(&[#(#members),*], #open))
            }
        }
    }

    fn field_member(&self, field: &Field, shape: Shape, key: &str) -> TokenStream {
        let (ty, presence) = (self.of(field.ty), field.presence(shape));
        let optional = match presence {
            Presence::Always => quote!(false),
            Presence::UnlessNone => quote!(#ty::__OPTIONAL),
            Presence::UnlessDefault => quote!(true),
        };
        member(
            &field.attrs.doc,
            &optional,
            key,
            &self.describe_field(field, presence == Presence::UnlessNone),
        )
    }

    /// An `Option` is known to be `Some` if `present`.
    fn describe_field(&self, field: &Field, present: bool) -> TokenStream {
        if field.has_codec() {
            return tagged(&field.attrs.tags, text("any"));
        }
        let ty = self.of(field.ty);
        let content = tagged(&field.attrs.tags, quote!(#ty::__describe_present(__s)));
        if present { content } else { quote!(__p::cddl::or_null(#content, #ty::__OPTIONAL)) }
    }
}

/// What an `other` variant holds. Like a declared variant, it may have tags of its own.
fn any_variant(layout: &Layout) -> String {
    let untagged = match layout {
        Layout::Array => "[+ any]",
        Layout::Discriminator(key) => &format!("{{{} any, * any => any}}", member_key(key)),
        _ => "int / text / bytes / {any => any}",
    };
    format!("{untagged} / #6(any)")
}

/// `key:` is short for `key ^ =>`, but not every parser takes it after a byte string.
fn member_key(key: &Key) -> String {
    let key = key.to_string();
    if key.starts_with("h'") { format!("{key} ^ =>") } else { format!("{key}:") }
}

fn text(text: &str) -> TokenStream {
    quote!(__p::cddl::literal(#text))
}

fn member(doc: &str, optional: &TokenStream, key: &str, value: &TokenStream) -> TokenStream {
    quote!(__p::cddl::Member { doc: #doc, optional: #optional, key: #key, value: #value })
}

fn tagged(tags: &[u64], content: TokenStream) -> TokenStream {
    tags.iter().rfold(content, |content, tag| quote!(__s.__tagged(#tag, |__s| #content)))
}
