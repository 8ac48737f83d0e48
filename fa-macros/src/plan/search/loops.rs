//! Finds the states of a searching DFA in which it pays to pass many bytes at once.

use fa_automata::stages::{ByteSet, Dfa, StateId};

use crate::layout::{ByteRange, LOOP_RANGES};
use crate::plan::frequency::share;
use crate::plan::ranges::{self, HIGH};
use crate::plan::symbols::Symbols;

/// Each stop costs about as much as eight steps of the DFA.
const MOST_STOPS: f64 = 0.07;
/// The runtime looks for a state in a list.
const MOST_STATES: usize = 6;

/// Such states, each with bytes on which it stays. Where it is idle, the scanner skips.
pub fn skip_states(dfa: &Dfa, symbols: &Symbols) -> Vec<(StateId, Vec<ByteRange>)> {
    let loops = |&state: &StateId| !dfa.output(state).idle && dfa.row(state).contains(&state);
    let skips = |state| Some((state, long_run(symbols.staying(dfa, state))?));
    dfa.states().skip(1).filter(loops).filter_map(skips).take(MOST_STATES).collect()
}

/// As many of `bytes` as [`LOOP_RANGES`] ranges hold, if runs of those are likely to be long.
pub fn long_run(bytes: ByteSet) -> Option<Vec<ByteRange>> {
    if share(!bytes & !HIGH) > MOST_STOPS {
        return None;
    }
    // One byte has to be left out, since no range can be empty.
    let ranges = ranges::inside(
        if bytes == !ByteSet::default() { !ByteSet(1, 0) } else { bytes },
        LOOP_RANGES,
    );
    (share(!ranges::members(&ranges) & !HIGH) <= MOST_STOPS).then_some(ranges)
}
