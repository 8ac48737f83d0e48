//! The loops that search with a DFA: forwards for the end of a match, and backwards for its start.

use super::table::{DEAD, Dfa};
use crate::alphabet::utf8;
use crate::engine::EngineKind;
use crate::engine::{Doomed, Engine, Found, Memoizer, Outcome, Query, Scope, Want};
use crate::steps;
use crate::vector::{Block, Scan};

/// A scan that passes fewer bytes than this costs more than steps would have. After two such in a
/// row, there is none for [`PAUSE`] bytes: the `;` that ends `.*;x` may be all over the text.
const SHORT_SKIP: usize = 4;
const PAUSE: usize = 32;
/// Nor is there one in fewer bytes than this.
const SHORT_HAYSTACK: usize = 56;

/// A DFA is built for one scope, anchored or not. It gives `from` as the start of any match.
impl Engine for Dfa {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::Dfa(self)
    }

    fn run(&self, query: &Query<'_>, _: &mut [usize]) -> Outcome {
        let Query { haystack, from, scope, want, .. } = *query;
        let last_conclusive = self.last_to_stop_in(want);
        let (mut state, mut at) = (self.start_at(haystack, from), from);
        // The last match that was passed in the hope of a better one.
        let (mut passed_end, mut passed_state) = (0, DEAD);
        // The inner loop runs twice: up to `until`, where idle states are like any other, and then
        // on to the end. That leaves one comparison for each ordinary step.
        let mut limit = if let Scope::Unanchored { until } = scope { until } else { usize::MAX };
        let (mut last_special, mut next_scan) = match haystack.len() - from {
            ..SHORT_HAYSTACK => (self.last_matching(), usize::MAX),
            _ => (self.last_accelerated(), from),
        };
        let mut was_short = false;
        let verdict = 'run: loop {
            let end = haystack.len().min(limit);
            while at < end {
                let (class, mut length) = self.alphabet.class_at(haystack, at);
                steps::count(length);
                state = self.next(state, class);
                if state <= last_special {
                    if state <= last_conclusive {
                        break 'run self.matched(state);
                    }
                    if state > self.last_accelerated() {
                        return Outcome::Idle(at + length);
                    }
                    if let (true, Some(&scan)) =
                        (at >= next_scan, self.accelerators.get(self.last_accelerated() - state))
                    {
                        let before = at;
                        (at, length) = self.accelerate(scan, haystack, at, length);
                        let is_short = at - before < SHORT_SKIP;
                        next_scan = if is_short && was_short { at + PAUSE } else { at };
                        was_short = is_short;
                    }
                    if state <= self.last_matching() {
                        (passed_end, passed_state) = (at, state);
                    }
                }
                at += length;
            }
            if at >= haystack.len() {
                break self.at_end(state);
            }
            (limit, last_special) = (usize::MAX, self.last_idle());
        };
        match verdict {
            0 => Outcome::of(self.matched(passed_state), from, passed_end, at),
            _ => Outcome::of(verdict, from, at, at),
        }
    }
}

impl Dfa {
    #[inline(always)]
    const fn last_to_stop_in(&self, want: Want) -> usize {
        if matches!(want, Want::Span) { self.last_conclusive() } else { self.last_matching() }
    }

    /// In a state with this `scan`, passes all the symbols that keep it, after the one at `at`.
    /// Gives the place and the length of the last.
    #[inline(never)]
    fn accelerate(
        &self,
        scan: &dyn Scan,
        haystack: &[u8],
        at: usize,
        length: usize,
    ) -> (usize, usize) {
        let (from, mut block) = (at + length, Block::UNSCANNED);
        scan.scan(haystack, from, &mut block);
        let end = block.first().unwrap_or_else(|| from.max(utf8::marked_end(haystack)));
        steps::count(end - from);
        if end == from {
            return (at, length);
        }
        let last =
            if self.alphabet.reads_bytes() { end - 1 } else { utf8::last_start(haystack, end) };
        (last, end - last)
    }

