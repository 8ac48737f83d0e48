//! Seeded patterns with look-around through the real macros, against `fancy-regex` and a
//! backtracker.

use fa_automata::{Expr, Mode};
use fa_runtime::{compat, regex_lexer, regex_match, regex_set};
use fa_tests::backtrack::Backtracker;
use fa_tests::interpret_around::AroundMachine;
use fa_tests::longest::boundaries;
use fa_tests::observe::{self, Answers, Span, Subject};
use fa_tests::{random, reader, subject};

const HAYSTACKS: usize = 40;
/// The backtracker recurses for each unit.
const LONGEST_HAYSTACK: usize = 120;

macro_rules! engines {
    ($kind:ty, $pattern:literal, $($mode:tt)*) => {
        [
            subject!($kind, $pattern, $($mode)* engine = plain),
            subject!($kind, $pattern, $($mode)* engine = auto),
            subject!($kind, $pattern, $($mode)* engine = nfa),
            subject!($kind, $pattern, $($mode)* max_states = 3),
        ]
    };
}
pub(crate) use engines;

fn haystacks(invalid: bool) -> impl Iterator<Item = Vec<u8>> {
    let (mut rng, _) = random::settings();
    let all = std::iter::repeat_with(move || random::haystack(&mut rng, invalid));
    all.filter(|haystack| haystack.len() <= LONGEST_HAYSTACK).take(HAYSTACKS)
}

fn texts() -> impl Iterator<Item = String> {
    haystacks(false).map(|bytes| String::from_utf8(bytes).unwrap())
}

/// The backtracker's answers, unless it gives up. Replacing and splitting are the same code for
/// every pattern, so those are taken from `ours`.
fn expected(
    oracle: &Backtracker,
    haystack: &[u8],
    is_bytes: bool,
    ours: Answers,
) -> Option<Answers> {
    let (all, whole) =
        (oracle.captures_iter(haystack), oracle.at(haystack, 0, |end| end == haystack.len()));
    let find_at = |start| oracle.captures_at(haystack, start)?.swap_remove(0);
    let expected = Answers {
        is_full_match: whole.is_some(),
        is_match: !all.is_empty(),
        find_iter: all.iter().flat_map(|groups| groups[0].clone()).collect(),
        find_at: observe::starts(haystack, is_bytes).into_iter().map(find_at).collect(),
        captures_iter: all,
        full_captures: whole,
        ..ours
    };
    (!oracle.gave_up()).then_some(expected)
}

/// Checks `regex` on `texts`, and says on how many the backtracker had an answer.
pub fn compare_compat(regex: compat::Regex, texts: impl Iterator<Item = String>) -> usize {
    let oracle = Backtracker::new(regex.as_str(), Mode::Text);
    let spans = |all: &compat::Captures<'_>| all.iter().map(|one| Some(one?.range())).collect();
    let compare = |text: String| {
        let answers = || {
            fa_tests::answers!(
                str,
                text.as_bytes(),
                regex,
                |h| regex.is_full_match(h),
                |h| regex.full_captures(h),
                spans
            )
        };
        let expected = expected(&oracle, text.as_bytes(), false, answers())?;
        assert_eq!(answers(), expected, "{regex} on {text:?}");
        for cut in reader::cuts(text.len()).take(if text.len() > 100 { 5 } else { 30 }) {
            let (matches, _) = reader::of_text(regex, text.as_bytes(), cut);
            assert_eq!(matches, expected.captures_iter, "{regex} on {text:?} cut at {cut:?}");
        }
        Some(())
    };
    texts.filter_map(compare).count()
}

#[test]
fn patterns_that_ask_an_oracle_agree_with_a_backtracker() {
    use compat::regex as apart;
    let all = include!(concat!(env!("OUT_DIR"), "/around_apart.rs"));
    assert!(
        all.into_iter().map(|regex| compare_compat(regex, texts())).sum::<usize>() > 6 * HAYSTACKS
    );
}

/// Checks `engines` on `haystacks`, and says on how many the backtracker had an answer.
pub fn compare(engines: &[Subject], haystacks: impl Iterator<Item = Vec<u8>>) -> usize {
    let is_bytes = engines[0].options.contains("bytes");
    let oracle =
        Backtracker::new(engines[0].pattern, if is_bytes { Mode::Bytes } else { Mode::Text });
    let case = |haystack: Vec<u8>| {
        Some((expected(&oracle, &haystack, is_bytes, (engines[0].answers)(&haystack))?, haystack))
    };
    let cases = Vec::from_iter(haystacks.filter_map(case));
    let count = cases.len();
    observe::compare_with(engines, cases);
    count
}

