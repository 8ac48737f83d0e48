//! A DFA as a table indexed by class, which spares the mispredicted branches of a `match`.

use super::cells::{Cells, class_in};
use super::input::decoder::Decoder;
use super::transitions::Transitions;
use crate::layout::VERDICT_CELLS;

/// The number of a state is the index of its row: a target for each class, then two verdicts.
///
/// With `BYTES`, each byte is its own symbol, and no code for decoding is needed.
#[derive(Clone, Copy)]
pub struct Table<const W: usize, const BYTES: bool> {
    /// The class of each symbol: one byte each with `BYTES`, and otherwise two.
    pub classes: &'static [u8],
    /// The rows.
    pub rows: Cells<W>,
    /// The start state by the class that has been passed, if that matters.
    pub starts: Cells<W>,
    /// The length of a row.
    pub stride: u32,
}

impl<const W: usize, const BYTES: bool> Table<W, BYTES> {
    #[inline(always)]
    const fn class(&self, symbol: char) -> usize {
        class_in::<BYTES>(self.classes, symbol)
    }

    #[inline(always)]
    const fn step(&self, state: u32, symbol: char) -> u32 {
        self.rows.get(state as usize + self.class(symbol))
    }

    #[inline(always)]
    const fn ending(&self, state: u32) -> u32 {
        self.rows.get(state as usize + self.stride as usize - VERDICT_CELLS)
    }

    /// The verdict on the whole of `haystack`, for a full-match machine.
    #[inline]
    pub const fn verdict(&self, decoder: &Decoder, start: u32, haystack: &[u8]) -> u32 {
        self.ending(self.run(decoder, start, haystack, 0, haystack.len()))
    }

    /// The state after the symbols from `at` to `end`.
    #[inline(never)]
    pub(crate) const fn run(
        &self,
        decoder: &Decoder,
        mut state: u32,
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> u32 {
        while at < end && at < haystack.len() && state != 0 {
            let (symbol, length) = decoder.read_steadily(BYTES, haystack, at);
            state = self.step(state, symbol);
            at += length;
        }
        state
    }
}

impl<const W: usize, const BYTES: bool> Transitions for Table<W, BYTES> {
    const BYTES: bool = BYTES;
    const CRUISES: bool = !BYTES;

    #[inline(always)]
    fn next(&self, state: u32, symbol: char) -> u32 {
        self.step(state, symbol)
    }

    #[inline(always)]
    fn at_end(&self, state: u32) -> u32 {
        self.ending(state)
    }

    #[inline(always)]
    fn matched(&self, state: u32) -> u32 {
        self.ending(state + 1)
    }

    #[inline(always)]
    fn start_after(&self, symbol: char) -> u32 {
        self.starts.get(self.class(symbol))
    }

    #[inline(always)]
    fn stride(&self) -> u32 {
        self.stride
    }
}
