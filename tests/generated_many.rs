//! Seeded sets, `regex_match!` calls and lexers, against trying each pattern in turn.

use std::ops::Range;

use fa_runtime::{Lexer, TokenKind, regex_lexer, regex_match, regex_set};
use fa_tests::longest::{EndAt, boundaries};
use fa_tests::random;
use regex::{Regex, RegexSet};

const HAYSTACKS: usize = 60;

/// The patterns, and a function for each engine.
type Case<T> = (&'static [&'static str], [fn(&str) -> T; 4]);

macro_rules! under_each_engine {
    ($one:ident, [$($pattern:literal),*], $input:tt) => {
        (
            &[$($pattern),*],
            [
                $one!($input, engine = auto),
                $one!($input, engine = plain),
                $one!($input, engine = nfa),
                $one!($input, max_states = 12),
            ],
        )
    };
}

fn check<T: PartialEq + std::fmt::Debug, O: Fn(&str) -> T>(
    cases: &[Case<T>],
    oracle: impl Fn(&[&str]) -> O,
) {
    let (mut rng, _) = random::settings();
    for (patterns, engines) in cases {
        let oracle = oracle(patterns);
        for text in (0..HAYSTACKS).map(|_| random::text(&mut rng)) {
            let expected = oracle(&text);
            for (index, engine) in engines.iter().enumerate() {
                assert_eq!(engine(&text), expected, "engine {index} of {patterns:?} on {text:?}");
            }
        }
    }
}

fn whole(patterns: &[&str]) -> RegexSet {
    RegexSet::new(patterns.iter().map(|pattern| format!(r"\A(?:{pattern})\z"))).unwrap()
}

#[derive(Debug, PartialEq)]
struct SetAnswers {
    is_match: bool,
    matches: Vec<usize>,
    full_matches: Vec<usize>,
    find_iter: Vec<(usize, Range<usize>)>,
}

macro_rules! set {
    ([$($pattern:literal),*], $($options:tt)*) => {
        |text| {
            let set = regex_set![$($pattern),*, $($options)*];
            SetAnswers {
                is_match: set.is_match(text),
                matches: set.matches(text).iter().collect(),
                full_matches: set.full_matches(text).iter().collect(),
                find_iter: set.find_iter(text).map(|(index, at)| (index, at.range())).collect(),
            }
        }
    };
}

macro_rules! sets {
    ($($pattern:literal),*) => { under_each_engine!(set, [$($pattern),*], [$($pattern),*]) };
}

#[test]
fn sets_agree_with_regex_set() {
    check(&include!(concat!(env!("OUT_DIR"), "/sets.rs")), |patterns| {
        let (anywhere, whole) = (RegexSet::new(patterns).unwrap(), whole(patterns));
        let each: Vec<_> = patterns.iter().map(|pattern| EndAt::new(pattern, false)).collect();
        let union = Regex::new(&format!("(?:{})", patterns.join(")|(?:"))).unwrap();
        move |text| {
            let first_at =
                |start| each.iter().position(|one| one.end(text, start).is_some()).unwrap();
            SetAnswers {
                is_match: anywhere.is_match(text),
                matches: anywhere.matches(text).iter().collect(),
                full_matches: whole.matches(text).iter().collect(),
                find_iter: union
                    .find_iter(text)
                    .map(|found| (first_at(found.start()), found.range()))
                    .collect(),
            }
        }
    });
}

macro_rules! dispatch {
    ([$($index:literal = $pattern:literal),*], $($options:tt)*) => {
        |text| regex_match!(text, $($options)* { $($pattern => Some($index),)* _ => None })
    };
}

macro_rules! arms {
    ($($index:literal = $pattern:literal),*) => {
        under_each_engine!(dispatch, [$($pattern),*], [$($index = $pattern),*])
    };
}

#[test]
fn the_first_arm_that_matches_runs() {
    check(&include!(concat!(env!("OUT_DIR"), "/arms.rs")), |patterns| {
        let whole = whole(patterns);
        move |text| whole.matches(text).iter().next()
    });
}

/// The rule of each token, or `None` for an error.
type Tokens = Vec<(Option<usize>, Range<usize>)>;

fn tokens<K: TokenKind>(lexer: Lexer<'_, K>, rule: fn(K) -> usize) -> Tokens {
    let each = lexer.map(|token| token.map(|token| (Some(rule(token.kind)), token.range())));
    each.map(|token| token.unwrap_or_else(|error| (None, error.range()))).collect()
}

macro_rules! lexer {
    ([$($rule:ident = $pattern:literal),*], $($options:tt)*) => {
        |text| {
            regex_lexer!(enum Kind { $($rule = $pattern),* }, $($options)*);
            fa_tests::partial::check::<Kind>(text, &[], true);
            tokens(Kind::lex(text), |kind| kind as usize)
        }
    };
}

macro_rules! lexers {
    ($($rule:ident = $pattern:literal),*) => {
        under_each_engine!(lexer, [$($pattern),*], [$($rule = $pattern),*])
    };
}

fn lex_rule_by_rule(patterns: &[&str]) -> impl Fn(&str) -> Tokens + use<> {
    let is_lazy = |pattern: &str| pattern.contains("*?") || pattern.contains("+?");
    let rules: Vec<_> =
        patterns.iter().map(|pattern| EndAt::new(pattern, !is_lazy(pattern))).collect();
    move |text| {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(next) = boundaries(text).find(|&next| next > at) {
            let ends = rules
                .iter()
                .enumerate()
                .filter_map(|(index, rule)| Some((Some(index), rule.end(text, at)?)));
            let (rule, end) = ends.rev().max_by_key(|token| token.1).unwrap_or((None, next));
            tokens.push((rule, at..end));
            at = end;
        }
        tokens
    }
}

#[test]
fn lexers_take_the_longest_match_then_the_earlier_rule() {
    check(&include!(concat!(env!("OUT_DIR"), "/lexers.rs")), lex_rule_by_rule);
}

#[test]
fn lazy_rules_and_assertions_work_in_lexers() {
    let cases: [Case<Tokens>; 2] = [
        lexers!(A = "a.*?b", B = "a+", C = "(?s)x.+?[cя]", D = "[ab]{3}", E = "(b|bc)+?a"),
        lexers!(A = r"\ba\b", B = r"\B[ab]+", C = r"\w", D = r"(?m)^\s+", E = " +$", F = r"\W\b"),
    ];
    check(&cases, lex_rule_by_rule);
}
