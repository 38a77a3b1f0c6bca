//! Writes the impls from the model and the key plan.
//!
//! Generated code names the runtime as `__rt` and its hidden module as `__p`, and starts its own
//! names with two underscores, so that it neither sees nor hides the user's.

mod asserts;
mod bounds;
mod cddl;
mod checks;
mod constants;
mod context;
mod declared;
mod decode;
mod encode;
mod fit;
mod group;
mod heads;
mod inlining;
mod max_len;
mod notes;

use crate::model::Container;
use crate::target::Trait;
use context::Impl;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn impls(container: &Container, traits: &[Trait]) -> TokenStream {
    let impls = traits.iter().map(|&target| {
        let this = Impl::new(container, target);
        let items = match target {
            Trait::Encode => this.encode(),
            Trait::Decode => this.decode(),
            Trait::MaxLen => this.max_len(),
            Trait::Cddl => this.cddl(),
        };
        this.wrap(this.bounded_generics(), &items)
    });
    let coders = || traits.iter().map(|&target| Impl::new(container, target));
    let asserts =
        coders().find(Impl::is_codec).map(|codec| [codec.eager_asserts(), constants::distinct(container)]);
    let pinned = coders()
        .filter(|this| matches!(this.target, Trait::Encode | Trait::Decode))
        .min_by_key(|this| this.proxy().is_some());
    let pinned = pinned.map(|this| this.pinned_asserts());
    let items =
        impls.chain(asserts.into_iter().flatten()).chain(pinned).chain([constants::definitions(container)]);
    scoped(container, items.collect())
}

/// Impls that do nothing, to stand beside a compile error.
pub fn fallback(container: &Container, traits: &[Trait]) -> TokenStream {
    let impls = traits.iter().map(|&target| {
        let this = Impl::new(container, target);
        let signature = this.signature();
        match target {
            // `MaxLen`'s supertrait may need bounds.
            Trait::MaxLen => this.wrap(this.bounded_generics(), &quote!(#signature = 0;)),
            _ => this.wrap(container.generics.clone(), &quote!(#signature { ::core::unreachable!() })),
        }
    });
    scoped(container, impls.collect())
}

fn scoped(container: &Container, items: TokenStream) -> TokenStream {
    let krate = container.attrs.krate.as_ref().map_or(quote!(::dcbor_runtime), ToTokens::to_token_stream);
    let allowed = &container.allowed;
    quote! {
        #(#[allow(#allowed)])*
        const _: () = {
            use #krate as __rt;
            use #krate::__private as __p;
            #items
        };
    }
}
