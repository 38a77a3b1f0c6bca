//! The descriptions of the standard library's types, of ours and of other crates'.

use super::groups::{Arrays, only_array, unlabelled};
use super::schema::{Cddl, Schema};
use super::syntax::{Members, array_item, operand, or_null};
use crate::shape::kind::Kind;
use crate::types::ignored::Ignored;
use crate::types::tuple::for_each_tuple;
use crate::types::without_array::WithoutArray;
use crate::types::without_tag::WithoutTag;
use crate::types::wrappers::{Embedded, EmbeddedSeq, Tagged};
use crate::untyped::raw::Raw;
use crate::untyped::value::Value;
use crate::untyped::value::rest::Rest;
use alloc::borrow::{Cow, ToOwned};
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::{boxed::Box, format, rc::Rc, string::String, vec, vec::Vec};
use core::{marker::PhantomData, num::NonZero};

macro_rules! describe {
    ($([$($generics:tt)*] $type:ty => |$schema:pat_param| $body:expr;)+) => {$(
        impl<$($generics)*> Cddl for $type {
            fn describe($schema: &mut Schema) -> String {
                $body.into()
            }
        }
    )+};
}

pub(super) use describe;

macro_rules! ranges {
    ($($int:ty),+) => {
        describe! { $([] $int => |_| format!("{}..{}", <$int>::MIN, <$int>::MAX);)+ }
    };
}

macro_rules! non_zero {
    ($($unsigned:ty),+; $($signed:ty),+) => {
        describe! {
            $([] NonZero<$unsigned> => |_| format!("1..{}", <$unsigned>::MAX);)+
            $([] NonZero<$signed> => |_| format!("{}..-1 / 1..{}", <$signed>::MIN, <$signed>::MAX);)+
        }
    };
}

ranges!(u16, u32, i8, i16, i32);
non_zero!(u8, u16, u32; i8, i16, i32);

impl Cddl for u8 {
    const __KIND: Kind = Kind::Byte;

    fn describe(_: &mut Schema) -> String {
        "0..255".into()
    }
}

impl<T: Cddl> Cddl for Option<T> {
    const __KIND: Kind = Kind::Optional;

    fn describe(schema: &mut Schema) -> String {
        or_null(T::describe(schema), true)
    }

    fn __describe_present(schema: &mut Schema) -> String {
        T::describe(schema)
    }
}

