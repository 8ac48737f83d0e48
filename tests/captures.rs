//! Typed captures, and replacing.

use std::borrow::Cow;
use std::fmt;

use fa_runtime::{Captures, NoExpand, Pattern, Replacer, regex_dfa};

regex_dfa! {
    struct Date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
    struct Pair = r"(?-u)(?<key>\w+)=(.)", bytes;
}

#[test]
fn named_groups_are_typed_fields() {
    let date: DateCaptures<'_> = Date.captures("on 2024-02").unwrap();
    let (year, day): (&str, Option<&str>) = (date.year, date.day);
    assert_eq!((year, day), ("2024", None));
    assert_eq!(date.get(2).unwrap().range(), 8..10);
    assert_eq!((&date[0], &date["month"], date.len()), ("2024-02", "02", 4));
    assert_eq!((date.name("day"), date.name("week"), date.get(4)), (None, None, None));
    assert_eq!(
        format!("{date:?}"),
        r#"{0: 3..10/"2024-02", "year": 3..7/"2024", "month": 8..10/"02", "day": None}"#
    );
    assert_eq!(Pair.captures(b"a=\xFF").unwrap().key, b"a");
}

#[test]
fn awkward_names_are_raw_or_reached_by_name() {
    let groups = regex_dfa!("(?<type>a)(?<self>b)(?<x.y[0]>c)(?<Größe>d)(?<len>e)")
        .captures("abcde")
        .unwrap();
    assert_eq!((groups.r#type, groups.Größe, groups.len), ("a", "d", "e"));
    assert_eq!((&groups["self"], &groups["x.y[0]"], groups.len()), ("b", "c", 6));
}

#[test]
fn a_pattern_without_groups_has_group_zero() {
    let word = regex_dfa!("[a-z]+");
    assert_eq!(format!("{:?}", word.captures_at("ab cd", 2).unwrap()), r#"{0: 3..5/"cd"}"#);
    assert_eq!(
        (&word.full_captures("ab").unwrap()[0], word.full_captures("ab ").is_none()),
        ("ab", true)
    );
    assert_eq!(word.replace_all("ab cd", "<$0>"), "<ab> <cd>");
}

#[test]
fn unnamed_groups_are_a_tuple() {
    let (word, digits) =
        regex_dfa!("([a-z]+)(?<gap> *)([0-9]+)?").captures("ab").unwrap().unnamed();
    assert_eq!((word, digits), ("ab", None));
}

#[test]
fn a_group_keeps_its_value_from_an_earlier_round() {
    assert_eq!(
        regex_dfa!("(?:(a)|(b))+").captures("ab").unwrap().unnamed(),
        (Some("a"), Some("b"))
    );
}

#[test]
fn full_captures_may_take_a_worse_branch() {
    let pattern = regex_dfa!("(a|ab)(c?)");
    assert_eq!(pattern.captures("abc").unwrap().unnamed(), ("a", ""));
    assert_eq!(pattern.full_captures("abc").unwrap().unnamed(), ("ab", "c"));
    assert!(pattern.full_captures("abcd").is_none());
}

#[test]
fn generic_code_reads_groups() {
    fn present(pattern: impl Pattern<Haystack = str>, text: &str) -> Vec<usize> {
        pattern.captures_iter(text).map(|groups| groups.iter().flatten().count()).collect()
    }
    assert_eq!(present(Date, "2024-02 2024-02-29"), [3, 4]);
    let mut output = String::new();
    Date.captures("2024-02").unwrap().expand_with("<$2>", |piece| output += piece);
    assert_eq!(output, "<02>");
}

#[test]
fn more_groups_than_a_tagged_dfa_holds() {
    macro_rules! times_ten {
        ($text:expr) => {
            regex_dfa!(concat!(
                $text, $text, $text, $text, $text, $text, $text, $text, $text, $text
            ))
        };
    }
    let text = "aab".repeat(40);
    let groups = times_ten!("(a+)(b?)(a+)(b?)(a+)(b?)(a+)(b?)").captures(&text).unwrap();
    assert_eq!((groups.len(), groups.get(79).unwrap().range()), (81, 117..119));
}

#[test]
fn templates_expand_as_in_regex() {
    let oracle = regex::Regex::new(Date.as_str()).unwrap();
    let pieces = ["$", "$", "{", "}", "1", "2", "0", "9", "+", "year", "day", "_", "é", " "];
    let (mut rng, text) = (fastrand::Rng::with_seed(1), "$1 2024-02, 1999-12-31");
    for _ in 0..3000 {
        let template: String =
            (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let limit = rng.usize(..3);
        assert_eq!(
            Date.replacen(text, limit, &template),
            oracle.replacen(text, limit, &template),
            "{template:?}"
        );
    }
    let mut output = String::from(">");
    Date.captures(text).unwrap().expand("$month/$year", &mut output);
    assert_eq!(output, ">02/2024");
}

#[test]
fn only_templates_are_expanded() {
    let anything = regex_dfa!("<(.*)>");
    assert_eq!(anything.replace("<$0>", "$1$1"), "$0$0");
    assert_eq!(anything.replace("<a>", NoExpand("$1")), "$1");
    assert_eq!(anything.replace_all_with("<$0>", |groups| groups.unnamed().0), "$0");
    assert_eq!(
        Date.replace("2024-02", |date: &DateCaptures<'_>| format!("${}", date.year)),
        "$2024"
    );
    assert_eq!(Pair.replace_all(b"a=\xFF;", b"$2$key"), &b"\xFFa;"[..]);
}

#[test]
fn nothing_is_copied_without_a_match() {
    assert!(matches!(Date.replace_all("no date", "x"), Cow::Borrowed("no date")));
}

#[test]
fn a_fixed_replacement_needs_no_groups() {
    struct Fixed;
    impl<C> Replacer<C> for Fixed {
        fn replace(&mut self, _: &C, _: &mut dyn FnMut(&str)) {
            panic!("groups were computed");
        }

        fn fixed(&self) -> Option<&str> {
            Some("*")
        }
    }
    assert_eq!(Date.replace_all("(2024-02)", Fixed), "(*)");
    assert_eq!(Replacer::<DateCaptures<'_>>::fixed(&"no dollar"), Some("no dollar"));
}

#[test]
fn writing_stops_at_the_first_error() {
    struct Small(String);
    impl fmt::Write for Small {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            (self.0.len() + piece.len() <= 6).then(|| self.0.push_str(piece)).ok_or(fmt::Error)
        }
    }
    let mut output = Small(String::new());
    assert_eq!(Date.replace_all_into("[2024-02]", "$year", &mut output), Ok(()));
    assert_eq!(output.0, "[2024]");
    output.0.clear();
    assert_eq!(Date.replace_all_into("abc 2024-02!", "$year", &mut output), Err(fmt::Error));
    assert_eq!(output.0, "abc ");
    let mut bytes = Vec::new();
    Pair.replace_all_into(b"a=1,b=2", b"$key", &mut bytes);
    assert_eq!(bytes, b"a,b");
}

#[test]
fn a_group_that_never_matches_keeps_its_number_in_an_expression() {
    let (joined, literal) =
        (regex_dfa!("(a){0}" + "(b)" + "(c){0}"), regex_dfa!("(a){0}(b)(c){0}"));
    let (joined, literal) = (joined.captures("b").unwrap(), literal.captures("b").unwrap());
    assert_eq!((joined.get(1), &joined[2], joined.len()), (None, "b", literal.len()));
}

/// The lazy DFA's trail has room for 32,768 steps.
#[test]
#[allow(clippy::regex_creation_in_loops, reason = "the loop is short")]
fn a_long_match_is_followed_back_in_stretches() {
    macro_rules! check {
        ($pattern:literal, $text:expr) => {
            let (text, regex) = ($text, regex::Regex::new($pattern).unwrap());
            let expected = Vec::from_iter(
                regex.captures(&text).unwrap().iter().flatten().map(|one| one.range()),
            );
            let pattern = regex_dfa!($pattern, max_states = 2);
            let groups = Vec::from_iter(
                pattern.captures(&text).unwrap().iter().flatten().map(|one| one.range()),
            );
            assert_eq!(
                (pattern.find(&text).unwrap().range(), groups),
                (expected[0].clone(), expected)
            );
        };
    }
    for length in [200, 10_919, 10_921, 10_923, 40_000] {
        let middle = "éa".repeat(length);
        check!(
            r"(?s)(\w{2,9}): BEGIN(.*?)END.{0,6}(\d)",
            format!("abcdefghijkl: BEGIN{middle}END 1 2")
        );
        // Every earlier start reads far before it fails.
        check!(r"x[^y]*z|(a)([^!]*)(!)", format!("{}{middle}y{middle}!", "x".repeat(50)));
        // The run reads far past its match.
        check!(r"(a)(?:[^!]*!)?", format!("ba{middle}"));
    }
}
