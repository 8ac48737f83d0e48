//! The loop that runs a DFA of the cache over a haystack.

use super::cache::{Cache, Machine, Status, TRAIL};
use super::subset::{Key, NONE};
use crate::engine::cells::class_in;
use crate::engine::fallback::nfa::{Entry, Nfa};
use crate::engine::search::parts::{Found, Swept, Want};
use crate::engine::steps;

/// A run under way. Any method gives `None` if the cache cannot serve it.
pub(super) struct Walk<'w> {
    pub(super) cache: &'w mut Cache,
    pub(super) machine: Machine,
    pub(super) haystack: &'w [u8],
    pub(super) state: usize,
    pub(super) at: usize,
    /// The last position at which all threads were new. No match starts before it.
    pub(super) noted: usize,
    /// How many steps have been written to the trail.
    pub(super) steps: usize,
}

/// A state that a run has to attend to, and where the symbol that led to it starts.
pub(super) struct Stop {
    pub(super) status: Status,
    pub(super) before: usize,
}

/// How a run ended, and after how many steps it had seen its match.
pub(super) struct Outcome {
    pub(super) swept: Swept,
    pub(super) steps: usize,
    /// Whether the start of that match is the true one.
    pub(super) knows_start: bool,
}

impl<'w> Walk<'w> {
    /// A run for the matches of `entry` that start at `from`, or unless it is `anchored`, later.
    #[inline(always)]
    pub(super) fn new(
        cache: &'w mut Cache,
        machine: Machine,
        haystack: &'w [u8],
        from: usize,
        Entry(entry): Entry,
        anchored: bool,
    ) -> Option<Self> {
        let nfa = machine.nfa;
        let behind = nfa.behind(nfa.class(nfa.decoder.behind(haystack, from)));
        let [a, b, c, d, e] =
            Key::header(nfa, machine.keep, if anchored { NONE } else { entry }, behind, 0);
        let key: &[u32] = if anchored { &[a, b, c, d, e, entry] } else { &[a, b, c, d, e] };
        let state = match cache.find(machine, key) {
            Some(state) => state,
            None => Self::build_start(cache, machine, &mut key.iter().copied())?,
        };
        Some(Self { cache, machine, haystack, state, at: from, noted: from, steps: 0 })
    }

    #[cold]
    pub(super) fn build_start(
        cache: &mut Cache,
        machine: Machine,
        key: &mut dyn Iterator<Item = u32>,
    ) -> Option<usize> {
        cache.scratch.key.clear();
        for word in key {
            cache.scratch.key.push(word)?;
        }
        cache.intern(machine)
    }

    /// Reads on to `limit`, or to a state that lacks one of the `usual` flags.
    #[inline(always)]
    pub(super) fn advance<const TRACES: bool>(
        &mut self,
        limit: usize,
        usual: u32,
    ) -> Option<Option<Stop>> {
        if self.machine.nfa.decoder.reads_bytes() {
            self.advance_by::<TRACES, true>(limit, usual)
        } else {
            self.advance_by::<TRACES, false>(limit, usual)
        }
    }

    #[inline(always)]
    fn advance_by<const TRACES: bool, const BYTES: bool>(
        &mut self,
        limit: usize,
        usual: u32,
    ) -> Option<Option<Stop>> {
        let (&Nfa { decoder, classes, .. }, limit) =
            (self.machine.nfa, limit.min(self.haystack.len()));
        while self.at < limit {
            self.hurry::<TRACES, BYTES>(&self.haystack[..limit], classes, usual);
            if self.at >= limit {
                break;
            }
            let (symbol, length) = decoder.read_steadily(BYTES, self.haystack, self.at);
            let before = self.at;
            let status = self.take::<TRACES>(class_in::<BYTES>(classes, symbol), length)?;
            if !status.has(usual) {
                return Some(Some(Stop { status, before }));
            }
        }
        Some(None)
    }

    /// Takes the usual steps on single bytes, four at a time. It leaves any other step untaken.
    #[inline(always)]
    fn hurry<const TRACES: bool, const BYTES: bool>(
        &mut self,
        haystack: &[u8],
        classes: &'static [u8],
        usual: u32,
    ) {
        let Some(classes) = classes.first_chunk::<256>() else { return };
        while let Some(bytes) = haystack.get(self.at..).and_then(<[u8]>::first_chunk::<4>) {
            if !BYTES && u32::from_ne_bytes(*bytes) & 0x8080_8080 != 0 {
                return;
            }
            for &byte in bytes {
                let class =
                    class_in::<BYTES>(classes, if BYTES { byte } else { byte & 0x7F }.into());
                let next = self.cache.target(self.state, class);
                if !self.cache.status(next).has(usual) {
                    return;
                }
                self.enter::<TRACES>(next, class, 1);
            }
        }
    }

    #[inline(always)]
    fn enter<const TRACES: bool>(&mut self, next: usize, class: usize, length: usize) -> Status {
        steps::count(length);
        let status = self.cache.status(next);
        if TRACES {
            if let Some(step) = self.cache.trail.get_mut(self.steps % TRAIL) {
                *step = [self.state as u32, (class | length << 16) as u32];
            }
            self.steps += 1;
        }
        self.noted = if status.has(Status::NEW) { self.at } else { self.noted };
        (self.state, self.at) = (next, self.at + length);
        status
    }

    #[inline(always)]
    fn take<const TRACES: bool>(&mut self, class: usize, length: usize) -> Option<Status> {
        let next = match self.cache.target(self.state, class) {
            0 => self.cache.build(self.machine, self.state, class)?,
            next => next,
        };
        Some(self.enter::<TRACES>(next, class, length))
    }

    /// Takes the step that tells what ends here, without moving on.
    #[inline(always)]
    pub(super) fn finish<const TRACES: bool>(&mut self) -> Option<Status> {
        let nfa = self.machine.nfa;
        self.take::<TRACES>(nfa.class(nfa.decoder.peek(self.haystack, self.at).0), 0)
    }

    /// Runs until the match is settled, to `end` at most, or until it is idle past `until`. A match
    /// is given with the noted position as its start.
    #[inline(always)]
    pub(super) fn settle<const TRACES: bool>(
        &mut self,
        end: usize,
        until: usize,
        want: Want,
    ) -> Option<Outcome> {
        let (mut best, mut steps) = (Found { verdict: 0, ..Found::exactly(0, 0) }, 0);
        let mut knows_start = false;
        let (mut limit, mut usual) = (until.min(end), Status::QUIET);
        loop {
            let (Stop { status, before }, is_last) = match self.advance::<TRACES>(limit, usual)? {
                Some(stop) => (stop, false),
                None if self.at < end => {
                    (limit, usual) = (end, Status::QUIET | Status::BUSY);
                    continue;
                }
                None => (Stop { before: self.at, status: self.finish::<TRACES>()? }, true),
            };
            if status.verdict() != 0 {
                (best.end, best.verdict, steps) = (before, status.verdict(), self.steps);
                knows_start = status.has(Status::NOTED);
            }
            let swept = if is_last
                || !status.has(Status::ALIVE)
                || best.verdict != 0 && want == Want::Existence
            {
                if best.verdict == 0 {
                    Swept::Nothing(self.at)
                } else {
                    Swept::Found(Found { start: self.noted, read_to: self.at, ..best })
                }
            } else if !status.has(Status::BUSY) {
                Swept::Idle(self.at)
            } else {
                continue;
            };
            return Some(Outcome { swept, steps, knows_start });
        }
    }
}
