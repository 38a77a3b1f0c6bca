//! The messages for each misuse of the derive. Run with `TRYBUILD=overwrite` to accept a change.

#[test]
fn each_misuse_gets_its_message() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*.rs");
    // With a passing case trybuild builds and does not only check, which `when_built.rs` needs.
    cases.pass("pass/*.rs");
}
