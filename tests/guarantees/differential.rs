//! Against other implementations: the `dcbor` crate for dCBOR, and `cbor-core` for CDEP. The drafts
//! decide each disagreement, and each kind of disagreement is pinned here.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{cdep, to_vec, validate};
use support::bytes;
use support::cases::for_all;
use support::model::{self, Item, Modelled};

/// What a peer writes for the item that it has read from `bytes`.
type Peer = fn(bytes: &[u8]) -> Option<Vec<u8>>;

const DCBOR_CRATE: Peer = |bytes| dcbor::CBOR::try_from_data(bytes).ok().map(|item| item.to_cbor_data());
const CBOR_CORE: Peer = |bytes| cbor_core::Value::decode(bytes).ok().map(|item| item.encode());

fn any(item: &Item, is: fn(&Item) -> bool) -> bool {
    is(item)
        || match item {
            Item::Array(items) | Item::Map(items) => items.iter().any(|item| any(item, is)),
            Item::Tag(_, content) => any(content, is),
            _ => false,
        }
}

/// Neither peer checks what tags 0 to 3 hold.
fn is_mistagged(item: &Item) -> bool {
    let Item::Tag(number @ 0..=3, content) = item else { return false };
    !matches!(
        (number, &**content),
        (0, Item::Text(_)) | (1, Item::Integer(_) | Item::Float(_)) | (2 | 3, Item::Bytes(_))
    )
}

fn is_past_i64(value: f64) -> bool {
    (-(2f64.powi(64))..-(2f64.powi(63))).contains(&value)
}

fn dcbor_crate_differs_on(item: &Item) -> bool {
    match *item {
        Item::Integer(value) => value < i64::MIN.into(),
        Item::Float(value) => value.fract() == 0.0 && (2f64.powi(31)..=2f64.powi(64)).contains(&value.abs()),
        _ => is_mistagged(item),
    }
}

fn cbor_core_differs_on(item: &Item) -> bool {
    matches!(item, Item::Simple(..20 | 23..) | Item::Tag(201, _))
        || matches!(item, Item::Float(value) if value.is_nan())
        || is_mistagged(item)
}

/// The peer and the library accept the same inputs, and the peer writes them back unchanged.
fn compare<P: Modelled>(options: Options<P>, peer: Peer, differs_on: fn(&Item) -> bool) {
    let check = |bytes: &[u8]| {
        // Ill-formed input is tried only if it is short, since a peer may not bound what it claims.
        if model::parse(bytes).map_or(bytes.len() <= 2, |item| !any(&item, differs_on)) {
            assert_eq!(peer(bytes).as_deref(), options.validate(bytes).ok().map(|()| bytes), "{bytes:02x?}");
        }
    };
    for number in 0..=u16::MAX {
        let [high, low] = number.to_be_bytes();
        [&[low][..], &[high, low], &[0xf9, high, low]].into_iter().for_each(check);
    }
    for_all(16, false, |source| {
        let item = source.item();
        check(&item);
        if let Ok(mut bytes) = options.canonicalize(&item) {
            check(&bytes);
            source.mutate(&mut bytes);
            check(&bytes);
        }
    });
}

#[test]
fn the_dcbor_crate_accepts_the_same_items() {
    compare(dcbor_runtime::Options::new(), DCBOR_CRATE, dcbor_crate_differs_on);
}

#[test]
fn cbor_core_accepts_the_same_items() {
    compare(cdep::Options::new(), CBOR_CORE, cbor_core_differs_on);
}

#[test]
fn the_peers_write_numbers_and_text_alike() {
    for_all(16, false, |source| {
        let (float, integer, text): (f64, i128, String) = (source.draw(), source.draw(), source.draw());
        if !is_past_i64(float) {
            assert_eq!(dcbor::CBOR::from(float).to_cbor_data(), to_vec(&float).unwrap(), "{float:?}");
        }
        assert_eq!(dcbor::CBOR::from(integer as i64).to_cbor_data(), to_vec(&(integer as i64)).unwrap());
        assert_eq!(dcbor::CBOR::from(&*text).to_cbor_data(), to_vec(&text).unwrap());

        if !float.is_nan() {
            assert_eq!(cbor_core::Value::from(float).encode(), cdep::to_vec(&float).unwrap(), "{float:?}");
        }
        assert_eq!(cbor_core::Value::from(integer).encode(), cdep::to_vec(&integer).unwrap());
        assert_eq!(cbor_core::Value::from(&*text).encode(), cdep::to_vec(&text).unwrap());
    });
}

#[test]
fn the_dcbor_crate_accepts_what_the_draft_refuses() {
    // A 65-bit negative (§7.2), whole floats (§2.5), and a tag's wrong content (RFC 8949 §3.4).
    for spelled in ["3b8000000000000000", "fa4f800000", "facf000001", "fb43e0000000000001", "c000", "c260"] {
        assert!(DCBOR_CRATE(&bytes(spelled)).is_some(), "{spelled}");
        assert!(validate(&bytes(spelled)).is_err(), "{spelled}");
    }
}

#[test]
fn the_dcbor_crate_reduces_floats_that_the_draft_keeps() {
    // A row of §7.1.
    let value = -18446742974197924000.0_f64;
    assert_eq!(to_vec(&value).unwrap(), bytes("fadf7fffff"));
    assert_eq!(dcbor::CBOR::from(value).to_cbor_data(), bytes("3bfffffeffffffffff"));
    assert_ne!(DCBOR_CRATE(&bytes("fadf7fffff")), Some(bytes("fadf7fffff")));
}

#[test]
fn cbor_core_accepts_what_cdep_refuses() {
    // NaN payloads, other simple values, a tag's wrong content, and tag 201 around what is not dCBOR.
    for spelled in ["f97e01", "f7", "f820", "c000", "c160", "d8c9f94000"] {
        assert!(CBOR_CORE(&bytes(spelled)).is_some(), "{spelled}");
        assert!(cdep::validate(&bytes(spelled)).is_err(), "{spelled}");
    }
}
