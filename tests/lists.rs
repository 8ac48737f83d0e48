//! Word lists and rule sets, as choices, sets and keywords, against `engine = plain` and `regex`.

use fa_runtime::{regex_dfa, regex_lexer, regex_set};
use fa_tests::samples::Sampler;
use fa_tests::{observe, random, subject};

/// Gives one of the lists that the build script has made to a macro, as literals.
macro_rules! with {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file))
    };
}

/// Near matches of `patterns` among other text. Some haystacks are long enough for whole blocks.
fn haystacks(patterns: &[&str]) -> Vec<String> {
    let (samplers, mut rng) =
        (Vec::from_iter(patterns.iter().map(|one| Sampler::new(one))), random::settings().0);
    let mut piece = |_| samplers[rng.usize(..samplers.len())].haystack(&mut rng);
    (0..80).map(|index| (0..[1, 1, 2, 5][index % 4]).map(&mut piece).collect()).collect()
}

#[test]
fn choices_agree_with_regex() {
    macro_rules! choice {
        ($kind:ty, $pattern:literal, $($mode:tt)*) => {
            observe::compare(
                &[
                    subject!($kind, $pattern, $($mode)* engine = plain),
                    subject!($kind, $pattern, $($mode)* engine = auto)
                ],
                haystacks(&[$pattern]).into_iter().map(String::into_bytes),
            )
        };
    }
    with!("choices.rs");
}

#[test]
fn sets_agree_with_regex() {
    macro_rules! set {
        ($($pattern:literal),*) => {{
            let (patterns, set, plain) = (
                [$($pattern),*],
                regex_set![$($pattern),*],
                regex_set![$($pattern),*, engine = plain]
            );
            let anywhere = regex::RegexSet::new(patterns).unwrap();
            let whole = regex::RegexSet::new(patterns.map(|one| format!("^(?:{one})$"))).unwrap();
            let leftmost = regex_automata::meta::Regex::new_many(&patterns).unwrap();
            for text in haystacks(&patterns) {
                let found = Vec::from_iter(
                    leftmost.find_iter(&text).map(|one| (one.pattern().as_usize(), one.range()))
                );
                assert_eq!(
                    Vec::from_iter(set.find_iter(&text).map(|(index, one)| (index, one.range()))),
                    found,
                    "{text:?}"
                );
                assert_eq!(set.is_match(&text), !found.is_empty(), "{text:?}");
                assert_eq!(
                    Vec::from_iter(set.matches(&text)),
                    Vec::from_iter(anywhere.matches(&text)),
                    "{text:?}"
                );
                assert_eq!(
                    Vec::from_iter(set.full_matches(&text)),
                    Vec::from_iter(whole.matches(&text)),
                    "{text:?}"
                );
                assert_eq!(
                    (set.matches(&text), set.find(&text)), (plain.matches(&text), plain.find(&text))
                );
            }
        }};
    }
    with!("list_sets.rs");
}

#[test]
fn rules_that_read_too_much_leave_the_rest_to_one_machine() {
    let rules = regex_set![
        "alpha.*0",
        "bravo.*1",
        "charlie.*2",
        "delta.*3",
        "echo.*4",
        "foxtrot.*5",
        "golf.*6",
        ".*hotel.*7",
        "india",
        max_states = 4
    ];
    let text = "alpha bravo hotel ".repeat(400) + "\nindia echo 4";
    assert_eq!(Vec::from_iter(rules.matches(&text)), [4, 8]);
    assert_eq!(
        Vec::from_iter(rules.find_iter(&text).map(|(index, found)| (index, found.as_str()))),
        [(8, "india"), (4, "echo 4")]
    );
}

#[test]
fn a_rule_shorter_than_the_others_is_found_at_the_end() {
    let rules = regex_set![
        "alfa",
        "kilo",
        "lima",
        "mike",
        "papa",
        "zulu",
        "golf",
        "echo",
        "ray",
        max_states = 4
    ];
    for length in 0..140 {
        let text = "x".repeat(length) + "ray";
        assert_eq!(Vec::from_iter(rules.matches(&text)), [8]);
        assert_eq!(rules.find(&text).map(|(_, found)| found.start()), Some(length));
    }
}

