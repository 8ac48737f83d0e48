//! The interface of one pattern.

use std::collections::HashSet;

use fa_runtime::{Automaton, ByteMatcher, Matcher, regex_dfa};

regex_dfa! {
    /// Doc comments and attributes pass through.
    #[derive(Default, PartialEq, Clone)]
    pub struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
    struct Magic = r"(?-u)\xFF\xD8.*", bytes;
    #[cfg(any())]
    struct Absent = "a";
}

// Every engine for full matches runs while compiling.
const _: () = {
    assert!(Date.is_full_match("2024-02") && !Date.is_full_match("2024-2"));
    assert!(Magic.is_full_match(b"\xFF\xD8\xE0"));
    assert!(regex_dfa!("(ab|aba)*").is_full_match("ababa"));
    assert!(regex_dfa!("(ab|aba)*", engine = plain).is_full_match("ababa"));
    assert!(
        regex_dfa!(r"\d{4}").is_full_match("2024") && regex_dfa!(r"\d{4}").is_full_match("202٤")
    );
    assert!(regex_dfa!("[ab]*a[ab]{16}").is_full_match("babbbbbbbbbbbbbbbb"));
    assert!(!regex_dfa!(r"\bé+\b", engine = nfa).is_full_match("éa"));
};

#[test]
fn a_pattern_is_a_zero_sized_value() {
    let pattern = regex_dfa!("(ab|aba)*");
    let copy = pattern;
    assert_eq!((size_of_val(&pattern), copy.as_str()), (0, "(ab|aba)*"));
    assert_eq!(format!("{Date:?}"), "Date");
}

#[test]
fn a_full_match_is_not_a_search_that_covers_all() {
    let pattern = regex_dfa!("(ab|aba)*");
    assert_eq!(pattern.find("aba").unwrap().range(), 0..2);
    assert!(pattern.is_full_match("aba"));
    assert_eq!(regex_dfa!("(ab|aba)*", longest).find("aba").unwrap().range(), 0..3);
}

#[test]
fn textbook_languages_have_their_minimal_sizes() {
    assert_eq!(regex_dfa!("(ab|aba)*").state_count(), Some(4));
    assert_eq!(regex_dfa!("(ab)*|(aba)*").state_count(), Some(9));
    assert_eq!(regex_dfa!("(aab|aaba|aaa)*").state_count(), Some(7));
    assert_eq!(regex_dfa!("[ab]*aba[ab]*").state_count(), Some(4));
    assert_eq!(regex_dfa!("[01]*1010").state_count(), Some(5));
    assert_eq!(regex_dfa!("[bcd]*|[acd]*|[abd]*|[abc]*").state_count(), Some(15));
    assert_eq!(regex_dfa!("[ab]*a[ab]{9}").state_count(), Some(1024));
}

#[test]
fn states_are_counted_over_the_haystacks_elements() {
    assert_eq!(regex_dfa!(r"\w{3,16}").state_count(), Some(17));
    assert_eq!(regex_dfa!("é+").state_count(), Some(2));
    assert_eq!(regex_dfa!("é+", bytes).state_count(), Some(3));
    assert_eq!(regex_dfa!("[a&&b]").state_count(), Some(0));
    assert_eq!(regex_dfa!("abc", max_states = 4).state_count(), Some(4));
    assert_eq!(regex_dfa!("abc", max_states = 3).state_count(), None);
    assert_eq!(regex_dfa!("[ab]*a[ab]{16}").state_count(), None);
}

#[test]
fn a_match_knows_its_place() {
    let found = regex_dfa!("é+").find("caféé!").unwrap();
    assert_eq!((found.start(), found.end(), found.len(), found.is_empty()), (3, 7, 4, false));
    assert_eq!((found.as_str(), format!("{found:?}").as_str()), ("éé", "3..7/\"éé\""));
    assert_eq!(Magic.find(b"..\xFF\xD8!").unwrap().as_bytes(), b"\xFF\xD8!");
}

