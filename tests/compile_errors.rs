//! Bad input gets one clear error. `TRYBUILD=overwrite` rewrites the expected messages.

#[test]
fn each_fault_has_its_message() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
