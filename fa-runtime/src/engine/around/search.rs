//! Finds the matches of patterns with look-around, in linear time.

use super::tracker::Tracker;
use crate::engine::cells::Cells;
use crate::engine::fallback::nfa::Entry;
use crate::engine::fallback::owing::{Obligations, Owing, Request};
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Cursor, Swept};
use crate::engine::search::scanner::{Candidate, Candidates};
use crate::engine::steps;
use crate::engine::waste::{Allowance, Doomed, Waste};

/// The bytes that failed attempts may read for each byte that the search moves on.
const CREDIT: usize = 8;
/// What they may read beyond that, before a sweep takes over.
const HIGHEST_DEBT: usize = 1024;
/// For how many bytes the sweep then works alone, at least.
const SCANNER_PAUSE: usize = 1024;
/// What it costs to begin a run of the NFA, in bytes.
const NFA_OVERHEAD: usize = 24;

/// A match with `N` groups, the whole of it first.
#[derive(Clone, Copy)]
pub struct Hit<const N: usize> {
    /// Its pattern's number plus one.
    pub verdict: u32,
    /// The start and end of each group.
    pub spans: [[usize; 2]; N],
}

/// A match, if there is one, and how far the machine read.
pub type Attempted<const N: usize> = (Option<Hit<N>>, usize);

/// What is left of a search.
enum Left<const N: usize> {
    Nothing(Option<Hit<N>>),
    From(usize),
}

/// A scanner finds where a match could start, the tracker picks the way into the machine, and an
/// attempt runs it there. Where attempts read too much in vain, a sweep tries all starts at once.
pub struct Around<C: 'static, S: 'static> {
    /// What the look-behinds see.
    pub tracker: Tracker,
    /// For each state of the tracker, the NFA's entry for an attempt, and that for a sweep.
    pub entries: Cells<4>,
    /// The NFA's states with an open obligation.
    pub obligations: Obligations,
    /// It scans for a match together with what a look-behind needs before it, as in
    /// `(?<=id=)[0-9]+`.
    pub candidates: &'static C,
    /// The least and the greatest length of that part.
    pub lead: [usize; 2],
    /// Whether a match can start only at the haystack's start.
    pub at_edge: bool,
    /// Whether an attempt can read far. Only then is a sweep ever needed.
    pub reads_far: bool,
    /// Whether attempts run the NFA.
    pub simulates: bool,
    /// What runs the NFA.
    pub simulation: &'static S,
}

