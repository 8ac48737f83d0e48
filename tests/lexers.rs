//! Lexers that give values, and input that has more to come.

use std::borrow::Cow;
use std::num::ParseIntError;
use std::ops::Range;

use fa_runtime::{LexError, Lexer, regex_lexer};
use fa_tests::{partial, random};

#[derive(Clone, Debug, Default, PartialEq)]
struct State {
    lines: usize,
}

#[derive(Debug, PartialEq)]
enum MyError {
    Unknown(Range<usize>),
    TooBig,
    Unclosed,
}

impl From<LexError> for MyError {
    fn from(error: LexError) -> Self {
        Self::Unknown(error.range())
    }
}

impl From<ParseIntError> for MyError {
    fn from(_: ParseIntError) -> Self {
        Self::TooBig
    }
}

regex_lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        _ = " +",
        _ = "\n" => |lexer| lexer.extras.lines += 1,
        If = "if",
        Name(&'s str) = r"[a-z]\w*",
        Number(u64) = "[0-9]+",
        Number(u64) = "0x(?<digits>[0-9a-f]+)" => u64::from_str_radix(digits, 16)?,
        Pair(&'s str, &'s str) = r"@(?<key>\w+)=(?<value>\w*)" => (key, value),
        Raw(&'s str) = "<<" => |lexer| {
            let length = lexer.remainder().find(">>").ok_or(MyError::Unclosed)?;
            lexer.bump(length + 2);
            lexer.slice()
        },
    }, extras = State, error = MyError
}

macro_rules! kinds {
    ($lexer:expr) => {
        Vec::from_iter($lexer.map(|token| token.map(|token| token.kind)))
    };
}

#[test]
fn fields_are_text_or_parsed_or_made_by_an_action() {
    let mut lexer = Token::lex("if ifé\n12 0xff @k=v\n@é= <<a b>>x");
    let expected = [
        Token::If,
        Token::Name("ifé"),
        Token::Number(12),
        Token::Number(255),
        Token::Pair("k", "v"),
        Token::Pair("é", ""),
        Token::Raw("<<a b>>"),
        Token::Name("x"),
    ];
    assert_eq!(kinds!(lexer.by_ref()), expected.map(Ok));
    assert_eq!(lexer.extras.lines, 2);

    let mut lexer = Token::lex(" <<>> ");
    let raw = lexer.next().unwrap().unwrap();
    assert_eq!((lexer.slice(), lexer.span()), ("<<>>", 1..5));
    assert_eq!((raw.as_str(), raw.range()), ("<<>>", 1..5));
}

#[test]
fn lexing_goes_on_after_each_kind_of_error() {
    assert_eq!(
        kinds!(Token::lex("99999999999999999999 0x10000000000000000 § <<if")),
        [
            Err(MyError::TooBig),
            Err(MyError::TooBig),
            Err(MyError::Unknown(41..43)),
            Err(MyError::Unclosed),
            Ok(Token::If)
        ]
    );
}

#[test]
fn without_an_error_type_any_error_covers_its_token() {
    #[derive(Debug)]
    struct Opaque;
    regex_lexer! {
        #[derive(Debug, PartialEq)]
        enum Small {
            _ = " ",
            _ = "!+" => |lexer| { lexer.bump(1); Err(Opaque)?; },
            Byte(u8) = "[0-9]+",
        }
    }
    let results = Small::lex("7 256 !!x1")
        .map(|token| token.map(|token| token.kind).map_err(|error| error.range()));
    assert_eq!(
        Vec::from_iter(results),
        [Ok(Small::Byte(7)), Err(2..5), Err(6..9), Ok(Small::Byte(1))]
    );
}

#[test]
fn an_error_can_be_widened_to_all_that_was_read() {
    regex_lexer! { enum Kind { Text = "'[^'\n]*'", Word = "[a-z]+" } }
    for (text, wide) in [("'né\nx", "'né"), ("'an unclosed text", "'an unclosed text"), ("##", "#")]
    {
        let mut lexer = Kind::lex(text);
        assert_eq!(lexer.next().unwrap().unwrap_err().start(), 0);
        lexer.widen_error();
        assert_eq!(lexer.slice(), wide);
    }
}