/// The walk back from `@home` takes a number of bytes, and so can stop inside a character.
#[test]
fn a_set_that_starts_at_a_candidate_sees_what_is_before_it() {
    let pieces = ["", "я", "a", " ", "\n", "×", "ѣ", "字", "@hom"];
    let piece = |number: usize, place| pieces[number / pieces.len().pow(place) % pieces.len()];
    let text = |number| String::from_iter((0..4).map(|place| piece(number, place))) + "@home";
    let texts = Vec::from_iter((0..pieces.len().pow(4)).map(text));
    macro_rules! check {
        ($($pattern:literal),*) => {$(
            check!($pattern; engine = auto);
            check!($pattern; engine = plain);
            check!($pattern; max_states = 4);
        )*};
        ($pattern:literal; $($option:tt)*) => {{
            let set = regex_set![$pattern, "(?m)^@home", $($option)*];
            let oracle = regex::RegexSet::new(set.patterns()).unwrap();
            for text in &texts {
                let expected = Vec::from_iter(oracle.matches(text));
                assert_eq!(Vec::from_iter(set.matches(text)), expected, "{} {text:?}", $pattern);
                assert_eq!(set.is_match(text), !expected.is_empty(), "{} {text:?}", $pattern);
            }
        }};
    }
    check!(r"\b[a-zя]{1,2}@home", r"\B[a-zя]{1,2}@home", r"[^aя]{2}@home", r"\W\b[яѣ]@home");
}

#[test]
fn a_list_too_big_for_any_dfa() {
    macro_rules! words {
        ($list:literal) => {{
            regex_dfa!(struct Listed = $list);
            regex_lexer! {
                enum Kind { Short = "[a-z]{1,2}", Keyword = $list, Word = "[a-z]+", _ = " " }
            }
            const { assert!(Listed.is_full_match("first") && !Listed.is_full_match("firs")) };
            assert_eq!(Listed.state_count(), None);
            let (words, longest) = (Vec::from_iter($list.split('|')), regex_dfa!($list, longest));
            for &word in words.iter().step_by(97) {
                for text in [word, &word[..word.len() - 1], &format!("{word}s")] {
                    let (is_listed, mut stream) = (words.contains(&text), Listed.stream());
                    stream.feed(text.as_bytes());
                    let prefixes = || words.iter().copied().filter(|other| text.starts_with(other));
                    let can_go_on = words.iter().any(|other| other.starts_with(text));
                    assert_eq!(
                        (Listed.is_full_match(text), stream.is_accepting(), stream.is_dead()),
                        (is_listed, is_listed, !can_go_on)
                    );
                    let at_start = |found: Option<fa_runtime::Match<'_>>| found.filter(
                        |found| found.start() == 0
                    ).map(|found| found.len());
                    assert_eq!(at_start(Listed.find(text)), prefixes().next().map(str::len));
                    assert_eq!(at_start(longest.find(text)), prefixes().map(str::len).max());
                    let kind = [Kind::Word, Kind::Keyword, Kind::Short][
                        if text.len() < 3 { 2 } else { is_listed.into() }
                    ];
                    assert_eq!(
                        Vec::from_iter(
                            Kind::lex(&format!(" {text} ")).map(|token| token.unwrap().kind)
                        ),
                        [kind],
                        "{text}"
                    );
                }
            }
        }};
    }
    with!("long_list.rs");
}

#[test]
fn counts_too_large_for_a_thread_each() {
    let text = "a".repeat(100_001);
    assert_eq!(regex_dfa!("a{100000}").find(&text).map(|found| found.range()), Some(0..100_000));
    assert!(regex_dfa!("a{100000}").is_full_match(&text[1..]));
    // Each `ab` starts a thread, and only the one that starts too late to find room matches.
    let text = "ab".repeat(8300) + "c";
    let crowded = regex_dfa!("(?:ab){8200}c|b{50000}", engine = nfa);
    assert_eq!(crowded.find(&text).map(|found| found.range()), Some(200..text.len()));
    let crowded = regex_dfa!("(?:ab){8200}c|b{50000}", engine = plain, max_states = 1);
    assert_eq!(crowded.find(&text).map(|found| found.range()), Some(200..text.len()));
}

#[test]
fn words_of_another_script_pass_over_ascii() {
    let words = regex_dfa!(concat!(
        "баба|бабе|баби|бабо|бабу|вава|ваве|вави|ваво|ваву|гага|гаге|гаги|гаго|гагу|дада|даде|дади|",
        "дадо|даду|жажа|жаже|жажи|жажо|жажу|заза|зазе|зази|зазо|зазу|кака|каке|каки|како|каку|лала|",
        "лале|лали|лало|лалу|мама|маме|мами|мамо|маму|нана|нане|нани|нано|нану|папа|папе|папи|папо|",
        "папу|рара|раре|рари|раро|рару|саса|сасе|саси|сасо|сасу"
    ));
    let regex = regex::Regex::new(words.as_str()).unwrap();
    for gap in 0..300 {
        let text = format!("{0}мама{0}да папу{0}", "x".repeat(gap));
        assert!(
            words
                .find_iter(&text)
                .map(|one| one.range())
                .eq(regex.find_iter(&text).map(|one| one.range()))
        );
    }
}
