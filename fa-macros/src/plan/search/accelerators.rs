//! Finds the states of a searching DFA in which a scan is faster than steps, such as that of `.*`.

use fa_automata::stages::{ByteSet, Dfa, IntoVec, StateId};

use crate::layout::{ByteRange, LOOP_RANGES};
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::ranges::{self, HIGH};
use crate::plan::prefilter::choice::Probe;
use crate::plan::prefilter::positions::any_of;
use crate::plan::symbols::Symbols;

/// The share of bytes at which a scan may stop. Each stop costs about as much as eight steps.
const MOST_STOPS: f64 = 0.07;
/// A DFA with more such states, as that of `"[^"]*".{0,50}` has, is seldom long in one.
const MOST_ACCELERATORS: usize = 12;
/// With more lead bytes among those that leave a state, a scan would stop all the time in some
/// script.
const MOST_LEADS: u32 = 4;

/// The scan for the bytes that can make each state leave, if it pays. It doubles the speed of
/// `(?m)^.*ERROR.*$`. Where a DFA is idle, the prefilter does that.
pub fn accelerators(dfa: &Dfa, symbols: &Symbols) -> Vec<Option<Probe>> {
    let mut room = MOST_ACCELERATORS;
    let accelerator = |state: StateId| {
        if room == 0
            || state == StateId::DEAD
            || dfa.output(state).idle
            || !dfa.row(state).contains(&state)
        {
            return None;
        }
        let leaving = !symbols.passable(&|class| dfa.next(state, class) == state);
        let pays = share(leaving & !HIGH) <= MOST_STOPS
            && (!symbols.reads_text() || (leaving & HIGH).count() <= MOST_LEADS);
        room -= usize::from(pays);
        pays.then(|| any_of(leaving))
    };
    dfa.states().map(accelerator).into_vec()
}

/// As many of `bytes` as [`LOOP_RANGES`] ranges hold, if runs of those are likely to be long.
pub fn long_run(bytes: ByteSet) -> Option<Vec<ByteRange>> {
    let ranges = ranges::inside(bytes, LOOP_RANGES);
    (share(!ranges::members(&ranges) & !HIGH) <= MOST_STOPS).then_some(ranges)
}