#[test]
fn extras_are_given_and_go_along_to_other_modes() {
    /// It has no default, and cannot be cloned.
    struct Depth(u32);
    regex_lexer! {
        enum Inside { _ = "\n" => |lexer| lexer.extras.lines += 1, Close = "'" }, extras = State;
        enum Open { Bracket = "<" => |lexer| lexer.extras.0 += 1 }, extras = Depth;
        enum Close { Bracket = ">" => |lexer| lexer.extras.0 -= 1 }, extras = Depth
    }
    let mut outer = Token::lex_with("\nif\n\n'x", State { lines: 10 });
    outer.next();
    let mut inside = outer.morph::<Inside>();
    assert_eq!(inside.next().unwrap().unwrap().kind, Inside::Close);
    assert_eq!((outer.extras.lines, inside.morph::<Token<'_>>().extras.lines), (11, 13));

    let mut open = Open::lex_with("<<>", Depth(0));
    assert_eq!(open.by_ref().take(2).flatten().count(), 2);
    let mut close = open.morph_owned::<Close>();
    assert_eq!((close.next().unwrap().unwrap().range(), close.extras.0), (2..3, 1));
}

#[test]
fn an_action_can_run_another_mode() {
    regex_lexer! {
        enum Comment { Open = literal("(*"), Close = literal("*)"), _ = "(?s)." }
        #[derive(Debug, PartialEq)]
        enum Code {
            Comment(u32) = literal("(*") => |lexer| deepest(lexer).ok_or(())?,
            Word = r"\w+",
        }
    }
    fn deepest(code: &mut Lexer<'_, Code>) -> Option<u32> {
        let (mut inside, mut depth, mut deepest) = (code.morph::<Comment>(), 1, 1);
        while depth > 0 {
            depth = if inside.next()?.ok()?.kind == Comment::Open { depth + 1 } else { depth - 1 };
            deepest = deepest.max(depth);
        }
        *code = inside.morph();
        Some(deepest)
    }
    let comment = Code::lex("a(* (* *) *)b").nth(1).unwrap().unwrap();
    assert_eq!((&comment.kind, comment.range()), (&Code::Comment(2), 1..12));
}

#[test]
fn fields_and_actions_take_many_forms() {
    fn start() -> usize {
        7
    }
    regex_lexer! {
        #[derive(Debug, PartialEq)]
        enum Form<'a> {
            Borrowed(Cow<'a, str>) = "a+",
            Bytes(&'a [u8]) = "b+",
            Named { sign: Option<&'a str>, size: u8 } = "(?<sign>-)?(?<size>[0-9])"
                => (sign, size.parse()?),
            Shown(String) = "c(?<rest>c*)" => format!("<{rest}>"),
            Unread(usize) = "d(?<unread>d*)(?<absent>x)?" => start(),
            Generic(Result<u8, u8>) = "e" => Result::<u8, u8>::Ok(1),
            Block(u8) = "f" => move |_: &mut Lexer<'a, Self>| -> u8 { 2 }
            Early(u8) = "g" => { if start() == 7 { return Ok(3); } 4 }
            Unproduced(String),
        }
    }
    let expected = [
        Form::Borrowed("aa".into()),
        Form::Bytes(b"b"),
        Form::Named { sign: Some("-"), size: 1 },
        Form::Named { sign: None, size: 2 },
        Form::Shown("<c>".into()),
        Form::Unread(7),
        Form::Generic(Ok(1)),
        Form::Block(2),
        Form::Early(3),
    ];
    assert!(!expected.contains(&Form::Unproduced(String::new())));
    assert_eq!(kinds!(Form::lex("aab-12ccddefg")), expected.map(Ok));
}

#[test]
fn bytes_have_values_too() {
    regex_lexer! {
        #[derive(Debug, PartialEq)]
        enum Frame<'s> {
            Size(u16) = "[0-9]+",
            Text(&'s str) = r"'(?-u:[^'])*'",
            Data(&'s [u8]) = r"(?-u)\xFF(?<data>[^;]*);" => data,
        }, bytes
    }
    let results =
        Frame::lex(b"12'\xC3\xA9'\xFF\x80;'\xC3'").map(|token| token.ok().map(|token| token.kind));
    let expected =
        [Some(Frame::Size(12)), Some(Frame::Text("'é'")), Some(Frame::Data(b"\x80")), None];
    assert_eq!(Vec::from_iter(results), expected);
}

#[test]
fn groups_are_those_of_the_token_in_its_context_under_each_engine() {
    macro_rules! under {
        ($($options:tt)*) => {{
            regex_lexer! {
                #[derive(Debug, PartialEq)]
                enum Kind<'s> {
                    _ = "[ ($]",
                    Call(&'s str, &'s str) = r"(?<name>\p{Ll}+)(?=(?<gap> *)\()" => (name, gap),
                    Price(&'s str) = r"(?<=\$)(?<whole>\d+)(?:\.\d+)?" => whole,
                    Longest(&'s str) = "#(?<tail>A|AB)" => tail,
                    Lazy(&'s str) = "<(?<inside>.*?)>" => inside,
                    Edge(Option<&'s str>) = r"%(?:(?<word>[A-Z])\b|[A-Z])" => word,
                }, $($options)*
            }
            let expected = [
                Kind::Call("fé", "  "), Kind::Price("12"), Kind::Longest("AB"), Kind::Lazy("a"),
                Kind::Lazy(""), Kind::Edge(Some("A")), Kind::Edge(None), Kind::Call("b", ""),
            ];
            assert_eq!(kinds!(Kind::lex("fé  ($12.5#AB<a><>%A %Ab(")), expected.map(Ok));
        }};
    }
    under!(engine = auto);
    under!(engine = plain);
    under!(engine = nfa);
}

#[test]
fn a_partial_lexer_runs_no_action_for_what_it_holds_back() {
    regex_lexer! {
        enum Line { _ = "\r?\n|\r" => |lexer| lexer.extras.lines += 1, Word = "[a-z]+" },
        extras = State
    }
    let mut lexer = Line::lex_partial("a\nb\r");
    assert_eq!((lexer.by_ref().count(), lexer.remainder(), lexer.extras.lines), (2, "\r", 1));
    let mut lexer = lexer.complete();
    assert_eq!((lexer.next(), lexer.extras.lines), (None, 2));

    let mut lexer = Token::lex_partial("@a=b 0x");
    assert_eq!(
        (kinds!(lexer.by_ref()), lexer.remainder()),
        (vec![Ok(Token::Pair("a", "b"))], "0x")
    );
}

#[test]
fn a_partial_lexer_of_bytes_waits_for_the_rest_of_a_character() {
    regex_lexer! { enum Kind { Word = r"\w+", Space = " " }, bytes }
    let mut lexer = Kind::lex_partial(b" caf\xC3");
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (1, &b"caf\xC3"[..]));
}

#[test]
fn a_partial_lexer_holds_back_only_what_can_change() {
    let pieces = ["a", "if", "é", " ", ";", "/", "*", "*/", "=", "1", ".", "(", "?", "\n"];
    let endings = ["a", " ", "=", "1", "*/", "/", ".", "(", "\n", "*a*/"];
    let (mut rng, scale) = random::settings();
    macro_rules! under {
        ($rules:tt: $($option:ident = $value:tt),*) => {$({
            regex_lexer! { enum Kind $rules, $option = $value }
            for _ in 0..60 * scale {
                let text = String::from_iter((0..8).map(|_| random::pick(&mut rng, &pieces)));
                partial::check::<Kind>(&text, &endings, false);
            }
        })*};
    }
    under!({
        Space = " +", If = "if", Word = r"\p{Ll}+", Number = r"[0-9]+(?:\.[0-9]+)?", End = ";",
        Slash = "/", Comment = r"(?s)/\*.*?\*/", Equal = "==?", Last = r"(?m)\?$",
    }: engine = auto, engine = plain, engine = nfa, max_states = 2);
    under!({
        Call = r"\p{Ll}+(?= *\()", Word = r"\p{Ll}+", Float = r"1\.(?!\.)", One = "1",
        End = "(?<! );", Space = " ",
    }: engine = auto, engine = nfa);
}

#[test]
fn a_plain_enum_can_have_its_own_lex_partial() {
    regex_lexer! { enum Kind { Word = "[a-z]+" } }
    impl Kind {
        fn lex_partial(text: &str) -> usize {
            Self::lex(text).count()
        }
    }
    assert_eq!(Kind::lex_partial("a"), 1);
}
