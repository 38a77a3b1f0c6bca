//! The quick check and its compact table, against unicode-normalization.

use dcbor_runtime::{ErrorKind, UNICODE_VERSION, cdep, from_slice, to_slice, validate};
use unicode_normalization::char::{canonical_combining_class, is_public_assigned};
use unicode_normalization::{IsNormalized, is_nfc_quick};

fn is_cleared(chars: &[char]) -> bool {
    match to_slice(&*String::from_iter(chars), &mut [0; 16]) {
        Ok(_) => true,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::NfcNeedsAlloc);
            false
        }
    }
}

fn passes_quick_check(chars: &[char]) -> bool {
    is_nfc_quick(chars.iter().copied()) == IsNormalized::Yes
}

#[test]
fn the_table_is_no_newer_than_its_source() {
    assert!(UNICODE_VERSION <= unicode_normalization::UNICODE_VERSION);
}

#[test]
fn every_scalar_is_cleared_as_the_quick_check_says() {
    // A later version of Unicode assigns code points that the table still doubts.
    let same_version = UNICODE_VERSION == unicode_normalization::UNICODE_VERSION;
    for c in '\0'..=char::MAX {
        match is_cleared(&[c]) {
            true => assert!(passes_quick_check(&[c]), "{c:?}"),
            false => assert!(!(same_version && is_public_assigned(c) && passes_quick_check(&[c])), "{c:?}"),
        }
    }
}

#[test]
fn every_mark_has_its_combining_class() {
    let marks = ('\0'..=char::MAX).filter(|&c| canonical_combining_class(c) != 0 && is_cleared(&[c]));
    let marks: Vec<_> = marks.collect();
    let mut one_of_each_class = marks.clone();
    one_of_each_class.sort_by_key(|&c| canonical_combining_class(c));
    one_of_each_class.dedup_by_key(|c| canonical_combining_class(*c));
    assert!(one_of_each_class.len() > 40);
    for &mark in &marks {
        for pair in one_of_each_class.iter().flat_map(|&other| [[mark, other], [other, mark]]) {
            assert_eq!(is_cleared(&pair), passes_quick_check(&pair), "{pair:?}");
        }
    }
}

#[test]
fn ordinary_text_needs_no_allocator() {
    for text in ["Zürich", "Привет", "こんにちは", "한국어", "مرحبا", "Tiếng Việt", "🦀"]
    {
        assert_eq!(from_slice::<&str>(&crate::encode(text)).unwrap(), text);
    }
}

#[test]
fn doubtful_text_is_refused_in_both_directions() {
    // The first is not in NFC. The second is, which only composition can show.
    for (text, wire) in [("e\u{301}", b"\x63e\xcc\x81"), ("q\u{301}", b"\x63q\xcc\x81")] {
        assert_eq!(to_slice(text, &mut [0; 4]).unwrap_err().kind(), ErrorKind::NfcNeedsAlloc);
        assert_eq!(from_slice::<&str>(wire).unwrap_err().kind(), ErrorKind::NfcNeedsAlloc);
        assert_eq!(validate(wire).unwrap_err().kind(), ErrorKind::NfcNeedsAlloc);
        assert_eq!(cdep::to_slice(text, &mut [0; 4]).unwrap(), wire);
        assert_eq!(cdep::from_slice::<&str>(wire).unwrap(), text);
    }
}
