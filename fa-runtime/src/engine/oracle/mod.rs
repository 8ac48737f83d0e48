//! An oracle says whether a look-around holds at a position, for a pattern that has kept its
//! look-arounds apart. All of it is `const`, as `is_full_match` is.
//!
//! It runs the look-around's automaton on the spot. That alone would be quadratic for one that
//! reads far and is asked often, as in `,(?![^(]*\))`. So the runs of a DFA are remembered, and
//! NFAs that have read too much give way to a pass from the haystack's end.

mod backward;
mod by_dfa;
mod by_nfa;

pub(crate) use by_dfa::KnownRuns;

use super::{Dfa, Nfa};
use crate::cells::Cells;
use crate::layout::CHECKPOINTS;

/// The backward pass takes over once runs on the spot have cost as much as this many of it.
const PASSES: usize = 4;

/// The automata of a pattern and of its look-arounds.
pub struct Assertions {
    /// Each comes after those that it asks about. The last is the pattern's own.
    pub bodies: &'static [Body],
    /// For each question: its body, the state to begin in, and 1 if it holds where no path leads
    /// from there to the body's end.
    pub questions: Cells<4>,
    /// How many states the backward pass has. Without any, there is no such pass.
    pub far_states: usize,
}

/// The automaton of a pattern, a look-around or an atomic group.
pub struct Body {
    /// That of a look-behind whose length varies starts with a loop over any text.
    pub nfa: &'static Nfa,
    /// If it is a look-ahead that asks nothing: the DFA that stops at its first match, if that
    /// fits.
    pub dfa: Option<&'static Dfa>,
    /// For a look-behind, how many symbols before its end it can start.
    pub reach: Option<usize>,
    /// Whether a run of it can read any distance ahead.
    pub reads_far: bool,
    /// Where its part of the oracle's marks starts: the round, and then one for each state.
    pub marks: usize,
    /// Where its part of the oracle's words starts: two lists of threads, and then the branches
    /// that wait.
    pub lists: usize,
    /// The room in each of those lists.
    pub width: usize,
    /// If it is part of the backward pass: its states, each after those that it reaches without
    /// reading.
    pub order: Cells<4>,
    /// Its first bit in the state of that pass.
    pub first_bit: usize,
}

/// Answers the questions about one haystack.
pub(crate) struct Oracle<'o> {
    assertions: &'static Assertions,
    haystack: &'o [u8],
    marks: &'o mut [u8],
    /// The states of the backward pass come first: one that is being made, and one for each
    /// checkpoint.
    words: &'o mut [u32],
    known: &'o mut Option<KnownRuns>,
    /// The positions of the first `depth` checkpoints, the latest first.
    checkpoints: [usize; CHECKPOINTS],
    depth: usize,
    /// The steps that it has taken.
    pub(crate) work: usize,
    /// Past so many, the backward pass takes over.
    pub(crate) most_work: usize,
    /// Whether an answer might have been another, had the haystack gone on.
    pub(crate) wants_more: bool,
}

impl<'o> Oracle<'o> {
    /// `marks` are zeros. `known` is what an earlier oracle has learnt of this haystack.
    pub(crate) const fn new(
        assertions: &'static Assertions,
        haystack: &'o [u8],
        from: usize,
        (marks, words): (&'o mut [u8], &'o mut [u32]),
        known: &'o mut Option<KnownRuns>,
    ) -> Self {
        let most_work =
            (haystack.len() - from).saturating_mul(assertions.far_states.saturating_mul(PASSES));
        Self {
            assertions,
            haystack,
            marks,
            words,
            known,
            checkpoints: [0; CHECKPOINTS],
            depth: 0,
            work: 0,
            most_work,
            wants_more: false,
        }
    }

    /// Whether the pattern matches all of the haystack.
    pub(crate) const fn is_full_match(&mut self) -> bool {
        let [.., pattern] = self.assertions.bodies else { return false };
        self.run_nfa(pattern, pattern.nfa.start, 0, Some(self.haystack.len()))
    }

    /// The answer to `question` at `at`. To one that it does not know, it is no.
    pub(crate) const fn holds(&mut self, question: usize, at: usize) -> bool {
        let Some((index, entry, is_negated)) = self.assertions.question(question) else {
            return false;
        };
        let body = &self.assertions.bodies[index];
        let has_path = match (body.dfa, body.reach) {
            _ if self.work >= self.most_work && body.order.count() > 0 => {
                self.wants_more = true;
                self.look_up(body, entry, at)
            }
            (Some(dfa), _) => self.run_dfa(index, dfa, at),
            (None, Some(_)) => self.run_nfa(body, entry, body.start(self.haystack, at), Some(at)),
            (None, None) => self.run_nfa(body, entry, at, None),
        };
        has_path != is_negated
    }

    #[inline(always)]
    const fn spend(&mut self, steps: usize) {
        self.work = self.work.saturating_add(steps);
    }
}

impl Assertions {
    /// How many questions an oracle can answer.
    pub(crate) const fn count(&self) -> usize {
        self.questions.count() / 3
    }

    const fn question(&self, number: usize) -> Option<(usize, u32, bool)> {
        let (cells, first) = (self.questions, 3 * number);
        if number < self.count() {
            Some((cells.get(first) as usize, cells.get(first + 1), cells.get(first + 2) == 1))
        } else {
            None
        }
    }
}

impl Body {
    /// Where a run has to begin that is to answer for `at`.
    pub(crate) const fn start(&self, haystack: &[u8], mut at: usize) -> usize {
        let mut left = match self.reach {
            Some(reach) if reach >= at => return 0,
            Some(reach) => reach,
            None => 0,
        };
        while left > 0 && at > 0 {
            (at, left) = (at - self.nfa.alphabet.class_before(haystack, at).1, left - 1);
        }
        at
    }
}
