//! One impl in the making, and the tokens that several emitters need.

use super::declared;
use crate::bytes::Bytes;
use crate::key::{Tag, TagNumber};
use crate::model::{Container, Field, Layout, Presence, Record, Shape, Variant};
use crate::plan::{self, Label};
use crate::target::Trait;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, Lifetime, Type};

/// One impl in the making.
pub struct Impl<'a> {
    pub container: &'a Container<'a>,
    pub target: Trait,
    /// The lifetime of a decoder's input.
    pub de: Lifetime,
    /// The maps that the runtime codes run by run.
    planned: Vec<(&'a Record<'a>, Label<'a>)>,
}

impl<'a> Impl<'a> {
    pub fn new(container: &'a Container<'a>, target: Trait) -> Self {
        let mut this =
            Self { container, target, de: declared::input_lifetime(container), planned: Vec::new() };
        if this.proxy().is_none() {
            this.planned = plan::records(container);
            this.planned.retain(|&(record, label)| plan::is_planned(record, label));
        }
        this
    }

    pub fn path(&self) -> TokenStream {
        let de = &self.de;
        match self.target {
            Trait::Encode => quote!(__rt::Encode),
            Trait::Decode => quote!(__rt::Decode<#de>),
            Trait::MaxLen => quote!(__rt::MaxLen),
            Trait::Cddl => quote!(__rt::cddl::Cddl),
        }
    }

    /// `<Type as Trait>`. A missing impl is reported at the type's own tokens.
    pub fn of(&self, ty: &Type) -> TokenStream {
        let path = self.path();
        quote!(<#ty as #path>)
    }

    /// The type that stands in for the container on the wire.
    pub fn proxy(&self) -> Option<&'a Type> {
        let attrs = &self.container.attrs;
        match self.target {
            Trait::Encode | Trait::MaxLen => attrs.into.as_ref(),
            Trait::Decode => attrs.try_from.as_ref(),
            Trait::Cddl => attrs.into.as_ref().or(attrs.try_from.as_ref()),
        }
    }

    /// The fields of a struct that another can flatten.
    pub fn flattenable(&self) -> Option<&'a Record<'a>> {
        self.container.flattenable().filter(|_| self.proxy().is_none())
    }

    /// Whether the user's function stands in for the field's own impl.
    pub fn uses_codec(&self, field: &Field) -> bool {
        match self.target {
            Trait::Encode | Trait::MaxLen => field.whole_codec("encode").is_some(),
            Trait::Decode => field.whole_codec("decode").is_some(),
            Trait::Cddl => field.has_codec(),
        }
    }

    /// Whether the impl goes through the layers of the field's type, which need have no impl itself.
    pub fn is_layered(&self, field: &Field) -> bool {
        field.each().is_some() || (self.target == Trait::Decode && field.attrs.has("owned"))
    }

    /// A constant that says whether the field is an `Option`.
    pub fn is_option(&self, field: &Field) -> TokenStream {
        if self.is_layered(field) {
            return field.spelled_option().is_some().to_token_stream();
        }
        let ty = self.of(field.ty);
        quote!(#ty::__OPTIONAL)
    }

    /// The runtime's description of a map, as an expression that a constant can hold. It counts
    /// in the first `joined` of the `flatten` fields.
    pub fn record_table(&self, record: &Record, label: Label, joined: usize) -> TokenStream {
        let entries = plan::entries(record, label);
        let keys: Bytes = entries.iter().map(|entry| entry.bytes.clone()).collect();
        let read = entries.iter().filter(|_| self.target == Trait::Decode);
        let fields: Vec<_> = read.map(|entry| entry.field()).collect();
        let optional =
            fields.iter().map(|field| match field.map(|field| (field, field.presence(Shape::Map))) {
                Some((field, Presence::UnlessNone)) => self.is_option(field),
                Some((_, Presence::UnlessDefault)) => quote!(true),
                _ => quote!(false),
            });
        let unknown = match (record.rest(), record.ignore_unknown) {
            (Some(_), _) => quote!(Kept),
            (None, true) => quote!(Dropped),
            (None, false) => quote!(Refused),
        };
        let mut table = quote!(__p::Record::new(#keys, &[#(#optional),*], __p::Unknown::#unknown));
        let is_nullable = |field: &Field| {
            field.attrs.among(&["nullable", "if_missing"]).next().is_some() && !field.attrs.has("default")
        };
        let nullable: Vec<_> = (0..fields.len()).filter(|&at| fields[at].is_some_and(is_nullable)).collect();
        if !nullable.is_empty() {
            table.extend(quote!(.nullable(&[#(#nullable),*])));
        }
        if let Label::Entry { discriminator, variant } = label {
            let (key, value) = (discriminator.bytes(), variant.bytes());
            table.extend(quote!(.labelled(#key, #value)));
        }
        let inner: Vec<_> = record.flattened().take(joined).map(|field| self.of(field.ty)).collect();
        if !inner.is_empty() {
            table.extend(quote!(.join(&[#(#inner::__RECORD),*])));
        }
        table
    }

    /// A constant that says whether a `flatten` field brings the record's `discriminator` entry, which the
    /// record then leaves to that field.
    pub fn is_label_inner(&self, record: &Record, key: &Bytes) -> Option<TokenStream> {
        let path = if self.target == Trait::Decode { self.path() } else { quote!(__rt::Encode) };
        let types: Vec<_> = record.flattened().map(|field| field.ty).collect();
        (!types.is_empty())
            .then(|| quote!((const { #(<#types as #path>::__RECORD.label(#key).is_some())||* })))
    }

    /// The trait's constants that describe the type's maps, and that mark an enum.
    pub fn record_items(&self) -> TokenStream {
        if let Some(record) = self.flattenable() {
            let record = self.record_table(record, Label::of_struct(self.container), usize::MAX);
            return quote!(const __RECORD: &'static __p::Record = &#record;);
        }
        let is_enum = !self.container.variants().is_empty();
        let mut items = TokenStream::new();
        items.extend(is_enum.then(|| {
            quote!(
                const __RECORD: &'static __p::Record = &__p::Record::ENUM;
            )
        }));
        let planned =
            self.planned.iter().map(|&(record, label)| self.record_table(record, label, usize::MAX));
        let planned: Vec<_> = planned.collect();
        if !planned.is_empty() {
            items.extend(quote!(const __PLANNED: &'static [&'static __p::Record] = &[#(&#planned),*];));
        }
        items
    }

    /// The map that a record's fields go into when it stands alone.
    pub fn own_map(&self, record: &Record, label: Label) -> TokenStream {
        if let Some(at) = self.planned.iter().position(|(planned, _)| std::ptr::addr_eq(*planned, record)) {
            let planned =
                if self.target == Trait::Encode { quote!(WritePlanned) } else { quote!(ReadPlanned) };
            return quote!(__p::#planned::<Self, #at>(__p::PhantomData));
        }
        let table = if self.container.flattenable().is_some() {
            let path = self.path();
            quote!(<Self as #path>::__RECORD)
        } else if self.target == Trait::Encode && record.rest().is_none() {
            // Nothing will ask for this map's keys.
            quote!(&__p::Record::NONE)
        } else {
            let table = self.record_table(record, label, usize::MAX);
            quote!(const { &#table })
        };
        quote!(__p::InOrder(#table))
    }

    pub fn wrap(&self, mut generics: Generics, items: &TokenStream) -> TokenStream {
        if self.target == Trait::Decode && !generics.lifetimes().any(|param| param.lifetime == self.de) {
            generics.params.insert(0, syn::LifetimeParam::new(self.de.clone()).into());
        }
        let (params, _, clause) = generics.split_for_impl();
        let (path, ident, arguments) =
            (self.path(), self.container.ident, self.container.generics.split_for_impl().1);
        quote! {
            #[automatically_derived]
            impl #params #path for #ident #arguments #clause { #items }
        }
    }

    /// The signature of the trait's required method.
    pub fn signature(&self) -> TokenStream {
        let de = &self.de;
        match self.target {
            Trait::Encode => quote! {
                fn encode<__P: __rt::Profile>(&self, __e: __rt::Encoder<'_, __P>) -> __p::Result<(), __rt::Error>
            },
            Trait::Decode => quote! {
                fn decode<__P: __rt::Profile>(__d: __rt::Decoder<'_, #de, __P>) -> __p::Result<Self, __rt::Error>
            },
            Trait::MaxLen => quote!(const MAX_LEN: __p::usize),
            Trait::Cddl => quote!(fn describe(__s: &mut __rt::cddl::Schema) -> __p::cddl::String),
        }
    }
}

/// The profile in force: the call's profile, or the profile inside tag 201.
#[derive(Clone, Copy)]
pub struct Profile<'a> {
    /// The tags around: the type's first and its others, the variant's and the field's, as far as there are any.
    tags: [&'a [Tag]; 4],
}

impl<'a> Profile<'a> {
    pub const CALL: Self = Self { tags: [&[]; 4] };

    pub fn under(mut self, tags: &'a [Tag]) -> Self {
        if let Some(free) = self.tags.iter_mut().find(|outer| outer.is_empty()) {
            *free = tags;
        }
        self
    }

    /// Puts `content` under the tags, with `wrap` called from the innermost outwards.
    pub fn nest(
        self,
        tags: &'a [Tag],
        content: TokenStream,
        wrap: impl Fn(Self, &Tag, TokenStream) -> TokenStream,
    ) -> TokenStream {
        (0..tags.len()).rfold(content, |content, at| wrap(self.under(&tags[..at]), &tags[at], content))
    }
}

impl ToTokens for Profile<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let tags = || self.tags.into_iter().flatten();
        let constants: Vec<_> = tags().filter(|tag| matches!(tag.number, TagNumber::Constant(_))).collect();
        tokens.extend(if tags().any(|tag| matches!(tag.number, TagNumber::Literal(201))) {
            quote!(__P::Enclosed)
        } else if constants.is_empty() {
            quote!(__P)
        } else {
            quote!(__p::Under<__P, { #(#constants == 201)||* }>)
        });
    }
}

/// The first of each group of items that have the same tokens.
pub fn distinct<T: ToTokens>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.retain(|item| seen.insert(item.to_token_stream().to_string()));
    items
}

/// The local that holds a field, or a reference to it.
pub fn local(field: &Field) -> Ident {
    format_ident!("__f{}", field.index)
}

/// What a `flatten` field is called in the path of an error, as an `Option`.
pub fn flattened_name(field: &Field) -> TokenStream {
    let name = &field.name;
    match field.member {
        syn::Member::Named(_) => quote!(__p::Some(#name)),
        syn::Member::Unnamed(_) => quote!(__p::None),
    }
}

/// The value of the field's `default`, `if_missing` or `skip`, as an expression of its type.
pub fn default(field: &Field) -> TokenStream {
    let ty = field.ty;
    match &field.attrs.default {
        Some(expr) => quote!({ let __d: #ty = #expr; __d }),
        None => quote!(<#ty as __p::Default>::default()),
    }
}

/// The runtime's description of an enum whose variants have keys.
pub fn variants_table<'a>(
    layout: &Layout,
    variants: impl IntoIterator<Item = &'a Variant<'a>>,
) -> TokenStream {
    let declared = variants.into_iter().filter(|variant| !variant.is_other());
    let keys: Bytes = declared.map(|variant| variant.key.bytes()).collect();
    let layout = match layout {
        Layout::Discriminator(key) => {
            let key = key.bytes();
            quote!(Discriminator(#key))
        }
        Layout::Array => quote!(Array),
        _ => quote!(Keyed),
    };
    quote!(&__p::Variants { layout: __p::Layout::#layout, keys: #keys })
}

/// The span of generated code that an error is to show at the user's tokens.
pub fn at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// A call of the user's function, such that a wrong signature is reported at its name.
pub fn call(function: &syn::ExprPath, arguments: &[&Ident]) -> TokenStream {
    let span = at(function);
    let arguments = arguments.iter().map(|argument| Ident::new(&argument.to_string(), span));
    quote_spanned!(span=> #function(#(#arguments),*))
}

/// What the user's `validate` function says of the reference `__v`. Both directions share the
/// tokens, so that the compiler reports a mistake once.
pub fn verdict(validate: &syn::ExprPath) -> TokenStream {
    let call = call(validate, &[&format_ident!("__v")]);
    quote_spanned!(at(validate)=> __p::Verdict::into_result(#call))
}

/// The statement `let pattern = result?;`. Without `?` it compiles sooner, and takes less stack in a
/// debug build.
pub fn bind(pattern: impl ToTokens, result: impl ToTokens) -> TokenStream {
    quote!(let __p::Ok(#pattern) = #result else { return __p::Err(__p::Fail) };)
}
