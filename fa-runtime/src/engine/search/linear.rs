//! The search for a pattern that can read any distance past its match.

use super::dfa::Dfa;
use super::loops::Skips;
use super::parts::{Cursor, Found, Rewind, Search, Want};
use super::sweep::TwoWay;
use crate::engine::steps;
use crate::engine::transitions::Transitions;
use crate::engine::waste::{Allowance, Doomed, Waste};

/// A search that takes doomed states along, as [`Waste`] describes.
pub trait Careful {
    /// The slower it is, the later it takes over.
    const ALLOWANCE: Allowance;

    /// The leftmost match from `from` on.
    fn search_carefully(
        &self,
        haystack: &[u8],
        from: usize,
        doomed: &mut Option<Doomed>,
    ) -> Option<Found>;

    /// Whether it has to make the search from `at`.
    #[inline(always)]
    fn is_due(&self, waste: &Waste, haystack: &[u8], at: usize) -> bool {
        waste.is_past(Self::ALLOWANCE, haystack, at)
    }
}

/// A fast search, and the careful one that stands in for it while it wastes too much.
pub struct Linear<S, C: 'static> {
    /// The fast search.
    pub search: S,
    /// The careful one.
    pub careful: &'static C,
}

impl<S: Search, C: Careful> Search for Linear<S, C> {
    #[inline(always)]
    fn find(&self, haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found> {
        if self.careful.is_due(&cursor.waste, haystack, at) {
            return self.careful.search_carefully(haystack, at, &mut cursor.waste.doomed);
        }
        let found = self.search.find(haystack, at, cursor, want)?;
        cursor.waste.note(found.end, found.read_to);
        Some(found)
    }
}

impl<S: Search, C: Careful> Linear<S, C> {
    /// As [`Search::find_with`], for an `attempt` that gives groups. `between` gives those of a
    /// match whose ends are known, without reading past it.
    #[inline(always)]
    pub fn groups<const N: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize) -> (Option<[[usize; 2]; N]>, usize),
        between: impl Fn(usize, usize) -> Option<[[usize; 2]; N]>,
    ) -> Option<[[usize; 2]; N]> {
        if self.careful.is_due(&cursor.waste, haystack, at) {
            let found = self.careful.search_carefully(haystack, at, &mut cursor.waste.doomed)?;
            return between(found.start, found.end);
        }
        let (spans, read_to) = self.search.find_with(haystack, at, cursor, attempt)?;
        cursor.waste.note(spans[0][1], read_to);
        Some(spans)
    }
}

/// For a DFA that has so few states after a match that all can be listed.
impl<M: Transitions, S: Skips, R: Rewind> Careful for TwoWay<Dfa<M, S>, R> {
    const ALLOWANCE: Allowance = Allowance { bytes: 64, passes: 1 };

    /// `known` moves on only as far as the last match. Most searches stop a step later, and the
    /// others take a copy `ahead`.
    #[inline]
    fn search_carefully(
        &self,
        haystack: &[u8],
        from: usize,
        known: &mut Option<Doomed>,
    ) -> Option<Found> {
        let Dfa { decoder, machine, last_match, .. } = self.forward;
        let known = known.get_or_insert_with(|| Doomed::listing(from));
        let read = |at: usize| {
            let (symbol, length) = decoder.read_often(M::BYTES, haystack, at);
            steps::count(length);
            (symbol, at + length)
        };
        let catch_up = |doomed: &mut Doomed, to: usize| {
            while doomed.at < to {
                let (symbol, after) = read(doomed.at);
                doomed.step(after, |state| machine.next(state, symbol));
            }
        };
        let (mut state, mut at) = (self.forward.start_at(haystack, from), from);
        let (mut end, mut matching, mut ahead) = (0, 0, None);
        while state != 0 && at < haystack.len() {
            let (symbol, after) = read(at);
            state = machine.next(state, symbol);
            let is_doomed = if state != 0 && state <= *last_match {
                (end, matching, ahead) = (at, state, None);
                catch_up(known, after);
                known.at == after && known.has(state)
            } else if matching == 0 {
                false
            } else if ahead.is_none()
                && known.at == at
                && known.listed().iter().any(|&other| machine.next(other, symbol) == state)
            {
                true
            } else {
                let doomed = ahead.get_or_insert(*known);
                catch_up(doomed, after);
                doomed.at == after && doomed.has(state)
            };
            (state, at) = (if is_doomed { 0 } else { state }, after);
        }
        let mut verdict = machine.at_end(state);
        if verdict != 0 {
            end = at;
        } else if matching != 0 {
            verdict = machine.matched(matching);
            // A search of bytes can start inside a character, where the doomed states never stand.
            if known.at == read(end).1 {
                known.add(matching);
            }
        }
        let start = (verdict != 0).then(|| self.back.rewind(haystack, from, end, Want::Span))??;
        Some(Found { start, end, verdict, read_to: at })
    }
}
