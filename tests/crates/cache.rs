//! Patterns that are left to the lazy DFA against NFA simulation, from many threads. It runs with
//! caches of the usual size, and with ones that are full all the time.

use fa_runtime::{Captures, Pattern, regex_dfa, regex_lexer, regex_match, regex_set};

/// Seeded text over few letters, so that the patterns match often and reach many states.
fn text(seed: &mut u64) -> String {
    let mut below = |limit: u64| {
        *seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (*seed >> 33) % limit
    };
    (0..below(90)).map(|_| ["a", "b", "a", "b", "a", "b", "c", " ", "é"][below(9) as usize]).collect()
}

fn answers(pattern: impl Pattern<Haystack = str> + fa_runtime::Matcher, text: &str) -> String {
    let spans = |all: &dyn Fn(usize) -> Option<std::ops::Range<usize>>| Vec::from_iter((0..4).map(all));
    let groups = pattern.captures_iter(text).map(|all| spans(&|index| Some(all.get(index)?.range())));
    let whole = pattern.full_captures(text).map(|all| spans(&|index| Some(all.get(index)?.range())));
    let (mut full, mut anywhere) = (pattern.stream(), pattern.search_stream());
    for chunk in text.as_bytes().chunks(23) {
        full.feed(chunk);
        anywhere.feed(chunk);
    }
    let streams = [full.is_accepting(), full.is_dead(), anywhere.is_accepting()];
    let found = Vec::from_iter(pattern.find_iter(text));
    format!("{:?}", (pattern.is_match(text), found, Vec::from_iter(groups), whole, streams))
}

macro_rules! everything {
    ($text:ident, $($options:tt)*) => {{
        regex_lexer! {
            enum Kind { Long = "[ab]*a[ab]{6}", Lazy = "c.*?c", _ = " ", Other = "." },
            $($options)*
        }
        let set = regex_set!["a.{5}c", r"\bb+\b", ".*cc.*", "^[abc ]*$", $($options)*];
        [
            answers(regex_dfa!("([ab]*)a([ab]{5})", $($options)*), $text),
            answers(regex_dfa!(r"\b(\w{1,9}?)(c|é)(.{0,7}) ", $($options)*), $text),
            answers(regex_dfa!("(?:(a)|(b)|(.))*", $($options)*), $text),
            answers(regex_dfa!("a.{3}|a.{2,9}c|b*", longest, $($options)*), $text),
            format!("{:?}", Vec::from_iter(Kind::lex($text))),
            format!("{:?}", (set.matches($text), set.full_matches($text), set.find_iter($text))),
            regex_match!(
                $text,
                $($options)* {
                    "(?<start>.*)a.{4}" => start.into(),
                    ".*b" => "b".into(),
                    _ => String::new()
                }
            ),
        ]
    }};
}

fn main() {
    std::thread::scope(|scope| {
        for mut seed in 0..40 {
            scope.spawn(move || {
                for _ in 0..25 {
                    let text = &text(&mut seed);
                    assert_eq!(
                        everything!(text, max_states = 2),
                        everything!(text, engine = nfa),
                        "{text:?}"
                    );
                }
            });
        }
    });
}
