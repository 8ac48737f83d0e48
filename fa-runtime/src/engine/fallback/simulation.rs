//! What can be asked of a machine that works from the NFA.

use super::nfa::{Entry, Nfa};
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Attempt, Found, Sweep, Swept, Want};

/// Ordered threads, or the lazy DFA in front of them. Threads carry `BATCH` slots at a time.
pub trait Simulation {
    /// The automaton.
    fn nfa(&self) -> &'static Nfa;

    /// Whether the longest match wins, and not the preferred one.
    fn takes_longest(&self) -> bool;

    /// As [`Attempt::attempt`], for the part of the NFA at `entry`.
    fn attempt_from(&self, entry: Entry, haystack: &[u8], start: usize, want: Want) -> Swept;

    /// As `Sweep::sweep`, for the part of the NFA at `entry`.
    fn sweep_from(
        &self,
        entry: Entry,
        haystack: &[u8],
        from: usize,
        until: usize,
        want: Want,
    ) -> Swept;

    /// Fills in the `slots` of the best match from `start` to `end`, and says whether there is one.
    fn slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        end: usize,
        slots: &mut [usize],
    ) -> bool;

    /// The match that starts at `start`. It fills in its `slots`.
    #[inline]
    fn attempt_slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        slots: &mut [usize],
    ) -> Swept {
        let swept = self.attempt_from(self.nfa().entry(), haystack, start, Want::Span);
        if let Swept::Found(found) = swept {
            self.slots::<BATCH>(haystack, start, found.end, slots);
        }
        swept
    }

    /// The groups of the best match from `start` to `end`.
    #[inline]
    fn groups<const N: usize, const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        end: usize,
    ) -> Option<[[usize; 2]; N]> {
        let mut spans = [[UNSET; 2]; N];
        self.slots::<BATCH>(haystack, start, end, spans.as_flattened_mut()).then_some(spans)
    }

    /// The groups of the match that starts at `start`, and how far the machine read.
    #[inline]
    fn attempt_groups<const N: usize, const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
    ) -> (Option<[[usize; 2]; N]>, usize) {
        let mut spans = [[UNSET; 2]; N];
        match self.attempt_slots::<BATCH>(haystack, start, spans.as_flattened_mut()).attempted() {
            Ok(found) => (Some(spans), found.read_to),
            Err(read_to) => (None, read_to),
        }
    }
}

impl<S: Simulation> Sweep for S {
    #[inline]
    fn sweep(&self, haystack: &[u8], from: usize, until: usize, want: Want) -> Swept {
        self.sweep_from(self.nfa().entry(), haystack, from, until, want)
    }
}

impl<S: Simulation> Attempt for S {
    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, want: Want) -> Result<Found, usize> {
        self.attempt_from(self.nfa().entry(), haystack, start, want).attempted()
    }
}
