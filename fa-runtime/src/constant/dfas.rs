//! The searches that need only tables.

use crate::engine::{Outcome, Query, Scope, TaggedDfa, TwoWay, Want};
use crate::search::Tracker;

/// Attempts may read this many times the haystack in all.
const PASSES: usize = 16;

impl TwoWay {
    /// The start and the end of the leftmost match.
    #[inline]
    pub const fn span(&self, haystack: &[u8]) -> Option<[usize; 2]> {
        let dfa = self.forward;
        let (mut state, mut at, mut end) = (dfa.starts.0 as usize, 0, None);
        while at < haystack.len() && state > dfa.last_conclusive() {
            let (class, length) = dfa.alphabet.class_at(haystack, at);
            state = dfa.next(state, class);
            if state.wrapping_sub(1) < dfa.last_matching() {
                end = Some(at);
            }
            at += length;
        }
        let Some(end) = (if dfa.at_end(state) != 0 { Some(at) } else { end }) else { return None };
        let start = match &self.back {
            Ok(reverse) => reverse.read_back(haystack, 0, end, Want::Span).0,
            Err(length) => end.checked_sub(*length),
        };
        if let Some(start) = start { Some([start, end]) } else { None }
    }
}

impl TaggedDfa {
    /// The same for a pattern with look-around, by an attempt at each start. Without a `tracker`,
    /// there is only the first. `None` if that reads too much to be linear.
    #[inline]
    pub const fn span(
        &self,
        tracker: Option<&Tracker>,
        haystack: &[u8],
    ) -> Option<Option<[usize; 2]>> {
        let (mut at, mut state, mut allowed) = (0, 0, haystack.len().saturating_mul(PASSES));
        loop {
            let query = Query { entry: Some(state), ..Query::new(haystack, at, Scope::Anchored) };
            let read = match self.attempt(&query, &mut []) {
                Outcome::Found(found) => return Some(Some([at, found.end])),
                failure => failure.read_to() - at,
            };
            let (Some(tracker), true) = (tracker, at < haystack.len()) else { return Some(None) };
            let Some(left) = allowed.checked_sub(read) else { return None };
            let (class, length) = self.alphabet.class_at(haystack, at);
            state = tracker.targets.get(state as usize * tracker.row + class);
            (at, allowed) = (at + length, left);
        }
    }
}
