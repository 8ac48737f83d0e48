//! The build script of the benchmarks: writes seeded word lists and rule sets as macro calls.

use std::path::Path;

use fastrand::Rng;

fn main() {
    println!("cargo::rerun-if-changed=make_lists.rs");
    let mut rng = Rng::with_seed(1);
    let mut words = |count: usize| -> Vec<String> {
        (0..count).map(|_| (0..rng.usize(7..14)).map(|_| rng.lowercase()).collect()).collect()
    };
    // Checks and tests take only the smallest lists, which keeps them quick.
    let is_timed = std::env::var("PROFILE").is_ok_and(|profile| profile == "release");
    let mut calls = String::new();
    for count in [100, 1_000, 10_000].into_iter().take(if is_timed { 3 } else { 1 }) {
        let hosts =
            Vec::from_iter(words(count).iter().map(|name| format!(r"(?:^|\.){name}\.com$")));
        let keys = Vec::from_iter(
            words(count).iter().map(|name| format!(r"(?-u:\b){name}[ =:]+[0-9a-f]{{8}}")),
        );
        let members = Vec::from_iter(hosts.iter().map(|rule| format!("{rule:?}")));
        calls += &format!("choice!(words_{count}: {:?});\n", words(count).join("|"));
        calls += &format!("choice!(rules_{count}: {:?});\n", keys.join("|"));
        calls += &format!("set!(hosts_{count}: {});\n", members.join(", "));
    }
    std::fs::write(Path::new(&std::env::var("OUT_DIR").unwrap()).join("lists.rs"), calls).unwrap();
}
