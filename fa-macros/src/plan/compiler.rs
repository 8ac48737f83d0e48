//! What all the machines of one call share.

use fa_automata::stages::{Budget, Dfa, Goal, Nfa, Pipeline, Preference, Searching, Starts, Tree};
use fa_automata::{Error, Expr};

use crate::input::{Engine, Options};
use crate::plan::symbols::Symbols;

/// With a cache, the cells and states of one pattern's table, and the states that it may always
/// have.
const MOST_CELLS: usize = 4096;
const MOST_STATES: usize = 200;
const FEWEST_STATES: usize = 32;
/// Several patterns have that much each, up to this number of them.
const MOST_SHARES: usize = 8;

/// What the runtime has been built with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    Core,
    Std,
}

/// Patterns that are compiled together, with what all their machines share.
pub struct Compiler {
    pub patterns: Vec<Expr>,
    pub options: Options,
    platform: Platform,
    pub pipeline: Pipeline,
    pub symbols: Symbols,
}

impl Compiler {
    pub fn new(patterns: Vec<Expr>, options: Options, platform: Platform) -> Result<Self, Error> {
        let trees: Vec<_> = patterns.iter().map(|pattern| pattern.tree().clone()).collect();
        Self::over(&trees, patterns, options, platform)
    }

    /// One that has only the alphabet of `outline`, for patterns that need no automata.
    pub fn outlined(outline: Tree, options: Options, platform: Platform) -> Result<Self, Error> {
        Self::over(&[outline], Vec::new(), options, platform)
    }

    fn over(
        trees: &[Tree],
        patterns: Vec<Expr>,
        options: Options,
        platform: Platform,
    ) -> Result<Self, Error> {
        let pipeline = Pipeline::new(trees, options.mode)?;
        let symbols = Symbols::new(&pipeline.alphabet, options.mode);
        Ok(Self { patterns, options, platform, pipeline, symbols })
    }

    /// If a search has to attend to look-around, the NFA for it. `among` chooses among the patterns
    /// that match at one start. Where every match covers all of the haystack, the usual machines
    /// will do.
    pub fn searching(&mut self, among: Preference) -> Result<Option<Searching>, Error> {
        if !self.pipeline.has_arounds() {
            return Ok(None);
        }
        let starts = match self.pipeline.anchors() {
            (true, true) => return Ok(None),
            (true, false) => Starts::AtEdge,
            (false, _) => Starts::Anywhere,
        };
        let own = |one: &Expr| if one.is_ordered() { among } else { Preference::Longest };
        self.pipeline
            .searching(among, &Vec::from_iter(self.patterns.iter().map(own)), starts)
            .map(Some)
    }

    /// The result of `build`. The cache needs room for NFA simulation behind it. Where there is
    /// none, the larger tables that are built without `std` may still serve.
    pub fn with_or_without_cache<T>(
        &mut self,
        build: impl Fn(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match build(self) {
            Err(_) if self.caches() => {
                self.platform = Platform::Core;
                build(self)
            }
            result => result,
        }
    }

    /// The DFA to emit for `goal`, unless the NFA has to serve.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal) -> Option<Dfa> {
        let build = || self.pipeline.dfa(nfa, goal, &mut self.budget());
        (self.options.engine != Engine::Nfa).then(build).flatten()
    }

    /// Whether `dfa`, which was built for another reason, may be emitted.
    pub fn may_emit(&self, dfa: &Dfa) -> bool {
        self.options.engine != Engine::Nfa && dfa.live_states() <= self.options.max_states
    }

    /// Whether a DFA that is too big is built on demand, in the runtime's cache.
    pub fn caches(&self) -> bool {
        self.platform == Platform::Std && self.accelerates()
    }

    /// The budget of a table. With a cache, a large one would be no faster than what it builds.
    pub fn budget(&self) -> Budget {
        if !self.caches() || self.options.sets_max_states {
            return self.options.budget();
        }
        let classes = self.pipeline.alphabet.class_count();
        let cells = MOST_CELLS * self.patterns.len().clamp(1, MOST_SHARES);
        Budget::modest(
            (cells / classes)
                .clamp(FEWEST_STATES, MOST_STATES * self.patterns.len().clamp(1, MOST_SHARES)),
            classes,
        )
    }

    /// What runs where a DFA is too big, as a phrase for the generated docs.
    pub fn fallback(&self) -> &'static str {
        if self.caches() { "a DFA that is built on demand" } else { "NFA simulation" }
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