#[test]
fn no_start_makes_a_search_panic() {
    let anything = regex_dfa!("x*");
    assert_eq!(anything.find_at("é", 1).unwrap().range(), 2..2);
    assert_eq!(anything.find_at("é", 3), None);
    assert!(anything.captures_at("é", usize::MAX).is_none());
    assert_eq!(regex_dfa!(r"\bb").find_at("ab b", 1).unwrap().start(), 3);
}

#[test]
fn splitting_keeps_empty_pieces() {
    let comma = regex_dfa!(", *");
    assert_eq!(Vec::from_iter(comma.split(",a,  b,")), ["", "a", "b", ""]);
    assert_eq!(Vec::from_iter(comma.splitn("a,b,c", 2)), ["a", "b,c"]);
    assert_eq!(comma.splitn("a", 0).count(), 0);
}

#[test]
fn matchers_are_trait_objects() {
    static TEXT: &dyn Matcher = &regex_dfa!("a+");
    static BYTES: &dyn ByteMatcher = &Magic;
    assert!(TEXT.is_full_match("aa") && TEXT.is_match("ba") && !TEXT.is_full_match("ba"));
    assert_eq!(Vec::from_iter(TEXT.find_iter("abaa").map(|found| found.range())), [0..1, 2..4]);
    assert_eq!(Vec::from_iter(TEXT.split("1a2")), ["1", "2"]);
    assert_eq!(BYTES.find(b".\xFF\xD8").unwrap().start(), 1);
}

#[test]
fn an_automaton_can_be_explored() {
    let machine = regex_dfa!(r"\b(ab|aba)*\b|");
    let (mut seen, mut pending) = (HashSet::new(), vec![machine.start()]);
    while let Some(state) = pending.pop() {
        if !machine.is_dead(state) && seen.insert(state) {
            pending.extend("abé".chars().map(|c| machine.next(state, c)));
        }
    }
    assert_eq!(Some(seen.len()), machine.state_count());
}

#[test]
fn patterns_past_max_states_still_search() {
    let text = format!("zz{}x", "a".repeat(20));
    assert_eq!(regex_dfa!("[a-q][^u-z]{13}x").find(&text).unwrap().range(), 8..23);
    assert_eq!(regex_dfa!("[ab]*a[ab]{16}").find(&text).unwrap().range(), 2..22);
    assert_eq!(regex_dfa!("[ab]{16}a[ab]*").find(&text).unwrap().range(), 2..22);
    assert!(regex_dfa!("(?:a{100}){200}").is_full_match(&"a".repeat(20_000)));
}

#[test]
fn raw_bytes_beside_a_word_boundary_have_a_state_count() {
    assert_eq!(regex_dfa!(r"\b(?-u:\xFF)", bytes).state_count(), Some(0));
    assert_eq!(regex_dfa!(r"a\b(?-u:\xFF)", bytes).state_count(), Some(3));
    // Each is the same language as its twin, which has no boundary.
    let words = regex_dfa!(r"\b(?s:.)(?-u:\xFF)", bytes).state_count();
    assert_eq!(words, regex_dfa!(r"\w(?-u:\xFF)", bytes).state_count());
    let strays = regex_dfa!(r"[é—](?-u:[\x80-\xFF])\b", bytes).state_count();
    assert_eq!(strays, regex_dfa!(r"é(?-u:[\x80-\xBF])", bytes).state_count());
    assert!(words > Some(300) && strays == Some(4));
}

#[test]
fn concat_joins_as_rust_does() {
    macro_rules! same {
        ($($piece:tt)*) => {
            assert_eq!(regex_dfa!(concat!($($piece)*)).as_str(), concat!($($piece)*))
        };
    }
    same!(1E3, 1e+3, 2.5E-1_0, 1_0.0_1f32, 7f64, 1., -1.5, -2, 0x1F, 0b11, 1_000u16, true, 'x');
}

#[test]
fn lengths_past_sixteen_bits_are_kept() {
    let (pattern, text) = (regex_dfa!("x[^x]{0,17000}"), format!("x{}", "😀".repeat(17_000)));
    assert!(pattern.is_full_match(&text) && !pattern.is_full_match(&(text + "😀")));
}
