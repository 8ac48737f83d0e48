//! NFA simulation with threads in order of preference, for spans and groups.
//!
//! Its storage is on the stack, sized when the pattern is compiled. A thread carries only a batch
//! of the slots, and the match is run again for each batch, so that many groups need little room.

use core::ops::Range;

use super::nfa::{Entry, Nfa};
use super::simulation::Simulation;
use super::threads::{List, Run, Task};
use crate::engine::position::UNSET;
use crate::engine::search::linear::Careful;
use crate::engine::search::parts::{Found, Swept, Want};
use crate::engine::waste::{Allowance, Doomed, Waste};

/// An NFA of `STATES` states, with room for `WIDTH` threads and `DEPTH` waiting branches.
///
/// The threads that begin at one position always fit. If a search has more, as `a{100000}b` does
/// among `a`s, it gives up those that began latest, and comes back to them if the others fail.
pub struct Pike<const STATES: usize, const WIDTH: usize, const DEPTH: usize> {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// Whether the longest match wins, and not the preferred one.
    pub longest: bool,
}

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Pike<STATES, WIDTH, DEPTH> {
    /// The match that starts at `start`, by a careful search.
    #[inline(always)]
    pub fn attempt_carefully(
        &self,
        haystack: &[u8],
        start: usize,
        waste: &mut Waste,
    ) -> Option<Found> {
        // It works on a copy, so that the other fields of a lexer can stay in registers.
        crate::polyfill::cold_path();
        let mut doomed = waste.doomed;
        let found = self.run_carefully(Task::Anchored, haystack, start, &mut doomed);
        waste.doomed = doomed;
        found
    }

    #[inline]
    fn run_carefully(
        &self,
        task: Task,
        haystack: &[u8],
        from: usize,
        doomed: &mut Option<Doomed>,
    ) -> Option<Found> {
        let swept = self.with_storage(self.nfa.entry(), task, &mut [UNSET], |run, current| {
            run.over_carefully(haystack, from, current, doomed)
        });
        swept.attempted().ok()
    }

    #[inline]
    fn run<const BATCH: usize>(
        &self,
        entry: Entry,
        haystack: &[u8],
        from: usize,
        task: Task,
        want: Want,
        (noted, slots): (Range<usize>, &mut [usize; BATCH]),
    ) -> Swept {
        self.with_storage(entry, task, slots, |run, current| {
            run.noted = noted;
            run.over(haystack, from, want, current, &mut [UNSET; BATCH])
        })
    }

    #[inline(never)]
    pub(super) fn with_storage<const BATCH: usize>(
        &self,
        entry: Entry,
        task: Task,
        slots: &mut [usize; BATCH],
        work: impl for<'a> FnOnce(&mut Run<'a>, List<'a>) -> Swept,
    ) -> Swept {
        // One `let` each: a debug build would make a tuple first, and so need twice the stack.
        let mut seen = [0; STATES];
        let mut waiting = [[0; 2]; DEPTH];
        let mut states = [0; WIDTH];
        let mut next_states = [0; WIDTH];
        let mut held = [[0; BATCH]; WIDTH];
        let mut next_held = [[0; BATCH]; WIDTH];
        let mut run = Run {
            nfa: self.nfa,
            longest: self.longest,
            entry,
            task,
            noted: 0..0,
            seen: &mut seen,
            round: 0,
            waiting: &mut waiting,
            next: List { states: &mut next_states, slots: next_held.as_flattened_mut(), count: 0 },
            best: None,
            best_slots: slots,
            finished_rule: 0..0,
            crowded_out: UNSET,
        };
        let current = List { states: &mut states, slots: held.as_flattened_mut(), count: 0 };
        work(&mut run, current)
    }
}

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Simulation
    for Pike<STATES, WIDTH, DEPTH>
{
    #[inline(always)]
    fn nfa(&self) -> &'static Nfa {
        self.nfa
    }

    #[inline(always)]
    fn takes_longest(&self) -> bool {
        self.longest
    }

    #[inline]
    fn attempt_from(&self, entry: Entry, haystack: &[u8], start: usize, want: Want) -> Swept {
        self.run(entry, haystack, start, Task::Anchored, want, (0..0, &mut [UNSET]))
    }

    #[inline]
    fn sweep_from(
        &self,
        entry: Entry,
        haystack: &[u8],
        from: usize,
        until: usize,
        want: Want,
    ) -> Swept {
        self.run(entry, haystack, from, Task::Search { until }, want, (0..0, &mut [UNSET]))
    }

    #[inline(never)]
    fn slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        end: usize,
        slots: &mut [usize],
    ) -> bool {
        let Some((ends, slots)) = slots.split_first_chunk_mut() else { return false };
        *ends = [start, end];
        (2..).step_by(BATCH).zip(slots.chunks_mut(BATCH)).all(|(first, batch)| {
            let (mut found, task) = ([UNSET; BATCH], Task::Slots { end });
            let swept = self.run(
                self.nfa.entry(),
                haystack,
                start,
                task,
                Want::Span,
                (first..first + BATCH, &mut found),
            );
            batch.copy_from_slice(&found[..batch.len()]);
            matches!(swept, Swept::Found(_))
        })
    }
}

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Careful
    for Pike<STATES, WIDTH, DEPTH>
{
    const ALLOWANCE: Allowance = Allowance::OF_THREADS;

    #[inline]
    fn search_carefully(
        &self,
        haystack: &[u8],
        from: usize,
        doomed: &mut Option<Doomed>,
    ) -> Option<Found> {
        self.run_carefully(Task::Search { until: usize::MAX }, haystack, from, doomed)
    }
}
