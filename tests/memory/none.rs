//! The calls that take no heap at all.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Dcbor, Embedded, Profile, Raw, Tagged, Value, cdep};
use std::borrow::Cow;
use std::collections::BTreeMap;
use support::heap::peak;
use unicode_normalization::UnicodeNormalization;

#[derive(Dcbor, Debug, PartialEq)]
struct Note<'a> {
    text: &'a str,
    copy: Cow<'a, str>,
    digest: &'a [u8; 4],
    signed: Embedded<(&'a str, Tagged<1, f64>)>,
    raw: Raw<'a>,
    #[dcbor(default = 0.5)]
    weight: f32,
    kind: Option<Kind<'a>>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = "type")]
enum Kind<'a> {
    Reply { to: u128, body: &'a [u8] },
}

fn note(text: &str) -> Note<'_> {
    Note {
        text,
        copy: text.into(),
        digest: b"1234",
        signed: Embedded((text, Tagged(1.5))),
        raw: dcbor_runtime::from_slice(b"\xa1\x01\x81\xf6").unwrap(),
        weight: 0.1,
        kind: Some(Kind::Reply { to: u128::MAX, body: b"body" }),
    }
}

/// `text` is written, validated and read back as `expected` without the heap.
#[track_caller]
fn assert_no_heap<P: Profile>(options: Options<P>, text: &str, expected: &str) {
    let (value, mut buffer) = (note(text), vec![0; 1 << 16]);
    let (taken, wire) = peak(|| &*options.to_slice(&value, &mut buffer).unwrap());
    assert_eq!(taken, 0, "to_slice of {text:?}");
    assert_eq!(peak(|| options.validate(wire).unwrap()), (0, ()), "validate of {text:?}");
    assert_eq!(peak(|| options.from_slice(wire).unwrap()), (0, note(expected)), "from_slice of {text:?}");
    assert_eq!(
        peak(|| options.to_writer(&value, std::io::sink()).unwrap()),
        (0, ()),
        "to_writer of {text:?}"
    );
    assert_eq!(peak(|| options.encoded_len(&value).unwrap()), (0, wire.len()), "encoded_len of {text:?}");
}

#[track_caller]
fn assert_no_heap_in_any_form(text: &str) {
    let composed: String = text.nfc().collect();
    for form in [text, &composed, &text.nfd().collect::<String>()] {
        assert_no_heap(dcbor_runtime::Options::new(), form, &composed);
        assert_no_heap(cdep::Options::new(), form, form);
    }
}

#[test]
fn ordinary_text_in_any_script_takes_no_heap() {
    let sentences = [
        "",
        "The kettle is on the stove.",
        "Le café est déjà prêt, où êtes-vous ?",
        "Tiếng Việt có nhiều dấu: ệ, ữ, ặ, ở.",
        "Ẹ káàárọ̀, ṣé àlàáfíà ni?",
        "Καλημέρα· ἐν ἀρχῇ, ᾧ ᾆσμα.",
        "Чайник стоит на плите, ещё горячий.",
        "שָׁלוֹם, בַּבַּיִת הַגָּדוֹל",
        "اَلسَّلَامُ عَلَيْكُمْ، آمِين",
        "ज़रूरी काग़ज़ मेज़ पर हैं।",
        "আমি বাংলায় কথা বলি, কোথাও যাব না।",
        "வணக்கம், கொஞ்சம் தேநீர் போதும்.",
        "ಕನ್ನಡದಲ್ಲಿ ಮಾತನಾಡೋಣ, ಕೊಡಿ.",
        "മലയാളം സംസാരിക്കാമോ, കൊള്ളാം.",
        "ආයුබෝවන්, කොහොමද?",
        "น้ำร้อนอยู่ที่นี่แล้ว",
        "မင်္ဂလာပါ၊ ကျေးဇူးတင်ပါတယ်။ ဦး",
        "བཀྲ་ཤིས་བདེ་ལེགས། སྒྲུབ",
        "お茶がはいりました。パンもどうぞ。",
        "水已经烧开了。",
        "물이 끓었습니다. 괜찮아요?",
        "👩‍👩‍👧 🇳🇴 1️⃣ 👍🏽",
    ];
    for sentence in sentences {
        assert_no_heap_in_any_form(sentence);
        assert_no_heap_in_any_form(&sentence.repeat(30));
    }
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn the_declaration_of_human_rights_takes_no_heap_in_any_language() {
    for [_, paragraph] in support::data::rows("udhr.tsv") {
        assert_no_heap_in_any_form(&paragraph);
    }
}

#[test]
fn a_map_that_is_in_order_or_small_is_written_without_the_heap() {
    let ordered: BTreeMap<u32, bool> = (0..1000).map(|key| (key, true)).collect();
    let small = BTreeMap::from([("aa", 1), ("b", 2), ("ccc", 3), ("d", 4)]);
    let mut buffer = [0; 4096];
    assert_eq!(peak(|| dcbor_runtime::to_slice(&(&ordered, &small), &mut buffer).is_ok()), (0, true));
}

#[test]
fn a_tree_of_up_to_16_texts_is_written_without_the_heap() {
    let map: BTreeMap<_, _> = (0..16).map(|n| (format!("{n:x}{}", "x".repeat(16 - n)), [0u8; 100])).collect();
    let mut buffer = [0; 4096];
    assert_eq!(peak(|| dcbor_runtime::to_slice(&map, &mut buffer).is_ok()), (0, true));
}

#[test]
fn values_as_deep_as_the_default_limit_are_compared_without_the_heap() {
    let nest = |inner, level| match level % 3 {
        0 => Value::array([inner]),
        1 => Value::map([(inner, 0)]),
        _ => Value::tag(7, inner),
    };
    let [low, high] = [1, 2].map(|leaf| (0..128).fold(Value::from(leaf), nest));
    assert_eq!(peak(|| low.cmp(&high)), (0, std::cmp::Ordering::Less));
}

#[test]
fn a_reused_vector_and_a_stream_need_no_more_heap() {
    let notes: Vec<_> = (0..2000).map(|_| note("café")).collect();
    let mut vec = Vec::with_capacity(dcbor_runtime::encoded_len(&notes).unwrap());
    assert_eq!(peak(|| dcbor_runtime::append_to_vec(&notes, &mut vec).unwrap()).0, 0);
    assert_eq!(peak(|| dcbor_runtime::to_writer(&Embedded(&notes), std::io::sink()).unwrap()).0, 0);
}
