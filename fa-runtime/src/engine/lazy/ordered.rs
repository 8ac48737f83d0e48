//! The lazy DFA in front of the Pike VM: spans and groups.

use super::cache::{Cache, Recipe, TRAIL};
use super::memory::with_cache;
use super::subset::MatchKind;
use super::trace::Path;
use super::walk::{Settled, Walk};
use crate::engine::EngineKind;
use crate::engine::nfa::pike::with_ends;
use crate::engine::{Debt, Engine, Found, Outcome, PikeVm, Query, Recognizer, Scope, UNSET, Want};

/// A shorter match is followed back to its start at once.
const SHORT_MATCH: usize = 256;
/// What it costs to begin a run, in steps.
const ATTEMPT_COST: usize = 16;

/// The DFA of a Pike VM's NFA. The VM answers where the cache cannot.
pub struct LazyDfa(pub &'static PikeVm);

impl Engine for LazyDfa {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::PikeVm(self.0)
    }

    fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {
        let cached = with_cache(|cache| self.search(cache, query, slots));
        cached.unwrap_or_else(|| self.0.run(query, slots))
    }
}

/// It says whether all of the haystack is a match.
impl Recognizer for LazyDfa {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let query = Query::new(haystack, 0, Scope::Exactly { end: haystack.len() });
        self.run(&query, &mut []).found().map_or(0, |found| found.verdict)
    }
}

/// A query as a DFA sees it.
#[derive(Clone, Copy)]
struct Task<'h> {
    recipe: Recipe,
    haystack: &'h [u8],
    from: usize,
    end: usize,
    entry: u32,
    anchored: bool,
}

impl LazyDfa {
    #[inline(always)]
    fn search(&self, cache: &mut Cache, query: &Query<'_>, slots: &mut [usize]) -> Option<Outcome> {
        let (Query { haystack, from, scope, want, entry }, vm) = (*query, self.0);
        let leftmost =
            if vm.longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst };
        let (kind, end, until) = match scope {
            Scope::Anchored => (leftmost, haystack.len(), None),
            Scope::Unanchored { until } => (leftmost, haystack.len(), Some(until)),
            Scope::Exactly { end } => (MatchKind::GivenEnd, end, None),
        };
        let has_arounds = vm.obligations.is_some();
        let task = Task {
            recipe: Recipe { nfa: vm.nfa, kind, price: 0, sort: None },
            haystack,
            from,
            end,
            entry: entry.unwrap_or(vm.nfa.start),
            anchored: until.is_none() || has_arounds,
        };
        let outcome = match slots {
            [] if has_arounds => task.run_traced(cache, &mut [UNSET; 2])?,
            [] => task.run(cache, until.unwrap_or(usize::MAX), want)?,
            slots => task.run_traced(cache, slots)?,
        };
        let falls_short =
            kind == MatchKind::GivenEnd && outcome.found().is_some_and(|found| found.end < end);
        Some(if falls_short { Outcome::Nothing(end) } else { outcome })
    }
}

impl<'h> Task<'h> {
    #[inline(always)]
    fn begin<'w>(&self, cache: &'w mut Cache) -> Option<Walk<'w>>
    where
        'h: 'w,
    {
        Walk::new(cache, self.recipe, self.haystack, self.from, self.entry, self.anchored)
    }

    #[inline(never)]
    fn run(&self, cache: &mut Cache, until: usize, want: Want) -> Option<Outcome> {
        match self.begin(cache)?.settle::<false>(self.end, until, want)? {
            Settled { outcome: Outcome::Found(found), knows_start: false, .. }
                if want == Want::Span && !self.anchored =>
            {
                let within = Self { from: found.start, end: found.end, ..*self };
                let start =
                    within.start_by_attempts(cache).or_else(|| within.trace(cache, &mut []))?;
                Some(Outcome::Found(Found { start, ..found }))
            }
            Settled { outcome, .. } => Some(outcome),
        }
    }

    /// The start of a long match that ends at `end`. It is seldom far from `from`, and trying each
    /// place is then several times as fast as following the match back.
    fn start_by_attempts(&self, cache: &mut Cache) -> Option<usize> {
        let (mut attempt, mut debt) = (Self { anchored: true, ..*self }, Debt::NONE);
        let limit = (self.end - self.from).checked_sub(SHORT_MATCH)?;
        while !debt.exceeds(limit) {
            match attempt.run(cache, usize::MAX, Want::Existence)? {
                Outcome::Found(_) => return Some(attempt.from),
                failure => debt.charge(failure.read_to() - attempt.from + ATTEMPT_COST),
            }
            attempt.from += self.recipe.nfa.ahead_of(self.haystack, attempt.from).1;
        }
        None
    }

    /// Finds the match, and follows it back for its start and its `slots`.
    #[inline(never)]
    fn run_traced(&self, cache: &mut Cache, slots: &mut [usize]) -> Option<Outcome> {
        cache.grow_trail(self.end.saturating_sub(self.from))?;
        let mut walk = self.begin(cache)?;
        let clearings = walk.cache.clearings;
        let Settled { outcome, steps, .. } =
            walk.settle::<true>(self.end, usize::MAX, Want::Span)?;
        let Outcome::Found(found) = outcome else { return Some(outcome) };
        let is_on_trail = walk.steps <= TRAIL && cache.clearings == clearings;
        let mut path = Path::to(found.end, slots);
        let start = match is_on_trail.then(|| cache.follow(self.recipe, steps, &mut path)) {
            Some(Some(_)) => path.at,
            _ => Self { end: found.end, ..*self }.trace(cache, slots)?,
        };
        Some(with_ends(Outcome::Found(Found { start, ..found }), slots))
    }

    /// The start and the `slots` of the match that ends at `end`, however long it is.
    fn trace(&self, cache: &mut Cache, slots: &mut [usize]) -> Option<usize> {
        cache.grow_trail(self.end - self.from)?;
        // States that were cleared away cannot be followed back, but there is more room the next
        // time.
        (0..2).find_map(|_| self.begin(cache)?.trace(Path::to(self.end, slots)))
    }
}
