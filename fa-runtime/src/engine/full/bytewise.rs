//! The drivers that run a full-match DFA over bytes, with no decoding and no branch on the input.
//!
//! Between calls, a state is its index in the DFA.

use super::middle::{Cut, Middle};
use super::padded::Pieces;
use super::skip::{Loop, Pace};
use crate::engine::cells::Cells;
use crate::engine::input::decoder::Decoder;
use crate::engine::input::utf8;
use crate::layout::{STAND_INS, VERDICT_CELLS, shift_field};
use crate::polyfill::chunk;

/// Up to this length, reading on in the dead state costs less than a branch to stop.
const SHORT: usize = 48;

/// How a driver that reads bytes stands for a machine that reads characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BeyondAscii {
    /// It is right for any bytes.
    Exact,
    /// It is right for valid UTF-8: a lead byte takes the step, and the others stay.
    ValidText,
    /// It dies, and the characters have to be decoded.
    Undecided,
}

/// A DFA of at most ten states as one word for each byte, which holds all the next states.
///
/// A state is the offset of its field in those words, so a step is one shift. The load does not
/// wait for the state, which makes this about a cycle a byte. Words have `W` bytes: 4 with fields
/// of 5 bits, or 8 with fields of 6.
pub struct Shift<const W: usize> {
    /// The word of each byte.
    pub rows: &'static [u8],
    /// The verdict of each state.
    pub verdicts: &'static [u32],
}

impl<const W: usize> Shift<W> {
    const BITS: u32 = shift_field(W);

    #[inline(always)]
    const fn stride(&self) -> u32 {
        Self::BITS
    }

    /// A shift takes only the low bits of its count, so the other fields are left uncleared.
    #[inline(always)]
    const fn step(&self, offset: u32, byte: u8) -> u32 {
        let Some(row) = chunk::<W>(self.rows, byte as usize) else { return 0 };
        match (row.first_chunk(), row.first_chunk()) {
            (Some(row), _) => u64::from_le_bytes(*row).wrapping_shr(offset) as u32,
            (_, Some(row)) => u32::from_le_bytes(*row).wrapping_shr(offset),
            _ => 0,
        }
    }

    #[inline(always)]
    const fn is_dead(&self, offset: u32) -> bool {
        offset % (1 << Self::BITS) == 0
    }

    #[inline(always)]
    const fn steps(&self, mut offset: u32, mut bytes: &[u8]) -> u32 {
        while let [byte, rest @ ..] = bytes {
            (offset, bytes) = (self.step(offset, *byte), rest);
        }
        offset % (1 << Self::BITS)
    }

    #[inline(always)]
    const fn ending(&self, offset: u32) -> u32 {
        let index = (offset / Self::BITS) as usize;
        if index < self.verdicts.len() { self.verdicts[index] } else { 0 }
    }
}

/// Rows as in a [`Table`](crate::engine::Table), indexed by the class of a byte.
///
/// With `PAIRS`, a target for each pair of classes follows those for single ones. Each load waits
/// for the one before, so taking two bytes at a time doubles the speed.
pub struct Rows<const W: usize, const PAIRS: bool> {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// How many classes there are.
    pub class_count: usize,
    /// The rows.
    pub cells: Cells<W>,
    /// The length of a row.
    pub stride: u32,
}

impl<const W: usize, const PAIRS: bool> Rows<W, PAIRS> {
    #[inline(always)]
    const fn stride(&self) -> u32 {
        self.stride
    }

    #[inline(always)]
    const fn step(&self, row: u32, byte: u8) -> u32 {
        self.cells.get(row as usize + self.classes[byte as usize] as usize)
    }

    #[inline(always)]
    const fn is_dead(&self, row: u32) -> bool {
        row == 0
    }

    #[inline(always)]
    const fn steps(&self, mut row: u32, mut bytes: &[u8]) -> u32 {
        while let (true, [first, second, rest @ ..]) = (PAIRS, bytes) {
            let (first, second) = (self.classes[*first as usize], self.classes[*second as usize]);
            row = self
                .cells
                .get(row as usize + (first as usize + 1) * self.class_count + second as usize);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            (row, bytes) = (self.step(row, *byte), rest);
        }
        row
    }

    #[inline(always)]
    const fn ending(&self, row: u32) -> u32 {
        self.cells.get(row as usize + self.stride as usize - VERDICT_CELLS)
    }
}

/// A [`Shift`] or [`Rows`], with what it takes to run it over any input.
///
/// With `PADS`, it has edges for bytes that UTF-8 never has, and so may only be given valid text.
pub struct Bytewise<S, const PADS: bool> {
    /// The edges.
    pub stepper: S,
    /// The states that are worth skipping in.
    pub loops: &'static [Loop],
    /// How far the edges can be trusted.
    pub beyond_ascii: BeyondAscii,
}

/// What streams need of a [`Bytewise`].
pub trait Advance {
    fn needs_valid_text(&self) -> bool;
    /// The state after `bytes`, unless it is undecided.
    fn advance(&self, state: u32, bytes: &[u8]) -> Option<u32>;
}

