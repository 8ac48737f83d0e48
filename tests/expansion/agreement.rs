//! What the macro and the runtime have to agree on.

#[test]
fn both_crates_have_the_same_layout() {
    assert!(
        include_str!("../../fa-macros/src/layout.rs")
            == include_str!("../../fa-runtime/src/layout.rs")
    );
}
