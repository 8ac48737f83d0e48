//! Collects every pattern of a set that matches.

use super::dfa::Dfa;
use super::loops::Skips;
use crate::engine::cells::Cells;
use crate::engine::transitions::Transitions;

/// The patterns that each verdict of one DFA stands for.
pub struct Lists {
    /// Where each verdict's patterns start, and where the last one's end.
    pub bounds: Cells<4>,
    /// Numbers of patterns.
    pub patterns: Cells<4>,
}

impl Lists {
    /// The first pattern of `verdict`.
    #[inline(always)]
    pub(crate) const fn first(&self, verdict: u32) -> u32 {
        self.patterns.get(self.bounds.get(verdict as usize) as usize)
    }

    /// Sets the bit of each pattern of `verdict`.
    #[inline]
    pub fn insert(&self, verdict: u32, hits: &mut [u64]) {
        for index in self.bounds.get(verdict as usize)..self.bounds.get(verdict as usize + 1) {
            let pattern = self.patterns.get(index as usize);
            hits[pattern as usize / 64] |= 1 << (pattern % 64);
        }
    }

    /// Sets the bit of each pattern that `dfa` reports in `haystack`, from `from` on.
    #[inline(never)]
    pub fn collect<M: Transitions, S: Skips>(
        &self,
        dfa: &Dfa<M, S>,
        haystack: &[u8],
        from: usize,
        hits: &mut [u64],
    ) {
        let (mut state, mut at) = (dfa.start_at(haystack, from), from);
        // A verdict that has been inserted tends to come again and again.
        let mut inserted = [0; 16];
        while at < haystack.len() && state != 0 {
            let (symbol, length) = dfa.decoder.read_steadily(M::BYTES, haystack, at);
            (state, at) = (dfa.machine.next(state, symbol), at + length);
            if state <= dfa.last_match {
                let verdict = dfa.machine.matched(state);
                if core::mem::replace(&mut inserted[verdict as usize % 16], verdict) != verdict {
                    self.insert(verdict, hits);
                }
            }
        }
        self.insert(dfa.machine.at_end(state), hits);
    }
}
