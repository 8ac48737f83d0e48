//! `regex_match!`.

use std::cell::Cell;

use fa_automata::stages::{Budget, Dfa, Encoding, Goal, Preference, shortest};
use fa_automata::{Expr, Mode, Witness};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Error, Result};

use super::Runtime;
use super::fields::{add_finder, bind_groups, value};
use crate::emit::{Emitter, Module};
use crate::input::arms::{Arm, Match};
use crate::input::{Fragments, refusal};
use crate::plan::captures::choice::GroupEngine;
use crate::plan::full::FullPlan;
use crate::plan::{Automata, Compiler};

pub fn regex_match(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let call = Match::parse(tokens)?;
    if let Some(arm) = call.arms.iter().skip_while(|arm| arm.pattern.is_some()).nth(1) {
        return Err(Error::new(
            arm.span,
            "this arm can never run: it follows `_`\nhelp: put the `_` arm last",
        ));
    }
    let expressions = call.arms.iter().filter_map(|arm| arm.pattern.as_ref());
    let mut fragments = Fragments::default();
    let evaluate = |expression| fragments.evaluate(expression, &call.options);
    let patterns = expressions.map(evaluate).collect::<Result<Vec<Expr>>>()?;
    let mut compiler = runtime.compiler(patterns, call.options).map_err(refusal(call.span))?;
    let nfa = compiler.pipeline.nfa();
    let dfa =
        compiler.pipeline.dfa(&nfa, Goal::Full, &mut Budget::new(call.options.proof_states()));
    check_arms(&call, &compiler, dfa.as_ref())?;

    let failed_arm = Cell::new(call.span);
    let (module, arms) = compiler
        .with_or_without_cache(&|compiler| {
            let (mut module, automata) =
                (Module::default(), Automata::new(compiler, nfa.clone(), Preference::First, 2));
            // A large table would be no faster than the lazy DFA.
            let table = dfa.clone().filter(|dfa| dfa.live_states() <= compiler.budget().max_states);
            let full = Emitter::new(&mut module, &automata).full(&FullPlan::new(compiler, table));
            let body = format!("Recognizer::recognize({full}, haystack)");
            module.add(&format!("#[inline] pub fn arm(haystack: &[u8]) -> u32 {{ {body} }}"));
            let mut arms = Vec::new();
            for (index, arm) in call.arms.iter().enumerate() {
                failed_arm.set(arm.span);
                let variables = variables(runtime, &mut module, compiler, index, arm)?;
                let (verdict, body) = (Literal::usize_unsuffixed(index + 1), &arm.body);
                let pattern =
                    if index + 1 == call.arms.len() { quote!(_) } else { quote!(#verdict) };
                // The body stays an arm, where braces around it draw no warning.
                arms.push(quote!(#pattern => { #variables match () { () => #body } }));
            }
            Ok((module.finish(&runtime.path), arms))
        })
        .map_err(|error| refusal(failed_arm.get())(error))?;
    let (input, haystack) = (&call.input, runtime.haystack(call.options.mode));
    let raw = (call.options.mode == Mode::Text).then(|| quote!(.as_bytes()));
    let files = runtime.notices(&fragments);
    // The outer `match` keeps the temporaries of the input alive.
    Ok(quote!(match &(#input)[..] {
        __input => {
            #module
            #files
            let __input: &#haystack = __input;
            let __bytes = __input #raw;
            match __program::arm(__bytes) { #(#arms)* }
        }
    }))
}

/// The `let` statements for the named groups of an arm.
fn variables(
    runtime: &Runtime,
    module: &mut Module,
    compiler: &Compiler,
    index: usize,
    arm: &Arm,
) -> std::result::Result<TokenStream, fa_automata::Error> {
    let named = |expr: &&Expr| expr.names().iter().any(Option::is_some);
    let Some(expr) = compiler.patterns.get(index).filter(named) else {
        return Ok(TokenStream::new());
    };
    let groups = expr.__groups(compiler.options.preference(expr.is_ordered()))?;
    let automata = Automata::new(
        compiler,
        compiler.pipeline.nfa_of([index]),
        Preference::First,
        groups.places.len(),
    );
    let between = Emitter::new(module, &automata)
        .group_engine(&GroupEngine::choose(&automata, index, &groups, true))?;
    let (finder, count) = add_finder(module, &groups, between);
    let variables =
        bind_groups(&groups, arm.span, &|group, index| value(group, index, &quote!(__groups)));
    Ok(quote! {
        let __groups = #runtime::Groups::<_, #count>::__of_match(
            __input, 0..__input.len(), __program::#finder
        );
        #variables
    })
}

/// Every arm must be able to run, and every input must have an arm.
fn check_arms(call: &Match, compiler: &Compiler, dfa: Option<&Dfa>) -> Result<()> {
    let wildcard = call.arms.last().filter(|arm| arm.pattern.is_none());
    let Some(dfa) = dfa else {
        let message = "the patterns are too big to prove that they cover every input\nhelp: add \
                       an arm `_ => ..`";
        return wildcard.map(drop).ok_or_else(|| Error::new(call.span, message));
    };
    let mut runs = vec![false; compiler.patterns.len()];
    dfa.outputs
        .iter()
        .flat_map(|output| dfa.patterns(output.at_end))
        .for_each(|arm| runs[arm.index()] = true);
    let covered = "this arm can never run: earlier arms match every input that it matches\nhelp: \
                   move it up, or remove it";
    if let Some(index) = runs.iter().position(|&runs| !runs) {
        let own = compiler.pipeline.dfa(
            &compiler.pipeline.nfa_of([index]),
            Goal::Full,
            &mut call.options.budget(),
        );
        let is_empty = own.is_some_and(|own| own.live_states() == 0);
        let empty = "this arm can never run: its pattern matches no input in full\nhelp: correct \
                     it, or remove it";
        return Err(Error::new(call.arms[index].span, if is_empty { empty } else { covered }));
    }
    let (alphabet, mode) = (&compiler.pipeline.alphabet, call.options.mode);
    let not_utf8 =
        (mode == Mode::Bytes && alphabet.encoding == Encoding::Chars).then(|| vec![0xFF]);
    match (shortest(dfa, alphabet, |state| !dfa.accepts(state)).or(not_utf8), wildcard) {
        (Some(input), None) => {
            let message = format!(
                "no arm matches the input {}\nhelp: add an arm `_ => ..`",
                Witness::new(input, mode)
            );
            Err(Error::new(call.span, message))
        }
        (None, Some(arm)) => Err(Error::new(arm.span, covered)),
        _ => Ok(()),
    }
}
