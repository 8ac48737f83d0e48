//! The lazy DFA in front of ordered threads: spans and groups.

use super::cache::{Cache, Machine, TRAIL};
use super::memory::with_cache;
use super::subset::Keep;
use super::trace::Lost;
use super::walk::{Outcome, Walk};
use crate::engine::fallback::nfa::{Entry, Nfa};
use crate::engine::fallback::owing::{Owing, Request};
use crate::engine::fallback::simulation::Simulation;
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Found, Swept, Want};
use crate::engine::waste::Doomed;

/// The lazy DFA that stands in front of the simulation `S`, which answers where the cache cannot.
pub struct Lazy<S: 'static>(pub &'static S);

/// What a run is asked.
#[derive(Clone, Copy)]
pub(super) struct Query<'h> {
    pub(super) haystack: &'h [u8],
    pub(super) from: usize,
    pub(super) end: usize,
    pub(super) entry: Entry,
    pub(super) anchored: bool,
}

impl Machine {
    #[inline(always)]
    pub(super) fn run(
        self,
        cache: &mut Cache,
        query: Query<'_>,
        until: usize,
        want: Want,
    ) -> Option<Outcome> {
        let Query { haystack, from, end, entry, anchored } = query;
        let mut walk = Walk::new(cache, self, haystack, from, entry, anchored)?;
        walk.settle::<false>(end, until, want)
    }

    /// As `run`, with the true start of the match, and with its `slots`.
    #[inline(never)]
    fn run_traced(self, cache: &mut Cache, query: Query<'_>, slots: &mut [usize]) -> Option<Swept> {
        let Query { haystack, from, end, entry, anchored } = query;
        cache.trail.grow_to(TRAIL.min(end.saturating_sub(from).saturating_add(1)), [0; 2])?;
        // States that were cleared away cannot be followed back, but there is more room the next
        // time.
        for _ in 0..2 {
            let mut walk = Walk::new(cache, self, haystack, from, entry, anchored)?;
            let clearings = walk.cache.clearings;
            let Outcome { swept, steps, .. } = walk.settle::<true>(end, usize::MAX, Want::Span)?;
            let Swept::Found(found) = swept else { return Some(swept) };
            let steps = walk.steps.saturating_sub(TRAIL)..steps;
            if cache.clearings != clearings {
                continue;
            }
            slots.fill(UNSET);
            match cache.trace(self, steps, found.end, slots) {
                Ok(start) => return Some(Swept::Found(Found { start, ..found })),
                Err(Lost::Cleared) => {}
                Err(Lost::Hopeless) => break,
            }
        }
        None
    }

    #[inline(never)]
    fn search(self, query: Query<'_>, until: usize, want: Want) -> Option<Swept> {
        with_cache(|cache| match self.run(cache, query, until, want)? {
            Outcome { swept: Swept::Found(found), knows_start: false, .. }
                if want == Want::Span && !query.anchored =>
            {
                let query = Query { from: found.start, end: found.end, ..query };
                let start = self.run_traced(cache, query, &mut [])?.attempted().ok()?.start;
                Some(Swept::Found(Found { start, ..found }))
            }
            Outcome { swept, .. } => Some(swept),
        })
    }

    #[inline(never)]
    fn groups(self, query: Query<'_>, slots: &mut [usize]) -> Option<Swept> {
        let swept = with_cache(|cache| self.run_traced(cache, query, slots))?;
        if let (Swept::Found(found), [start, end, ..]) = (swept, slots) {
            (*start, *end) = (found.start, found.end);
        }
        Some(swept)
    }
}

impl<S: Simulation> Lazy<S> {
    #[inline(always)]
    fn machine(&self) -> Machine {
        let keep = if self.0.takes_longest() { Keep::Earlier } else { Keep::Preferred };
        Machine { nfa: self.0.nfa(), keep, price: 0 }
    }
}

impl<S: Simulation> Simulation for Lazy<S> {
    #[inline(always)]
    fn nfa(&self) -> &'static Nfa {
        self.0.nfa()
    }

    #[inline(always)]
    fn takes_longest(&self) -> bool {
        self.0.takes_longest()
    }

    #[inline]
    fn attempt_from(&self, entry: Entry, haystack: &[u8], from: usize, want: Want) -> Swept {
        let query = Query { haystack, from, end: haystack.len(), entry, anchored: true };
        let cached = self.machine().search(query, usize::MAX, want);
        cached.unwrap_or_else(|| self.0.attempt_from(entry, haystack, from, want))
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
        let query = Query { haystack, from, end: haystack.len(), entry, anchored: false };
        let cached = self.machine().search(query, until, want);
        cached.unwrap_or_else(|| self.0.sweep_from(entry, haystack, from, until, want))
    }

    #[inline]
    fn slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        from: usize,
        end: usize,
        slots: &mut [usize],
    ) -> bool {
        let machine = Machine { keep: Keep::AllInOrder, ..self.machine() };
        let query = Query { haystack, from, end, entry: self.nfa().entry(), anchored: true };
        match machine.groups(query, slots) {
            Some(swept) => matches!(swept, Swept::Found(found) if found.end == end),
            None => self.0.slots::<BATCH>(haystack, from, end, slots),
        }
    }

    #[inline]
    fn attempt_slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        from: usize,
        slots: &mut [usize],
    ) -> Swept {
        let query = Query {
            haystack,
            from,
            end: haystack.len(),
            entry: self.nfa().entry(),
            anchored: true,
        };
        let cached = self.machine().groups(query, slots);
        cached.unwrap_or_else(|| self.0.attempt_slots::<BATCH>(haystack, from, slots))
    }
}

impl<S: Simulation + Owing> Owing for Lazy<S> {
    /// It never stops to be idle, and knows no doomed threads.
    #[inline]
    fn note<const BATCH: usize>(&self, request: Request<'_>, slots: &mut [usize]) -> Swept {
        let Request { haystack, entry, from, known, .. } = request;
        let query = Query { haystack, from, end: haystack.len(), entry, anchored: true };
        let traced = || with_cache(|cache| self.machine().run_traced(cache, query, slots));
        known
            .is_none()
            .then(traced)
            .flatten()
            .unwrap_or_else(|| self.0.note::<BATCH>(request, slots))
    }

    #[inline]
    fn learn(&self, request: Request<'_>) -> Option<Doomed> {
        self.0.learn(request)
    }
}
