//! The machine of a stream that tests all of its input.

use super::resume::Resume;
use crate::engine::full::bytewise::Advance;
use crate::engine::input::decoder::Decoder;
use crate::engine::input::validate::valid_start;
use crate::engine::table::Table;
use crate::engine::transitions::Transitions;

/// Bytes that are validated at once: few enough to stay in the cache for the run that follows.
const PIECE: usize = 16 << 10;

/// A full-match DFA.
pub struct Whole<M, D = ()> {
    /// Its symbols.
    pub decoder: &'static Decoder,
    /// Its edges.
    pub machine: M,
    /// Its start state.
    pub start: u32,
    /// A faster way to run it over many bytes.
    pub driver: D,
}

/// Runs a full-match DFA. States are given by their index in it.
pub trait Driver {
    /// The state after the symbols from `from` to `end`. `None` leaves them to the machine.
    fn run(
        &self,
        decoder: &Decoder,
        state: u32,
        haystack: &[u8],
        from: usize,
        end: usize,
    ) -> Option<u32>;
}

impl Driver for () {
    #[inline]
    fn run(&self, _: &Decoder, _: u32, _: &[u8], _: usize, _: usize) -> Option<u32> {
        None
    }
}

/// The fast drivers of a full-match DFA: one over bytes, and a table for what that leaves.
pub struct BytesThenTable<A: 'static, const W: usize, const BYTES: bool> {
    /// Reads as far as it can be trusted.
    pub bytewise: &'static A,
    /// Reads the rest.
    pub table: &'static Table<W, BYTES>,
}

impl<A: Advance, const W: usize, const BYTES: bool> Driver for BytesThenTable<A, W, BYTES> {
    fn run(
        &self,
        decoder: &Decoder,
        mut state: u32,
        haystack: &[u8],
        mut from: usize,
        end: usize,
    ) -> Option<u32> {
        let Self { bytewise, table } = self;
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
        Some(table.run(decoder, state * table.stride, haystack, from, end) / table.stride)
    }
}

impl<M: Transitions, D: Driver> Resume for Whole<M, D> {
    type State = u32;

    #[inline]
    fn decoder(&self) -> &Decoder {
        self.decoder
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
        if let Some(index) = self.driver.run(self.decoder, *state / stride, haystack, from, end) {
            *state = index * stride;
            return;
        }
        let (mut current, end) = (*state, end.min(haystack.len()));
        while from < end && current != 0 {
            let (symbol, length) = self.decoder.read_often(M::BYTES, haystack, from);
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
