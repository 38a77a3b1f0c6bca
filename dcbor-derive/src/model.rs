//! The type as the wire sees it.

use crate::attr::{Attrs, Place, in_module};
use crate::errors::Errors;
use crate::key::{Constant, Key, KeyValue, Tag};
use crate::numbered;
use crate::spelling::{Layer, content_of};
use proc_macro2::{Span, TokenTree};
use syn::ext::IdentExt;
use syn::visit::Visit;
use syn::{
    Attribute, Data, DeriveInput, Expr, ExprPath, Fields, Generics, Ident, Member, Path, Type, parse_quote,
};

pub struct Container<'a> {
    pub ident: &'a Ident,
    pub generics: &'a Generics,
    pub attrs: Attrs,
    /// The lints that the impls allow, as they repeat the type's own tokens.
    pub allowed: Vec<Path>,
    /// Fields of a packed struct cannot be borrowed.
    pub packed: bool,
    pub body: Body<'a>,
    /// The type's keys and tags that are not literals.
    pub constants: Vec<Constant>,
}

pub enum Body<'a> {
    Struct(Record<'a>),
    Enum(Layout, Vec<Variant<'a>>),
}

pub enum Layout {
    /// `key`, or `{key: payload}`.
    Keyed,
    Array,
    Discriminator(Key),
    Untagged,
    /// The discriminant, of this integer type.
    Repr(Ident),
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub attrs: Attrs,
    pub key: Key,
    /// The expression after the variant's `=`.
    pub discriminant: Option<&'a Expr>,
    pub record: Record<'a>,
}

/// The fields of a struct or a variant.
pub struct Record<'a> {
    pub declared: &'a Fields,
    pub shape: Shape,
    pub fields: Vec<Field<'a>>,
    pub ignore_unknown: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Unit,
    /// One field, alone.
    Single,
    Array,
    Map,
}

pub struct Field<'a> {
    pub index: usize,
    pub member: Member,
    pub ty: &'a Type,
    pub attrs: Attrs,
    /// What the field is called in the path of an error.
    pub name: String,
    pub key: Key,
    /// Whether the field's own fields join the map or the array. That holds with `flatten`, and for the field of a
    /// newtype variant under `discriminator`.
    pub is_flat: bool,
}

impl<'a> Container<'a> {
    pub fn new(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
        let mut constants = Vec::new();
        let attrs = Attrs::parse(&input.attrs, place, &mut constants, errors);
        let reprs = reprs(input);
        let ignore_unknown = attrs.has("ignore_unknown");
        let body = match &input.data {
            Data::Struct(data) => {
                let shape = if attrs.has("transparent") {
                    Some(Shape::Single)
                } else {
                    attrs.has("array").then_some(Shape::Array)
                };
                Body::Struct(Record::new(&data.fields, shape, &attrs, ignore_unknown, &mut constants, errors))
            }
            Data::Enum(data) => {
                let layout = Layout::new(&attrs, &reprs);
                let variants = data
                    .variants
                    .iter()
                    .map(|variant| Variant::new(variant, &layout, &attrs, &mut constants, errors));
                let mut variants: Vec<_> = variants.collect();
                numbered::assign(
                    &attrs,
                    variants.iter_mut().map(|variant| (&variant.attrs, &mut variant.key)),
                    errors,
                );
                Body::Enum(layout, variants)
            }
            Data::Union(data) => {
                errors.add(data.union_token.span, "a union does not say which field it holds; use an enum");
                Body::Enum(Layout::Keyed, Vec::new())
            }
        };
        let packed = reprs.iter().any(|repr| repr == "packed");
        Self {
            ident: &input.ident,
            generics: &input.generics,
            attrs,
            allowed: allowed(input),
            packed,
            body,
            constants,
        }
    }

