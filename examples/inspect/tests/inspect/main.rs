//! The program, run in this process except by `process`.

mod diff;
mod embedded;
mod process;
mod report;

#[path = "../../main.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

/// The exit status, and what was written to standard output and to standard error.
fn run(arguments: &str, input: impl AsRef<[u8]>) -> (u8, Vec<u8>, String) {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status =
        program::run(arguments.split_whitespace().map(Into::into), input.as_ref(), &mut stdout, &mut stderr);
    (status, stdout, String::from_utf8(stderr).unwrap())
}

#[track_caller]
fn printed(arguments: &str, input: impl AsRef<[u8]>) -> (u8, String) {
    let (status, stdout, stderr) = run(arguments, input);
    assert_eq!(stderr, "");
    (status, String::from_utf8(stdout).unwrap())
}

#[track_caller]
fn trouble(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, stdout, stderr) = run(arguments, input);
    assert_eq!((status, stdout), (2, vec![]));
    stderr.strip_prefix("inspect: ").unwrap().trim_end().into()
}

/// Saves a file for the running test, and returns its path.
fn saved(name: &str, content: impl AsRef<[u8]>) -> std::path::PathBuf {
    let test = std::thread::current().name().unwrap().replace("::", "-");
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{test} {name}"));
    std::fs::write(&path, content).unwrap();
    path
}

/// `item` in so many byte strings, each with a head of 5 bytes.
fn wrapped(item: &[u8], levels: usize) -> Vec<u8> {
    let head = |level: usize| [&[0x5a][..], &((item.len() + 5 * level) as u32).to_be_bytes()].concat();
    (0..levels).rev().flat_map(head).chain(item.iter().copied()).collect()
}
