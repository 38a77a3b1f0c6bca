//! The messages and plaintexts of EDHOC (RFC 9528). Each is sent as a `WithoutArray` of its type.
//!
//! Nothing here needs an allocator: strings borrow from the input, and lists have a capacity.

use dcbor_runtime::{Dcbor, Raw};
use heapless::{LinearMap, Vec};

/// `int, [2* int] / int, bytes, id, * (int, ? bytes)`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Message1<'a> {
    pub method: i64,
    pub suites: Suites,
    pub ephemeral_key: &'a [u8],
    pub connection: Id<'a>,
    #[dcbor(rest, flatten)]
    pub authorization: Authorization<'a>,
}

/// Message 2, 3 or 4. Message 2 has the responder's ephemeral key before the ciphertext, in the same string.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Encrypted<'a> {
    pub bytes: &'a [u8],
}

/// `id, map / id, bytes, * (int, ? bytes)`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Plaintext2<'a> {
    pub connection: Id<'a>,
    #[dcbor(flatten)]
    pub proof: Plaintext3<'a>,
}

/// `map / id, bytes, * (int, ? bytes)`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Plaintext3<'a> {
    pub credential: Credential<'a>,
    pub signature_or_mac: &'a [u8],
    #[dcbor(rest, flatten)]
    pub authorization: Authorization<'a>,
}

/// `* (int, ? bytes)`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct Plaintext4<'a> {
    #[dcbor(rest, flatten)]
    pub authorization: Authorization<'a>,
}

/// `int, any`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct ErrorMessage<'a> {
    pub code: i64,
    pub info: Raw<'a>,
}

/// The cipher suites that the initiator prefers. The last is the one that it has selected.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Suites {
    One(i32),
    Several(#[dcbor(len = 2..)] Vec<i32, 8>),
}

/// External authorization data (§3.8).
pub type Authorization<'a> = Vec<AuthorizationItem<'a>, 4>;

/// `(int, ? bytes)`
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
pub struct AuthorizationItem<'a> {
    /// A negative label marks an item that the recipient must understand.
    pub label: i64,
    #[dcbor(omit)]
    pub value: Option<&'a [u8]>,
}

/// The identifier of a connection or a key (§3.3.2). A byte that encodes an integer is sent as that integer.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
pub enum Id<'a> {
    Integer(#[dcbor(validate = is_one_byte)] i8),
    Bytes(#[dcbor(validate = is_no_integer)] &'a [u8]),
}

fn is_one_byte(id: &i8) -> Result<(), &'static str> {
    if (-24..24).contains(id) { Ok(()) } else { Err("an integer identifier must be from -24 to 23") }
}

fn is_no_integer(id: &[u8]) -> Result<(), &'static str> {
    match id {
        [0x00..=0x17 | 0x20..=0x37] => Err("this identifier must be sent as an integer"),
        _ => Ok(()),
    }
}

/// Says which credential authenticates the sender (§3.5.3).
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
#[allow(clippy::large_enum_variant, reason = "a box would need an allocator")]
pub enum Credential<'a> {
    KeyId(Id<'a>),
    Parameters(#[dcbor(len = 1.., validate = is_more_than_a_key_id)] Parameters<'a>),
}

/// The header parameters of COSE.
pub type Parameters<'a> = LinearMap<Label<'a>, Raw<'a>, 4>;

#[derive(Dcbor, Debug, PartialEq, Eq)]
#[dcbor(untagged)]
pub enum Label<'a> {
    Number(i64),
    Text(&'a str),
}

fn is_more_than_a_key_id(parameters: &Parameters) -> Result<(), &'static str> {
    match parameters.len() == 1 && parameters.contains_key(&Label::Number(4)) {
        true => Err("a lone key identifier must be sent without its map"),
        false => Ok(()),
    }
}
