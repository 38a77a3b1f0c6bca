//! What a type or an expression shows as it is written. An alias hides it.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, Generics, PathArguments, PathSegment, Type};

/// The type without the invisible brackets of `macro_rules!`.
pub fn ungrouped(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { ungrouped(&group.elem) } else { ty }
}

fn named<'t>(ty: &'t Type, names: &[&str]) -> Option<&'t PathSegment> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    path.path.segments.last().filter(|last| names.iter().any(|name| last.ident == name))
}

/// Whether the type is written as a primitive number or as `bool`.
pub fn is_scalar(ty: &Type) -> bool {
    const SCALARS: &[&str] =
        &["bool", "f32", "f64", "u8", "u16", "u32", "u64", "usize", "i8", "i16", "i32", "i64", "isize"];
    named(ty, SCALARS).is_some()
}

/// Whether the type is written as something that no alias of `Option` would be called.
pub fn is_no_option(ty: &Type) -> bool {
    let is_path = matches!(ungrouped(ty), Type::Path(_) | Type::Macro(_) | Type::Paren(_));
    !is_path || is_scalar(ty) || named(ty, &["String", "Vec", "Box"]).is_some()
}

/// Whether the type is written as the standard `Vec`, which has one argument where heapless's has more.
pub fn is_std_vec(ty: &Type) -> bool {
    named(ty, &["Vec"]).is_some_and(
        |last| matches!(&last.arguments, PathArguments::AngleBracketed(arguments) if arguments.args.len() == 1),
    )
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

/// The types of the items, if the type is a tuple other than `()`. `owned` looks into tuples too.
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

/// The tokens with `Self` as the type's name, so that they can stand outside its impls. `Err` is a
/// generic parameter that they name.
pub fn outside_impl(tokens: TokenStream, ident: &Ident, generics: &Generics) -> Result<TokenStream, Ident> {
    let types = generics.type_params().map(|param| &param.ident);
    let parameters: Vec<_> = types.chain(generics.const_params().map(|param| &param.ident)).collect();
    let mut is_member = false;
    let replace = |token: TokenTree| {
        // What follows `::` or `.` is never a parameter.
        let precedes_member =
            matches!(&token, TokenTree::Punct(punct) if matches!(punct.as_char(), ':' | '.'));
        Ok(match (token, std::mem::replace(&mut is_member, precedes_member)) {
            (TokenTree::Group(group), _) => {
                let mut outside =
                    Group::new(group.delimiter(), outside_impl(group.stream(), ident, generics)?);
                outside.set_span(group.span());
                outside.into()
            }
            (TokenTree::Ident(name), false) if name == "Self" && parameters.is_empty() => {
                let mut ident = ident.clone();
                ident.set_span(name.span());
                ident.into()
            }
            (TokenTree::Ident(name), false) if name == "Self" || parameters.contains(&&name) => {
                return Err(name);
            }
            (token, _) => token,
        })
    };
    tokens.into_iter().map(replace).collect::<Result<Vec<TokenTree>, _>>().map(TokenStream::from_iter)
}

/// The tokens as text, spaced in the same way by every compiler.
pub fn text_of(tokens: &impl ToTokens) -> String {
    fn print(tokens: TokenStream, text: &mut String) {
        for token in tokens {
            let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '"');
            match &token {
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => ("", ""),
                    };
                    *text += open;
                    print(group.stream(), text);
                    *text += close;
                }
                TokenTree::Punct(punct) if matches!(punct.as_char(), ',' | ';') => {
                    text.extend([punct.as_char(), ' '])
                }
                TokenTree::Punct(punct) => text.push(punct.as_char()),
                word => text.extend([if text.ends_with(is_word) { " " } else { "" }, &word.to_string()]),
            }
        }
    }
    let mut text = String::new();
    print(tokens.to_token_stream(), &mut text);
    text
}
