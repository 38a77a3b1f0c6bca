//! `Cddl`. Each piece is an expression that takes the schema `__s` and gives a CDDL type.

use super::checks::bounds;
use super::context::Impl;
use super::group::rest_len;
use super::notes::{field_notes, key_note, key_text, noted, text, unseen_fields, variant_notes};
use crate::key::{Key, KeyValue, Tag};
use crate::model::{Body, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use crate::spelling::Layer;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

impl Impl<'_> {
    pub(super) fn cddl(&self) -> TokenStream {
        let members = self.flattenable().map(|record| {
            let members = self.members(record, Label::of_struct(self.container));
            quote!(fn __members(__s: &mut __rt::cddl::Schema) -> __p::cddl::Members { #members })
        });
        let items = self.container.is_group().then(|| self.describe_items());
        let body = match (self.proxy().map(|proxy| self.of(proxy)), &self.container.body) {
            (Some(proxy), _) => quote!(#proxy::describe(__s)),
            (None, _) if members.is_some() => {
                quote!(__p::cddl::map(<Self as __rt::cddl::Cddl>::__members(__s)))
            }
            (None, body) if items.is_some() => {
                let join =
                    if matches!(body, Body::Struct(_)) { quote!(only_array) } else { quote!(any_array) };
                quote!(__p::cddl::#join(<Self as __rt::cddl::Cddl>::__items(__s)))
            }
            (None, Body::Struct(record)) => self.describe_record(record, Label::of_struct(self.container)),
            (None, Body::Enum(layout, variants)) => {
                let docs = variants.iter().map(|variant| &variant.attrs.doc);
                let bodies = variants.iter().enumerate().map(|(at, variant)| {
                    noted(
                        &variant.name(),
                        variant_notes(layout, at, variant),
                        self.describe_variant(layout, variant),
                    )
                });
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
        let notes = self.type_notes();
        quote! {
            #signature {
                let __site = ::core::concat!(::core::line!(), ":", ::core::column!());
                __s.__rule::<Self>(__site, #doc, |__s| { #notes #body })
            }

            #members
            #items
        }
    }

    /// The method that gives the members of a group's arrays.
    fn describe_items(&self) -> TokenStream {
        let members = |record, label| {
            let (unseen, members) = (unseen_fields(record), self.array_members(record, label));
            quote!({ #unseen __p::Into::into(#members) })
        };
        let arrays = match &self.container.body {
            Body::Struct(record) => vec![("", members(record, Label::None))],
            Body::Enum(layout, variants) => {
                let arrays = variants.iter().enumerate().map(|(at, variant)| {
                    let members = members(&variant.record, Label::of(layout, variant));
                    (&*variant.attrs.doc, noted(&variant.name(), variant_notes(layout, at, variant), members))
                });
                arrays.collect()
            }
        };
        let (docs, members): (Vec<_>, Vec<_>) = arrays.into_iter().unzip();
        quote! {
            fn __items(__s: &mut __rt::cddl::Schema) -> __p::cddl::Arrays {
                let mut __all = __p::cddl::Arrays::new();
                #(__all.push((#docs, #members));)*
                __all
            }
        }
    }

    /// The members of an array, as an array of Rust.
    fn array_members(&self, record: &Record, label: Label) -> TokenStream {
        let fields = record.items().enumerate().map(|(at, field)| {
            if field.is_flat || field.is_rest() {
                return self.unlabelled_member(field);
            }
            let is_word = field.name.is_ascii() && field.name.starts_with(char::is_alphabetic);
            let label = if is_word { format!("{}:", field.name) } else { String::new() };
            // Before the last, an `optional` field may be `null`.
            let is_last = record.coded().last().is_some_and(|last| last.index == field.index);
            // A name that is no label is noted with its place.
            let place = (!is_word && matches!(field.member, syn::Member::Named(_)))
                .then(|| text(&format!("item {at}")));
            self.field_member(field, Shape::Array, &text(&label), place, is_last || field.is_omit())
        });
        let members = label.first().map(|key| constant(&text(""), key)).into_iter().chain(fields);
        quote!([#(#members),*])
    }

    /// The member for an array's field with `flatten` or `rest`.
    fn unlabelled_member(&self, field: &Field) -> TokenStream {
        let (name, of, is_flat) = (&field.name, self.of(&field.content_type()), field.is_flat);
        let mut doc = field.attrs.doc.clone();
        let content = if is_flat {
            // A group takes no label, so a comment shows which field it is.
            if matches!(field.member, syn::Member::Named(_)) {
                doc = if doc.is_empty() { name.clone() } else { format!("{name}: {doc}") };
            }
            noted(name, Vec::new(), quote!(__p::cddl::flattened(#of::__items(__s))))
        } else {
            quote!(#of::describe(__s))
        };
        if field.is_rest() {
            let times = rest_len(field);
            return quote!(__p::cddl::remaining(#doc, const { #times }, #is_flat, #content));
        }
        let is_omit = field.is_omit();
        member(&doc, &quote!(#is_omit), &text(""), &content)
    }

    fn describe_variant(&self, layout: &Layout, variant: &Variant) -> TokenStream {
        let payload = self.describe_record(&variant.record, Label::of(layout, variant));
        let ident = variant.ident;
        let body = match layout {
            Layout::Untagged => payload,
            _ if variant.is_other() => {
                let any = any_variant(layout);
                quote!({ let __own = #payload; if __own == "any" { #any } else { __own } })
            }
            Layout::Repr(int) => quote!(__p::cddl::literal(Self::#ident as ::core::primitive::#int)),
            Layout::Keyed if variant.record.shape == Shape::Unit => key_text(&variant.key),
            Layout::Keyed => {
                let member = member("", &quote!(false), &member_key(&variant.key), &payload);
                quote!(__p::cddl::map(__p::cddl::Members { all: __p::Into::into([(&[][..], #member)]), open: false }))
            }
            _ => payload,
        };
        tagged(&variant.attrs.tags, body)
    }

    fn describe_record(&self, record: &Record, label: Label) -> TokenStream {
        let unseen = unseen_fields(record);
        let body = match record.shape {
            Shape::Unit => text("null"),
            Shape::Single => record
                .coded()
                .map(|field| noted(&field.name, field_notes(field, None), self.describe_field(field, false)))
                .collect(),
            Shape::Array => {
                let members = self.array_members(record, label);
                quote!(__p::cddl::array(&#members))
            }
            Shape::Map => {
                let members = self.members(record, label);
                return quote!(__p::cddl::map({ #members }));
            }
        };
        quote!(({ #unseen #body }))
    }

    fn members(&self, record: &Record, label: Label) -> TokenStream {
        let own = plan::entries(record, label).into_iter().map(|entry| {
            let member = match entry.value {
                Value::Field(field) => {
                    let is_given = field.attrs.key.is_some() || !matches!(field.key.value, KeyValue::Text(_));
                    self.field_member(
                        field,
                        Shape::Map,
                        &member_key(entry.key),
                        is_given.then(|| key_note(entry.key)),
                        true,
                    )
                }
                Value::Variant(variant) => constant(&member_key(entry.key), variant),
            };
            let key = &entry.bytes;
            quote!((&#key[..], #member))
        });
        let (open, inner) = (record.is_open(), record.flattened().map(|field| self.of(field.ty)));
        let unseen = unseen_fields(record);
        quote! {
            #unseen
            let mut __members = __p::cddl::Members { all: __p::Into::into([#(#own),*]), open: #open };
            #(__members.join(#inner::__members(__s));)*
            __members
        }
    }

    fn field_member(
        &self,
        field: &Field,
        shape: Shape,
        key: &TokenStream,
        place: Option<TokenStream>,
        never_null: bool,
    ) -> TokenStream {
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
            &noted(
                &field.name,
                field_notes(field, place),
                self.describe_field(field, presence == Presence::UnlessNone && never_null),
            ),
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
        let content =
            bounds(field).map_or(content.clone(), |len| quote!(__p::cddl::within(#content, const { #len })));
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

fn constant(key: &TokenStream, value: &Key) -> TokenStream {
    member("", &quote!(false), key, &key_text(value))
}

/// What an `other` variant of any item holds. Like a declared variant, it may have tags of its own.
fn any_variant(layout: &Layout) -> TokenStream {
    let untagged = match layout {
        Layout::Array => text("[+ any]"),
        Layout::Discriminator(key) => {
            let key = member_key(key);
            quote!(__p::cddl::literal(::core::format_args!("{{? {} any, * any => any}}", #key)))
        }
        _ => text("int / text / bytes / {any => any}"),
    };
    quote!(#untagged + " / #6(any)")
}

fn member_key(key: &Key) -> TokenStream {
    let key = key.bytes();
    quote!(__p::cddl::member_key(#key))
}

fn member(doc: &str, optional: &TokenStream, key: &TokenStream, value: &TokenStream) -> TokenStream {
    quote!(__p::cddl::Member { doc: #doc, optional: #optional, key: #key, value: #value })
}

fn tagged(tags: &[Tag], content: TokenStream) -> TokenStream {
    tags.iter().rfold(content, |content, tag| quote!(__s.__tagged(#tag, |__s| #content)))
}
