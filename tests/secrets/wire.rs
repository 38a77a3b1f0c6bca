//! `Zeroizing<T>` is coded as `T`.

use dcbor_runtime::{Cddl, Dcbor, MaxLen, Options, WithoutTag, from_slice, from_slice_lenient};
use support::{bytes, routes};
use zeroize::{Zeroize, Zeroizing};

#[derive(Dcbor, Cddl, MaxLen, Debug, Default, PartialEq)]
struct Pin {
    pin: u16,
}

#[derive(Dcbor, Cddl, MaxLen, Debug, PartialEq)]
#[dcbor(tag = 9)]
struct Code(u8);

impl Zeroize for Pin {
    fn zeroize(&mut self) {
        self.pin.zeroize();
    }
}

impl Zeroize for Code {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// Declares the same struct with each field in a `$wrapper`.
macro_rules! wallet {
    ($module:ident, $wrapper:ident) => {
        mod $module {
            use super::*;

            #[derive(Dcbor, Cddl, MaxLen, Debug, PartialEq)]
            pub struct Wallet {
                #[dcbor(key = 0)]
                pub key: $wrapper<[u8; 2]>,
                #[dcbor(key = 1)]
                pub inside: $wrapper<Option<u8>>,
                #[dcbor(key = 2)]
                pub outside: Option<$wrapper<u8>>,
                #[dcbor(key = 3, default)]
                pub count: $wrapper<u8>,
                #[dcbor(key = 4)]
                pub code: WithoutTag<$wrapper<Code>>,
                #[dcbor(flatten)]
                pub pin: $wrapper<Pin>,
            }
        }
    };
}

type Plain<T> = T;
wallet!(plain, Plain);
wallet!(wiping, Zeroizing);

#[test]
fn a_field_keeps_its_bytes_when_it_is_wrapped() {
    for wire in ["a3 00420102 0407 63'pin'01", "a6 00420102 0105 0206 0301 0407 63'pin'01"].map(bytes) {
        let plain: plain::Wallet = routes::read(Options::new(), &wire).unwrap();
        let wiping: wiping::Wallet = routes::read(Options::new(), &wire).unwrap();
        assert_eq!((*wiping.key, *wiping.inside, *wiping.count), (plain.key, plain.inside, plain.count));
        assert_eq!(routes::write(Options::new(), &wiping).unwrap(), wire);
    }
}

#[test]
fn a_wrapped_field_is_refused_and_forgiven_as_a_plain_one_is() {
    let inputs =
        ["a3 004101 0407 63'pin'01", "a4 00420102 01f6 0407 63'pin'01", "a4 00820102 0300 0407 63'pin'01"];
    for input in inputs.map(bytes) {
        let plain = from_slice::<plain::Wallet>(&input).unwrap_err();
        assert_eq!(from_slice::<wiping::Wallet>(&input).unwrap_err().to_string(), plain.to_string());
        let plain = from_slice_lenient::<plain::Wallet>(&input).map(|wallet| wallet.key).ok();
        assert_eq!(from_slice_lenient::<wiping::Wallet>(&input).map(|wallet| *wallet.key).ok(), plain);
    }
}

#[test]
fn the_bound_and_the_schema_are_the_content_s() {
    assert_eq!(wiping::Wallet::MAX_LEN, plain::Wallet::MAX_LEN);
    assert_eq!(
        dcbor_runtime::cddl::schema::<wiping::Wallet>(),
        dcbor_runtime::cddl::schema::<plain::Wallet>()
    );
}

#[test]
fn vectors_and_strings_have_their_usual_forms() {
    let value =
        (Zeroizing::new(vec![1u8, 2]), Zeroizing::new(String::from("up")), Zeroizing::new(vec![1u16]));
    let wire = bytes("83 420102 62'up' 8101");
    assert_eq!(routes::write(Options::new(), &value).unwrap(), wire);
    assert_eq!(routes::read(Options::new(), &wire).ok(), Some(value));
}
