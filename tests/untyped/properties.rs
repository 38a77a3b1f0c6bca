//! What holds for every item, on seeded random ones.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Profile, Value, cdep};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

fn values() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        select(vec![
            Value::Null,
            false.into(),
            true.into(),
            1.into(),
            1.0.into(),
            "\u{e9}".into(),
            "e\u{301}".into()
        ]),
        (any::<i128>(), 0..128u32).prop_map(|(integer, shift)| (integer >> shift).into()),
        (any::<u64>(), 0..64u32).prop_map(|(bits, shift)| f64::from_bits(bits << shift).into()),
        vec(any::<u8>(), 0..30).prop_map(Value::Bytes),
        vec(any::<char>(), 0..8).prop_map(|chars| Value::Text(chars.into_iter().collect())),
        (2..4u64, vec(select(vec![0u8, 1, 255]), 0..12))
            .prop_map(|(number, bytes)| Value::tag(number, bytes)),
    ];
    scalar.prop_recursive(4, 24, 8, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..5).prop_map(Value::Array),
            btree_map(inner.clone(), inner.clone(), 0..9).prop_map(Value::Map),
            (select(vec![1, 4, 201, u64::MAX]), inner)
                .prop_map(|(number, content)| Value::tag(number, content)),
        ]
    })
}

/// Checks every route against `validate`, on bytes that may or may not be valid.
fn check_routes<P: Profile>(options: Options<P>, input: &[u8]) {
    let valid = options.validate(input).is_ok();
    assert_eq!(options.from_slice::<Value>(input).is_ok(), valid);
    let Ok(canonical) = options.canonicalize(input) else {
        return assert!(!valid);
    };
    assert_eq!(canonical == input, valid);
    assert_eq!(options.canonicalize(&canonical).unwrap(), canonical);
    let item: Value = options.from_slice(&canonical).unwrap();
    assert_eq!(options.to_vec(&item).unwrap(), canonical);
    for printed in [format!("{item}"), format!("{item:#}")] {
        assert_eq!(options.to_vec(&options.parse(&printed).unwrap()).unwrap(), canonical);
    }
}

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn all_routes_agree_on_valid_and_on_damaged_bytes(item in values(), at: Index, byte: u8) {
        for mut input in [dcbor_runtime::to_vec(&item), cdep::to_vec(&item)].into_iter().flatten() {
            for _ in ["valid", "damaged"] {
                check_routes(dcbor_runtime::Options::new(), &input);
                check_routes(cdep::Options::new(), &input);
                *at.get_mut(&mut input) = byte;
            }
        }
    }

    #[test]
    fn canonicalizing_cdep_bytes_gives_what_dcbor_encodes(item in values()) {
        if let Ok(input) = cdep::to_vec(&item) {
            prop_assert_eq!(dcbor_runtime::canonicalize(&input).ok(), dcbor_runtime::to_vec(&item).ok());
        }
    }

    #[test]
    fn values_sort_as_their_cdep_encodings(a in values(), b in values()) {
        if let (Ok(a), Ok(b)) = (cdep::to_value(&a), cdep::to_value(&b)) {
            prop_assert_eq!(a.cmp(&b), cdep::to_vec(&a).unwrap().cmp(&cdep::to_vec(&b).unwrap()));
        }
    }

    #[test]
    fn damaged_notation_parses_or_fails_with_a_place(
        item in values(),
        at: Index,
        insert in select(vec!["\"", "'", "\\", "\\u", "/", "#", "<<", ">>", "é", "-", "0x", "e", "(", "b64'"]),
    ) {
        let mut text = item.to_string();
        let places: Vec<usize> = text.char_indices().map(|(place, _)| place).collect();
        text.insert_str(*at.get(&places), insert);
        if let Err(error) = text.parse::<Value>() {
            prop_assert!(error.line_column().is_some() && text.is_char_boundary(error.offset()));
        }
    }
}
