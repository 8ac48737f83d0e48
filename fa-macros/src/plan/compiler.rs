//! What all the machines of one call share.

use std::cell::OnceCell;

use fa_automata::stages::{
    Budget, Dfa, Effort, Goal, IntoVec, Nfa, Node, Pipeline, Preference, Searching, Shape, Starts,
    Tree,
};
use fa_automata::{Error, Expr};

use crate::input::{Engine, Options};
use crate::plan::symbols::Symbols;

/// Beside the lazy DFA, a pattern's table may have this many cells,
const TABLE_CELLS: usize = 4096;
/// and whatever its classes, a limit on its states that lies between these.
const TABLE_STATES: [usize; 2] = [32, 200];
/// Several patterns have that much each, up to this number of them.
const MOST_SHARES: usize = 8;

/// What the runtime has been built with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    Core,
    Std,
}

/// What a call gives to the user.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interface {
    /// A type or an expression of its own, which may come with code.
    Typed,
    /// A value of a type in `compat`, which is nothing but data.
    Compat,
}

/// Patterns that are compiled together, with what all their machines share.
pub struct Compiler {
    pub patterns: Vec<Expr>,
    pub options: Options,
    platform: Platform,
    pub interface: Interface,
    pub pipeline: Pipeline,
    pub symbols: Symbols,
    /// The choice of all the patterns, before it is spelt in the units of the alphabet.
    pub tree: Tree,
    shape: OnceCell<Shape>,
}

impl Compiler {
    /// `effort` is for compiling look-around away. With none, it can only be kept apart.
    pub fn new(
        patterns: Vec<Expr>,
        options: Options,
        platform: Platform,
        interface: Interface,
        effort: Option<Effort>,
    ) -> Result<Self, Error> {
        let trees = patterns.iter().map(|pattern| pattern.tree().clone()).into_vec();
        Ok(Self { patterns, ..Self::of_trees(trees, options, platform, interface, effort)? })
    }

    /// One that has only the alphabet of `trees`, for patterns that need no automata.
    pub fn of_trees(
        trees: Vec<Tree>,
        options: Options,
        platform: Platform,
        interface: Interface,
        effort: Option<Effort>,
    ) -> Result<Self, Error> {
        let pipeline = Pipeline::with_effort(&trees, options.mode, effort)?;
        let symbols = Symbols::new(&pipeline.alphabet, options.mode);
        let tree =
            if let [only] = &trees[..] { only.clone() } else { Tree::new(Node::Union(trees)) };
        Ok(Self {
            patterns: Vec::new(),
            options,
            platform,
            interface,
            pipeline,
            symbols,
            tree,
            shape: OnceCell::new(),
        })
    }

    /// The bytes and lengths of a match of any of the patterns.
    pub fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| Shape::of(&self.tree))
    }

    /// If a search has to attend to look-around, the NFA for it. `among` chooses among the patterns
    /// that match at one start. Where every match covers all of the haystack, the usual machines
    /// will do.
    pub fn searching(&mut self, among: Preference) -> Result<Option<Searching>, Error> {
        if !self.pipeline.has_arounds() {
            return Ok(None);
        }
        let Some(starts) = Starts::of(self.pipeline.anchors()) else { return Ok(None) };
        let own = |one: &Expr| if one.is_ordered() { among } else { Preference::Longest };
        self.pipeline.searching(among, &self.patterns.iter().map(own).into_vec(), starts).map(Some)
    }

    /// The result of `build`. The cache needs room for NFA simulation behind it. Where there is
    /// none, the larger tables that are built without `std` may still serve.
    pub fn with_or_without_cache<T>(
        &mut self,
        build: &dyn Fn(&Self) -> Result<T, Error>,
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
        (self.options.engine != Engine::Nfa).then(build)?.filter(|dfa| self.may_emit(dfa))
    }

    /// Whether `dfa` may be emitted. A cell of a table has 16 bits at most.
    pub fn may_emit(&self, dfa: &Dfa) -> bool {
        let largest_cell = dfa.outputs.len().max(dfa.verdicts.len()).max(self.patterns.len());
        self.options.engine != Engine::Nfa
            && dfa.live_states() <= self.options.max_states
            && largest_cell <= u16::MAX.into()
    }

    /// Whether a machine may become direct code.
    pub fn emits_code(&self) -> bool {
        self.interface == Interface::Typed && self.accelerates()
    }

    /// Whether a pattern's searches are `const fn`s.
    pub fn searches_in_const(&self) -> bool {
        self.interface == Interface::Typed && self.options.engine == Engine::Plain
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
        let shares = self.patterns.len().clamp(1, MOST_SHARES);
        Budget::modest(
            (TABLE_CELLS * shares / classes).clamp(TABLE_STATES[0], TABLE_STATES[1] * shares),
            classes,
        )
    }

    /// What runs where a DFA is too big, as a phrase for the generated docs.
    pub fn fallback(&self) -> &'static str {
        if self.caches() { "a lazy DFA" } else { "NFA simulation" }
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
