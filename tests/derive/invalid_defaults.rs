use dcbor_runtime::{Dcbor, ErrorKind, from_slice_lenient};
use support::{assert_refused, assert_unwritable, assert_wire};

#[derive(Dcbor, Debug, Default, PartialEq)]
#[dcbor(validate = Self::check)]
struct Name(String);

impl Name {
    fn check(&self) -> Result<(), &'static str> {
        if self.0.is_empty() { Err("name is empty") } else { Ok(()) }
    }
}

#[derive(Dcbor, Debug, PartialEq)]
struct User {
    #[dcbor(default)]
    n: Name,
}

const ADVICE: &str = "the key is left out, and the field's default is not valid";

#[test]
fn a_valid_value_is_read_and_written_beside_an_invalid_default() {
    assert_wire(User { n: Name("x".into()) }, "a1 61'n' 61'x'");
}

#[test]
fn an_invalid_default_is_neither_read_nor_written() {
    assert_refused::<User>("a0", ErrorKind::Custom, &format!("name is empty at byte 0 (.n): {ADVICE}"));
    assert_eq!(from_slice_lenient::<User>(&[0xa0]).unwrap_err().kind(), ErrorKind::Custom);
    assert_unwritable(User { n: Name::default() }, ErrorKind::Custom, "name is empty at byte 3 (.n)");
}

#[test]
fn a_stray_key_is_blamed_before_the_default() {
    assert_refused::<User>(
        "a2 61'a' 01 61'n' 61'x'",
        ErrorKind::UnknownKey,
        r#"key "a" is unknown at byte 1"#,
    );
}

#[test]
fn the_default_of_a_fieldless_enum_is_left_out_without_its_check() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(validate = Self::check)]
    enum Mode {
        Unset,
        On,
    }
    impl Mode {
        fn check(&self) -> Result<(), &'static str> {
            if *self == Self::Unset { Err("mode is unset") } else { Ok(()) }
        }
    }
    #[derive(Dcbor, Debug, PartialEq)]
    struct Switch {
        #[dcbor(default = Mode::Unset)]
        m: Mode,
    }
    assert_wire(Switch { m: Mode::On }, "a1 61'm' 62'On'");
    assert_wire(Switch { m: Mode::Unset }, "a0");
}