impl Schema {
    /// dCBOR writes a whole float as an integer, and DAG-CBOR writes every float as a double.
    fn float(&self, name: &'static str) -> &'static str {
        match self {
            Self { dcbor: true, .. } => "number",
            Self { dag: true, .. } => "float64",
            _ => name,
        }
    }

    /// An integer of more than 64 bits, which is `basic` or one of the `bignums`. DAG-CBOR has none.
    fn wide(&self, basic: &str, bignums: &str) -> String {
        if self.dag { basic.into() } else { format!("{basic} / {bignums}") }
    }

    /// Only dCBOR has control operators of its own.
    fn embedded(&self, suffix: &str, content: String) -> String {
        format!("bytes .{}cbor{suffix} {}", if self.dcbor { "d" } else { "" }, operand(content))
    }

    /// An array of `T`, as many as the CDDL `occurrence` says.
    pub(crate) fn array_of<T: Cddl>(&mut self, occurrence: &str) -> String {
        format!("[{occurrence} {}]", array_item(T::describe(self.kind("list", true))))
    }

    /// A set of `T`, with as many items as the CDDL `occurrence` says. The items are sorted.
    fn set_of<T: Cddl>(&mut self, occurrence: &str) -> String {
        format!("[{occurrence} {}]", array_item(T::describe(self.kind("sorted set", false))))
    }

    pub(crate) fn map_of<K: Cddl, V: Cddl>(&mut self, occurrence: &str) -> String {
        format!("{{{occurrence} {} => {}}}", operand(K::describe(self)), V::describe(self))
    }
}

describe! {
    [] bool => |_| "bool";
    [] () => |_| "null";
    [T: ?Sized] PhantomData<T> => |_| "null";
    [] u64 => |_| "uint";
    [] usize => |_| "uint";
    [] i64 => |_| "int";
    [] isize => |_| "int";
    [] u128 => |schema| schema.wide("uint", "biguint");
    [] i128 => |schema| schema.wide("int", "biguint / bignint");
    [] NonZero<u64> => |_| "uint .ne 0";
    [] NonZero<usize> => |_| "uint .ne 0";
    [] NonZero<i64> => |_| "int .ne 0";
    [] NonZero<isize> => |_| "int .ne 0";
    [] NonZero<u128> => |schema| schema.wide("uint .ne 0", "biguint");
    [] NonZero<i128> => |schema| schema.wide("int .ne 0", "biguint / bignint");
    [] half::f16 => |schema| schema.kind("f16", false).float("float16");
    [] f32 => |schema| schema.kind("f32", false).float("float16 / float32");
    [] f64 => |schema| schema.kind("f64", true).float("float");
    [] char => |_| "text .size (1..4)";
    [] str => |_| "text";
    [] String => |_| "text";
    [] Raw<'_> => |_| "any";
    [] Value => |_| "any";
    [] Ignored => |_| "any";
    [] Rest => |schema| if schema.dag { "{* text => any}" } else { "{* any => any}" };
    [T: Cddl] [T] => |schema| if T::__KIND.is_byte() { "bytes".into() } else { schema.array_of::<T>("*") };
    [T: Cddl] Vec<T> => |schema| <[T]>::describe(schema);
    [T: Cddl] VecDeque<T> => |schema| <[T]>::describe(schema);
    [T: Cddl] LinkedList<T> => |schema| <[T]>::describe(schema);
    [T: Cddl, const N: usize] [T; N] => |schema| match T::__KIND.is_byte() {
        true => format!("bytes .size {N}"),
        false => schema.array_of::<T>(&format!("{N}*{N}")),
    };
    [T: Cddl] BTreeSet<T> => |schema| schema.set_of::<T>("*");
    [K: Cddl, V: Cddl] BTreeMap<K, V> => |schema| schema.map_of::<K, V>("*");
    [const N: u64, T: Cddl] Tagged<N, T> => |schema| schema.__tagged(N, T::describe);
    [T: Cddl] WithoutTag<T> => |schema| {
        let tagged = T::describe(schema);
        schema.without_tag(&tagged)
    };
    [T: Cddl] WithoutArray<T> => |schema| {
        let array = T::describe(schema);
        schema.is_sequence = true;
        array
    };
    [T: Cddl] Embedded<T> => |schema| {
        let content = T::describe(schema);
        let suffix = if core::mem::take(&mut schema.is_sequence) { "seq" } else { "" };
        schema.embedded(suffix, content)
    };
    [T: Cddl] EmbeddedSeq<T> => |schema| {
        let content = schema.array_of::<T>("*");
        schema.embedded("seq", content)
    };
}

macro_rules! pointers {
    ($($type:ty $(: $bound:ident)?),+) => {$(
        impl<T: Cddl + ?Sized $(+ $bound)?> Cddl for $type {
            fn describe(schema: &mut Schema) -> String {
                T::describe(schema)
            }

            fn __members(schema: &mut Schema) -> Members {
                T::__members(schema)
            }

            fn __items(schema: &mut Schema) -> Arrays {
                T::__items(schema)
            }
        }
    )+};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Cow<'_, T>: ToOwned);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>);

#[cfg(feature = "std")]
describe! {
    [T: Cddl, S] std::collections::HashSet<T, S> => |schema| schema.set_of::<T>("*");
    [K: Cddl, V: Cddl, S] std::collections::HashMap<K, V, S> => |schema| schema.map_of::<K, V>("*");
}

macro_rules! tuple {
    ($($item:ident $index:tt)+) => {
        impl<$($item: Cddl),+> Cddl for ($($item,)+) {
            fn describe(schema: &mut Schema) -> String {
                only_array(Self::__items(schema))
            }

            fn __items(schema: &mut Schema) -> Arrays {
                vec![("", vec![$(unlabelled($item::describe(schema))),+])]
            }
        }
    };
}

for_each_tuple!(tuple);

#[cfg(feature = "cid")]
describe! { [const S: usize] cid::CidGeneric<S> => |_| "#6.42(bytes)"; }

#[cfg(feature = "dcbor")]
describe! { [] dcbor::CBOR => |_| "any"; }

#[cfg(feature = "uuid")]
describe! { [] uuid::Uuid => |_| "#6.37(bytes .size 16)"; }

#[cfg(feature = "zeroize")]
impl<T: Cddl + zeroize::Zeroize> Cddl for zeroize::Zeroizing<T> {
    const __KIND: Kind = Kind::Other.or_optional(T::__OPTIONAL);

    fn describe(schema: &mut Schema) -> String {
        T::describe(schema)
    }

    fn __describe_present(schema: &mut Schema) -> String {
        T::__describe_present(schema)
    }

    fn __members(schema: &mut Schema) -> Members {
        T::__members(schema)
    }

    fn __items(schema: &mut Schema) -> Arrays {
        T::__items(schema)
    }
}

#[cfg(feature = "num-bigint")]
describe! {
    [] num_bigint::BigUint => |schema| u128::describe(schema);
    [] num_bigint::BigInt => |schema| i128::describe(schema);
}

#[cfg(feature = "bytes")]
describe! {
    [] bytes::Bytes => |_| "bytes";
    [] bytes::BytesMut => |_| "bytes";
}

#[cfg(feature = "indexmap")]
describe! {
    [T: Cddl, S] indexmap::IndexSet<T, S> => |schema| schema.set_of::<T>("*");
    [K: Cddl, V: Cddl, S] indexmap::IndexMap<K, V, S> => |schema| schema.map_of::<K, V>("*");
}

#[cfg(feature = "heapless")]
describe! {
    [const N: usize, L: heapless::LenType] heapless::String<N, L> => |_| format!("text .size (0..{N})");
    [T: Cddl, const N: usize, L: heapless::LenType] heapless::Vec<T, N, L> => |schema| match T::__KIND.is_byte() {
        true => format!("bytes .size (0..{N})"),
        false => schema.array_of::<T>(&format!("0*{N}")),
    };
    [T: Cddl, const N: usize] heapless::Deque<T, N> => |schema| heapless::Vec::<T, N>::describe(schema);
    [T: Cddl, S, const N: usize] heapless::IndexSet<T, S, N> => |schema| schema.set_of::<T>(&format!("0*{N}"));
    [K: Cddl, V: Cddl, S, const N: usize] heapless::IndexMap<K, V, S, N> => |schema| {
        schema.map_of::<K, V>(&format!("0*{N}"))
    };
    [K: Cddl, V: Cddl, const N: usize] heapless::LinearMap<K, V, N> => |schema| {
        schema.map_of::<K, V>(&format!("0*{N}"))
    };
}