    pub fn records(&self) -> Vec<&Record<'a>> {
        match &self.body {
            Body::Struct(record) => vec![record],
            Body::Enum(_, variants) => variants.iter().map(|variant| &variant.record).collect(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.records().into_iter().flat_map(|record| &record.fields)
    }

    /// Every tag of the type, its variants and its fields.
    pub fn tags(&self) -> impl Iterator<Item = &Tag> {
        let members = self
            .variants()
            .iter()
            .map(|variant| &variant.attrs)
            .chain(self.fields().map(|field| &field.attrs));
        [&self.attrs].into_iter().chain(members).flat_map(|attrs| &attrs.tags)
    }

    /// The fields of a struct that another can flatten, which is a map without a tag.
    pub fn flattenable(&self) -> Option<&Record<'a>> {
        match &self.body {
            Body::Struct(record) if record.shape == Shape::Map && self.attrs.tags.is_empty() => Some(record),
            _ => None,
        }
    }

    /// Whether every value is an array with nothing around it, whose items are the type's own fields.
    pub fn is_bare_array(&self) -> bool {
        let is_array = match &self.body {
            Body::Struct(record) => record.shape == Shape::Array,
            Body::Enum(layout, variants) => {
                matches!(layout, Layout::Array)
                    && variants.iter().all(|variant| !variant.is_other() && variant.attrs.tags.is_empty())
            }
        };
        is_array && self.attrs.among(&["tag", "try_from", "into"]).next().is_none()
    }

    /// Whether the type's items can stand in another array, or in a sequence.
    pub fn is_group(&self) -> bool {
        self.is_bare_array() && self.fields().all(|field| !field.attrs.has("optional"))
    }

    pub fn variants(&self) -> &[Variant<'a>] {
        match &self.body {
            Body::Struct(_) => &[],
            Body::Enum(_, variants) => variants,
        }
    }

    /// The field of a newtype that has exactly the bytes which the field's own impl writes.
    pub fn wrapped_field(&self) -> Option<&Field<'a>> {
        let Body::Struct(record @ Record { shape: Shape::Single, .. }) = &self.body else { return None };
        let (attrs, field) = (&self.attrs, record.coded().next()?);
        let is_converted = attrs.into.is_some() || attrs.try_from.is_some();
        let is_tagged = !attrs.tags.is_empty() || !field.attrs.tags.is_empty();
        let has_codec = field.has_codec() || field.each().is_some();
        // A packed field cannot be borrowed, and a recursive one would define a constant by itself.
        let is_out_of_reach = self.packed || self.recurs_in(field.ty, false);
        (!is_converted && !is_tagged && !has_codec && !is_out_of_reach).then_some(field)
    }

    /// Whether the type is the container behind pointers and options, and inside arrays and tuples
    /// too if `nested`.
    pub fn recurs_in(&self, ty: &Type, nested: bool) -> bool {
        let recurs = |ty| self.recurs_in(ty, nested);
        match ty {
            Type::Group(group) => recurs(&group.elem),
            Type::Reference(reference) => recurs(&reference.elem),
            Type::Array(array) => nested && recurs(&array.elem),
            Type::Tuple(tuple) => nested && tuple.elems.iter().any(recurs),
            Type::Path(path) if path.path.is_ident("Self") => true,
            Type::Path(path)
                if path.path.segments.len() == 1 && path.path.segments[0].ident == *self.ident =>
            {
                true
            }
            _ => content_of(ty, &["Box", "Rc", "Arc", "Option"]).is_some_and(recurs),
        }
    }
}

/// The lints that any part of the type allows or expects, and `deprecated` if a part is.
fn allowed(input: &DeriveInput) -> Vec<Path> {
    struct Lints(Vec<Path>);
    impl Visit<'_> for Lints {
        fn visit_attribute(&mut self, attribute: &Attribute) {
            let path = attribute.path();
            if path.is_ident("deprecated") {
                self.0.push(path.clone());
            } else if path.is_ident("allow") || path.is_ident("expect") {
                // The list ends early at `reason = "..."`, which is last.
                let _ = attribute.parse_nested_meta(|lint| {
                    self.0.extend(Some(lint.path).filter(|lint| !lint.is_ident("reason")));
                    Ok(())
                });
            }
        }
    }
    let mut lints = Lints(Vec::new());
    lints.visit_derive_input(input);
    lints.0
}

