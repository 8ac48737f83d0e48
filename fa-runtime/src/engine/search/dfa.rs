//! The loops that search with a DFA, whether it is a `match` or a table.

use super::loops::{NoSkips, Skips};
use super::parts::{Attempt, Found, Rewind, Swept, Want};
use crate::engine::input::decoder::Decoder;
use crate::engine::input::utf8::{self, HIGH_BITS};
use crate::engine::steps;
use crate::engine::transitions::Transitions;

/// After a byte beyond ASCII, so many more are decoded without a test for ASCII, which would
/// mispredict in French.
const MIXED_STRETCH: usize = 24;

/// A searching machine. Its states are in the order dead, final, matching, skipping, idle, others,
/// so that one comparison tells a state's kind.
pub struct Dfa<M, S = NoSkips> {
    /// Its symbols.
    pub decoder: &'static Decoder,
    /// Its edges.
    pub machine: M,
    /// The states in which it passes many bytes at once. They may be matching ones too.
    pub skips: S,
    /// The start state at the haystack's edge.
    pub start_at_edge: u32,
    /// The start state anywhere else, unless that depends on the symbol that has been passed.
    pub start_inside: Option<u32>,
    /// The last state that reports a match after which no other can come.
    pub last_final: u32,
    /// The last state that reports a match.
    pub last_match: u32,
    /// The last state that reports a match or is one of `skips`.
    pub last_skipping: u32,
    /// The last state in which no match is under way.
    pub last_idle: u32,
}

impl<M: Transitions, S: Skips> Dfa<M, S> {
    /// The start state inside the haystack, next to the symbol that `passed` reads.
    #[inline(always)]
    pub(crate) fn start_beside(&self, passed: impl FnOnce() -> char) -> u32 {
        self.start_inside.unwrap_or_else(|| self.machine.start_after(passed()))
    }

    /// The start state for a forward run from `from`, which is not past the end.
    #[inline(always)]
    pub(super) fn start_at(&self, haystack: &[u8], from: usize) -> u32 {
        match from {
            0 => self.start_at_edge,
            _ => self.start_beside(|| self.decoder.read_back(M::BYTES, haystack, from).0),
        }
    }

    /// The last state in which a run can stop at once.
    #[inline(always)]
    fn last_conclusive(&self, want: Want) -> u32 {
        match want {
            Want::Existence => self.last_match,
            Want::Span => self.last_final,
        }
    }

    /// Takes the steps that need no attention, up to nearly `until`, and gives the state and the
    /// position after them. With nothing else to remember, its loops fit the registers.
    #[inline(never)]
    fn cruise(&self, haystack: &[u8], until: usize, mut state: u32, mut at: usize) -> (u32, usize) {
        let Some(last) = haystack.len().min(until).checked_sub(4) else { return (state, at) };
        let step = |state, symbol| {
            Some(self.machine.next(state, symbol)).filter(|&next| next > self.last_skipping)
        };
        while at <= last {
            let Some(bytes) = haystack[at..].first_chunk() else { break };
            if u32::from_le_bytes(*bytes) & HIGH_BITS == 0 {
                for &byte in bytes {
                    let Some(next) = step(state, byte.into()) else { return (state, at) };
                    (state, at) = (next, at + 1);
                }
                continue;
            }
            let stop = last.min(at + MIXED_STRETCH);
            while at <= stop {
                let Some(bytes) = haystack[at..].first_chunk() else { break };
                let short = self.decoder.read_short(bytes);
                let (symbol, length) = short.unwrap_or_else(|| self.decoder.read(haystack, at));
                let Some(next) = step(state, symbol) else { return (state, at) };
                (state, at) = (next, at + length);
            }
        }
        (state, at)
    }