#[test]
fn text_patterns_agree_with_a_backtracker_and_with_fancy_regex() {
    let (mut backtracked, mut fancied) = (0, 0);
    for engines in include!(concat!(env!("OUT_DIR"), "/around_text.rs")) {
        backtracked += compare(&engines, haystacks(false));
        fancied += compare_with_fancy_regex(&engines[1], texts());
    }
    assert!(backtracked > 10 * HAYSTACKS && fancied > 2 * HAYSTACKS, "{backtracked}, {fancied}");
}

/// Says on how many texts it had an answer. It refuses much of the syntax, and many look-behinds.
pub fn compare_with_fancy_regex(subject: &Subject, texts: impl Iterator<Item = String>) -> usize {
    let Ok(peer) = fancy_regex::Regex::new(subject.pattern) else { return 0 };
    let spans = |groups: fancy_regex::Captures<'_, str>| {
        Vec::from_iter(groups.iter().map(|group| Some(group?.range())))
    };
    let compare = |text: String| {
        let expected: Option<Vec<Span>> = peer.captures(text.as_str()).ok()?.map(spans);
        let found = (subject.answers)(text.as_bytes()).captures_iter.into_iter().next();
        assert_eq!(found, expected, "{:?} on {text:?}", subject.pattern);
        Some(())
    };
    texts.filter_map(compare).count()
}

#[test]
fn byte_patterns_agree_with_a_backtracker() {
    let all = include!(concat!(env!("OUT_DIR"), "/around_bytes.rs"));
    assert!(
        all.iter().map(|engines| compare(engines, haystacks(true))).sum::<usize>() > 2 * HAYSTACKS
    );
}

#[test]
fn many_more_nfas_agree_with_a_backtracker() {
    let (mut rng, scale) = random::settings();
    let patterns = std::iter::repeat_with(|| random::Syntax::AROUND.pattern(&mut rng));
    for machine in patterns.filter_map(|pattern| AroundMachine::new(&pattern)).take(300 * scale) {
        texts().take(12).for_each(|text| machine.compare(&text));
    }
}

/// The pattern, start and end of a set's match.
type Hit = Option<(usize, usize, usize)>;

