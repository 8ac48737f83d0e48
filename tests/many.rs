//! The interface of sets, `regex_match!` and lexers.

use std::error::Error;
use std::ops::Range;

use fa_runtime::{Lexer, TokenKind, regex_lexer, regex_match, regex_set};

#[test]
fn a_set_says_which_and_where() {
    let set = regex_set!["[a-z]+", "[0-9]+"];
    assert_eq!(Vec::from_iter(set.matches("a1")), [0, 1]);
    assert!(
        set.matches("a1").matched_all()
            && !set.matches("a").matched(1)
            && !set.matches("a").matched(99)
    );
    assert_eq!(Vec::from_iter(set.full_matches("12")), [1]);
    assert_eq!(set.find("1a").map(|(index, found)| (index, found.as_str())), Some((1, "1")));
    assert_eq!((set.len(), set.patterns()[1], set.is_match("-")), (2, "[0-9]+", false));
    assert!(
        regex_set![].is_empty() && !regex_set![].is_match("") && regex_set![].find("").is_none()
    );
}

#[test]
fn sets_take_expressions_and_options() {
    regex_set! {
        let word = "[a-z]+";
        struct Words = ["if", ("i" | word) - "else", word];
        struct Magic = [r"(?-u)\xFF", "é"], bytes;
    }
    let found = Words.find_iter("iffy is").map(|(index, found)| (index, found.as_str()));
    assert_eq!(Vec::from_iter(found), [(0, "if"), (1, "fy"), (1, "is")]);
    assert_eq!(Vec::from_iter(Words.full_matches("else")), [2]);
    assert_eq!(Vec::from_iter(Magic.matches(b"\xC3\xA9\xFF").iter().rev()), [1, 0]);
    assert_eq!(regex_set!["a", "ab", "a.", longest].find("ab").unwrap().0, 1);
}

#[test]
fn a_set_of_five_hundred_agrees_with_regex_set() {
    let set = include!(concat!(env!("OUT_DIR"), "/large_set.rs"));
    let (oracle, mut rng) =
        (regex::RegexSet::new(set.patterns()).unwrap(), fastrand::Rng::with_seed(1));
    let mut hits = 0;
    for _ in 0..60 {
        let text: String =
            (0..rng.usize(..120)).map(|_| char::from(b"abcdefgh 12"[rng.usize(..11)])).collect();
        assert_eq!(
            Vec::from_iter(set.matches(&text)),
            Vec::from_iter(oracle.matches(&text)),
            "{text}"
        );
        assert_eq!(set.find(&text).is_some(), oracle.is_match(&text), "{text}");
        hits += set.matches(&text).iter().len();
    }
    assert!(set.len() == 500 && hits > 20, "{hits}");
}

