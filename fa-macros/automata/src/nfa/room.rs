//! Bounds on the room that a simulation of an NFA needs.

use std::collections::VecDeque;

use crate::alphabet::classes::Alphabet;
use crate::collect::IntoVec;
use crate::ids::NfaId;
use crate::intern::Interner;
use crate::nfa::states::{Nfa, State};
use crate::sorted::sort;

/// The states that [`widest_by_prefixes`] may visit.
const MOST_VISITS: usize = 5_000_000;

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
    let mut waiting: Vec<usize> = nfa.predecessors().iter().map(Vec::len).into_vec();
    let mut greatest = vec![0; nfa.states.len()];
    let mut ready: Vec<usize> = (0..waiting.len()).filter(|&id| waiting[id] == 0).into_vec();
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

/// A bound on the threads that come from one start, of at least `enough`, for thousands of rules
/// that begin differently. It follows each text until its threads have no more than `enough` steps
/// before them. `None` if that takes too long.
pub fn widest_by_prefixes(nfa: &Nfa, alphabet: &Alphabet, enough: usize) -> Option<usize> {
    let (mut seen, mut round, mut visits) = (vec![0; nfa.states.len()], 0, 0);
    // The steps that `threads` come to, with any assertion taken to hold. With `most`, also
    // those past other steps, until there are more than that.
    let mut steps_from = |threads: &[u32], most: Option<usize>| {
        let (mut pending, mut steps) = (threads.iter().copied().map(NfaId).into_vec(), Vec::new());
        round += 1;
        while let Some(id) = pending.pop().filter(|_| most.is_none_or(|most| steps.len() <= most)) {
            if std::mem::replace(&mut seen[id.index()], round) == round {
                continue;
            }
            visits += 1;
            match nfa.states[id.index()] {
                State::Step(set, next) => {
                    steps.push((set, next));
                    pending.extend(most.map(|_| next));
                }
                state => pending.extend(state.successors()),
            }
        }
        (visits <= MOST_VISITS).then_some(steps)
    };
    let (mut widest, mut known, mut pending) =
        (enough, Interner::default(), vec![vec![nfa.start.0]]);
    while let Some(threads) = pending.pop() {
        if steps_from(&threads, Some(enough))?.len() <= enough {
            continue;
        }
        let mut targets = vec![Vec::new(); alphabet.class_count()];
        for (set, next) in steps_from(&threads, None)? {
            alphabet.sets()[set.index()]
                .iter()
                .for_each(|class| targets[class.index()].push(next.0));
        }
        for mut threads in targets {
            widest = widest.max(threads.len());
            sort(&mut threads);
            pending.extend((known.count() == known.intern(&threads)).then_some(threads));
        }
    }
    Some(widest)
}
