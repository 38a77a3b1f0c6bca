//! Derived types: every check holds, and names its rule and its place.

use crate::encode;
use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Options, Raw, cdep, from_slice, to_slice};

#[derive(Dcbor, Debug, PartialEq)]
struct Reading<'a> {
    #[dcbor(key = 1)]
    sensor: &'a str,
    #[dcbor(key = 2)]
    level: Option<u8>,
    #[dcbor(key = 3, default)]
    offset: i16,
}

const WIRE: &[u8] = b"\xa3\x01\x62t1\x02\x18\x64\x03\x24";

#[test]
fn a_record_borrows_and_comes_back() {
    let reading = Reading { sensor: "t1", level: Some(100), offset: -5 };
    assert_eq!(encode(&reading), WIRE);
    assert_eq!(from_slice::<Reading>(WIRE).unwrap(), reading);
    assert_eq!(encode(&Reading { sensor: "", level: None, offset: 0 }), b"\xa1\x01\x60");
}

#[test]
fn input_cut_anywhere_is_truncated() {
    for len in 0..WIRE.len() {
        let error = from_slice::<Reading>(&WIRE[..len]).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Truncated, len));
    }
}

#[test]
fn each_fault_has_its_kind_and_offset() {
    let faults: [(&[u8], _, _); 16] = [
        (b"\xa1\x01\x60\x00", ErrorKind::TrailingBytes, 3),
        (b"\x80", ErrorKind::WrongType, 0),
        (b"\xa1\x01\x00", ErrorKind::WrongType, 2),
        (b"\xbf\x01\x60\xff", ErrorKind::IndefiniteLength, 0),
        (b"\xa1\x01\x7c", ErrorKind::Malformed, 2),
        (b"\xa1\x01\xf7", ErrorKind::UnsupportedSimple, 2),
        (b"\xa1\x01\x78\x00", ErrorKind::NonShortestHead, 2),
        (b"\xa1\x18\x01\x60", ErrorKind::NonShortestHead, 1),
        (b"\xa1\x01\x61\xff", ErrorKind::InvalidUtf8, 2),
        (b"\xa0", ErrorKind::MissingKey, 0),
        (b"\xa1\x02\x00", ErrorKind::MissingKey, 0),
        (b"\xa2\x01\x60\x04\x00", ErrorKind::UnknownKey, 3),
        (b"\xa2\x01\x60\x01\x60", ErrorKind::DuplicateKey, 3),
        (b"\xa2\x02\x00\x01\x60", ErrorKind::MisplacedKey, 3),
        (b"\xa2\x01\x60\x02\x19\x01\x00", ErrorKind::OutOfRange, 4),
        (b"\xa2\x01\x60\x03\x00", ErrorKind::ExplicitDefault, 4),
    ];
    for (wire, kind, offset) in faults {
        let error = from_slice::<Reading>(wire).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{wire:02x?}");
    }
    let error = Options::new().max_depth(0).from_slice::<Reading>(WIRE).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DepthLimit);
}

#[test]
fn a_changed_byte_is_refused_or_written_back() {
    for (index, byte) in (0..WIRE.len()).flat_map(|index| (0..=255).map(move |byte| (index, byte))) {
        let mut wire = WIRE.to_vec();
        wire[index] = byte;
        if let Ok(reading) = from_slice::<Reading>(&wire) {
            assert_eq!(encode(&reading), wire);
        }
    }
}

#[test]
fn an_unknown_variant_is_kept_raw() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    enum Command<'a> {
        #[dcbor(key = 0)]
        Reset,
        #[dcbor(other)]
        Unknown(Raw<'a>),
    }
    assert_eq!(from_slice::<Command>(b"\x81\x00").unwrap(), Command::Reset);
    assert_eq!(encode(&from_slice::<Command>(b"\x82\x07\xf5").unwrap()), b"\x82\x07\xf5");
    assert_eq!(from_slice::<Command>(b"\x82\x07\xf9\x3c\x00").unwrap_err().kind(), ErrorKind::UnreducedFloat);
}

#[test]
fn max_len_holds_the_longest_value() {
    #[derive(Dcbor, MaxLen)]
    struct Frame {
        id: u32,
        key: Option<[u8; 32]>,
        gain: f64,
    }
    let frame = Frame { id: u32::MAX, key: Some([0; 32]), gain: 0.1 };
    let mut buffer = [0; Frame::MAX_LEN];
    assert_eq!(to_slice(&frame, &mut buffer).unwrap().len(), Frame::MAX_LEN);
    assert_eq!(cdep::to_slice(&frame, &mut buffer).unwrap().len(), Frame::MAX_LEN);
}
