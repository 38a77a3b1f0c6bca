//! What a newtype passes on from its field, so that the wrapper keeps the field's fast paths.

use crate::emit::context::Impl;
use proc_macro2::TokenStream;
use quote::quote;

impl Impl<'_> {
    pub(super) fn newtype_items(&self) -> Option<TokenStream> {
        let (field, attrs) = (self.container.wrapped_field()?, &self.container.attrs);
        let (content, member) = (self.of(field.ty), &field.member);
        let key = quote! {
            const __KIND: __p::Kind = #content::__KIND.in_newtype();

            #[inline(always)]
            fn __as_key(&self) -> __p::SortKey<'_> {
                #content::__as_key(&self.#member)
            }
        };
        // These pass the newtype's own `__write` by, so there must be no check in it.
        let is_unchecked = attrs.validate.is_none() && attrs.pin.is_none() && field.attrs.written.is_empty();
        let shortcuts = is_unchecked.then(|| {
            quote! {
                const __ROOM: __p::usize = #content::__ROOM;

                __p::fast_path! {
                    fn __write_in<'__b, __P: __rt::Profile>(
                        &self,
                        __w: &mut __p::Writer<'__b>,
                        __room: __p::Room<'__b>,
                    ) -> __p::Written<'__b> {
                        #content::__write_in::<__P>(&self.#member, __w, __room)
                    }
                }

                #[inline]
                fn __same(&self, __other: &Self) -> __p::Option<__p::bool> {
                    #content::__same(&self.#member, &__other.#member)
                }
            }
        });
        Some(quote!(#key #shortcuts))
    }
}
