//! `regex_set!`, and `compat::regex_set!`.

use fa_automata::Expr;
use fa_automata::stages::{IntoVec, Preference};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, Result, Token, token};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::word_list::Listed;
use crate::emit::{Emitter, Module};
use crate::input::{Expression, Fragments, Options, refusal};
use crate::plan::{Automata, Interface};

pub fn regex_set(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let usage = "expected `struct Name = [\"pattern\", ..];` or `let name = \"pattern\";`";
    Form { declare, is_enum: false, anonymous: Some("RegexSet"), usage }.expand(runtime, tokens)
}

/// `a, b, options` or `[a, b], options`.
fn parse(input: ParseStream<'_>, fragments: &Fragments) -> Result<(Vec<Expression>, Options)> {
    if input.peek(token::Bracket) {
        let inside;
        syn::bracketed!(inside in input);
        let patterns = inside.parse_terminated(Expression::parse, Token![,])?;
        return Ok((patterns.into_iter().into_vec(), Options::parse(input, Options::SEARCH)?));
    }
    let pattern_follows = || {
        let ahead = input.fork();
        // Programs that are older than the option `possessive` may have a fragment of that name.
        let is_fragment = |name: &Ident| name == "possessive" && fragments.defines(name);
        let is_option = |name: Ident| {
            Options::SEARCH.iter().any(|option| name == option) && !is_fragment(&name)
                || ahead.peek(Token![=])
        };
        ahead.parse::<Token![,]>().is_ok()
            && !ahead.is_empty()
            && !ahead.parse().is_ok_and(is_option)
    };
    let mut patterns =
        (!input.is_empty()).then(|| Expression::parse(input)).transpose()?.into_vec();
    while pattern_follows() {
        input.parse::<Token![,]>()?;
        patterns.push(Expression::parse(input)?);
    }
    Ok((patterns, Options::parse(input, Options::SEARCH)?))
}

fn declare(
    runtime: &Runtime,
    fragments: &mut Fragments,
    declared: &Declared,
    body: TokenStream,
) -> Result<TokenStream> {
    let (expressions, options) = (|input: ParseStream<'_>| parse(input, fragments)).parse2(body)?;
    let (options, mut patterns, mut sources) = (runtime.options(options), Vec::new(), Vec::new());
    for expression in &expressions {
        for (source, pattern) in fragments.members(expression, &options)? {
            sources.push(source);
            patterns.push(pattern);
        }
    }
    let span = expressions.first().map_or(Span::call_site(), |first| first.span);
    let (module, plan) = compile(runtime, patterns, options, &sources).map_err(refusal(span))?;

    if runtime.interface == Interface::Compat {
        return Ok(declared.compat_value(runtime, options.mode, &module));
    }
    let Declared { name, visibility, .. } = declared;
    let docs =
        || format!("Matches these patterns:\n\n{}\n\n{plan}", code_block(&sources.join("\n")));
    let attributes = declared.attributes(runtime, &docs, &["Clone", "Copy", "Debug"]);
    let (haystack, words) =
        (runtime.haystack(options.mode), Literal::usize_unsuffixed(sources.len().div_ceil(64)));
    let private =
        declared.private(runtime, quote!(#module #runtime::__fa_set!(#name, #haystack, #words);));
    Ok(quote!(#attributes #visibility struct #name; #private))
}

/// The module, and its plan as a list for the generated docs.
fn compile(
    runtime: &Runtime,
    patterns: Vec<Expr>,
    options: Options,
    sources: &[String],
) -> std::result::Result<(TokenStream, String), fa_automata::Error> {
    let preference = if options.longest { Preference::Longest } else { Preference::First };
    let listed = || {
        Listed::new(runtime, &mut patterns.iter().map(Expr::tree).enumerate(), options, preference)
    };
    if let Some(list) = patterns.iter().all(Expr::is_ordered).then(listed).transpose()?.flatten() {
        let mut module = Module::default();
        Emitter::new(&mut module, &list.automata()).word_set(&list.plan, sources);
        return Ok((
            module.finish(&runtime.path),
            format!("- Search and `matches`: {}", list.plan.describe()),
        ));
    }
    let mut compiler = runtime.compiler(patterns, options)?;
    let searching = compiler.searching(preference)?;
    compiler.with_or_without_cache(&|compiler| {
        let (mut module, automata) =
            (Module::default(), Automata::of_patterns(compiler, preference, 2));
        let plan = Emitter::new(&mut module, &automata).set(sources, searching.as_ref())?;
        Ok((module.finish(&runtime.path), plan))
    })
}