    /// For a reverse DFA: the start of the longest match that ends at `end`, from `from` on.
    #[inline(never)]
    pub(crate) fn rewind(
        &self,
        haystack: &[u8],
        from: usize,
        end: usize,
        want: Want,
    ) -> Option<usize> {
        let (start, read_to) = self.read_back(haystack, from, end, want);
        steps::count(end - read_to);
        start
    }

    /// [`Self::rewind`] as a `const fn`, and how far back it has read.
    #[inline(always)]
    pub(crate) const fn read_back(
        &self,
        haystack: &[u8],
        from: usize,
        end: usize,
        want: Want,
    ) -> (Option<usize>, usize) {
        let mut state = match self.starts {
            (start, _) if end >= haystack.len() => start as usize,
            (_, start) if start != u16::MAX => start as usize,
            _ => self.start_beside(self.alphabet.class_once_at(haystack, end).0),
        };
        let (last_conclusive, mut at, mut start) = (self.last_to_stop_in(want), end, usize::MAX);
        while at >= from && state > last_conclusive {
            if at == 0 || at > haystack.len() {
                start = if self.at_end(state) != 0 { 0 } else { start };
                break;
            }
            let (class, length) = self.alphabet.class_before(haystack, at);
            state = self.next(state, class);
            start = if state.wrapping_sub(1) < self.last_matching() { at } else { start };
            at -= length;
        }
        (if start == usize::MAX { None } else { Some(start) }, at)
    }
}

/// An unanchored DFA that finds the end of the leftmost match, and a way back to its start.
pub struct TwoWay {
    /// Finds the end.
    pub forward: &'static Dfa,
    /// The reverse DFA, or else the length that every match has.
    pub back: Result<Dfa, usize>,
}

impl TwoWay {
    fn with_start(&self, query: &Query<'_>, found: Found) -> Option<Found> {
        let start = match &self.back {
            Ok(reverse) => reverse.rewind(query.haystack, query.from, found.end, Want::Span)?,
            Err(length) => found.end.checked_sub(*length)?,
        };
        Some(Found { start, ..found })
    }
}

impl Engine for TwoWay {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::TwoWay(self)
    }

    fn run(&self, query: &Query<'_>, _: &mut [usize]) -> Outcome {
        match self.forward.run(query, &mut []) {
            Outcome::Found(found) if query.want == Want::Span => {
                self.with_start(query, found).map_or(Outcome::Nothing(found.end), Outcome::Found)
            }
            other => other,
        }
    }
}

/// For a DFA that has so few states after a match that a [`Doomed`] can list them all.
impl Memoizer for TwoWay {
    fn run_memoized(
        &self,
        query: &Query<'_>,
        _: &mut [usize],
        doomed: &mut Option<Doomed>,
    ) -> Option<Found> {
        let (Query { haystack, from, .. }, dfa) = (*query, self.forward);
        let read = |at: usize| {
            let (class, length) = dfa.alphabet.class_once_at(haystack, at);
            steps::count(length);
            (class, at + length)
        };
        // `known` stays at the last match, for the next search. `beside` keeps up with this one.
        let known = doomed.get_or_insert_with(|| Doomed::empty_list(from));
        let (mut beside, mut state, mut at) =
            (Doomed::empty_list(from), dfa.start_at(haystack, from), from);
        beside.copy_list(known);
        let (mut end, mut verdict) = (from, 0);
        while state != DEAD && at < haystack.len() {
            let (class, after) = read(at);
            state = dfa.next(state, class);
            while beside.at < after {
                let (class, to) = if beside.at == at { (class, after) } else { read(beside.at) };
                beside.step(to, |other| dfa.next(other as usize, class) as u32);
            }
            // A search of bytes can start inside a character, where the doomed states never stand.
            let is_in_step = beside.at == after;
            let is_doomed = is_in_step && beside.has(state as u32);
            if state != DEAD && state <= dfa.last_matching() {
                (end, verdict) = (at, dfa.matched(state));
                known.copy_list(&beside);
                if is_in_step {
                    known.add(state as u32);
                }
            }
            (state, at) = (if is_doomed { DEAD } else { state }, after);
        }
        if dfa.at_end(state) != 0 {
            (end, verdict) = (at, dfa.at_end(state));
        }
        self.with_start(query, Outcome::of(verdict, from, end, at).found()?)
    }
}
