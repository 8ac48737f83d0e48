//! The options `possessive` and `no_display`, and the feature `std`.

use std::fmt;

use fa_runtime::{Matcher, Pattern, compat, regex_dfa, regex_lexer, regex_match, regex_set};

macro_rules! agree {
    ($($pattern:literal)*) => {$(
        let theirs = fancy_regex::Regex::new($pattern).unwrap();
        let engines: [compat::Regex; 3] = [
            compat::regex!($pattern, possessive),
            compat::regex!($pattern, possessive, engine = plain),
            compat::Regex::of(regex_dfa!($pattern, possessive)),
        ];
        for text in ["", "2048", "call( f(x) y", "aaa", "aab ab b", "abab a", "+++"] {
            let expected = Vec::from_iter(theirs.find_iter(text).map(|one| one.unwrap().range()));
            for ours in engines {
                let found = Vec::from_iter(ours.find_iter(text).map(|one| one.range()));
                assert_eq!(found, expected, "{ours} in {text:?}");
            }
        }
    )*};
}

#[test]
fn possessive_quantifiers_agree_with_fancy_regex() {
    agree! {
        r"\p{N}{1,3}+" r"\w++(?!\()" "a*+a" "a?+a" "a{2}+b" "a{1,}+b" "(ab|a)++b" "a+?+b"
        "(?=a++b)a" "(?:a++|b)++" r"\++" "(?x) a+ +a"
    }
}

#[test]
fn every_macro_takes_possessive() {
    regex_lexer! { enum Kind { Digits = "[0-9]{1,3}+" }, possessive }
    assert_eq!(Kind::lex("2048").count(), 2);
    assert!(regex_set!["a*+a", "a", possessive].matches("aa").iter().eq([1]));
    assert_eq!(regex_match!("aa", possessive { "a*+a?b|a{1}+" => 1, _ => 0 }), 0);
    fa_runtime::assert_equivalent!("a?+a", "aa", possessive);
    assert_eq!(regex_dfa!("(a)++(b)", possessive).captures("aab").unwrap().unnamed(), ("a", "b"));
}

#[test]
#[allow(deprecated)]
fn without_the_option_they_repeat_a_repetition() {
    assert_eq!(regex_dfa!("[0-9]{1,3}+").find("2048").unwrap().as_str(), "2048");
    assert_eq!(concat!(fa_runtime::to_regex!("a++"), "b"), "a+b");
}

#[test]
fn a_fragment_may_be_called_possessive() {
    assert_eq!(regex_set![let possessive = "b"; "a", possessive].len(), 2);
}

#[test]
fn no_display_leaves_display_to_the_user() {
    regex_dfa! {
        struct Own = "(a+)", no_display;
        struct Without = "(?<letters>a+)", no_display;
    }
    impl fmt::Display for Own {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "/{}/", self.as_str())
        }
    }
    fn shown<P: Pattern<Haystack = str>>(pattern: P) -> (String, Option<P::Captures<'static>>) {
        (pattern.to_string(), pattern.captures("a"))
    }
    assert_eq!(shown(Own).0, "/(a+)/");
    assert_eq!(Without.captures("baa").unwrap().letters, "aa");
    assert!((&Without as &dyn Matcher).is_match("a"));
}

#[test]
fn std_refuses_nothing_that_builds_without_it() {
    assert_eq!(regex_dfa!("(?:a*){50000}").find("aab").unwrap().range(), 0..2);
    assert_eq!(regex_set!["(?:a*){50000}b", "c"].find("cab").unwrap().0, 1);
}
