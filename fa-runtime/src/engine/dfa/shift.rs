//! A DFA of at most 15 states, which takes one or two cycles for a byte.
//!
//! Each byte has a row of 64 bits, with a field for the next state of every state. A state is the
//! offset of its field, so a step is one shift. The loads do not wait for the state, as that of a
//! table does, and nothing branches on the text.

use super::skip::{Loop, Pace};
use super::table::Dfa;
use crate::alphabet::utf8::is_continuation;
use crate::engine::{Detector, Recognizer};
use crate::layout::{PADDING, SHIFT_DEAD, SHIFT_FIELDS, SHIFT_QUIT};
use crate::polyfill::cold_path;

/// Up to this length, trying to skip costs more than it saves.
const SHORT: usize = 48;

/// From this length on, it pays to look up the row of every byte first.
const EXPANDED: usize = 4096;

/// A DFA that says yes or no, and reads bytes.
pub struct Shift {
    /// The little-endian rows, and then for each byte the offset of its row.
    pub table: &'static [u8],
    /// The start state.
    pub start: u8,
    /// A bit at each state that accepts.
    pub accepting: u64,
    /// A bit at each state that is never left.
    pub settled: u64,
    /// Whether its fields have four bits and not six. That makes room for more than ten states, and
    /// a step takes a second shift.
    pub is_compact: bool,
    /// Whether it is for valid text. The first byte of a character then takes its step, and the
    /// other bytes leave the state as it is. So does `PADDING`.
    pub is_for_text: bool,
    /// The states that are worth skipping in.
    pub loops: &'static [Loop],
    /// A table that answers if a byte that does not settle its character's class has led to the
    /// quit state.
    pub on_quit: Option<&'static Dfa>,
}

