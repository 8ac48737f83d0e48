//! A DFA as a table indexed by class, which spares the mispredicted branches of a `match`.

use super::skip::{Loop, Pace};
use super::{Alphabet, Machine};

/// Little-endian numbers of `W` bytes each, where `W` is 2 or 4.
#[derive(Clone, Copy)]
pub struct Cells<const W: usize>(&'static [[u8; W]]);

impl<const W: usize> Cells<W> {
    /// The cells in `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(super) const fn get(self, index: usize) -> u32 {
        let cell = &self.0[index];
        match W {
            2 => u16::from_le_bytes([cell[0], cell[1]]) as u32,
            _ => u32::from_le_bytes([cell[0], cell[1], cell[2], cell[3]]),
        }
    }
}

/// The number of a state is the index of its row: two verdicts, then a target for each class.
#[derive(Clone, Copy)]
pub struct Table<const W: usize> {
    /// The class of each symbol.
    pub classes: Cells<2>,
    /// The rows.
    pub rows: Cells<W>,
    /// The start state by the class that has been passed, if that matters.
    pub starts: Cells<W>,
    /// The length of a row.
    pub stride: u32,
}

impl<const W: usize> Table<W> {
    #[inline(always)]
    const fn step(&self, state: u32, symbol: char) -> u32 {
        self.rows.get(state as usize + (self.classes.get(symbol as usize) as usize + 2))
    }

    /// The verdict on the whole of `haystack`, for a full-match machine.
    #[inline]
    pub const fn verdict(
        &self,
        alphabet: &Alphabet,
        loops: &[Loop],
        start: u32,
        haystack: &[u8],
    ) -> u32 {
        self.rows.get(self.run(alphabet, loops, start, haystack, 0, haystack.len()) as usize)
    }

    /// The state after the symbols from `at` to `end`.
    #[inline(never)]
    pub(super) const fn run(
        &self,
        alphabet: &Alphabet,
        loops: &[Loop],
        mut state: u32,
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> u32 {
        let mut pace = Pace::new();
        loop {
            let pause = pace.pause(at, end);
            while at < pause && state != 0 {
                let (symbol, length) = alphabet.read(haystack, at);
                state = self.step(state, symbol);
                at += length;
            }
            if at >= end || state == 0 {
                return state;
            }
            at = pace.skip(loops, state / self.stride, haystack.split_at(end).0, at);
        }
    }
}

impl<const W: usize> Machine for Table<W> {
    #[inline(always)]
    fn next(&self, state: u32, symbol: char) -> u32 {
        self.step(state, symbol)
    }

    #[inline(always)]
    fn at_end(&self, state: u32) -> u32 {
        self.rows.get(state as usize)
    }

    #[inline(always)]
    fn matched(&self, state: u32) -> u32 {
        self.rows.get(state as usize + 1)
    }

    #[inline(always)]
    fn start_after(&self, symbol: char) -> u32 {
        self.starts.get(self.classes.get(symbol as usize) as usize)
    }

    #[inline(always)]
    fn stride(&self) -> u32 {
        self.stride
    }
}
