//! Sorts the states of a searching DFA by kind, as the runtime's `Kinds` describes.

use fa_automata::stages::{Dfa, IntoVec, StateId, Verdict};

use crate::plan::prefilter::choice::Probe;

pub struct SortedDfa {
    pub dfa: Dfa,
    /// The last conclusive, matching, accelerated and idle state.
    pub kinds: [usize; 4],
    /// The scans of the accelerated states, from the last one down.
    pub accelerators: Vec<Probe>,
}

impl SortedDfa {
    /// `accelerators` has an entry for each state, or none at all.
    pub fn new(dfa: &Dfa, mut accelerators: Vec<Option<Probe>>) -> Self {
        accelerators.resize_with(dfa.outputs.len(), || None);
        let mut groups: [Vec<StateId>; 6] = Default::default();
        for state in dfa.states() {
            let (output, is_accelerated) =
                (dfa.output(state), accelerators[state.index()].is_some());
            let is_matching = output.matched != Verdict::NONE;
            let is_conclusive = state == StateId::DEAD
                || is_matching
                    && output.at_end == Verdict::NONE
                    && dfa.row(state) == dfa.row(StateId::DEAD);
            let group = match (is_matching, is_accelerated) {
                _ if is_conclusive => 0,
                (true, false) => 1,
                (true, true) => 2,
                (false, true) => 3,
                (false, false) => {
                    if output.idle {
                        4
                    } else {
                        5
                    }
                }
            };
            groups[group].push(state);
        }
        let (order, mut names) = (groups.concat(), vec![StateId::DEAD; dfa.outputs.len()]);
        order
            .iter()
            .enumerate()
            .for_each(|(index, state)| names[state.index()] = StateId::new(index));
        Self {
            dfa: dfa.renumbered(&order, &names),
            kinds: [0, 2, 3, 4].map(|last| groups[..=last].iter().map(Vec::len).sum::<usize>() - 1),
            accelerators: order
                .iter()
                .rev()
                .filter_map(|state| accelerators[state.index()].take())
                .into_vec(),
        }
    }
}
