//! Which patterns of some Rust programs build, and how fast they run beside `regex`.
//!
//! `cargo bench --bench programs -- FOLDER..`, with paths that are absolute or start at `benches`.

mod harvest;
#[allow(dead_code, reason = "it runs in the generated program, and is here to be checked")]
mod race;
#[allow(dead_code, reason = "it is shared with other benchmarks")]
#[path = "../../tests/support/scratch.rs"]
mod scratch;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

use harvest::Harvest;
use scratch::{PROJECT, Scratch, runtime};

/// A program with each of `patterns` on a line of its own, from the second line on.
fn source(patterns: &[&String]) -> String {
    let mut source = String::from("static PATTERNS: &[fa_runtime::compat::Regex] = &[\n");
    for pattern in patterns {
        source += &format!("fa_runtime::compat::regex!({pattern:?}),\n");
    }
    let race = Path::new(PROJECT).join("benches/programs/race.rs");
    source
        + &format!("];\n#[allow(dead_code)] #[path = {race:?}] mod race;\n")
        + "fn main() -> std::process::ExitCode { race::report(PATTERNS, include_str!(\"text\")) }"
}

/// The first error of each pattern that has one, by its index.
fn refusals(program: &Scratch, patterns: &[&String]) -> BTreeMap<usize, String> {
    let check =
        program.write("main.rs", source(patterns)).cargo("check --message-format short").output();
    let messages = String::from_utf8_lossy(&check.expect("Cargo runs").stderr).into_owned();
    let refusal = |line: &str| {
        let (place, message) = line.strip_prefix("src/main.rs:")?.split_once(": error: ")?;
        let index = place.split(':').next()?.parse::<usize>().ok()?.checked_sub(2)?;
        (index < patterns.len()).then(|| (index, message.to_owned()))
    };
    messages.lines().rev().filter_map(refusal).collect()
}

fn main() -> ExitCode {
    let folders = Vec::from_iter(std::env::args().skip(1).filter(|one| !one.starts_with("--")));
    if folders.is_empty() {
        println!("`programs` needs folders: cargo bench --bench programs -- /path/to/a/program");
        return ExitCode::SUCCESS;
    }
    let mut harvest = Harvest::default();
    for folder in &folders {
        if let Err(error) = harvest.read(folder.as_ref()) {
            eprintln!("cannot read {folder}: {error}. Give its absolute path.");
            return ExitCode::FAILURE;
        }
    }
    // Programs also have patterns that are wrong on purpose, or meant for another engine.
    let is_valid = |pattern: &&String| regex::Regex::new(pattern).is_ok();
    let patterns = Vec::from_iter(harvest.patterns.keys().filter(is_valid));
    println!(
        "{} distinct literals, of which `regex` takes {}. {} places build a regex from something else.",
        harvest.patterns.len(),
        patterns.len(),
        harvest.others
    );

    let manifest = runtime("fa-runtime", "") + "fastrand = '2'\nregex = '1'\nregex-syntax = '0.8'";
    let program = Scratch::new("programs", 2024, &manifest);
    let refused = refusals(program.write("text", harvest.text()), &patterns);
    for (&index, message) in &refused {
        let (pattern, file) = (patterns[index], harvest.patterns[patterns[index]].display());
        println!("{file}: {pattern:?} does not build: {message}");
    }
    let built = (0..patterns.len()).filter(|index| !refused.contains_key(index));
    let built = Vec::from_iter(built.map(|index| patterns[index]));
    println!("{} of {} build.", built.len(), patterns.len());
    let race = || program.write("main.rs", source(&built)).cargo("run --release").status();
    if built.is_empty() || race().is_ok_and(|status| status.success()) {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
