//! The lazy DFA in front of a bit vector: full matches, sets and streams.

use super::cache::{Cache, Recipe, Status};
use super::memory::with_cache;
use super::subset::{Key, MatchKind, NONE};
use super::walk::Walk;
use crate::cells::{insert, members};
use crate::engine::{BitVector, Bits, Collector, Recognizer, Threads};

/// How many bytes a short bit vector reads while one step is built.
const PRICE: usize = 64;
/// A stream repays its debt after so many bytes.
const PIECE: usize = 1 << 16;
/// A stream reads fewer bytes than this without the cache.
const SHORTEST_PIECE: usize = 8;

/// The DFA of a bit vector's NFA. The vector answers where the cache cannot.
pub struct LazyBits<const W: usize>(pub BitVector<W>);

impl<const W: usize> Collector for LazyBits<W> {
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool {
        let cached =
            self.0.0.report_cached(haystack, from, &mut |verdict| insert(hits, verdict - 1));
        cached.is_none() && self.0.collect(haystack, from, hits)
    }
}

impl<const W: usize> Recognizer for LazyBits<W> {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let mut first = 0;
        let mut report =
            |verdict: u32| first = if first == 0 { verdict } else { verdict.min(first) };
        match self.0.0.report_cached(haystack, 0, &mut report) {
            Some(()) => first,
            None => self.0.verdict(haystack),
        }
    }
}

impl Bits {
    fn recipe(&self) -> Recipe {
        // A longer vector is so slow that building a step costs no more.
        let price = PRICE / self.nfa.size().div_ceil(128);
        Recipe { nfa: self.nfa, kind: MatchKind::All, price, sort: Some(<[u32]>::sort_unstable) }
    }

    /// The flags of the states in which nothing has to be done.
    fn usual(&self) -> u32 {
        if self.searches { Status::QUIET } else { Status::ALIVE }
    }

    /// Calls `report` with the verdict of each pattern that matches.
    fn report_cached(
        &self,
        haystack: &[u8],
        from: usize,
        report: &mut dyn FnMut(u32),
    ) -> Option<()> {
        let recipe = self.recipe();
        with_cache(|cache| {
            cache.repay(recipe, haystack.len());
            let mut walk =
                Walk::new(cache, recipe, haystack, from, self.nfa.start, !self.searches)?;
            let mut report = |walk: &Walk<'_>| {
                let verdicts = walk.cache.key(recipe, walk.state).verdicts;
                verdicts.iter().for_each(|&verdict| report(verdict));
            };
            while walk.advance::<false>(usize::MAX, self.usual())?.is_some() {
                if !self.searches {
                    return Some(());
                }
                report(&walk);
            }
            walk.finish::<false>()?;
            report(&walk);
            Some(())
        })
    }

    /// As [`Self::advance`]. Between two pieces the state is a bit vector, which no clearing of the
    /// cache can make void.
    pub(crate) fn advance_cached(
        &self,
        threads: &mut Threads<[u64]>,
        spare: &mut [u64],
        haystack: &[u8],
        mut from: usize,
        end: usize,
    ) {
        while from < end && !threads.matched {
            let limit = end.min(from + PIECE);
            let cached = (limit - from >= SHORTEST_PIECE)
                .then(|| with_cache(|cache| self.walk(cache, threads, haystack, from, limit)));
            from = cached
                .flatten()
                .unwrap_or_else(|| self.advance(threads, spare, haystack, from, limit));
        }
    }

    fn walk(
        &self,
        cache: &mut Cache,
        threads: &mut Threads<[u64]>,
        haystack: &[u8],
        from: usize,
        limit: usize,
    ) -> Option<usize> {
        let (recipe, begin) = (self.recipe(), self.searches.then_some(self.nfa.start));
        cache.repay(recipe, limit - from);
        let header = Key::header(self.nfa, recipe.kind, begin.unwrap_or(NONE), threads.behind, 0);
        let state = {
            let mut states = members(&threads.states);
            Walk::build_start(cache, recipe, &header, &mut || states.next())?
        };
        let mut walk = Walk {
            cache,
            recipe,
            haystack,
            is_stream: true,
            state,
            at: from,
            noted: from,
            steps: 0,
        };
        let is_settled = walk.advance::<false>(limit, self.usual())?.is_some();
        let key = walk.cache.key(recipe, walk.state);
        threads.states.fill(0);
        key.threads.iter().chain(&begin).for_each(|&state| insert(&mut threads.states, state));
        (threads.behind, threads.matched) = (key.behind, self.searches && is_settled);
        Some(if is_settled { usize::MAX } else { walk.at })
    }
}
