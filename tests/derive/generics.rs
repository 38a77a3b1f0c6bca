use dcbor_runtime::cddl::Cddl;
use dcbor_runtime::{
    Dcbor, Decode, DecodeOwned, Decoder, Encode, Error, MaxLen, Profile, from_slice, to_vec,
};
use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::marker::PhantomData;
use support::{assert_wire, bytes};

#[test]
fn options_and_bytes_are_seen_through_parameters() {
    #[derive(Dcbor, MaxLen, Cddl, Debug, PartialEq)]
    struct Holder<T, B, const N: usize = 2> {
        a: T,
        b: [B; N],
    }
    assert_wire(Holder { a: None::<u8>, b: [1u8, 2] }, "a1 61'b' 42 0102");
    assert_wire(Holder { a: 0u8, b: [1u16] }, "a2 61'a' 00 61'b' 81 01");
    assert_eq!(Holder::<u8, u8>::MAX_LEN, 10);
}

#[test]
fn mutually_recursive_generic_types_need_no_bound() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Tree<T>(T, Forest<T>);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Forest<T>(Vec<Tree<T>>);
    #[derive(Dcbor, Debug, PartialEq)]
    struct List {
        #[dcbor(nullable)]
        next: Option<Box<Self>>,
    }
    assert_wire(Tree(1u8, Forest(vec![Tree(2, Forest(vec![]))])), "82 01 81 82 02 80");
    assert_wire(List { next: Some(Box::new(List { next: None })) }, "a1 64'next' a1 64'next' f6");
}

#[test]
fn only_coded_parameters_are_bounded() {
    #[derive(Debug, PartialEq, Default)]
    struct Opaque;
    impl Iterator for Opaque {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            None
        }
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Typed<'a, I: Iterator, M, S>(I::Item, PhantomData<&'a M>, #[dcbor(skip)] S);
    assert_wire(Typed::<Opaque, Opaque, _>(1, PhantomData, Opaque), "82 01 f6");
}

#[test]
fn keys_and_hashers_get_the_bounds_of_their_collections() {
    #[derive(Dcbor)]
    struct Index<K, V, S>(BTreeMap<K, V>, HashSet<V, S>);
    let wire = bytes("82 a1 01 02 81 03");
    assert_eq!(to_vec(&from_slice::<Index<u8, u8, std::hash::RandomState>>(&wire).unwrap()).unwrap(), wire);
}

#[test]
fn a_generic_default_needs_no_bound() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Wrapper<T> {
        #[dcbor(default)]
        a: T,
    }
    assert_wire([Wrapper { a: 0u8 }, Wrapper { a: 1 }], "82 a0 a1 61'a' 01");
}

#[test]
fn bound_replaces_the_inferred_bounds() {
    #[derive(Debug, PartialEq)]
    struct Marker;
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(transparent)]
    struct Id<M>(u8, #[dcbor(skip)] PhantomData<M>);
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(bound = "T: Encode + DecodeOwned")]
    struct Both<M, T>(Id<M>, T);
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(bound(encode = "T: Encode", decode = "T: Decode<'de>"))]
    struct Each<M, T>(Id<M>, T);
    assert_wire(
        (Both(Id::<Marker>(1, PhantomData), 2u8), Each(Id::<Marker>(3, PhantomData), 4u8)),
        "82 820102 820304",
    );
}

#[test]
fn one_direction_can_be_derived_alone() {
    #[derive(Encode)]
    struct Out<'a, T: ?Sized> {
        a: &'a T,
    }
    #[derive(Decode)]
    struct In<'de> {
        #[dcbor(nullable)]
        a: Option<&'de str>,
    }
    assert_eq!(from_slice::<In>(&to_vec(&Out { a: "x" }).unwrap()).unwrap().a, Some("x"));
}

#[test]
fn a_declared_decode_bound_is_not_repeated() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Owned<T: DecodeOwned>(T);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Ranked<T>(T)
    where
        T: for<'de> Decode<'de>;
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(bound = "T: Encode + for<'de> Decode<'de>")]
    struct Given<T>(T);
    assert_wire(Owned(Ranked(Given(1u8))), "01");

    #[derive(Dcbor)]
    struct Borrowed<'a, 'b, T: Decode<'a>>(T, &'a str, &'b str);
    let wire = bytes("83 61'a' 61'b' 61'c'");
    let Borrowed::<&str>(a, b, c) = from_slice(&wire).unwrap();
    assert_eq!([a, b, c], ["a", "b", "c"]);
}

#[test]
fn pointers_to_parameters_are_decoded_for_text_and_bytes() {
    #[derive(Dcbor, Cddl, Debug, PartialEq)]
    struct Pointers<'a, T: ToOwned<Owned: std::fmt::Debug> + ?Sized, B>(
        &'a T,
        Box<T>,
        Option<Cow<'a, T>>,
        &'a [B],
    );
    let (value, wire) =
        (Pointers("a", "b".into(), Some("c".into()), b"d"), bytes("84 61'a' 61'b' 61'c' 41'd'"));
    assert_eq!(to_vec(&value).unwrap(), wire);
    assert_eq!(from_slice::<Pointers<str, u8>>(&wire).unwrap(), value);
}

#[test]
fn a_static_field_borrows_from_static_input_unless_it_has_a_codec() {
    #[derive(Dcbor)]
    struct Constant(&'static str);
    assert_eq!(from_slice::<Constant>(b"\x61a").unwrap().0, "a");

    fn owned<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<Cow<'static, str>, Error> {
        decoder.decode().map(Cow::Owned)
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Copied<T>(#[dcbor(decode_with = owned)] Cow<'static, str>, T);
    assert_wire(Copied("a".into(), 1u8), "82 61'a' 01");
}

#[test]
fn parameters_are_found_in_macros_and_behind_self() {
    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }
    #[derive(Dcbor, Cddl)]
    struct Node<T> {
        #[dcbor(key = 0)]
        values: list!(T),
        #[dcbor(key = 1, default)]
        children: Vec<Self>,
    }
    let leaf = Node { values: vec![true], children: vec![] };
    let wire = bytes("a2 00 80 01 81 a1 00 81 f5");
    assert_eq!(to_vec(&Node { values: vec![], children: vec![leaf] }).unwrap(), wire);
    assert_eq!(from_slice::<Node<bool>>(&wire).unwrap().children[0].values, [true]);
}

#[test]
fn associated_types_are_bounded_themselves() {
    trait Suite {
        type Key;
    }
    struct Short;
    impl Suite for Short {
        type Key = [u8; 2];
    }
    #[derive(Dcbor, MaxLen, Cddl)]
    struct Pair<S: Suite = Short>(S::Key, Option<<S as Suite>::Key>);
    let wire = bytes("82 420102 f6");
    assert_eq!(to_vec(&from_slice::<Pair>(&wire).unwrap()).unwrap(), wire);
    assert_eq!(<Pair>::MAX_LEN, 7);
}
