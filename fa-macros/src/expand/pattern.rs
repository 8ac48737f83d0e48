//! `regex_dfa!`.

use fa_automata::stages::{Goal, GroupLayout, Nfa};
use fa_automata::{Error, Expr};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::fields::captures_struct;
use crate::emit::{Module, length};
use crate::input::{Expression, Fragments, Options, refusal};
use crate::plan::captures::choice::CapturePlan;
use crate::plan::full::drivers::FullPlan;
use crate::plan::search::strategy::SearchPlan;
use crate::plan::{Compiler, Extent, Platform};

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
    let parse = |input: ParseStream<'_>| {
        Ok((Expression::parse(input)?, Options::parse(input, Options::ALL)?))
    };
    let (expression, options) = parse.parse2(body)?;
    let expr = fragments.evaluate(&expression, &options)?;
    let source = expression.source();
    let plan = Plan::new(expr, options, runtime.platform).map_err(refusal(expression.span))?;
    // The expression form shares one captures type among the patterns that have no groups.
    let groups = Some(&plan.groups).filter(|groups| groups.list.len() > 1 || !declared.anonymous);
    let module =
        plan.emit(&source, groups).map_err(refusal(expression.span))?.finish(&runtime.path);

    let Declared { name, visibility, .. } = declared;
    let attributes =
        declared.attributes(runtime, || plan.docs(&source), &["Clone", "Copy", "Debug"]);
    let (mode, haystack) = runtime.haystack(options.mode);
    let captures = groups.map(|groups| captures_struct(runtime, declared, groups, &haystack));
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

/// Every machine of one pattern.
struct Plan {
    compiler: Compiler,
    nfa: Nfa,
    groups: GroupLayout,
    state_count: Option<usize>,
    full: FullPlan,
    search: SearchPlan,
    captures: CapturePlan,
}

impl Plan {
    /// The whole way from a pattern to its machines.
    fn new(expr: Expr, options: Options, platform: Platform) -> Result<Self, Error> {
        let preference = options.preference(expr.is_ordered());
        let groups = expr.__groups(preference)?;
        let compiler = Compiler::new(vec![expr], options, platform)?;
        let nfa = compiler.pipeline.nfa();
        let minimal = compiler.pipeline.dfa(&nfa, Goal::Full, &mut options.budget());
        let state_count =
            minimal.as_ref().and_then(|dfa| compiler.pipeline.state_count(dfa, options.max_states));

        let full = FullPlan::new(&compiler, minimal);
        let search = SearchPlan::new(&compiler, &nfa, preference, Some(&full));
        let captures = if search.is_too_big() {
            CapturePlan::without_dfa(&compiler, &groups)
        } else {
            CapturePlan::new(&compiler, &nfa, &groups, Extent::Anywhere)
        };
        Ok(Self { compiler, nfa, groups, state_count, full, search, captures })
    }

    /// `groups` are given if they have a struct of their own.
    fn emit(&self, source: &str, groups: Option<&GroupLayout>) -> Result<Module<'_>, Error> {
        let mut module = Module::new(&self.compiler);
        let count = self.state_count.map(length).map_or(quote!(None), |count| quote!(Some(#count)));
        module.add(quote!(pub const SOURCE: &str = #source; pub const STATE_COUNT: Option<usize> = #count;));
        module.full(&self.full, &self.nfa);
        module.full_stream(&self.full, &self.nfa);
        module.search(&self.search, &self.nfa, &[])?;
        module.search_stream(&self.search, &self.nfa);
        if let Some(groups) = groups {
            module.captures(&self.captures, &self.nfa, groups)?;
        }
        Ok(module)
    }

    fn docs(&self, source: &str) -> String {
        let states = match self.state_count {
            Some(count) => count.to_string(),
            None => format!("more than {}, or too slow to count", self.compiler.options.max_states),
        };
        let mut docs = format!("Matches this pattern:\n\n{}\n\n", code_block(source));
        docs += &format!("- States of its minimal DFA: {states}\n");
        docs += &format!(
            "- Full match: {}\n- Search: {}",
            self.full.describe(),
            self.search.describe(&self.compiler)
        );
        if self.search.lines.is_some() {
            docs += "\n- `is_match` on a short haystack: bit masks of its classes";
        }
        if self.groups.list.len() > 1 {
            docs += &format!("\n- Groups: {}", self.captures.describe(&self.compiler));
        }
        docs
    }
}
