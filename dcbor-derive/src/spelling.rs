//! What a field's type shows as it is written. An alias hides it.

use syn::{GenericArgument, PathArguments, PathSegment, Type};

/// The type without the invisible brackets of `macro_rules!`.
pub fn ungrouped(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { ungrouped(&group.elem) } else { ty }
}

fn named<'t>(ty: &'t Type, names: &[&str]) -> Option<&'t PathSegment> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    path.path.segments.last().filter(|last| names.iter().any(|name| last.ident == name))
}

/// The type argument at `position`, if the type has one of the names.
fn argument<'t>(ty: &'t Type, names: &[&str], position: usize) -> Option<&'t Type> {
    let PathArguments::AngleBracketed(arguments) = &named(ty, names)?.arguments else { return None };
    let mut types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(content) => Some(content),
        _ => None,
    });
    types.nth(position)
}

/// `T`, if the type is written `Name<T>` or `Name<'a, T>` with one of the names.
pub fn content_of<'t>(ty: &'t Type, names: &[&str]) -> Option<&'t Type> {
    argument(ty, names, 0)
}

/// A type that `each` and `owned` look into, and what it holds.
#[derive(Clone, Copy)]
pub enum Layer<'t> {
    Option(&'t Type),
    Sequence(&'t Type),
    Map { key: &'t Type, value: &'t Type },
}

impl<'t> Layer<'t> {
    pub fn of(ty: &'t Type) -> Option<Self> {
        const MAPS: &[&str] = &["BTreeMap", "HashMap", "IndexMap", "FnvIndexMap", "LinearMap"];
        if let (Some(key), Some(value)) = (argument(ty, MAPS, 0), argument(ty, MAPS, 1)) {
            return Some(Self::Map { key, value });
        }
        let items = item_of(ty).filter(|item| named(item, &["u8"]).is_none());
        items.map(Self::Sequence).or_else(|| content_of(ty, &["Option"]).map(Self::Option))
    }

    pub fn content(self) -> &'t Type {
        match self {
            Self::Option(content) | Self::Sequence(content) | Self::Map { value: content, .. } => content,
        }
    }
}

fn item_of(ty: &Type) -> Option<&Type> {
    let target = match ungrouped(ty) {
        Type::Array(array) => return Some(&array.elem),
        Type::Reference(reference) if reference.mutability.is_none() => match ungrouped(&reference.elem) {
            Type::Array(array) => return Some(&array.elem),
            target => Some(target),
        },
        _ => content_of(ty, &["Box", "Rc", "Arc"]),
    };
    match target.map(ungrouped) {
        Some(Type::Slice(slice)) => Some(&slice.elem),
        _ => content_of(ty, &["Vec", "VecDeque", "LinkedList", "Deque"]),
    }
}

/// The items, if the type is a tuple of some. `owned` looks into those too.
pub fn tuple_items(ty: &Type) -> Option<Vec<&Type>> {
    let Type::Tuple(tuple) = ungrouped(ty) else { return None };
    (!tuple.elems.is_empty()).then(|| tuple.elems.iter().collect())
}

/// The types at which `owned` stops.
pub fn owned_leaves(ty: &Type) -> Vec<&Type> {
    let parts = match Layer::of(ty) {
        Some(Layer::Map { key, value }) => Some(vec![key, value]),
        Some(layer) => Some(vec![layer.content()]),
        None => tuple_items(ty),
    };
    parts.map_or(vec![ty], |parts| parts.into_iter().flat_map(owned_leaves).collect())
}