/// A `const fn` cannot call the method of a trait, so the steppers share this by a macro.
macro_rules! drive {
    ([$($generics:tt)*] $stepper:ty) => {
        impl<$($generics)*, const PADS: bool> Bytewise<$stepper, PADS> {
            /// The verdict on the whole of `haystack` from `start`, unless it is undecided.
            #[inline]
            pub const fn verdict(&self, start: u32, haystack: &[u8]) -> Option<u32> {
                let start = start * self.stepper.stride();
                // A field of quite another kind mostly fails at once.
                match haystack.first_chunk::<1>() {
                    Some(first) if self.stepper.steps(start, first) == 0 => {
                        return self.decided(0, first);
                    }
                    _ => {}
                }
                let (state, last_read) = if haystack.len() > SHORT {
                    self.run(start, haystack)
                } else { (self.read(start, haystack), haystack) };
                self.decided(state, last_read)
            }

            /// As [`Self::verdict`], for a machine whose only loop is `only`.
            #[inline(always)]
            pub const fn verdict_around(
                &self, only: &Middle, start: u32, haystack: &[u8]
            ) -> Option<u32> {
                let (stepper, stride) = (&self.stepper, self.stepper.stride());
                let looping = only.state * stride;
                let Some(Cut { head, middle, tail }) = only.cut(haystack) else {
                    return self.verdict(start, haystack);
                };
                match stepper.steps(start * stride, head) {
                    0 => self.decided(0, head),
                    state if state != looping => self.verdict(start, haystack),
                    _ if only.covers(middle) => self.decided(stepper.steps(looping, tail), tail),
                    _ => self.decided(0, haystack),
                }
            }

            #[inline(always)]
            const fn decided(&self, state: u32, last_read: &[u8]) -> Option<u32> {
                if self.decides(state, last_read) { Some(self.stepper.ending(state)) } else { None }
            }

            /// The state after `bytes`. Fixed lengths are unrolled, which halves the instructions.
            #[inline(never)]
            const fn read(&self, mut state: u32, bytes: &[u8]) -> u32 {
                let (stepper, mut rest) = (&self.stepper, bytes);
                while let Some((block, later)) = rest.split_first_chunk::<16>() {
                    (state, rest) = (stepper.steps(state, block), later);
                }
                if !PADS {
                    return stepper.steps(state, rest);
                }
                let Pieces { eight, four, two, one } = Pieces::of(bytes);
                state = stepper.steps(stepper.steps(state, eight), four);
                stepper.steps(stepper.steps(state, two), one)
            }

            /// The verdict on valid text that [`Self::verdict`] leaves undecided, for a driver that
            /// has a stand-in for each class of characters. Also gives their number.
            #[inline]
            pub const fn wide_verdict(
                &self, decoder: &Decoder, start: u32, mut text: &[u8]
            ) -> (u32, usize) {
                let (mut state, mut count) = (start * self.stepper.stride(), 0);
                loop {
                    while let [lead, last, rest @ ..] = text {
                        let Some(class) = decoder.valid_pair(*lead, *last) else { break };
                        state = self.stepper.step(state, STAND_INS.start.wrapping_add(class));
                        (text, count) = (rest, count + 1);
                    }
                    if let [0..=0x7F, ..] = text {
                        while let [byte @ 0..=0x7F, rest @ ..] = text {
                            state = self.stepper.step(state, *byte);
                            (text, count) = (rest, count + 1);
                        }
                    } else if let Some((code, rest)) = utf8::split_valid(text) {
                        let class = decoder.trie.class(code) as u8;
                        state = self.stepper.step(state, STAND_INS.start.wrapping_add(class));
                        (text, count) = (rest, count + 1);
                    } else {
                        break;
                    }
                    if self.stepper.is_dead(state) {
                        break;
                    }
                }
                (self.stepper.ending(self.stepper.steps(state, &[])), count)
            }

            /// Gives the stepper's own state, and the piece in which it ended or died.
            #[inline(never)]
            const fn run<'h>(&self, mut state: u32, mut bytes: &'h [u8]) -> (u32, &'h [u8]) {
                let mut pace = Pace::new();
                loop {
                    let (piece, rest) = match bytes.split_at_checked(pace.wait()) {
                        Some(halves) => halves,
                        None => (bytes, [].as_slice()),
                    };
                    state = self.read(state, piece);
                    if state == 0 || rest.is_empty() {
                        return (state, piece);
                    }
                    bytes = pace.skip(self.loops, state, self.stepper.stride(), rest);
                }
            }

            #[inline(always)]
            const fn decides(&self, state: u32, last_read: &[u8]) -> bool {
                let is_sure = !matches!(self.beyond_ascii, BeyondAscii::Undecided);
                is_sure || state != 0 || last_read.is_ascii()
            }
        }

        impl<$($generics)*, const PADS: bool> Advance for Bytewise<$stepper, PADS> {
            #[inline]
            fn needs_valid_text(&self) -> bool {
                PADS
            }

            #[inline]
            fn advance(&self, state: u32, bytes: &[u8]) -> Option<u32> {
                let (state, last_read) = self.run(state * self.stepper.stride(), bytes);
                self.decides(state, last_read).then(|| state / self.stepper.stride())
            }
        }
    };
}

drive!([const W: usize] Shift<W>);
drive!([const W: usize, const PAIRS: bool] Rows<W, PAIRS>);

/// Where there is no such driver.
impl Advance for () {
    #[inline]
    fn needs_valid_text(&self) -> bool {
        false
    }

    #[inline]
    fn advance(&self, _: u32, _: &[u8]) -> Option<u32> {
        None
    }
}
