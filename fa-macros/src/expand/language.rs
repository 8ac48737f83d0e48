//! The macros that ask about a language and emit no machine.

use fa_automata::{Expr, Format, Language, Witness};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

use super::Runtime;
use crate::input::{Expression, Fragments, Options, Statement, refusal, statements};

type Search = fn(&Expr, &Expr) -> std::result::Result<Option<Witness>, fa_automata::Error>;

struct Operands<const N: usize> {
    exprs: [Expr; N],
    /// The place of the first.
    span: Span,
    /// The items for the files that they read.
    files: TokenStream,
    /// The same, and those for their warnings.
    notices: TokenStream,
}

/// A string literal. With files it has to be a block, since they need items. A warning would too,
/// and is left out, so that the result can still stand in `concat!` or an attribute.
fn string(text: String, files: &TokenStream) -> TokenStream {
    if files.is_empty() { text.into_token_stream() } else { quote!({ #files #text }) }
}

/// Reads any fragments, `N` expressions and the options.
fn operands<const N: usize>(runtime: &Runtime, tokens: TokenStream) -> Result<Operands<N>> {
    let usage = if N == 1 {
        "expected one pattern"
    } else {
        "expected two patterns, with a comma between them"
    };
    let (mut fragments, mut arguments) = (Fragments::default(), None);
    for statement in statements(tokens)? {
        match statement {
            Statement::Fragment(name, body) => fragments.define(&name, body),
            Statement::Other(tokens) if arguments.is_none() => arguments = Some(tokens),
            _ => return Err(Error::new(Span::call_site(), usage)),
        }
    }
    let parse = |input: ParseStream<'_>| {
        let mut expressions = vec![Expression::parse(input)?];
        while expressions.len() < N {
            input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), usage))?;
            expressions.push(Expression::parse(input)?);
        }
        Ok((expressions, Options::parse(input, Options::LANGUAGE)?))
    };
    let (expressions, options) = parse.parse2(arguments.unwrap_or_default())?;
    let values = expressions
        .iter()
        .map(|one| fragments.evaluate(one, &options))
        .collect::<Result<Vec<_>>>()?;
    fragments.check_unused()?;
    let exprs = std::array::from_fn(|index| values[index].clone());
    Ok(Operands {
        exprs,
        span: expressions[0].span,
        files: runtime.depend_on(&fragments),
        notices: runtime.notices(&fragments),
    })
}

/// Fails with the message that `explain` makes of a counterexample and the first expression.
fn prove(
    runtime: &Runtime,
    tokens: TokenStream,
    search: Search,
    explain: impl FnOnce(&Witness, &Expr) -> std::result::Result<String, fa_automata::Error>,
) -> Result<TokenStream> {
    let Operands { exprs: [left, right], span, notices, .. } = operands(runtime, tokens)?;
    match search(&left, &right).map_err(refusal(span))? {
        Some(witness) => Err(Error::new(span, explain(&witness, &left).map_err(refusal(span))?)),
        None => Ok(quote!(
            const _: () = { #notices };
        )),
    }
}

pub fn assert_equivalent(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(runtime, tokens, Language::distinguish, |witness, left| {
        let in_left = Language::of(left)?.contains(witness.as_bytes());
        let (accepts, rejects) = if in_left { ("left", "right") } else { ("right", "left") };
        Ok(format!(
            "the patterns are not equivalent: the {accepts} one accepts {witness}, and the \
             {rejects} one does not"
        ))
    })
}

pub fn assert_subset(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(runtime, tokens, Language::excess, |witness, _| {
        Ok(format!(
            "the left pattern is not a subset: it accepts {witness}, and the right one does not"
        ))
    })
}

pub fn assert_disjoint(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(runtime, tokens, Language::overlap, |witness, _| {
        Ok(format!("the patterns are not disjoint: both accept {witness}"))
    })
}

pub fn to_regex(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let Operands { exprs: [expr], span, files, .. } = operands(runtime, tokens)?;
    let regex = Language::of(&expr).and_then(|language| language.to_regex());
    Ok(string(regex.map_err(refusal(span))?, &files))
}

pub fn to_dot(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let Operands { exprs: [expr], span, files, .. } = operands(runtime, tokens)?;
    Ok(string(Language::of(&expr).map_err(refusal(span))?.draw(Format::Dot), &files))
}
