//! NFA simulation with a bit for each state, for yes-or-no answers.

use super::nfa::{Entry, Nfa, State};
use crate::engine::cells::word;
use crate::engine::input::decoder::Decoder;
use crate::engine::steps;
use crate::engine::stream::resume::Resume;

/// An NFA of at most `64 * W` states. Each mask is `W` little-endian words.
pub struct Bits<const W: usize> {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// The states that move without reading.
    pub silent: &'static [u8],
    /// For each class, the states that read it and go to the state one lower. May be empty.
    pub shifts: &'static [u8],
    /// The other states that read.
    pub jumps: &'static [u8],
    /// For each state, a bit for each context behind it from which a match is still possible.
    pub live: &'static [u8],
    /// Whether a match may start and end anywhere.
    pub searches: bool,
    /// For a search, a bit for each context after which a match can still start, there or later.
    pub start_contexts: u8,
}

/// The states that a simulation is in, before their ε-closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Threads<const W: usize> {
    states: [u64; W],
    pub(crate) behind: u8,
    /// A search has found a match.
    pub(crate) matched: bool,
}

impl<const W: usize> Threads<W> {
    pub(crate) fn members(&self) -> impl Iterator<Item = u32> {
        members(&self.states)
    }

    #[cfg(feature = "std")]
    pub(crate) fn replace(&mut self, states: impl Iterator<Item = u32>, behind: u8, matched: bool) {
        self.states.fill(0);
        states.for_each(|state| insert(&mut self.states, state));
        (self.behind, self.matched) = (behind, matched);
    }
}

#[inline(always)]
pub(crate) const fn insert(states: &mut [u64], state: u32) {
    states[state as usize / 64] |= 1 << (state % 64);
}

