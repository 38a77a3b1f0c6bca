//! The installed program, run as a process of its own.

use super::saved;
use std::process::{Command, Stdio};

fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_dcbor-inspect"))
}

#[test]
fn it_calls_itself_by_its_own_name() {
    let help = program().arg("--help").output().unwrap();
    assert!(String::from_utf8(help.stdout).unwrap().contains("Usage: dcbor-inspect [OPTIONS] [FILE]"));
    let refusal = program().arg("--fast").output().unwrap();
    assert_eq!(refusal.status.code(), Some(2));
    assert!(refusal.stderr.starts_with(b"dcbor-inspect: unknown option"));
}

#[test]
fn a_comparison_ends_quietly_when_its_pipe_is_closed() {
    // The lines are more than a pipe holds, so a write fails however late the pipe is closed.
    let files = ["f4", "f5"].map(|member| saved(member, format!("994e20{}", member.repeat(20_000))));
    let mut child =
        program().arg("--diff").args(files).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), vec![]));
}
