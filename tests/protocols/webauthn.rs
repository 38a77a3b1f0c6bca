//! WebAuthn attestations, whose shared fields are declared once.

use dcbor_runtime::{Dcbor, ErrorKind, Value, cdep, from_slice, to_vec};
use support::{assert_refused, assert_wire, data};

#[derive(Dcbor, Debug)]
#[dcbor(rename_all = "camelCase")]
struct Common<'a> {
    auth_data: &'a [u8],
}

#[derive(Dcbor, Debug)]
#[dcbor(rename_all = "camelCase")]
struct Attested<'a, S> {
    att_stmt: S,
    #[dcbor(flatten)]
    common: Common<'a>,
}

#[derive(Dcbor, Debug)]
#[dcbor(discriminator = "fmt", rename_all = "lowercase")]
enum Attestation<'a> {
    None(Attested<'a, Empty>),
    Packed(Attested<'a, Packed<'a>>),
    Tpm(Attested<'a, Tpm<'a>>),
    Apple(Attested<'a, Chain<'a>>),
}

#[derive(Dcbor, Debug)]
struct Empty {}

#[derive(Dcbor, Debug)]
struct Packed<'a> {
    alg: i32,
    sig: &'a [u8],
    x5c: Option<Vec<&'a [u8]>>,
}

#[derive(Dcbor, Debug)]
#[dcbor(rename_all = "camelCase")]
struct Tpm<'a> {
    ver: &'a str,
    #[dcbor(flatten)]
    signed: Packed<'a>,
    cert_info: &'a [u8],
    pub_area: &'a [u8],
}

#[derive(Dcbor, Debug)]
struct Chain<'a> {
    x5c: Vec<&'a [u8]>,
}

#[test]
#[ignore = "reads protocols.tsv from DCBOR_TEST_DATA"]
fn attestations_are_read_and_written_with_auth_data_declared_once() {
    let rows = data::rows::<3>("protocols.tsv").into_iter().filter(|[name, ..]| name.starts_with("webauthn"));
    let formats = rows.map(|[_, _, digits]| {
        let wire = hex::decode(digits).unwrap();
        let attestation: Attestation = from_slice(&wire).unwrap();
        assert_eq!((&to_vec(&attestation).unwrap(), &cdep::to_vec(&attestation).unwrap()), (&wire, &wire));
        let (format, common) = match attestation {
            Attestation::None(it) => ("none", it.common),
            Attestation::Packed(it) => ("packed", it.common),
            Attestation::Tpm(it) => ("tpm", it.common),
            Attestation::Apple(it) => ("apple", it.common),
        };
        assert!(wire.ends_with(common.auth_data) && common.auth_data.len() > 37);
        format
    });
    assert_eq!(formats.collect::<Vec<_>>(), ["none", "packed", "packed", "packed", "tpm", "apple"]);
}

#[derive(Dcbor, Debug, PartialEq, Clone)]
#[dcbor(rename_all = "camelCase")]
struct Post {
    text: String,
    created_at: String,
    langs: Option<Vec<String>>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(discriminator = "$type")]
enum Record {
    #[dcbor(key = "app.example.post")]
    Post(Post),
    #[dcbor(other)]
    Other(Value),
}

#[test]
fn a_record_stands_alone_and_in_a_union() {
    let post = Post { text: "hi".into(), created_at: "2024".into(), langs: Some(vec!["en".into()]) };
    assert_wire(post.clone(), "a3 64'text'62'hi' 65'langs'8162'en' 69'createdAt'64'2024'");
    let in_union = "a4 64'text'62'hi' 65'$type'70'app.example.post' 65'langs'8162'en' 69'createdAt'64'2024'";
    assert_wire(Record::Post(post), in_union);
    assert_wire(Record::Other(Value::map([("$type", "x")])), "a1 65'$type'61'x'");
    let message = r#"key "text" is missing at byte 0 (.Post)"#;
    assert_refused::<Record>("a1 65'$type'70'app.example.post'", ErrorKind::MissingKey, message);
}
