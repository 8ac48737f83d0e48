//! Look-around that is too big to compile away, or that reads far.

use fa_runtime::{compat, regex_dfa};

use crate::seeded::compare_compat;
use crate::texts;

#[test]
fn validators_count_to_their_limits() {
    regex_dfa! {
        struct Host = r"(?=.{1,253}$)([a-z]{1,63}\.)+[a-z]{2,63}";
        struct Path = r"^(?=.{1,2048}$)(\w+/)*\w{1,64}$";
        struct Filled = r"^(?!\s*$).{1,65535}$";
        struct Password = r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,4096}$";
        struct Far = "(?<=a.{24})b";
    }
    const _: () = assert!(Host.is_full_match("example.org") && !Host.is_full_match("org"));
    let padded = |head: &str, count: usize, tail: &str| head.repeat(count) + tail;
    assert!(Host.is_full_match(&padded("a.", 125, "org")));
    assert_eq!(Host.find(&padded("a.", 126, "org")).unwrap().start(), 2);
    assert_eq!(&Path.captures(&padded("é/", 1023, "ab")).unwrap()[1], "é/");
    assert!(!Path.is_match(&padded("é/", 1023, "abc")) && !Path.is_match(&padded("a", 65, "")));
    assert!(Filled.is_match(&padded(" ", 65_534, "x")));
    assert!(!Filled.is_match(&padded(" ", 65_535, "x")) && !Filled.is_match(" \t"));
    assert!(Password.is_match(&padded("я", 4092, "aZ7!")));
    assert!(!Password.is_match(&padded("я", 4093, "aZ7!")) && !Password.is_match("aaaaaZ7_"));
    assert_eq!(Far.find(&format!("a{}bbb", "é".repeat(23))).unwrap().start(), 48);
}

/// As the rules of a JavaScript grammar are: kilobytes of nested look-ahead, with no counts.
#[test]
fn long_rules_with_nested_look_ahead() {
    regex_dfa! {
        let round = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)";
        let square = r"\[(?:[^\[\]]|\[(?:[^\[\]]|\[[^\[\]]*\])*\])*\]";
        let curly = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}";
        let any = round | square | curly | r#""(?:[^"\\]|\\.)*""# | r"\w+(?=[^<]*>|[^;]*=>)";
        struct Arrow = r"(?<![\w.])(?=[^;]*=>)(?!.*\breturn\b)"
            + repeat(any + opt(" "), 1..) + "=>";
    }
    assert_eq!(Arrow.find("let f = (a, [b]) => 1").unwrap().as_str(), "(a, [b]) =>");
    assert!(!Arrow.is_match("(a) => return"));
}

/// The runs are so long that the oracle remembers its DFAs' runs, or makes its backward pass.
#[test]
fn look_ahead_that_reads_far() {
    let run = "a,".repeat(60);
    let pieces = [&run, &run, "a", ",", ")", "(", ";", " the ", "é"];
    for regex in [
        compat::regex!(r",(?![^(]*\))"),
        compat::regex!(r"\b\w+(?=.{0,100}\bthe\b)"),
        compat::regex!(r"a(?=[^;]*;)(?!(?:..)*\()(?<!#.{64})"),
        compat::regex!(r"a(?=((?!\()[^;])*;)(?<!#.{64})"),
        compat::regex!(r"(?>[a,]+)\)|a(?<!#.{64})"),
    ] {
        assert!(compare_compat(regex, texts(&pieces, 5).into_iter().take(20)) > 5, "{regex}");
    }
}
