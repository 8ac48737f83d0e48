//! The loop that runs a DFA of the cache over a haystack.

use super::cache::{Cache, Recipe, Start, Status};
use super::subset::{Key, NONE};
use crate::engine::{Outcome, Want};
use crate::steps;

/// A run under way. Any method gives `None` if the cache cannot serve it.
///
/// With `TRACES`, a method writes its steps to the trail, so that they can be followed back.
pub(super) struct Walk<'w> {
    pub(super) cache: &'w mut Cache,
    pub(super) recipe: Recipe,
    pub(super) haystack: &'w [u8],
    /// The text of a stream may not be valid, and has to be decoded with care.
    pub(super) is_stream: bool,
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

/// How a run ended.
pub(super) struct Settled {
    /// A match is given with the noted position as its start.
    pub(super) outcome: Outcome,
    /// Whether that is its true start.
    pub(super) knows_start: bool,
    /// After how many steps the match was seen.
    pub(super) steps: usize,
}

impl<'w> Walk<'w> {
    /// A run for the matches of `entry` that start at `from`, or unless it is `anchored`, later.
    #[inline(always)]
    pub(super) fn new(
        cache: &'w mut Cache,
        recipe: Recipe,
        haystack: &'w [u8],
        from: usize,
        entry: u32,
        anchored: bool,
    ) -> Option<Self> {
        let behind = recipe.nfa.behind_at(haystack, from);
        let start = Start::new(recipe, behind, entry, anchored);
        let state = match cache.starts[start.place()] {
            (known, state) if known == start => state,
            _ => {
                let begin = if anchored { NONE } else { entry };
                let header = Key::header(recipe.nfa, recipe.kind, begin, behind, 0);
                let mut thread = anchored.then_some(entry);
                let state = Self::build_start(cache, recipe, &header, &mut || thread.take())?;
                cache.starts[start.place()] = (start, state);
                state
            }
        };
        Some(Self {
            cache,
            recipe,
            haystack,
            is_stream: false,
            state,
            at: from,
            noted: from,
            steps: 0,
        })
    }

    #[cold]
    pub(super) fn build_start(
        cache: &mut Cache,
        recipe: Recipe,
        header: &[u32],
        next_thread: &mut dyn FnMut() -> Option<u32>,
    ) -> Option<usize> {
        cache.scratch.key.clear();
        cache.scratch.key.append(header)?;
        while let Some(thread) = next_thread() {
            cache.scratch.key.push(thread)?;
        }
        cache.intern(recipe)
    }

    /// Reads on to `limit`, or to a state that lacks one of the `usual` flags.
    #[inline(always)]
    pub(super) fn advance<const TRACES: bool>(
        &mut self,
        limit: usize,
        usual: u32,
    ) -> Option<Option<Stop>> {
        let (alphabet, limit) = (self.recipe.nfa.alphabet, limit.min(self.haystack.len()));
        while self.at < limit {
            self.take_built_steps::<TRACES>(limit, usual);
            let (Some(symbol), length) = alphabet.peek_often(self.haystack, self.at) else { break };
            let before = self.at;
            if before >= limit {
                break;
            }
            let status = self.take::<TRACES>(alphabet.class_of(symbol), length)?;
            if !status.has(usual) {
                return Some(Some(Stop { status, before }));
            }
        }
        Some(None)
    }

    /// Takes the steps that have been built and lead to `usual` states.
    #[inline(always)]
    fn take_built_steps<const TRACES: bool>(&mut self, limit: usize, usual: u32) {
        let (alphabet, haystack) = (self.recipe.nfa.alphabet, self.haystack);
        let (limit, is_careful) =
            (limit.min(haystack.len()), self.is_stream && !alphabet.reads_bytes());
        let (words, trail) = (&*self.cache.words, &mut *self.cache.trail);
        let (mut state, mut at, mut noted, mut taken) =
            (self.state, self.at, self.noted, self.steps);
        while at < limit && (haystack[at] < 0x80 || !is_careful) {
            let (class, length) = alphabet.class_at(haystack, at);
            let next = Cache::target(words, state, class);
            let status = Cache::status(words, next);
            if !status.has(usual) {
                break;
            }
            if TRACES {
                record(trail, &mut taken, state, class, length);
            }
            noted = if status.has(Status::NEW) { at } else { noted };
            (state, at) = (next, at + length);
        }
        steps::count(at - self.at);
        (self.state, self.at, self.noted, self.steps) = (state, at, noted, taken);
    }

    #[inline(always)]
    fn take<const TRACES: bool>(&mut self, class: usize, length: usize) -> Option<Status> {
        let next = match Cache::target(&self.cache.words, self.state, class) {
            0 => self.cache.build(self.recipe, self.state, class)?,
            next => next,
        };
        steps::count(length);
        let status = Cache::status(&self.cache.words, next);
        if TRACES {
            record(&mut self.cache.trail, &mut self.steps, self.state, class, length);
        }
        self.noted = if status.has(Status::NEW) { self.at } else { self.noted };
        (self.state, self.at) = (next, self.at + length);
        Some(status)
    }

    /// Takes the step that tells what ends here, without moving on.
    #[inline(always)]
    pub(super) fn finish<const TRACES: bool>(&mut self) -> Option<Status> {
        self.take::<TRACES>(self.recipe.nfa.ahead_of(self.haystack, self.at).0, 0)
    }

    /// Runs until the match is settled, to `end` at most, or until it is idle past `until`.
    #[inline(always)]
    pub(super) fn settle<const TRACES: bool>(
        &mut self,
        end: usize,
        until: usize,
        want: Want,
    ) -> Option<Settled> {
        let (mut verdict, mut match_end, mut steps, mut knows_start) = (0, 0, 0, false);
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
                (match_end, verdict, steps) = (before, status.verdict(), self.steps);
                knows_start = status.has(Status::NOTED);
            }
            let is_settled =
                is_last || !status.has(Status::ALIVE) || verdict != 0 && want == Want::Existence;
            let outcome = match status.has(Status::BUSY) {
                _ if is_settled => Outcome::of(verdict, self.noted, match_end, self.at),
                true => continue,
                false => Outcome::Idle(self.at),
            };
            return Some(Settled { outcome, knows_start, steps });
        }
    }
}

#[inline(always)]
fn record(trail: &mut [[u32; 2]], steps: &mut usize, state: usize, class: usize, length: usize) {
    if let Some(step) = trail.get_mut(*steps) {
        *step = [state as u32, (class | length << 16) as u32];
    }
    *steps += 1;
}
