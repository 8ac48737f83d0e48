//! Answers on the spot by a DFA, and remembers the runs that were long.
//!
//! Two runs that are in one state at one position have the same answer. So earlier runs are taken
//! along beside a new one, which stops as soon as it meets one of them.

use super::Oracle;
use crate::engine::Dfa;
use crate::layout::KNOWN_RUNS;

/// A shorter run is cheaper to make again than to take along.
const LONG_RUN: usize = 32;

/// A run whose answer is known.
#[derive(Clone, Copy)]
struct Run {
    /// The index of its body, above its answer.
    body_and_answer: u16,
    state: u16,
}

/// Such runs, as they stand at one position.
#[derive(Clone, Copy)]
pub(crate) struct KnownRuns {
    at: usize,
    count: u8,
    runs: [Run; KNOWN_RUNS],
}

impl KnownRuns {
    const fn none(at: usize) -> Self {
        Self { at, count: 0, runs: [Run { body_and_answer: 0, state: 0 }; KNOWN_RUNS] }
    }

    /// The answer of the run of `body` that is in `state`.
    const fn answer(&self, body: usize, state: usize) -> Option<bool> {
        let mut index = 0;
        while index < self.count as usize {
            let run = self.runs[index];
            if run.state as usize == state && run.body_and_answer as usize >> 1 == body {
                return Some(run.body_and_answer & 1 == 1);
            }
            index += 1;
        }
        None
    }

    /// Adds a run, unless it is there or there is no room.
    const fn add(&mut self, body: usize, state: usize, answer: bool) {
        if (self.count as usize) < KNOWN_RUNS
            && body < 1 << 15
            && self.answer(body, state).is_none()
        {
            let body_and_answer = (body as u16) << 1 | answer as u16;
            self.runs[self.count as usize] = Run { body_and_answer, state: state as u16 };
            self.count += 1;
        }
    }
}

impl Oracle<'_> {
    /// Whether `dfa`, which is that of the body with `index`, finds a match that starts at `from`.
    pub(super) const fn run_dfa(&mut self, index: usize, dfa: &Dfa, from: usize) -> bool {
        let mut known = match *self.known {
            Some(known) => self.followed_to(known, from),
            None => KnownRuns::none(from),
        };
        let (haystack, mut beside) = (self.haystack, known);
        let (mut state, mut at, mut state_at_known) = (dfa.start_at(haystack, from), from, None);
        let answer = loop {
            if state <= dfa.last_matching() || at >= haystack.len() {
                self.wants_more |= state > dfa.last_matching();
                break dfa.has_detected(state);
            }
            if at == known.at {
                state_at_known = Some(state);
            }
            if beside.count > 0 && at >= beside.at {
                beside = self.followed_to(beside, at);
                if let (true, Some(answer)) = (beside.at == at, beside.answer(index, state)) {
                    break answer;
                }
            }
            let (class, length) = dfa.alphabet.class_at(haystack, at);
            (state, at) = (dfa.next(state, class), at + length);
        };
        self.spend(at - from);
        match state_at_known {
            Some(state) if at - from > LONG_RUN && self.assertions.bodies[index].reads_far => {
                known.add(index, state, answer)
            }
            _ => {}
        }
        *self.known = if known.count > 0 { Some(known) } else { None };
        answer
    }

    /// Moves `runs` on to `end`, unless they are past it. Those that have ended are dropped.
    const fn followed_to(&mut self, mut runs: KnownRuns, end: usize) -> KnownRuns {
        if runs.at >= end {
            return runs;
        }
        let (from, count) = (runs.at, runs.count as usize);
        (runs.at, runs.count) = (end, 0);
        let mut index = 0;
        while index < count {
            let Run { body_and_answer, state } = runs.runs[index];
            let (body, mut state, mut at) = (body_and_answer as usize >> 1, state as usize, from);
            if let Some(dfa) = self.assertions.bodies[body].dfa {
                while at < end && state > dfa.last_matching() {
                    let (class, length) = dfa.alphabet.class_at(self.haystack, at);
                    (state, at) = (dfa.next(state, class), at + length);
                }
                if at == end && state > dfa.last_matching() {
                    runs.add(body, state, body_and_answer & 1 == 1);
                }
            }
            self.spend(at - from);
            index += 1;
        }
        runs
    }
}
