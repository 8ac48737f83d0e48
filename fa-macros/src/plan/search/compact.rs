//! The runtime's `CompactShift`, which says whether a short haystack has a match.

use fa_automata::stages::{Dfa, StateId, minimize};

use crate::layout::{COMPACT_FIELD, COMPACT_QUIT, COMPACT_ROWS, CONTINUATION, UNDECIDED};

/// A larger DFA is not worth minimising again in the hope that it becomes small enough.
const LARGEST_SHRINKING: usize = 64;

pub struct CompactShift {
    pub rows: [u64; COMPACT_ROWS],
    pub start: StateId,
    pub accepting: u64,
    pub settled: u64,
}

impl CompactShift {
    /// That of a searching DFA, if it fits.
    pub fn new(searching: &Dfa) -> Option<Self> {
        if searching.live_states() > LARGEST_SHRINKING || searching.classes > COMPACT_ROWS - 2 {
            return None;
        }
        let (dfa, quit) = (minimize(&searching.existence()).0, u64::from(COMPACT_QUIT));
        if dfa.outputs.len() > COMPACT_QUIT as usize {
            return None;
        }
        let quit_field = COMPACT_QUIT * COMPACT_FIELD;
        let (mut rows, mut accepting, mut settled) =
            ([quit << quit_field; COMPACT_ROWS], 0, 1 << quit_field);
        for state in dfa.states() {
            let (field, targets) = (state.0 * COMPACT_FIELD, dfa.row(state));
            for (row, target) in rows.iter_mut().zip(targets) {
                *row |= u64::from(target.0) << field;
            }
            let is_settled = targets.iter().all(|&target| target == state);
            let stay = u64::from(state.0);
            rows[usize::from(CONTINUATION) % COMPACT_ROWS] |= stay << field;
            rows[usize::from(UNDECIDED) % COMPACT_ROWS] |=
                if is_settled { stay } else { quit } << field;
            accepting |= u64::from(dfa.accepts(state)) << field;
            settled |= u64::from(is_settled) << field;
        }
        Some(Self { rows, start: dfa.start, accepting, settled })
    }
}
