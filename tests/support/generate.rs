//! The build script of the tests: writes seeded patterns as macro calls, for the tests to include.

mod lists;
#[allow(dead_code)]
mod random;
mod realistic;

use std::path::Path;

use fa_automata::stages::Pipeline;
use fa_automata::{Expr, Language, Mode};
use fastrand::Rng;
use random::Syntax;

fn main() {
    for setting in ["FA_SEED", "FA_SCALE", "FA_EVERY"] {
        println!("cargo::rerun-if-env-changed={setting}");
    }
    let (mut rng, scale) = random::settings();
    save("large_set.rs", &large_set(&mut Rng::with_seed(1)));
    save("choices.rs", &lists::choices(&mut rng.clone()));
    save("list_sets.rs", &lists::sets(&mut rng.clone()));
    save("long_list.rs", &lists::long_list(&mut rng.clone()));
    let mut write = |name: &str, count: usize, call: &dyn Fn(&mut Rng) -> String| {
        let calls: Vec<_> =
            (0..count * scale).step_by(random::every()).map(|_| call(&mut rng)).collect();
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
    write("around_text.rs", 16, &|rng| format!("engines!(str, {:?},)", around(rng, Mode::Text)));
    write("around_bytes.rs", 4, &|rng| {
        format!("engines!([u8], {:?}, bytes,)", around(rng, Mode::Bytes))
    });
    write("around_apart.rs", 12, &|rng| format!("apart!({:?})", kept_apart(rng)));
    write("around_sets.rs", 4, &|rng| {
        // The test adds these strings to later arms, so that none is covered.
        let leaves_marks = |pattern: &String| {
            let language = Language::of(&Expr::parse(pattern, Mode::Text).unwrap());
            language.is_ok_and(|language| {
                !["#a", "#b", "#c"].iter().any(|mark| language.contains(mark))
            })
        };
        let patterns = std::iter::repeat_with(|| around(rng, Mode::Text)).filter(leaves_marks);
        format!("sets!{:?}", Vec::from_iter(patterns.take(3)))
    });
    write("around_lexers.rs", 4, &|rng| {
        // Each rule alone can read its own digit, so that none is hidden.
        let rules = [0, 1, 2].map(|rule| {
            format!(
                "{}(?:{})|{rule}",
                random::pick(rng, &[".", "a", "[ab]"]),
                around(rng, Mode::Text)
            )
        });
        format!("lexers!({})", numbered(&rules.map(|rule| format!("(?![012]){rule}")), "Rule"))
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

/// A pattern with look-around, on which a backtracker can be the judge.
fn around(rng: &mut Rng, mode: Mode) -> String {
    loop {
        let pattern = Syntax { raw_bytes: mode == Mode::Bytes, ..Syntax::AROUND }.pattern(rng);
        let expr = Expr::parse(&pattern, mode).unwrap();
        let facts = expr.tree().facts();
        // Over bytes, a class such as `\w` is hundreds of states, and a few of them make the build
        // slow.
        let is_quick = mode == Mode::Text
            || !["\\w", "\\W", "\\d", "\\p"].iter().any(|class| pattern.contains(class));
        if facts.arounds && facts.size < 80 && is_quick && !random::has_empty_loop(expr.tree()) {
            return pattern;
        }
    }
}

/// One whose look-arounds an oracle has to answer. No text has the `#` of the last one, whose
/// product with any pattern is too big.
fn kept_apart(rng: &mut Rng) -> String {
    loop {
        let pattern = format!("(?:{})(?<!#.{{64}})", around(rng, Mode::Text));
        let tree = Expr::parse(&pattern, Mode::Text).unwrap().tree().clone();
        let bodies = Pipeline::with_effort(&[tree], Mode::Text, None).unwrap().apart(0).bodies;
        if bodies.iter().all(|body| body.reach.is_none_or(|reach| reach < 100 && !body.reads_far)) {
            return pattern;
        }
    }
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
