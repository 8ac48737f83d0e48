//! A DFA of at most ten states as one word for each byte, which holds all the next states.
//!
//! A state is the offset of its field in those words, so a step is one shift. The load does not
//! wait for the state, which makes this about a cycle a byte.

use super::skip::{Loop, Pace};

/// How a shift table, which reads bytes, stands for a machine that reads characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BeyondAscii {
    /// It is right for any bytes.
    Exact,
    /// It is right for valid UTF-8: a lead byte takes the step, and the others stay.
    ValidText,
    /// It dies, and another driver has to decide.
    Undecided,
}

/// Words of `W` bytes: 4 with fields of 5 bits, or 8 with fields of 6.
pub struct Shift<const W: usize> {
    /// The word of each byte.
    pub rows: &'static [[u8; W]; 256],
    /// The verdict of each state.
    pub verdicts: &'static [u32],
    /// The states that are worth skipping in.
    pub loops: &'static [Loop],
    /// How far the table can be trusted.
    pub beyond_ascii: BeyondAscii,
}

impl<const W: usize> Shift<W> {
    const BITS: u32 = if W == 4 { 5 } else { 6 };

    /// The 256 words in `bytes`.
    pub const fn rows(bytes: &'static [u8]) -> &'static [[u8; W]; 256] {
        bytes.as_chunks().0.first_chunk().expect("a word for each byte")
    }

    /// The verdict on the whole of `haystack`, from the state in place `start`.
    #[inline]
    pub const fn verdict(&self, start: u32, haystack: &[u8]) -> Option<u32> {
        match self.run(start, haystack) {
            Some(state) if (state as usize) < self.verdicts.len() => {
                Some(self.verdicts[state as usize])
            }
            _ => None,
        }
    }

    /// The place of the state after `bytes`, unless it is undecided.
    #[inline(always)]
    pub(super) const fn run(&self, state: u32, bytes: &[u8]) -> Option<u32> {
        if bytes.len() >= 128 {
            return self.run_long(state, bytes);
        }
        self.settle(self.steps(state * Self::BITS, bytes), bytes)
    }

    #[inline(never)]
    const fn run_long(&self, mut state: u32, bytes: &[u8]) -> Option<u32> {
        let (mut at, mut pace) = (0, Pace::new(64));
        loop {
            let pause = pace.pause(at, bytes.len());
            let Some((read, _)) = bytes.split_at_checked(pause) else { return Some(0) };
            let Some((_, piece)) = read.split_at_checked(at) else { return Some(0) };
            let offset = self.steps(state * Self::BITS, piece);
            if offset == 0 || pause == bytes.len() {
                return self.settle(offset, piece);
            }
            state = offset / Self::BITS;
            at = pace.skip(self.loops, state, bytes, pause);
        }
    }

    #[inline(always)]
    const fn steps(&self, mut offset: u32, mut bytes: &[u8]) -> u32 {
        // A shift takes only the low bits of its count, so the other fields need no clearing.
        while let [byte, rest @ ..] = bytes {
            let row = self.rows[*byte as usize].as_slice();
            offset = match (row.first_chunk(), row.first_chunk()) {
                (Some(row), _) => u64::from_le_bytes(*row).wrapping_shr(offset) as u32,
                (_, Some(row)) => u32::from_le_bytes(*row).wrapping_shr(offset),
                _ => 0,
            };
            bytes = rest;
        }
        offset % (1 << Self::BITS)
    }

    #[inline(always)]
    const fn settle(&self, offset: u32, last_read: &[u8]) -> Option<u32> {
        let undecided = matches!(self.beyond_ascii, BeyondAscii::Undecided);
        if undecided && offset == 0 && !last_read.is_ascii() {
            None
        } else {
            Some(offset / Self::BITS)
        }
    }
}
