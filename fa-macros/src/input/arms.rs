//! The arms of `regex_match!`. Their bodies are passed through, so they are cut out and not parsed.

use fa_automata::stages::IntoVec;
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

use super::{Expression, Options};

pub struct Match {
    pub input: TokenStream,
    pub options: Options,
    pub arms: Vec<Arm>,
    /// The braces around the arms.
    pub span: Span,
}

pub struct Arm {
    /// `None` for `_`.
    pub pattern: Option<Expression>,
    pub span: Span,
    pub body: TokenStream,
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

fn is_braced(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether an arm may end here with no comma. A forwarded `$body:block` is in invisible brackets.
pub(super) fn ends_block(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().last().is_some_and(|last| ends_block(&last))
        }
        _ => is_braced(token),
    }
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

impl Match {
    pub fn parse(tokens: TokenStream) -> Result<Self> {
        let tokens = tokens.into_vec();
        let braces = tokens.iter().rposition(is_braced).filter(|&at| at > 0);
        let Some((at, TokenTree::Group(arms))) = braces.map(|at| (at, &tokens[at])) else {
            let usage = "expected an input and arms: `regex_match!(input { \"a+\" => 1, _ => 0 })`";
            return Err(Error::new(Span::call_site(), usage));
        };
        let (input, options) = tokens[..at].split_at(input_length(&tokens[..at]));
        let options = options.iter().chain(&tokens[at + 1..]).cloned().collect();
        let options =
            (|input: ParseStream<'_>| Options::parse(input, Options::ANCHORED)).parse2(options)?;
        let span = arms.span_open();
        Ok(Self {
            input: stream(input),
            options,
            arms: parse_arms(&arms.stream().into_vec())?,
            span,
        })
    }
}

/// Up to the first comma that is not inside `::<..>`.
fn input_length(tokens: &[TokenTree]) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        if is_punct(token, '<') && (depth > 0 || at > 0 && is_punct(&tokens[at - 1], ':')) {
            depth += 1;
        } else if is_punct(token, '>') && depth > 0 {
            depth -= 1;
        } else if is_punct(token, ',') && depth == 0 {
            return at;
        }
    }
    tokens.len()
}

fn parse_arms(tokens: &[TokenTree]) -> Result<Vec<Arm>> {
    let is_arrow = |&at: &usize| match &tokens[at..] {
        [TokenTree::Punct(first), second, ..] => {
            first.as_char() == '=' && first.spacing() == Spacing::Joint && is_punct(second, '>')
        }
        _ => false,
    };
    let arrows: Vec<usize> = (0..tokens.len()).filter(is_arrow).into_vec();
    let Some(&first) = arrows.first() else {
        let missing =
            |token: &TokenTree| Err(Error::new(token.span(), "expected `pattern => value`"));
        return tokens.first().map_or(Ok(Vec::new()), missing);
    };
    let mut arms = vec![head(&tokens[..first])?];
    for (index, &arrow) in arrows.iter().enumerate() {
        let between = &tokens[arrow + 2..arrows.get(index + 1).map_or(tokens.len(), |&next| next)];
        let (body, next) =
            if index + 1 < arrows.len() { cut(between, &tokens[arrow])? } else { (between, None) };
        let body = body
            .split_last()
            .filter(|(last, _)| is_punct(last, ','))
            .map_or(body, |(_, rest)| rest);
        if body.is_empty() {
            return Err(Error::new(tokens[arrow].span(), "expected a value after `=>`"));
        }
        arms[index].body = stream(body);
        arms.extend(next);
    }
    Ok(arms)
}

/// Splits what stands between two arrows into a body and the next arm: at the first comma or block
/// that a pattern follows.
fn cut<'t>(between: &'t [TokenTree], arrow: &TokenTree) -> Result<(&'t [TokenTree], Option<Arm>)> {
    let mut error = Error::new(arrow.span(), "expected `,` after the value of this arm");
    for at in (1..between.len())
        .filter(|&at| is_punct(&between[at - 1], ',') || ends_block(&between[at - 1]))
    {
        match head(&between[at..]) {
            Ok(arm) => return Ok((&between[..at], Some(arm))),
            Err(fault) => error = fault,
        }
    }
    Err(error)
}

fn head(tokens: &[TokenTree]) -> Result<Arm> {
    let parse = |input: ParseStream<'_>| {
        let span = input.span();
        let wildcard = input.parse::<Option<Token![_]>>()?.is_some();
        let pattern = if wildcard { None } else { Some(Expression::parse(input)?) };
        if input.peek(Token![if]) {
            let message = "an arm cannot have a guard, since one pass picks the arm\nhelp: test \
                           inside the arm, or narrow the pattern with `&` or `-`";
            return Err(input.error(message));
        }
        let span = pattern.as_ref().map_or(span, |pattern| pattern.span);
        let arm = Arm { pattern, span, body: TokenStream::new() };
        if input.is_empty() { Ok(arm) } else { Err(input.error("expected `=>`")) }
    };
    parse.parse2(stream(tokens))
}
