//! A DFA of at most 15 states, which takes one or two cycles for a byte.
//!
//! Each byte has a row of 64 bits, with a field for the next state of every state. A state is the
//! offset of its field, so a step is one shift. The loads do not wait for the state, as that of a
//! table does, and nothing branches on the text.

use super::rows::Rows;
use super::skip::{Loop, Pace};
use super::table::Dfa;
use crate::engine::Recognizer;
use crate::layout::{SHIFT_DEAD, SHIFT_FIELDS, SHIFT_QUIT};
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
    /// a step takes a second shift. Only that of a [`Detector`] may be.
    pub is_compact: bool,
    /// Whether it is for valid text. The first byte of a character then takes its step, and the
    /// other bytes leave the state as it is. So does `PADDING`.
    pub is_for_text: bool,
    /// If every first character leads to one state, as in `[a-z_]\w*`: a power of two, below which
    /// are the offsets of just the rows that keep that state. Otherwise 0.
    pub keeping_below: u8,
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
        let state = match (self.on_quit, haystack, Rows::<false>::of(self.table)) {
            (Some(_), [first @ 0x80..=0xFF, ..], Some(rows))
                if rows.steps(self.start as u32, &[*first]) % u64::BITS == SHIFT_QUIT =>
            {
                SHIFT_QUIT
            }
            _ => self.read(self.start as u32, haystack),
        };
        self.verdict_in(state, haystack)
    }

    /// The verdict on `haystack`, which has led to `state`.
    #[inline(always)]
    pub(super) const fn verdict_in(&self, state: u32, haystack: &[u8]) -> u32 {
        match self.on_quit {
            Some(table) if state == SHIFT_QUIT => table.verdict(haystack),
            _ => self.accepting.wrapping_shr(state) as u32 & 1,
        }
    }

    /// Reads `bytes` from one index of a state in the table to another. `None` if it quits.
    #[inline]
    pub(crate) fn advance(&self, index: u32, bytes: &[u8]) -> Option<u32> {
        let [field, _] = SHIFT_FIELDS;
        Some(self.read(SHIFT_DEAD + index * field, bytes).checked_sub(SHIFT_DEAD)? / field)
    }

    /// The state to which `bytes` lead.
    #[inline(always)]
    pub(super) const fn read(&self, state: u32, bytes: &[u8]) -> u32 {
        if cfg!(fa_unoptimised) {
            self.read_unoptimised(state, bytes)
        } else if !self.is_for_text || bytes.len() > SHORT {
            self.read_skipping(state, bytes)
        } else if self.keeping_below != 0 {
            self.read_run(state, bytes)
        } else {
            self.read_padded(state, bytes)
        }
    }

    /// For a field in which no byte after the first changes the state, as is usual.
    #[inline(always)]
    const fn read_run(&self, state: u32, text: &[u8]) -> u32 {
        match (Rows::<false>::of(self.table), text.split_first_chunk::<1>()) {
            (Some(rows), Some((first, rest))) if rows.offset_bits(rest) < self.keeping_below => {
                rows.steps(state, first) % u64::BITS
            }
            _ => self.read_padded(state, text),
        }
    }

    #[inline(never)]
    const fn read_padded(&self, state: u32, text: &[u8]) -> u32 {
        let Some(rows) = Rows::of(self.table) else { return state };
        rows.steps_padded(state, text) % u64::BITS
    }

    /// Reads a stretch at a time. Between two it stops in a state that is never left, and skips in
    /// one of `loops`.
    #[inline(never)]
    const fn read_skipping(&self, mut state: u32, mut bytes: &[u8]) -> u32 {
        let (Some(rows), mut pace) = (Rows::<false>::of(self.table), Pace::new()) else {
            return state;
        };
        while !bytes.is_empty() && !self.is_settled(state) {
            let (mut stretch, rest): (_, &[u8]) =
                if let Some(parts) = bytes.split_at_checked(pace.wait()) {
                    parts
                } else {
                    (bytes, &[])
                };
            if stretch.len() >= EXPANDED {
                (state, stretch) = rows.steps_expanded(state, stretch);
            }
            // Bytes that are not text cannot be padded, and a length such as 15 or 31 needs none.
            while let (false, Some((byte, later))) =
                (self.is_for_text || stretch.len() % 16 == 15, stretch.split_first_chunk::<1>())
            {
                (state, stretch) = (rows.steps(state, byte), later);
            }
            state = if stretch.is_empty() {
                state % u64::BITS
            } else {
                self.read_padded(state, stretch)
            };
            bytes = pace.skip(self.loops, state, rest);
        }
        state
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
            (state, bytes) = (rows.steps(state, first), rest);
            if self.is_settled(state) {
                cold_path();
                return state % u64::BITS;
            }
        }
        while let (false, Some((block, rest))) =
            (self.is_settled(state), bytes.split_first_chunk::<8>())
        {
            (state, bytes) = (rows.steps(state, block), rest);
        }
        while let (false, Some((byte, rest))) =
            (self.is_settled(state), bytes.split_first_chunk::<1>())
        {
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

/// A shift DFA that accepts every haystack with a match. A line is often settled long before its
/// end, so this looks for that more often, and never skips.
pub struct Detector(pub Shift);

impl Recognizer for Detector {
    fn recognize(&self, haystack: &[u8]) -> u32 {
        let (shift, start) = (&self.0, self.0.start.into());
        let state = match (Rows::<true>::of(shift.table), Rows::<false>::of(shift.table)) {
            _ if cfg!(fa_unoptimised) => shift.read_unoptimised(start, haystack),
            (Some(rows), _) if shift.is_compact => shift.steps_until_settled(rows, start, haystack),
            (_, Some(rows)) => shift.steps_until_settled(rows, start, haystack),
            _ => SHIFT_QUIT,
        };
        shift.verdict_in(state, haystack)
    }
}
