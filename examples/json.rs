//! Prints the tokens of JSON: `cargo run --example json -- '{"a": [1, true]}'`.

use std::process::ExitCode;

fa_runtime::regex_lexer! {
    let escape = r#"\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})"#;
    enum Json {
        _ = r"[ \t\r\n]+",
        OpenObject = literal("{"),
        CloseObject = literal("}"),
        OpenArray = literal("["),
        CloseArray = literal("]"),
        Colon = ":",
        Comma = ",",
        Null = "null",
        Boolean = "true|false",
        Number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        Text = "\"" + star(r#"[^"\\\x00-\x1F]"# | escape) + "\"",
    }
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).unwrap_or(r#"{"café": [1.5e3, true, null]}"#.into());
    for token in Json::lex(&argument.to_string_lossy()) {
        match token {
            Ok(token) => println!(
                "{:8} {:12} {}",
                format!("{:?}", token.range()),
                format!("{:?}", token.kind),
                token.as_str()
            ),
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn tokens_follow_the_standard() {
    let kinds = |text| {
        Json::lex(text).map(|token| token.map(|token| token.kind)).collect::<Result<Vec<_>, _>>()
    };
    assert_eq!(
        kinds(r#"["é\u00e9\"", -0.5E+2]"#).unwrap()[1..4],
        [Json::Text, Json::Comma, Json::Number]
    );
    assert_eq!(kinds(r#"1 "\x""#).unwrap_err().range(), 2..3);
    assert_eq!(kinds("1.").unwrap_err().range(), 1..2);
}
