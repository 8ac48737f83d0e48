//! What patterns add to a user's build and binary, with Cargo's default profiles.
//!
//! `cargo bench --bench build_cost`.

#[path = "../tests/support/scratch.rs"]
mod scratch;

use std::time::Instant;

use scratch::{Scratch, folder, run, runtime};

const EVERYDAY: [&str; 10] = [
    r"\d{2}:\d{2}(?::\d{2})?",
    r"[\w.-]+@\w+(?:\.\w+)+",
    r"^[a-z][a-z0-9_]{2,31}$",
    r"(?i)\b(?:todo|fixme|hack)\b",
    r"(\w+)://([^/:\s]+)(?::(\d+))?",
    r"[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?",
    r"'(?:[^'\\]|\\.)*'",
    r"(?m)^\[(\w+)\]\s*$",
    r"(?:[0-9A-F]{2}:){5}[0-9A-F]{2}",
    r"\p{Lu}[\p{Ll}-]+",
];
const HARD: [&str; 4] =
    [r"\w{1,200}", "[ab]*a[ab]{40}", r"(?s)(.{0,50})(\d+)(.{0,50})", r"(?:\w+\s*){10,200}"];
const REFUSED: &str = "(?:(?:a{1000}){1000}){1000}";

fn words(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| (0..rng.usize(4..12)).map(|_| rng.lowercase()).collect();
    (0..count).map(word).collect::<Vec<String>>().join("|")
}

struct Program(Scratch);

impl Program {
    /// Seconds to build a program that tests and searches with each of `patterns`.
    fn build(&self, command: &str, patterns: &[String], succeeds: bool) -> f64 {
        let mut source = String::from("#![allow(unused)]\nfn main() {\n");
        source += "let (text, mut n) = (String::from_iter(std::env::args()), 0usize);\n";
        for pattern in patterns {
            source += &format!("let p = fa_runtime::regex_dfa!({pattern:?});\n");
            source += "n += p.find_iter(&text).count() + p.is_full_match(&text) as usize;\n";
        }
        self.0.write("main.rs", &(source + "println!(\"{text} {n}\");\n}"));
        let clock = Instant::now();
        if succeeds {
            run(&mut self.0.cargo(command));
        } else {
            assert!(
                String::from_utf8_lossy(&self.0.cargo(command).output().unwrap().stderr)
                    .contains("the limit is")
            );
        }
        clock.elapsed().as_secs_f64()
    }

    /// The better of two runs, less that of an empty program.
    fn report_time(&self, what: &str, command: &str, patterns: &[String], succeeds: bool) {
        let best = |patterns, succeeds| {
            self.build(command, patterns, succeeds).min(self.build(command, patterns, succeeds))
        };
        let empty = best(&[], true);
        println!(
            "{what:32} cargo {command:16} {:7.2} s",
            (best(patterns, succeeds) - empty).max(0.0)
        );
    }

    fn kibibytes(&self, patterns: &[String]) -> f64 {
        self.build("build --release", patterns, true);
        let binary =
            folder().join("target/release/cost").with_extension(std::env::consts::EXE_EXTENSION);
        binary.metadata().unwrap().len() as f64 / 1024.0
    }
}

fn main() {
    let program = Program(Scratch::new(
        "cost",
        2024,
        &(runtime("fa-runtime", "") + "[profile.release]\nstrip = true"),
    ));
    let hundred =
        Vec::from_iter((0..100).map(|index| format!("{}|<{index}>", EVERYDAY[index % 10])));
    program.report_time("100 everyday patterns", "check", &hundred, true);
    program.report_time("100 everyday patterns", "build --release", &hundred, true);
    for pattern in HARD {
        program.report_time(pattern, "build --release", &[pattern.into()], true);
    }
    for count in [100, 1_000, 10_000, 100_000] {
        program.report_time(&format!("{count} words"), "build --release", &[words(count)], true);
    }
    program.report_time("refusing 10^9 states", "check", &[REFUSED.into()], false);
    program.report_time("refusing 100,000 brackets", "check", &["(".repeat(100_000)], false);

    let empty = program.kibibytes(&[]);
    for patterns in [vec!["[a-z]+=[0-9]+".into()], vec![EVERYDAY[1].into()], hundred] {
        let what = if patterns.len() == 1 { &patterns[0] } else { "100 everyday patterns" };
        println!(
            "{what:32} {:22} {:7.1} KiB",
            "stripped binary",
            program.kibibytes(&patterns) - empty
        );
    }
}
