//! The minimal DFA as a `match` on its state and the next symbol.

use fa_automata::stages::{Dfa, IntoVec, StateId};

use super::select::select;
use crate::emit::Emitter;

/// A `match` with more arms than this slows the build, and is no longer readable.
const MOST_ARMS: usize = 600;

pub fn suits_match(dfa: &Dfa) -> bool {
    let changes = |state| {
        dfa.row(state).chunk_by(|a, b| a == b).filter(|run| run[0] != StateId::DEAD).count()
    };
    dfa.live_states() <= MOST_ARMS && dfa.states().map(changes).sum::<usize>() <= 2 * MOST_ARMS
}

impl Emitter<'_> {
    /// Adds `step`, which gives the next state.
    pub(in crate::emit) fn step_function(&mut self, dfa: &Dfa) {
        let mut arms = String::new();
        for state in dfa.states().filter(|&state| dfa.row(state) != dfa.row(StateId::DEAD)) {
            let targets = dfa.row(state).iter().map(|target| target.index()).into_vec();
            arms += &format!("{} => {}, ", state.0, select(&self.compiler.symbols, &targets));
        }
        self.module.add(&format!(
            "#[inline] const fn step(state: u32, symbol: char) -> u32 {{ \
             match state {{ {arms}_ => 0 }} }}"
        ));
    }

    /// The body of a function that runs `step` over all of `haystack`, and says whether it accepts.
    pub(in crate::emit) fn run_step_function(&mut self, dfa: &Dfa) -> String {
        let accepting = dfa
            .states()
            .filter(|&state| dfa.accepts(state))
            .map(|state| state.0.to_string())
            .into_vec();
        let arm =
            if accepting.is_empty() { String::new() } else { accepting.join(" | ") + " => true, " };
        let (alphabet, start) = (self.alphabet(), dfa.start.0);
        format!(
            "let (mut state, mut at) = ({start}, 0);
            while at < haystack.len() && state != 0 {{
                let (symbol, length) = {alphabet}.symbol_at(haystack, at);
                state = step(state, symbol);
                at += length;
            }}
            match state {{ {arm}_ => false }}"
        )
    }
}
