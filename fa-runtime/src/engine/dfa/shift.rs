//! A DFA of at most ten states, which takes about one cycle for a byte.
//!
//! Each byte has one word, with the next state of every state in a field of six bits. A state is
//! the offset of its field, so a step is one shift. The load does not wait for the state, as that
//! of a table does, and nothing branches on the text.

use super::skip::{Loop, Pace};
use super::table::Dfa;
use crate::engine::Recognizer;
use crate::layout::{PADDING, SHIFT_DEAD, SHIFT_FIELD, SHIFT_QUIT};

/// Up to this length, reading on in the dead state costs less than a branch to stop.
const SHORT: usize = 48;

/// A DFA that says yes or no, and reads bytes.
pub struct Shift {
    /// The word of each byte.
    pub rows: &'static [u8; 8 * 256],
    /// The start state.
    pub start: u32,
    /// A bit at each state that accepts.
    pub accepting: u64,
    /// Whether it is for valid text. The first byte of a character then takes its step, and the
    /// other bytes leave the state as it is. So does `PADDING`.
    pub is_for_text: bool,
    /// The states that are worth skipping in.
    pub loops: &'static [Loop],
    /// The same DFA as a table. It answers if a byte that does not settle its character's class has
    /// led to the quit state.
    pub on_quit: Option<&'static Dfa>,
}

impl Shift {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        // `\p{Lu}\p{Ll}+` quits at once on a Russian name, and would read all of it in vain.
        if let (Some(table), [first @ 0x80..=0xFF, ..]) = (self.on_quit, haystack) {
            if steps(self.rows, self.start, &[*first]) % (1 << SHIFT_FIELD) == SHIFT_QUIT {
                return table.verdict(haystack);
            }
        }
        let state = match haystack.len() {
            ..=SHORT if self.is_for_text && !cfg!(fa_unoptimised) => {
                read_padded(self.rows, self.start, haystack)
            }
            _ => self.run(self.start, haystack),
        };
        match self.on_quit {
            Some(table) if state == SHIFT_QUIT => table.verdict(haystack),
            _ => self.accepting.wrapping_shr(state) as u32 & 1,
        }
    }

    /// As [`Self::run`] from one index of a state in the table to another. `None` if it quits.
    pub(crate) fn advance(&self, index: u32, bytes: &[u8]) -> Option<u32> {
        let state = self.run(SHIFT_DEAD + index * SHIFT_FIELD, bytes);
        Some(state.checked_sub(SHIFT_DEAD)? / SHIFT_FIELD)
    }

    #[inline(always)]
    const fn run(&self, state: u32, bytes: &[u8]) -> u32 {
        if cfg!(fa_unoptimised) {
            read_unoptimised(self.rows, state, bytes)
        } else {
            read_skipping(self.rows, self.loops, state, bytes)
        }
    }
}

impl Recognizer for Shift {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

/// A shift takes only the low bits of its count, so the other fields are cleared only at the end.
#[inline(always)]
const fn steps(rows: &[u8; 8 * 256], mut state: u32, mut bytes: &[u8]) -> u32 {
    while let [byte, rest @ ..] = bytes {
        let at = 8 * *byte as usize;
        let row = [
            rows[at],
            rows[at + 1],
            rows[at + 2],
            rows[at + 3],
            rows[at + 4],
            rows[at + 5],
            rows[at + 6],
            rows[at + 7],
        ];
        (state, bytes) = (u64::from_le_bytes(row).wrapping_shr(state) as u32, rest);
    }
    state
}

/// Reads the end of `text` as pieces of 8, 4, 2 and 1 bytes, with padding for those that it lacks.
/// So no loop has to end at an unpredictable byte.
#[inline(never)]
const fn read_padded(rows: &[u8; 8 * 256], mut state: u32, text: &[u8]) -> u32 {
    let mut rest = text;
    while let Some((block, later)) = rest.split_first_chunk::<16>() {
        (state, rest) = (steps(rows, state, block), later);
    }
    state = steps(rows, steps(rows, state, piece::<8>(text)), piece::<4>(text));
    steps(rows, steps(rows, state, piece::<2>(text)), piece::<1>(text)) % (1 << SHIFT_FIELD)
}

/// The `N` bytes that follow the last multiple of `2 * N`, if there are so many.
#[inline(always)]
const fn piece<const N: usize>(text: &[u8]) -> &[u8; N] {
    match text.split_at(text.len() - text.len() % (2 * N)).1.first_chunk() {
        Some(piece) => piece,
        None => &[PADDING; N],
    }
}

/// Reads a stretch at a time. Between two it stops in a state that is never left, and skips in one
/// of `loops`.
#[inline(never)]
const fn read_skipping(
    rows: &[u8; 8 * 256],
    loops: &[Loop],
    mut state: u32,
    mut bytes: &[u8],
) -> u32 {
    let mut pace = Pace::new();
    while let Some((mut stretch, rest)) = bytes.split_at_checked(pace.wait()) {
        while let Some((block, later)) = stretch.split_first_chunk::<16>() {
            (state, stretch) = (steps(rows, state, block), later);
        }
        state %= 1 << SHIFT_FIELD;
        bytes = if state <= SHIFT_DEAD { &[] } else { pace.skip(loops, state, rest) };
    }
    while let Some((block, later)) = bytes.split_first_chunk::<8>() {
        (state, bytes) = (steps(rows, state, block), later);
    }
    steps(rows, state, bytes) % (1 << SHIFT_FIELD)
}

/// Reads only the two bytes of a word that have the field, and calls nothing.
const fn read_unoptimised(rows: &[u8; 8 * 256], start: u32, mut bytes: &[u8]) -> u32 {
    let mut state = start as usize;
    while let [byte, rest @ ..] = bytes {
        let at = (*byte as usize) << 3 | state >> 3;
        state = (rows[at] as usize | (rows[(at + 1) & 2047] as usize) << 8) >> (state & 7) & 63;
        bytes = if state <= SHIFT_DEAD as usize { &[] } else { rest };
    }
    state as u32
}

/// A pattern with one counted class, such as `\w{3,16}`: the DFA of `\w*`, and a test of the
/// length.
pub struct Counted {
    /// The DFA that does not count.
    pub shift: &'static Shift,
    /// The least and the greatest length.
    pub lengths: [usize; 2],
    /// Whether those count the characters of valid text, and not bytes.
    pub counts_characters: bool,
}

impl Counted {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let [min, max] = self.lengths;
        if haystack.len() / 4 > max {
            return 0;
        }
        let length =
            if self.counts_characters { character_count(haystack) } else { haystack.len() };
        self.shift.verdict(haystack) & (length.wrapping_sub(min) <= max - min) as u32
    }
}

impl Recognizer for Counted {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

#[inline(never)]
const fn character_count(text: &[u8]) -> usize {
    const fn continuations(word: u64) -> usize {
        const ONES: u64 = u64::MAX / 0xFF;
        ((word >> 7 & !(word >> 6) & ONES).wrapping_mul(ONES) >> 56) as usize
    }
    let (four, two) =
        (u32::from_le_bytes(*piece(text)) as u64, u16::from_le_bytes(*piece(text)) as u64);
    let last = four | two << 32 | (piece::<1>(text)[0] as u64) << 48;
    let (mut count, mut rest) = (text.len() - continuations(last), text);
    while let Some((word, later)) = rest.split_first_chunk() {
        (count, rest) = (count - continuations(u64::from_le_bytes(*word)), later);
    }
    count
}
