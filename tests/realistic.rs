//! Patterns of the kind that people write, through the real macro, on text made to match.

use std::ops::Range;

use fa_runtime::{Captures, Matcher, Pattern, regex_dfa};
use fa_tests::random;
use fa_tests::samples::Sampler;
use regex::Regex;

type Spans = Vec<Option<Range<usize>>>;

struct Case {
    pattern: &'static str,
    matcher: &'static dyn Matcher,
    /// The groups of the full match, and of the leftmost one from an offset on.
    groups: fn(&str, usize) -> [Option<Spans>; 2],
}

fn spans<'h>(captures: impl Captures<'h>) -> Spans {
    captures.iter().map(|group| Some(group?.range())).collect()
}

fn groups<P: Pattern<Haystack = str>>(pattern: P, text: &str, start: usize) -> [Option<Spans>; 2] {
    [pattern.full_captures(text).map(spans), pattern.captures_at(text, start).map(spans)]
}

macro_rules! case {
    ($pattern:expr, $($options:tt)*) => {{
        regex_dfa!(struct It = $pattern, $($options)*);
        Case { pattern: $pattern, matcher: &It, groups: |text, start| groups(It, text, start) }
    }};
}

/// Compares with `regex` on 30 haystacks, and counts those that have a match.
fn compare(Case { pattern, matcher, groups }: &Case) -> usize {
    let (mut rng, _) = random::settings();
    let regex = Regex::new(pattern).unwrap();
    let whole = Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let sampler = Sampler::new(pattern);
    let spans = |all: regex::Captures<'_>| all.iter().map(|one| Some(one?.range())).collect();
    let has_match = |_: &usize| {
        let text = sampler.haystack(&mut rng);
        let case = format!("{pattern:?} on {text:?}");
        let found: Vec<_> = regex.find_iter(&text).map(|found| found.range()).collect();
        assert_eq!(
            Vec::from_iter(matcher.find_iter(&text).map(|one| one.range())),
            found,
            "{case}"
        );
        assert_eq!(matcher.is_match(&text), !found.is_empty(), "{case}");
        assert_eq!(matcher.is_full_match(&text), whole.is_match(&text), "{case}");
        for start in [0].into_iter().chain(found.iter().take(2).map(|span| span.end)) {
            let expected = [whole.captures(&text), regex.captures_at(&text, start)];
            assert_eq!(
                groups(&text, start),
                expected.map(|all| all.map(spans)),
                "{case} from {start}"
            );
        }
        !found.is_empty()
    };
    (0..30).filter(has_match).count()
}

#[test]
fn seeded_patterns_agree_with_regex() {
    let cases = include!(concat!(env!("OUT_DIR"), "/realistic.rs"));
    let matched: usize = cases.iter().map(compare).sum();
    assert!(matched > 15 * cases.len(), "only {matched} haystacks have a match");
}

#[test]
fn a_group_can_be_placed_after_one_with_a_higher_number() {
    assert_eq!(
        spans(regex_dfa!("((a+))b*").captures("aab").unwrap()),
        [0..3, 0..2, 0..2].map(Some)
    );
    for case in [
        case!("(a+(b))c+",),
        case!(r"(?<file>(?<stem>\w+)\.rs):(?<line>\d+)",),
        case!(r"((https?)://)(\S+)",),
        case!(r"((https?)://)(\S+)", engine = plain),
    ] {
        assert!(compare(&case) > 0);
    }
    let place = fa_runtime::regex_match!("lib.rs:7" {
        r"(?<file>(?<stem>\w+)\.rs):(?<line>\d+)" => [file, stem, line],
        _ => [""; 3],
    });
    assert_eq!(place, ["lib.rs", "lib", "7"]);
}

#[test]
fn direct_code_can_jump_back_to_its_only_entry() {
    let case = case!(r"(?:(?:[A-Z]+[A-Z]+?)+\s{3,12}?)*(-[A-Z]+?\n|(\d{0,20})){2}\(\.",);
    assert!(compare(&case) > 0);
}
