//! Look-around and atomic groups, in every macro.

mod apart;
mod seeded;

use fa_automata::{Explanation, Expr, Mode};
use fa_runtime::{
    assert_disjoint, assert_equivalent, regex_dfa, regex_lexer, regex_match, regex_set, to_regex,
};
use fa_tests::{random, subject};
use seeded::{engines, lexers};

/// Each pattern under each engine, on texts made of its own pieces.
macro_rules! with_pieces {
    ($($pattern:literal on $pieces:expr,)*) => {$({
        let (engines, texts) = (engines!(str, $pattern,), texts(&$pieces, 12));
        assert!(
            seeded::compare(
                &engines, texts.iter().map(|text| text.clone().into())
            ) > texts.len() / 2
        );
        assert!(
            texts.iter().any(|text| (engines[0].answers)(text.as_bytes()).is_match), "{}", $pattern
        );
        assert_eq!(
            seeded::compare_with_fancy_regex(&engines[1], texts.iter().cloned()),
            texts.len(),
            "{}",
            $pattern
        );
    })*};
}

fn texts(pieces: &[&str], most: usize) -> Vec<String> {
    let (mut rng, _) = random::settings();
    (0..60)
        .map(|_| (0..rng.usize(..=most)).map(|_| random::pick(&mut rng, pieces)).collect())
        .collect()
}

#[test]
fn usual_patterns_agree_with_fancy_regex() {
    with_pieces! {
        r" ?\p{L}+|\s+(?!\S)|\s+" on [" ", " ", "\n", "é", "a"],
        r"^(?=.*[a-z])(?=.*\d)(?!.*\s)(.{4,})$" on ["a", "B", "7", "7a", "ж", " "],
        "(?<=[a-z])(?=[A-Z])" on ["a", "B", "é"],
        r"(?<=id=|key: )(\d+)(?![.\d])" on ["id=", "key: ", "7", "12", ".", "é"],
        r"(?<=<[^>]*)x" on ["<", ">", "x", "é"],
        r"\b(?!(?:if|in)\b)(\w+)(?=\s*\()" on ["if", "in", "é", " ", "("],
        r"/\*(?:(?!\*/).)*\*/" on ["/*", "*/", "*", "a", "\n"],
        r#"(?>(?<!\\)(?>"(?>\\.|[^\\"]+)+"|""))"# on ["\"", "\"", "\\", "a"],
        r"(?<![0-9.+-])(?>[+-]?([0-9]+)(?:\.([0-9]+))?)(?!x)" on ["1", "23", ".", "-", " ", "x"],
        r"(?>a|ab)c|(?>(a*))a|(?!(b)a)b" on ["a", "b", "c"],
        r"\B(?=(\d{3})+(?!\d))" on ["1", "23", "456", " "],
        r#",(?=([^"]*"[^"]*")*[^"]*$)"# on [",", ",", "\"", "é"],
        r"\w+(?=\s*(,|;))" on ["ab", " ", ",", ";"],
        r"(?<=(a)|(bc))(?=(x(?=(y+)))?)." on ["a", "bc", "x", "y"],
        r"(?:(?=(a)|b).)+" on ["a", "b", "c"],
    }
}

/// These texts make attempts read so much in vain that unanchored and memoized searches take over.
#[test]
fn long_runs_give_the_same_answers() {
    let runs = ["a".repeat(170), "aa".into(), "a".into(), ";".into(), "b".into(), "<".into()];
    let texts = texts(&runs.each_ref().map(String::as_str), 6);
    macro_rules! compare {
        ($($pattern:literal),*) => {$(
            for subject in &engines!(str, $pattern,)[1..] {
                let peer = fancy_regex::Regex::new($pattern).unwrap();
                for text in texts.iter().step_by(5) {
                    let spans = |groups: fancy_regex::Captures<'_, str>| Vec::from_iter(
                        groups.iter().map(|group| Some(group?.range()))
                    );
                    let expected = Vec::from_iter(
                        peer.captures_iter(text.as_str()).map(|groups| spans(groups.unwrap()))
                    );
                    assert_eq!(
                        (subject.answers)(text.as_bytes()).captures_iter,
                        expected,
                        "{} on {text}",
                        $pattern
                    );
                }
            }
        )*};
    }
    compare!("(a)(?=[ab]*;)", "a(?=(?:aaa)*;)|(a)(?!a*b)", "(?<![<b])(a+)(?=;)|(?>a+)b|a");
    let rules: seeded::Lexers = lexers!(Before = "a(?=a*;)", Run = "(?>a+)b", Other = "(?<!<)[^<]");
    seeded::compare_lexers(rules, texts.into_iter().step_by(5));
}

#[test]
fn they_see_the_whole_haystack() {
    assert_eq!(regex_dfa!("(?<=ab)c").find_at("abc", 2).unwrap().range(), 2..3);
    assert_eq!(regex_dfa!("(?<=^<[^>]*)x").find_at("<éaaax", 5).unwrap().range(), 6..7);
    assert!(regex_dfa!("(?<!a)b").find_at("ab", 1).is_none());
    const _: () = assert!(regex_dfa!("(?!.*ab)(?>a*)[ab]*").is_full_match("bbaa"));
    const _: () = assert!(!regex_dfa!("a(?=b)").is_full_match("ab"));
    assert_eq!(regex_dfa!(r"(?<=\d)(?=(?:\d{3})+\b)").replace_all("1234567", ","), "1,234,567");
}

