//! Prints the tokens of JSON: `cargo run --example json -- '{"a": [1, true]}'`.

fa_runtime::regex_lexer! {
    let escape = r#"\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})"#;
    #[derive(Debug, PartialEq)]
    enum Json<'s> {
        _ = r"[ \t\r\n]+",
        Mark(char) = r"[\[\]{}:,]",
        Null = "null",
        Boolean(bool) = "true|false",
        Number(f64) = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        // The text between the quotes, with its escapes as they are written.
        Text(&'s str) = "\"" + group(text = star(r#"[^"\\\x00-\x1F]"# | escape)) + "\"" => text,
    }
}

fn main() -> Result<(), String> {
    let argument = std::env::args_os().nth(1).unwrap_or(r#"{"café": [1.5e3, true, null]}"#.into());
    for token in Json::lex(&argument.to_string_lossy()) {
        let token = token.map_err(|error| error.to_string())?;
        println!("{:8} {:?}", format!("{:?}", token.range()), token.kind);
    }
    Ok(())
}

#[test]
fn tokens_follow_the_standard() {
    let kinds = |text| {
        Json::lex(text)
            .map(|token| Ok(token?.kind))
            .collect::<Result<Vec<_>, fa_runtime::LexError>>()
    };
    assert_eq!(
        kinds(r#"["é\u00e9\"", -0.5E+2]"#).unwrap()[1..4],
        [Json::Text(r#"é\u00e9\""#), Json::Mark(','), Json::Number(-50.0)]
    );
    assert_eq!(kinds(r#"1 "\x""#).unwrap_err().range(), 2..3);
    assert_eq!(kinds("1.").unwrap_err().range(), 1..2);
}
