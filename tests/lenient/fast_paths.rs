//! The rewriting's quick tests and remembered orders, against the model; and input that needs no change.

use dcbor_runtime::{
    Dcbor, Decode, Decoder, Error, Options, Profile, Raw, Tagged, from_slice_lenient, from_slice_lenient_in,
};
use std::cell::Cell;
use support::bytes;
use support::cases::for_all;
use support::heap::peak;
use support::laws::{canonicalizing, in_every_profile};
use support::model::{head, head_of_width, string};

/// The item as an array's item, a key and a value. Enough input follows it for any quick test.
fn check_in_each_place(item: &[u8]) {
    let last = string(3, &[b'z'; 30]);
    for (before, after) in [("82", ""), ("a1", ""), ("a2 61'a'", "61'b'")] {
        let input = [&bytes(before), item, &bytes(after), &last].concat();
        in_every_profile!(canonicalizing, &input);
    }
}

#[test]
fn a_scalar_is_kept_only_in_its_shortest_form() {
    for major in [0, 1, 7] {
        (0..32).for_each(|info| check_in_each_place(&[major * 32 + info]));
        for width in [1, 2, 4, 8] {
            let bounds = (0..8 * width).map(|bit| 1 << bit).chain([24, u64::MAX >> (64 - 8 * width)]);
            for argument in bounds.flat_map(|bound| [bound - 1, bound]) {
                check_in_each_place(&head_of_width(major, argument, width));
            }
        }
    }
}

#[test]
fn text_is_kept_only_if_each_byte_is_in_order() {
    for len in 0..27 {
        check_in_each_place(&string(3, &vec![b'a'; len]));
        for (at, other) in (0..len).flat_map(|at| [(at, &b"\x80"[..]), (at, "\u{301}".as_bytes())]) {
            let mut text = vec![b'a'; len];
            text.splice(at..=at, other.iter().copied());
            check_in_each_place(&string(3, &text));
        }
    }
}

#[test]
fn a_map_is_sorted_whatever_order_the_map_before_it_had() {
    const KEYS: [&str; 7] = ["id", "a", "kind", "position_y", "position_x", "b", "e\u{301}"];
    const VALUES: [&str; 5] = ["00", "1801", "a2 61'b' 00 61'a' 00", "9f ff", "f93c00"];
    for_all(1, false, |source| {
        let mut keys = KEYS[..2 + source.below(6)].to_vec();
        let mut input = head(4, 9);
        for _ in 0..8 {
            // Most maps have the first key and the count of the map before them.
            let (one, other) = (source.below(keys.len()), source.below(keys.len()));
            match source.below(32) {
                0..12 => keys.swap(one, other),
                31 => keys[one] = keys[other],
                _ => {}
            }
            input.extend(head(5, keys.len() as u64));
            for key in &keys {
                input.extend(string(3, key.as_bytes()));
                input.extend(match source.below(4) {
                    0 => bytes(source.pick(&VALUES)),
                    _ => string(2, &vec![7; source.pick(&[0, 1, 27, 28, 29, 40, 300])]),
                });
            }
        }
        input.extend(string(2, &vec![0; source.pick(&[0, 40, 700])]));
        in_every_profile!(canonicalizing, &input);
    });
}

#[test]
fn input_that_needs_no_change_is_not_copied() {
    let (input, mut buffer) = (bytes("83 61'a' c1 00 a2 00 f93e00 61'k' 62 c3a9"), b"stale".to_vec());
    let options = Options::new().max_alloc(0);
    let (taken, read) =
        peak(|| options.from_slice_lenient_in::<(&str, Tagged<1, u8>, Raw)>(&input, &mut buffer));
    assert_eq!((taken, read.unwrap().0.as_ptr()), (0, input[2..].as_ptr()));
    assert!(buffer.is_empty());
}

#[test]
fn a_codec_and_a_hook_run_once_wherever_the_first_change_is() {
    thread_local! {
        static CALLS: Cell<usize> = const { Cell::new(0) };
    }
    fn codec<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<u8, Error> {
        CALLS.set(CALLS.get() + 1);
        decoder.decode()
    }
    fn hook(_: &Counted) -> Result<(), Error> {
        CALLS.set(CALLS.get() + 1);
        Ok(())
    }
    #[derive(Dcbor)]
    #[dcbor(validate = hook)]
    struct Counted(#[dcbor(decode_with = codec)] u8);
    #[derive(Decode)]
    struct Message(#[expect(dead_code)] Counted, dcbor_runtime::Ignored);

    for spelled in ["82 01 00", "82 1801 00", "82 01 1800", "82 01 61c3"] {
        CALLS.set(0);
        from_slice_lenient::<Message>(&bytes(spelled)).unwrap();
        from_slice_lenient_in::<Message>(&bytes(spelled), &mut Vec::new()).unwrap();
        assert_eq!(CALLS.get(), 4, "{spelled}");
    }
}
