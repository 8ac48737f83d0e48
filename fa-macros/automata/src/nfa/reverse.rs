//! Reversal: turn every edge round, and swap the start with the accepting states.

use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::ids::{NfaId, PatternId};
use crate::nfa::states::{Nfa, State};

/// An NFA that reads the matches of `nfa` from right to left. Ranks and groups are lost.
pub fn reverse(nfa: &Nfa) -> Nfa {
    let mut reversed = Nfa { states: vec![State::Fail; nfa.states.len()], ..Nfa::default() };
    let mut exits = vec![Vec::new(); nfa.states.len()];
    exits[nfa.start.index()].push(reversed.push(State::Accept(PatternId(0))));
    for (index, &state) in nfa.states.iter().enumerate() {
        let from = NfaId::new(index);
        let back = match state {
            State::Step(set, _) => reversed.push(State::Step(set, from)),
            State::Look(look, _) if look != Look::ALWAYS => {
                reversed.push(State::Look(look.mirrored(), from))
            }
            _ => from,
        };
        state.successors().for_each(|to| exits[to.index()].push(back));
    }
    for (index, exits) in exits.iter().enumerate() {
        reversed.redirect(NfaId::new(index), exits);
    }
    reversed.start = reversed.fork(&nfa.accepting().into_vec());
    reversed
}
