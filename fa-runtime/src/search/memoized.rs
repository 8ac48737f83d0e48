//! Watches what an iteration reads past its matches, and turns to memoisation where that is too
//! much.

use super::prefiltered::without_groups;
use super::tracker::Tracked;
use super::{Cursor, Strategy};
use crate::engine::{Debt, Doomed, Found, KnownRuns, Memoizer, PikeVm, Query, Scope, TwoWay};
use crate::search::StrategyKind;

/// What an iteration or a lexer has learnt of its haystack.
#[derive(Clone, Copy)]
pub struct Memo {
    /// Bytes read beyond each match: `a+b|a` on `aaaa` reads to the end every time.
    overshoot: Debt,
    pub(super) doomed: Option<Doomed>,
    /// How far the look-behinds have read, which would otherwise read it all again.
    pub tracked: Tracked,
    /// What the look-aheads that an oracle answers for have found.
    pub(crate) known_runs: Option<KnownRuns>,
}

impl Memo {
    /// That of an iteration that has not begun.
    ///
    /// A constant would be copied whole, with all the room for doomed states.
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { overshoot: Debt::NONE, doomed: None, tracked: Tracked::START, known_runs: None }
    }

    /// A copy for a lexer that is cloned to look ahead. It leaves out the room that is not in use.
    #[inline(always)]
    pub(crate) fn for_clone(&self) -> Self {
        let mut copy = Self { overshoot: self.overshoot, tracked: self.tracked, ..Self::new() };
        if self.doomed.is_some() {
            copy.doomed = self.doomed;
        }
        copy
    }

    /// Notes a run that read to `read_to`, after which the next starts at `end`.
    #[inline(always)]
    pub fn note(&mut self, end: usize, read_to: usize) {
        self.overshoot.charge(read_to.saturating_sub(end));
    }

    /// Whether the overshoot is past `bytes`, and `passes` times the haystack and the way so far.
    #[inline(always)]
    fn is_past(&self, bytes: usize, passes: usize, haystack: &[u8], at: usize) -> bool {
        self.overshoot.exceeds(bytes) && {
            crate::polyfill::cold_path();
            self.overshoot.exceeds(haystack.len().saturating_add(at).saturating_mul(passes))
        }
    }

    /// Whether an oracle has to make the search from `at`.
    #[inline(always)]
    pub(super) fn needs_oracle(&self, haystack: &[u8], at: usize) -> bool {
        self.is_past(1 << 12, 8, haystack, at)
    }

    /// Whether the Pike VM has to make the search from `at`. It is so slow that it takes over late.
    #[inline(always)]
    pub fn needs_pike_vm(&self, haystack: &[u8], at: usize) -> bool {
        self.is_past(1 << 14, 8, haystack, at)
    }

    /// A lexer's rule and the end of its token at `at`, by the Pike VM. It moves `at` as far as it
    /// reads.
    #[inline(always)]
    pub fn token(
        &mut self,
        vm: &PikeVm,
        haystack: &[u8],
        at: &mut usize,
        entry: Option<u32>,
    ) -> (u32, usize) {
        // It works on a copy, so that the other fields of a lexer can stay in registers.
        let (query, mut doomed) =
            (Query { entry, ..Query::new(haystack, *at, Scope::Anchored) }, self.doomed);
        let outcome = vm.run_asking(&query, &mut [], &|_, _| false, Some(&mut doomed));
        self.doomed = doomed;
        outcome.token(at)
    }
}

/// A search that can read any distance past its match, and the engine that stands in for it once it
/// has done so too often.
pub struct Memoized {
    search: &'static dyn Strategy,
    stand_in: &'static dyn Memoizer,
    is_dfa: bool,
}

impl Memoized {
    /// With a DFA to stand in.
    pub const fn by_dfa(search: &'static dyn Strategy, stand_in: &'static TwoWay) -> Self {
        Self { search, stand_in, is_dfa: true }
    }

    /// With the Pike VM to stand in.
    pub const fn by_pike_vm(search: &'static dyn Strategy, stand_in: &'static PikeVm) -> Self {
        Self { search, stand_in, is_dfa: false }
    }
}

impl Strategy for Memoized {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        self.search.kind()
    }

    #[inline]
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found> {
        let Cursor { haystack, at, ref memo, .. } = *cursor;
        let is_due = if self.is_dfa {
            memo.is_past(64, 1, haystack, at)
        } else {
            memo.needs_pike_vm(haystack, at)
        };
        if is_due {
            let query = cursor.query(at, Scope::EVERYWHERE);
            let found = self.stand_in.run_memoized(&query, &mut [], &mut cursor.memo.doomed);
            cursor.note_run(at, found.map_or(usize::MAX, |found| found.read_to));
            return without_groups(found, slots);
        }
        let found = self.search.find(cursor, slots)?;
        cursor.memo.note(found.end, found.read_to);
        Some(found)
    }
}