#[test]
fn in_bytes_an_empty_match_can_be_before_any_byte() {
    let starts = |pattern: fa_runtime::compat::bytes::Regex| {
        Vec::from_iter(pattern.find_iter(b"\xA9\xC3\xA9\xA9").map(|found| found.start()))
    };
    assert_eq!(starts(fa_runtime::compat::regex!("(?!é)(?m:^)é*", bytes)), [0]);
    assert_eq!(starts(fa_runtime::compat::regex!("(?!é)", bytes)), [0, 2, 3, 4]);
    assert_eq!(starts(fa_runtime::compat::regex!("(?<=é)", bytes)), [3]);
    assert_eq!(starts(fa_runtime::compat::regex!(r"(?<!\w)(?=\w{1,3})", bytes)), [1]);
}

#[test]
fn a_group_in_negative_look_around_is_absent() {
    let groups = regex_dfa!("(?!(?<no>a)(?=(b)))(?<yes>.)").captures("ab").unwrap();
    assert_eq!((groups.no, groups.get(2), groups.yes, groups.len()), (None, None, "b", 4));
    assert_eq!(regex_dfa!("(?>(?<run>a+))b").captures("aab").unwrap().run, "aa");
}

#[test]
fn a_group_in_positive_look_around_captures() {
    let groups = regex_dfa!(r"\w+(?=\s*(?<mark>,|;)(?<next>\w)?)").captures("ab ;").unwrap();
    assert_eq!((groups.mark, groups.next, groups.get(1).unwrap().range()), (";", None, 3..4));
    assert_eq!(regex_dfa!(r"(?<=(?<key>\w+)=)\d").replace_all("é=1 bc=2", "$key"), "é=é bc=bc");
    assert_eq!(regex_match!("ab1" { r"(?=.*(?<digit>\d))\w+" => digit, _ => "" }), "1");
}

#[test]
fn what_only_looks_like_an_opening_is_text() {
    assert!(regex_dfa!(r"[(?=]+\(?<!(?x) # (?<=").is_full_match("=?(<!"));
    assert!(regex_dfa!("(?x) ( ?<= a ) b (?i) (?= C )").is_match("abc"));
    assert!(regex_dfa!("(?<=a)b+").is_match("abb"));
    assert_eq!(regex_dfa!("(?<=a)b+").find("abb").unwrap().as_str(), "bb");
}

#[test]
fn a_token_ends_before_what_it_looks_at() {
    regex_lexer! {
        enum Kind {
            Call = r"\w+(?=\s*\()",
            Word = r"\w+",
            Pair = r"ab\(",
            Range = r"\.\.",
            Float = r"\d+\.(?!\.)",
            _ = "[ (]"
        }
    }
    let kinds = Vec::from_iter(Kind::lex("f ( g ab( 1.. 2.").map(|token| token.unwrap().kind));
    assert_eq!(kinds, [Kind::Call, Kind::Word, Kind::Pair, Kind::Word, Kind::Range, Kind::Float]);
}

#[test]
fn sets_and_arms_take_them() {
    let set = regex_set![r"(?<=\$)\d+", "[a-z]+" - "if", "(?<!i)f"];
    assert_eq!(
        Vec::from_iter(set.find_iter("$12 iffy").map(|(index, found)| (index, found.as_str()))),
        [(0, "12"), (1, "iffy")]
    );
    let arm =
        |text: &'static str| regex_match!(text { "(?!admin$)(?<name>[a-z]+)" => name, _ => "" });
    assert_eq!(["admin", "admins"].map(arm), ["", "admins"]);
}

#[test]
fn in_an_operand_they_see_only_its_string() {
    assert_equivalent!("(?=.*a)(?!.*b).*", ".*a.*" - ".*b.*");
    assert_equivalent!(reverse("(?<!a)[ab](?=b)."), "b[ab]");
    assert_disjoint!("(?>a*)a", "(?s).*");
    assert_eq!(to_regex!("(?!b)[a-c]"), "[ac]");
    assert_eq!(regex_dfa!("(?<!x)a" & "a").find("xa").unwrap().range(), 1..2);
    assert!(regex_dfa!("(?<!x)" + ("a" & "a")).find("xa").is_none());

    let explanation = Explanation::of(&Expr::parse("(?!ab)[ab]{2}", Mode::Text).unwrap()).unwrap();
    assert!(
        explanation.run("ab").ends_with("rejected\n")
            && explanation.run("bb").ends_with("accepted\n")
    );
    assert!(explanation.to_string().contains("Minimal DFA (4 states)"));
}

#[test]
fn counts_and_many_fields_stay_small() {
    assert!(regex_dfa!("(?<=key.{0,200})=").is_match("key key keykey = 1"));
    assert!(!regex_dfa!("^(?:(?!a.{0,200}b).)*$").is_match("aa a b"));
    assert!(regex_dfa!(r"^(?>[^,]*(?>id[^/]{0,20}\S*\s){1,3})?[A-Z]+(?=/)").is_match("AB/"));
    regex_dfa! {
        let number = r"(?<![0-9.+-])(?>[+-]?[0-9]+(?:\.[0-9]+)?)";
        let quoted = r#"(?>(?<!\\)(?>"(?>\\.|[^\\"]+)+"|""|(?>'(?>\\.|[^\\']+)+')|''))"#;
        struct Line = repeat(
            number + " " + quoted + r"\s+", 5
        ) + group(size = number) + " " + group(agent = quoted);
    }
    let line = r#"1.5 "a\"b" "#.repeat(6) + "-7 'x'";
    assert_eq!(Line.captures(&line).unwrap().agent, r#""a\"b""#);
    assert_eq!(Line.captures_at(&line, 1).unwrap().size, "-7");
}
