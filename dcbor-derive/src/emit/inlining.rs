//! How strongly a type's codec asks to be inlined.

use super::context::Impl;
use crate::model::Body;
use crate::spelling::is_scalar;
use proc_macro2::TokenStream;
use quote::quote;

/// The most fields of a struct that is always inlined.
const FEW_FIELDS: usize = 4;

impl Impl<'_> {
    /// `method` with its attribute. A struct of a few numbers, such as a point, is always inlined. A call
    /// would return it in pieces through memory, and loading those as a whole stalls the processor. A newtype is
    /// always inlined too, which leaves the choice to its field's impl.
    pub(super) fn inlined(&self, method: TokenStream) -> TokenStream {
        match &self.container.body {
            Body::Struct(record)
                if record.fields.len() <= FEW_FIELDS
                    && record.fields.iter().all(|field| is_scalar(field.ty)) =>
            {
                quote!(__p::fast_path! { #method })
            }
            _ if self.container.wrapped_field().is_some() => quote!(__p::fast_path! { #method }),
            _ => quote!(#[inline] #method),
        }
    }
}
