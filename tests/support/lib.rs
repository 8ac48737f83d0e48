//! What the tests share: generators of patterns and text, and the oracles.
#![allow(missing_docs, reason = "only the tests use it")]

pub mod backtrack;
mod docs;
pub mod interpret;
pub mod interpret_around;
pub mod longest;
pub mod observe;
pub mod partial;
pub mod random;
pub mod reader;
pub mod realistic;
pub mod samples;

/// Cargo finds no tests beside a manifest, so one that is not listed there would never run.
#[test]
fn the_manifest_lists_every_test() {
    let names = std::fs::read_dir(env!("CARGO_MANIFEST_DIR"))
        .unwrap()
        .map(|file| file.unwrap().file_name());
    for name in names.map(|name| name.into_string().unwrap()).filter(|name| name.ends_with(".rs")) {
        assert!(include_str!("../Cargo.toml").contains(&format!("path = {name:?}")), "{name}");
    }
}
