//! Plans the search for patterns with look-around.

use fa_automata::stages::{Budget, IntoVec, Searching, Shape, Starts, Tagged};

use crate::input::Engine;
use crate::plan::Compiler;
use crate::plan::captures::tagged::{Entry, TaggedEngine, TaggedPlan};
use crate::plan::prefilter::around::AroundPrefilter;
use crate::plan::prefilter::choice::Prefilter;

/// The most states of the tagged DFA for a pattern, and for a lexer.
const PATTERN_STATES: usize = 400;
pub const LEXER_STATES: usize = 2500;
const WORK_PER_STATE: usize = 800;
/// An NFA with no loop and no more states than this cannot read far.
const SHORT_NFA: usize = 256;

pub struct AroundPlan<'s> {
    pub searching: &'s Searching,
    pub prefilter: Option<AroundPrefilter>,
    /// What tries one start. Without it, the NFA does.
    pub attempt: Option<TaggedEngine>,
    /// Whether one attempt can come to a look-ahead at many places, as in `\w+(?=.{0,100}the)`.
    /// Each leaves an obligation of its own, and a lazy DFA would never meet the same mix of them
    /// twice.
    pub asks_often: bool,
}

impl<'s> AroundPlan<'s> {
    pub fn new(compiler: &Compiler, searching: &'s Searching) -> Self {
        let scans = compiler.accelerates() && searching.starts == Starts::Anywhere;
        let prefilter = if scans { AroundPrefilter::choose(compiler) } else { None };
        let parts = compiler.tree.sequence();
        let mut after_loop = parts.iter().skip_while(|part| Shape::of(part).max.is_some()).skip(1);
        let asks_often = after_loop.any(|part| part.facts().arounds);
        Self { searching, prefilter, attempt: attempt(compiler, searching, &[]), asks_often }
    }

    /// Whether attempts can cost so much that a search with the NFA has to stand by.
    pub fn reads_far(&self) -> bool {
        self.searching.loops || self.searching.nfa.states.len() > SHORT_NFA
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> String {
        let prefilter =
            Prefilter::describe(self.prefilter.as_ref().map(|prefilter| &prefilter.plan));
        prefilter.to_owned()
            + if self.attempt.is_some() { "a tagged DFA" } else { compiler.fallback() }
    }
}

/// The tagged DFA that tries one start. It notes the end of the match, and these slots of `groups`.
pub fn attempt(
    compiler: &Compiler,
    searching: &Searching,
    groups: &[usize],
) -> Option<TaggedEngine> {
    let (slots, max_states) =
        ([&[1], groups].concat(), compiler.options.max_states.min(PATTERN_STATES));
    let tagged = (compiler.options.engine != Engine::Nfa)
        .then(|| tagged(compiler, searching, &slots, max_states))??;
    TaggedPlan::new(compiler, &tagged, slots, Entry::Tracked).engine(compiler, true)
}

pub fn tagged(
    compiler: &Compiler,
    searching: &Searching,
    slots: &[usize],
    max_states: usize,
) -> Option<Tagged> {
    let entries = searching.entrances.iter().map(|one| (one.before, one.attempt)).into_vec();
    let mut budget = Budget { max_states, work: max_states.max(PATTERN_STATES) * WORK_PER_STATE };
    Tagged::searching(&searching.nfa, &compiler.pipeline.alphabet, slots, &entries, &mut budget)
}
