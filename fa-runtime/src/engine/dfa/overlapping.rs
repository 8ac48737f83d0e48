//! DFAs that report every pattern of a set that matches.

use super::table::{DEAD, Dfa};
use crate::cells::{Cells, insert};
use crate::engine::Collector;
use crate::polyfill::cold_path;

/// The patterns that each verdict of one automaton stands for.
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
    #[inline(never)]
    pub(crate) fn insert(&self, verdict: u32, hits: &mut [u64]) {
        for index in self.bounds.get(verdict as usize)..self.bounds.get(verdict as usize + 1) {
            insert(hits, self.patterns.get(index as usize));
        }
    }
}

/// Collects the patterns that match all of a haystack.
pub struct AllInFull(pub &'static Dfa, pub Lists);

impl Collector for AllInFull {
    fn collect(&self, haystack: &[u8], _: usize, hits: &mut [u64]) -> bool {
        self.1.insert(self.0.verdict(haystack), hits);
        false
    }
}

/// Collects the patterns that match anywhere.
pub struct Overlapping {
    /// It goes on after a match.
    pub dfa: &'static Dfa,
    /// What its verdicts stand for.
    pub lists: Lists,
    /// In a set of up to 64, two words for each state: the patterns that it reports, and those at
    /// the haystack's end. A step then needs no branch on whether it has found any.
    pub masks: &'static [[u64; 2]],
}

impl Collector for Overlapping {
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool {
        // This loop reads every byte, so each width of cell gets its own.
        let table = &self.dfa.cells;
        match table.as_wide() {
            None => self.run(haystack, from, hits, |column, state| table.in_column(column, state)),
            Some(cells) => {
                self.run(haystack, from, hits, |column, state| cells.in_column(column, state))
            }
        }
        false
    }
}

impl Overlapping {
    #[inline(always)]
    fn run(
        &self,
        haystack: &[u8],
        from: usize,
        hits: &mut [u64],
        target: impl Fn(usize, usize) -> usize,
    ) {
        let Self { dfa, lists, masks } = self;
        let (mut state, mut at, states) =
            (dfa.start_at(haystack, from), from, usize::from(dfa.size[0]));
        if let ([only], [_, ..]) = (&mut *hits, masks) {
            let mut mask = 0;
            while let Some([matched, at_end]) = masks.get(state) {
                mask |= matched;
                if at >= haystack.len() || state == DEAD {
                    *only |= mask | at_end;
                    break;
                }
                let (class, length) = dfa.alphabet.class_at(haystack, at);
                (state, at) = (target(class * states, state), at + length);
            }
            return;
        }
        // A state that has been reported tends to come again and again.
        let mut reported = [DEAD as u16; 16];
        while at < haystack.len() && state != DEAD {
            let (class, length) = dfa.alphabet.class_at(haystack, at);
            (state, at) = (target(class * states, state), at + length);
            if state <= dfa.last_matching() && reported[state % 16] != state as u16 {
                reported[state % 16] = state as u16;
                cold_path();
                lists.insert(dfa.matched(state), hits);
            }
        }
        lists.insert(dfa.at_end(state), hits);
    }
}
