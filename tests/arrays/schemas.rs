//! The CDDL of groups, absent items, sequences and lengths.

use dcbor_runtime::cddl::{Cddl, cdep_schema, schema};
use dcbor_runtime::{Dcbor, Embedded, WithoutArray, codecs};
use std::collections::{BTreeMap, BTreeSet};
use std::time::SystemTime;
use support::schema::agree;

#[derive(Dcbor, Cddl)]
#[dcbor(array)]
struct Fragment {
    /// In bytes.
    offset: u64,
    total: u64,
}

#[derive(Dcbor, Cddl)]
#[dcbor(array, numbered = 1)]
enum Command {
    Stop,
    Wait(u64, #[dcbor(omit)] Option<bool>),
}

#[test]
fn a_group_stands_in_parentheses_under_the_name_of_its_field() {
    #[derive(Dcbor, Cddl)]
    #[dcbor(array)]
    struct Block {
        #[dcbor(flatten)]
        route: (bool, String),
        /// Only in a fragment.
        #[dcbor(omit, flatten)]
        fragment: Option<Box<Fragment>>,
        #[dcbor(omit, tag = 6)]
        sum: Option<u64>,
        last: bool,
        #[dcbor(rest, flatten, len = 1..)]
        commands: Vec<Command>,
    }
    let expected = "\
; commands.Stop: key 1
; commands.Wait: key 2
Block = [
  ; route
  (bool, text),
  ; fragment: Only in a fragment.
  ? (
    ; In bytes.
    offset: uint,
    total: uint,
  ),
  ? sum: #6.6(uint),
  last: bool,
  ; commands
  + (
    (1) //
    (
      2,
      uint,
      ? bool,
    )
  ),
]
";
    assert_eq!(schema::<Block>(), expected);
}

#[test]
fn len_shows_as_a_size_or_an_occurrence() {
    #[derive(Dcbor, Cddl)]
    struct Lengths(
        #[dcbor(len = 32)] Vec<u8>,
        #[dcbor(len = 7..=33, tag = 6)] Option<String>,
        #[dcbor(len = 1..)] Box<Option<String>>,
        #[dcbor(len = 1..)] Vec<Option<u64>>,
        #[dcbor(len = 2..)] BTreeSet<u64>,
        #[dcbor(len = ..=5)] BTreeMap<String, u64>,
        #[dcbor(len = 1..)] heapless::Vec<u8, 4>,
        #[dcbor(len = 1..)] [u64; 3],
        #[dcbor(len = 1..=2, each = codecs::unix_seconds)] Vec<SystemTime>,
        #[dcbor(rest, len = 2..)] heapless::Vec<u8, 4>,
    );
    let members = [
        "bytes .size 32",
        "#6.6(text .size (7..33)) / null",
        "text .size (1..18446744073709551615) / null",
        "[+ (uint / null)]",
        "[2* uint]",
        "{0*5 text => uint}",
        "bytes .size (1..4)",
        "[3*3 uint]",
        "[1*2 any]",
        "2*4 (0..255)",
    ];
    assert_eq!(schema::<Lengths>().lines().last(), Some(&*format!("Lengths = [{}]", members.join(", "))));
}

#[test]
fn a_sequence_is_an_array_that_is_called_one() {
    let array = schema::<Fragment>();
    let root = "; A sequence: these items, with no array around them.\nroot = Fragment\n";
    assert_eq!(schema::<WithoutArray<Fragment>>(), format!("{root}\n{array}"));
    type Both = (Embedded<WithoutArray<(u64, bool)>>, Embedded<(u64, bool)>);
    assert_eq!(schema::<Both>(), "root = [bytes .dcborseq [uint, bool], bytes .dcbor [uint, bool]]\n");
    assert_eq!(cdep_schema::<Embedded<WithoutArray<(u64,)>>>(), "root = bytes .cborseq [uint]\n");
}

#[test]
fn schema_and_decoder_agree() {
    #[derive(Dcbor, Cddl)]
    struct Block(bool, #[dcbor(omit, flatten)] Option<Fragment>, #[dcbor(omit, len = 1..=2)] Option<Vec<u8>>);
    agree::<Block>(
        &["81 f5", "82 f5 4101", "83 f5 01 02", "84 f5 01 02 4101"],
        &["82 f5 01", "82 f5 40", "82 f5 f6"],
    );

    #[derive(Dcbor, Cddl)]
    struct Script(String, #[dcbor(rest, flatten, len = 1..)] Vec<Command>);
    agree::<Script>(&["82 60 01", "87 60 0205f5 01 0205"], &["81 60", "82 60 02", "83 60 01 f5", "82 60 03"]);
}
