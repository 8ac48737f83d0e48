//! Finds the matches of patterns with look-around, in linear time. The macro has compiled that
//! away, to an automaton with several ways in.

use super::prefilter::Prefilter;
use super::prefiltered::PAUSE;
use super::tracker::{Tracked, Tracker};
use super::{Cursor, Memo, Strategy};
use crate::cells::Cells;
use crate::engine::{BitVector, Collector, Engine, Found, Memoizer, Outcome, PikeVm, Query, Scope};
use crate::search::StrategyKind;

/// The bytes that failed attempts may read for each byte that the search moves on.
const REPAYMENT: usize = 8;
/// What they may read beyond that, before an unanchored run takes over.
const CREDIT: usize = 1024;
/// What it costs to begin a run of the NFA, in bytes.
const NFA_OVERHEAD: usize = 24;

/// A prefilter finds where a match could start, the tracker picks the way in, and an anchored
/// engine tries there. Where such attempts read too much in vain, the NFA tries all starts at once.
pub struct Around {
    /// What the look-behinds see.
    pub tracker: &'static Tracker,
    /// For each state of the tracker, the NFA's anchored entry and its unanchored one.
    pub entries: Cells<4>,
    /// It scans for a match together with what a look-behind needs before it, as in
    /// `(?<=id=)[0-9]+`.
    pub prefilter: Option<&'static Prefilter>,
    /// The least and the greatest length of that part.
    pub lead: [usize; 2],
    /// A tagged DFA, whose entries are the tracker's states.
    pub tagged: Option<&'static dyn Engine>,
    /// The engine of the NFA and the VM behind it, unless a tagged DFA never reads far.
    pub nfa: Option<(&'static dyn Engine, &'static PikeVm)>,
    /// What takes over once look-aheads have read too much past the matches, if their runs can all
    /// be remembered. Otherwise the VM does, which is far slower.
    pub asking: Option<&'static dyn Strategy>,
}

impl Strategy for Around {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Around(self)
    }

    // A typed pattern then calls its direct code with nothing in between, which doubles its speed.
    #[inline(always)]
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        let Cursor { haystack, at: mut floor, .. } = *cursor;
        if let Some(asking) = self.asking.filter(|_| cursor.memo.needs_oracle(haystack, floor)) {
            return asking.find(cursor, slots);
        }
        if let Some((_, vm)) = self.nfa.filter(|_| cursor.memo.needs_pike_vm(haystack, floor)) {
            let query = self.unanchored(haystack, floor, usize::MAX, &mut cursor.memo.tracked);
            let found = vm.run_memoized(&query, slots, &mut cursor.memo.doomed);
            cursor.note_run(floor, found.map_or(usize::MAX, |found| found.read_to));
            return found;
        }
        while floor <= haystack.len() {
            let (first, last) = self.next_starts(cursor, floor)?;
            cursor.misses.repay((first - floor).saturating_mul(REPAYMENT));
            floor = self.tracker.aligned(haystack, first);
            while floor <= last {
                match self.try_at(cursor, floor, slots) {
                    Outcome::Found(found) => {
                        cursor.memo.note(found.end, found.read_to);
                        return Some(found);
                    }
                    Outcome::Idle(at) => floor = at,
                    Outcome::Nothing(_) => return None,
                }
            }
        }
        None
    }
}

impl Around {
    /// The first and the last place from `floor` on where a match with the next window can start.
    #[inline(always)]
    fn next_starts(&self, cursor: &mut Cursor<'_>, floor: usize) -> Option<(usize, usize)> {
        let ([shortest, longest], end) = (self.lead, cursor.haystack.len());
        let Some(prefilter) = self.prefilter else { return Some((floor, end)) };
        let found =
            prefilter.next(cursor.haystack, floor.saturating_sub(longest), &mut cursor.block)?;
        Some((floor.max(found.start + shortest), end.min(found.window + longest)))
    }

