//! The quick check and its compact table, against unicode-normalization.

use dcbor_runtime::{ErrorKind, UNICODE_VERSION, cdep, from_slice, to_slice, validate};
use std::collections::BTreeSet;
use unicode_normalization::char::{canonical_combining_class, is_public_assigned};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

fn is_cleared(chars: &[char]) -> bool {
    match to_slice(&*String::from_iter(chars), &mut [0; 16]) {
        Ok(_) => true,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::NfcNeedsAlloc);
            false
        }
    }
}

/// Whether `c` is kept by NFC except after a few letters, which the table lists.
fn composes_rarely(c: char) -> bool {
    let composes_often = matches!(c, '\u{300}'..'\u{370}' | '\u{1100}'..'\u{1200}' | '\u{3099}' | '\u{309a}');
    is_nfc_quick([c].into_iter()) == IsNormalized::Maybe && !composes_often
}

/// For text without a starter that could compose with what follows it.
fn passes_quick_check(chars: &[char]) -> bool {
    match is_nfc_quick(chars.iter().copied()) {
        IsNormalized::Maybe => {
            chars.iter().all(|&c| composes_rarely(c) || is_nfc_quick([c].into_iter()) == IsNormalized::Yes)
        }
        answer => answer == IsNormalized::Yes,
    }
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
fn vowel_signs_that_compose_elsewhere_need_no_allocator() {
    assert_eq!(from_slice::<&str>(b"\x66\xe0\xa6\x95\xe0\xa6\xbe").unwrap(), "কা");
    for text in ["বাংলা", "தமிழ்நாடு", "മലയാളം", "ಕನ್ನಡ ಭೂಮಿ", "ଓଡ଼ିଶା", "ශ්‍රී ලංකාව", "తై", "ज़रा", "မီး"]
    {
        assert_eq!(from_slice::<&str>(&crate::encode(text)).unwrap(), text);
    }
}

#[test]
fn no_sign_is_cleared_after_a_letter_that_it_composes_with() {
    let signs: Vec<char> = ('\0'..='\u{1ffff}').filter(|&c| composes_rarely(c)).collect();
    let composites = ('\0'..='\u{1ffff}').filter(|c| !('각'..='힣').contains(c) && !c.nfd().eq([*c]));
    let letters: BTreeSet<char> = composites.flat_map(|c| c.nfd().chain([c])).collect();
    let mut refused = 0;
    for (letter, &sign) in letters.into_iter().flat_map(|letter| signs.iter().map(move |sign| (letter, sign)))
    {
        // A mark of a lower class does not keep the two apart.
        for chars in [&[letter, sign][..], &[letter, '\u{334}', sign]] {
            if !is_nfc(&String::from_iter(chars)) {
                assert!(!is_cleared(chars), "{chars:?}");
                refused += 1;
            }
        }
    }
    assert!(refused > 100);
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
