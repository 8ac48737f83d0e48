//! Memoisation, which keeps a whole iteration linear.
//!
//! `.*[^A-Z]|[A-Z]` on `AAAA…` reads to the end for each `A`. But a search that reads on and finds
//! nothing better has proved that the states which it was in at the match's end are *doomed*: on
//! this haystack, they lead to no match. The next search runs those beside its own, and drops any
//! of its own that meets one. No state is then tried twice at one position.

use core::panic::RefUnwindSafe;

use super::{Found, Query};
use crate::layout::DOOMED_WORDS as WORDS;

/// An engine that can take doomed states along.
pub trait Memoizer: Sync + RefUnwindSafe {
    /// As [`Engine::run`](super::Engine::run). It replaces `doomed` by what is known after its
    /// match.
    fn run_memoized(
        &self,
        query: &Query<'_>,
        slots: &mut [usize],
        doomed: &mut Option<Doomed>,
    ) -> Option<Found>;
}

/// States from which no match can be reached, if they are entered at `at`.
#[derive(Clone, Copy, Debug)]
pub struct Doomed {
    pub(super) at: usize,
    /// A bit for each state of an NFA that has up to 1,024. Otherwise a list of the first states.
    words: [u32; WORDS],
    /// The length of the list, if it is one.
    listed: Option<u8>,
}

impl Doomed {
    /// None of the states of an NFA.
    pub(super) fn none(at: usize, nfa_size: usize) -> Self {
        Self { listed: (nfa_size > 32 * WORDS).then_some(0), ..Self::empty_list(at) }
    }

    /// Adds a `state` of an NFA, if there is room.
    pub(super) fn insert(&mut self, state: u32) {
        match self.listed {
            Some(_) => self.add(state),
            None => self.words[state as usize / 32 % WORDS] |= 1 << (state % 32),
        }
    }

    #[inline(always)]
    pub(super) fn empty_list(at: usize) -> Self {
        Self { at, words: [0; WORDS], listed: Some(0) }
    }

    #[inline(always)]
    fn list(&self) -> &[u32] {
        &self.words[..self.listed.map_or(0, usize::from).min(WORDS)]
    }

    /// Makes a list equal to `other`. Copying all the words would take longer than a short search.
    #[inline(always)]
    pub(super) fn copy_list(&mut self, other: &Self) {
        (self.at, self.listed) = (other.at, other.listed);
        match *other.list() {
            [] => {}
            [only] => self.words[0] = only,
            _ => self.words = other.words,
        }
    }

    /// Whether a list has `state`.
    #[inline(always)]
    pub(super) fn has(&self, state: u32) -> bool {
        #[allow(clippy::manual_contains, reason = "that is made for long lists")]
        self.list().iter().any(|&other| other == state)
    }

    /// Adds `state` to a list, unless it is there.
    #[inline(always)]
    pub(super) fn add(&mut self, state: u32) {
        let count = self.list().len();
        if count < WORDS && !self.has(state) {
            (self.words[count], self.listed) = (state, Some(count as u8 + 1));
        }
    }

    /// Moves a list of a DFA's states on to `at`. Those that die are dropped.
    #[inline(always)]
    pub(super) fn step(&mut self, at: usize, next: impl Fn(u32) -> u32) {
        let count = self.list().len();
        (self.at, self.listed) = (at, Some(0));
        for index in 0..count {
            let state = next(self.words[index]);
            if state != 0 {
                self.add(state);
            }
        }
    }

    /// Calls `visit` with each state, if they are doomed at `at`.
    pub(super) fn visit_at(&self, at: usize, visit: &mut dyn FnMut(u32)) {
        let count = self.listed.map_or(32 * WORDS, usize::from);
        for index in 0..if self.at == at { count } else { 0 } {
            match self.listed {
                Some(_) => visit(self.words[index % WORDS]),
                None if self.words[index / 32 % WORDS] >> (index % 32) & 1 == 1 => {
                    visit(index as u32)
                }
                None => {}
            }
        }
    }
}