impl<C: Candidates, S: Owing> Around<C, S> {
    /// The leftmost match from `floor` on. `attempt` is given a state of the tracker, and a start.
    #[inline(always)]
    pub fn find<const N: usize, const BATCH: usize>(
        &self,
        haystack: &[u8],
        mut floor: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize, usize) -> Attempted<N>,
    ) -> Option<Hit<N>> {
        if self.at_edge {
            return if floor == 0 { attempt(0, 0).0 } else { None };
        }
        if self.reads_far && cursor.waste.is_past(Allowance::OF_THREADS, haystack, floor) {
            let entry = self.sweep_entry(haystack, floor, &mut cursor.waste);
            return self.carefully::<N, BATCH>(entry, haystack, &mut cursor.waste.doomed);
        }
        let [shortest, longest] = self.lead;
        while floor <= haystack.len() {
            let Candidate { start, seen } =
                self.candidates.next(haystack, floor.saturating_sub(longest), cursor)?;
            let (first, last) =
                (floor.max(start + shortest), seen.saturating_add(longest).min(haystack.len()));
            cursor.debt = cursor.debt.saturating_sub((first - floor).saturating_mul(CREDIT));
            floor = self.tracker.aligned(haystack, first);
            while floor <= last {
                let state = self.tracker.state_at(haystack, floor, &mut cursor.waste.tracked);
                let (hit, read_to) = attempt(state, floor);
                steps::count(read_to - floor);
                if let Some(hit) = hit {
                    self.note(&hit, read_to, &mut cursor.waste);
                    return Some(hit);
                }
                let overhead = if self.simulates { NFA_OVERHEAD } else { 0 };
                cursor.debt =
                    (cursor.debt + overhead).saturating_add(read_to - floor).saturating_sub(CREDIT);
                if !self.reads_far || cursor.debt <= HIGHEST_DEBT {
                    floor = self.tracker.aligned(haystack, floor + 1);
                    continue;
                }
                cursor.debt = HIGHEST_DEBT;
                match self.sweep::<N, BATCH>(haystack, floor, read_to, &mut cursor.waste) {
                    Left::Nothing(hit) => return hit,
                    Left::From(idle) => floor = idle,
                }
            }
        }
        None
    }

    /// A lexer's match at `start`.
    #[inline(always)]
    pub fn token<const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        waste: &mut Waste,
        attempt: impl Fn(usize, usize) -> Attempted<1>,
    ) -> Option<Hit<1>> {
        // With `bytes`, a lexer can stand inside a character, where no token starts.
        if self.tracker.aligned(haystack, start) != start {
            return None;
        }
        let state = self.tracker.state_at(haystack, start, &mut waste.tracked);
        if self.reads_far && waste.is_past(Allowance::OF_THREADS, haystack, start) {
            // It works on a copy, so that the other fields of a lexer can stay in registers.
            let mut doomed = waste.doomed;
            let hit = self.carefully::<1, BATCH>(
                (self.attempt_entry(state), start),
                haystack,
                &mut doomed,
            );
            waste.doomed = doomed;
            return hit;
        }
        let (hit, read_to) = attempt(state, start);
        steps::count(read_to - start);
        if self.reads_far {
            waste.note(hit.map_or(start, |hit| hit.spans[0][1]), read_to);
        }
        hit
    }

    /// An attempt that runs the NFA.
    #[inline]
    pub fn simulate<const N: usize, const BATCH: usize>(
        &self,
        haystack: &[u8],
        state: usize,
        start: usize,
    ) -> Attempted<N> {
        match self.run::<N, BATCH>(self.request(self.attempt_entry(state), haystack, start)) {
            Ok((hit, read_to)) => (Some(hit), read_to),
            Err(swept) => (None, swept.attempted().err().unwrap_or(start)),
        }
    }

    /// The NFA's entry for all matches from `from` on, and the position at which to take it.
    #[inline]
    pub fn sweep_entry(&self, haystack: &[u8], from: usize, waste: &mut Waste) -> (Entry, usize) {
        let from = self.tracker.aligned(haystack, from);
        let state = self.tracker.state_at(haystack, from, &mut waste.tracked);
        (Entry(self.entries.get(2 * state + 1)), from)
    }

    #[inline(always)]
    fn attempt_entry(&self, state: usize) -> Entry {
        Entry(self.entries.get(2 * state))
    }

    #[inline(always)]
    fn note<const N: usize>(&self, hit: &Hit<N>, read_to: usize, waste: &mut Waste) {
        if self.reads_far {
            waste.note(hit.spans[0][1], read_to);
        }
    }

    fn request<'r>(&self, entry: Entry, haystack: &'r [u8], from: usize) -> Request<'r> {
        Request {
            haystack,
            entry,
            from,
            until: usize::MAX,
            obligations: self.obligations,
            known: None,
        }
    }

    fn run<const N: usize, const BATCH: usize>(
        &self,
        request: Request<'_>,
    ) -> Result<(Hit<N>, usize), Swept> {
        let mut spans = [[UNSET; 2]; N];
        let swept = self.simulation.note::<BATCH>(request, spans.as_flattened_mut());
        let Swept::Found(found) = swept else { return Err(swept) };
        // An attempt does not note its start.
        if spans[0][0] == UNSET {
            spans[0][0] = request.from;
        }
        Ok((Hit { verdict: found.verdict, spans }, found.read_to))
    }

    #[cold]
    fn sweep<const N: usize, const BATCH: usize>(
        &self,
        haystack: &[u8],
        from: usize,
        read_to: usize,
        waste: &mut Waste,
    ) -> Left<N> {
        let (entry, from) = self.sweep_entry(haystack, from, waste);
        let until = read_to.saturating_add(SCANNER_PAUSE);
        match self.run::<N, BATCH>(Request { until, ..self.request(entry, haystack, from) }) {
            Ok((hit, read_to)) => {
                self.note(&hit, read_to, waste);
                Left::Nothing(Some(hit))
            }
            Err(Swept::Idle(at)) => Left::From(at),
            Err(_) => Left::Nothing(None),
        }
    }

    #[cold]
    fn carefully<const N: usize, const BATCH: usize>(
        &self,
        (entry, from): (Entry, usize),
        haystack: &[u8],
        doomed: &mut Option<Doomed>,
    ) -> Option<Hit<N>> {
        let known = doomed.unwrap_or(Doomed::listing(from));
        let request = Request { known: Some(&known), ..self.request(entry, haystack, from) };
        *doomed = self.simulation.learn(request);
        Some(self.run::<N, BATCH>(request).ok()?.0)
    }
}
