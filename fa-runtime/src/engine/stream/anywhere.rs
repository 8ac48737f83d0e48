//! The machine of a stream that searches its input.

use super::resume::Resume;
use crate::engine::input::decoder::Decoder;
use crate::engine::search::dfa::Dfa;
use crate::engine::search::loops::Skips;
use crate::engine::search::parts::Cursor;
use crate::engine::search::scanner::{Candidate, Candidates};
use crate::engine::transitions::Transitions;

/// The fewest and the most bytes that are stepped through between two scans.
const SHORTEST_STRETCH: usize = 16;
const LONGEST_STRETCH: usize = 16 << 10;

/// A forward DFA that stays in the first state that reports a match, and its scanner.
pub struct Anywhere<F: 'static, C: 'static> {
    /// The DFA.
    pub dfa: &'static F,
    /// Skips ahead while the DFA is idle.
    pub scanner: &'static C,
}

impl<M: Transitions, S: Skips, C: Candidates> Resume for Anywhere<Dfa<M, S>, C> {
    type State = u32;

    #[inline]
    fn decoder(&self) -> &Decoder {
        self.dfa.decoder
    }

    #[inline]
    fn start(&self) -> u32 {
        self.dfa.start_at_edge
    }

    #[inline]
    fn step(&self, state: &mut u32, symbol: char) {
        if *state > self.dfa.last_match {
            *state = self.dfa.machine.next(*state, symbol);
        }
    }

    #[inline]
    fn advance(&self, state: &mut u32, haystack: &[u8], mut from: usize, end: usize) {
        let Self { dfa, scanner } = self;
        let mut current = *state;
        let (mut cursor, mut wait) = (Cursor::default(), SHORTEST_STRETCH);
        while from < end && current > dfa.last_match {
            let mut until = from;
            if current > dfa.last_skipping && current <= dfa.last_idle {
                let Candidate { start, seen } =
                    scanner.next_in_piece(&haystack[..end], from, &mut cursor);
                // A scanner that skips little is asked less and less often.
                wait = if start - from < 2 * SHORTEST_STRETCH {
                    LONGEST_STRETCH.min(2 * wait)
                } else {
                    SHORTEST_STRETCH
                };
                if start > from {
                    current =
                        dfa.start_beside(|| dfa.decoder.read_back(M::BYTES, haystack, start).0);
                }
                (from, until) = (start, seen);
            }
            until = end.min(until.saturating_add(wait)).min(haystack.len());
            while from < until && current > dfa.last_match {
                let (symbol, length) = dfa.decoder.read_often(M::BYTES, haystack, from);
                (current, from) = (dfa.machine.next(current, symbol), from + length);
            }
        }
        *state = current;
    }

    #[inline]
    fn accepts(&self, state: &u32) -> bool {
        self.dfa.machine.matched(*state) != 0 || self.dfa.machine.at_end(*state) != 0
    }

    #[inline]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }
}
