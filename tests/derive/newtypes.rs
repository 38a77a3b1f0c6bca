//! A newtype or a pointer takes its content's fast paths, and keeps its own order, checks and depth.

use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, Encode, Options, cdep, dag, to_vec};
use std::borrow::{Borrow, Cow};
use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;
use support::{bytes, fault, routes};

const DCBOR: Options = Options::new();

/// A key that is written as its `T`, and is ordered by its place alone.
#[derive(Encode)]
#[dcbor(transparent)]
struct Placed<T> {
    content: T,
    #[dcbor(skip)]
    place: usize,
}

impl<T> Ord for Placed<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.place.cmp(&other.place)
    }
}

impl<T> PartialOrd for Placed<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Placed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place
    }
}

impl<T> Eq for Placed<T> {}

/// A B-tree that has these keys in this order.
fn tree<T: Clone>(keys: &[T]) -> BTreeMap<Placed<T>, usize> {
    keys.iter().cloned().enumerate().map(|(place, content)| (Placed { content, place }, place)).collect()
}

/// The tree is written as the general sorter writes a `HashMap` of the bare keys.
#[track_caller]
fn assert_sorted<T: Encode + Clone + Eq + std::hash::Hash + std::fmt::Debug>(keys: &[T]) {
    let general: HashMap<&T, usize> = keys.iter().zip(0..).collect();
    assert_eq!(to_vec(&tree(keys)).unwrap(), to_vec(&general).unwrap(), "{keys:?}");
    assert_eq!(cdep::to_vec(&tree(keys)).unwrap(), cdep::to_vec(&general).unwrap(), "{keys:?}");
    let set: BTreeSet<_> = tree(keys).into_keys().map(Arc::new).collect();
    assert_eq!(
        to_vec(&set).unwrap(),
        to_vec(&keys.iter().collect::<std::collections::HashSet<_>>()).unwrap()
    );
}

#[test]
fn text_keys_are_sorted_whatever_the_wrapper_s_order() {
    assert_eq!(to_vec(&tree(&["b", "", "a"])).unwrap(), bytes("a3 60 01 61'a' 02 61'b' 00"));
    // Two keys of one length differ first at `at`, and differ the other way at every later place.
    for (len, at) in (1..35).flat_map(|len| (0..len).map(move |at| (len, at))) {
        let key =
            |here: &str, later: &str| ["m".repeat(at), here.into(), later.repeat(len - at - 1)].concat();
        assert_sorted(&[key("a", "z"), key("b", "a")]);
        assert_sorted(&[key("b", "a"), key("a", "z")]);
    }
    for count in [15, 16, 17, 40] {
        for swapped in 1..count {
            let mut keys: Vec<Arc<str>> = (0..count).map(|key| key.to_string().into()).collect();
            keys.swap(swapped - 1, swapped);
            assert_sorted(&keys);
        }
    }
}

#[test]
fn number_keys_are_sorted_whatever_the_wrapper_s_order() {
    assert_eq!(to_vec(&tree(&[24u8, 0])).unwrap(), bytes("a2 00 01 1818 00"));
    for keys in [[0, 1, u64::MAX], [1, 0, 2], [0, u64::MAX, 1 << 32]] {
        assert_sorted(&keys);
        assert_sorted(&keys.map(Box::new));
    }
    assert_eq!(fault(dag::to_vec(&tree(&[1u8]))).0, NonTextKey);
    assert_eq!(fault(dag::to_vec(&BTreeMap::from([(Box::new(1u8), 0)]))).0, NonTextKey);
}

#[test]
fn a_key_that_changes_at_each_borrow_is_sorted_by_its_bytes() {
    #[derive(Encode)]
    struct Id(u8);
    /// Lends its two values in turn.
    struct Fickle([Id; 2], Cell<bool>);

    impl Borrow<Id> for Fickle {
        fn borrow(&self) -> &Id {
            &self.0[usize::from(self.1.replace(!self.1.get()))]
        }
    }

    impl ToOwned for Id {
        type Owned = Fickle;

        fn to_owned(&self) -> Fickle {
            Fickle([Id(self.0), Id(10 - self.0)], Cell::new(false))
        }
    }

    let key = |place, id| Placed { content: Cow::<Id>::Owned(Id(id).to_owned()), place };
    assert_eq!(to_vec(&BTreeSet::from([key(0, 1), key(1, 2)])).unwrap(), bytes("82 01 02"));
}

#[test]
fn keys_that_only_the_wrapper_tells_apart_are_repeated() {
    for len in 0..20 {
        assert_eq!(fault(to_vec(&tree(&["a".repeat(len), "a".repeat(len)]))).0, DuplicateKey);
    }
    assert_eq!(fault(to_vec(&tree(&[0u32, 0]))).0, DuplicateKey);
    assert_eq!(fault(to_vec(&tree(&["\u{e9}", "e\u{301}"]))).0, DuplicateKey);
}

