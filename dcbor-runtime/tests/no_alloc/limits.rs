//! What a build without an allocator does differently.

use crate::Pairs;
use dcbor_runtime::{Error, ErrorKind, encoded_len, from_slice, to_slice};

#[test]
fn an_error_is_a_kind_and_an_offset() {
    let error = from_slice::<(u8, bool)>(b"\x82\x01\x02").unwrap_err();
    assert_eq!(error.to_string(), "item has the wrong type at byte 2");
    assert_eq!(Error::custom("too hot").to_string(), "value was refused at byte 0");
    assert_eq!(size_of::<Error>(), 2 * size_of::<usize>());
}

#[test]
fn counting_checks_the_keys_of_small_maps_only() {
    let small = Pairs(&[(1, [0u8; 8]), (1, [0; 8])]);
    assert_eq!(encoded_len(&small).unwrap_err().kind(), ErrorKind::DuplicateKey);
    let large = Pairs(&[(1, [0u8; 200]), (1, [0; 200])]);
    assert_eq!(encoded_len(&large).unwrap(), 407);
    assert_eq!(to_slice(&large, &mut [0; 407]).unwrap_err().kind(), ErrorKind::DuplicateKey);
}

#[cfg(feature = "derive")]
#[test]
fn a_default_is_compared_in_256_bytes() {
    #[derive(dcbor_runtime::Dcbor, Debug)]
    struct Padded<const N: usize> {
        #[dcbor(key = 0, default = [0; N])]
        padding: [u8; N],
    }
    assert_eq!(to_slice(&Padded { padding: [0; 254] }, &mut [0; 300]).unwrap(), b"\xa0");
    let error = to_slice(&Padded { padding: [0; 255] }, &mut [0; 300]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BufferFull);
}
