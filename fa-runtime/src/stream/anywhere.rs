//! The DFA of a stream that searches its input.

use super::resume::Resume;
use crate::alphabet::Alphabet;
use crate::engine::Dfa;
use crate::search::Prefilter;
use crate::vector::Block;

/// The fewest and the most bytes that are stepped through between two scans.
const SHORTEST_STRETCH: usize = 16;
const LONGEST_STRETCH: usize = 16 << 10;

/// An unanchored DFA, which stays in the first state that reports a match.
pub struct Anywhere {
    /// The DFA.
    pub dfa: &'static Dfa,
    /// It skips ahead while the DFA is idle.
    pub prefilter: Option<&'static Prefilter>,
}

impl Anywhere {
    #[inline(always)]
    fn is_settled(&self, state: u32) -> bool {
        state as usize <= self.dfa.last_matching()
    }
}

impl Resume for Anywhere {
    type State = u32;

    #[inline]
    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet
    }

    #[inline]
    fn start(&self) -> u32 {
        self.dfa.starts.0.into()
    }

    #[inline]
    fn step(&self, state: &mut u32, symbol: char) {
        if !self.is_settled(*state) {
            *state = self.dfa.step(*state, symbol);
        }
    }

    fn advance(&self, state: &mut u32, haystack: &[u8], mut from: usize, end: usize) {
        let (dfa, mut current) = (self.dfa, *state);
        let (mut block, mut wait) = (Block::UNSCANNED, SHORTEST_STRETCH);
        while from < end && !self.is_settled(current) {
            let is_idle =
                (dfa.last_accelerated() + 1..=dfa.last_idle()).contains(&(current as usize));
            let mut until = if self.prefilter.is_some() { from } else { end };
            if let Some(prefilter) = self.prefilter.filter(|_| is_idle) {
                let next = prefilter.next_in_piece(&haystack[..end], from, &mut block);
                // A prefilter that skips little is asked less and less often.
                let skips_little = next.start - from < 2 * SHORTEST_STRETCH;
                wait = if skips_little { LONGEST_STRETCH.min(2 * wait) } else { SHORTEST_STRETCH };
                if next.start > from {
                    current = dfa.start_at(haystack, next.start) as u32;
                }
                (from, until) = (next.start, next.window);
            }
            until = end.min(until.saturating_add(wait));
            while from < until && !self.is_settled(current) {
                let (Some(symbol), length) = dfa.alphabet.peek_often(haystack, from) else {
                    return;
                };
                (current, from) = (dfa.step(current, symbol), from + length);
            }
        }
        *state = current;
    }

    #[inline]
    fn accepts(&self, &state: &u32) -> bool {
        self.dfa.matched(state as usize) != 0 || self.dfa.at_end(state as usize) != 0
    }

    #[inline]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }
}
