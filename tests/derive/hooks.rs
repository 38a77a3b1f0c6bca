use dcbor_runtime::Dcbor;
use dcbor_runtime::ErrorKind::*;
use std::time::Duration;
use support::{assert_refused, assert_unwritable, assert_wire};

mod seconds {
    use dcbor_runtime::{Decoder, Encoder, Error, Profile};
    use std::time::Duration;

    pub fn encode<P: Profile>(value: &Duration, encoder: Encoder<'_, P>) -> Result<(), Error> {
        match value.subsec_nanos() {
            0 => encoder.encode(&value.as_secs()),
            _ => Err(Error::custom("not whole seconds")),
        }
    }

    pub fn decode<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<Duration, Error> {
        decoder.decode().map(Duration::from_secs)
    }
}

#[derive(Dcbor, Debug, PartialEq)]
struct Timers {
    #[dcbor(key = 0, with = seconds, tag = 1)]
    first: Duration,
    #[dcbor(key = 1, encode_with = seconds::encode, decode_with = seconds::decode, default)]
    second: Duration,
}

#[test]
fn with_codes_the_whole_field() {
    assert_wire(Timers { first: Duration::from_secs(1), second: Duration::ZERO }, "a1 00 c1 01");
    assert_wire(Timers { first: Duration::ZERO, second: Duration::from_secs(2) }, "a2 00 c1 00 01 02");
    assert_refused::<Timers>(
        "a2 00 c1 00 01 00",
        ExplicitDefault,
        "default value must be left out at byte 5 (.second)",
    );
    assert_refused::<Timers>("a1 01 02", MissingKey, "key 0 is missing at byte 0");
    let value = Timers { first: Duration::ZERO, second: Duration::from_millis(1) };
    assert_unwritable(value, Custom, "not whole seconds at byte 5 (.second)");
}

#[test]
fn the_key_of_an_option_with_a_codec_is_always_present() {
    use dcbor_runtime::{Decoder, Error, Profile};
    fn plain<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<Option<u8>, Error> {
        decoder.decode()
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Half {
        #[dcbor(decode_with = plain)]
        a: Option<u8>,
    }
    assert_wire(Half { a: None }, "a1 61'a' f6");
    assert_refused::<Half>("a0", MissingKey, "key \"a\" is missing at byte 0");
}

#[test]
fn validate_runs_in_both_directions() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(validate = Self::ordered)]
    struct Span(u8, u8);
    impl Span {
        fn ordered(&self) -> Result<(), &'static str> {
            if self.0 <= self.1 { Ok(()) } else { Err("span ends before it starts") }
        }
    }
    assert_wire(Span(1, 2), "82 01 02");
    assert_refused::<Vec<Span>>("81 82 02 01", Custom, "span ends before it starts at byte 1 ([0])");
    assert_unwritable([Span(2, 1)], Custom, "span ends before it starts at byte 1 ([0])");
}

#[test]
fn try_from_and_into_code_another_type() {
    #[derive(Dcbor, dcbor_runtime::MaxLen, Clone, Debug, PartialEq)]
    #[dcbor(try_from = u8, into = u8, tag = 6)]
    struct Even {
        half: Duration,
    }
    impl TryFrom<u8> for Even {
        type Error = String;
        fn try_from(n: u8) -> Result<Self, String> {
            if n % 2 == 1 {
                Err(format!("{n} is odd"))
            } else {
                Ok(Self { half: Duration::from_secs((n / 2).into()) })
            }
        }
    }
    impl From<Even> for u8 {
        fn from(even: Even) -> u8 {
            even.half.as_secs() as u8 * 2
        }
    }
    assert_wire(Even { half: Duration::from_secs(2) }, "c6 04");
    assert_refused::<Even>("c6 05", Custom, "5 is odd at byte 1");
    assert_eq!(<Even as dcbor_runtime::MaxLen>::MAX_LEN, 3);
}

#[test]
fn recursion_that_consumes_no_bytes_spends_depth() {
    #[derive(Dcbor, Debug)]
    struct Endless(Box<Endless>);
    assert_refused::<Endless>("00", DepthLimit, "nesting is deeper than max_depth at byte 0");
}