struct Many {
    patterns: [&'static str; 3],
    sets: [compat::RegexSet; 3],
    /// With the first match preferred, and with the longest.
    find: fn(&str) -> [[Hit; 2]; 2],
    full_matches: fn(&str) -> Vec<usize>,
    arm: fn(&str) -> Option<usize>,
}

macro_rules! sets {
    ($a:literal, $b:literal, $c:literal) => {
        Many {
            patterns: [$a, $b, $c],
            sets: [
                compat::regex_set![$a, $b, $c],
                compat::regex_set![$a, $b, $c, engine = nfa],
                compat::regex_set![$a, $b, $c, engine = plain, max_states = 9]
            ],
            find: |text| {
                let hit = |(index, found): (usize, fa_runtime::Match<'_>)| (
                    index, found.start(), found.end()
                );
                [
                    [
                        regex_set![$a, $b, $c].find(text).map(hit),
                        regex_set![$a, $b, $c, longest].find(text).map(hit)
                    ],
                    [
                        regex_set![$a, $b, $c, engine = nfa].find(text).map(hit),
                        regex_set![$a, $b, $c, longest, max_states = 1].find(text).map(hit)
                    ],
                ]
            },
            full_matches: |text| regex_set![$a, $b, $c].full_matches(text).iter().collect(),
            // No text has these marks. They keep each arm from being covered.
            arm: |text| regex_match!(
                text { $a | "#a" => Some(0), $b | "#b" => Some(1), $c | "#c" => Some(2), _ => None }
            ),
        }
    };
}

#[test]
fn sets_and_arms_agree_with_a_backtracker() {
    for Many { patterns, sets, find, full_matches, arm } in
        include!(concat!(env!("OUT_DIR"), "/around_sets.rs"))
    {
        let oracles = patterns.map(|pattern| Backtracker::new(pattern, Mode::Text));
        for text in texts() {
            let (case, bytes) = (format!("{patterns:?} on {text:?}"), text.as_bytes());
            let those = |test: &dyn Fn(&Backtracker) -> bool| {
                Vec::from_iter((0..3).filter(|&index| test(&oracles[index])))
            };
            let whole = those(&|oracle| oracle.at(bytes, 0, |end| end == text.len()).is_some());
            let later =
                Vec::from_iter(boundaries(&text).take(4).map(|from| {
                    (from, those(&|oracle| oracle.captures_at(bytes, from).is_some()))
                }));
            let first = boundaries(&text).find_map(|start| {
                (0..3).find_map(|index| {
                    Some((index, start, oracles[index].at(bytes, start, |_| true)?[0].clone()?.end))
                })
            });
            let longest = first.and_then(|(_, start, _)| {
                let ends = (0..3).rev().filter_map(|index| {
                    Some((index, start, oracles[index].longest_end(bytes, start)?))
                });
                ends.max_by_key(|hit| hit.2)
            });
            if those(&Backtracker::gave_up).is_empty() {
                assert_eq!(find(&text), [[first, longest]; 2], "{case}");
                assert_eq!(
                    (arm(&text), full_matches(&text)),
                    (whole.first().copied(), whole),
                    "{case}"
                );
                for (set, (from, expected)) in
                    sets.iter().flat_map(|set| later.iter().map(move |one| (set, one)))
                {
                    assert_eq!(
                        &Vec::from_iter(set.matches_at(&text, *from)),
                        expected,
                        "{case} from {from}"
                    );
                }
            }
        }
    }
}

/// The rule of each token, or `None` for an error, and its end.
type Tokens = Vec<(Option<usize>, usize)>;
pub type Lexers = (&'static [&'static str], [fn(&str) -> Tokens; 3]);

macro_rules! lexers {
    ($($rule:ident = $pattern:literal),*) => {
        (
            &[$($pattern),*],
            [
                lexers!(@ { $($rule = $pattern),* } engine = auto),
                lexers!(@ { $($rule = $pattern),* } engine = nfa),
                lexers!(@ { $($rule = $pattern),* } max_states = 1)
            ]
        )
    };
    (@ $rules:tt $($options:tt)*) => {
        |text| {
            regex_lexer! { enum Kind $rules, $($options)* }
            fa_tests::partial::check::<Kind>(&text[..text.floor_char_boundary(30)], &[], true);
            Kind::lex(text).map(
                |token| token.map_or_else(
                    |error| (None, error.end()), |token| (Some(token.kind as usize), token.end())
                )
            ).collect()
        }
    };
}
pub(crate) use lexers;

pub fn compare_lexers((patterns, engines): Lexers, texts: impl Iterator<Item = String>) {
    let rule = |pattern: &&str| {
        (
            Backtracker::new(pattern, Mode::Text),
            Expr::parse(pattern, Mode::Text).unwrap().tree().facts().lazy,
        )
    };
    let rules = Vec::from_iter(patterns.iter().map(rule));
    for text in texts {
        let (mut expected, mut at) = (Tokens::new(), 0);
        while at < text.len() {
            let end = |(oracle, is_lazy): &(Backtracker, bool)| match is_lazy {
                true => Some(oracle.at(text.as_bytes(), at, |_| true)?[0].clone()?.end),
                false => oracle.longest_end(text.as_bytes(), at),
            };
            let ends = rules
                .iter()
                .enumerate()
                .rev()
                .filter_map(|(index, rule)| Some((Some(index), end(rule)?)));
            let token =
                ends.max_by_key(|token| token.1).unwrap_or((None, text.ceil_char_boundary(at + 1)));
            at = token.1;
            expected.push(token);
        }
        if rules.iter().filter(|rule| rule.0.gave_up()).count() == 0 {
            engines
                .iter()
                .for_each(|lex| assert_eq!(lex(&text), expected, "{patterns:?} on {text:?}"));
        }
    }
}

#[test]
fn lexers_agree_with_a_backtracker() {
    let all: &[Lexers] = &include!(concat!(env!("OUT_DIR"), "/around_lexers.rs"));
    all.iter().for_each(|&lexers| compare_lexers(lexers, texts()));
}
