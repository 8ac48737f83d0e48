//! `regex_dfa!`.

use fa_automata::stages::{Goal, GroupLayout};
use fa_automata::{Error, Expr};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::fields::captures_struct;
use super::word_list::Listed;
use crate::emit::Module;
use crate::input::{Expression, Fragments, Options, refusal};
use crate::plan::around::search::AroundPlan;
use crate::plan::captures::choice::CapturePlan;
use crate::plan::full::drivers::FullPlan;
use crate::plan::search::strategy::SearchPlan;
use crate::plan::{Compiler, Extent};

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
    let expr = fragments.evaluate(&expression, &options)?;
    let source = expression.source();
    let preference = options.preference(expr.is_ordered());
    let layout = expr.__groups(preference).map_err(refusal(expression.span))?;
    // The expression form shares one captures type among the patterns that have no groups.
    let groups = Some(&layout).filter(|groups| groups.list.len() > 1 || !declared.anonymous);
    let call = Call {
        runtime,
        expr,
        options,
        source: &source,
        layout: &layout,
        has_struct: groups.is_some(),
    };
    let (module, plan) = call.compile().map_err(refusal(expression.span))?;

    let Declared { name, visibility, .. } = declared;
    let attributes = declared.attributes(
        runtime,
        || format!("Matches this pattern:\n\n{}\n\n{plan}", code_block(&source)),
        &["Clone", "Copy", "Debug"],
    );
    let (mode, haystack) = runtime.haystack(options.mode);
    let captures = groups.map(|groups| captures_struct(runtime, declared, groups, &haystack));
    let captures_name = captures.as_ref().map(|_| declared.captures_name());
    let (captures, methods) = captures.unzip();
    let display = (!options.no_display).then(|| quote!(#runtime::__fa_display!(#name);));
    let private = declared.private(
        runtime,
        quote! {
            #module
            #runtime::__fa_pattern!(#name, __engine, #mode, #haystack, #captures_name);
            #display
            #methods
        },
    );
    Ok(quote!(#attributes #visibility struct #name; #captures #private))
}

/// One pattern, as it has been read.
pub(super) struct Call<'c> {
    pub runtime: &'c Runtime,
    pub expr: Expr,
    pub options: Options,
    pub source: &'c str,
    pub layout: &'c GroupLayout,
    /// Whether its groups have a struct of their own.
    pub has_struct: bool,
}

impl Call<'_> {
    /// The whole way from a pattern to its module. Also gives its plan, as a list for the generated
    /// docs.
    pub(super) fn compile(self) -> Result<(TokenStream, String), Error> {
        let Self { runtime, expr, options, source, layout, has_struct } = self;
        let preference = options.preference(expr.is_ordered());
        let listed = || Listed::new(runtime, [(0, &expr)].into_iter(), options, preference);
        if let Some(list) = layout.tracked().is_empty().then(listed).transpose()?.flatten() {
            let (module, state_count) = list.pattern(runtime, &expr, source, layout, has_struct)?;
            return Ok((
                module,
                format!("{}\n- Search: {}", states(state_count, options), list.plan.describe()),
            ));
        }
        let mut compiler = Compiler::new(vec![expr], options, runtime.platform)?;
        let searching = compiler.searching(preference)?;
        compiler.with_or_without_cache(|compiler| {
            let nfa = compiler.pipeline.nfa();
            let minimal = compiler.pipeline.dfa(&nfa, Goal::Full, &mut options.budget());
            let state_count = minimal
                .as_ref()
                .and_then(|dfa| compiler.pipeline.state_count(dfa, options.max_states));

            let full = FullPlan::new(compiler, minimal);
            let mut module = Module::new(compiler);
            module.facts(source, state_count, layout);
            module.full(&full, &nfa);
            module.full_at_run_time(&full, &nfa);
            module.full_stream(&full, &nfa);

            let (search, groups) = if let Some(searching) = &searching {
                let search = AroundPlan::new(compiler, searching);
                let groups = search.groups(compiler, layout);
                module.around_pattern(&search, has_struct.then_some(&groups))?;
                (search.describe(compiler), groups.describe(compiler))
            } else {
                let search = SearchPlan::new(compiler, &nfa, preference, Some(&full));
                let groups = if search.is_too_big() {
                    CapturePlan::without_dfa(compiler, layout)
                } else {
                    CapturePlan::new(compiler, &nfa, layout, Extent::Anywhere)
                };
                module.search(&search, &nfa, &[])?;
                module.search_stream(search.forward.as_ref(), &nfa);
                if has_struct {
                    module.captures(&groups, &search, &nfa, layout)?;
                }
                let masks = search
                    .lines
                    .as_ref()
                    .map(|_| "\n- `is_match` on a short haystack: bit masks of its classes");
                (search.describe(compiler) + masks.unwrap_or(""), groups.describe(compiler))
            };

            let mut plan = states(state_count, options);
            plan += &format!("\n- Full match: {}\n- Search: {search}", full.describe());
            if layout.list.len() > 1 {
                plan += &format!("\n- Groups: {groups}");
            }
            Ok((module.finish(&runtime.path), plan))
        })
    }
}

fn states(count: Option<usize>, options: Options) -> String {
    let too_many = || format!("more than {}, or too slow to count", options.max_states);
    format!(
        "- States of its minimal DFA: {}",
        count.map_or_else(too_many, |count| count.to_string())
    )
}
