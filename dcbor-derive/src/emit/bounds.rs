//! The where clause of an impl.
//!
//! Bounds go on the parameters that coded fields use, and not on the fields' types, which would
//! send the compiler in a circle on a recursive type.

use super::{Impl, Trait};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{GenericArgument, Generics, Lifetime, PathArguments, Type, TypePath, WherePredicate, parse_quote};

impl Impl<'_> {
    pub(super) fn bounded_generics(&self) -> Generics {
        let mut generics = self.container.generics.clone();
        if generics.params.is_empty() && self.container.attrs.bounds.is_empty() {
            return generics;
        }
        let (inferred, borrowed) = self.infer();
        let given = self
            .container
            .attrs
            .bounds
            .iter()
            .filter(|(target, _)| target.is_none_or(|target| target == self.target));
        let given: Vec<_> = given.map(|(_, predicates)| predicates.clone()).collect();
        let predicates = if given.is_empty() { inferred } else { given.concat() };
        generics.make_where_clause().predicates.extend(predicates);
        if self.target == Trait::Decode {
            let mut de = syn::LifetimeParam::new(self.de.clone());
            de.bounds.extend(borrowed);
            generics.params.insert(0, de.into());
        }
        generics
    }

    /// The bounds, and the lifetimes that borrow from the input.
    fn infer(&self) -> (Vec<WherePredicate>, Vec<Lifetime>) {
        let (path, generics) = (self.path(), self.container.generics);
        let mut predicates: Vec<WherePredicate> = Vec::new();
        let mut borrowed = Vec::new();
        let mut code = |ty: &Type, predicates: &mut Vec<_>, by_impl: bool| {
            let uses = Uses::of(ty, generics);
            borrowed.extend(uses.lifetimes);
            if by_impl {
                predicates.extend(uses.types.iter().map(|ty| -> WherePredicate { parse_quote!(#ty: #path) }));
                predicates.extend(uses.to_collect.into_iter().filter(|_| self.target == Trait::Decode));
            }
        };
        if let Some(proxy) = self.proxy() {
            code(proxy, &mut predicates, true);
            match self.target {
                Trait::Encode => predicates.push(parse_quote!(Self: __p::Clone + __p::Into<#proxy>)),
                Trait::Decode => {
                    predicates.push(parse_quote!(Self: __p::TryFrom<#proxy, Error: ::core::fmt::Display>))
                }
                _ => {}
            }
        }
        for field in self.container.fields().filter(|_| self.proxy().is_none()) {
            let (ty, has_default) = (field.ty, field.attrs.has("default"));
            if !field.is_skipped() {
                code(ty, &mut predicates, self.codec(field).is_none());
            }
            let needs_default = match self.target {
                Trait::Encode => has_default,
                Trait::Decode => has_default || field.is_skipped(),
                _ => false,
            };
            if needs_default && field.attrs.default.is_none() && Uses::of(ty, generics).is_generic {
                predicates.push(parse_quote!(#ty: __p::Default));
            }
            // Strict decoding encodes the default, to refuse it spelled out.
            if self.target == Trait::Decode && has_default && field.attrs.encode_with.is_none() {
                let uses = Uses::of(ty, generics).types;
                predicates
                    .extend(uses.iter().map(|ty| -> WherePredicate { parse_quote!(#ty: __rt::Encode) }));
            }
        }
        if self.target == Trait::MaxLen {
            predicates.push(parse_quote!(Self: __rt::Encode));
        }
        (distinct(predicates), distinct(borrowed))
    }
}

fn distinct<T: ToTokens>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.retain(|item| seen.insert(item.to_token_stream().to_string()));
    items
}

/// What a type needs of the container's parameters.
struct Uses<'a> {
    generics: &'a Generics,
    /// Whether it names a type or const parameter anywhere.
    is_generic: bool,
    /// Parameters and their associated types, where they are coded.
    types: Vec<TypePath>,
    lifetimes: Vec<Lifetime>,
    /// What the standard maps and sets ask of their keys and hashers.
    to_collect: Vec<WherePredicate>,
}

impl<'a> Uses<'a> {
    fn of(ty: &Type, generics: &'a Generics) -> Self {
        let is_generic = names_parameter(ty.to_token_stream(), generics);
        let mut uses =
            Self { generics, is_generic, types: Vec::new(), lifetimes: Vec::new(), to_collect: Vec::new() };
        uses.visit_type(ty);
        uses
    }

    fn is_parameter(&self, path: &TypePath) -> bool {
        match &path.qself {
            Some(qself) => names_parameter(qself.ty.to_token_stream(), self.generics),
            None => {
                let first = path.path.segments.first().filter(|_| path.path.leading_colon.is_none());
                first.is_some_and(|first| self.generics.type_params().any(|param| param.ident == first.ident))
            }
        }
    }
}

fn names_parameter(tokens: proc_macro2::TokenStream, generics: &Generics) -> bool {
    tokens.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Group(group) => names_parameter(group.stream(), generics),
        proc_macro2::TokenTree::Ident(name) => {
            generics.type_params().any(|param| param.ident == name)
                || generics.const_params().any(|param| param.ident == name)
        }
        _ => false,
    })
}

impl<'ast> Visit<'ast> for Uses<'_> {
    fn visit_lifetime(&mut self, lifetime: &'ast Lifetime) {
        if lifetime.ident == "static" || self.generics.lifetimes().any(|param| param.lifetime == *lifetime) {
            self.lifetimes.push(lifetime.clone());
        }
    }

    fn visit_type_path(&mut self, path: &'ast TypePath) {
        if self.is_parameter(path) {
            return self.types.push(path.clone());
        }
        let Some(last) = path.path.segments.last() else {
            return;
        };
        let (coded, key_bound) = match &*last.ident.to_string() {
            "PhantomData" => return,
            "BTreeMap" => (2, quote::quote!(::core::cmp::Ord)),
            "BTreeSet" => (1, quote::quote!(::core::cmp::Ord)),
            "HashMap" | "IndexMap" => (2, quote::quote!(::core::cmp::Eq + ::core::hash::Hash)),
            "HashSet" | "IndexSet" => (1, quote::quote!(::core::cmp::Eq + ::core::hash::Hash)),
            _ => return visit::visit_type_path(self, path),
        };
        let PathArguments::AngleBracketed(arguments) = &last.arguments else {
            return;
        };
        for (at, argument) in arguments.args.iter().enumerate() {
            if at < coded {
                self.visit_generic_argument(argument);
            }
            let GenericArgument::Type(ty) = argument else { continue };
            if at == 0 && names_parameter(ty.to_token_stream(), self.generics) {
                self.to_collect.push(parse_quote!(#ty: #key_bound));
            } else if at == coded && matches!(ty, Type::Path(path) if self.is_parameter(path)) {
                self.to_collect.push(parse_quote!(#ty: ::core::hash::BuildHasher + __p::Default));
            }
        }
    }

    /// An array's length is not coded.
    fn visit_expr(&mut self, _: &'ast syn::Expr) {}
}
