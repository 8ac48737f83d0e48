//! The build script of the tests: writes seeded patterns as macro calls, for the tests to include.

mod lists;
#[allow(dead_code)]
mod random;
mod realistic;

use std::path::Path;

use fa_automata::{Expr, Language, Mode};
use fastrand::Rng;
use random::Syntax;

fn main() {
    println!("cargo::rerun-if-changed=support/generate.rs");
    println!("cargo::rerun-if-changed=support/lists.rs");
    println!("cargo::rerun-if-changed=support/random.rs");
    println!("cargo::rerun-if-changed=support/realistic.rs");
    println!("cargo::rerun-if-env-changed=FA_SEED");
    println!("cargo::rerun-if-env-changed=FA_SCALE");
    let (mut rng, scale) = random::settings();
    save("large_set.rs", &large_set(&mut Rng::with_seed(1)));
    save("choices.rs", &lists::choices(&mut rng.clone()));
    save("list_sets.rs", &lists::sets(&mut rng.clone()));
    save("long_list.rs", &lists::long_list(&mut rng.clone()));
    let mut write = |name: &str, count: usize, call: &dyn Fn(&mut Rng) -> String| {
        let calls: Vec<_> = (0..count * scale).map(|_| call(&mut rng)).collect();
        save(name, &format!("[{}]", calls.join(",\n")));
    };
    write("text.rs", 30, &|rng| format!("engines!({:?})", Syntax::TEXT.pattern(rng)));
    write("bytes.rs", 15, &|rng| format!("engines!({:?}, bytes)", Syntax::BYTES.pattern(rng)));
    write("longest.rs", 8, &|rng| format!("longest!({:?})", Syntax::TEXT.pattern(rng)));
    write("sets.rs", 8, &|rng| {
        format!(
            "sets!{:?}",
            (0..rng.usize(1..6)).map(|_| Syntax::TEXT.pattern(rng)).collect::<Vec<_>>()
        )
    });
    write("arms.rs", 8, &|rng| format!("arms!({})", numbered(&distinct(rng), "")));
    write("lexers.rs", 8, &|rng| format!("lexers!({})", numbered(&distinct(rng), "Rule")));
    write("realistic.rs", 200, &|rng| {
        let engine = random::pick(rng, &["", "", "", "", "engine = plain", "max_states = 8"]);
        format!("case!({:?}, {engine})", realistic::pattern(rng))
    });
}

fn save(name: &str, code: &str) {
    std::fs::write(Path::new(&std::env::var("OUT_DIR").unwrap()).join(name), code).unwrap();
}

/// The gaps make one DFA for all of it far too big.
fn large_set(rng: &mut Rng) -> String {
    let word =
        |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| rng.char('a'..='h')).collect::<String>();
    let gaps = ["", "", "[0-9]+", "[a-h]{2}", " +", r"\b.{0,4}", ".*"];
    let pattern = |_| word(rng) + random::pick(rng, &gaps) + &word(rng);
    format!("regex_set!{:?}", (0..500).map(pattern).collect::<Vec<_>>())
}

fn numbered(patterns: &[String], prefix: &str) -> String {
    let each = patterns
        .iter()
        .enumerate()
        .map(|(index, pattern)| format!("{prefix}{index} = {pattern:?}"));
    each.collect::<Vec<_>>().join(", ")
}

/// Patterns that are never empty, each with a string that the earlier ones lack.
fn distinct(rng: &mut Rng) -> Vec<String> {
    let (mut patterns, mut earlier) = (Vec::new(), Vec::new());
    while patterns.len() < 4 {
        let pattern = Syntax::REGULAR.pattern(rng);
        let expr = Expr::parse(&pattern, Mode::Text).unwrap();
        let is_new = Language::excess(&expr, &Expr::union(&earlier, Mode::Text).unwrap());
        if matches!(is_new, Ok(Some(_)))
            && Language::of(&expr).is_ok_and(|language| !language.contains(""))
        {
            patterns.push(pattern);
            earlier.push(expr);
        }
    }
    patterns
}
