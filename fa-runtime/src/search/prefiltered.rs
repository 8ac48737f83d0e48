//! The general search.

use super::prefilter::{Candidate, Prefilter};
use super::{Cursor, Strategy};
use crate::engine::{Engine, Found, Outcome, Query, Scope};
use crate::search::StrategyKind;
use crate::vector::Block;

/// The debt that a prefilter may always have, if it is expected to pay.
const CREDIT: usize = 384;
/// How far that rises as the search moves on, so that a long haystack can afford a few long
/// attempts.
const FURTHER_CREDIT: usize = 4096;
/// For how many bytes the unanchored engine works alone once the prefilter is past its limit.
pub(super) const PAUSE: usize = 1024;
/// A window this close to its candidate is cheaper to find again than to search past. It covers one
/// character, as in `[^_]__`, whose unanchored engine would hardly ever be idle again.
const NEAR_WINDOW: usize = 4;
/// In a long haystack, a run stops where it is idle this near to the end, and another takes the
/// rest. A search in a reader has to go through that last run again, and slowly.
const LAST_RUN: usize = 32;
const LONG_HAYSTACK: usize = 1024;

/// A prefilter finds the earliest place where a match could start, and the anchored engine tries
/// there. Where that does not settle it, the unanchored engine takes over until it is idle.
///
/// # Why it is linear
///
/// What a failed attempt reads is a debt. Once that is too high, the unanchored engine goes on
/// past all that has been read, and nothing looks back beyond where it stops.
pub struct Prefiltered {
    /// Without one, the only candidate is where the search begins.
    pub prefilter: Option<&'static Prefilter>,
    /// Whether false candidates are expected to be rare. If not, as for `[a-z]{3} [a-z]`, the
    /// prefilter starts with no credit, and stays only in text on which it proves itself.
    pub is_selective: bool,
    /// What a false candidate costs, beside the bytes that are read for it.
    pub miss_cost: u8,
    /// No match has fewer bytes.
    pub min_length: u16,
    /// It finds the start, the end and any groups in one pass.
    pub anchored: Option<&'static dyn Engine>,
    /// It knows no groups.
    pub unanchored: &'static dyn Engine,
}

impl Strategy for Prefiltered {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Prefiltered(self)
    }

    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        self.search(cursor, slots)
    }
}

/// The same search, compiled into its caller, for an attempt that is direct code. The two then
/// become one function, which gains a fifth on the groups of a field.
pub struct Inlined(pub &'static Prefiltered);

impl Strategy for Inlined {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        self.0.kind()
    }

    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        self.0.search(cursor, slots)
    }
}

impl Prefiltered {
    /// The way to a match at the first attempt. All else is in a function of its own, so that a
    /// short match does not pay for setting that up.
    #[inline(always)]
    fn search(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        // No match starts before `floor`. The haystack is read here once: copied from the cursor as
        // one wide piece, just after it was written as two, it would stall the processor.
        let (haystack, mut floor) = (cursor.haystack, cursor.at);
        while haystack.len().checked_sub(floor)? >= self.min_length as usize {
            let candidate = match self.prefilter {
                Some(first) => {
                    cursor.contest.leader(first).next(haystack, floor, &mut cursor.block)?
                }
                None => Candidate { start: floor, window: usize::MAX },
            };
            let mut read_to = 0;
            if let Some(engine) = self.anchored {
                let query = Query { haystack, ..cursor.query(candidate.start, Scope::Anchored) };
                match engine.run(&query, slots) {
                    Outcome::Found(found) => {
                        return Some(Found { start: candidate.start, ..found });
                    }
                    failure => read_to = failure.read_to(),
                }
            }
            cursor.misses.repay(candidate.start - floor);
            match self.after_miss(candidate, read_to, cursor) {
                Outcome::Idle(at) => floor = at,
                outcome => return without_groups(outcome.found(), slots),
            }
        }
        None
    }

    /// Goes on from a candidate whose attempt, if there was one, has failed at `read_to`.
    #[inline(never)]
    fn after_miss(&self, candidate: Candidate, read_to: usize, cursor: &mut Cursor<'_>) -> Outcome {
        let (length, start) = (cursor.haystack.len(), candidate.start);
        if self.anchored.is_some() {
            cursor.note_run(start, read_to);
        }
        let until = self.run_until(candidate, read_to.max(candidate.window), cursor);
        let has_rival = self.prefilter.is_some_and(|prefilter| prefilter.rival.is_some());
        if has_rival && cursor.contest.changes_lead(start) {
            cursor.block = Block::UNSCANNED;
        }
        let Some(until) = until else {
            return Outcome::Idle(start + 1);
        };
        let last_run = length.saturating_sub(LAST_RUN);
        let stops_early = length >= LONG_HAYSTACK && start < last_run;
        let until = if stops_early { until.min(last_run) } else { until };
        let outcome =
            self.unanchored.run(&cursor.query(start, Scope::Unanchored { until }), &mut []);
        if !matches!(outcome, Outcome::Idle(_)) {
            cursor.note_run(start, outcome.read_to());
        }
        outcome
    }

    /// Up to where the unanchored engine has to go on from a false candidate. `None` if the next
    /// candidate will do.
    #[inline(always)]
    fn run_until(
        &self,
        Candidate { start, window }: Candidate,
        read_to: usize,
        cursor: &mut Cursor<'_>,
    ) -> Option<usize> {
        let debt = &mut cursor.misses;
        debt.charge((read_to - start).saturating_add(self.miss_cost.into()));
        let limit = if self.is_selective { CREDIT } else { 0 } + FURTHER_CREDIT.min(start / 4);
        if debt.overflows(limit) {
            Some(read_to.saturating_add(PAUSE))
        } else if cursor.block.is_dense() {
            // One run is cheaper than an attempt at each position.
            Some(read_to.max(cursor.block.end))
        } else if self.anchored.is_some() && window - start <= NEAR_WINDOW {
            None
        } else {
            // The match may start anywhere between the candidate and its window.
            Some(read_to)
        }
    }
}

/// Marks `slots` as not filled in, whatever a failed attempt has left in them.
#[inline(always)]
pub(super) fn without_groups(found: Option<Found>, slots: &mut [usize]) -> Option<Found> {
    if let Some(first) = slots.first_mut() {
        *first = crate::engine::UNSET;
    }
    found
}
