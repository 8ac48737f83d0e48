//! `regex_dfa!`.

use fa_automata::Expr;
use fa_automata::stages::{Goal, Groups};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;
use syn::parse::{ParseStream, Parser};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::fields::captures_struct;
use crate::emit::{Module, length};
use crate::input::{Expression, Fragments, Options, refusal};
use crate::plan::Compiler;
use crate::plan::captures::CapturePlan;
use crate::plan::full::FullPlan;
use crate::plan::search::SearchPlan;

pub fn regex_dfa(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let usage = "expected `struct Name = \"pattern\";` or `let name = \"pattern\";`";
    Form { declare, is_enum: false, anonymous: Some("Regex"), usage }.expand(runtime, tokens)
}

fn declare(
    runtime: &Runtime,
    fragments: &mut Fragments,
    declared: &Declared,
    body: TokenStream,
) -> Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        Ok((Expression::parse(input)?, Options::parse(input, Options::ALL)?))
    };
    let (expression, options) = parse.parse2(body)?;
    let expr = fragments.evaluate(&expression, &options)?;
    let compiled = compile(runtime, expr, options, &expression.source(), declared.anonymous);
    let (module, groups, docs) = compiled.map_err(refusal(expression.span))?;

    let Declared { name, visibility, .. } = declared;
    let attributes = declared.attributes(runtime, &docs, &["Clone", "Copy", "Debug"]);
    let (mode, haystack) = runtime.haystack(options.mode);
    let captures = groups.map(|groups| captures_struct(runtime, declared, &groups, &haystack));
    let captures_name = captures.as_ref().map(|_| declared.captures_name());
    let (captures, methods) = captures.unzip();
    let private = declared.private(
        runtime,
        quote! {
            #module
            #runtime::__fa_pattern!(#name, __engine, #mode, #haystack, #captures_name);
            #methods
        },
    );
    Ok(quote!(#attributes #visibility struct #name; #captures #private))
}

/// The whole way from a pattern to its module. Also gives its docs, and its groups if they need a
/// struct of their own.
fn compile(
    runtime: &Runtime,
    expr: Expr,
    options: Options,
    source: &str,
    anonymous: bool,
) -> std::result::Result<(TokenStream, Option<Groups>, String), fa_automata::Error> {
    let longest = options.longest || !expr.is_ordered();
    let groups = Groups::of(&expr, longest)?;
    let compiler = Compiler::new(vec![expr], options)?;
    let nfa = compiler.pipeline.nfa();
    let minimal = compiler.pipeline.dfa(&nfa, Goal::Full, &mut options.budget());
    let state_count =
        minimal.as_ref().and_then(|dfa| compiler.pipeline.state_count(dfa, options.max_states));

    let full = FullPlan::new(&compiler, minimal);
    let search = SearchPlan::new(&compiler, &nfa, longest);
    let captures = CapturePlan::new(&compiler, &nfa, &groups, true);

    let mut module = Module::new(&compiler);
    let count = state_count.map(length).map_or(quote!(None), |count| quote!(Some(#count)));
    module.add(
        quote!(pub const SOURCE: &str = #source; pub const STATE_COUNT: Option<usize> = #count;),
    );
    module.full(&full, &nfa, true);
    module.search(&search, &nfa, true)?;
    module.add(quote! {
        #[inline(always)]
        pub fn find(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Found> {
            search().find(haystack, at, cursor, false)
        }
    });
    let needs_struct = groups.list.len() > 1 || !anonymous;
    if needs_struct {
        module.captures(&captures, &nfa, &groups)?;
    }

    let states =
        state_count.map_or(format!("more than {}", options.max_states), |count| count.to_string());
    let mut docs = format!(
        "Matches this pattern:\n\n{}\n\n- States of its minimal DFA: {states}\n",
        code_block(source)
    );
    docs += &format!("- Full match: {}\n- Search: {}", full.describe(), search.describe());
    if groups.list.len() > 1 {
        docs += &format!("\n- Groups: {}", captures.describe());
    }
    Ok((module.finish(&runtime.0), needs_struct.then_some(groups), docs))
}
