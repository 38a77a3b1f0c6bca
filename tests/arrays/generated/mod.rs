//! Random declarations that mix the attributes of arrays. The compiler refuses some, and every other must keep the
//! laws. `DCBOR_SEED` and `DCBOR_CASES` choose other declarations than the usual ones.

mod declarations;
#[expect(dead_code, reason = "the generated program calls the laws")]
mod laws;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use support::draw::Source;

/// One of these is in the message of each mistake that the generator can make.
const MISTAKES: [&str; 5] =
    ["may be absent", "can be empty", "has the `rest` field", "`optional` field", "`optional` on"];

const PRELUDE: &str = "#![allow(warnings)] \
    use dcbor_runtime::{Cddl, Dcbor, Embedded, MaxLen, Tagged, Value, WithoutArray, codecs}; \
    use std::{collections::BTreeMap, time::SystemTime}; \
    use support::draw::{Draw, Source};";

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().expect(name))
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

/// The libraries that this test is linked with. After the README's test command, cargo has nothing to build here.
fn libraries() -> Vec<(String, PathBuf)> {
    let arguments =
        ["test", "--workspace", "--all-features", "--test=arrays", "--no-run", "--message-format=json"];
    let built = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(built.status.success(), "{}", stderr(&built));
    let library = |line: &str| {
        let artifact: serde_json::Value = serde_json::from_str(line).ok()?;
        let (name, file) = (artifact["target"]["name"].as_str()?, artifact["filenames"][0].as_str()?);
        ["dcbor_runtime", "heapless", "support"].contains(&name).then(|| (name.into(), file.into()))
    };
    String::from_utf8(built.stdout).unwrap().lines().filter_map(library).collect()
}

/// Compiles the cases, which stand on the lines from the second on. The error is the compiler's output.
fn compile(
    cases: &BTreeMap<usize, String>,
    libraries: &[(String, PathBuf)],
    program: &Path,
) -> Result<(), String> {
    let laws = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/arrays/generated/laws.rs");
    let calls: String =
        cases.keys().map(|number| format!("println!(\"{number}\"); case{number}::run();")).collect();
    let lines: String = cases.values().map(|case| format!("{case}\n")).collect();
    let source = program.with_file_name("cases.rs");
    std::fs::write(
        &source,
        format!("{PRELUDE} #[path = {laws:?}] mod laws;\n{lines}fn main() {{ {calls} }}\n"),
    )
    .unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "--error-format=json", "-o"]).args([program, &source]);
    for (name, file) in libraries {
        rustc.arg(format!("--extern={name}={}", file.display())).arg("-L").arg(file.parent().unwrap());
    }
    let output = rustc.output().unwrap();
    if output.status.success() { Ok(()) } else { Err(stderr(&output)) }
}

/// The positions of the cases that the errors are in. Each error must be one that the manual lists.
fn refused(errors: &str) -> Vec<usize> {
    let position = |line: &str| {
        let diagnostic: serde_json::Value = serde_json::from_str(line).expect(line);
        let (message, text) = (diagnostic["message"].as_str()?, diagnostic["rendered"].as_str()?);
        if diagnostic["level"] != "error" || message.starts_with("aborting") {
            return None;
        }
        assert!(MISTAKES.iter().any(|mistake| message.contains(mistake)), "{text}");
        let line = text.split_once("cases.rs:")?.1.split_once(':')?.0;
        Some(line.parse::<usize>().unwrap() - 2)
    };
    errors.lines().filter_map(position).collect()
}

#[test]
fn every_declaration_that_builds_keeps_the_laws() {
    let (seed, count) = (setting("DCBOR_SEED", 1), setting("DCBOR_CASES", 40) as usize);
    let entropy = laws::entropy(seed, count * 1024);
    let case = |(number, entropy)| (number, declarations::case(number, &mut Source::new(entropy, true)));
    let mut cases: BTreeMap<_, _> = entropy.chunks(1024).enumerate().map(case).collect();

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("declarations-{seed}"));
    std::fs::create_dir_all(&folder).unwrap();
    let (libraries, program) =
        (libraries(), folder.join("cases").with_extension(std::env::consts::EXE_EXTENSION));
    // What depends on the profile shows only once nothing else is wrong, so this takes up to three rounds.
    while let Err(errors) = compile(&cases, &libraries, &program) {
        let numbers: Vec<usize> = cases.keys().copied().collect();
        refused(&errors).into_iter().for_each(|position| drop(cases.remove(&numbers[position])));
        assert!(cases.len() < numbers.len(), "no case is at fault:\n{errors}");
    }
    println!("{} of {count} cases build", cases.len());
    assert!((count / 3..count).contains(&cases.len()), "too few cases build, or none is refused");

    let output = Command::new(&program).output().unwrap();
    let last = String::from_utf8_lossy(&output.stdout).lines().last().unwrap().parse().unwrap();
    assert!(output.status.success(), "{}\n{}", cases[&last], stderr(&output));
}