    /// The match at `start`, or else the next place to try. If failures have cost too much, the NFA
    /// searches on from there.
    #[inline(always)]
    fn try_at(&self, cursor: &mut Cursor<'_>, start: usize, slots: &mut [usize]) -> Outcome {
        let haystack = cursor.haystack;
        let state = self.tracker.state_at(haystack, start, &mut cursor.memo.tracked);
        let read_to = match self.attempt(haystack, start, state, slots) {
            found @ Outcome::Found(_) => return found,
            failure => failure.read_to(),
        };
        cursor.note_run(start, read_to);
        let Cursor { misses, memo, .. } = cursor;
        misses.charge(read_to - start + if self.tagged.is_none() { NFA_OVERHEAD } else { 0 });
        misses.repay(REPAYMENT);
        match self.nfa {
            Some((nfa, _)) if misses.overflows(CREDIT) => {
                let until = read_to.saturating_add(PAUSE);
                let outcome =
                    nfa.run(&self.unanchored(haystack, start, until, &mut memo.tracked), slots);
                if !matches!(outcome, Outcome::Idle(_)) {
                    cursor.note_run(start, outcome.read_to());
                }
                outcome
            }
            _ => Outcome::Idle(self.tracker.aligned(haystack, start + 1)),
        }
    }

    #[inline(always)]
    fn attempt(&self, haystack: &[u8], start: usize, state: u32, slots: &mut [usize]) -> Outcome {
        let (engine, entry) = match (self.tagged, self.nfa) {
            (Some(tagged), _) => (tagged, state),
            (None, Some((nfa, _))) => (nfa, self.anchored_entry(state)),
            (None, None) => return Outcome::Nothing(start),
        };
        engine.run(
            &Query { entry: Some(entry), ..Query::new(haystack, start, Scope::Anchored) },
            slots,
        )
    }

    #[inline(always)]
    fn anchored_entry(&self, state: u32) -> u32 {
        self.entries.get(2 * state as usize)
    }

    /// The NFA's query for all matches from `from` on.
    fn unanchored<'h>(
        &self,
        haystack: &'h [u8],
        from: usize,
        until: usize,
        tracked: &mut Tracked,
    ) -> Query<'h> {
        let from = self.tracker.aligned(haystack, from);
        let entry =
            self.entries.get(2 * self.tracker.state_at(haystack, from, tracked) as usize + 1);
        Query { entry: Some(entry), ..Query::new(haystack, from, Scope::Unanchored { until }) }
    }

    /// A lexer's rule and the end of its token at `at`, which it moves as far as it reads.
    #[inline(always)]
    pub fn token(&self, haystack: &[u8], at: &mut usize, memo: &mut Memo) -> (u32, usize) {
        let start = *at;
        // With `bytes`, a lexer can stand inside a character, where no token starts.
        if self.tracker.aligned(haystack, start) != start {
            return (0, start);
        }
        let state = self.tracker.state_at(haystack, start, &mut memo.tracked);
        if let Some((_, vm)) = self.nfa.filter(|_| memo.needs_pike_vm(haystack, start)) {
            return memo.token(vm, haystack, at, Some(self.anchored_entry(state)));
        }
        let (verdict, end) = self.attempt(haystack, start, state, &mut []).token(at);
        memo.note(end, *at);
        (verdict, end)
    }

    /// The state of the NFA at which a match at `start` begins.
    #[inline]
    pub fn entry(&self, haystack: &[u8], start: usize, tracked: &mut Tracked) -> u32 {
        self.anchored_entry(self.tracker.state_at(haystack, start, tracked))
    }
}

/// Collects the patterns of a set from inside a haystack, where its other collectors cannot begin.
/// Without an [`Around`], no match starts there.
pub struct AroundHits<const W: usize>(pub Option<(&'static Around, BitVector<W>)>);

impl<const W: usize> Collector for AroundHits<W> {
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool {
        if let Some((around, bits)) = self.0.as_ref().filter(|_| from > 0) {
            let mut tracked = Tracked::START;
            let Query { from, entry, .. } =
                around.unanchored(haystack, from, usize::MAX, &mut tracked);
            bits.collect_from(entry.unwrap_or(bits.0.nfa.start), haystack, from, hits);
        }
        from > 0
    }
}
