//! A DFA as a table indexed by class, which spares the mispredicted branches of a `match`.

use super::{Alphabet, Machine};

/// Little-endian numbers of `W` bytes each, where `W` is 2 or 4.
#[derive(Clone, Copy)]
pub struct Cells<const W: usize>(&'static [[u8; W]]);

impl<const W: usize> Cells<W> {
    /// The cells in `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    /// 0 past the end, where no caller reads. That keeps panics out of the binary.
    #[inline(always)]
    pub(super) const fn get(self, index: usize) -> u32 {
        if index >= self.0.len() {
            core::hint::cold_path();
            return 0;
        }
        let cell = &self.0[index];
        match W {
            2 => u16::from_le_bytes([cell[0], cell[1]]) as u32,
            _ => u32::from_le_bytes([cell[0], cell[1], cell[2], cell[3]]),
        }
    }

    #[inline(always)]
    pub(super) const fn at(self, row: u32, column: usize) -> u32 {
        self.get(row as usize + column)
    }
}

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
        match self.classes.first_chunk::<256>() {
            Some(classes) if BYTES => classes[symbol as u8 as usize] as usize,
            _ if BYTES => 0,
            _ => Cells::<2>::new(self.classes).get(symbol as usize) as usize,
        }
    }

    #[inline(always)]
    const fn step(&self, state: u32, symbol: char) -> u32 {
        self.rows.at(state, self.class(symbol))
    }

    #[inline(always)]
    const fn ending(&self, state: u32) -> u32 {
        self.rows.at(state, self.stride as usize - 2)
    }

    /// The verdict on the whole of `haystack`, for a full-match machine.
    #[inline]
    pub const fn verdict(&self, alphabet: &Alphabet, start: u32, haystack: &[u8]) -> u32 {
        self.ending(self.run(alphabet, start, haystack, 0, haystack.len()))
    }

    /// The state after the symbols from `at` to `end`.
    #[inline(never)]
    pub(super) const fn run(
        &self,
        alphabet: &Alphabet,
        mut state: u32,
        haystack: &[u8],
        mut at: usize,
        end: usize,
    ) -> u32 {
        while at < end && at < haystack.len() && state != 0 {
            let (symbol, length) = alphabet.read_as(BYTES, haystack, at);
            state = self.step(state, symbol);
            at += length;
        }
        state
    }
}

impl<const W: usize, const BYTES: bool> Machine for Table<W, BYTES> {
    const BYTES: bool = BYTES;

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
