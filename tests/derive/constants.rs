use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Rest, Value, cdep, from_slice, from_slice_lenient};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

const ONE: u8 = 1;
const LOWEST: i64 = i64::MIN;
const HIGHEST: u128 = u64::MAX as u128;
const TEXT: &str = "t";
const BYTES: &[u8] = b"b";

#[derive(Dcbor, MaxLen, Clone, Copy, Debug, PartialEq)]
#[dcbor(repr)]
enum Algorithm {
    Es256 = -7,
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
struct Kinds {
    #[dcbor(key = TEXT)]
    text: bool,
    #[dcbor(key = BYTES)]
    bytes: bool,
    #[dcbor(key = LOWEST)]
    lowest: bool,
    #[dcbor(key = Algorithm::Es256 as i64)]
    cast: bool,
    #[dcbor(key = HIGHEST)]
    highest: bool,
    #[dcbor(key = Self::OWN + ONE)]
    sum: bool,
    a: bool,
}

impl Kinds {
    const OWN: u8 = 23;
    const ALL: Self =
        Self { text: true, bytes: false, lowest: true, cast: false, highest: true, sum: false, a: true };
}

const KINDS: &str = "a7 1818f4 1bfffffffffffffffff5 26f4 3b7ffffffffffffffff5 41'b'f4 61'a'f5 61't'f5";

#[test]
fn constants_of_every_kind_are_sorted() {
    assert_wire(Kinds::ALL, KINDS);
    assert_eq!(Kinds::MAX_LEN, bytes(KINDS).len());
}

#[derive(Dcbor, Debug, PartialEq)]
struct Pair {
    #[dcbor(key = ONE + 1)]
    two: u8,
    #[dcbor(key = ONE)]
    one: u8,
}

#[test]
fn errors_name_a_constant_key_by_its_value() {
    assert_refused::<Pair>("a0", ErrorKind::MissingKey, "key 1 is missing at byte 0");
    assert_refused::<Pair>("a1 0100", ErrorKind::MissingKey, "key 2 is missing at byte 0");
    assert_refused::<Pair>("a2 0200 0100", ErrorKind::MisplacedKey, "key 1 is out of order at byte 3");
    assert_eq!(from_slice_lenient::<Pair>(&bytes("a2 0205 0106")).unwrap(), Pair { two: 5, one: 6 });
}

#[test]
fn constant_keys_mix_with_flatten_and_rest() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outer<T> {
        #[dcbor(key = TEXT)]
        text: u8,
        #[dcbor(flatten)]
        inner: T,
        #[dcbor(rest)]
        rest: Rest,
    }
    let outer = |key| Outer { text: 9, inner: Pair { two: 2, one: 1 }, rest: Rest::from_iter([(key, 0)]) };
    assert_wire(outer(3), "a4 0101 0202 0300 61't'09");
    assert_unwritable(outer(2), ErrorKind::DeclaredKey, "a `rest` field holds the declared key 2 at byte 3");
}

#[test]
fn variants_take_constants_in_every_layout() {
    macro_rules! layouts {
        ($($name:ident [$($layout:tt)*] $unit:literal $filled:literal;)+) => {$(
            #[derive(Dcbor, MaxLen, Debug, PartialEq)]
            #[dcbor($($layout)*)]
            enum $name {
                #[dcbor(key = ONE)]
                Unit,
                #[dcbor(key = TEXT, tag = ONE + 5)]
                Filled { a: bool },
            }
            assert_wire($name::Unit, $unit);
            assert_wire($name::Filled { a: true }, $filled);
            assert_eq!($name::MAX_LEN, bytes($filled).len());
        )+};
    }
    layouts! {
        Keyed [] "01" "c6 a1 61't' a1 61'a'f5";
        Array [array] "81 01" "c6 82 61't' f5";
        Map [discriminator = TEXT] "a1 61't' 01" "c6 a2 61'a'f5 61't' 61't'";
    }
}

#[test]
fn many_constant_variants_are_looked_up() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(numbered = 10)]
    enum Many {
        A,
        B,
        C,
        D,
        E,
        F,
        G,
        H,
        #[dcbor(key = ONE)]
        One,
        #[dcbor(key = TEXT)]
        Text(u8),
        #[dcbor(other)]
        Other(Value),
    }
    assert_wire([Many::H, Many::One, Many::Text(2), Many::Other(2.into())], "84 11 01 a1 61't' 02 02");
}

#[test]
fn a_constant_tag_has_the_rule_of_its_value() {
    const ENCLOSED: u64 = 201;
    #[derive(Dcbor, Debug, PartialEq)]
    struct Floats(#[dcbor(tag = ENCLOSED)] f64, #[dcbor(tag = ENCLOSED + 1)] f64);
    let wire = bytes("82 d8c9 02 d8ca f94000");
    assert_eq!(cdep::to_vec(&Floats(2.0, 2.0)).unwrap(), wire);
    assert_eq!(cdep::from_slice::<Floats>(&wire).unwrap(), Floats(2.0, 2.0));

    #[derive(Dcbor, Debug)]
    #[dcbor(tag = ONE)]
    struct Time(bool);
    assert_eq!(cdep::to_vec(&Time(true)).unwrap_err().kind(), ErrorKind::InvalidTagContent);
    assert_eq!(from_slice::<Time>(&bytes("c1 f5")).unwrap_err().kind(), ErrorKind::InvalidTagContent);
}

#[test]
fn numbered_counts_in_declaration_order() {
    #[derive(Dcbor, Debug, PartialEq, Default)]
    struct Inner {
        z: u8,
    }
    #[derive(Dcbor, Debug, PartialEq, Default)]
    #[dcbor(numbered = 1)]
    struct Request {
        first: u8,
        #[dcbor(skip)]
        cache: u8,
        #[dcbor(key = "t")]
        text: u8,
        #[dcbor(flatten)]
        inner: Inner,
        #[dcbor(rest)]
        rest: Rest,
        second: u8,
        #[dcbor(key = -2)]
        restart: u8,
        minus_one: u8,
        zero: u8,
        #[dcbor(key = BYTES)]
        last: u8,
    }
    let request = Request { first: 1, second: 2, restart: 3, minus_one: 4, zero: 5, ..Request::default() };
    assert_wire(request, "a8 0005 0101 0202 2004 2103 41'b'00 61't'00 61'z'00");
}

#[test]
fn a_macro_s_argument_keeps_its_grouping() {
    const BASE: i64 = 1;
    macro_rules! declare {
        ($sum:expr, $int:ty) => {
            #[derive(Dcbor, Debug, PartialEq)]
            #[dcbor(tag = $sum * 2)]
            struct Declared {
                #[dcbor(key = $sum * 2)]
                a: u8,
                #[dcbor(key = -$sum)]
                b: u8,
                #[dcbor(key = $sum)]
                c: u8,
                #[dcbor(key = <$int>::MAX)]
                d: u8,
            }
        };
    }
    declare!(BASE + 2, u8);
    assert_wire(Declared { a: 1, b: 2, c: 3, d: 4 }, "c6 a4 0303 0601 18ff04 2202");
}
