//! What the shape of an NFA says about its runs.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::Context;
use crate::collect::IntoVec;
use crate::ids::ClassId;
use crate::nfa::closure::Closure;
use crate::nfa::reverse::reverse;
use crate::nfa::states::{Nfa, State};

/// Whether every match starts at the haystack's start, and whether every match ends at its end.
pub fn is_anchored(nfa: &Nfa) -> (bool, bool) {
    let only_at_edge = |nfa: &Nfa| {
        let mut closure = Closure::new(nfa);
        Context::ALL[1..].iter().all(|&before| {
            Context::ALL.iter().all(|&after| {
                closure.clear();
                closure.add(nfa.start, before, after);
                closure.reached.is_empty()
            })
        })
    };
    if !nfa.states.iter().any(|state| matches!(state, State::Look(..))) {
        return (false, false);
    }
    (only_at_edge(nfa), only_at_edge(&reverse(nfa)))
}

/// For each state, a bit for each context behind it from which some input leads to a match. With
/// `whole`, that match must end at the end of the input.
pub fn live_contexts(nfa: &Nfa, alphabet: &Alphabet, whole: bool) -> Vec<u8> {
    // As in a `Look`, bit `8 * before + after` stands for a position between those contexts.
    const ANY_BEFORE: u64 = 0x0001_0101_0101_0101;
    let pairs_of = |classes: &Vec<_>| {
        let pair = |class: &ClassId| {
            (alphabet.after.of_class[class.index()], alphabet.before.of_class[class.index()])
        };
        let mut pairs = Vec::new();
        for pair in classes.iter().map(pair) {
            if !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
        pairs
    };
    let pairs = alphabet.sets().iter().map(pairs_of).into_vec();
    let ends = if whole { vec![alphabet.after.edge] } else { alphabet.after.distinct() };
    let ending = ends.iter().fold(0, |any, &after| any | ANY_BEFORE << after as u32);
    let row = |table: u64, before: Context| (table >> (8 * before as u32)) as u8;

    let predecessors = nfa.predecessors();
    let mut live = vec![0; nfa.states.len()];
    let mut pending = nfa.accepting().map(|state| (state, ending)).into_vec();
    while let Some((state, found)) = pending.pop() {
        if found & !live[state.index()] == 0 {
            continue;
        }
        live[state.index()] |= found;
        for &from in &predecessors[state.index()] {
            let earlier = match nfa.states[from.index()] {
                State::Look(look, _) => found & look.0,
                State::Step(set, _) => (pairs[set.index()].iter())
                    .filter(|(_, behind)| row(found, *behind) != 0)
                    .fold(0, |any, &(ahead, _)| any | ANY_BEFORE << ahead as u32),
                _ => found,
            };
            pending.push((from, earlier));
        }
    }
    let contexts = |table| {
        Context::ALL.iter().fold(0, |any, &c| any | u8::from(row(table, c) != 0) << c as u32)
    };
    live.into_iter().map(contexts).into_vec()
}
