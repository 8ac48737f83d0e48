//! Every valid pattern expands to code that parses, or to a deliberate error.

use fa_tests::random::{self, Syntax};
use fa_tests::realistic;

use crate::calls::{self, Macro};

/// Expands `count` calls of up to `most_patterns` each, and gives the percentage that was accepted.
fn accepted(kind: Macro, count: usize, most_patterns: usize) -> usize {
    // Unoptimised, `syn` takes tens of KiB of stack for each block that it is inside.
    let thread = std::thread::Builder::new().stack_size(32 << 20);
    thread.spawn(move || expand_many(kind, count, most_patterns)).unwrap().join().unwrap()
}

fn expand_many(kind: Macro, count: usize, most_patterns: usize) -> usize {
    let (mut rng, scale) = random::settings();
    let is_accepted = |_: &usize| {
        let pattern = |_| match rng.u32(..8) {
            0 | 1 => Syntax::TEXT.pattern(&mut rng),
            // Over bytes, look-around with large classes can pass its limit.
            2 => Syntax::AROUND
                .pattern(&mut rng)
                .replace(r"\w", "w")
                .replace(r"\W", "W")
                .replace(r"\p{Ll}", "p"),
            _ => realistic::pattern(&mut rng),
        };
        let mut patterns: Vec<String> = (0..most_patterns).map(pattern).collect();
        patterns.truncate(rng.usize(1..=most_patterns));
        kind.expand(&patterns, &calls::options(&mut rng))
    };
    100 * (0..count * scale).filter(is_accepted).count() / (count * scale)
}

#[test]
fn patterns() {
    assert_eq!(accepted(Macro::Dfa, 1200, 1), 100);
}

#[test]
fn sets() {
    assert_eq!(accepted(Macro::Set, 200, 3), 100);
}

#[test]
fn thousands_of_rules_with_loops_fit_the_stack() {
    let rule = |n: u64| format!("{:x}[ =:]+[0-9a-f]{{8}}", n * 0x9E37_79B9);
    let choice = Vec::from_iter((1..6000).map(rule)).join("|");
    assert!(Macro::Dfa.expand(&[choice], &quote::quote!()));
}

// An arm or a rule that can never be taken is an error, as is a rule that matches the empty string.

#[test]
fn arms() {
    assert!(accepted(Macro::Match, 400, 3) > 60);
}

#[test]
fn lexers() {
    assert!(accepted(Macro::Lexer, 400, 3) > 30);
}
