//! `Cddl`. Each piece is an expression that takes the schema `__s` and gives a CDDL type.

use super::context::{Impl, bytes};
use crate::key::Key;
use crate::model::{Body, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use crate::spelling::Layer;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

impl Impl<'_> {
    pub(super) fn cddl(&self) -> TokenStream {
        let members = self.flattenable().map(|record| {
            let members = self.members(record, Label::None);
            quote!(fn __members(__s: &mut __rt::cddl::Schema) -> __p::cddl::Members { #members })
        });
        let body = match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::describe(__s)),
            (None, _) if members.is_some() => {
                quote!(__p::cddl::map(<Self as __rt::cddl::Cddl>::__members(__s)))
            }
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

            #members
        }
    }

    fn describe_variant(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        let payload = self.describe_record(&variant.record, Label::of(layout, variant));
        let ident = variant.ident;
        let body = match layout {
            Layout::Untagged => payload,
            _ if variant.is_other() => {
                let any = any_variant(layout);
                quote!({ let __own = #payload; if __own == "any" { __p::cddl::literal(#any) } else { __own } })
            }
            Layout::Repr(int) => quote!(__p::cddl::literal(Self::#ident as ::core::primitive::#int)),
            Layout::Keyed if variant.record.shape == Shape::Unit => text(&variant.key.to_string()),
            Layout::Keyed => {
                let member = member("", &quote!(false), &member_key(&variant.key), &payload);
                quote!(__p::cddl::map(__p::cddl::Members { all: __p::Into::into([(&[][..], #member)]), open: false }))
            }
            _ => payload,
        };
        tagged(&variant.attrs.tags, body)
    }

    fn describe_record(&self, record: &Record, label: Label) -> TokenStream {
        match record.shape {
            Shape::Unit => text("null"),
            Shape::Single => record.coded().map(|field| self.describe_field(field, false)).collect(),
            Shape::Array => {
                let fields = record.coded().map(|field| {
                    let is_word = field.name.is_ascii() && field.name.starts_with(char::is_alphabetic);
                    let label = if is_word { format!("{}:", field.name) } else { String::new() };
                    // Before the last, an `optional` field may be `null`.
                    let is_last = record.coded().last().is_some_and(|last| last.index == field.index);
                    self.field_member(field, Shape::Array, &label, is_last)
                });
                let members = label.first().map(|key| constant("", key)).into_iter().chain(fields);
                let members = members.chain(record.rest().map(|field| {
                    let (doc, ty) = (&field.attrs.doc, field.ty);
                    quote!(__p::cddl::remaining(#doc, <<#ty as __p::RestItems>::Item as __rt::cddl::Cddl>::describe(__s)))
                }));
                quote!(__p::cddl::array(&[#(#members),*]))
            }
            Shape::Map => {
                let members = self.members(record, label);
                quote!(__p::cddl::map({ #members }))
            }
        }
    }

    fn members(&self, record: &Record, label: Label) -> TokenStream {
        let own = plan::entries(record, label).into_iter().map(|entry| {
            let member = match entry.value {
                Value::Field(field) => self.field_member(field, Shape::Map, &member_key(entry.key), true),
                Value::Variant(variant) => constant(&member_key(entry.key), variant),
            };
            let key = bytes(&entry.bytes);
            quote!((&#key[..], #member))
        });
        let (open, inner) = (record.is_open(), record.flattened().map(|field| self.of(field.ty)));
        quote! {
            let mut __members = __p::cddl::Members { all: __p::Into::into([#(#own),*]), open: #open };
            #(__members.join(#inner::__members(__s));)*
            __members
        }
    }

    fn field_member(&self, field: &Field, shape: Shape, key: &str, never_null: bool) -> TokenStream {
        let presence = field.presence(shape);
        let optional = match presence {
            Presence::Always => quote!(false),
            Presence::UnlessNone => self.is_option(field),
            Presence::UnlessDefault => quote!(true),
        };
        member(
            &field.attrs.doc,
            &optional,
            key,
            &self.describe_field(field, presence == Presence::UnlessNone && never_null),
        )
    }

    /// An `Option` is known to be `Some` if `present`.
    fn describe_field(&self, field: &Field, present: bool) -> TokenStream {
        if field.has_codec() {
            return tagged(&field.attrs.tags, text("any"));
        }
        let (ty, is_option) = (self.of(field.ty), self.is_option(field));
        let content = match field.each() {
            Some(_) => self.describe_layers(field.spelled_option().unwrap_or(field.ty)),
            None => quote!(#ty::__describe_present(__s)),
        };
        let content = tagged(&field.attrs.tags, content);
        if present { content } else { quote!(__p::cddl::or_null(#content, #is_option)) }
    }

    /// A type under `each`, whose codec may write anything.
    fn describe_layers(&self, ty: &Type) -> TokenStream {
        let Some(layer) = Layer::of(ty) else { return text("any") };
        let content = self.describe_layers(layer.content());
        match layer {
            Layer::Option(_) => quote!(__p::cddl::or_null(#content, true)),
            Layer::Sequence(_) => quote!(__p::cddl::repeated(__p::None, #content)),
            Layer::Map { key, .. } => {
                let key = self.of(key);
                quote!(__p::cddl::repeated(__p::Some(#key::describe(__s)), #content))
            }
        }
    }
}

fn constant(key: &str, value: &Key) -> TokenStream {
    member("", &quote!(false), key, &text(&value.to_string()))
}

/// What an `other` variant of any item holds. Like a declared variant, it may have tags of its own.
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
