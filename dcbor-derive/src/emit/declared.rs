//! What the bounds of the type's own declaration say about decoding.

use crate::model::Container;
use proc_macro2::Span;
use quote::ToTokens;
use syn::visit::Visit;
use syn::{
    GenericArgument, Generics, Lifetime, LifetimeParam, PathArguments, TraitBound, TraitBoundModifier,
    TypeParamBound, WherePredicate,
};

/// Each declared bound, after the type that it is on.
fn bounds(generics: &Generics) -> impl Iterator<Item = (String, &TraitBound)> {
    let inline = generics.type_params().map(|param| (param.ident.to_string(), &param.bounds));
    let clause = generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter_map(|predicate| {
        match predicate {
            WherePredicate::Type(bounded) => {
                Some((bounded.bounded_ty.to_token_stream().to_string(), &bounded.bounds))
            }
            _ => None,
        }
    });
    inline.chain(clause).flat_map(|(ty, bounds)| {
        bounds.iter().filter_map(move |bound| match bound {
            TypeParamBound::Trait(bound) => Some((ty.clone(), bound)),
            _ => None,
        })
    })
}

fn has_bound(ty: &impl ToTokens, generics: &Generics, wanted: fn(&TraitBound) -> bool) -> bool {
    let ty = ty.to_token_stream().to_string();
    bounds(generics).any(|(bounded, bound)| bounded == ty && wanted(bound))
}

/// The lifetime in a bound `Decode<'a>`. Other crates' traits of that name have other arguments.
fn decoded_from(bound: &TraitBound) -> Option<&Lifetime> {
    let last = bound.path.segments.last().filter(|last| last.ident == "Decode")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Lifetime(lifetime) if arguments.args.len() == 1 => Some(lifetime),
        _ => None,
    }
}

/// Whether the type has a declared `Decode` or `DecodeOwned` bound. The derive then adds no second `Decode`
/// bound, as the compiler could not choose between the two.
pub fn is_decodable(ty: &impl ToTokens, generics: &Generics) -> bool {
    has_bound(ty, generics, |bound| {
        decoded_from(bound).is_some()
            || bound.path.segments.last().is_some_and(|last| last.ident == "DecodeOwned")
    })
}

/// Whether the type is sized, and has some declared bound.
pub fn is_bounded(ty: &impl ToTokens, generics: &Generics) -> bool {
    has_bound(ty, generics, |_| true) && !is_unsized(ty, generics)
}

pub fn is_unsized(ty: &impl ToTokens, generics: &Generics) -> bool {
    has_bound(ty, generics, |bound| matches!(bound.modifier, TraitBoundModifier::Maybe(_)))
}

/// The lifetime of a decoder's input: the type's own if a bound decodes from that, or a new one.
pub fn input_lifetime(container: &Container) -> Lifetime {
    let generics = container.generics;
    let mut named = bounds(generics).filter_map(|(_, bound)| decoded_from(bound));
    if let Some(own) = named.find(|named| generics.lifetimes().any(|param| param.lifetime == **named)) {
        return own.clone();
    }
    let mut taken = Taken(false);
    taken.visit_generics(generics);
    for predicate in container.attrs.bounds.iter().flat_map(|(_, predicates)| predicates) {
        taken.visit_where_predicate(predicate);
    }
    Lifetime::new(if taken.0 { "'__de" } else { "'de" }, Span::call_site())
}

/// Whether `'de` is introduced, as a parameter or by `for<'de>`.
struct Taken(bool);

impl Visit<'_> for Taken {
    fn visit_lifetime_param(&mut self, param: &LifetimeParam) {
        self.0 |= param.lifetime.ident == "de";
    }
}