impl Shift {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        // `\p{Lu}\p{Ll}+` quits at once on a Russian name, and would read all of it in vain.
        let state = match (self.on_quit, haystack) {
            (Some(_), [0x80..=0xFF, ..]) => self.read_until_settled(self.start as u32, haystack),
            _ => self.read(self.start as u32, haystack),
        };
        self.verdict_in(state, haystack)
    }

    /// The verdict on `haystack`, which has led to `state`.
    #[inline(always)]
    const fn verdict_in(&self, state: u32, haystack: &[u8]) -> u32 {
        match self.on_quit {
            Some(table) if state == SHIFT_QUIT => table.has_match(haystack, 0) as u32,
            _ => self.accepting.wrapping_shr(state) as u32 & 1,
        }
    }

    /// Reads `bytes` from one index of a state in the table to another. `None` if it quits.
    #[inline]
    pub(crate) fn advance(&self, index: u32, bytes: &[u8]) -> Option<u32> {
        let field = SHIFT_FIELDS[usize::from(self.is_compact)];
        Some(self.read(SHIFT_DEAD + index * field, bytes).checked_sub(SHIFT_DEAD)? / field)
    }

    /// The state to which `bytes` lead.
    #[inline(always)]
    const fn read(&self, state: u32, bytes: &[u8]) -> u32 {
        if self.is_compact || cfg!(fa_unoptimised) {
            self.read_until_settled(state, bytes)
        } else if self.is_for_text {
            self.read_padded(state, bytes)
        } else {
            self.read_skipping(state, bytes)
        }
    }

    /// Reads the end of `text` as pieces of 8, 4, 2 and 1 bytes, with padding for those that it
    /// lacks. So no loop has to end at an unpredictable byte.
    #[inline(never)]
    const fn read_padded(&self, mut state: u32, text: &[u8]) -> u32 {
        let (Some(rows), mut rest) = (Rows::<false>::of(self.table), text) else { return state };
        if text.len() > SHORT {
            return self.read_skipping(state, text);
        }
        while let Some((block, later)) = rest.split_first_chunk::<16>() {
            (state, rest) = (rows.steps(state, block), later);
        }
        state = rows.steps(rows.steps(state, piece::<8>(rest)), piece::<4>(rest));
        rows.steps(rows.steps(state, piece::<2>(rest)), piece::<1>(rest)) % u64::BITS
    }

    /// Reads a stretch at a time. Between two it stops in a state that is never left, and skips in
    /// one of `loops`.
    #[inline(never)]
    const fn read_skipping(&self, mut state: u32, mut bytes: &[u8]) -> u32 {
        let (Some(rows), mut pace) = (Rows::<false>::of(self.table), Pace::new()) else {
            return state;
        };
        while let Some((mut stretch, rest)) = bytes.split_at_checked(pace.wait()) {
            if stretch.len() >= EXPANDED {
                (state, stretch) = (rows.steps_expanded(state, stretch), &[]);
            }
            while let Some((block, later)) = stretch.split_first_chunk::<16>() {
                (state, stretch) = (rows.steps(state, block), later);
            }
            state %= u64::BITS;
            bytes = if self.is_settled(state) { &[] } else { pace.skip(self.loops, state, rest) };
        }
        self.steps_until_settled(rows, state, bytes)
    }

    /// For a line, which is often settled long before its end.
    #[inline(never)]
    const fn read_until_settled(&self, state: u32, bytes: &[u8]) -> u32 {
        self.read_until_settled_in_line(state, bytes)
    }

    #[inline(always)]
    const fn read_until_settled_in_line(&self, state: u32, bytes: &[u8]) -> u32 {
        match (Rows::<true>::of(self.table), Rows::<false>::of(self.table)) {
            _ if cfg!(fa_unoptimised) => self.read_unoptimised(state, bytes),
            (Some(rows), _) if self.is_compact => self.steps_until_settled(rows, state, bytes),
            (_, Some(rows)) => self.steps_until_settled(rows, state, bytes),
            _ => state,
        }
    }

    #[inline(always)]
    const fn steps_until_settled<const COMPACT: bool>(
        &self,
        rows: Rows<COMPACT>,
        mut state: u32,
        mut bytes: &[u8],
    ) -> u32 {
        // On most lines `\w+` matches at the first byte, and on a Russian one it quits there.
        if let Some((first, rest)) = bytes.split_first_chunk::<1>() {
            state = rows.steps(state, first);
            bytes = if self.is_settled(state) {
                cold_path();
                &[]
            } else {
                rest
            };
        }
        while let Some((block, rest)) = bytes.split_first_chunk::<8>() {
            state = rows.steps(state, block);
            bytes = if self.is_settled(state) {
                cold_path();
                &[]
            } else {
                rest
            };
        }
        while let Some((byte, rest)) = bytes.split_first_chunk::<1>() {
            (state, bytes) = (rows.steps(state, byte), rest);
        }
        state % u64::BITS
    }

    #[inline(always)]
    const fn is_settled(&self, state: u32) -> bool {
        self.settled.wrapping_shr(state) & 1 == 1
    }

    /// Reads only the two bytes of a row that have the field, and calls nothing.
    const fn read_unoptimised(&self, start: u32, mut bytes: &[u8]) -> u32 {
        let (table, mut state) = (self.table, start as usize);
        let (offsets, scale) = (table.len() - 256, if self.is_compact { 2 } else { 0 });
        while let [byte, rest @ ..] = bytes {
            let at = table[offsets + *byte as usize] as usize | state >> 3;
            state =
                (table[at] as usize | (table[at + 1] as usize) << 8) >> (state & 7) << scale & 63;
            bytes = if self.settled >> state & 1 == 1 { &[] } else { rest };
        }
        state as u32
    }
}

