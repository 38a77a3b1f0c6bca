//! The keys and tags that are named constants: their encodings, and the checks that need their values.

use super::context::at;
use crate::key::Key;
use crate::model::{Body, Container, Layout, Shape};
use crate::plan::{self, Value};
use crate::spelling::outside_impl;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;

/// The constants that the impls name.
pub fn definitions(container: &Container) -> TokenStream {
    let each = container.constants.iter().map(|constant| {
        let (span, encoded) = (at(&constant.expr), constant.encoded());
        let expr =
            outside_impl(with_grouping(constant.expr.to_token_stream()), container.ident, container.generics)
                .unwrap_or_default();
        let (number, unencoded) = if constant.is_tag {
            let (tag, number) = (constant.tag(), quote_spanned!(span=> __p::constant(#expr).tag()));
            (quote!(const #tag: __p::u64 = #number;), quote!(__p::Unencoded::tag(#tag)))
        } else {
            (quote!(), quote_spanned!(span=> __p::constant(#expr).key()))
        };
        quote! {
            #number
            const #encoded: &[__p::u8] = {
                const __VALUE: __p::Unencoded = #unencoded;
                &__VALUE.encode::<{ __VALUE.size() }>()
            };
        }
    });
    each.collect()
}

/// Puts parentheses around an operation that a `macro_rules` macro gave as `$name`. The compiler forgets the
/// invisible ones in a derive's output, so that `$name * 2` would double only the last term of a sum.
pub fn with_grouping(tokens: TokenStream) -> TokenStream {
    let each = tokens.into_iter().map(|token| {
        let TokenTree::Group(group) = token else { return token };
        let is_operation = group.delimiter() == Delimiter::None
            && matches!(syn::parse2(group.stream()), Ok(Expr::Binary(_) | Expr::Unary(_) | Expr::Cast(_)));
        let delimiter = if is_operation { Delimiter::Parenthesis } else { group.delimiter() };
        let mut regrouped = Group::new(delimiter, with_grouping(group.stream()));
        regrouped.set_span(if is_operation { at(&group) } else { group.span() });
        regrouped.into()
    });
    each.collect()
}

/// Asserts that no constant key repeats another key of its map or its enum.
pub fn distinct(container: &Container) -> TokenStream {
    let maps = plan::records(container).into_iter().filter(|(record, _)| record.shape == Shape::Map);
    let mut asserts: TokenStream = maps
        .map(|(record, label)| {
            let owned = |entry: plan::Entry<'_>| match entry.value {
                Value::Field(field) => (entry.key.clone(), "field ", field.name.clone()),
                Value::Variant(_) => (entry.key.clone(), "the discriminator", String::new()),
            };
            refuse_repeats(plan::entries(record, label).into_iter().map(owned).collect())
        })
        .collect();
    if let Body::Enum(Layout::Keyed | Layout::Array | Layout::Discriminator(_), variants) = &container.body {
        let declared = variants.iter().filter(|variant| !variant.is_other());
        asserts.extend(refuse_repeats(
            declared.map(|variant| (variant.key.clone(), "variant ", variant.name())).collect(),
        ));
    }
    asserts
}

/// Takes each key with the kind of its owner, such as "field", and with the owner's name.
fn refuse_repeats(mut keys: Vec<(Key, &str, String)>) -> TokenStream {
    keys.sort_by_key(|(key, ..)| key.is_constant());
    let constants = keys.iter().enumerate().filter(|(_, (key, ..))| key.is_constant());
    let asserts: Vec<_> = constants
        .map(|(at, (key, ..))| {
            let arguments = quote!(__KEYS, #at);
            quote_spanned!(key.span=> __p::refuse_repeat(#arguments))
        })
        .collect();
    if asserts.is_empty() {
        return TokenStream::new();
    }
    let rows = keys.iter().map(|(key, owner, name)| {
        let key = key.bytes();
        quote!((#key, #owner, #name))
    });
    quote! {
        const _: () = {
            const __KEYS: &[(&[__p::u8], &__p::str, &__p::str)] = &[#(#rows),*];
            #(const _: () = #asserts;)*
        };
    }
}
