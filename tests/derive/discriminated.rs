use dcbor_runtime::{Dcbor, ErrorKind, MaxLen, Value, from_slice};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

#[derive(Dcbor, MaxLen, Debug, PartialEq)]
#[dcbor(discriminator = "$type", key = "post")]
struct Post {
    id: bool,
    #[dcbor(key = "createdAt")]
    created: Option<bool>,
}

const POST: Post = Post { id: true, created: Some(false) };
const SPELLED: &str = "a3 62'id'f5 65'$type' 64'post' 69'createdAt'f4";

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = "$type")]
enum Record {
    #[dcbor(key = "post")]
    Post(Box<Post>),
    #[dcbor(other)]
    Other(Value),
}

#[test]
fn a_struct_has_its_constant_entry_among_the_fields() {
    assert_wire(POST, SPELLED);
    let message = r#"expected the discriminator "post", found "like" at byte 11"#;
    assert_refused::<Post>("a2 62'id'f5 65'$type' 64'like'", ErrorKind::UnknownVariant, message);
    assert_refused::<Post>("a1 62'id'f5", ErrorKind::MissingKey, r#"key "$type" is missing at byte 0"#);
}

#[test]
fn a_variant_and_its_struct_share_the_entry() {
    #[derive(Dcbor, MaxLen, Debug, PartialEq)]
    #[dcbor(discriminator = "$type")]
    enum Any<T> {
        #[dcbor(key = "post")]
        Post(T),
    }
    assert_wire(Record::Post(Box::new(POST)), SPELLED);
    assert_wire(Any::Post(Post { id: true, created: None }), "a2 62'id'f5 65'$type' 64'post'");
    assert_eq!((Any::<Post>::MAX_LEN, Post::MAX_LEN), (bytes(SPELLED).len(), bytes(SPELLED).len()));
}

#[test]
fn a_struct_keeps_its_entry_beside_another_discriminator() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(discriminator = 0)]
    enum Outer {
        #[dcbor(key = 1)]
        Post(Post),
    }
    assert_wire(Outer::Post(POST), &SPELLED.replace("a3", "a4 0001"));
}

#[test]
fn other_takes_a_map_without_the_discriminator() {
    assert_wire(Record::Other(Value::map([("a", 1)])), "a1 61'a'01");
    assert_wire(Record::Other(Value::Map(Default::default())), "a0");
    assert_wire(Record::Other(Value::tag(9, Value::map([("a", 1)]))), "c9 a1 61'a'01");
    assert_refused::<Record>("80", ErrorKind::WrongType, "expected a map, found an array at byte 0");
    assert_unwritable(
        Record::Other(1.into()),
        ErrorKind::WrongType,
        "an `other` variant must hold a map at byte 0",
    );
    // A head that hides the discriminator is not a map without one.
    let hidden = from_slice::<Record>(&bytes("a2 00 1800 65'$type' 64'post'"));
    assert_eq!(hidden.unwrap_err().kind(), ErrorKind::NonShortestHead);
}
