//! Compiles the patterns of a lexer to the function that finds its tokens.

use fa_automata::Expr;
use fa_automata::stages::{IntoVec, Preference, Starts};
use proc_macro2::Span;
use syn::{Error, Result};

use super::rule::{Rule, never_wins};
use crate::emit::{Emitter, Module, Tokens};
use crate::expand::Runtime;
use crate::expand::word_list::Listed;
use crate::input::{Options, refusal};
use crate::plan::Automata;
use crate::plan::many::lexer::{LexerPlan, with_arounds};
use crate::plan::many::words::WordList;

/// The rules of one lexer, as they have been read.
pub(super) struct Call<'c> {
    pub runtime: &'c Runtime,
    pub rules: &'c [Rule<'c>],
    /// What the runtime is told of each rule, or `None` if it is simply skipped.
    pub kinds: &'c [Option<usize>],
    pub options: Options,
    pub span: Span,
}

impl Call<'_> {
    /// The module, and its plan as a phrase for the generated docs.
    pub(super) fn compile(self, patterns: Vec<Expr>) -> Result<(Module, String)> {
        if patterns.iter().any(|one| one.tree().facts().arounds) {
            return self.with_arounds(patterns);
        }
        let Self { runtime, rules, kinds, options, span } = self;
        let lazy: Vec<bool> = patterns.iter().map(is_lazy).into_vec();

        let skipped: Vec<bool> = rules.iter().map(|rule| rule.line.name.is_none()).into_vec();
        let planned = |patterns: Vec<Expr>, elsewhere: &[bool]| {
            let compiler = runtime.compiler(patterns, options).map_err(refusal(span))?;
            let nfa = compiler.pipeline.rules(&lazy);
            let plan = LexerPlan::new(&compiler, &nfa, &skipped, elsewhere)
                .map_err(|hidden| never_wins(rules, &hidden))?;
            Ok::<_, Error>((compiler, nfa, plan))
        };
        // Keywords go into a trie of their own only if they make the DFA too big.
        let are_words: Vec<bool> =
            patterns.iter().map(|one| WordList::is_bare(one.tree())).into_vec();
        let words =
            || patterns.iter().map(Expr::tree).enumerate().filter(|&(rule, _)| are_words[rule]);
        let may_fit = words().map(|(_, tree)| tree.facts().size).sum::<u64>()
            <= 4 * options.proof_states() as u64;
        let together =
            may_fit.then(|| planned(patterns.clone(), &vec![false; rules.len()])).transpose()?;
        let keywords = match &together {
            Some((.., plan)) if plan.has_dfa() => None,
            _ => Listed::new(runtime, &mut words(), options, Preference::Longest)
                .map_err(refusal(span))?,
        };
        let (compiler, nfa, plan) = match together {
            Some(together) if keywords.is_none() => together,
            _ if keywords.is_none() => planned(patterns, &vec![false; rules.len()])?,
            _ => {
                let nothing = Expr::union(&[], options.mode).map_err(refusal(span))?;
                let others = patterns
                    .iter()
                    .zip(&are_words)
                    .map(|(one, &is_word)| if is_word { &nothing } else { one });
                planned(others.cloned().into_vec(), &are_words)?
            }
        };
        let (mut module, automata) =
            (Module::default(), Automata::new(&compiler, nfa, Preference::Longest, 2));
        if let Some(list) = &keywords {
            Emitter::new(&mut module, &list.automata()).words(&list.plan);
        }
        Emitter::new(&mut module, &automata)
            .lexer(Tokens { plan: &plan, kinds, has_keywords: keywords.is_some() })
            .map_err(refusal(span))?;
        let trie = if keywords.is_some() { ", and for the keywords their trie" } else { "" };
        Ok((module, format!("{}{trie}", plan.describe(&compiler))))
    }

    /// As [`Self::compile`], for rules with look-around.
    fn with_arounds(self, patterns: Vec<Expr>) -> Result<(Module, String)> {
        let Self { runtime, rules, kinds, options, span } = self;
        let own = |one| if is_lazy(one) { Preference::First } else { Preference::Longest };
        let own = patterns.iter().map(own).into_vec();
        let mut compiler = runtime.compiler(patterns, options).map_err(refusal(span))?;
        let searching = compiler
            .pipeline
            .searching(Preference::Longest, &own, Starts::Given)
            .map_err(refusal(span))?;
        let plan =
            with_arounds(&compiler, &searching).map_err(|hidden| never_wins(rules, &hidden))?;
        let (mut module, automata) =
            (Module::default(), Automata::of_searching(&compiler, &searching, 2));
        Emitter::new(&mut module, &automata).around_lexer(&plan, kinds).map_err(refusal(span))?;
        Ok((module, plan.describe(&compiler)))
    }
}

/// Whether a rule stops at its preferred match, not its longest.
fn is_lazy(rule: &Expr) -> bool {
    rule.is_ordered() && rule.tree().facts().lazy
}
