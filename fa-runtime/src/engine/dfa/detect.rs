//! Says whether a searching DFA finds any match.

use super::table::{DEAD, Dfa};
use crate::cells::word;
use crate::engine::Detector;
use crate::layout::{COMPACT_FIELD, COMPACT_QUIT, COMPACT_ROWS};
use crate::polyfill::cold_path;

/// It takes no branch but the one that ends the loop.
impl Detector for Dfa {
    fn detect(&self, haystack: &[u8], at: usize) -> u32 {
        self.has_match(haystack, at).into()
    }
}

impl Dfa {
    /// [`Detector::detect`] as a `const fn`.
    #[inline(always)]
    pub const fn has_match(&self, haystack: &[u8], mut at: usize) -> bool {
        let mut state = self.start_at(haystack, at);
        while at < haystack.len() && state > self.last_matching() {
            let (class, length) = self.alphabet.class_at(haystack, at);
            (state, at) = (self.next(state, class), at + length);
        }
        self.has_detected(state)
    }

    /// For a state that reports a match or is dead, or else for the one at the haystack's end.
    #[inline(always)]
    pub(crate) const fn has_detected(&self, state: usize) -> bool {
        (state != DEAD) & ((state <= self.last_matching()) | (self.at_end(state) != 0))
    }
}

/// The minimal DFA that accepts every haystack with a match, if that has at most 15 states.
///
/// As in a [`Shift`](super::shift::Shift), a step does not wait for a load. It takes a cycle more,
/// for more states in an eighth of the space. Nearly every pattern has one.
pub struct CompactShift {
    /// For each class, a little-endian word with a field for the target of each state.
    pub rows: [u8; 8 * COMPACT_ROWS],
    /// The start state.
    pub start: u8,
    /// A bit at the field of each state that accepts.
    pub accepting: u64,
    /// A bit at the field of each state that is never left.
    pub settled: u64,
    /// The DFA that it was made from. It answers if a byte does not settle its character's class.
    pub table: &'static Dfa,
}

impl Detector for CompactShift {
    fn detect(&self, haystack: &[u8], from: usize) -> u32 {
        if cfg!(fa_unoptimised) {
            return self.table.detect(haystack, from);
        }
        let classes = &self.table.alphabet.bytes;
        // A shift takes only the low bits of its count, so the other fields need not be cleared.
        let step = |field: u32, &byte: &u8| {
            let row = word(&self.rows, usize::from(classes[usize::from(byte)]) % COMPACT_ROWS);
            (row.wrapping_shr(field) as u32).wrapping_mul(COMPACT_FIELD)
        };
        let unless_settled = |field: u32, rest| {
            if self.settled.wrapping_shr(field) & 1 == 1 {
                cold_path();
                &[][..]
            } else {
                rest
            }
        };
        let mut field = u32::from(self.start) * COMPACT_FIELD;
        let mut rest = haystack.get(from..).unwrap_or_default();
        // On most lines `\w+` matches at the first byte, and on a Russian one it quits there.
        if let [first, later @ ..] = rest {
            field = step(field, first);
            rest = unless_settled(field, later);
        }
        while let Some((block, later)) = rest.split_first_chunk::<8>() {
            field = block.iter().fold(field, step);
            rest = unless_settled(field, later);
        }
        field = rest.iter().fold(field, step) % u64::BITS;
        if field == COMPACT_QUIT * COMPACT_FIELD {
            return self.table.detect(haystack, from);
        }
        (self.accepting >> field) as u32 & 1
    }
}
