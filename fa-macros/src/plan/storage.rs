//! Sizes the stack storage of the PikeVM.

use fa_automata::Error;
use fa_automata::stages::{
    Alphabet, Nfa, Searching, Starts, check, closure_depth, widest_by_prefixes,
    widest_from_one_start, widest_step,
};

use crate::layout::LARGEST_BATCH;

/// The most stack that one search may take.
pub const STACK_LIMIT: usize = 1 << 20;
/// The threads that there is room for, where not all can have it.
const CROWDED_WIDTH: usize = 8192;
/// Threads carry as many slots at once as fit into this.
const STACK_FOR_SLOTS: usize = 16 << 10;

/// The sizes of the arrays in the runtime's `scratch`.
#[derive(Clone, Copy)]
pub struct Storage {
    pub states: usize,
    pub width: usize,
    pub depth: usize,
    /// Whether there is room for all the threads that a search can have.
    pub is_roomy: bool,
}

impl Storage {
    /// `has_one_start` says that no run is unanchored.
    pub fn of(nfa: &Nfa, alphabet: &Alphabet, has_one_start: bool) -> Result<Self, Error> {
        let (mut width, depth) = (widest_step(nfa, alphabet), closure_depth(nfa));
        if has_one_start {
            width = width.min(widest_from_one_start(nfa));
        }
        let mut storage = Self { states: nfa.states.len(), width, depth, is_roomy: true };
        if storage.bytes() > STACK_LIMIT {
            storage.is_roomy = false;
            storage.width = width.min(widest_from_one_start(nfa).max(CROWDED_WIDTH));
        }
        if storage.bytes() > STACK_LIMIT {
            storage.width =
                widest_by_prefixes(nfa, alphabet, CROWDED_WIDTH).unwrap_or(storage.width);
        }
        let what = "the stack that this pattern's NFA simulation needs, in bytes,";
        let remedy = "lower the counts of repetitions";
        check(storage.bytes() as u64, STACK_LIMIT as u64, what, remedy)?;
        Ok(storage)
    }

    /// For an NFA with look-around, whose threads carry up to three slots, and all need room.
    pub fn of_searching(searching: &Searching, alphabet: &Alphabet) -> Result<Self, Error> {
        let nfa = &searching.nfa;
        let mut width = widest_step(nfa, alphabet);
        if searching.starts == Starts::AtEdge {
            width = width.min(widest_from_one_start(nfa));
        }
        let storage =
            Self { states: nfa.states.len(), width, depth: closure_depth(nfa), is_roomy: true };
        let bytes = storage.bytes() + 2 * width * 2 * 8;
        let what = "the stack that the search for this pattern's look-around needs, in bytes,";
        check(
            bytes as u64,
            STACK_LIMIT as u64,
            what,
            "lower the counts of repetitions in it and beside it",
        )?;
        Ok(storage)
    }

    fn bytes(&self) -> usize {
        self.states + 8 * self.depth + 2 * self.width * (4 + 8)
    }

    /// How many of `slots` a thread carries in one run.
    pub fn batch(&self, slots: usize) -> usize {
        (STACK_FOR_SLOTS / (2 * 8 * self.width.max(1))).min(slots).clamp(1, LARGEST_BATCH)
    }
}