#[test]
fn a_key_that_nfc_changes_is_sorted_by_its_new_bytes() {
    // NFC shortens the first key, and swaps the second key's marks.
    for keys in [["abc", "ae\u{301}", "abd"], ["x\u{301}\u{323}", "x\u{316}\u{323}", "yyyyy"]] {
        assert_sorted(&keys);
        let shared: BTreeMap<Arc<str>, &str> = keys.map(|key| (key.into(), "e\u{301}")).into();
        let general: HashMap<_, _> = keys.map(|key| (key, "\u{e9}")).into();
        assert_eq!(routes::write(DCBOR, &shared).unwrap(), to_vec(&general).unwrap());
    }
}

#[derive(Dcbor)]
struct Holder<T> {
    a: T,
}

#[test]
fn a_wrapper_s_check_runs_as_a_key_as_a_field_and_beside_a_default() {
    #[derive(Encode, PartialEq, Eq, PartialOrd, Ord)]
    #[dcbor(validate = not_empty)]
    struct Name(&'static str);

    fn not_empty(name: &Name) -> Result<(), &'static str> {
        if name.0.is_empty() { Err("empty") } else { Ok(()) }
    }

    #[derive(Encode)]
    struct Defaulted {
        #[dcbor(default = Name(""))]
        a: Name,
    }

    assert_eq!(to_vec(&BTreeMap::from([(Name("a"), 0)])).unwrap(), bytes("a1 61'a' 00"));
    assert_eq!(fault(to_vec(&BTreeMap::from([(Name(""), 0)]))), (Custom, 1));
    assert_eq!(fault(to_vec(&Holder { a: Box::new(Name("")) })), (Custom, 3));
    assert_eq!(fault(to_vec(&Defaulted { a: Name("") })).0, Custom);
}

#[test]
fn a_second_pointer_spends_a_level_as_a_key_and_as_a_field() {
    type Twice = Box<Arc<str>>;
    let twice = || Twice::new("a".into());
    let (wire, one, two) = (bytes("a1 61'a' 61'a'"), DCBOR.max_depth(1), DCBOR.max_depth(2));
    assert_eq!(routes::write(one, &Holder { a: Arc::<str>::from("a") }).unwrap(), wire);
    assert_eq!(routes::write(two, &Holder { a: twice() }).unwrap(), wire);
    assert_eq!(fault(routes::write(one, &Holder { a: twice() })), (DepthLimit, 3));
    assert_eq!(fault(one.from_slice::<Holder<Twice>>(&wire).map(drop)), (DepthLimit, 3));
    assert_eq!(routes::write(two, &BTreeMap::from([(twice(), "a")])).unwrap(), wire);
    assert_eq!(fault(routes::write(one, &BTreeMap::from([(twice(), "a")]))), (DepthLimit, 1));
}

#[test]
fn a_wrapper_is_no_byte_and_no_option() {
    #[derive(Dcbor, Default, Debug, PartialEq)]
    struct Wrapped<T>(T);

    #[derive(Dcbor, Debug, PartialEq)]
    struct Record {
        a: Wrapped<Option<u8>>,
        b: Box<Option<u8>>,
        c: Vec<Wrapped<u8>>,
        #[dcbor(default)]
        d: Wrapped<u8>,
    }

    let record = |d| Record { a: Wrapped(None), b: Box::new(None), c: vec![Wrapped(1)], d: Wrapped(d) };
    let entries = "61'a' f6 61'b' f6 61'c' 8101";
    for (d, wire) in [(0, format!("a3 {entries}")), (1, format!("a4 {entries} 61'd' 01"))] {
        assert_eq!(routes::write(DCBOR, &record(d)).unwrap(), bytes(&wire));
        assert_eq!(routes::read::<_, Record>(DCBOR, &bytes(&wire)).unwrap(), record(d));
    }
    assert_eq!(
        fault(DCBOR.from_slice::<Record>(&bytes(&format!("a4 {entries} 61'd' 00")))).0,
        ExplicitDefault
    );
}

#[test]
fn a_newtype_may_hold_itself() {
    #[derive(Dcbor, Debug, PartialEq)]
    struct Tree(Vec<Tree>);

    #[derive(Dcbor, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Keys(Arc<BTreeMap<Keys, Box<[Keys]>>>);

    let wire = bytes("a1 61'a' 82 8180 a1 a0 80");
    let read: Holder<(Tree, Keys)> = routes::read(DCBOR, &wire).unwrap();
    assert_eq!(routes::write(DCBOR, &read).unwrap(), wire);
}
