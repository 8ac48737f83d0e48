//! Which look-behinds a thread has to keep track of. In `[a-z]{9}(?<!x)`, only the last round does.

use std::collections::VecDeque;

use crate::collect::IntoVec;
use crate::ids::{AroundId, NfaId};
use crate::limits::OverBudget;
use crate::nfa::marks::{Marks, Role};
use crate::nfa::states::{Nfa, State};
use crate::sorted::sort_by_key;
use crate::syntax::tree::{AroundKind, Node, Tree};

/// Pairs of a state and a look-behind that it needs.
const MOST_NEEDS: usize = 2_000_000;
/// The most bytes in a character, which is all that a machine inside a pattern's text spells.
const LONGEST_CHARACTER: usize = 4;

/// A bound on how many units before its end a match of `tree` can read or look. `usize::MAX` is
/// none.
pub(super) fn reach(tree: &Tree) -> usize {
    match tree.node() {
        Node::Chars(_) | Node::Bytes(_) => 1,
        Node::Graph(_) => LONGEST_CHARACTER,
        Node::Look(_) => 0,
        Node::Concat(parts) => parts.iter().map(reach).fold(0, usize::saturating_add),
        Node::Union(branches) => branches.iter().map(reach).max().unwrap_or(0),
        Node::Repeat(repeat) => {
            reach(&repeat.body).saturating_mul(repeat.max.map_or(usize::MAX, |max| max as usize))
        }
        Node::Group(_, body) => reach(body),
        Node::Around(around)
            if matches!(around.kind, AroundKind::Ahead | AroundKind::NotAhead)
                && !around.body.facts().arounds =>
        {
            0
        }
        Node::Around(around) => reach(&around.body),
    }
}

/// The look-behinds among `around` and all that is nested in it.
pub(super) fn family(marks: &Marks, around: AroundId) -> impl Iterator<Item = AroundId> {
    let all = (around.0..=marks.bodies[around.index()].last_nested.0).map(AroundId);
    all.filter(|id| marks.bodies[id.index()].around.kind.is_behind())
}

/// For each state, in order, the look-behinds that a thread there can come to while they still see
/// its past.
pub(super) fn needs(nfa: &Nfa, marks: &Marks) -> Result<Vec<Vec<AroundId>>, OverBudget> {
    let mut needs = vec![Vec::new(); nfa.states.len()];
    let (mut predecessors, mut tests) = (nfa.predecessors(), vec![Vec::new(); marks.bodies.len()]);
    for (state, mark) in (0..).map(NfaId).zip(&marks.of_states) {
        let Role::Test(around) = mark.role else { continue };
        let body = &marks.bodies[around.index()];
        if body.around.kind.is_behind() {
            tests[around.index()].push((state, 0));
        } else {
            predecessors[body.entry.index()].push(state);
        }
    }
    let (mut last_seen, mut count) = (vec![None; nfa.states.len()], 0);
    for (around, tests) in (0..).map(AroundId).zip(tests) {
        let reach = reach(&marks.bodies[around.index()].around.body);
        let (family, mut pending) = (family(marks, around).into_vec(), VecDeque::from(tests));
        while let Some((state, distance)) = pending.pop_front() {
            if distance >= reach || last_seen[state.index()].replace(around) == Some(around) {
                continue;
            }
            needs[state.index()].extend_from_slice(&family);
            count += family.len();
            if count > MOST_NEEDS {
                return Err(OverBudget);
            }
            for &from in &predecessors[state.index()] {
                match nfa.states[from.index()] {
                    State::Step(..) => pending.push_back((from, distance + 1)),
                    _ => pending.push_front((from, distance)),
                }
            }
        }
    }
    for list in needs.iter_mut().filter(|list| list.len() > 1) {
        sort_by_key(list, &|around| around.0);
        list.dedup();
    }
    Ok(needs)
}
