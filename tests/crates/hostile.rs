//! Uses the macros through `facade`, among names that would capture theirs, under strict lints.
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, unreachable_pub, unused_qualifications, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]

macro_rules! decoys {
    (types $($name:ident)*) => { $(#[allow(non_camel_case_types, dead_code)] struct $name;)* };
    (constants $($name:ident)*) => {
        $(#[allow(non_upper_case_globals, dead_code)] const $name: () = ();)*
    };
}

decoys!(types Option Some None Result Ok Err u8 u32 u64 usize str bool char core std);
decoys!(types Clone Copy Debug Regex Spans);
decoys!(constants haystack start at end state symbol length limit cursor groups output replacement);
decoys!(constants formatter verdict spans best found hits whole ALPHABET);

::facade::regex_dfa! {
    /// A pair.
    pub struct Pair = r"(?<Key>\w+)=(?<haystack>[^;]*)(;)?";
    #[deprecated]
    #[allow(dead_code)]
    pub struct Old = "a";
    pub struct Plain = r"\b(a|ab)(c*?)\b", engine = plain;
    pub struct Simulated = r"(?-u)(\xFF+)```", bytes, engine = nfa;
    pub struct Nothing = "[a&&b]";
    pub struct Empty = "";
}

::facade::regex_set! {
    pub struct Set = ["a", "b+" - "bb"];
}

::facade::regex_lexer! {
    pub enum Token { _ = " +", Word = r"\w+", Text = r#""(?:[^"\\]|\\.)*""# }
}

::facade::regex_lexer! {
    /// Values.
    #[derive(::std::fmt::Debug)]
    pub enum Value<'s> {
        _ = " " => |lexer| lexer.extras += 1,
        Word(&'s ::std::primitive::str) = "[a-z]+",
        Number(i32) = "[0-9]+",
        Number(i32) = "-(?<digits>[0-9]+)(?<spare>x)?" => -digits.parse::<i32>()?,
    }, extras = i32
}

::facade::forward!(item #[doc = "Forwarded."] pub Forwarded "f+");
::facade::assert_equivalent!("aa*", "a+");

fn main() {
    ::std::assert!(Pair.replace("a=b;", "$haystack$Key") == "ba");
    ::std::assert!(Pair.captures("a=b").unwrap().Key == "a");
    ::std::assert!(Plain.is_match("abc") && Simulated.is_match(b"\xFF```") && Forwarded.is_match("f"));
    ::std::assert!(!Nothing.is_match("a") && Empty.is_match("a") && Set.matches("b").matched(1));
    ::std::assert!(::std::iter::Iterator::count(Token::lex("a \"b\"")) == 2);
    ::std::assert!(::facade::regex_dfa!("(?<unread>a)(b)").is_full_match("ab"));
    ::std::assert!(::std::iter::Iterator::count(Value::lex_partial("a -1 2")) == 2);
    ::std::assert!(::facade::regex_set!["a"].is_match("a"));
    ::std::assert!(::facade::forward!(literal "a+").is_full_match("aa"));
    ::std::assert!(::facade::forward!(expr "a" | "b").is_full_match("b"));
    ::std::assert!(::facade::forward!(concat "a+").is_full_match("<aa>1"));
    ::std::assert!(::facade::forward!(arm "id7", "id(?<digits>[0-9]+)(?<spare>x)?" => digits) == "7");
    ::std::assert!(::facade::to_regex!("a|b") == "[ab]");
}
