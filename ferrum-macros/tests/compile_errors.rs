//! One mistake gives one error, on the offending token, that names the fix.
//!
//! After a deliberate change, run with `TRYBUILD=overwrite` and read the new `.stderr` files.

#[test]
fn mistakes_do_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
