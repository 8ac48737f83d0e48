//! Seeded patterns through the real macro, under each engine, against `regex`.

use fa_runtime::{Matcher, regex_dfa};
use fa_tests::longest::{EndAt, boundaries};
use fa_tests::{observe, random, subject};

const HAYSTACKS: usize = 40;

macro_rules! engines {
    ($pattern:literal) => { engines!(str, $pattern,) };
    ($pattern:literal, bytes) => { engines!([u8], $pattern, bytes,) };
    ($kind:ty, $pattern:literal, $($mode:tt)*) => {
        [
            subject!($kind, $pattern, $($mode)* engine = plain),
            subject!($kind, $pattern, $($mode)* engine = auto),
            subject!($kind, $pattern, $($mode)* engine = nfa),
            subject!($kind, $pattern, $($mode)* max_states = 5),
        ]
    };
}

macro_rules! longest {
    ($pattern:literal) => {
        (
            $pattern,
            [
                &regex_dfa!($pattern, longest) as &dyn Matcher,
                &regex_dfa!($pattern, longest, engine = plain),
                &regex_dfa!($pattern, longest, engine = nfa),
            ],
        )
    };
}

#[test]
fn text_patterns_agree_with_regex() {
    let (mut rng, _) = random::settings();
    for engines in include!(concat!(env!("OUT_DIR"), "/text.rs")) {
        observe::compare(&engines, (0..HAYSTACKS).map(|_| random::haystack(&mut rng, false)));
    }
}

#[test]
fn byte_patterns_agree_with_regex() {
    let (mut rng, _) = random::settings();
    for engines in include!(concat!(env!("OUT_DIR"), "/bytes.rs")) {
        observe::compare(&engines, (0..HAYSTACKS).map(|_| random::haystack(&mut rng, true)));
    }
}

#[test]
fn longest_takes_the_longest_of_the_leftmost() {
    let (mut rng, _) = random::settings();
    for (pattern, engines) in include!(concat!(env!("OUT_DIR"), "/longest.rs")) {
        let oracle = EndAt::new(pattern, true);
        for text in (0..HAYSTACKS).map(|_| random::text(&mut rng)) {
            for from in boundaries(&text).take(4) {
                let mut starts = boundaries(&text).filter(|&start| start >= from);
                let expected = starts.find_map(|start| Some(start..oracle.end(&text, start)?));
                for engine in engines {
                    let found = engine.find_at(&text, from).map(|found| found.range());
                    assert_eq!(found, expected, "{pattern:?} on {text:?} from {from}");
                }
            }
        }
    }
}