impl Recognizer for Shift {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

/// For one that accepts every haystack with a match, and starts alike wherever it does.
impl Detector for Shift {
    fn detect(&self, haystack: &[u8], from: usize) -> u32 {
        let rest = haystack.get(from..).unwrap_or_default();
        self.verdict_in(self.read_until_settled_in_line(self.start.into(), rest), rest)
    }
}

/// [`Shift::table`] as two arrays that overlap, so that no byte can be an index out of bounds.
#[derive(Clone, Copy)]
struct Rows<const COMPACT: bool> {
    rows: &'static [u8; 255 + 8],
    offsets: &'static [u8; 256],
}

impl<const COMPACT: bool> Rows<COMPACT> {
    #[inline(always)]
    const fn of(table: &'static [u8]) -> Option<Self> {
        let Some(rows) = table.first_chunk() else { return None };
        let Some(offsets) = table.last_chunk() else { return None };
        Some(Self { rows, offsets })
    }

    #[inline(always)]
    const fn row(self, byte: u8) -> u64 {
        match self.rows.split_at(self.offsets[byte as usize] as usize).1.first_chunk() {
            Some(row) => u64::from_le_bytes(*row),
            None => 0,
        }
    }

    /// A shift takes only the low six bits of its count, so the other fields are left in the state.
    #[inline(always)]
    const fn steps<const N: usize>(self, mut state: u32, bytes: &[u8; N]) -> u32 {
        let mut index = 0;
        while index < N {
            state =
                (self.row(bytes[index]).wrapping_shr(state) as u32) << if COMPACT { 2 } else { 0 };
            index += 1;
        }
        state
    }
}

impl Rows<false> {
    /// As [`Self::steps`] for a multiple of eight `bytes`, with one load less for each.
    #[inline(never)]
    const fn steps_expanded(self, mut state: u32, mut bytes: &[u8]) -> u32 {
        let (mut rows, mut index) = ([0; 256], 0);
        while index < 256 {
            (rows[index], index) = (self.row(index as u8), index + 1);
        }
        while let Some((block, later)) = bytes.split_first_chunk::<8>() {
            (index, bytes) = (0, later);
            while index < 8 {
                (state, index) =
                    (rows[block[index] as usize].wrapping_shr(state) as u32, index + 1);
            }
        }
        state
    }
}

/// The `N` bytes that follow the last multiple of `2 * N`, if there are so many.
#[inline(always)]
const fn piece<const N: usize>(text: &[u8]) -> &[u8; N] {
    match text.split_at(text.len() - text.len() % (2 * N)).1.first_chunk() {
        Some(piece) => piece,
        None => &[PADDING; N],
    }
}

/// A pattern with one counted class, such as `\w{3,16}`: the DFA of `\w*`, and a test of the
/// length.
pub struct Counted {
    /// The DFA that does not count. If it has read a haystack, each byte of that is a unit.
    pub shift: &'static Shift,
    /// The least and the greatest length, in units.
    pub lengths: [usize; 2],
    /// If units are characters, `shift` quits beyond ASCII, and this is the one that goes on.
    pub if_wide: Option<&'static Shift>,
}

impl Counted {
    /// The verdict on the whole of `haystack`.
    #[inline(always)]
    pub const fn verdict(&self, haystack: &[u8]) -> u32 {
        let [min, max] = self.lengths;
        if haystack.len() / 4 > max {
            return 0;
        }
        let (verdict, length) =
            match (self.shift.read(self.shift.start as u32, haystack), self.if_wide) {
                (SHIFT_QUIT, Some(wide)) => (wide.verdict(haystack), character_count(haystack)),
                (state, _) => (self.shift.verdict_in(state, haystack), haystack.len()),
            };
        verdict & (length.wrapping_sub(min) <= max - min) as u32
    }
}

impl Recognizer for Counted {
    #[inline(always)]
    fn recognize(&self, haystack: &[u8]) -> u32 {
        self.verdict(haystack)
    }
}

#[inline(never)]
const fn character_count(mut text: &[u8]) -> usize {
    let mut count = 0;
    while let [byte, rest @ ..] = text {
        (count, text) = (count + !is_continuation(*byte) as usize, rest);
    }
    count
}
