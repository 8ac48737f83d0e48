//! The lazy DFA, asked only whether there is a match.

use super::cache::{Cache, Recipe, Status};
use super::memory::with_cache;
use super::subset::MatchKind;
use super::walk::Walk;
use crate::engine::{Engine, PikeVm, Query, Recognizer, Scope, Want};

/// As a [`LazyDfa`](super::LazyDfa), whose states it shares. It notes neither where a match starts
/// nor where it ends, which on a field would take as long as reading it.
pub struct LazyDetector {
    /// It answers where the cache cannot. Its threads have no obligations.
    pub vm: &'static PikeVm,
    /// Whether a match can only start where the run does.
    pub is_anchored: bool,
}

impl Recognizer for LazyDetector {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        with_cache(|cache| self.walk(cache, haystack))
            .unwrap_or_else(|| self.simulate(haystack))
            .into()
    }
}

impl LazyDetector {
    #[inline(always)]
    fn walk(&self, cache: &mut Cache, haystack: &[u8]) -> Option<bool> {
        let nfa = self.vm.nfa;
        let recipe = Recipe { nfa, kind: MatchKind::LeftmostFirst, price: 0, sort: None };
        let mut walk = Walk::new(cache, recipe, haystack, 0, nfa.start, self.is_anchored)?;
        let status = match walk.advance::<false>(usize::MAX, Status::QUIET)? {
            Some(stop) => stop.status,
            None => walk.finish::<false>()?,
        };
        Some(status.verdict() != 0)
    }

    #[cold]
    fn simulate(&self, haystack: &[u8]) -> bool {
        let scope = if self.is_anchored { Scope::Anchored } else { Scope::EVERYWHERE };
        let query = Query { want: Want::Existence, ..Query::new(haystack, 0, scope) };
        self.vm.run(&query, &mut []).found().is_some()
    }
}
