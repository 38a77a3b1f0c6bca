//! Hand-written `Encode` impls: honest ones, and ones that lie, swallow errors or panic.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Embedded, Encode, Encoder, Error, Profile};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use support::*;

/// A value whose `encode` is the given body.
macro_rules! by_hand {
    (|$encoder:ident| $body:expr) => {{
        struct ByHand;
        impl Encode for ByHand {
            fn encode<P: Profile>(&self, $encoder: Encoder<'_, P>) -> Result<(), Error> {
                $body
            }
        }
        ByHand
    }};
}

/// Announces the first number of items, and writes the second.
struct Array(usize, usize);

impl Encode for Array {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut array = encoder.array(self.0)?;
        (0..self.1).try_for_each(|item| array.item(&item))?;
        array.end()
    }
}

/// Announces a number of entries, and writes these keys.
struct Map<'a>(usize, &'a [i32]);

impl Encode for Map<'_> {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut map = encoder.map(self.0)?;
        self.1.iter().try_for_each(|key| map.entry(key, &()))?;
        map.end()
    }
}

/// Opens a map, writes more than a window holds, and panics.
struct Panics;

impl Encode for Panics {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.map(2)?.entry(&0, &[0u8; 10_000])?;
        resume_unwind(Box::new(()))
    }
}

#[test]
fn the_encoder_applies_the_profiles_rules() {
    let value = by_hand!(|encoder| {
        let mut map = encoder.map(3)?;
        map.entry("e\u{301}", &2.0)?;
        map.entry(&-1, &Array(2, 2))?;
        map.entry(&1, &by_hand!(|encoder| encoder.tagged(201, &2.0)))?;
        map.end()
    });
    assert_writes(DCBOR, &value, "a3 01 d8c902 20 820001 62'é' 02");
    assert_writes(CDEP, &value, "a3 01 d8c902 20 820001 6365cc81 f94000");
}

#[test]
fn a_maps_entries_may_come_in_any_order_but_only_once() {
    for keys in [[0, 1, -1], [0, -1, 1], [1, 0, -1], [1, -1, 0], [-1, 0, 1], [-1, 1, 0]] {
        assert_writes(DCBOR, &Map(3, &keys), "a3 00f6 01f6 20f6");
    }
    for keys in [[0, 0, 1], [0, 1, 0], [1, 0, 0]] {
        assert_eq!(write_faults(&Map(3, &keys)), both(DuplicateKey));
    }
}

#[test]
fn a_length_that_is_not_kept_is_an_error() {
    for (announced, written) in [(0, 1), (1, 0), (2, 3), (3, 2), (usize::MAX, 2), (usize::MAX / 2 + 2, 1)] {
        assert_eq!(write_faults(&Array(announced, written)), both(BrokenCodec));
        assert_eq!(write_faults(&Map(announced, &[3, 2, 1][..written])), both(BrokenCodec));
    }
}

#[test]
fn two_lies_do_not_cancel_out() {
    assert_eq!(write_faults(&[Array(2, 1), Array(0, 1)]), both(BrokenCodec));
}

#[test]
fn ok_without_a_whole_item_is_an_error() {
    let message = "hand-written codec did not handle exactly one whole item at byte 2 ([1])";
    assert_unwritable((0, by_hand!(|_encoder| Ok(()))), BrokenCodec, message);
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.array(1)?.item(&0))), both(BrokenCodec));
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.map(0).map(drop))), both(BrokenCodec));
}

#[test]
fn a_swallowed_error_still_fails_the_call() {
    let whole = by_hand!(|encoder| encoder.tagged(0, &1).or(Ok(())));
    let retried = by_hand!(|encoder| {
        let mut array = encoder.array(1)?;
        let _ = array.item(&Array(2, 1));
        let _ = array.item(&0);
        array.end().or(Ok(()))
    });
    let surplus = by_hand!(|encoder| {
        let mut array = encoder.array(0)?;
        let _ = array.item(&0);
        array.end()
    });
    let entry = by_hand!(|encoder| {
        let mut map = encoder.map(1)?;
        let _ = map.entry(&0, &Array(2, 1));
        map.end()
    });
    let repeated = by_hand!(|encoder| Map(2, &[0, 0]).encode(encoder).or(Ok(())));
    let faults = [
        write_faults(&whole),
        write_faults(&retried),
        write_faults(&surplus),
        write_faults(&entry),
        write_faults(&repeated),
    ];
    assert_eq!(faults, [both(BrokenCodec); 5]);
}

