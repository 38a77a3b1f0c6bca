//! Whether the type can be coded in a call's profile: `profile = ...`, and what DAG-CBOR forbids.

use super::asserts::require;
use super::context::{Impl, Profile};
use crate::key::{Key, KeyValue, TagNumber};
use crate::model::{Body, Layout, Shape};
use crate::plan;
use crate::target::{DAG, PINS, Pin, Trait};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// A key or a tag that DAG-CBOR may not have.
struct Doubt {
    span: Span,
    /// For a named constant, an expression that says whether DAG-CBOR allows it. A literal is known to be forbidden.
    is_allowed: Option<TokenStream>,
    kind: TokenStream,
    message: &'static str,
}

impl Impl<'_> {
    /// Statements for the start of the codec, which stop the build or else the call.
    pub(super) fn fit_asserts(&self, inside_tags: Profile) -> TokenStream {
        let (attrs, ident) = (&self.container.attrs, self.container.ident);
        let mut asserts = TokenStream::new();
        if let (Some(pin), Some(span)) = (attrs.pin, attrs.span("profile")) {
            for other in PINS.into_iter().filter(|other| *other != pin) {
                let (Pin { name, module, .. }, call) = (pin, other.name);
                let message = format!(
                    "`{ident}` is pinned to {name}, and this would code it as {call}; use the functions of `{module}`"
                );
                // Under a tag 201 of its own, the type is dCBOR in any call.
                let [pin, other] = [pin, other].map(|pin| format_ident!("{}", pin.variant));
                let misfits = quote!(__p::Pin::#other.is::<__P>() && !__p::Pin::#pin.is::<#inside_tags>());
                asserts.extend(self.misfit(span, &quote!(__P), &misfits, &quote!(WrongType), &message));
            }
        }
        // A pin to another profile refuses DAG-CBOR already, and `pinned_asserts` checks a pin to DAG-CBOR.
        if attrs.pin.is_none() {
            for Doubt { span, is_allowed, kind, message } in self.doubts() {
                let unless = is_allowed.map(|is_allowed| quote!(&& !#is_allowed));
                asserts.extend(self.misfit(span, &quote!(__P), &quote!(__P::DAG #unless), &kind, message));
            }
        }
        asserts
    }

    /// A type that is pinned to DAG-CBOR is checked at once.
    pub(super) fn pinned_asserts(&self) -> TokenStream {
        let doubts = self.doubts().filter(|_| self.container.attrs.pin == Some(DAG));
        let asserts = doubts
            .map(|doubt| require(doubt.span, &doubt.is_allowed.unwrap_or(quote!(false)), doubt.message));
        quote!(#(const _: () = { #asserts };)*)
    }

    /// A statement that fails if `misfits`: at run time if `profile` was chosen then.
    pub(super) fn misfit(
        &self,
        span: Span,
        profile: &TokenStream,
        misfits: &TokenStream,
        kind: &TokenStream,
        message: &str,
    ) -> TokenStream {
        let reason = quote_spanned!(span=> __p::misfit::<#profile>(#misfits, #message));
        self.fail_for(&reason, kind)
    }

    /// A statement that fails if the constant `reason` is `Some`.
    pub(super) fn fail_for(&self, reason: &TokenStream, kind: &TokenStream) -> TokenStream {
        let fail = match self.target {
            Trait::Encode => quote!(__w.misfit(&__c, __rt::ErrorKind::#kind, __reason)),
            _ => quote!(__r.misfit(__rt::ErrorKind::#kind, __reason)),
        };
        quote!(if let __p::Some(__reason) = const { #reason } { return __p::Err(#fail); })
    }

    /// The first literal key and tag that DAG-CBOR forbids, and the named constants that come before each.
    fn doubts(&self) -> impl Iterator<Item = Doubt> {
        let keys =
            self.map_keys().into_iter().filter(|key| !matches!(key.value, KeyValue::Text(_))).map(|key| {
                let bytes = key.bytes();
                let message =
                    "DAG-CBOR has only text as a map's key; write a text `key`, or use `array` on the type";
                let is_allowed = key.is_constant().then(|| quote!(__p::is_text(#bytes)));
                Doubt { span: key.span, is_allowed, kind: quote!(NonTextKey), message }
            });
        let tags =
            self.container.tags().filter(|tag| !matches!(tag.number, TagNumber::Literal(42))).map(|tag| {
                let is_constant = matches!(tag.number, TagNumber::Constant(_));
                let message =
                    "DAG-CBOR has no tag but 42; remove this `tag`, or code the type in another profile";
                let is_allowed = is_constant.then(|| quote!((#tag == 42)));
                Doubt { span: tag.span, is_allowed, kind: quote!(UnsupportedTag), message }
            });
        up_to_first_literal(keys).chain(up_to_first_literal(tags))
    }

    /// The declared keys that are written as a map's key.
    fn map_keys(&self) -> Vec<&Key> {
        let maps = plan::records(self.container).into_iter().filter(|(record, _)| record.shape == Shape::Map);
        let mut keys: Vec<_> =
            maps.flat_map(|(record, label)| plan::entries(record, label)).map(|entry| entry.key).collect();
        if let Body::Enum(Layout::Keyed, variants) = &self.container.body {
            let wrapped =
                variants.iter().filter(|variant| !variant.is_other() && variant.record.shape != Shape::Unit);
            keys.extend(wrapped.map(|variant| &variant.key));
        }
        keys.retain(|_| self.proxy().is_none());
        keys
    }
}

/// A literal settles the question, so one mistake gives one message.
fn up_to_first_literal(doubts: impl Iterator<Item = Doubt>) -> impl Iterator<Item = Doubt> {
    doubts.scan(true, |goes_on, doubt| {
        std::mem::replace(goes_on, *goes_on && doubt.is_allowed.is_some()).then_some(doubt)
    })
}
