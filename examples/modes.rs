//! A lexer with modes, for strings and for comments that nest:
//! `cargo run --example modes -- 'say "a \" b" /* c /* d */ */ e.f'`.

use std::process::ExitCode;

use fa_runtime::{Lexer, regex_lexer};

regex_lexer! {
    enum Code {
        _ = r"\s+",
        Word = r"\w+",
        Dot = literal("."),
        Quote = "\"",
        OpenComment = literal("/*"),
        // No rule gives these: `tokens` does.
        Text,
        End,
    }
    enum InText { Plain = r#"[^"\\]+"#, Escape = r"(?s)\\.", Quote = "\"" }
    enum InComment { Open = literal("/*"), Close = literal("*/"), _ = "(?s)." }
}

/// The value of the string whose opening quote `code` has just given. It moves `code` past the
/// string.
fn text(code: &mut Lexer<'_, Code>) -> Option<String> {
    let (mut inside, mut value) = (code.morph::<InText>(), String::new());
    loop {
        let token = inside.next()?.ok()?;
        match token.kind {
            InText::Plain => value += token.as_str(),
            InText::Escape => value += &token.as_str()[1..],
            InText::Quote => break,
        }
    }
    *code = inside.morph();
    Some(value)
}

/// Moves `code` past the comment that it has just opened.
fn pass_comment(code: &mut Lexer<'_, Code>) -> Option<()> {
    let (mut inside, mut depth) = (code.morph::<InComment>(), 1);
    while depth > 0 {
        depth += if inside.next()?.ok()?.kind == InComment::Open { 1 } else { -1 };
    }
    code.bump(inside.offset() - code.offset());
    Some(())
}

fn tokens(source: &str) -> Result<Vec<(Code, String)>, String> {
    let (mut code, mut tokens) = (Code::lex(source), Vec::new());
    while let Some(token) = code.next() {
        let token = token.map_err(|error| error.to_string())?;
        let unclosed = || format!("`{}` at byte {} is never closed", token.as_str(), token.start());
        match token.kind {
            Code::Quote => tokens.push((Code::Text, text(&mut code).ok_or_else(unclosed)?)),
            Code::OpenComment => pass_comment(&mut code).ok_or_else(unclosed)?,
            kind => tokens.push((kind, token.as_str().into())),
        }
    }
    tokens.push((Code::End, String::new()));
    Ok(tokens)
}

const SAMPLE: &str = r#"say "a \" b" /* c /* d */ */ e.f"#;

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).unwrap_or(SAMPLE.into());
    match tokens(&argument.to_string_lossy()) {
        Ok(tokens) => tokens.iter().for_each(|(kind, text)| println!("{kind:?} {text:?}")),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn strings_and_comments_have_their_own_rules() {
    let texts = Vec::from_iter(tokens(SAMPLE).unwrap().into_iter().map(|(_, text)| text));
    assert_eq!(texts, ["say", "a \" b", "e", ".", "f", ""]);
    assert_eq!(tokens("a /* /* */").unwrap_err(), "`/*` at byte 2 is never closed");
    assert_eq!(tokens("a@").unwrap_err(), "no token matches at byte 1");
}
