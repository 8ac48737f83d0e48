//! Ordered threads for an NFA with look-around, which accepts only once a match's obligation is
//! met.
//!
//! `\w(?=\w*;)` on `aaaa…;` reads to the `;` for each `a`. To keep that iteration linear, a search
//! has to pass on that an obligation *is* met, as well as which threads are doomed. Each state with
//! an open obligation has an opposite, so both are one thing: an obligation is known to be met if
//! its opposite is doomed.

use core::cmp::Ordering;

use super::nfa::{Entry, Nfa};
use super::pike::Pike;
use super::threads::{List, Run, Site, Task};
use crate::engine::cells::Cells;
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Found, Swept};
use crate::engine::waste::Doomed;

/// For each state with an open obligation, in order: itself, its opposite, and where it is once
/// that is met.
#[derive(Clone, Copy)]
pub struct Obligations(pub &'static [u8]);

impl Obligations {
    /// The opposite of `state`, and where it is once that is met.
    fn of(self, state: u32) -> Option<(u32, u32)> {
        let (cells, mut rows) = (Cells::<4>::new(self.0), 0..self.0.len() / 12);
        while !rows.is_empty() {
            let row = (rows.start + rows.end) / 2;
            match cells.get(3 * row).cmp(&state) {
                Ordering::Less => rows.start = row + 1,
                Ordering::Greater => rows.end = row,
                Ordering::Equal => return Some((cells.get(3 * row + 1), cells.get(3 * row + 2))),
            }
        }
        None
    }
}

/// What a run is asked.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub(crate) haystack: &'r [u8],
    pub(crate) entry: Entry,
    pub(crate) from: usize,
    /// Past this, a sweep may stop where no match is under way.
    pub(crate) until: usize,
    pub(crate) obligations: Obligations,
    pub(crate) known: Option<&'r Doomed>,
}

/// A machine that runs such an NFA. Its threads carry `BATCH` slots at a time.
pub trait Owing {
    /// Fills in the `slots` of the preferred match, its start and end among them. The ends in the
    /// result are not the match's own.
    fn note<const BATCH: usize>(&self, request: Request<'_>, slots: &mut [usize]) -> Swept;

    /// The threads that are doomed after that match, or after the start if there is none.
    fn learn(&self, request: Request<'_>) -> Option<Doomed>;
}

/// In [`Owing::learn`], the place after the two ends, for the state in which a thread left its
/// match.
const LEFT_IN: usize = 2;

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Owing
    for Pike<STATES, WIDTH, DEPTH>
{
    #[inline(never)]
    fn note<const BATCH: usize>(&self, mut request: Request<'_>, slots: &mut [usize]) -> Swept {
        let mut swept = Swept::Nothing(request.from);
        for (first, batch) in (0..).step_by(BATCH).zip(slots.chunks_mut(BATCH)) {
            let mut found = [UNSET; BATCH];
            swept =
                self.with_storage(request.entry, Task::Anchored, &mut found, |run, mut current| {
                    run.noted = first..first + BATCH;
                    run.over_owing(request, &mut current, &[UNSET; BATCH], usize::MAX)
                });
            let Swept::Found(_) = swept else { break };
            batch.copy_from_slice(&found[..batch.len()]);
            request.until = usize::MAX;
        }
        swept
    }

    /// The first run finds the match. The second stops at its end, to see which threads ranked
    /// above it.
    #[inline(never)]
    fn learn(&self, request: Request<'_>) -> Option<Doomed> {
        let (mut found, mut doomed) = ([UNSET; 3], None);
        self.with_storage(request.entry, Task::Anchored, &mut found, |run, mut current| {
            run.noted = 0..LEFT_IN;
            run.over_owing(request, &mut current, &[UNSET; 3], usize::MAX)
        });
        let (end, winner) =
            (if found[1] == UNSET { request.from } else { found[1] }, found[LEFT_IN]);
        self.with_storage(request.entry, Task::Anchored, &mut found, |run, mut current| {
            let swept = run.over_owing(request, &mut current, &[UNSET; 3], end);
            let at = end + self.nfa.decoder.peek(request.haystack, end).1;
            let threads = current.states[..current.count].iter().copied();
            let better = threads.take_while(|&state| state as usize != winner);
            let opposite = u32::try_from(winner)
                .ok()
                .and_then(|state| request.obligations.of(state))
                .map(|row| row.0);
            let states = opposite.into_iter().chain(request.known_at(at)).chain(better);
            doomed = Some(Doomed::new(at, self.nfa.size(), states));
            swept
        });
        doomed
    }
}

impl Request<'_> {
    fn known_at(&self, at: usize) -> impl Iterator<Item = u32> {
        self.known.filter(|known| known.at == at).into_iter().flat_map(Doomed::states)
    }
}

impl<'a> Run<'a> {
    /// Runs until the match is settled, or has read the symbol at `last`. It leaves its threads in
    /// `current`.
    fn over_owing(
        &mut self,
        request: Request<'_>,
        current: &mut List<'a>,
        fresh: &[usize],
        last: usize,
    ) -> Swept {
        let Request { haystack, entry: Entry(entry), from, until, obligations, known } = request;
        let (nfa, width): (&Nfa, _) = (self.nfa, fresh.len());
        let (mut at, mut doomed_count) = (known.map_or(from, |known| known.at.min(from)), 0);
        loop {
            let (site, length) = Site::of(nfa, haystack, at);
            self.begin_round();
            let (doomed, live) = current.states[..current.count].split_at_mut(doomed_count);
            for state in doomed.iter().copied().chain(request.known_at(at)) {
                self.follow(state, fresh, site);
            }
            for state in live.iter_mut().filter(|_| known.is_some()) {
                let row =
                    obligations.of(*state).filter(|row| self.seen[row.0 as usize] == self.round);
                *state = row.map_or(*state, |(_, met)| met);
            }
            let threads = live.iter().zip(current.slots[doomed_count * width..].chunks(width));
            doomed_count = self.next.count;
            for (&state, slots) in threads.chain((at == from).then_some((&entry, fresh))) {
                if !self.follow(state, slots, site) {
                    break;
                }
            }
            core::mem::swap(current, &mut self.next);
            if self.noted == (0..LEFT_IN) && width > LEFT_IN {
                let threads =
                    current.states[..current.count].iter().zip(current.slots.chunks_mut(width));
                threads
                    .filter(|(_, slots)| slots[1] == at)
                    .for_each(|(&state, slots)| slots[LEFT_IN] = state as usize);
            }
            let is_stuck = at >= from && current.count == doomed_count;
            if is_stuck || site.class.is_none() || at == last {
                return self.best.map_or(Swept::Nothing(at), |found| {
                    Swept::Found(Found { read_to: at, ..found })
                });
            }
            // A search of bytes can start inside a character, where the doomed threads never stand.
            if at < from && from < at + length {
                (at, current.count, doomed_count) = (from, 0, 0);
                continue;
            }
            at += length;
            let only_waits =
                current.count == doomed_count + 1 && current.slots[doomed_count * width] == UNSET;
            if at > until && only_waits {
                return Swept::Idle(at);
            }
        }
    }
}
