//! `fa_runtime::compat`: one program against both crates, and what `regex` does not have.
#![allow(clippy::duplicate_mod, reason = "the point is that the program is the same")]

use fa_runtime::compat::{self, Captures, Regex, RegexSet, regex, regex_set};
use fa_runtime::{Matcher, Pattern, regex_dfa};

/// A module with the program in it, after the lines that differ.
macro_rules! program {
    ($name:ident: $slice:ty, $($lines:item)*) => {
        #[path = "."]
        mod $name {
            $($lines)*
            type Slice = $slice;
            type Owned = <Slice as ToOwned>::Owned;

            fn input(text: &str) -> &Slice {
                text.as_ref()
            }

            pub mod program;
        }
    };
}

macro_rules! new {
    ($pattern:literal) => {
        Regex::new($pattern).unwrap()
    };
}
macro_rules! new_set {
    ($($pattern:literal),*) => { RegexSet::new([$($pattern),*]).unwrap() };
}
program!(their_text: str, use ::regex::*;);
program!(their_bytes: [u8], use ::regex::bytes::*;);

macro_rules! new {
    ($pattern:literal) => {
        super::regex!($pattern)
    };
}
macro_rules! new_set {
    ($($pattern:literal),*) => { super::regex_set![$($pattern),*] };
}
program!(our_text: str, use fa_runtime::compat::*;);
program!(our_bytes: [u8], use fa_runtime::compat::bytes::*;);

const TEXTS: [&str; 7] = [
    "",
    "a=1 größe=",
    "pony",
    "é cé b\n7\ta",
    "xxay",
    "abcdefghijklmnopq",
    "\"0123456789\\\0\x1B\x7Fß'abcdefg",
];

fn assert_same_lines(ours: &str, theirs: &str) {
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    assert!(ours.len() == theirs.len() && ours.lines().count() > 1_000);
}

#[test]
fn a_program_for_text_prints_the_same() {
    assert_same_lines(&our_text::program::run(&TEXTS), &their_text::program::run(&TEXTS));
}

#[test]
fn a_program_for_bytes_prints_the_same() {
    let every_byte = Vec::from_iter(0..=255);
    let mut haystacks = Vec::from(TEXTS.map(str::as_bytes));
    haystacks.extend([&b"a=\xFF\xC3b=2\xE2\x82"[..], &every_byte[..40], &every_byte[120..136]]);
    assert_same_lines(&our_bytes::program::run(&haystacks), &their_bytes::program::run(&haystacks));
}

regex_dfa! { struct Date = "(?<year>[0-9]{4})-([0-9]{2})"; }

