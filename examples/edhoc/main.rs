//! Writes and reads EDHOC's first message (RFC 9528), which is a sequence of items with no array around them.
//!
//! `messages.rs` declares every message and plaintext of the protocol. This program does no cryptography.

#[allow(dead_code, reason = "the program shows only the first message")]
mod messages;

use dcbor_runtime::{Error, WithoutArray, cdep};
use messages::{AuthorizationItem, Id, Message1, Suites};

fn main() -> Result<(), Error> {
    let message = Message1 {
        method: 3,
        suites: Suites::Several([6, 2].into()),
        ephemeral_key: &[0x5a; 32],
        connection: Id::Integer(-24),
        authorization: [
            AuthorizationItem { label: 1, value: Some(&[0xcc]) },
            AuthorizationItem { label: -1, value: None },
        ]
        .into(),
    };
    let mut buffer = [0; 64];
    let sent = cdep::to_slice(&WithoutArray(&message), &mut buffer)?;
    println!("sent     {}", hex::encode(&sent));

    let WithoutArray(received): WithoutArray<Message1> = cdep::from_slice(sent)?;
    assert_eq!(received, message);
    println!("received method {}, {:?}, {:?}", received.method, received.suites, received.connection);

    // One cipher suite in an array, and the identifier 14 as a byte string.
    for wrong in [&b"\x03\x81\x02\x41\x01\x0e"[..], b"\x03\x02\x41\x01\x41\x0e"] {
        let error = cdep::from_slice::<WithoutArray<Message1>>(wrong).expect_err("EDHOC forbids this");
        println!("refused  {}: {error}", hex::encode(wrong));
    }
    Ok(())
}
