//! NFA simulation with a bit for each state. It keeps no order, so it says only which patterns
//! match. In return it runs in a `const fn`, and its state is small enough for a stream to keep.

use super::states::{Nfa, State};
use crate::cells::{insert, members, word};
use crate::engine::{Collector, Recognizer};
use crate::steps;

/// An NFA, with masks of its states. Each mask is a row of little-endian words.
pub struct Bits {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// The states that move without reading.
    pub silent: &'static [u8],
    /// For each class, the states that read it and go to the state one lower. May be empty.
    pub shifts: &'static [u8],
    /// The other states that read.
    pub jumps: &'static [u8],
    /// For each state, a bit for each context behind it from which a match is still possible. Only
    /// streams need it.
    pub live: &'static [u8],
    /// Whether a match may start and end anywhere.
    pub searches: bool,
    /// For a search, a bit for each context after which a match can still start, there or later.
    pub start_contexts: u8,
}

/// [`Bits`] with room on the stack, for an NFA of at most `64 * W` states.
pub struct BitVector<const W: usize>(pub &'static Bits);

/// The states that a simulation is in, before their ε-closure. `S` holds a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Threads<S: ?Sized> {
    pub(crate) behind: u8,
    /// A search has found a match.
    pub(crate) matched: bool,
    pub(crate) states: S,
}

impl<const W: usize> BitVector<W> {
    #[inline(always)]
    pub(crate) const fn begin(&self) -> Threads<[u64; W]> {
        let nfa = self.0.nfa;
        let mut threads =
            Threads { states: [0; W], behind: nfa.behind(nfa.edge()), matched: false };
        insert(&mut threads.states, nfa.start);
        threads
    }

    /// The verdict on the whole of `haystack`.
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let (mut threads, mut spare) = (self.begin(), [0; W]);
        self.0.advance(&mut threads, &mut spare, haystack, 0, haystack.len());
        self.0.finish(&mut threads, &mut spare)
    }

    /// As [`Collector::collect`], with a thread at `entry` too.
    pub(crate) fn collect_from(&self, entry: u32, haystack: &[u8], from: usize, hits: &mut [u64]) {
        let mut threads = self.begin();
        insert(&mut threads.states, entry);
        self.0.collect(&mut threads, &mut [0; W], haystack, from, hits);
    }
}

impl<const W: usize> Recognizer for BitVector<W> {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

impl<const W: usize> Collector for BitVector<W> {
    fn collect(&self, haystack: &[u8], from: usize, hits: &mut [u64]) -> bool {
        self.collect_from(self.0.nfa.start, haystack, from, hits);
        false
    }
}

/// In each of these, `spare` is as long as the threads' bits.
impl Bits {
    /// Reads the symbols that start before `end`. Says how far, or `usize::MAX` if the answer is
    /// settled.
    pub(crate) const fn advance(
        &self,
        threads: &mut Threads<[u64]>,
        spare: &mut [u64],
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> usize {
        while at < end {
            let (symbol, length) = self.nfa.alphabet.symbol_at(haystack, at);
            if !self.take(threads, spare, symbol) {
                return usize::MAX;
            }
            at += length;
        }
        at
    }

    /// Reads `symbol`, and says whether more input can change the answer.
    pub(crate) const fn take(
        &self,
        threads: &mut Threads<[u64]>,
        spare: &mut [u64],
        symbol: char,
    ) -> bool {
        let class = self.nfa.alphabet.class_of(symbol);
        self.close(threads, spare, class);
        threads.matched |= self.searches && self.best(&threads.states) != 0;
        self.read(threads, spare, class) && !threads.matched
    }

    /// The verdict if the haystack ends here.
    pub(crate) const fn finish(&self, threads: &mut Threads<[u64]>, spare: &mut [u64]) -> u32 {
        self.close(threads, spare, self.nfa.edge());
        if threads.matched { 1 } else { self.best(&threads.states) }
    }

    pub(crate) fn is_dead(&self, threads: &Threads<[u64]>) -> bool {
        let contexts = members(&threads.states)
            .fold(self.start_contexts, |any, id| any | self.live[id as usize]);
        !threads.matched && contexts >> threads.behind & 1 == 0
    }

    fn collect(
        &self,
        threads: &mut Threads<[u64]>,
        spare: &mut [u64],
        haystack: &[u8],
        mut at: usize,
        hits: &mut [u64],
    ) {
        threads.behind = self.nfa.behind_at(haystack, at);
        loop {
            let (class, length) = self.nfa.ahead_of(haystack, at);
            steps::count(length);
            self.close(threads, spare, class);
            for id in members(&threads.states).take_while(|_| self.searches || length == 0) {
                let State::Accept(verdict, _) = self.nfa.state(id) else { break };
                insert(hits, verdict - 1);
            }
            if length == 0 || !self.read(threads, spare, class) {
                return;
            }
            at += length;
        }
    }

    /// Adds all that the threads reach without reading, with `class` ahead.
    const fn close(&self, threads: &mut Threads<[u64]>, waiting: &mut [u64], class: usize) {
        let (position, states) = (self.nfa.position(threads.behind, class), &mut threads.states);
        let mut top = 0;
        while top < states.len() {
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
    const fn read(&self, threads: &mut Threads<[u64]>, next: &mut [u64], class: usize) -> bool {
        let width = threads.states.len();
        let (mut index, mut carry) = (width, 0);
        while index > 0 {
            index -= 1;
            let moving = threads.states[index] & word(self.shifts, class * width + index);
            (next[index], carry) = (moving >> 1 | carry, moving << 63);
        }
        while index < width {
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
    const fn best(&self, states: &[u64]) -> u32 {
        let mut index = 0;
        while index < states.len() && matches!(self.nfa.state(index as u32 * 64), State::Accept(..))
        {
            if states[index] != 0 {
                let first = index as u32 * 64 + states[index].trailing_zeros();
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
