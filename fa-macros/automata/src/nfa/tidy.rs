//! Removes the states of an NFA that do nothing, and numbers the others as Thompson's construction
//! does.

use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::ids::NfaId;
use crate::nfa::states::{Nfa, State};

/// For each state, whether some path from it leads to an accepting one.
pub(crate) fn leads_to_match(nfa: &Nfa) -> Vec<bool> {
    let (predecessors, mut leads) = (nfa.predecessors(), vec![false; nfa.states.len()]);
    let mut pending = nfa.accepting().into_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state.index()], true) {
            pending.extend_from_slice(&predecessors[state.index()]);
        }
    }
    leads
}

/// What is on a path from the start, or one of `roots`, to a match. `roots` get their new numbers.
pub(crate) fn tidy(nfa: &Nfa, roots: &mut [NfaId]) -> Nfa {
    let leads = leads_to_match(nfa);
    let past_idle_states = |mut id: NfaId| loop {
        id = match nfa.states[id.index()] {
            _ if !leads[id.index()] => return id,
            State::Look(Look::ALWAYS, next) => next,
            State::Split(first, second) if !leads[first.index()] => second,
            State::Split(first, second) if !leads[second.index()] => first,
            _ => return id,
        };
    };
    let (mut kept, mut seen): (Vec<NfaId>, _) =
        (nfa.accepting().into_vec(), vec![false; leads.len()]);
    kept.iter().for_each(|id| seen[id.index()] = true);
    // A state is numbered after those that it leads to, but for the way back into a loop.
    let mut pending =
        roots.iter().chain([&nfa.start]).map(|&root| (past_idle_states(root), false)).into_vec();
    while let Some((id, is_done)) = pending.pop() {
        if is_done {
            kept.push(id);
        } else if leads[id.index()] && !std::mem::replace(&mut seen[id.index()], true) {
            pending.push((id, true));
            pending.extend(
                nfa.states[id.index()].successors().map(|to| (past_idle_states(to), false)),
            );
        }
    }
    let mut numbers = vec![NfaId::new(kept.len()); leads.len()];
    kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = NfaId::new(new));
    let number = |id| numbers[past_idle_states(id).index()];
    roots.iter_mut().for_each(|root| *root = number(*root));
    let states = kept.iter().map(|id| nfa.states[id.index()].map(number)).chain([State::Fail]);
    Nfa { states: states.into_vec(), start: number(nfa.start), rules: Vec::new() }
}

/// The part of `nfa` that leads to a match of one of `patterns`. Its accepting states come first,
/// in order.
pub fn only(nfa: &Nfa, patterns: impl IntoIterator<Item = usize>) -> Nfa {
    let mut part = nfa.clone();
    nfa.accepting().for_each(|id| part.states[id.index()] = State::Fail);
    patterns.into_iter().for_each(|index| part.states[index] = nfa.states[index]);
    if part.states == nfa.states { part } else { tidy(&part, &mut []) }
}
