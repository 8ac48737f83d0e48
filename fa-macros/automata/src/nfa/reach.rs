//! What the shape of an NFA says about its runs.

use std::collections::VecDeque;

use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::Context;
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

/// The most steps that read one class, which bounds the threads of a simulation.
pub fn widest_step(nfa: &Nfa, alphabet: &Alphabet) -> usize {
    let mut uses = vec![0; alphabet.sets().len()];
    for state in &nfa.states {
        if let State::Step(set, _) = state {
            uses[set.index()] += 1;
        }
    }
    let mut steps = vec![0; alphabet.class_count()];
    for (classes, uses) in alphabet.sets().iter().zip(uses) {
        classes.iter().for_each(|class| steps[class.index()] += uses);
    }
    steps.into_iter().max().unwrap_or(0)
}

/// A bound on the branches that wait while an ε-closure is taken.
pub fn closure_depth(nfa: &Nfa) -> usize {
    let mut depths = vec![0; nfa.states.len()];
    // Nearly all edges lead to lower states, so a few passes settle it, unless there is an ε-cycle.
    for _ in 0..6 {
        let mut changed = false;
        for (id, state) in nfa.states.iter().enumerate() {
            let depth = match *state {
                State::Split(first, second) => {
                    depths[second.index()].max(depths[first.index()] + 1)
                }
                State::Look(_, next) | State::Save(_, next) => depths[next.index()],
                _ => 0,
            };
            changed |= std::mem::replace(&mut depths[id], depth) != depth;
        }
        if !changed {
            return depths.into_iter().max().unwrap_or(0);
        }
    }
    nfa.states.iter().filter(|state| matches!(state, State::Split(..))).count()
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
        let mut pairs: Vec<_> = classes.iter().map(pair).collect();
        pairs.sort();
        pairs.dedup();
        pairs
    };
    let pairs: Vec<_> = alphabet.sets().iter().map(pairs_of).collect();
    let ends = if whole { vec![alphabet.after.edge] } else { alphabet.after.distinct() };
    let ending = ends.iter().fold(0, |any, &after| any | ANY_BEFORE << after as u32);
    let row = |table: u64, before: Context| (table >> (8 * before as u32)) as u8;

    let predecessors = nfa.predecessors();
    let mut live = vec![0; nfa.states.len()];
    let mut pending: Vec<_> = nfa.accepting().map(|state| (state, ending)).collect();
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
    live.into_iter().map(contexts).collect()
}

/// A bound on the threads that come from one start. Each step can only be taken from its least
/// distance after the start to its greatest.
pub fn widest_from_one_start(nfa: &Nfa) -> usize {
    let length = |state: State| usize::from(matches!(state, State::Step(..)));
    let mut least = vec![usize::MAX; nfa.states.len()];
    let mut pending = VecDeque::from([(nfa.start, 0)]);
    while let Some((id, distance)) = pending.pop_front() {
        let state = nfa.states[id.index()];
        if distance < least[id.index()] {
            least[id.index()] = distance;
            for to in state.successors() {
                let push =
                    if length(state) == 0 { VecDeque::push_front } else { VecDeque::push_back };
                push(&mut pending, (to, distance + length(state)));
            }
        }
    }
    // A state in or after a cycle always waits for another, and so keeps no greatest distance.
    let mut waiting: Vec<usize> = nfa.predecessors().iter().map(Vec::len).collect();
    let mut greatest = vec![0; nfa.states.len()];
    let mut ready: Vec<usize> = (0..waiting.len()).filter(|&id| waiting[id] == 0).collect();
    while let Some(id) = ready.pop() {
        for to in nfa.states[id].successors().map(|to| to.index()) {
            greatest[to] = greatest[to].max(greatest[id] + length(nfa.states[id]));
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    let mut changes = vec![0isize; nfa.states.len() + 2];
    for id in
        (0..waiting.len()).filter(|&id| length(nfa.states[id]) == 1 && least[id] != usize::MAX)
    {
        changes[least[id]] += 1;
        changes[if waiting[id] == 0 { greatest[id] + 1 } else { nfa.states.len() + 1 }] -= 1;
    }
    let widths = changes.into_iter().scan(0, |width, change| {
        *width += change;
        Some(*width as usize)
    });
    widths.max().unwrap_or(0)
}
