//! A sequence of commands as a SUIT manifest has it: one array of keys, each followed by its argument.

use dcbor_runtime::{Cddl, Dcbor, Embedded, ErrorKind};
use support::{assert_refused, assert_wire, schema::agree};

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(array)]
struct Sequence {
    #[dcbor(rest, flatten, len = 1..)]
    commands: Vec<Command>,
}

#[derive(Dcbor, Cddl, Debug, PartialEq)]
#[dcbor(array)]
enum Command {
    #[dcbor(key = 1)]
    CheckVendor { report: u8 },
    #[dcbor(key = 3)]
    CheckImage { report: u8 },
    #[dcbor(key = 15)]
    TryEach(Alternatives),
    #[dcbor(key = 20)]
    Override(Parameters),
    #[dcbor(key = 21)]
    Fetch { report: u8 },
}

/// Sequences, each in a byte string, which are tried until one succeeds.
#[derive(Dcbor, Cddl, Debug, PartialEq)]
struct Alternatives(#[dcbor(len = 2..)] Vec<Embedded<Sequence>>);

#[derive(Dcbor, Cddl, Debug, PartialEq)]
struct Parameters {
    #[dcbor(key = 14)]
    image_size: Option<u64>,
    #[dcbor(key = 21, len = 1..)]
    uri: Option<String>,
}

#[test]
fn commands_follow_each_other_in_one_array() {
    let parameters = Parameters { image_size: Some(34768), uri: Some("a:b".into()) };
    let commands =
        vec![Command::Override(parameters), Command::Fetch { report: 2 }, Command::CheckImage { report: 15 }];
    assert_wire(Sequence { commands }, "86 14 a20e1987d01563613a62 15 02 03 0f");
}

#[test]
fn a_command_may_hold_sequences() {
    let only = |command| Embedded(Sequence { commands: vec![command] });
    let each = vec![only(Command::CheckVendor { report: 15 }), only(Command::Fetch { report: 2 })];
    assert_wire(
        Sequence { commands: vec![Command::TryEach(Alternatives(each))] },
        "82 0f 82 4382010f 43821502",
    );
}

#[test]
fn an_error_names_the_command() {
    let message = "an array of length 3 ends inside a group at byte 0 (.commands[1])";
    assert_refused::<Sequence>("83 1502 03", ErrorKind::WrongLength, message);
    assert_refused::<Sequence>(
        "84 1502 0902",
        ErrorKind::UnknownVariant,
        "variant 9 is unknown at byte 3 (.commands[1])",
    );
    let message = "expected a length of 1 or more, found 0 at byte 4 (.commands[0].Override.0.uri)";
    assert_refused::<Sequence>("82 14 a11560", ErrorKind::WrongLength, message);
}

#[test]
fn the_schema_says_the_same() {
    agree::<Sequence>(
        &["84 1502 030f", "82 14 a0"],
        &["80", "83 1502 03", "82 0902", "82 14 a11560", "82 0f 80"],
    );
}