/// The words in `#[repr(...)]`.
fn reprs(input: &DeriveInput) -> Vec<Ident> {
    let lists = input.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
    let tokens =
        lists.filter_map(|attribute| attribute.meta.require_list().ok()).flat_map(|list| list.tokens.clone());
    let word = |token: TokenTree| syn::parse2(token.into()).ok();
    tokens.filter_map(word).collect()
}

impl Layout {
    fn new(attrs: &Attrs, reprs: &[Ident]) -> Self {
        if let Some(key) = &attrs.discriminator {
            Self::Discriminator(key.clone())
        } else if attrs.has("array") {
            Self::Array
        } else if attrs.has("untagged") {
            Self::Untagged
        } else if attrs.has("repr") {
            let integer = reprs.iter().find(|repr| repr.to_string().starts_with(['u', 'i']));
            Self::Repr(integer.cloned().unwrap_or_else(|| Ident::new("i64", Span::call_site())))
        } else {
            Self::Keyed
        }
    }
}

impl<'a> Variant<'a> {
    fn new(
        variant: &'a syn::Variant,
        layout: &Layout,
        outer: &Attrs,
        constants: &mut Vec<Constant>,
        errors: &mut Errors,
    ) -> Self {
        let attrs = Attrs::parse(&variant.attrs, Place::Variant, constants, errors);
        let shape = match layout {
            _ if attrs.has("other") => Some(Shape::Single),
            Layout::Array => Some(Shape::Array),
            Layout::Discriminator(_) => Some(Shape::Map),
            _ => attrs.has("array").then_some(Shape::Array),
        };
        let record =
            Record::new(&variant.fields, shape, &attrs, outer.has("ignore_unknown"), constants, errors);
        let name = variant.ident.unraw().to_string();
        let name = outer.rename_all.map_or(name.clone(), |case| case.variant(&name));
        let key =
            attrs.key.clone().unwrap_or(Key { value: KeyValue::Text(name), span: variant.ident.span() });
        Self {
            ident: &variant.ident,
            attrs,
            key,
            discriminant: variant.discriminant.as_ref().map(|(_, value)| value),
            record,
        }
    }

    pub fn is_other(&self) -> bool {
        self.attrs.has("other")
    }

    pub fn name(&self) -> String {
        self.ident.unraw().to_string()
    }
}

impl<'a> Record<'a> {
    fn new(
        declared: &'a Fields,
        shape: Option<Shape>,
        owner: &Attrs,
        ignore_unknown: bool,
        constants: &mut Vec<Constant>,
        errors: &mut Errors,
    ) -> Self {
        let shape = shape.unwrap_or(match declared {
            Fields::Unit => Shape::Unit,
            Fields::Unnamed(_) if declared.len() == 1 => Shape::Single,
            Fields::Unnamed(_) => Shape::Array,
            Fields::Named(_) => Shape::Map,
        });
        let fields = declared.iter().zip(declared.members()).enumerate().map(|(index, (field, member))| {
            let attrs = Attrs::parse(&field.attrs, Place::Field, constants, errors);
            let (name, span) = match &member {
                Member::Named(ident) => (ident.unraw().to_string(), ident.span()),
                Member::Unnamed(index) => (index.index.to_string(), index.span),
            };
            let text = owner.rename_all.map_or(name.clone(), |case| case.field(&name));
            let key = attrs.key.clone().unwrap_or(Key { value: KeyValue::Text(text), span });
            let is_flat =
                attrs.has("flatten") || (shape == Shape::Map && matches!(member, Member::Unnamed(_)));
            Field { index, member, ty: &field.ty, attrs, name, key, is_flat }
        });
        let mut fields: Vec<_> = fields.collect();
        numbered::assign(owner, fields.iter_mut().map(|field| (&field.attrs, &mut field.key)), errors);
        Self { declared, shape, fields, ignore_unknown }
    }

