//! The manual's figures for the stack that a level of a recursive type takes. CI runs this optimised too.
#![cfg(target_arch = "x86_64")]
#![expect(clippy::large_enum_variant, reason = "the size of the variants is what is tested")]

use dcbor_runtime::{Dcbor, Decode, DecodeOwned, Decoder, Encode, Encoder, Error, Profile};
use dcbor_runtime::{from_slice, to_vec};
use std::{any::type_name, cell::Cell, hint::black_box};
use support::bytes;

thread_local!(static DEEPEST: Cell<usize> = const { Cell::new(0) });

#[inline(never)]
fn note_stack() {
    let local = 0u8;
    DEEPEST.set(black_box(&raw const local).addr());
}

/// Stands in the innermost level, and notes where the stack is when it is written or read.
struct Probe;

impl Encode for Probe {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        note_stack();
        encoder.encode(&true)
    }
}

impl<'de> Decode<'de> for Probe {
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        note_stack();
        decoder.decode::<bool>().map(|_| Probe)
    }
}

/// The most stack that a level takes, when it is read, read leniently or written. `open` starts a level, and `end`
/// is the innermost.
fn level<T: Encode + DecodeOwned>(open: &str, end: &str) -> usize {
    let deepest = |levels: usize| {
        let wire = bytes(&(open.repeat(levels) + end));
        let value = from_slice::<T>(&wire).unwrap();
        let read = DEEPEST.get();
        // An optimised build of each type's second decoder would double the time of this test.
        #[cfg(debug_assertions)]
        assert!(dcbor_runtime::from_slice_lenient::<T>(&wire).is_ok());
        let read_leniently = DEEPEST.get();
        assert_eq!(to_vec(&value).unwrap(), wire);
        [read, read_leniently, DEEPEST.get()]
    };
    // The optimiser may put several levels into one frame.
    let [shallow, deep] = [12, 24].map(deepest);
    (0..3).map(|call| (shallow[call] - deep[call]) / 12).max().unwrap()
}

/// Checks the manual's formula for a type of `size` bytes with `flattened` structs, and that the default depth fits.
fn assert_figures<T: Encode + DecodeOwned>(
    size: usize,
    flattened: usize,
    open: &'static str,
    end: &'static str,
) {
    let most = match cfg!(debug_assertions) {
        true => 2000 + 5 * size + flattened * (1500 + 2 * size),
        false => 500 + 4 * size + flattened * 2 * size,
    };
    let test = move || {
        let level = level::<T>(open, end);
        assert!(
            level <= most,
            "a level of {} takes {level} bytes, and the manual says {most}",
            type_name::<T>()
        );
        let wire = bytes(&(open.repeat(127) + end));
        assert_eq!(to_vec(&from_slice::<T>(&wire).unwrap()).unwrap(), wire);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

macro_rules! shapes {
    ($module:ident: $($field:ident)+) => {
        mod $module {
            use super::*;

            #[derive(Dcbor)]
            struct Plain { $($field: Option<String>,)+ p: Option<Probe>, z: Option<Box<Self>> }

            #[derive(Dcbor)]
            struct Wide { $($field: Option<String>,)+ p: Option<Probe> }

            #[derive(Dcbor)]
            struct Flat { #[dcbor(flatten)] w: Wide, z: Option<Box<Self>> }

            #[derive(Dcbor)]
            struct FlatBox { #[dcbor(flatten)] w: Box<Wide>, z: Option<Box<Self>> }

            #[derive(Dcbor)]
            struct Middle { #[dcbor(flatten)] w: Wide, y: Option<u8> }

            #[derive(Dcbor)]
            struct Twice { #[dcbor(flatten)] m: Middle, z: Option<Box<Self>> }

            #[derive(Dcbor)]
            #[dcbor(discriminator = 0)]
            enum Named { A { $($field: Option<String>,)+ p: Option<Probe>, z: Option<Box<Self>> }, B }

            #[derive(Dcbor)]
            struct Inner { $($field: Option<String>,)+ p: Option<Probe>, z: Option<Box<Holder>> }

            #[derive(Dcbor)]
            #[dcbor(discriminator = 0)]
            enum Holder { A(Inner), B }

            const SIZE: usize = size_of::<Plain>();

            #[test]
            fn a_plain_struct_takes_what_the_manual_says() {
                assert_figures::<Plain>(SIZE, 0, "a1 61'z'", "a1 61'p' f5");
            }

            #[test]
            fn a_flattened_struct_takes_what_the_manual_says() {
                assert_figures::<Flat>(SIZE, 1, "a1 61'z'", "a1 61'p' f5");
                assert_figures::<FlatBox>(SIZE, 1, "a1 61'z'", "a1 61'p' f5");
                assert_figures::<Twice>(SIZE, 2, "a1 61'z'", "a1 61'p' f5");
            }

            #[test]
            fn a_discriminated_variant_takes_what_the_manual_says() {
                assert_figures::<Named>(SIZE, 0, "a2 00 61'A' 61'z'", "a2 00 61'A' 61'p' f5");
                assert_figures::<Holder>(SIZE, 1, "a2 00 61'A' 61'z'", "a2 00 61'A' 61'p' f5");
            }
        }
    };
}

shapes!(narrow: f0 f1);
#[rustfmt::skip]
shapes!(wide:
    f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26 f27 f28 f29
    f30 f31 f32 f33 f34 f35 f36 f37 f38 f39 f40 f41 f42 f43 f44 f45 f46 f47 f48 f49 f50 f51 f52 f53 f54 f55 f56
    f57 f58 f59
);
