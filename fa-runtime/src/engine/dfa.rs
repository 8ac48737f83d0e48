//! The loops that search with a DFA, whether it is a `match` or a table.

use super::search::{Attempt, Found};
use super::sweep::{Rewind, Swept};
use super::{Alphabet, steps};

/// The edges and outputs of a DFA. State 0 is dead.
pub trait Machine {
    /// Whether each byte is known to be its own symbol.
    const BYTES: bool = false;

    /// Where `state` goes on `symbol`.
    fn next(&self, state: u32, symbol: char) -> u32;

    /// The verdict if the haystack ends in `state`.
    fn at_end(&self, state: u32) -> u32;

    /// The verdict of the match that ended just before the symbol that led to `state`.
    #[inline]
    fn matched(&self, _state: u32) -> u32 {
        0
    }

    /// The start state next to `symbol`, for a machine that has several.
    #[inline]
    fn start_after(&self, _symbol: char) -> u32 {
        0
    }

    /// The difference between the numbers of consecutive states.
    #[inline]
    fn stride(&self) -> u32 {
        1
    }
}

/// A searching machine. Its states are in the order dead, final, matching, idle, others, so that
/// one comparison tells a state's kind.
pub struct Dfa<M> {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
    /// Its edges.
    pub machine: M,
    /// The start state at the haystack's edge.
    pub start_at_edge: u32,
    /// The start state anywhere else, unless that depends on the symbol that has been passed.
    pub start_inside: Option<u32>,
    /// The last state that reports a match after which no other can come.
    pub last_final: u32,
    /// The last state that reports a match.
    pub last_match: u32,
    /// The last state in which no match is under way.
    pub last_idle: u32,
}

impl<M: Machine> Dfa<M> {
    #[inline(always)]
    pub(super) fn start(&self, at_edge: bool, passed: impl FnOnce() -> char) -> u32 {
        match self.start_inside {
            _ if at_edge => self.start_at_edge,
            Some(state) => state,
            None => self.machine.start_after(passed()),
        }
    }

    /// Runs from `from` until the match is settled, or until the machine is idle past `until`.
    /// A match is given with `from` as its start.
    #[inline(never)]
    pub(super) fn run(&self, haystack: &[u8], from: usize, until: usize, earliest: bool) -> Swept {
        let at_edge = from == 0 || from > haystack.len();
        let mut state = self.start(at_edge, || self.alphabet.read_back(M::BYTES, haystack, from).0);
        let last_stop = if earliest { self.last_match } else { self.last_final };
        let (mut at, mut end, mut reporter) = (from, 0, 0);
        // Up to `until` idle states are like any other, which leaves one comparison for each step.
        let (mut limit, mut last_special) = (until, self.last_match);
        let verdict = 'run: loop {
            let within = haystack.len().min(limit);
            while at < within {
                let (symbol, length) = self.alphabet.read_as(M::BYTES, haystack, at);
                steps::count(length);
                state = self.machine.next(state, symbol);
                if state <= last_special {
                    if state <= last_stop {
                        break 'run self.machine.matched(state);
                    }
                    if state > self.last_match {
                        return Swept::Idle(at + length);
                    }
                    (end, reporter) = (at, state);
                }
                at += length;
            }
            if at >= haystack.len() {
                break self.machine.at_end(state);
            }
            (limit, last_special) = (haystack.len(), self.last_idle);
        };
        let (end, verdict) =
            if verdict != 0 { (at, verdict) } else { (end, self.machine.matched(reporter)) };
        let found = Found { start: from, end, verdict };
        if verdict == 0 { Swept::Nothing(at) } else { Swept::Found(found) }
    }
}

impl<M: Machine> Attempt for Dfa<M> {
    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, earliest: bool) -> Result<Found, usize> {
        match self.run(haystack, start, usize::MAX, earliest) {
            Swept::Found(found) => Ok(found),
            Swept::Idle(stop) | Swept::Nothing(stop) => Err(stop),
        }
    }
}

impl<M: Machine> Rewind for Dfa<M> {
    #[inline(never)]
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, earliest: bool) -> Option<usize> {
        let mut state =
            self.start(end >= haystack.len(), || self.alphabet.read_as(M::BYTES, haystack, end).0);
        let last_stop = if earliest { self.last_match } else { self.last_final };
        let (mut at, mut start) = (end, None);
        while at >= from {
            if at == 0 || at > haystack.len() {
                return if self.machine.at_end(state) != 0 { Some(0) } else { start };
            }
            let (symbol, length) = self.alphabet.read_back(M::BYTES, haystack, at);
            steps::count(length);
            state = self.machine.next(state, symbol);
            if state <= last_stop {
                return if state == 0 { start } else { Some(at) };
            }
            start = core::hint::select_unpredictable(state <= self.last_match, Some(at), start);
            at -= length;
        }
        start
    }
}