#[test]
fn a_swallowed_full_buffer_still_fails_the_call() {
    let value = by_hand!(|encoder| encoder.encode("too long").or(Ok(())));
    assert_eq!(DCBOR.to_slice(&value, &mut [0; 4]).unwrap_err().kind(), BrokenCodec);
}

#[test]
fn a_custom_error_gets_its_place_and_path() {
    let refuses = by_hand!(|_encoder| Err(Error::custom("not today")));
    assert_unwritable(BTreeMap::from([("k", (0, refuses))]), Custom, "not today at byte 5 ([\"k\"][1])");
    let afterwards = by_hand!(|encoder| encoder.encode(&0).and(Err(Error::custom("on second thought"))));
    assert_eq!(write_faults(&afterwards), both(Custom));
}

#[test]
fn a_panic_passes_through_and_leaves_the_vector_as_it_was() {
    let mut vec = b"kept".to_vec();
    assert!(catch_unwind(AssertUnwindSafe(|| DCBOR.append_to_vec(&[Panics], &mut vec))).is_err());
    assert_eq!(vec, b"kept");
    assert!(catch_unwind(|| DCBOR.to_writer(&[Panics], std::io::sink())).is_err());
    assert!(catch_unwind(|| DCBOR.encoded_len(&Embedded(Panics))).is_err());
}

#[test]
fn nothing_is_written_after_a_caught_panic() {
    let carries_on = by_hand!(|encoder| {
        let mut array = encoder.array(2)?;
        let _ = catch_unwind(AssertUnwindSafe(|| array.item(&Panics)));
        assert!(array.item(&[1u8; 100]).is_err());
        array.end()
    });
    assert_eq!(write_faults(&carries_on), both(BrokenCodec));
}

#[test]
fn an_impl_that_changes_its_mind_cannot_break_an_embedded_items_length() {
    struct Growing(Cell<usize>);
    impl Encode for Growing {
        fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
            encoder.encode(&vec![0u8; self.0.replace(self.0.get() + 1)])
        }
    }
    let growing = || Embedded(Growing(Cell::new(1)));
    assert_eq!(DCBOR.to_vec(&growing()).unwrap(), bytes("42 41 00"));
    assert_eq!(DCBOR.to_writer(&growing(), Vec::new()).unwrap_err().kind(), BrokenCodec);
}

#[test]
fn an_encoder_keeps_to_its_own_output_inside_another_call() {
    struct Smuggler<'a, Outer>(Cell<Option<Encoder<'a, Outer>>>);
    impl<Outer: Profile> Encode for Smuggler<'_, Outer> {
        fn encode<P: Profile>(&self, inner: Encoder<'_, P>) -> Result<(), Error> {
            let mut array = inner.array(1)?;
            self.0.take().unwrap().encode(&[2.0; 2])?;
            array.item(&2.0)?;
            array.end()
        }
    }
    let value = by_hand!(|encoder| {
        assert_eq!(CDEP.to_vec(&Smuggler(Cell::new(Some(encoder))))?, bytes("81 f94000"));
        Ok(())
    });
    assert_writes(DCBOR, &value, "82 02 02");
}

#[test]
fn endless_hand_written_nesting_meets_the_depth_limit() {
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.tagged(6, &ByHand))), both(DepthLimit));
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.array(1)?.item(&ByHand))), both(DepthLimit));
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.map(1)?.entry(&ByHand, &0))), both(DepthLimit));
    assert_eq!(write_faults(&by_hand!(|encoder| encoder.encode(&Box::new(ByHand)))), both(DepthLimit));
}
