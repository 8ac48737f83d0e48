//! One NFA, and the DFAs that are built from it when an engine asks for them.

use std::cell::OnceCell;

use fa_automata::Error;
use fa_automata::stages::{Dfa, Goal, Nfa, NfaId, Preference, Searching, is_anchored};

use crate::plan::Compiler;
use crate::plan::search::literals::{Literal, literals};
use crate::plan::storage::Storage;

pub struct Automata<'c> {
    pub compiler: &'c Compiler,
    pub nfa: Nfa,
    pub preference: Preference,
    /// What else belongs to an NFA that searches with look-around.
    pub searching: Option<&'c Searching>,
    /// If it keeps its look-arounds apart: the states that ask an oracle, each with its question.
    pub questions: Option<Vec<(NfaId, usize)>>,
    /// Whether it is known that every run is anchored.
    pub has_one_start: bool,
    /// The positions that a match reports: two for each group.
    pub slots: usize,
    /// All its matches, if they are a few strings.
    pub literals: Option<Vec<Literal>>,
    /// The anchored DFA, the forward one and the reverse one.
    dfas: [OnceCell<Option<Dfa>>; 3],
    anchors: OnceCell<(bool, bool)>,
}

impl<'c> Automata<'c> {
    pub fn new(compiler: &'c Compiler, nfa: Nfa, preference: Preference, slots: usize) -> Self {
        Self {
            compiler,
            nfa,
            preference,
            searching: None,
            questions: None,
            has_one_start: false,
            slots,
            literals: None,
            dfas: Default::default(),
            anchors: OnceCell::new(),
        }
    }

    /// Those for all the patterns of `compiler`.
    pub fn of_patterns(compiler: &'c Compiler, preference: Preference, slots: usize) -> Self {
        let literals =
            if compiler.accelerates() { literals(&compiler.patterns, preference) } else { None };
        Self { literals, ..Self::new(compiler, compiler.pipeline.nfa(), preference, slots) }
    }

    pub fn of_searching(compiler: &'c Compiler, searching: &'c Searching, slots: usize) -> Self {
        Self {
            searching: Some(searching),
            ..Self::new(compiler, searching.nfa.clone(), Preference::First, slots)
        }
    }

    /// Whether every match starts where the haystack does, and whether it ends where that does.
    pub fn anchors(&self) -> (bool, bool) {
        *self.anchors.get_or_init(|| is_anchored(&self.nfa))
    }

    /// The DFA that finds the end of a match, given its start.
    pub fn anchored(&self) -> Option<&Dfa> {
        self.dfa(0, Goal::Anchored(self.preference))
    }

    /// The DFA that finds the end of the leftmost match.
    pub fn forward(&self) -> Option<&Dfa> {
        if self.is_left_to_cache() { None } else { self.dfa(1, Goal::Forward(self.preference)) }
    }

    /// The DFA that finds the start of a match, given its end.
    pub fn reverse(&self) -> Option<&Dfa> {
        self.dfa(2, Goal::Reverse)
    }

    /// Whether the lazy DFA has to stand in even for the anchored DFA. The others are seldom
    /// smaller, so they are not worth trying. With look-around, none is worth its time to build.
    pub fn is_left_to_cache(&self) -> bool {
        self.compiler.caches()
            && self.literals.is_none()
            && (self.searching.is_some() || self.anchored().is_none())
    }

    /// The room that the PikeVM needs for the NFA.
    pub fn storage(&self) -> Result<Storage, Error> {
        let alphabet = &self.compiler.pipeline.alphabet;
        match self.searching {
            Some(searching) => Storage::of_searching(searching, alphabet),
            None => Storage::of(&self.nfa, alphabet, self.has_one_start),
        }
    }

    fn dfa(&self, index: usize, goal: Goal) -> Option<&Dfa> {
        self.dfas[index].get_or_init(|| self.compiler.dfa(&self.nfa, goal)).as_ref()
    }
}
