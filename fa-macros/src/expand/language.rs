//! The macros that ask about a language and emit no machine.

use fa_automata::{Expr, Format, Language, Witness};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

use super::Runtime;
use crate::input::{Expression, Fragments, Options, Statement, refusal, statements};

type Search = fn(&Expr, &Expr) -> std::result::Result<Option<Witness>, fa_automata::Error>;

/// Reads any fragments, `N` expressions and the options. Also gives the place of the first.
fn operands<const N: usize>(tokens: TokenStream) -> Result<([Expr; N], Span)> {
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
    Ok((std::array::from_fn(|index| values[index].clone()), expressions[0].span))
}

/// Fails with the message that `explain` makes of a counterexample and the first expression.
fn prove(
    tokens: TokenStream,
    search: Search,
    explain: impl FnOnce(&Witness, &Expr) -> std::result::Result<String, fa_automata::Error>,
) -> Result<TokenStream> {
    let ([left, right], span) = operands(tokens)?;
    match search(&left, &right).map_err(refusal(span))? {
        Some(witness) => Err(Error::new(span, explain(&witness, &left).map_err(refusal(span))?)),
        None => Ok(quote!(
            const _: () = ();
        )),
    }
}

pub fn assert_equivalent(_: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(tokens, Language::distinguish, |witness, left| {
        let in_left = Language::of(left)?.contains(witness.as_bytes());
        let (accepts, rejects) = if in_left { ("left", "right") } else { ("right", "left") };
        Ok(format!(
            "the patterns are not equivalent: the {accepts} one accepts {witness}, and the \
             {rejects} one does not"
        ))
    })
}

pub fn assert_subset(_: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(tokens, Language::excess, |witness, _| {
        Ok(format!(
            "the left pattern is not a subset: it accepts {witness}, and the right one does not"
        ))
    })
}

pub fn assert_disjoint(_: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    prove(tokens, Language::overlap, |witness, _| {
        Ok(format!("the patterns are not disjoint: both accept {witness}"))
    })
}

pub fn to_regex(_: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let ([expr], span) = operands(tokens)?;
    let regex = Language::of(&expr).and_then(|language| language.to_regex());
    Ok(regex.map_err(refusal(span))?.into_token_stream())
}

pub fn to_dot(_: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let ([expr], span) = operands(tokens)?;
    Ok(Language::of(&expr).map_err(refusal(span))?.draw(Format::Dot).into_token_stream())
}
