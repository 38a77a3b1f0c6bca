//! serde's types, whose `Cid` is a link in this profile only.

use crate::helpers::*;
use cid::Cid;
use dcbor_runtime::ErrorKind::{
    AmbiguousNull, Custom, InvalidLink, NonFiniteFloat, UnsupportedTag, WrongTag,
};
use dcbor_runtime::{Dcbor, Serde, cdep, codecs, dag};
use ipld_core::ipld::Ipld;
use serde::{Deserialize, Serialize, Serializer};
use serde_bytes::ByteBuf;

fn cid() -> Cid {
    Cid::try_from(bytes(&format!("01711220 {DIGEST}"))).unwrap()
}

#[test]
fn a_cid_through_serde_is_a_link_under_dag_and_bytes_elsewhere() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Field(#[dcbor(with = codecs::via_serde)] Cid);

    assert_codes(Field(cid()), &link());
    let plain = format!("5824 01711220 {DIGEST}");
    assert_eq!(cdep::to_vec(&Field(cid())).unwrap(), bytes(&plain));
    assert_eq!(dcbor_runtime::to_vec(&Field(cid())).unwrap(), bytes(&plain));
    assert_eq!(unreadable::<Field>(&plain).kind(), WrongTag);
}

#[derive(Serialize, Deserialize, Debug, PartialEq)]
#[serde(untagged)]
enum Content {
    Link(Cid),
    Inline(ByteBuf),
}

#[test]
fn a_link_comes_back_through_serdes_buffer() {
    assert_codes(Serde(Content::Link(cid())), &link());
    assert_codes(Serde(Content::Inline(ByteBuf::from([1]))), "41 01");
}

#[test]
fn bytes_that_serde_mistakes_for_a_link_are_refused() {
    let inline = format!("5824 01711220 {DIGEST}");
    assert_eq!(serde_ipld_dagcbor::from_slice::<Content>(&bytes(&inline)).unwrap(), Content::Link(cid()));
    assert_eq!(unreadable::<Serde<Content>>(&inline).kind(), Custom);
}

#[test]
fn the_rules_hold_in_both_directions() {
    assert_beyond_repair::<Serde<Ipld>>("81 d82a 41 00", InvalidLink, 1);
    assert_beyond_repair::<Serde<Ipld>>("81 c1 00", UnsupportedTag, 1);
    assert_invalid::<Serde<Ipld>>("81 c2 41 01", UnsupportedTag, 1);
    assert_eq!(unwritable(&Serde(Ipld::Float(f64::NAN))).kind(), NonFiniteFloat);
    assert_eq!(unwritable(&Serde(Ipld::Integer(1 << 64))).kind(), UnsupportedTag);
    assert_eq!(unwritable(&Serde(Some(None::<u8>))).kind(), AmbiguousNull);
    assert_eq!(unwritable(&Serde(ciborium::tag::Required::<u8, 1>(0))).kind(), UnsupportedTag);
}

#[test]
fn an_impl_that_only_takes_the_name_of_cid_writes_no_link() {
    struct Posing<T>(T);

    impl<T: Serialize> Serialize for Posing<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_newtype_struct(cid::serde::CID_SERDE_PRIVATE_IDENTIFIER, &self.0)
        }
    }

    assert_eq!(fault(dag::to_vec(&Serde(Posing(ByteBuf::from([1, 2]))))), (InvalidLink, 0));
    assert_eq!(fault(dag::to_vec(&Serde(Posing("text")))), (InvalidLink, 0));
    assert_eq!(fault(dag::to_vec(&Serde(Posing(cid())))), (InvalidLink, 0));
}
