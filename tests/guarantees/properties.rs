//! Properties of random values and inputs.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{Encode, MaxLen, dag};
use std::net::IpAddr;
use std::time::{Duration, SystemTime};
use support::cases::for_all;
use support::draw::{Draw, Source};
use support::laws::{self, in_both_profiles, in_every_profile};
use support::model::Modelled;
use support::samples::composed::{Code, Coded, Numbered, Probe, Tuning};
use support::samples::layouts::{Bounded, Keys, Numbers, Row};
use support::subjects::{self, Subject, Visitor, for_each_subject};
use support::{agreement, bytes, faults, routes};

/// Runs the generic function `$check` on sources, for each subject in each profile.
macro_rules! for_all_subjects {
    (tame: $tame:literal, $check:ident) => {{
        struct Check;
        impl Visitor for Check {
            fn visit<T: Subject>(&mut self) {
                // Shown if the test fails, where the last line names the type at fault.
                println!("{}", std::any::type_name::<T>());
                for_all(1, $tame, |source| in_both_profiles!($check::<_, T>, &mut source.clone()));
            }

            fn visit_dag<T: Subject>(&mut self) {
                println!("{} in DAG-CBOR", std::any::type_name::<T>());
                for_all(2, $tame, |source| {
                    source.dag = true;
                    $check::<_, T>(dag::Options::new(), source);
                });
            }
        }
        for_each_subject(&mut Check);
    }};
}

#[test]
fn values_come_back_equal() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        let value: T = source.draw();
        assert_eq!(laws::writing(options, &value).unwrap(), value.rounded());
    }
    for_all_subjects!(tame: true, check);
}

#[test]
fn any_value_is_refused_or_written_as_valid_bytes_that_are_read_back() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        drop(laws::writing(options, &source.draw::<T>()));
    }
    for_all_subjects!(tame: false, check);
}

/// The other properties write each value through two sizes of buffer.
#[test]
fn to_chunks_agrees_with_to_vec_at_every_size_of_buffer() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        // The time for one value grows with the square of its length, so one in 16 is taken.
        if source.draw::<u8>() % 16 != 1 {
            return;
        }
        let value: T = source.draw();
        let expected = options.to_vec(&value).map_err(|error| (error.kind(), error.offset()));
        let len = expected.as_ref().map_or_else(|(_, offset)| *offset, Vec::len);
        for size in 64..len.max(64) + 50 {
            let chunked = routes::chunked(options, &value, size).map_err(|error| error.kind());
            assert_eq!(chunked, expected.clone().map_err(|(kind, _)| kind), "{size} bytes for {value:?}");
        }
    }
    for_all_subjects!(tame: false, check);
}

#[test]
fn mutated_bytes_are_refused_or_encode_to_themselves() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        // A large value would otherwise use up the entropy, and leave every mutation the same.
        let mut damage = source.clone();
        damage.tame = false;
        let original = options.to_vec(&source.draw::<T>()).unwrap();
        for mutations in [0, 1, 1, 1, 2, 3] {
            let mut bytes = original.clone();
            let source = if source.is_spent() { &mut damage } else { &mut *source };
            source.tame = false;
            (0..mutations).for_each(|_| source.mutate(&mut bytes));
            subjects::reading::<P, T>(options, &bytes);
        }
    }
    for_all_subjects!(tame: true, check);
}

#[test]
fn a_planted_fault_is_refused_where_it_is_read_and_nowhere_else() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        faults::planting::<P, T>(options, source);
    }
    for_all_subjects!(tame: true, check);
}

#[test]
fn an_item_with_faults_is_passed_over_and_never_used() {
    fn check<P: Modelled>(options: Options<P>, source: &mut Source) {
        source.dag = P::RULES.dag;
        let mut damage = source.clone();
        let item = source.item();
        let planted = faults::plant(P::RULES, &mut damage, &item);
        let twice = faults::plant(P::RULES, &mut damage, &planted);
        let mut damaged = planted.clone();
        damage.mutate(&mut damaged);
        for bytes in [item, planted, twice, damaged] {
            faults::passing_over(options, &bytes);
            faults::using(options, &bytes);
            agreement::dropping(options, &bytes);
        }
    }
    for_all(8, false, |source| in_every_profile!(check, source));
}