    /// The fields that have a place of their own on the wire, in declaration order.
    pub fn coded(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| !field.is_skipped() && !field.is_rest() && !field.is_flat)
    }

    pub fn flattened(&self) -> impl DoubleEndedIterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| field.is_flat)
    }

    /// An array's fields that are on the wire, in their order.
    pub fn items(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| !field.is_skipped())
    }

    /// An array's fields that are always exactly one item.
    pub fn required(&self) -> impl Iterator<Item = &Field<'a>> {
        self.coded().filter(|field| !field.is_omit() && !field.attrs.has("optional"))
    }

    /// Whether this is an array with `omit` or `flatten`, whose grammar needs a check.
    pub fn is_composed(&self) -> bool {
        self.shape == Shape::Array && self.fields.iter().any(|field| field.is_omit() || field.is_flat)
    }

    /// The run of `optional` fields that ends an array.
    pub fn optional(&self) -> impl Iterator<Item = &Field<'a>> {
        self.coded().filter(|field| field.attrs.has("optional"))
    }

    pub fn rest(&self) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| field.is_rest())
    }

    /// Whether a map may have keys that it does not declare.
    pub fn is_open(&self) -> bool {
        self.ignore_unknown || self.rest().is_some()
    }
}

/// When a field is on the wire.
#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Always,
    /// The field is left out if its type is an `Option` and its value is `None`.
    UnlessNone,
    UnlessDefault,
}

impl Field<'_> {
    pub fn is_skipped(&self) -> bool {
        self.attrs.has("skip")
    }

    pub fn is_rest(&self) -> bool {
        self.attrs.has("rest")
    }

    pub fn is_omit(&self) -> bool {
        self.attrs.has("omit")
    }

    /// Whether the input decides how often the content of an array's field stands.
    pub fn varies(&self) -> bool {
        self.is_omit() || self.is_rest()
    }

    /// Whether the field has `len` or `validate`.
    pub fn is_checked(&self) -> bool {
        self.attrs.len.is_some() || self.attrs.validate.is_some()
    }

    /// What an `omit` field or an array's `rest` field holds. Of any other field, it is the type.
    pub fn content_type(&self) -> Type {
        match (self.ty, self.spelled_option()) {
            (ty, _) if self.is_rest() => parse_quote!(<#ty as __p::RestItems>::Item),
            (_, Some(content)) if self.is_omit() => content.clone(),
            (ty, None) if self.is_omit() => parse_quote!(<#ty as __p::Omissible>::Content),
            (ty, _) => ty.clone(),
        }
    }

    /// The field's content, of the type `ty`, as a required field without tags.
    pub fn content<'t>(&self, ty: &'t Type) -> Field<'t> {
        let (member, name, key) = (self.member.clone(), self.name.clone(), self.key.clone());
        Field { index: self.index, member, ty, attrs: self.attrs.of_content(), name, key, is_flat: false }
    }

    /// Whether user code takes the whole field, in either direction.
    pub fn has_codec(&self) -> bool {
        self.attrs.encode_with.is_some()
            || self.attrs.decode_with.is_some()
            || (self.attrs.each.is_some() && Layer::of(self.ty).is_none())
    }

    /// The user's function for a direction, `encode` or `decode`, if it takes the whole field.
    pub fn whole_codec(&self, direction: &str) -> Option<ExprPath> {
        let own = if direction == "encode" { &self.attrs.encode_with } else { &self.attrs.decode_with };
        let each = self.attrs.each.as_ref().filter(|_| self.has_codec());
        own.clone().or(each.map(|module| in_module(module, direction)))
    }

    /// The module of `each`, if the type has a layer to look into.
    pub fn each(&self) -> Option<&ExprPath> {
        self.attrs.each.as_ref().filter(|_| !self.has_codec())
    }

    /// The content of the field, if its type is written as an `Option`.
    pub fn spelled_option(&self) -> Option<&Type> {
        content_of(self.ty, &["Option"])
    }

    pub fn presence(&self, shape: Shape) -> Presence {
        if self.attrs.has("default") {
            Presence::UnlessDefault
        } else if self.attrs.has("if_missing") {
            Presence::Always
        } else if self.attrs.has("optional")
            || self.is_omit()
            || (shape == Shape::Map && !self.attrs.has("nullable") && !self.has_codec())
        {
            Presence::UnlessNone
        } else {
            Presence::Always
        }
    }
}
