//! DAG-CBOR's rules.

use crate::Pairs;
use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::{Encode, Raw, Tagged, dag};

const LINK: &[u8] = b"\xd8\x2a\x46\x00\x01\x55\x00\x01\xaa";

fn write(value: &impl Encode) -> Result<Vec<u8>, ErrorKind> {
    dag::to_slice(value, &mut [0; 128]).map(|bytes| bytes.to_vec()).map_err(|error| error.kind())
}

#[test]
fn floats_are_finite_doubles() {
    let wire = b"\x82\xfb\x3f\xf8\0\0\0\0\0\0\xfb\0\0\0\0\0\0\0\0";
    assert_eq!(write(&(1.5f32, -0.0)).unwrap(), wire);
    assert_eq!(dag::from_slice::<(f32, f64)>(wire).unwrap(), (1.5, 0.0));
    assert_eq!(write(&f64::NAN), Err(NonFiniteFloat));
    assert_eq!(dag::from_slice::<f32>(b"\xfa\x3d\xcc\xcc\xcd").unwrap_err().kind(), NarrowFloat);
}

#[test]
fn keys_are_any_text_and_nothing_else() {
    let wire = write(&Pairs(&[("e\u{301}", 1), ("b", 2)])).unwrap();
    assert_eq!(wire, b"\xa2\x61b\x02\x63e\xcc\x81\x01");
    assert_eq!(dag::from_slice::<Raw>(&wire).unwrap().get("e\u{301}").unwrap().as_bytes(), [1]);
    assert_eq!(write(&Pairs(&[(1, 2)])), Err(NonTextKey));
}

#[test]
fn the_only_tag_is_a_valid_link() {
    let link: Tagged<42, &[u8]> = dag::from_slice(LINK).unwrap();
    assert_eq!(write(&link).unwrap(), LINK);
    assert_eq!(write(&Tagged::<42, _>(&link.0[1..])), Err(InvalidLink));
    assert_eq!(write(&core::time::Duration::ZERO), Err(UnsupportedTag));
    assert_eq!(write(&u128::MAX), Err(UnsupportedTag));
}

#[test]
fn validate_names_the_rule_and_the_offset() {
    let inputs: [(&[u8], _); 6] = [
        (b"\x81\xf9\x3e\x00", NarrowFloat),
        (b"\x81\xf9\x7e\x00", NonFiniteFloat),
        (b"\x81\xfb\x80\0\0\0\0\0\0\0", NegativeZero),
        (b"\xa1\x01\x02", NonTextKey),
        (b"\x81\xc1\x00", UnsupportedTag),
        (b"\x81\xd8\x2a\x41\x00", InvalidLink),
    ];
    for (input, kind) in inputs {
        let error = dag::validate(input).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, 1));
    }
}

#[cfg(feature = "cid")]
#[test]
fn a_cid_needs_no_allocator() {
    let cid: cid::CidGeneric<1> = dag::from_slice(LINK).unwrap();
    assert_eq!((cid.codec(), cid.hash().digest()), (0x55, &[0xaa][..]));
    assert_eq!(write(&cid).unwrap(), LINK);
}
