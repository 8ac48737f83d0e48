//! Chooses the machines and accelerators for a pattern. Nothing here knows of tokens.

pub mod captures;
pub mod direct;
pub mod fallback;
mod flow;
mod frequency;
pub mod full;
pub mod lexer;
mod literals;
mod nibbles;
pub mod numbering;
pub mod ranges;
pub mod runs;
pub mod scanner;
pub mod search;
pub mod set;
pub mod symbols;
pub mod trie;
mod window;

use fa_automata::stages::{Dfa, Goal, Nfa, Pipeline};
use fa_automata::{Error, Expr};

use crate::input::{Engine, Options};
use symbols::Symbols;

/// Patterns that are compiled together, with what all their machines share.
pub struct Compiler {
    pub patterns: Vec<Expr>,
    pub options: Options,
    pub pipeline: Pipeline,
    pub symbols: Symbols,
}

impl Compiler {
    pub fn new(patterns: Vec<Expr>, options: Options) -> Result<Self, Error> {
        let pipeline = Pipeline::new(&patterns, options.mode)?;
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
    pub fn is_tuned(&self) -> bool {
        self.options.engine == Engine::Auto
    }
}
