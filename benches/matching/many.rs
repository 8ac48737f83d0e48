//! A lexer beside `logos`, and a set beside `RegexSet`.

use divan::Bencher;
use logos::Logos;
use regex::RegexSet;

use crate::{inputs, measure};

macro_rules! lexers {
    ($blank:tt, $($kind:ident = $pattern:tt,)*) => {
        fa_runtime::regex_lexer!(enum Ours { _ = $blank, $($kind = $pattern,)* });

        #[derive(Logos)]
        #[logos(skip $blank)]
        enum Theirs { $(#[regex($pattern)] $kind,)* }
    };
}

lexers! {
    r"[ \t\r\n]+",
    Punctuation = r"[\[\]{}:,]",
    Keyword = "true|false|null",
    Number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
    Text = r#""(?:[^"\\]|\\.)*""#,
}

mod lexer {
    use super::*;

    fn theirs(text: &str) -> usize {
        Theirs::lexer(text).spanned().map(|(kind, span)| kind.unwrap() as usize ^ span.end).sum()
    }

    #[divan::bench]
    fn auto(bencher: Bencher<'_, '_>) {
        let text = inputs::json();
        measure(bencher, (&*text, text.len()), theirs, |text| {
            Ours::lex(text).map(Result::unwrap).map(|token| token.kind as usize ^ token.end()).sum()
        });
    }

    #[divan::bench]
    fn logos(bencher: Bencher<'_, '_>) {
        let text = inputs::json();
        measure(bencher, (&*text, text.len()), theirs, theirs);
    }
}

/// JSON with values: numbers are parsed, and strings lose their quotes.
mod lexer_with_values {
    use super::*;

    fa_runtime::regex_lexer! {
        enum Ours<'s> {
            _ = r"[ \t\r\n]+",
            Punctuation = r"[\[\]{}:,]",
            Null = "null",
            Boolean(bool) = "true" => true,
            Boolean(bool) = "false" => false,
            Number(f64) = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
            Text(&'s str) = r#""(?<text>(?:[^"\\]|\\.)*)""# => text,
        }
    }

    #[derive(Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    enum Theirs<'s> {
        #[regex(r"[\[\]{}:,]")]
        Punctuation,
        #[token("null")]
        Null,
        #[token("true", |_| true)]
        #[token("false", |_| false)]
        Boolean(bool),
        #[regex(
            r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
            |lexer| lexer.slice().parse().ok()
        )]
        Number(f64),
        #[regex(r#""(?:[^"\\]|\\.)*""#, |lexer| &lexer.slice()[1..lexer.slice().len() - 1])]
        Text(&'s str),
    }

    macro_rules! weight {
        ($kind:expr, $lexer:ident) => {
            match $kind {
                $lexer::Punctuation => 1,
                $lexer::Null => 2,
                $lexer::Boolean(flag) => flag.into(),
                $lexer::Number(number) => number.to_bits() as u8 as usize,
                $lexer::Text(text) => text.len(),
            }
        };
    }

    fn theirs(text: &str) -> usize {
        Theirs::lexer(text).map(|kind| weight!(kind.unwrap(), Theirs)).sum()
    }

    #[divan::bench]
    fn auto(bencher: Bencher<'_, '_>) {
        let text = inputs::json();
        measure(bencher, (&*text, text.len()), theirs, |text| {
            Ours::lex(text).map(|token| weight!(token.unwrap().kind, Ours)).sum()
        });
    }

    #[divan::bench]
    fn logos(bencher: Bencher<'_, '_>) {
        let text = inputs::json();
        measure(bencher, (&*text, text.len()), theirs, theirs);
    }
}

mod set {
    use super::*;

    fa_runtime::regex_set! {
        struct Rules = [
            r"^10\.",
            r"\.25[0-9] ",
            r"\[19\d\d-",
            "-02-3[01]",
            "/[a-z]*ee",
            r"/\w{30}",
            " 404$",
            r" 5\d\d$"
        ];
    }

    fn theirs() -> impl Fn(&str) -> usize {
        let set = RegexSet::new(Rules.patterns()).unwrap();
        move |text| text.lines().flat_map(|line| set.matches(line)).sum()
    }

    fn log() -> String {
        inputs::megabyte(|rng| inputs::request(rng) + "\n")
    }

    #[divan::bench]
    fn auto(bencher: Bencher<'_, '_>) {
        let text = log();
        measure(bencher, (&*text, text.len()), theirs(), |text| {
            text.lines().flat_map(|line| Rules.matches(line)).sum()
        });
    }

    #[divan::bench]
    fn regex_set(bencher: Bencher<'_, '_>) {
        let text = log();
        measure(bencher, (&*text, text.len()), theirs(), theirs());
    }
}
