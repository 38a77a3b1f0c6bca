use dcbor_runtime::cddl::{Cddl, schema};
use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Options, Tagged, WithoutTag, cdep, from_slice, to_vec};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(tag = 40300, validate = Self::check)]
struct Seed<'a> {
    #[dcbor(key = 1)]
    data: &'a [u8],
}

impl Seed<'_> {
    fn check(&self) -> Result<(), &'static str> {
        if self.data.is_empty() { Err("seed is empty") } else { Ok(()) }
    }
}

#[test]
fn the_body_of_a_ur_is_read_and_borrowed() {
    let body = bytes("a1015059f2293a5bce7d4de59e71b4207ac5d2");
    let WithoutTag(seed) = from_slice::<WithoutTag<Seed>>(&body).unwrap();
    assert!(std::ptr::eq(seed.data, &body[3..]));
    assert_eq!(to_vec(&WithoutTag(&seed)).unwrap(), body);
    assert_eq!(to_vec(&seed).unwrap()[3..], body);
}

#[test]
fn validate_still_runs() {
    assert_eq!(
        from_slice::<WithoutTag<Seed>>(&bytes("a1 01 40")).unwrap_err().to_string(),
        "seed is empty at byte 0"
    );
    assert_unwritable(WithoutTag(Seed { data: &[] }), ErrorKind::Custom, "seed is empty at byte 0");
}

#[test]
fn only_the_first_tag_is_left_off() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[allow(clippy::duplicated_attributes)]
    #[dcbor(tag = 61, tag = 18)]
    enum Token {
        #[dcbor(key = 0)]
        Empty,
    }
    assert_wire(WithoutTag(Box::new(Token::Empty)), "d2 00");
    assert_wire(WithoutTag(Tagged::<9, _>(Token::Empty)), "d83d d2 00");
    assert_eq!(WithoutTag::<Token>::MAX_LEN, 2);
    assert_refused::<WithoutTag<Token>>(
        "d83d d2 00",
        ErrorKind::WrongTag,
        "expected tag 18, found tag 61 at byte 0",
    );
}

#[test]
fn the_tag_keeps_its_rule_and_spends_no_depth() {
    assert_eq!(cdep::to_vec(&WithoutTag(Tagged::<201, _>(2.0))).unwrap(), [2]);
    assert_eq!(to_vec(&WithoutTag(Tagged::<0, _>(1))).unwrap_err().kind(), ErrorKind::InvalidTagContent);
    assert_eq!(
        from_slice::<WithoutTag<Tagged<0, u8>>>(&[1]).unwrap_err().kind(),
        ErrorKind::InvalidTagContent
    );
    let flat = Options::new().max_depth(0);
    assert_eq!(flat.to_vec(&WithoutTag(Tagged::<9, _>(1))).unwrap(), [1]);
    assert_eq!(flat.from_slice::<WithoutTag<Tagged<9, u8>>>(&[1]).unwrap().0.0, 1);
}

#[test]
fn a_whole_float_without_its_tag_201_is_still_a_float_s_variant() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(tag = 201)]
    struct Leaf(f64);
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Either<T> {
        Text(String),
        Bare(WithoutTag<T>),
    }
    assert_eq!(cdep::from_slice::<Either<_>>(&[2]).unwrap(), Either::Bare(WithoutTag(Leaf(2.0))));
    assert_eq!(cdep::from_slice::<Either<_>>(&[2]).unwrap(), Either::Bare(WithoutTag(Tagged::<201, _>(2.0))));
}

#[test]
fn the_schema_has_no_tag() {
    #[derive(Cddl)]
    #[dcbor(tag = 9)]
    struct Tree(#[expect(dead_code)] Vec<WithoutTag<Tree>>);
    assert_eq!(schema::<WithoutTag<Tagged<9, bool>>>(), "root = bool\n");
    assert!(schema::<WithoutTag<Seed>>().starts_with("root = {\n  1: bytes,\n}\n"));
    assert_eq!(schema::<Tree>(), "Tree = #6.9([* ~Tree])\n");
}
