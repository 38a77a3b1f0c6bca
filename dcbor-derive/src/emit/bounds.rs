//! The where clause of an impl.
//!
//! Bounds go on the parameters that coded fields use, and not on the fields' types, which would
//! send the compiler in a circle on a recursive type.

use super::context::{Impl, distinct};
use super::declared;
use crate::model::Field;
use crate::spelling::{Layer, content_of, ungrouped};
use crate::target::Trait;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{
    GenericArgument, GenericParam, Generics, Lifetime, PathArguments, Type, TypePath, WherePredicate,
    parse_quote,
};

impl Impl<'_> {
    pub(super) fn bounded_generics(&self) -> Generics {
        let mut generics = self.container.generics.clone();
        let given = self
            .container
            .attrs
            .bounds
            .iter()
            .filter(|(target, _)| target.is_none_or(|target| target == self.target));
        let given: Vec<_> = given.map(|(_, predicates)| predicates.clone()).collect();
        let mut predicates = if given.is_empty() { self.inferred() } else { given.concat() };
        match self.target {
            Trait::Decode => predicates.extend(self.borrowed()),
            Trait::MaxLen if !generics.params.is_empty() => predicates.push(parse_quote!(Self: __rt::Encode)),
            _ => {}
        }
        generics.make_where_clause().predicates.extend(distinct(predicates));
        generics
    }

    /// Statements for the parameters whose declared bounds may imply `Decode` unseen. With ours that
    /// makes two, which the compiler cannot choose between, and these make it say what to write.
    pub(super) fn advise_bound(&self) -> TokenStream {
        let (generics, path) = (self.container.generics, self.path());
        let inferred = if self.container.attrs.bounds.is_empty() { self.inferred() } else { Vec::new() };
        let bounded = generics.type_params().map(|param| &param.ident).filter(|ident| {
            declared::is_bounded(ident, generics) && {
                let ours = quote!(#ident: #path).to_string();
                inferred.iter().any(|predicate| {
                    predicate.to_token_stream().to_string().replace(' ', "") == ours.replace(' ', "")
                })
            }
        });
        let de = &self.de;
        quote!(#(__p::has_one_bound::<#de, #bounded>();)*)
    }

    fn coded_fields(&self) -> impl Iterator<Item = &Field<'_>> {
        self.container.fields().filter(|field| self.proxy().is_none() && !field.is_skipped())
    }

    /// The input outlives every lifetime of the type that is on the wire.
    fn borrowed(&self) -> impl Iterator<Item = WherePredicate> {
        let borrowing = self.coded_fields().filter(|field| !field.attrs.has("owned"));
        let (de, types) = (&self.de, borrowing.map(|field| field.ty).chain(self.proxy()));
        let lifetimes = types.flat_map(|ty| Uses::of(ty, self).lifetimes);
        lifetimes.filter(move |lifetime| lifetime != de).map(move |lifetime| parse_quote!(#de: #lifetime))
    }

    /// The bounds that `bound` replaces.
    fn inferred(&self) -> Vec<WherePredicate> {
        let is_bounded_by_len = |field: &Field| {
            let has_most = field.attrs.len.as_ref().is_some_and(|len| len.most.is_some());
            self.target == Trait::MaxLen && has_most && !field.is_rest()
        };
        let by_impl =
            self.coded_fields().filter(|field| !self.uses_codec(field) && !is_bounded_by_len(field));
        let fields = by_impl.map(|field| match self.is_layered(field) {
            true => Uses::through_layers(field, self),
            false => Uses::of(field.ty, self),
        });
        let uses = fields.chain(self.proxy().map(|proxy| Uses::of(proxy, self)));
        let mut predicates: Vec<_> = uses.flat_map(|uses| uses.predicates).collect();
        // Without parameters, a bound that fails is reported better where it is used.
        if self.container.generics.params.is_empty() {
            return predicates;
        }
        match (self.proxy(), self.target) {
            (Some(proxy), Trait::Encode) => {
                predicates.push(parse_quote!(Self: __p::Clone + __p::Into<#proxy>))
            }
            (Some(proxy), Trait::Decode) => {
                predicates.push(parse_quote!(Self: __p::TryFrom<#proxy, Error: ::core::fmt::Display>));
            }
            (None, Trait::Encode | Trait::Decode) => {
                predicates.extend(self.container.fields().filter_map(|field| self.field_bound(field)));
            }
            _ => {}
        }
        predicates.extend(self.coded_fields().filter_map(|field| self.len_bound(field)));
        predicates
    }

    /// A field with `len` is a string or a collection, whatever the parameters are.
    fn len_bound(&self, field: &Field) -> Option<WherePredicate> {
        let (len, ty) = (field.attrs.len.as_ref().filter(|_| !field.is_rest())?, field.ty);
        let bounded =
            (self.target == Trait::MaxLen && len.most.is_some()).then(|| quote!(+ __p::MeasuredMax));
        names_parameter(ty, self.container.generics).then(|| parse_quote!(#ty: __p::Measured #bounded))
    }

    /// What a field's attributes and the type's packing ask of it, beyond the derived trait.
    fn field_bound(&self, field: &Field) -> Option<WherePredicate> {
        let (ty, attrs, decodes) = (field.ty, &field.attrs, self.target == Trait::Decode);
        let has_default = attrs.has("default");
        let bounds = [
            (
                attrs.default.is_none()
                    && (has_default || (decodes && (field.is_skipped() || attrs.has("if_missing")))),
                quote!(__p::Default),
            ),
            // Strict decoding encodes the default, to refuse it spelled out.
            (
                decodes && has_default && attrs.encode_with.is_none() && attrs.each.is_none(),
                quote!(__rt::Encode),
            ),
            (!decodes && self.container.packed && !field.is_skipped(), quote!(::core::marker::Copy)),
        ];
        let bounds: Vec<_> =
            bounds.into_iter().filter_map(|(needed, bound)| needed.then_some(bound)).collect();
        (!bounds.is_empty() && names_parameter(ty, self.container.generics))
            .then(|| parse_quote!(#ty: #(#bounds)+*))
    }
}

fn names(tokens: TokenStream, wanted: &impl Fn(&syn::Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => names(group.stream(), wanted),
        TokenTree::Ident(name) => wanted(&name),
        _ => false,
    })
}

/// Whether the tokens depend on a type or const parameter.
fn names_parameter(tokens: &impl ToTokens, generics: &Generics) -> bool {
    let types = generics.type_params().map(|param| &param.ident);
    let parameters: Vec<_> = types.chain(generics.const_params().map(|param| &param.ident)).collect();
    !parameters.is_empty()
        && names(tokens.to_token_stream(), &|name| name == "Self" || parameters.contains(&name))
}

/// What a coded type needs of the container's parameters.
struct Uses<'a> {
    owner: &'a Impl<'a>,
    generics: &'a Generics,
    predicates: Vec<WherePredicate>,
    lifetimes: Vec<Lifetime>,
    /// The type is under `owned`, so no lifetime in it is the input's.
    owned: bool,
}

impl<'a> Uses<'a> {
    fn new(owner: &'a Impl<'a>, owned: bool) -> Self {
        let generics = owner.container.generics;
        Self { owner, generics, predicates: Vec::new(), lifetimes: Vec::new(), owned }
    }

    fn of(ty: &Type, owner: &'a Impl<'a>) -> Self {
        let mut uses = Self::new(owner, false);
        uses.visit_type(ty);
        uses
    }

    /// Under `each` only the keys of maps are coded by their impls; under `owned` the content too.
    fn through_layers(field: &Field, owner: &'a Impl<'a>) -> Self {
        let (mut uses, mut ty) = (Self::new(owner, field.attrs.has("owned")), field.ty);
        while let Some(layer) = Layer::of(ty) {
            if let (Layer::Map { key, .. }, Type::Path(map)) = (layer, ungrouped(ty))
                && !map.path.segments.last().is_some_and(|last| uses.collection(last, false))
            {
                uses.visit_type(key);
            }
            ty = layer.content();
        }
        match content_of(ty, &["Cow"]).unwrap_or(ty) {
            _ if !uses.owned => {}
            target if uses.is_parameter(target) && !declared::is_decodable(target, uses.generics) => {
                uses.require(&quote!(<#target as __p::ToOwned>::Owned));
            }
            target => uses.visit_type(target),
        }
        uses
    }

    fn decodes(&self) -> bool {
        self.owner.target == Trait::Decode
    }

    fn require(&mut self, ty: &impl ToTokens) {
        if !(self.decodes() && declared::is_decodable(ty, self.generics)) {
            let path = self.owner.path();
            self.predicates.push(parse_quote!(#ty: #path));
        }
    }

    /// Whether the type is a parameter, or an associated type of one.
    fn is_parameter(&self, ty: &Type) -> bool {
        match ty {
            Type::Group(group) => self.is_parameter(&group.elem),
            Type::Path(TypePath { qself: Some(qself), .. }) => names_parameter(&qself.ty, self.generics),
            Type::Path(TypePath { path, .. }) if path.leading_colon.is_none() => {
                self.generics.type_params().any(|param| param.ident == path.segments[0].ident)
            }
            _ => false,
        }
    }

    /// Whether the type points to a parameter, and so is decoded for `str` and `[u8]`, which are not
    /// decoded by themselves.
    fn points_to_parameter(&self, ty: &Type) -> bool {
        let borrowed = match ty {
            Type::Reference(reference) => Some(&*reference.elem),
            _ => content_of(ty, &["Cow"]),
        };
        match (borrowed, content_of(ty, &["Box", "Rc", "Arc"])) {
            (Some(Type::Slice(slice)), _) => self.is_parameter(&slice.elem),
            (Some(Type::Array(array)), _) => self.is_parameter(&array.elem),
            (Some(target), _) => self.is_parameter(target),
            (_, Some(target)) => self.is_parameter(target) && declared::is_unsized(target, self.generics),
            _ => false,
        }
    }

    /// Adds the bounds that the standard maps and sets need on their keys and hashers. Says whether `last`
    /// names a map or a set.
    fn collection(&mut self, last: &syn::PathSegment, with_values: bool) -> bool {
        let (coded, key_bound) = match &*last.ident.to_string() {
            "BTreeMap" => (2, quote!(::core::cmp::Ord)),
            "BTreeSet" => (1, quote!(::core::cmp::Ord)),
            "HashMap" | "IndexMap" => (2, quote!(::core::cmp::Eq + ::core::hash::Hash)),
            "HashSet" | "IndexSet" => (1, quote!(::core::cmp::Eq + ::core::hash::Hash)),
            _ => return false,
        };
        let PathArguments::AngleBracketed(arguments) = &last.arguments else {
            return false;
        };
        for (at, argument) in arguments.args.iter().enumerate() {
            if at == 0 || (at < coded && with_values) {
                self.visit_generic_argument(argument);
            }
            match argument {
                GenericArgument::Type(key)
                    if self.decodes() && at == 0 && names_parameter(key, self.generics) =>
                {
                    self.predicates.push(parse_quote!(#key: #key_bound));
                }
                GenericArgument::Type(hasher)
                    if self.decodes() && at == coded && self.is_parameter(hasher) =>
                {
                    self.predicates.push(parse_quote!(#hasher: ::core::hash::BuildHasher + __p::Default));
                }
                _ => {}
            }
        }
        true
    }
}

impl<'ast> Visit<'ast> for Uses<'_> {
    fn visit_lifetime(&mut self, lifetime: &'ast Lifetime) {
        if self.generics.lifetimes().any(|param| param.lifetime == *lifetime) {
            self.lifetimes.push(lifetime.clone());
        } else if lifetime.ident == "static" && self.decodes() && !self.owned {
            let de = &self.owner.de;
            self.predicates.push(parse_quote!(#de: 'static));
        }
    }

    fn visit_type(&mut self, ty: &'ast Type) {
        if self.is_parameter(ty) || (self.decodes() && self.points_to_parameter(ty)) {
            self.require(ty);
        } else {
            visit::visit_type(self, ty);
        }
    }

    fn visit_type_path(&mut self, path: &'ast TypePath) {
        let Some(last) = path.path.segments.last() else { return };
        let is_local = path.qself.is_none()
            && path.path.leading_colon.is_none()
            && path.path.segments.iter().rev().skip(1).all(|segment| segment.ident == "self");
        match &last.arguments {
            PathArguments::AngleBracketed(arguments)
                if is_local && last.ident == *self.owner.container.ident =>
            {
                // A parameter that is passed in its own position, as in `Self`, needs no further bound.
                for (argument, parameter) in arguments.args.iter().zip(&self.generics.params) {
                    let own = matches!(parameter, GenericParam::Type(own) if own.ident == argument.to_token_stream().to_string());
                    if !own {
                        self.visit_generic_argument(argument);
                    }
                }
            }
            _ if last.ident == "PhantomData" || self.collection(last, true) => {}
            _ => visit::visit_type_path(self, path),
        }
    }

    /// A macro's arguments need not be types, so whatever it names is taken to be coded.
    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        let is_named = |ident: &syn::Ident| names(call.tokens.clone(), &|name| name == ident);
        for param in self.generics.type_params().filter(|param| is_named(&param.ident)) {
            self.require(&param.ident);
        }
        let lifetimes = self.generics.lifetimes().map(|param| &param.lifetime);
        self.lifetimes.extend(lifetimes.filter(|lifetime| is_named(&lifetime.ident)).cloned());
    }

    /// An array's length is not coded.
    fn visit_expr(&mut self, _: &'ast syn::Expr) {}
}
