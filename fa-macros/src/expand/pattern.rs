//! `regex_dfa!`, and `compat::regex!`.

use fa_automata::stages::{Effort, GroupLayout, Nfa, Preference, is_futile};
use fa_automata::{Error, Expr, Mode};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::fields::captures_struct;
use super::word_list::Listed;
use crate::emit::{Emitter, Module, Pattern, describe_states};
use crate::input::{Engine, Expression, Fragments, Options, refusal};
use crate::plan::apart::ApartPlan;
use crate::plan::{Automata, Compiler, Interface};

pub fn regex_dfa(runtime: &Runtime, tokens: TokenStream) -> syn::Result<TokenStream> {
    let usage = "expected `struct Name = \"pattern\";` or `let name = \"pattern\";`";
    Form { declare, is_enum: false, anonymous: Some("Regex"), usage }.expand(runtime, tokens)
}

fn declare(
    runtime: &Runtime,
    fragments: &mut Fragments,
    declared: &Declared,
    body: TokenStream,
) -> syn::Result<TokenStream> {
    let allowed = if declared.anonymous { Options::SEARCH } else { Options::ITEM };
    let parse = |input: ParseStream<'_>| {
        Ok((Expression::parse(input)?, runtime.options(Options::parse(input, allowed)?)))
    };
    let (expression, options) = parse.parse2(body)?;
    let (expr, source) = (fragments.evaluate(&expression, &options)?, expression.source());
    let groups =
        expr.__groups(options.preference(expr.is_ordered())).map_err(refusal(expression.span))?;
    let (module, plan) =
        compile(runtime, &expr, options, &source, &groups).map_err(refusal(expression.span))?;
    if runtime.interface == Interface::Compat {
        return Ok(declared.compat_value(runtime, options.mode, &module));
    }

    let (Declared { name, visibility, .. }, haystack) = (declared, runtime.haystack(options.mode));
    let attributes = declared.attributes(
        runtime,
        &|| format!("Matches this pattern:\n\n{}\n\n{plan}", code_block(&source)),
        &["Clone", "Copy", "Debug"],
    );
    // The expression form shares one captures type among the patterns that have no groups.
    let (captures_type, (captures, methods)) = if groups.list.len() > 1 || !declared.anonymous {
        let name = declared.captures_name();
        (quote!(#name), captures_struct(runtime, declared, &groups, &haystack))
    } else {
        (quote!(__rt::WholeMatch, #haystack), Default::default())
    };
    let as_bytes = (options.mode == Mode::Text).then(|| quote!(, as_bytes));
    let display = (!options.no_display).then(|| quote!(#runtime::__fa_display!(#name);));
    let is_const = options.engine == Engine::Plain;
    let calls = if is_const { quote!(__program, const) } else { quote!(__rt::calls) };
    let mut shell =
        quote!(#runtime::__fa_pattern!(#name, #haystack, [#captures_type] #as_bytes; #calls););
    if is_const {
        shell.extend(quote!(#runtime::__fa_const_captures!(#name, #haystack, [#captures_type]);));
        shell.extend(
            (!captures.is_empty())
                .then(|| quote!(#runtime::__fa_const_groups!([#captures_type], #haystack);)),
        );
    }
    let private = declared.private(runtime, quote!(#module #shell #display #methods));
    Ok(quote!(#attributes #visibility struct #name; #captures #private))
}

/// The whole way from a pattern to its module. Also gives its plan, as a list for the generated
/// docs.
fn compile(
    runtime: &Runtime,
    expr: &Expr,
    options: Options,
    source: &str,
    groups: &GroupLayout,
) -> Result<(TokenStream, String), Error> {
    let (pattern, preference) = (Pattern { source, groups }, options.preference(expr.is_ordered()));
    let compiler = || runtime.compiler(vec![expr.clone()], options);
    let listed = || Listed::new(runtime, &mut [(0, expr.tree())].into_iter(), options, preference);
    if let Some(list) = groups.tracked().is_empty().then(listed).transpose()?.flatten() {
        let mut module = Module::default();
        let state_count = Emitter::new(&mut module, &list.automata())
            .word_pattern(&list.plan, &pattern, &compiler)?;
        return Ok((
            module.finish(&runtime.path),
            format!(
                "{}\n- Search: {}",
                describe_states(state_count, options),
                list.plan.describe()
            ),
        ));
    }
    let with_effort = |effort| {
        Compiler::new(vec![expr.clone()], options, runtime.platform, runtime.interface, effort)
    };
    let as_one_nfa = |effort| {
        let mut compiler = with_effort(Some(effort))?;
        let searching = compiler.searching(preference)?;
        compiler.with_or_without_cache(&|compiler| {
            let mut module = Module::default();
            let automata = Automata::of_patterns(compiler, preference, groups.places.len());
            let plan =
                Emitter::new(&mut module, &automata).pattern(&pattern, searching.as_ref())?;
            Ok((module.finish(&runtime.path), plan))
        })
    };
    if !expr.tree().facts().arounds {
        return as_one_nfa(Effort::FULL);
    }
    // One NFA is faster, and is the only way to a stream. A value of `compat` has none to lose.
    let is_typed = runtime.interface == Interface::Typed;
    let effort = if is_typed { Effort::FULL } else { Effort::MODEST };
    let failure = match (!is_futile(expr.tree(), options.mode)).then(|| as_one_nfa(effort)) {
        Some(Ok(compiled)) => return Ok(compiled),
        Some(Err(error)) if is_typed => Some(error),
        _ => None,
    };
    match apart(runtime, &with_effort(None)?, &pattern)? {
        Some(compiled) => Ok(compiled),
        None => failure.map_or_else(|| as_one_nfa(Effort::FULL), Err),
    }
}

/// As [`compile`], with the look-arounds kept apart. `None` if a search would not be linear.
fn apart(
    runtime: &Runtime,
    compiler: &Compiler,
    pattern: &Pattern<'_>,
) -> Result<Option<(TokenStream, String)>, Error> {
    let (plan, mut module) = (ApartPlan::new(compiler, 0)?, Module::default());
    if !plan.is_linear() {
        return Ok(None);
    }
    let automata = Automata::new(compiler, Nfa::default(), Preference::First, 2);
    let phrases = Emitter::new(&mut module, &automata).apart_pattern(&plan, pattern)?;
    Ok(Some((module.finish(&runtime.path), phrases)))
}
