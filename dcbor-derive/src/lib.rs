//! The derive macros of `dcbor-runtime`, which re-exports them. Depend on that crate.
//!
//! Data flows one way: `attr` parses attributes, `model` builds the type's model, `check` refuses
//! misuse, `plan` sorts the keys, and `emit` writes the impls.

mod attr;
mod bytes;
mod case;
mod check;
mod emit;
mod errors;
mod key;
mod model;
mod numbered;
mod plan;
#[cfg(test)]
mod snapshots;
mod spelling;
mod target;

use errors::Errors;
use proc_macro::TokenStream;
use target::Trait;

/// Derives `Encode` and `Decode`.
///
/// Named fields make a map, a tuple struct an array, and a newtype its field. A unit variant is its
/// key, and any other variant `{key: payload}`. Attributes, written `#[dcbor(...)]`, change that.
///
/// | on | attributes |
/// |---|---|
/// | any type | `rename_all`, `tag`, `numbered`, `profile`, `ignore_unknown`, `validate`, `try_from`, `into`, `bound`, `crate` |
/// | a struct | `array`, `transparent`, `discriminator` with `key` |
/// | an enum | `array`, `discriminator`, `untagged`, `repr` |
/// | a variant | `key`, `rename_all`, `numbered`, `array`, `tag`, `other` |
/// | a field | `key`, `tag`, `default`, `if_missing`, `nullable`, `optional`, `omit`, `skip`, `rest`, `flatten`, `len`, `validate`, `owned`, `with`, `encode_with`, `decode_with`, `each` |
#[proc_macro_derive(Dcbor, attributes(dcbor))]
pub fn derive_dcbor(input: TokenStream) -> TokenStream {
    expand(input.into(), &[Trait::Encode, Trait::Decode]).into()
}

/// Derives `Encode` alone.
#[proc_macro_derive(Encode, attributes(dcbor))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    expand(input.into(), &[Trait::Encode]).into()
}

/// Derives `Decode` alone.
#[proc_macro_derive(Decode, attributes(dcbor))]
pub fn derive_decode(input: TokenStream) -> TokenStream {
    expand(input.into(), &[Trait::Decode]).into()
}

/// Derives `MaxLen`. A field without a largest length is a compile error.
#[proc_macro_derive(MaxLen, attributes(dcbor))]
pub fn derive_max_len(input: TokenStream) -> TokenStream {
    expand(input.into(), &[Trait::MaxLen]).into()
}

/// Derives `cddl::Cddl`, with the doc comments of the type, its fields and its variants.
#[proc_macro_derive(Cddl, attributes(dcbor))]
pub fn derive_cddl(input: TokenStream) -> TokenStream {
    expand(input.into(), &[Trait::Cddl]).into()
}

fn expand(input: proc_macro2::TokenStream, traits: &[Trait]) -> proc_macro2::TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let model = model::Container::new(&input, &mut errors);
    // A mistyped attribute would make the checks report mistakes that were not made.
    if errors.0.is_empty() {
        check::container(&model, traits, &mut errors);
    }
    if errors.0.is_empty() {
        return emit::impls(&model, traits);
    }
    // The impls stay, so that no use of the type adds a message.
    let messages = errors.0.into_iter().map(syn::Error::into_compile_error);
    messages.chain([emit::fallback(&model, traits)]).collect()
}
