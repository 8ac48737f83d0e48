//! Chooses how the groups of a match are found.

use fa_automata::stages::{Budget, GroupLayout, Tagged};

use super::tagged::{Entry, TaggedEngine, TaggedPlan};
use crate::input::Engine;
use crate::plan::Automata;

/// The states of a tagged DFA, and the work to find them. Beside the lazy DFA, it gets a fifth of
/// both.
const TAGGED_STATES: usize = 500;
const TAGGED_WORK: usize = 400_000;
/// A machine with more states takes too long to compile as code.
const LARGEST_CODE: usize = 32;

pub enum GroupEngine {
    /// Every group is at a fixed distance from an end of the match.
    Offsets,
    /// With whether it is one-pass, and so finds the end of the match too.
    Tagged(Box<TaggedEngine>, bool),
    /// The lazy DFA, or without `std` the PikeVM.
    Nfa,
    /// The PikeVM and an oracle, for the groups of the pattern with this index.
    Asking(usize),
}

impl GroupEngine {
    /// `pattern` is the index of the one that has `groups`. `matches_often` says that most of the
    /// time may go into matches, and not into the search for them.
    pub fn choose(
        automata: &Automata<'_>,
        pattern: usize,
        groups: &GroupLayout,
        matches_often: bool,
    ) -> Self {
        let (compiler, slots) = (automata.compiler, groups.tracked());
        if groups.list.len() == 1 || slots.is_empty() && compiler.accelerates() {
            return Self::Offsets;
        }
        if groups.looks_around {
            return Self::Asking(pattern);
        }
        if compiler.options.engine == Engine::Nfa || automata.is_left_to_cache() {
            return Self::Nfa;
        }
        let share = if compiler.caches() { 5 } else { 1 };
        let mut budget = Budget {
            max_states: compiler.options.max_states.min(TAGGED_STATES / share),
            work: TAGGED_WORK / share,
        };
        let Some(tagged) =
            Tagged::new(&automata.nfa, &compiler.pipeline.alphabet, &slots, &mut budget)
        else {
            return Self::Nfa;
        };
        let wants_code = matches_often && tagged.states.len() <= LARGEST_CODE;
        let engine =
            TaggedPlan::new(compiler, &tagged, slots, Entry::Behind).engine(compiler, wants_code);
        engine.map_or(Self::Nfa, |engine| Self::Tagged(Box::new(engine), tagged.one_pass))
    }

    pub fn is_code(&self) -> bool {
        matches!(self, Self::Tagged(engine, _) if matches!(**engine, TaggedEngine::Code(..)))
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, automata: &Automata<'_>) -> &'static str {
        match self {
            Self::Offsets => "at fixed offsets",
            _ if self.is_code() => "a one-pass DFA as direct code",
            Self::Tagged(_, true) => "a one-pass DFA",
            Self::Tagged(_, false) => "a tagged DFA, run over the match",
            Self::Nfa => automata.compiler.fallback(),
            Self::Asking(_) => "NFA simulation that asks each look-around apart",
        }
    }
}
