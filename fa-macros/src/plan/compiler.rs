//! What all the machines of one call share.

use fa_automata::stages::{Dfa, Goal, Nfa, Pipeline};
use fa_automata::{Error, Expr};

use crate::input::{Engine, Options};
use crate::plan::symbols::Symbols;

/// Patterns that are compiled together, with what all their machines share.
pub struct Compiler {
    pub patterns: Vec<Expr>,
    pub options: Options,
    pub pipeline: Pipeline,
    pub symbols: Symbols,
}

impl Compiler {
    pub fn new(patterns: Vec<Expr>, options: Options) -> Result<Self, Error> {
        let trees: Vec<_> = patterns.iter().map(|pattern| pattern.tree().clone()).collect();
        let pipeline = Pipeline::new(&trees, options.mode)?;
        let symbols = Symbols::new(&pipeline.alphabet, options.mode);
        Ok(Self { patterns, options, pipeline, symbols })
    }

    /// The DFA to emit for `goal`, unless the NFA has to be simulated.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal) -> Option<Dfa> {
        let build = || self.pipeline.dfa(nfa, goal, &mut self.options.budget());
        (self.options.engine != Engine::Nfa).then(build).flatten()
    }

    /// Whether `dfa`, which was built for another reason, may be emitted.
    pub fn may_emit(&self, dfa: &Dfa) -> bool {
        self.options.engine != Engine::Nfa && dfa.live_states() <= self.options.max_states
    }

    /// Whether accelerators are wanted.
    pub fn accelerates(&self) -> bool {
        self.options.engine == Engine::Auto
    }
}

/// How much of a haystack a match has to cover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Anywhere,
}
