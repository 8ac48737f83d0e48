//! `regex_lexer!`.

mod actions;
mod machine;
mod rule;

use fa_automata::stages::IntoVec;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::{Error, Ident, Result};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use crate::input::rules::{Lexicon, Line, refuse_logos};
use crate::input::{Expression, Fragments};
use crate::plan::numbering::index_in;
use actions::Actions;
use machine::Call;
use rule::Rule;

pub fn regex_lexer(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let usage = "expected `enum Name { Rule = \"pattern\", .. }` or `let name = \"pattern\";`";
    Form { declare, is_enum: true, anonymous: None, usage }.expand(runtime, tokens)
}

fn declare(
    runtime: &Runtime,
    fragments: &mut Fragments,
    declared: &Declared,
    body: TokenStream,
) -> Result<TokenStream> {
    refuse_logos(&declared.attributes)?;
    let lexicon = Lexicon::parse.parse2(body)?;
    let (options, is_plain) = (lexicon.options, lexicon.is_plain());
    let rules =
        lexicon.rules().into_iter().map(|(line, pattern)| Rule { line, pattern }).into_vec();
    let patterns =
        rules.iter().map(|rule| rule.evaluate(fragments, &options)).collect::<Result<Vec<_>>>()?;

    let mut names = Vec::new();
    lexicon
        .lines
        .iter()
        .flat_map(|line| &line.name)
        .for_each(|name| _ = index_in(&mut names, name));
    let variants =
        names.iter().map(|name| variant(name, &lexicon.lines)).collect::<Result<Vec<_>>>()?;
    // Where rules have values, those of one variant have to be told apart.
    let kind = |(index, Rule { line, .. }): (usize, &Rule<'_>)| match &line.name {
        Some(name) if is_plain => Some(index_in(&mut names, name)),
        name => (name.is_some() || line.action.is_some()).then_some(index),
    };
    let kinds = rules.iter().enumerate().map(kind).into_vec();
    let Declared { name, visibility, .. } = declared;
    let call = Call { runtime, rules: &rules, kinds: &kinds, options, span: name.span() };
    let (module, plan) = call.compile(patterns.clone())?;

    let derives = ["Debug", "Clone", "Copy", "PartialEq", "Eq", "Hash"];
    let docs = || format!("The kinds of token that `lex` finds.\n\n- Tokens: {plan}");
    let attributes =
        declared.attributes(runtime, &docs, if lexicon.has_fields() { &[] } else { &derives });
    let lifetime = lexicon.lifetime.iter();
    let definition = quote!(#attributes #visibility enum #name #(<#lifetime>)* { #(#variants),* });
    if !is_plain {
        let impls =
            Actions { runtime, lexicon: &lexicon, module }.impls(declared, &rules, &patterns)?;
        return Ok(quote!(#definition #impls));
    }

    let (module, haystack) = (module.finish(&runtime.path), runtime.haystack(options.mode));
    let verdicts = (1..=names.len()).map(Literal::usize_unsuffixed);
    let impls = quote!(#module #runtime::__fa_lexer!(#name, #haystack, #(#verdicts => #names,)*););
    let (impls, shared) = (declared.private(runtime, impls), declared.shared_attributes());
    // An inherent `lex_partial` would clash with one that the user has written.
    Ok(quote! {
        #definition
        #shared #[doc(hidden)] #visibility use #runtime::TokenKind as _;
        #impls
    })
}

fn variant(name: &Ident, lines: &[Line]) -> Result<TokenStream> {
    let own = lines.iter().filter(|line| line.name.as_ref() == Some(name)).into_vec();
    let (fields, spelt) = (&own[0].fields, |line: &Line| line.fields.to_token_stream().to_string());
    if let Some(other) = own.iter().find(|line| spelt(line) != spelt(own[0])) {
        let message = format!(
            "an earlier rule gives `{name}` other fields\nhelp: write the same fields in each of \
             its rules, or give this one another name"
        );
        return Err(Error::new(other.span, message));
    }
    let attributes = own.iter().flat_map(|line| &line.attributes);
    let sources = own.iter().flat_map(|line| &line.pattern).map(Expression::source).into_vec();
    let docs = if sources.is_empty() {
        "The lexer never produces it.".into()
    } else {
        code_block(&sources.join("\n"))
    };
    Ok(quote!(#(#attributes)* #[doc = ""] #[doc = #docs] #name #fields))
}
