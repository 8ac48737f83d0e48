//! Patterns from pieces and from files. The files are in `pieces/`.

use fa_runtime::{compat, regex_dfa, regex_lexer, regex_match, regex_set};

/// The matches in `text`, which every engine has to agree on with `regex`, given the pattern
/// `same`.
macro_rules! found {
    ([$($expression:tt)*] is $same:literal in $text:expr) => {{
        let ours = [
            compat::regex!($($expression)*),
            compat::regex!($($expression)*, engine = plain),
            compat::regex!($($expression)*, engine = nfa),
        ];
        let expected = format!(
            "{:?}", Vec::from_iter(regex::Regex::new($same).unwrap().captures_iter($text))
        );
        for pattern in ours {
            assert_eq!(format!("{:?}", Vec::from_iter(pattern.captures_iter($text))), expected);
        }
        Vec::from_iter(ours[0].find_iter($text).map(|found| found.as_str()))
    }};
}

#[test]
fn literal_text_has_no_special_character() {
    assert_eq!(found!([literal("a.b")] is r"a\.b" in "axb a.b"), ["a.b"]);
    assert_eq!(found!([literal(r"(\d #")] is r"\(\\d #" in r"1 (\d #"), [r"(\d #"]);
    assert_eq!(
        found!([literal("É.k", ignore_case)] is r"(?i)É\.k" in "é.\u{212A}"),
        ["é.\u{212A}"]
    );
    assert_eq!(found!([literal("") + "a"] is "a" in "ba"), ["a"]);
    assert!(regex_dfa!(literal("é."), bytes).is_full_match("é.".as_bytes()));
}

#[test]
fn opt_prefers_its_operand() {
    assert_eq!(found!(["a" + opt("b|c")] is "a(?:b|c)?" in "a ac"), ["a", "ac"]);
}

#[test]
fn groups_are_numbered_by_their_openings() {
    let found = found!([group(all = "(a)" + group("b(c)")) + opt(group(r#type = "d"))]
        is "(?<all>(a)(b(c)))(?<type>d)?" in "abc abcd");
    assert_eq!(found, ["abc", "abcd"]);

    regex_dfa! {
        let group = "[0-9]+";
        let file = "-";
        struct Date = group(year = group) + opt(file + group(month = group));
    }
    let date = Date.captures("2024").unwrap();
    assert_eq!((date.year, date.month), ("2024", None));
    assert_eq!(Date.as_str(), "group(year = group) + opt(file + group(month = group))");
}

#[test]
fn a_file_is_one_pattern() {
    let date = regex_dfa!(file("pieces/date.txt"));
    assert_eq!(date.full_captures("2024-02").unwrap().month, "02");
    assert_eq!(date.as_str(), include_str!("pieces/date.txt").trim_end());
}

#[test]
fn lines_prefer_the_earlier() {
    let text = "into C++ a.b axb Größe";
    assert_eq!(
        found!([words("pieces/words.txt")] is r"in|into|c\+\+|a\.b|größe" in text),
        ["in", "a.b"]
    );
    let whole = found!([r"\b" + words("pieces/words.txt", ignore_case) + "(?: |$)"]
        is r"(?i)\b(?:in|into|c\+\+|a\.b|größe)(?: |$)" in text);
    assert_eq!(whole, ["into ", "C++ ", "a.b ", "Größe"]);
    assert_eq!(
        found!(
            [
                patterns("pieces/agents.txt")
            ] is "(?i:bot)|spider/([0-9]+)|spider" in "BOT spider/2 SPIDER"
        ),
        ["BOT", "spider/2"]
    );
    assert!(regex_dfa!(patterns("pieces/agents.txt", ignore_case)).is_match("SPIDER"));
}

#[test]
fn a_file_of_empty_lines_matches_nothing() {
    assert!(!regex_dfa!(words("pieces/blank.txt")).is_match("\n a"));
    assert!(!regex_dfa!(patterns("pieces/blank.txt")).is_match(""));
    let set = regex_set![words("pieces/blank.txt")];
    assert!(set.is_empty() && !set.is_match("a"));
}

#[test]
fn a_set_has_a_member_for_each_line() {
    let set = regex_set![
        "[0-9]",
        words("pieces/words.txt"),
        patterns("pieces/agents.txt"),
        "^" + words("pieces/words.txt")
    ];
    assert_eq!(set.len(), 1 + 5 + 3 + 1);
    assert_eq!(set.patterns()[3..7], ["c++", "a.b", "größe", "(?i)bot"]);
    assert_eq!(Vec::from_iter(set.matches("into spider/7").iter()), [0, 1, 2, 7, 8, 9]);
}

#[test]
fn pieces_go_wherever_an_expression_goes() {
    regex_lexer! {
        enum Kind {
            Known = words("pieces/words.txt"),
            Dot = literal("."),
            Word = "[a-z]+",
            _ = " "
        }
    }
    let kinds =
        Vec::from_iter(Kind::lex("into . intox @").map(|token| token.ok().map(|token| token.kind)));
    assert_eq!(kinds, [Some(Kind::Known), Some(Kind::Dot), Some(Kind::Word), None]);

    let arm = |text: &'static str| {
        regex_match!(
            text { file("pieces/date.txt") => year, literal("v.") + group(id = "[0-9]") => id, _ => "" }
        )
    };
    assert_eq!(["2024-02", "v.7", "vx7"].map(arm), ["2024", "7", ""]);

    fa_runtime::assert_subset!(literal("c++"), words("pieces/words.txt"));
    assert_eq!(fa_runtime::to_regex!(literal("a.") + opt("b")), r"a\.b?");
}

#[test]
fn blank_lines_around_a_pattern_are_passed_over() {
    let padded = regex_dfa!(file("pieces/padded.txt"));
    assert!(padded.is_full_match("abb") && padded.as_str() == "ab+");
}
