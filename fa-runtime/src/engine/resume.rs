//! Machines that can stop after any symbol and go on later, for streams and single steps.

use core::fmt::Debug;
use core::hash::Hash;

use super::bytewise::Advance;
use super::scanner::{Candidate, Candidates};
use super::validate::valid_start;
use super::{Alphabet, Cursor, Dfa, Machine, Table};

/// Bytes that are validated at once: few enough to stay in the cache for the run that follows.
const PIECE: usize = 16 << 10;

/// The fewest bytes that a search stream steps through between two scans.
const SHORTEST_STRETCH: usize = 16;

/// A machine whose state can be kept.
pub trait Resume {
    /// All that it knows of the input so far.
    type State: Copy + Eq + Hash + Debug + Send + Sync;

    /// Its symbols.
    fn alphabet(&self) -> &Alphabet;

    /// The state before any input.
    fn start(&self) -> Self::State;

    /// Reads one symbol.
    fn step(&self, state: &mut Self::State, symbol: char);

    /// Reads the symbols from `from` to `end`. The bytes around them are there as context.
    fn advance(&self, state: &mut Self::State, haystack: &[u8], from: usize, end: usize);

    /// Whether the input may end here.
    fn accepts(&self, state: &Self::State) -> bool;

    /// Whether no further input can be accepted.
    fn is_dead(&self, state: &Self::State) -> bool;
}

/// A full-match DFA.
pub struct Whole<M, D = ()> {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
    /// Its edges.
    pub machine: M,
    /// Its start state.
    pub start: u32,
    /// A faster way to run it over many bytes.
    pub driver: D,
}

/// Runs a full-match DFA. States are given by their place in it.
pub trait Driver {
    /// The state after the symbols from `from` to `end`. `None` leaves them to the machine.
    fn run(
        &self,
        alphabet: &Alphabet,
        state: u32,
        haystack: &[u8],
        from: usize,
        end: usize,
    ) -> Option<u32>;
}

impl Driver for () {
    #[inline]
    fn run(&self, _: &Alphabet, _: u32, _: &[u8], _: usize, _: usize) -> Option<u32> {
        None
    }
}

/// The fast drivers of a full-match DFA: one over bytes, and a table for what that leaves.
pub struct Tuned<A: 'static, const W: usize, const BYTES: bool>(
    pub &'static A,
    pub &'static Table<W, BYTES>,
);

impl<A: Advance, const W: usize, const BYTES: bool> Driver for Tuned<A, W, BYTES> {
    fn run(
        &self,
        alphabet: &Alphabet,
        mut state: u32,
        haystack: &[u8],
        mut from: usize,
        end: usize,
    ) -> Option<u32> {
        let Self(bytewise, table) = self;
        while from < end && state != 0 {
            let mut piece = &haystack[from..end];
            if bytewise.needs_valid_text() {
                piece = &piece[..valid_start(&piece[..piece.len().min(PIECE)])];
            }
            let Some(next) = bytewise.advance(state, piece).filter(|_| !piece.is_empty()) else {
                break;
            };
            (state, from) = (next, from + piece.len());
        }
        Some(table.run(alphabet, state * table.stride, haystack, from, end) / table.stride)
    }
}

impl<M: Machine, D: Driver> Resume for Whole<M, D> {
    type State = u32;

    #[inline]
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    #[inline]
    fn start(&self) -> u32 {
        self.start
    }

    #[inline]
    fn step(&self, state: &mut u32, symbol: char) {
        *state = self.machine.next(*state, symbol);
    }

    #[inline]
    fn advance(&self, state: &mut u32, haystack: &[u8], mut from: usize, end: usize) {
        let stride = self.machine.stride();
        if let Some(place) = self.driver.run(self.alphabet, *state / stride, haystack, from, end) {
            *state = place * stride;
            return;
        }
        let (mut current, end) = (*state, end.min(haystack.len()));
        while from < end && current != 0 {
            let (symbol, length) = self.alphabet.read_as(M::BYTES, haystack, from);
            (current, from) = (self.machine.next(current, symbol), from + length);
        }
        *state = current;
    }

    #[inline]
    fn accepts(&self, state: &u32) -> bool {
        self.machine.at_end(*state) != 0
    }

    #[inline]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }
}

/// A forward DFA that stays in the first state that reports a match, and its scanner.
pub struct Anywhere<M: 'static, C: 'static>(pub &'static Dfa<M>, pub &'static C);

impl<M: Machine, C: Candidates> Resume for Anywhere<M, C> {
    type State = u32;

    #[inline]
    fn alphabet(&self) -> &Alphabet {
        self.0.alphabet
    }

    #[inline]
    fn start(&self) -> u32 {
        self.0.start_at_edge
    }

    #[inline]
    fn step(&self, state: &mut u32, symbol: char) {
        if *state > self.0.last_match {
            *state = self.0.machine.next(*state, symbol);
        }
    }

    #[inline]
    fn advance(&self, state: &mut u32, haystack: &[u8], mut from: usize, end: usize) {
        let (Self(dfa, scanner), mut current) = (self, *state);
        let (mut cursor, mut wait) = (Cursor::default(), SHORTEST_STRETCH);
        while from < end && current > dfa.last_match {
            let mut until = from;
            if current <= dfa.last_idle {
                let Candidate { start, seen } =
                    scanner.next_in_piece(&haystack[..end], from, &mut cursor);
                // A scanner that skips little is asked less and less often.
                wait = if start - from < 2 * SHORTEST_STRETCH {
                    PIECE.min(2 * wait)
                } else {
                    SHORTEST_STRETCH
                };
                if start > from {
                    current =
                        dfa.start(false, || dfa.alphabet.read_back(M::BYTES, haystack, start).0);
                }
                (from, until) = (start, seen);
            }
            until = end.min(until.saturating_add(wait)).min(haystack.len());
            while from < until && current > dfa.last_match {
                let (symbol, length) = dfa.alphabet.read_as(M::BYTES, haystack, from);
                (current, from) = (dfa.machine.next(current, symbol), from + length);
            }
        }
        *state = current;
    }

    #[inline]
    fn accepts(&self, state: &u32) -> bool {
        self.0.machine.matched(*state) != 0 || self.0.machine.at_end(*state) != 0
    }

    #[inline]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }
}
