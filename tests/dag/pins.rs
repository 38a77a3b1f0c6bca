//! `#[dcbor(profile = ...)]`, and declared keys, where the call decides at run time. The compile errors are
//! in tests/ui.

use dcbor_runtime::{
    Dcbor, Decode, Decoder, Enclosed, Encode, Encoder, Error, ErrorKind, Profile, Raw, Received, Verbatim,
    cdep, dag,
};
use support::bytes;

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(profile = dag)]
struct Block {
    w: f64,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(profile = dcbor)]
struct Leaf(f64);

/// A tag that a hand-written impl gives at run time.
#[derive(Debug)]
struct Late<const N: u64, T>(T);

impl<const N: u64, T: Encode> Encode for Late<N, T> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.tagged(N, &self.0)
    }
}

impl<'de, const N: u64, T: Decode<'de>> Decode<'de> for Late<N, T> {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        decoder.tagged(N).map(Self)
    }
}

const BLOCK: &str = "a1 61'w' fb3ff8000000000000";

#[test]
fn a_pinned_type_is_coded_in_its_profile() {
    crate::helpers::assert_codes(Block { w: 1.5 }, BLOCK);
    assert_eq!(dag::from_slice_lenient::<Block>(&bytes("a1 61'w' 02")).unwrap(), Block { w: 2.0 });
}

#[test]
fn a_declared_tag_201_counts_as_dcbor() {
    #[derive(Dcbor)]
    struct Outer(#[dcbor(tag = 201)] Leaf, Enclosed<Leaf>, Own);
    #[derive(Dcbor)]
    #[dcbor(tag = 201, profile = dcbor)]
    struct Own(f64);
    let wire = bytes("83 d8c902 d8c902 d8c902");
    assert_eq!(cdep::to_vec(&cdep::from_slice::<Outer>(&wire).unwrap()).unwrap(), wire);
}

#[test]
fn kept_bytes_are_read_whatever_the_pin() {
    assert_eq!(Verbatim::<Block>::from_bytes(bytes(BLOCK)).unwrap().w, 1.5);
    let received = Received::<Block>::from_bytes(bytes(BLOCK)).unwrap();
    assert_eq!(dag::to_vec(&received).unwrap(), bytes(BLOCK));
    assert_eq!(cdep::from_slice::<Verbatim<Leaf>>(&bytes("41 02")).unwrap().0, 2.0);
    assert_eq!(Verbatim::new(&Leaf(2.0)).unwrap().bytes(), [2]);
}

#[test]
fn under_a_run_time_tag_a_mismatch_is_a_run_time_error() {
    assert_eq!(cdep::to_vec(&Late::<201, _>(Leaf(2.0))).unwrap(), bytes("d8c9 02"));
    assert_eq!(cdep::from_slice::<Late<201, Leaf>>(&bytes("d8c9 02")).unwrap().0, Leaf(2.0));
    let message = "`Leaf` is pinned to dCBOR, and this would code it as CDEP; use the functions of `dcbor_runtime` at byte 1";
    assert_eq!(cdep::to_vec(&Late::<6, _>(Leaf(2.0))).unwrap_err().to_string(), message);
    assert_eq!(cdep::from_slice::<Late<6, Leaf>>(&bytes("c6 f94000")).unwrap_err().to_string(), message);
}

#[test]
fn a_pinned_key_finds_nothing_in_another_profile() {
    #[derive(Dcbor)]
    #[dcbor(profile = dag)]
    struct Key<'a>(&'a str);
    #[derive(Dcbor)]
    struct Numbered {
        #[dcbor(key = 1)]
        a: u8,
    }
    let wire = bytes("a1 61'a' 01");
    assert!(dag::from_slice::<Raw>(&wire).unwrap().get(&Key("a")).is_some());
    assert!(cdep::from_slice::<Raw>(&wire).unwrap().get(&Key("a")).is_none());
    assert!(dag::from_slice::<Raw>(&wire).unwrap().get(&Numbered { a: 1 }).is_none());
    assert_eq!(dag::to_vec(&Late::<42, _>(Numbered { a: 1 })).unwrap_err().kind(), ErrorKind::NonTextKey);
}

#[test]
fn a_key_that_is_no_map_key_may_be_a_number() {
    const KIND: &str = "k";
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(profile = dag, numbered)]
    enum Unit {
        A,
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(profile = dag, numbered, array)]
    enum First {
        A { unit: Unit },
    }
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(profile = dag, numbered, discriminator = KIND)]
    enum Labelled {
        A { a: First },
    }
    crate::helpers::assert_codes(Labelled::A { a: First::A { unit: Unit::A } }, "a2 61'a' 820000 61'k' 00");
}