#[test]
fn self_described_bytes_are_refused_or_encode_to_themselves() {
    fn check<P: Modelled, T: Subject>(options: Options<P>, source: &mut Source) {
        let bytes = [vec![0xd9, 0xd9, 0xf7], options.to_vec(&source.draw::<T>()).unwrap()].concat();
        subjects::reading::<P, T>(options, &bytes);
        let lenient = options.from_slice_lenient::<T>(&bytes);
        assert_eq!(lenient.is_err(), P::RULES.dag, "{lenient:?}");
    }
    for_all_subjects!(tame: true, check);
}

/// Mutation seldom turns one form of a time into another.
#[test]
fn a_time_that_rfc3339_reads_in_another_form_can_be_written() {
    let check = |time: &[u8]| {
        let coded = [&bytes("a5 0000 02 c6 a1 00 81"), time, &bytes("03820000 04f6 0680")].concat();
        in_both_profiles!(subjects::reading::<_, Coded>, &coded);
    };
    check(&bytes("c0 7819 '0000-01-01T00:00:00+01:00'"));
    check(&bytes("c0 7819 '9999-12-31T23:59:59-01:00'"));
    for_all(1, false, |source| check(&dcbor_runtime::to_vec(&source.draw::<SystemTime>()).unwrap()));
}

#[test]
fn max_len_holds_every_value() {
    fn check<T: Draw + Encode + MaxLen>() {
        for_all(2, true, |source| {
            let value: T = source.draw();
            in_both_profiles!(|options: Options<_>| assert!(
                options.encoded_len(&value).unwrap() <= T::MAX_LEN
            ));
        });
    }
    check::<Keys>();
    check::<Numbers>();
    check::<Row>();
    check::<Bounded>();
    check::<(f32, char)>();
    // A sum hides a part that is too small, so the parts are checked alone too.
    check::<Probe>();
    check::<Duration>();
    check::<Result<IpAddr, Code>>();
    check::<Code>();
    check::<Numbered<Tuning>>();
    check::<cid::Cid>();
}

#[test]
fn any_spelling_of_an_item_is_judged_and_canonicalized_as_by_the_model() {
    fn check<P: Modelled>(options: Options<P>, source: &mut Source) {
        source.dag = P::RULES.dag;
        let item = source.item();
        laws::validating(options, &item);
        let mut bytes = laws::canonicalizing(options, &item).unwrap_or(item);
        source.mutate(&mut bytes);
        laws::validating(options, &bytes);
        laws::canonicalizing(options, &bytes);
    }
    for_all(16, false, |source| in_every_profile!(check, source));
}

#[test]
fn the_dcbor_crates_tree_refuses_an_item_or_writes_it_again() {
    fn check<P: Modelled>(options: Options<P>, source: &mut Source) {
        let item = source.item();
        let canonical = options.canonicalize(&item).unwrap_or_default();
        let planted = faults::plant(P::RULES, source, &item);
        assert!(options.from_slice_lenient::<dcbor::CBOR>(&planted).is_err(), "{planted:02x?}");
        for bytes in [item, canonical] {
            laws::reading_leniently(options, &bytes, |_: &dcbor::CBOR| true);
            let is_read = laws::reading::<P, dcbor::CBOR>(options, &bytes).is_some();
            // The crate holds whatever has the same bytes in dCBOR, but for some very large floats.
            if !is_read && options.validate(&bytes).is_ok() && dcbor_runtime::validate(&bytes).is_ok() {
                let error = options.from_slice::<dcbor::CBOR>(&bytes).unwrap_err();
                assert!(matches!(bytes[error.offset()..], [0xfa, 0xdf, ..] | [0xfb, 0xc3, ..]), "{error}");
            }
        }
    }
    for_all(8, false, |source| laws::in_every_profile!(check, source));
}

#[test]
fn raw_received_verbatim_and_framing_find_what_value_does() {
    fn check<P: Modelled>(options: Options<P>, source: &mut Source) {
        source.dag = P::RULES.dag;
        let item = source.item();
        let canonical = options.canonicalize(&item).unwrap_or_default();
        let mut damaged = canonical.clone();
        source.mutate(&mut damaged);
        for bytes in [item, canonical, damaged] {
            agreement::looking_into(options, &bytes);
            agreement::keeping(options, &bytes);
            agreement::dropping(options, &bytes);
            agreement::framing(options, &bytes);
        }
    }
    for_all(8, false, |source| in_every_profile!(check, source));
}
