//! Patterns and sets that are long lists of words.

use fa_automata::stages::{Goal, GroupLayout, Preference};
use fa_automata::{Error, Expr};
use proc_macro2::TokenStream;

use super::Runtime;
use crate::emit::Module;
use crate::input::{Engine, Options};
use crate::plan::Compiler;
use crate::plan::full::drivers::FullPlan;
use crate::plan::many::word_trie::WordsPlan;
use crate::plan::many::words::WordList;

/// A word list, with the alphabet of its letters.
pub struct Listed {
    pub compiler: Compiler,
    pub plan: WordsPlan,
}

impl Listed {
    /// `patterns` are given with their numbers.
    pub fn new<'p>(
        runtime: &Runtime,
        patterns: impl Iterator<Item = (usize, &'p Expr)>,
        options: Options,
        preference: Preference,
    ) -> Result<Option<Self>, Error> {
        let trees = patterns.map(|(number, pattern)| (number, pattern.tree()));
        let Some(list) = (options.engine == Engine::Auto).then(|| WordList::of(trees)).flatten()
        else {
            return Ok(None);
        };
        let compiler = Compiler::outlined(list.outline(), options, runtime.platform)?;
        let plan = WordsPlan::new(&compiler, &list, preference);
        Ok(Some(Self { compiler, plan }))
    }

    /// The module of `expr`, and its `state_count`. `has_struct` is as in a pattern's `Call`.
    pub fn pattern(
        &self,
        runtime: &Runtime,
        expr: &Expr,
        source: &str,
        groups: &GroupLayout,
        has_struct: bool,
    ) -> Result<(TokenStream, Option<usize>), Error> {
        let options = self.compiler.options;
        let mut module = Module::new(&self.compiler);
        module.words(&self.plan);
        module.search_words(&self.plan);
        module.words_search_stream(&self.plan);
        let mut state_count = None;
        // Subset construction makes a state for each node, so a larger trie is sure to pass its
        // budget.
        let minimal = if self.plan.nodes <= options.budget().raw_states() + 1 {
            let compiler = Compiler::new(vec![expr.clone()], options, runtime.platform)?;
            let nfa = compiler.pipeline.nfa();
            compiler
                .pipeline
                .dfa(&nfa, Goal::Full, &mut options.budget())
                .map(|dfa| (compiler, nfa, dfa))
        } else {
            None
        };
        match minimal {
            Some((compiler, nfa, dfa)) => {
                state_count = compiler.pipeline.state_count(&dfa, options.max_states);
                let (mut whole, plan) =
                    (Module::new(&compiler), FullPlan::new(&compiler, Some(dfa)));
                whole.full(&plan, &nfa);

                whole.full_stream(&plan, &nfa);
                module.adopt("whole", whole);
            }
            None => module.full_words(),
        }
        module.full_at_any_time();
        module.facts(source, state_count, groups);
        if has_struct {
            module.fixed_captures(groups);
        }
        Ok((module.finish(&runtime.path), state_count))
    }

    /// The module of a set.
    pub fn set(&self, runtime: &Runtime, sources: &[String]) -> TokenStream {
        let mut module = Module::new(&self.compiler);
        module.sources(sources);
        module.words(&self.plan);
        module.search_words(&self.plan);
        module.word_hits(sources.len());
        module.finish(&runtime.path)
    }
}
