//! `flatten` in an array, alone and beside `omit` or `rest`.

use dcbor_runtime::{Dcbor, Encode, ErrorKind, MaxLen, Options, from_slice, to_vec};
use std::rc::Rc;
use support::{assert_refused, assert_unwritable, assert_wire, bytes, fault, lenient};

#[derive(Dcbor, MaxLen, Debug, PartialEq, Clone)]
#[dcbor(array, validate = Self::ordered)]
struct Span {
    from: u8,
    to: u8,
}

impl Span {
    fn ordered(&self) -> Result<(), &'static str> {
        if self.from <= self.to { Ok(()) } else { Err("span ends before it starts") }
    }
}

const SPAN: Span = Span { from: 1, to: 2 };

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(array)]
struct Framed<T> {
    first: bool,
    #[dcbor(flatten)]
    inner: T,
    last: bool,
}

fn framed<T>(inner: T) -> Framed<T> {
    Framed { first: false, inner, last: true }
}

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(array, numbered)]
enum Op {
    Stop,
    Move(u8, #[dcbor(omit)] Option<char>),
    Mark(#[dcbor(flatten)] Span),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
struct Many<T>(#[dcbor(rest, flatten)] Vec<T>);

#[test]
fn the_items_of_a_struct_a_tuple_or_a_pointer_stand_in_the_outer_array() {
    assert_wire(SPAN, "82 01 02");
    assert_wire(framed(SPAN), "84 f4 01 02 f5");
    assert_wire(framed((1u8, SPAN)), "84 f4 01 820102 f5");
    assert_wire(framed(Box::new(SPAN)), "84 f4 01 02 f5");
    assert_wire(framed(Rc::new(framed((7u8,)))), "85 f4 f4 07 f5 f5");
    assert_wire(framed(zeroize::Zeroizing::new((1u8, 2u8))), "84 f4 01 02 f5");
    assert_eq!(to_vec(&framed(&SPAN)).unwrap(), bytes("84 f4 01 02 f5"));
    assert_eq!(Framed::<Span>::MAX_LEN, 7);
}

#[test]
fn a_group_may_come_from_another_crate() {
    use support::samples::grouped::{Extension, Step};
    assert_wire(Many(vec![Step::Extend(Extension { label: 2, name: None }), Step::Stop]), "83 03 02 01");
}

#[test]
fn an_empty_group_adds_nothing() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Empty();
    assert_wire(framed(Empty()), "82 f4 f5");
}

#[test]
fn an_enum_brings_its_key_and_the_fields_of_its_variant() {
    assert_wire(Op::Mark(SPAN), "83 02 01 02");
    assert_wire(framed(Op::Stop), "83 f4 00 f5");
    assert_wire(framed(Op::Move(5, None)), "84 f4 01 05 f5");
    assert_wire(framed(Op::Move(5, Some('a'))), "85 f4 01 05 6161 f5");
    assert_wire(framed(Op::Mark(SPAN)), "85 f4 02 01 02 f5");
    assert_eq!(Framed::<Op>::MAX_LEN, to_vec(&framed(Op::Move(255, Some('🦀')))).unwrap().len());
}

#[test]
fn a_variant_is_refused_by_its_key_and_by_the_count() {
    type Outer = Framed<Op>;
    assert_refused::<Outer>(
        "83 f4 09 f5",
        ErrorKind::UnknownVariant,
        "variant 9 is unknown at byte 2 (.inner)",
    );
    let message = "expected a variant's key, found an array at byte 2 (.inner)";
    assert_refused::<Outer>("83 f4 8100 f5", ErrorKind::WrongType, message);
    let message = "an array of length 4 ends inside a group at byte 0 (.inner.Mark)";
    assert_refused::<Outer>("84 f4 02 01 f5", ErrorKind::WrongLength, message);
    assert_refused::<Outer>("84 f4 00 f5 f5", ErrorKind::WrongType, "no field takes a boolean at byte 4");
}

#[test]
fn an_enum_of_many_variants_is_looked_up_in_the_outer_array() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    #[rustfmt::skip]
    enum Named { A, B, C, D, E, F, G, H, I(u8), J(u8, u8) }
    assert_wire(Many(vec![Named::J(1, 2), Named::A, Named::I(3)]), "86 614a 01 02 6141 6149 03");
    assert_refused::<Many<Named>>(
        "81 614b",
        ErrorKind::UnknownVariant,
        r#"variant "K" is unknown at byte 1 (.0[0])"#,
    );
}

#[test]
fn a_groups_validate_runs_at_its_first_item() {
    let message = "span ends before it starts at byte 2 (.inner)";
    assert_refused::<Framed<Span>>("84 f4 02 01 f5", ErrorKind::Custom, message);
    assert_unwritable(framed(Span { from: 2, to: 1 }), ErrorKind::Custom, message);
    let message = "expected an integer, found null at byte 3 (.inner.to)";
    assert_refused::<Framed<Span>>("84 f4 01 f6 f5", ErrorKind::WrongType, message);
}

#[test]
fn an_omitted_group_is_all_of_its_items_or_none() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    struct Block(u8, #[dcbor(omit, flatten)] Option<Span>, #[dcbor(omit)] Option<bool>);
    assert_wire(Block(9, None, None), "81 09");
    assert_wire(Block(9, None, Some(true)), "82 09 f5");
    assert_wire(Block(9, Some(SPAN), Some(true)), "84 09 01 02 f5");
    assert_eq!(Block::MAX_LEN, 8);
    assert_refused::<Block>(
        "82 09 01",
        ErrorKind::WrongLength,
        "an array of length 2 ends inside a group at byte 0 (.1)",
    );
    assert_refused::<Block>(
        "83 09 01 f5",
        ErrorKind::WrongType,
        "expected an integer, found a boolean at byte 3 (.1.to)",
    );
    assert_eq!(lenient::<Block>("83 09 f6 f5"), Err(ErrorKind::WrongType));
}

#[test]
fn a_group_may_start_with_any_of_its_leading_fields() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Amount(#[dcbor(omit, tag = 6)] Option<u8>, u8);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Line(#[dcbor(omit, flatten)] Option<Amount>, #[dcbor(tag = 7)] u8);
    assert_wire(Line(None, 3), "81 c703");
    assert_wire(Line(Some(Amount(None, 2)), 3), "82 02 c703");
    assert_wire(Line(Some(Amount(Some(1), 2)), 3), "83 c601 02 c703");
}

#[test]
fn a_group_repeats_to_the_end_of_the_array() {
    assert_wire(Many::<Span>(vec![]), "80");
    assert_wire(Many(vec![SPAN, SPAN]), "84 01 02 01 02");
    let ops = vec![Op::Move(5, None), Op::Stop, Op::Move(6, Some('a')), Op::Stop, Op::Stop, Op::Mark(SPAN)];
    assert_wire(Many(ops), "8b 0105 00 01066161 00 00 020102");
    let message = "an array of length 3 ends inside a group at byte 0 (.0[1])";
    assert_refused::<Many<Span>>("83 01 02 01", ErrorKind::WrongLength, message);
    assert_eq!(lenient::<Many<Span>>("9f 1801 02 ff"), Ok(Many(vec![SPAN])));
}

#[test]
fn the_last_group_may_have_a_rest_of_its_own() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Outer(bool, #[dcbor(flatten)] Many<Span>);
    assert_wire(Outer(true, Many(vec![SPAN])), "83 f5 01 02");

    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    struct AtLeastOne(#[dcbor(rest, len = 1..)] Vec<u8>);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Perhaps(bool, #[dcbor(omit, flatten)] Option<AtLeastOne>);
    assert_wire(Perhaps(true, None), "81 f5");
    assert_wire(Perhaps(true, Some(AtLeastOne(vec![1, 2]))), "83 f5 01 02");
    let message = "expected a length of 1 or more, found 0 at byte 2 (.1.0)";
    assert_unwritable(Perhaps(true, Some(AtLeastOne(vec![]))), ErrorKind::WrongLength, message);
}

#[test]
fn a_heapless_rest_has_a_capacity_and_a_largest_length() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    struct Items(bool, #[dcbor(rest)] heapless::Vec<u8, 2>);
    assert_wire(Items(true, [255, 255].into()), "83 f5 18ff 18ff");
    assert_eq!(Items::MAX_LEN, 6);
    let message = "expected a length of at most 2, found 3 at byte 0 (.1)";
    assert_refused::<Items>("84 f5 01 02 03", ErrorKind::WrongLength, message);

    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(array)]
    struct Ops(#[dcbor(rest, flatten)] heapless::Vec<Op, 8>);
    let longest = Ops((0..8).map(|_| Op::Move(255, Some('🦀'))).collect());
    assert_eq!(Ops::MAX_LEN, to_vec(&longest).unwrap().len());
    let message = "expected a length of at most 8, found more at byte 0 (.0)";
    assert_refused::<Ops>("89 000000000000000000", ErrorKind::WrongLength, message);
}

#[test]
fn repeated_groups_reserve_only_what_the_input_and_the_budget_back() {
    assert_eq!(fault(from_slice::<Many<Span>>(&bytes("9b 7ffffffffffffffe 01"))).0, ErrorKind::Truncated);
    let within = |heap, wire: &[u8]| Options::new().max_alloc(heap).from_slice::<Many<Span>>(wire).map(drop);
    within(2 * size_of::<Span>(), &bytes("84 01 02 01 02")).unwrap();
    assert_eq!(fault(within(size_of::<Span>(), &bytes("84 01 02 01 02"))).0, ErrorKind::AllocLimit);
    let stops = [&[0x98, 90][..], &[0; 90]].concat();
    let read = Options::new().max_alloc(89 * size_of::<Op>()).from_slice::<Many<Op>>(&stops);
    assert_eq!(fault(read).0, ErrorKind::AllocLimit);
}

#[test]
fn a_group_spends_no_depth() {
    let (options, value) = (Options::new().max_depth(1), framed(Box::new(framed(Box::new(SPAN)))));
    let wire = options.to_vec(&value).unwrap();
    assert_eq!(options.from_slice::<Framed<Box<Framed<Box<Span>>>>>(&wire).unwrap(), value);
}

#[test]
fn a_group_may_hold_the_type_that_flattens_it() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Tree(u8, #[dcbor(omit, flatten)] Option<Box<Branches>>);
    #[derive(Dcbor, Debug, PartialEq)]
    struct Branches(Tree, Tree);
    assert_wire(Tree(1, Some(Box::new(Branches(Tree(2, None), Tree(3, None))))), "83 01 8102 8103");
}

#[test]
fn untagged_variants_are_told_apart_by_the_lengths_that_groups_fix() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum Either {
        Two(Span),
        Three(u8, #[dcbor(flatten)] Span),
        Four(Framed<Span>),
    }
    assert_wire(
        vec![Either::Three(0, SPAN), Either::Four(framed(SPAN)), Either::Two(SPAN)],
        "83 83000102 84f40102f5 820102",
    );
}

#[test]
fn a_group_borrows_and_needs_only_the_derived_direction() {
    #[derive(dcbor_runtime::Decode)]
    struct Name<'a>(&'a str, u8);
    #[derive(Encode)]
    struct Sent<'a>(&'a str, u8);
    let wire = to_vec(&framed(Sent("a", 1))).unwrap();
    let Framed { inner: Name(text, number), .. } = from_slice(&wire).unwrap();
    assert_eq!((text.as_ptr(), number), (wire[3..].as_ptr(), 1));
}

#[test]
fn a_wide_array_is_coded_in_pieces_that_share_the_count() {
    macro_rules! wide {
        ($($name:ident)+) => {
            #[derive(Dcbor, Debug, PartialEq, Default)]
            #[dcbor(array)]
            struct Wide {
                #[dcbor(omit)]
                first: Option<bool>,
                $($name: u8,)+
                #[dcbor(flatten)]
                pair: (u8, u8),
                #[dcbor(omit)]
                inner: Option<Box<Wide>>,
            }
        };
    }
    #[rustfmt::skip]
    wide!(
        a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
        d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7
    );
    let zeros = "00".repeat(60);
    assert_wire(Wide::default(), &format!("983c {zeros}"));
    let inner = Some(Box::default());
    assert_wire(
        Wide { first: Some(true), inner, ..Wide::default() },
        &format!("983e f5 {zeros} 983c {zeros}"),
    );
    let message = "expected an integer, found null at byte 61 (.pair[1])";
    assert_refused::<Wide>(&format!("983c {} f6", &zeros[2..]), ErrorKind::WrongType, message);

    // The default depth fits the stack of a test's thread.
    let deep = bytes(&format!("983d {zeros}").repeat(200));
    assert_eq!(fault(from_slice::<Wide>(&deep)), (ErrorKind::DepthLimit, 128 * 62));
}
