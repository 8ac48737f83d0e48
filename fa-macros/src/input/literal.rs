//! String literals, and `concat!` of them.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, Lit, Macro, Result, Token};

const DEEPEST_CONCAT: usize = 64;

/// The text of a pattern.
pub struct Literal {
    pub value: String,
    /// As it is written in Rust.
    pub written: String,
    pub span: Span,
}

pub fn not_a_literal(span: Span) -> Error {
    let message = "the pattern must be a string literal, or `concat!` of literals\nhelp: a macro \
                   cannot see the value of a constant: move the literal into the macro, and \
                   `as_str()` gives it back wherever the text is needed\nhelp: for a pattern that \
                   is known only at run time, use the `regex` crate";
    Error::new(span, message)
}

impl Literal {
    /// Whether a macro call comes next.
    pub fn is_call(input: ParseStream<'_>) -> bool {
        input.fork().parse::<Macro>().is_ok()
    }

    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        if Self::is_call(input) {
            let value = concatenated(input, 0)?;
            return Ok(Self { written: format!("{value:?}"), value, span });
        }
        match input.parse::<Lit>() {
            Ok(Lit::Str(text)) if text.suffix().is_empty() => Ok(Self {
                value: text.value(),
                written: text.token().to_string(),
                span: text.span(),
            }),
            Ok(Lit::Char(c)) => {
                let text = c.value().to_string();
                let message = format!(
                    "the pattern must be a string, not a character\nhelp: write `literal({text:?})`"
                );
                Err(Error::new(c.span(), message))
            }
            Ok(Lit::ByteStr(bytes)) => Err(Error::new(
                bytes.span(),
                "the pattern must be a string, not a byte string\nhelp: remove the `b`, and add \
                 the option `bytes` to search `&[u8]`",
            )),
            _ => Err(not_a_literal(span)),
        }
    }
}

fn concatenated(input: ParseStream<'_>, depth: usize) -> Result<String> {
    let span = input.span();
    if !Literal::is_call(input) {
        return match input.parse::<Lit>() {
            Ok(Lit::Str(text)) => Ok(text.value()),
            Ok(Lit::Char(c)) => Ok(c.value().into()),
            Ok(Lit::Int(number)) => Ok(number.base10_digits().into()),
            Ok(Lit::Float(number)) => {
                // Rust keeps a float as it is written, so `1E3` must not become `1e3`.
                let written = number.token().to_string();
                Ok(written[..written.len() - number.suffix().len()].replace('_', ""))
            }
            Ok(Lit::Bool(truth)) => Ok(truth.value.to_string()),
            _ => Err(not_a_literal(span)),
        };
    }
    let call: Macro = input.parse()?;
    if call.path.segments.last().is_none_or(|segment| segment.ident != "concat") {
        return Err(not_a_literal(span));
    }
    if depth == DEEPEST_CONCAT {
        let message =
            format!("`concat!` is nested more than {DEEPEST_CONCAT} deep\nhelp: flatten it");
        return Err(Error::new(span, message));
    }
    call.parse_body_with(|input: ParseStream<'_>| {
        let mut value = String::new();
        while !input.is_empty() {
            value += &concatenated(input, depth + 1)?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(value)
    })
}