    /// Runs from `from` until the match is settled, or for a sweep, until it is idle past `until`.
    /// A match is given with `from` as its start.
    ///
    /// A state reports the match that ended before the symbol that led to it. So `a+` on `aab`
    /// learns of 0..1 from the second `a`, and of 0..2 from the `b`, which leads to a final state.
    #[inline(never)]
    pub(super) fn run(
        &self,
        haystack: &[u8],
        from: usize,
        until: Option<usize>,
        want: Want,
    ) -> Swept {
        if from > haystack.len() {
            return Swept::Nothing(from);
        }
        let mut state = self.start_at(haystack, from);
        let last_conclusive = self.last_conclusive(want);
        let mut at = from;
        let mut limit = until.unwrap_or(usize::MAX);
        // An attempt, which has no `until`, mostly ends too soon to gain by this. But the loop
        // below is slow on characters of three bytes.
        if M::CRUISES && (until.is_some() || haystack.get(from).is_some_and(|&lead| lead >= 0xE0)) {
            (state, at) = self.cruise(haystack, limit, state, at);
            steps::count(at - from);
        }
        // The last match that was passed in the hope of a better one. The dead state reports none.
        let mut passed_end = 0;
        let mut passed_state = 0;
        // The inner loop runs twice: up to `until`, where idle states are like any other, and then
        // on to the end. That leaves one comparison for each ordinary step.
        let mut last_special = self.last_skipping;
        let verdict = 'run: loop {
            let limit_inside = haystack.len().min(limit);
            while at < limit_inside {
                let (symbol, mut length) = self.decoder.read_often(M::BYTES, haystack, at);
                steps::count(length);
                state = self.machine.next(state, symbol);
                if state <= last_special {
                    if state <= last_conclusive {
                        break 'run self.machine.matched(state);
                    }
                    if state > self.last_skipping {
                        return Swept::Idle(at + length);
                    }
                    // The last symbol that is skipped takes the place of this one.
                    if let Some(skipping) = self.skips.of(state) {
                        let end = skipping.forward(haystack, at + length);
                        if end > at + length {
                            length = self.decoder.read_back(M::BYTES, haystack, end).1;
                            at = end - length;
                        }
                    }
                    if !S::ANY || state <= self.last_match {
                        passed_end = at;
                        passed_state = state;
                    }
                }
                at += length;
            }
            if at >= haystack.len() {
                break self.machine.at_end(state);
            }
            limit = haystack.len();
            last_special = self.last_idle;
        };
        if verdict != 0 {
            return Swept::Found(Found { start: from, end: at, verdict, read_to: at });
        }
        match self.machine.matched(passed_state) {
            0 => Swept::Nothing(at),
            verdict => Swept::Found(Found { start: from, end: passed_end, verdict, read_to: at }),
        }
    }
}

impl<M: Transitions, S: Skips> Attempt for Dfa<M, S> {
    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, want: Want) -> Result<Found, usize> {
        self.run(haystack, start, None, want).attempted()
    }
}

impl<M: Transitions, S: Skips> Rewind for Dfa<M, S> {
    #[inline]
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, want: Want) -> Option<usize> {
        let mut state = if end < haystack.len() {
            self.start_beside(|| self.decoder.read_often(M::BYTES, haystack, end).0)
        } else {
            self.start_at_edge
        };
        let last_conclusive = self.last_conclusive(want);
        let (mut at, mut start) = (end, None);
        while at >= from {
            if at == 0 || at > haystack.len() {
                return if self.machine.at_end(state) != 0 { Some(0) } else { start };
            }
            let (symbol, mut length) = self.decoder.read_back(M::BYTES, haystack, at);
            steps::count(length);
            state = self.machine.next(state, symbol);
            if state <= last_conclusive {
                return if state == 0 { start } else { Some(at) };
            }
            let may_skip = S::ANY && state <= self.last_skipping && at - length > from;
            if let Some(skipping) = may_skip.then(|| self.skips.of(state)).flatten() {
                // The last symbol that is skipped takes the place of this one.
                let stop = skipping.back(haystack, from, at - length);
                let stop = if M::BYTES { stop } else { utf8::next_start(haystack, stop) };
                if stop < at - length {
                    length = self.decoder.read_often(M::BYTES, haystack, stop).1;
                    at = stop + length;
                }
            }
            start = if state <= self.last_match { Some(at) } else { start };
            at -= length;
        }
        start
    }
}