#[test]
fn patterns_and_sets_are_plain_values() {
    fn shared<T: Copy + Send + Sync + Unpin + std::panic::RefUnwindSafe>(value: T) -> T {
        value
    }
    static RULES: [(Regex, &str); 2] = [(regex!("([^aeiou])y$"), "${1}ies"), (regex!("$"), "s")];
    static KINDS: RegexSet = regex_set!["[a-z]", "[0-9]"];
    const DATE: Regex = Regex::of(Date);

    let plural = |word| {
        RULES.iter().find(|rule| rule.0.is_match(word)).map(|rule| rule.0.replace(word, rule.1))
    };
    assert_eq!([plural("pony").unwrap(), plural("day").unwrap()], ["ponies", "days"]);
    assert_eq!(&shared(DATE).captures("in 2024-02").unwrap()["year"], "2024");
    assert!(shared(KINDS).matches("7").matched(1));
    assert_eq!(
        regex!(r"\w+").replace_all("a b", |caps: &Captures<'_>| caps[0].to_uppercase()),
        "A B"
    );
}

#[test]
fn expressions_options_and_full_matches() {
    let name = regex!(let word = "[a-z]+"; word - "if", engine = plain);
    assert!(name.is_full_match("iffy") && !name.is_full_match("if"));
    let pieces = regex!("(ab|aba)*");
    assert_eq!(&pieces.full_captures("aba").unwrap()[1], "aba");
    assert!(pieces.full_captures("abb").is_none());
    assert_eq!(regex!("a|ab", longest).find("ab").unwrap().as_str(), "ab");

    let magic: compat::bytes::Regex = regex!(r"(?-u)\xFF", bytes);
    assert_eq!(magic.replace(b"a\xFF", b"-"), &b"a-"[..]);
    assert!(compat::bytes::Regex::of(regex_dfa!("a", bytes)).is_full_match(b"a"));
    assert_eq!(compat::bytes::regex!("a", engine = nfa).find(b"ba").unwrap().as_bytes(), b"a");
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    let (pattern, set) = (regex!(""), regex_set![""]);
    assert!(!pattern.is_match_at("é", 3) && pattern.captures_at("é", usize::MAX).is_none());
    assert!(!set.is_match_at("é", 3) && !set.matches_at("é", 3).matched_any());
    assert_eq!(pattern.find_at("é", 1).unwrap().start(), 2);
    assert_eq!(regex!("a+").shortest_match("baaa").map(|end| (2..=4).contains(&end)), Some(true));
}

#[test]
#[should_panic = "can vary"]
fn extract_needs_a_fixed_number_of_groups() {
    regex!("(a)(b)?").captures("ab").unwrap().extract::<2>();
}

#[test]
fn typed_patterns_read_as_those_of_regex_do() {
    fn first_group<P: Pattern<Haystack = str>>(pattern: P, text: &str) -> String {
        let groups = pattern.captures(text).unwrap();
        format!("{}{}", &groups[2], &groups["year"])
    }
    let any: &dyn Matcher = &Date;
    assert_eq!([any.as_str(), &Date.to_string()], ["(?<year>[0-9]{4})-([0-9]{2})"; 2]);
    assert_eq!(format!("{any:?}"), format!("{Date:?}"));
    assert_eq!(Date.captures("in 2024-02").unwrap().extract(), ("2024-02", ["2024", "02"]));
    assert_eq!(regex_dfa!("a").captures("ba").unwrap().extract(), ("a", []));
    assert_eq!(Date.replace_with("2024-02 2025-03", |date| date.year), "2024 2025-03");
    assert_eq!(first_group(Date, "2024-02"), "022024");
}

#[test]
fn locations_are_those_of_regex() {
    let (ours, theirs) = (regex!(r"(\w)=(\d)?"), regex::Regex::new(r"(\w)=(\d)?").unwrap());
    let (mut our_places, mut their_places) = (ours.capture_locations(), theirs.capture_locations());
    assert_eq!((our_places.len(), our_places.get(0)), (their_places.len(), None));
    for (text, start) in
        TEXTS.iter().flat_map(|text| [(text, 0), (text, text.ceil_char_boundary(1))])
    {
        assert_eq!(
            ours.captures_read_at(&mut our_places, text, start).map(|found| found.range()),
            theirs.captures_read_at(&mut their_places, text, start).map(|found| found.range())
        );
        assert!((0..4).all(|group| our_places.get(group) == their_places.get(group)), "{text}");
    }
    // Those of another pattern are made to fit.
    let mut places = compat::bytes::regex!("a").capture_locations();
    assert!(compat::bytes::regex!("a(b)").captures_read(&mut places, b"ab").is_some());
    assert_eq!(places.get(1), Some((1, 2)));
}

#[test]
fn escape_is_that_of_regex() {
    let text = String::from_iter(('\0'..='\u{FF}').chain(['字']));
    assert_eq!(compat::escape(&text), regex::escape(&text));
}

#[test]
fn a_reference_to_a_regex_is_static() {
    fn both() -> (&'static Regex, &'static RegexSet) {
        (&regex!("a+"), &regex_set!["b"])
    }
    assert!(both().0.is_match("a") && both().1.is_match("b"));
}
