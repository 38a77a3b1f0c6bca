//! Ordinary programs that are a step off the common path.

use dcbor_runtime::{Dcbor, Decode, DecodeOwned, Decoder, Encode, Encoder, Error, ErrorKind, Profile, Value};
use dcbor_runtime::{cdep, to_vec};
use std::cell::Cell;
use std::marker::PhantomData;
use support::{assert_refused, assert_wire, bytes};

#[test]
fn a_tag_given_at_run_time_does_not_hold_cdep_to_dcbor() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Number {
        Integer(i64),
        Float(f64),
    }
    #[derive(Debug, PartialEq)]
    struct Under<const TAG: u64>(Number);
    impl<const TAG: u64> Encode for Under<TAG> {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            encoder.tagged(TAG, &self.0)
        }
    }
    impl<'de, const TAG: u64> Decode<'de> for Under<TAG> {
        fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
            decoder.tagged(TAG).map(Self)
        }
    }
    assert_eq!(cdep::to_vec(&Under::<1>(Number::Float(2.0))).unwrap(), bytes("c1 f94000"));
    assert_eq!(cdep::from_slice::<Under<1>>(&bytes("c1 02")).unwrap(), Under(Number::Integer(2)));

    let message = "tag 201 holds dCBOR, where this enum's integer and float variants start alike at byte 2";
    assert_eq!(cdep::to_vec(&Under::<201>(Number::Float(2.0))).unwrap_err().to_string(), message);
    assert_eq!(cdep::from_slice::<Under<201>>(&bytes("d8c9 02")).unwrap_err().to_string(), message);
}

#[derive(Debug, PartialEq)]
struct Marker;

#[test]
fn a_type_that_names_itself_needs_no_more_than_with_self() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Tree<K, M> {
        kids: Vec<(K, Tree<K, M>)>,
        #[dcbor(skip)]
        m: PhantomData<M>,
    }
    let leaf = Tree::<u8, Marker> { kids: vec![], m: PhantomData };
    assert_wire(Tree { kids: vec![(1, leaf)], m: PhantomData }, "a1 64'kids' 81 82 01 a1 64'kids' 80");
}

#[test]
fn an_empty_bound_serves_parameters_that_a_trait_of_the_users_covers() {
    trait Payload: Encode + DecodeOwned {}
    impl Payload for u8 {}
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(bound = "")]
    struct Message<T: Payload> {
        body: T,
    }
    assert_wire(Message { body: 1 }, "a1 64'body' 01");

    trait Chain {
        type Hash: Payload;
    }
    impl Chain for Marker {
        type Hash = u8;
    }
    #[derive(Dcbor)]
    #[dcbor(bound = "")]
    struct Header<C: Chain>(C::Hash);
    #[derive(Dcbor)]
    #[dcbor(bound = "")]
    struct Block<C: Chain> {
        header: Header<C>,
    }
    assert_eq!(dcbor_runtime::from_slice::<Block<Marker>>(&bytes("a1 66'header' 01")).unwrap().header.0, 1);
}

#[test]
fn a_fault_behind_a_missing_key_has_its_whole_path() {
    #[derive(Dcbor, Debug)]
    struct Pair {
        a: u8,
        b: Vec<Value>,
    }
    let fault = "integer, length or tag is not in its shortest form";
    assert_refused::<Pair>(
        "a1 61'b' 81 1801",
        ErrorKind::NonShortestHead,
        &format!(r#"{fault} at byte 4 (["b"][0])"#),
    );
    let message = format!(r#"{fault} at byte 7 ([0]["b"][0][1])"#);
    assert_refused::<Vec<Pair>>("81 a1 61'b' 81 a101 1801", ErrorKind::NonShortestHead, &message);
}

#[test]
fn an_unknown_tag_is_named() {
    #[derive(Dcbor, Debug)]
    #[dcbor(untagged)]
    enum Constructor {
        #[dcbor(tag = 121)]
        First(u8),
        #[dcbor(tag = 122)]
        Second(u8),
    }
    assert_refused::<Constructor>("d87b 00", ErrorKind::UnknownVariant, "no variant takes tag 123 at byte 0");
}

#[test]
fn a_chain_of_defaults_is_encoded_in_quadratic_time() {
    thread_local!(static WRITES: Cell<usize> = const { Cell::new(0) });
    #[derive(Default)]
    struct Counted(f64);
    impl Encode for Counted {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            WRITES.set(WRITES.get() + 1);
            encoder.encode(&self.0)
        }
    }
    #[derive(Encode, Default)]
    struct Link<T: Default> {
        #[dcbor(key = 0, default)]
        next: T,
    }
    type Four<T> = Link<Link<Link<Link<T>>>>;
    fn four<T: Default>(next: T) -> Four<T> {
        Link { next: Link { next: Link { next: Link { next } } } }
    }
    let chain = |end| four(four(four(four(Counted(end)))));

    assert_eq!(to_vec(&chain(0.0)).unwrap(), [0xa0]);
    assert_eq!(WRITES.take(), 2);
    assert_eq!(to_vec(&chain(1.0)).unwrap(), bytes(&format!("{} 01", "a100".repeat(16))));
    assert_eq!(WRITES.take(), 2 * 16 + 1);
}

#[test]
fn a_reference_to_an_option_is_null_and_an_option_of_a_reference_is_left_out() {
    #[derive(Encode)]
    struct Twin<'a> {
        a: &'a Option<u8>,
        b: Option<&'a u8>,
    }
    assert_eq!(to_vec(&Twin { a: &None, b: None }).unwrap(), bytes("a1 61'a' f6"));
}
