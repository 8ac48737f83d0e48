//! Simpler forms of "a path leads from this state to the end of that body", which keep formulas
//! small.

use crate::alphabet::look::Look;
use crate::ids::{AroundId, NfaId};
use crate::nfa::marks::{Marks, Role};
use crate::nfa::states::{Nfa, State};

pub(super) struct Shortcuts {
    /// For each state, whether it reaches the end of the body that it is directly in, on any text.
    surely_ends: Vec<bool>,
    /// For each atomic group, the body that it is directly in, and whether that surely ends after
    /// it.
    parents: Vec<Option<(AroundId, bool)>>,
}

impl Shortcuts {
    pub(super) fn new(nfa: &Nfa, marks: &Marks) -> Self {
        let (mut surely_ends, mut parents) = (Vec::new(), vec![None; marks.bodies.len()]);
        // The way out of any piece leads to lower states.
        for (&state, mark) in nfa.states.iter().zip(&marks.of_states) {
            let is_sure = |next: NfaId| surely_ends.get(next.index()) == Some(&true);
            if let (Role::End(group), State::Look(_, next)) = (mark.role, state) {
                parents[group.index()] =
                    marks.of(next).within.map(|parent| (parent, is_sure(next)));
            }
            let leads_on = |next| is_sure(next) && marks.of(next).within == mark.within;
            surely_ends.push(match (mark.role, state) {
                (Role::End(_), _) => true,
                (Role::Test(_), _) => false,
                (_, State::Split(..) | State::Save(..) | State::Look(Look::ALWAYS, _)) => {
                    state.successors().any(leads_on)
                }
                _ => false,
            });
        }
        Self { surely_ends, parents }
    }

    pub(super) fn surely_ends(&self, state: NfaId) -> bool {
        self.surely_ends[state.index()]
    }

    /// The innermost body whose end is as good as that of `outer`, for a state directly in `inner`.
    /// In `(?=a(?>b+)c?)` that is the atomic group, since nothing after it can fail.
    pub(super) fn deciding(&self, outer: AroundId, mut inner: AroundId) -> AroundId {
        let mut deciding = inner;
        while let Some((parent, is_last)) = self.parents[inner.index()].filter(|_| inner != outer) {
            deciding = if is_last { deciding } else { parent };
            inner = parent;
        }
        deciding
    }
}
