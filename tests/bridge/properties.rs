//! Generated values, against ciborium and against their own bytes.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Profile, Serde, cdep};
use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::Index;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;
use support::bridge::write;

#[derive(Serialize, Deserialize, Clone, Debug)]
enum Node {
    Unit,
    Numbers(i64, u128, i128, f32, f64),
    Text(String),
    Bytes(ByteBuf),
    List(Vec<Option<Node>>),
    Map(BTreeMap<i16, Node>),
    Record {
        updated_by: Box<Node>,
        #[serde(default, skip_serializing_if = "Option::is_none", alias = "m")]
        n: Option<u32>,
        updated_at: Internal,
        flag: Option<bool>,
    },
    Flat(Flat),
}

#[derive(Serialize, Deserialize, Clone, Debug)]
#[serde(tag = "t")]
enum Internal {
    A { value: Untagged },
    B,
}

#[derive(Serialize, Deserialize, Clone, Debug)]
#[serde(untagged)]
enum Untagged {
    Float(f64),
    Words(Vec<String>),
}

#[derive(Serialize, Deserialize, Clone, Debug)]
struct Flat {
    #[serde(rename = "Z")]
    first: Box<Node>,
    #[serde(flatten)]
    rest: BTreeMap<String, u16>,
}

fn float() -> impl Strategy<Value = f64> {
    prop_oneof![any::<f64>(), any::<i16>().prop_map(|half| f64::from(half) / 2.0), Just(f64::NAN)]
}

fn node() -> impl Strategy<Value = Node> {
    let numbers = (any::<(i64, u128, i128, f32)>(), 0..128u32, float());
    let leaf = prop_oneof![
        Just(Node::Unit),
        numbers.prop_map(|((a, b, c, d), shift, e)| Node::Numbers(
            a >> (shift / 2),
            b >> shift,
            c >> shift,
            d,
            e
        )),
        "[a-eé\u{301}水]{0,40}".prop_map(Node::Text),
        vec(any::<u8>(), 0..40).prop_map(|bytes| Node::Bytes(bytes.into())),
    ];
    leaf.prop_recursive(4, 32, 5, |node| {
        let untagged =
            prop_oneof![float().prop_map(Untagged::Float), vec("[a-z]{0,3}", 0..3).prop_map(Untagged::Words)];
        let internal = prop_oneof![untagged.prop_map(|value| Internal::A { value }), Just(Internal::B)];
        let boxed = node.clone().prop_map(Box::new);
        prop_oneof![
            vec(option::of(node.clone()), 0..5).prop_map(Node::List),
            btree_map(-300..300i16, node, 0..8).prop_map(Node::Map),
            (boxed.clone(), any::<(Option<u32>, Option<bool>)>(), internal).prop_map(
                |(updated_by, (n, flag), updated_at)| Node::Record { updated_by, n, updated_at, flag }
            ),
            (boxed, btree_map("[a-z]{0,9}", any::<u16>(), 0..30))
                .prop_map(|(first, rest)| Node::Flat(Flat { first, rest })),
        ]
    })
}

/// The value's bytes are read, and each mutation of them is refused or encodes to itself.
fn check_mutations<P: Profile>(options: Options<P>, node: &Node, mutations: &[(Index, u8)]) {
    let encoded = write(options, &Serde(node)).unwrap();
    options.validate(&encoded).unwrap();
    options.from_slice::<Serde<Node>>(&encoded).unwrap();
    for (place, byte) in mutations {
        let at = place.index(encoded.len());
        let (before, old, after) = (&encoded[..at], encoded[at], &encoded[at + 1..]);
        for new in [&[*byte][..], &[old ^ 1 << (byte % 8)], &[], &[*byte, old]] {
            let mutated = [before, new, after].concat();
            if let Ok(value) = options.from_slice::<Serde<Node>>(&mutated) {
                assert_eq!(options.to_vec(&value).unwrap(), mutated);
                options.validate(&mutated).unwrap();
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn cdep_output_is_the_canonical_form_of_ciboriums(node in node()) {
        let mut theirs = Vec::new();
        ciborium::into_writer(&node, &mut theirs).unwrap();
        let ours = cdep::to_vec(&Serde(&node)).unwrap();
        prop_assert_eq!(&ours, &cdep::canonicalize(&theirs).unwrap());
        let read: Serde<Node> = cdep::from_slice_lenient(&theirs).unwrap();
        prop_assert_eq!(cdep::to_vec(&read).unwrap(), ours);
    }

    #[test]
    fn mutated_bytes_are_refused_or_encode_to_themselves(node in node(), mutations in vec(any::<(Index, u8)>(), 8)) {
        check_mutations(dcbor_runtime::Options::new(), &node, &mutations);
        check_mutations(cdep::Options::new(), &node, &mutations);
    }
}