#[test]
#[deny(warnings)]
fn named_groups_are_variables() {
    let route = |path: &str| {
        regex_match!(path {
            "/users/(?<id>[0-9]+)(?:/(?<type>[a-z]+))?" => format!("{id} {type:?}", type = r#type),
            "/(?<unused>x)(?<Unused>y)" => { String::from("block") }
            "/|/index" => if path.len() > 1 { "index".into() } else { "home".into() }
            "/" + ("[a-z]+" - "admin") => std::iter::repeat_n::<&str>("a", 2).collect(),
            _ => "none".into()
        })
    };
    let paths = ["/users/7", "/users/7/posts", "/xy", "/", "/index", "/other", "/admin"];
    assert_eq!(
        paths.map(route),
        ["7 None", "7 Some(\"posts\")", "block", "home", "index", "aa", "none"]
    );
}

#[test]
fn arms_are_ordinary_code() {
    async fn sum(words: &[&str]) -> Result<u8, std::num::ParseIntError> {
        let mut sum = 0;
        for word in words {
            sum += regex_match!(word.to_lowercase() {
                "(?<number>[0-9]+)" => number.parse::<u8>()?,
                "wait" => std::future::ready(100).await,
                "stop" => break,
                "zero" => return Ok(0),
                _ => continue,
            });
        }
        Ok(sum)
    }
    let run = |words| {
        let mut context = std::task::Context::from_waker(std::task::Waker::noop());
        std::pin::pin!(sum(words)).poll(&mut context).map(Result::ok)
    };
    assert_eq!(run(&["1", "?", "WAIT", "stop", "2"]), Some(101).into());
    assert_eq!((run(&["1", "zero"]), run(&["999"])), (Some(0).into(), None.into()));
}

#[test]
fn arms_that_cover_everything_need_no_wildcard() {
    assert_eq!(regex_match!("ab" { "" => 0, "(?s).+" => 1 }), 1);
    assert_eq!(
        regex_match!(b"\xFFab", bytes { r"(?-u)\xFF(?<rest>.*)" => rest, "(?s-u).*" => b"" }),
        b"ab"
    );
}

regex_lexer! {
    let letter = r"\p{XID_Start}";
    /// The tokens of a small language.
    #[derive(PartialOrd, Ord)]
    pub enum Token {
        _ = r"\s+",
        If = r"if\b",
        /// A name.
        Word = letter + r"\p{XID_Continue}*",
        Comment = r"(?s)/\*.*?\*/",
        Comment = "<!--.*?-->",
    }
    enum Hashes { One = "#", Two = "##", End = "##end", K = "k", Long = "kx[yz]" }
    enum Raw { High = r"(?-u)[\x80-\xFE]+" }, bytes
}

type Lexed<K> = Result<(K, Range<usize>), Range<usize>>;

fn lex<K: TokenKind>(lexer: Lexer<'_, K>) -> Vec<Lexed<K>> {
    lexer
        .map(|token| token.map(|token| (token.kind, token.range())).map_err(|error| error.range()))
        .collect()
}

#[test]
fn a_lexer_rewinds_to_the_last_accepted_position() {
    assert_eq!(lex(Hashes::lex("##e")), [Ok((Hashes::Two, 0..2)), Err(2..3)]);
    assert_eq!(lex(Hashes::lex("kx")), [Ok((Hashes::K, 0..1)), Err(1..2)]);
    assert_eq!(
        lex(Hashes::lex("##end#kxz")),
        [Ok((Hashes::End, 0..5)), Ok((Hashes::One, 5..6)), Ok((Hashes::Long, 6..9))]
    );
}

#[test]
fn an_error_is_one_character() {
    assert_eq!(lex(Hashes::lex("😀#é")), [Err(0..4), Ok((Hashes::One, 4..5)), Err(5..7)]);
    assert_eq!(lex(Raw::lex(b"\xFF\xC3\xA9")), [Err(0..1), Ok((Raw::High, 1..3))]);
    let error: Box<dyn Error> = Token::lex(" ?").next().unwrap().unwrap_err().into();
    assert_eq!(error.to_string(), "no token matches at byte 1");
}

#[test]
fn lazy_rules_stay_lazy() {
    let texts = Token::lex("<!--a--> b <!--c--> /* if */ ifé if /**/ ")
        .map(|token| token.unwrap().as_str());
    assert_eq!(
        Vec::from_iter(texts),
        ["<!--a-->", "b", "<!--c-->", "/* if */", "ifé", "if", "/**/"]
    );
}

#[test]
fn a_clone_looks_ahead() {
    let mut lexer = Token::lex("if  жук ");
    assert_eq!(lexer.next().unwrap().unwrap().kind, Token::If);
    assert_eq!(lexer.clone().next().unwrap().unwrap().kind, Token::Word);
    assert_eq!((lexer.remainder(), lexer.offset()), ("  жук ", 2));
    assert_eq!((lexer.by_ref().count(), lexer.remainder(), lexer.next()), (1, "", None));
}

#[test]
fn a_forwarded_block_needs_no_comma() {
    macro_rules! forward {
        ($input:expr, $($pattern:literal $body:block)* else $otherwise:expr) => {
            regex_match!($input { $($pattern => $body)* _ => $otherwise })
        };
    }
    assert_eq!(["a", "b", "c"].map(|text| forward!(text, "a" { 1 } "b" { 2 } else 3)), [1, 2, 3]);
}

#[test]
fn a_derive_may_be_conditional() {
    regex_lexer! {
        #[cfg_attr(all(), derive(Hash), cfg_attr(true, derive(core::fmt::Debug, PartialOrd)))]
        #[cfg_attr(any(), derive(Clone, Copy))]
        enum Kind { A = "a", B = "b" }
        #[cfg_attr(all(), cfg(any()))]
        enum Absent { A = "a" }
    }
    let kinds = std::collections::HashSet::from([Kind::A, Kind::A]);
    assert_eq!((format!("{kinds:?}").as_str(), Kind::A < Kind::B), ("{A}", true));
}

#[test]
fn a_lexer_changes_its_rules_and_passes_bytes() {
    fa_runtime::regex_lexer! {
        enum Code { Open = literal("/*"), Quote = "\"", Word = r"\w+", _ = " ", Eof }
    }
    fa_runtime::regex_lexer! { enum Text { Piece = "[^\"]+", Quote = "\"" } }

    let mut code = Code::lex("a \"b /* é\" éa");
    let kinds = Vec::from_iter(code.by_ref().take(2).flatten().map(|token| token.kind));
    assert!(kinds == [Code::Word, Code::Quote] && !kinds.contains(&Code::Eof));
    let mut text = code.morph::<Text>();
    assert_eq!(text.next().unwrap().unwrap().range(), 3..10);
    assert_eq!(text.next().unwrap().unwrap().kind, Text::Quote);

    let mut code = text.morph::<Code>();
    code.bump(2);
    assert_eq!((code.offset(), code.remainder()), (14, "a"));
    code.bump(usize::MAX);
    assert_eq!((code.offset(), code.next()), (15, None));
}
