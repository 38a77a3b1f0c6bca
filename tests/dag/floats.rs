//! Every float is a finite double.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::{Inexact, NarrowFloat, NegativeZero, NonFiniteFloat, WrongType};
use dcbor_runtime::{Dcbor, Embedded, MaxLen, Raw, Received, Value, cdep, dag};
use half::f16;

#[derive(Dcbor, Debug, PartialEq)]
struct Weights {
    w: f64,
    x: Option<f32>,
    y: Option<f16>,
}

#[test]
fn every_float_type_is_written_in_eight_bytes() {
    assert_codes(1.5f64, "fb 3ff8000000000000");
    assert_codes(2.0f64, "fb 4000000000000000");
    assert_codes(5e-324f64, "fb 0000000000000001");
    assert_codes(0.1f32, "fb 3fb99999a0000000");
    assert_codes(f16::from_f32(-2.0), "fb c000000000000000");
    assert_codes(Value::Float(0.0), "fb 0000000000000000");
    assert_codes(
        Weights { w: 1.2, x: Some(1.5), y: Some(f16::ONE) },
        "a3 61'w' fb3ff3333333333333 61'x' fb3ff8000000000000 61'y' fb3ff0000000000000",
    );
}

#[test]
fn another_encoders_double_keeps_its_bytes() {
    assert_codes(Weights { w: 1.5, x: None, y: None }, "a16177fb3ff8000000000000");
}

#[test]
fn a_short_float_is_refused_strictly_and_widened_leniently() {
    for short in ["f93e00", "fa3fc00000"] {
        assert_invalid::<f64>(short, NarrowFloat, 0);
        // With bytes after them, they meet the fast paths.
        assert_invalid::<[f32; 2]>(&format!("82 {short} fb3ff8000000000000"), NarrowFloat, 1);
        assert_invalid::<[f64; 2]>(&format!("82 {short} fb3ff8000000000000"), NarrowFloat, 1);
        assert_rewritten(short, "fb3ff8000000000000");
        assert_eq!(dag::from_slice_lenient::<f32>(&bytes(short)).unwrap(), 1.5);
    }
    assert_invalid::<[f32; 2]>("82 fa3dcccccd fb3ff8000000000000", NarrowFloat, 1);
}

#[test]
fn nan_and_the_infinities_have_no_form() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(unwritable(&(value as f32)).kind(), NonFiniteFloat);
        assert_eq!(unwritable(&Value::Float(value)).kind(), NonFiniteFloat);
        let error = unwritable(&Weights { w: value, x: None, y: None });
        assert_eq!(error.to_string(), "float is NaN or infinite at byte 3 (.w)");
    }
    for spelled in ["f97e00", "f9fc00", "fa7f800000", "fb7ff0000000000000", "fbfff8000000000001"] {
        assert_beyond_repair::<f64>(spelled, NonFiniteFloat, 0);
    }
}

#[test]
fn negative_zero_is_written_as_zero() {
    let zeros = Weights { w: -0.0, x: Some(-0.0), y: None };
    assert_codes(zeros, "a2 61'w' fb0000000000000000 61'x' fb0000000000000000");
    assert_invalid::<f64>("fb8000000000000000", NegativeZero, 0);
    assert_rewritten("82 fb8000000000000000 f98000", "82 fb0000000000000000 fb0000000000000000");
}

#[test]
fn a_float_type_reads_only_what_it_holds_exactly() {
    assert_eq!(unreadable::<f32>("fb3ff3333333333333").kind(), Inexact);
    assert_eq!(unreadable::<f16>("fb3fb99999a0000000").kind(), Inexact);
}

#[test]
fn an_integer_is_a_float_only_in_lenient_decoding() {
    assert_eq!(unreadable::<f64>("02").kind(), WrongType);
    assert_eq!(dag::from_slice_lenient::<f64>(b"\x02").unwrap(), 2.0);
    assert_eq!(fault(dag::from_slice_lenient::<f64>(&bytes("1b0020000000000001"))), (Inexact, 0));
}

#[test]
fn max_len_holds_a_single_but_not_a_half() {
    assert_eq!(dag::to_slice(&1.5f32, &mut [0; f32::MAX_LEN]).unwrap().len(), 9);
    assert_eq!(
        fault(dag::to_slice(&f16::ONE, &mut [0; f16::MAX_LEN])).0,
        dcbor_runtime::ErrorKind::BufferFull
    );
}

#[test]
fn an_embedded_item_follows_the_profile() {
    assert_codes(Embedded(1.5f64), "49 fb3ff8000000000000");
    assert_eq!(
        dag::from_slice_lenient::<Embedded<f64>>(&bytes("43 f93e00")).unwrap_err().to_string(),
        "float is not 64 bits wide at byte 1: an embedded item is read strictly; `Verbatim` takes one from \
         any encoder"
    );
}

#[test]
fn bytes_from_another_profile_are_checked_again_when_written() {
    let (short, wide) = (bytes("81 f93e00"), bytes("81 fb3ff8000000000000"));
    assert_eq!(fault(dag::to_vec(&cdep::from_slice::<Raw>(&short).unwrap())), (NarrowFloat, 1));
    assert_eq!(
        fault(dag::to_vec(&cdep::from_slice::<Received<[f64; 1]>>(&short).unwrap())),
        (NarrowFloat, 1)
    );

    let raw = dag::from_slice::<Raw>(&wide).unwrap();
    assert_eq!(dag::to_vec(&raw).unwrap(), wide);
    assert_eq!(fault(cdep::to_vec(&raw)), (dcbor_runtime::ErrorKind::NonShortestFloat, 1));
}