impl<const W: usize> Bits<W> {
    /// The verdict of the first pattern that matches the whole of `haystack`.
    #[inline(never)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let (mut threads, mut spare) = (self.begin(), [0; W]);
        self.run(&mut threads, &mut spare, haystack, 0, haystack.len());
        self.close(&mut threads, &mut spare, self.nfa.class(None));
        self.best(&threads)
    }

    /// For a search: whether there is a match in `haystack`.
    #[inline(never)]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        let mut threads = self.begin();
        self.advance(&mut threads, haystack, 0, haystack.len());
        self.accepts(&threads)
    }

    /// Sets the bit of each pattern that matches `haystack` from `from` on.
    #[inline]
    pub fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) {
        self.collect_from(self.nfa.entry(), haystack, from, hits);
    }

    /// As [`Self::collect`], with a thread at `entry` too.
    #[inline(never)]
    pub fn collect_from(
        &self,
        Entry(entry): Entry,
        haystack: &[u8],
        from: usize,
        hits: &mut [u64],
    ) {
        let (mut threads, mut spare, mut at) = (self.begin(), [0; W], from);
        insert(&mut threads.states, entry);
        threads.behind = self.nfa.behind(self.nfa.class(self.nfa.decoder.behind(haystack, from)));
        loop {
            let (symbol, length) = self.nfa.decoder.peek(haystack, at);
            let class = self.nfa.class(symbol);
            self.close(&mut threads, &mut spare, class);
            if self.searches || symbol.is_none() {
                let verdicts = threads.members().map_while(|id| match self.nfa.state(id) {
                    State::Accept(verdict, _) => Some(verdict),
                    _ => None,
                });
                verdicts.for_each(|verdict| insert(hits, verdict - 1));
            }
            if symbol.is_none() || !self.read(&mut threads, &mut spare, class) {
                return;
            }
            at += length;
        }
    }

    #[inline(always)]
    const fn begin(&self) -> Threads<W> {
        let behind = self.nfa.behind(self.nfa.class(None));
        let mut threads = Threads { states: [0; W], behind, matched: false };
        insert(&mut threads.states, self.nfa.start);
        threads
    }

    /// Reads the symbols that start before `end`. Says how far, or `usize::MAX` if the answer is
    /// settled.
    pub(crate) const fn run(
        &self,
        threads: &mut Threads<W>,
        spare: &mut [u64; W],
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> usize {
        while at < end {
            let (symbol, length) = self.nfa.decoder.read(haystack, at);
            if !self.take(threads, spare, symbol) {
                return usize::MAX;
            }
            at += length;
        }
        at
    }

    /// Reads `symbol`, and says whether more input can change the answer.
    #[inline]
    const fn take(&self, threads: &mut Threads<W>, spare: &mut [u64; W], symbol: char) -> bool {
        let class = self.nfa.class(Some(symbol));
        self.close(threads, spare, class);
        threads.matched |= self.searches && self.best(threads) != 0;
        self.read(threads, spare, class) && !threads.matched
    }

    /// Adds all that the threads reach without reading, with `class` ahead.
    const fn close(&self, threads: &mut Threads<W>, waiting: &mut [u64; W], class: usize) {
        let (position, states) = (self.nfa.position(threads.behind, class), &mut threads.states);
        let mut top = 0;
        while top < W {
            waiting[top] = states[top] & word(self.silent, top);
            top += 1;
        }
        // Most edges lead to lower states, so going down seldom has to turn back.
        while top > 0 {
            let Some(bit) = waiting[top - 1].checked_ilog2() else {
                top -= 1;
                continue;
            };
            waiting[top - 1] ^= 1 << bit;
            let targets = match self.nfa.state((top as u32 - 1) * 64 + bit) {
                State::Split(first, second) => [first, second],
                State::Look(look, next) if self.nfa.looks[look] & position != 0 => [next, next],
                State::Save(_, next) => [next, next],
                _ => continue,
            };
            let mut side = 0;
            while side < 2 {
                let index = targets[side] as usize / 64;
                let new = 1 << (targets[side] % 64) & !states[index];
                states[index] |= new;
                waiting[index] |= new & word(self.silent, index);
                top = if index >= top && waiting[index] != 0 { index + 1 } else { top };
                side += 1;
            }
        }
    }

    /// Moves closed threads over `class`, and says whether any are left.
    const fn read(&self, threads: &mut Threads<W>, next: &mut [u64; W], class: usize) -> bool {
        let (mut index, mut carry) = (W, 0);
        while index > 0 {
            index -= 1;
            let readers =
                if self.shifts.is_empty() { 0 } else { word(self.shifts, class * W + index) };
            let moving = threads.states[index] & readers;
            (next[index], carry) = (moving >> 1 | carry, moving << 63);
        }
        while index < W {
            let mut jumping = threads.states[index] & word(self.jumps, index);
            while jumping != 0 {
                let state = self.nfa.state(index as u32 * 64 + jumping.trailing_zeros());
                if let Some(target) = self.nfa.step(state, class) {
                    insert(next, target);
                }
                jumping &= jumping - 1;
            }
            index += 1;
        }
        if self.searches {
            insert(next, self.nfa.start);
        }
        let mut any = 0;
        while index > 0 {
            index -= 1;
            threads.states[index] = next[index];
            any |= next[index];
        }
        threads.behind = self.nfa.behind(class);
        any != 0
    }

    /// The best verdict among closed threads: accepting states come first, in order.
    const fn best(&self, threads: &Threads<W>) -> u32 {
        let mut index = 0;
        while index < W && matches!(self.nfa.state(index as u32 * 64), State::Accept(..)) {
            if threads.states[index] != 0 {
                let first = index as u32 * 64 + threads.states[index].trailing_zeros();
                return if let State::Accept(verdict, _) = self.nfa.state(first) {
                    verdict
                } else {
                    0
                };
            }
            index += 1;
        }
        0
    }
}

fn members(states: &[u64]) -> impl Iterator<Item = u32> {
    (0..).step_by(64).zip(states).flat_map(|(base, &word): (u32, _)| {
        let rest = core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        rest.take_while(|&word| word != 0).map(move |word| base + word.trailing_zeros())
    })
}

impl<const W: usize> Resume for Bits<W> {
    type State = Threads<W>;

    fn decoder(&self) -> &Decoder {
        self.nfa.decoder
    }

    fn start(&self) -> Threads<W> {
        self.begin()
    }

    fn step(&self, threads: &mut Threads<W>, symbol: char) {
        self.take(threads, &mut [0; W], symbol);
    }

    fn advance(&self, threads: &mut Threads<W>, haystack: &[u8], from: usize, end: usize) {
        steps::count(end - from);
        self.run(threads, &mut [0; W], haystack, from, end);
    }

    fn accepts(&self, threads: &Threads<W>) -> bool {
        let mut closed = *threads;
        self.close(&mut closed, &mut [0; W], self.nfa.class(None));
        closed.matched || self.best(&closed) != 0
    }

    fn is_dead(&self, threads: &Threads<W>) -> bool {
        let contexts =
            threads.members().fold(self.start_contexts, |any, id| any | self.live[id as usize]);
        !threads.matched && contexts >> threads.behind & 1 == 0
    }
}
