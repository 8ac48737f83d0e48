//! The ε-closure, in order of preference.

use crate::alphabet::look::Context;
use crate::ids::NfaId;
use crate::nfa::states::{Nfa, State};

/// A set of capture slots, one bit each.
pub type Slots = u128;

/// Finds the states that can be reached without reading. Reusable, to spare allocations.
pub struct Closure<'a> {
    states: &'a [State],
    /// The round in which each state was last seen.
    seen: Vec<u32>,
    round: u32,
    pending: Vec<(NfaId, Slots)>,
    /// The `Step` and `Accept` states reached, best first, with the slots saved on the way.
    pub reached: Vec<(NfaId, Slots)>,
    /// How many states this round visited.
    pub visits: usize,
}

impl<'a> Closure<'a> {
    /// An empty closure.
    pub fn new(nfa: &'a Nfa) -> Self {
        let (states, seen) = (nfa.states.as_slice(), vec![0; nfa.states.len()]);
        Self { states, seen, round: 1, pending: Vec::new(), reached: Vec::new(), visits: 0 }
    }

    /// Starts a new round, with nothing reached.
    pub fn clear(&mut self) {
        self.round += 1;
        self.reached.clear();
        self.visits = 0;
    }

    /// Adds what `from` reaches at a position between `before` and `after`. A state that was
    /// reached earlier keeps its better rank.
    pub fn add(&mut self, from: NfaId, before: Context, after: Context) {
        let seen = self.seen.as_mut_slice();
        let (mut id, mut saved) = (from, 0);
        loop {
            while seen[id.index()] != self.round {
                seen[id.index()] = self.round;
                self.visits += 1;
                match self.states[id.index()] {
                    State::Step(..) | State::Accept(_) => self.reached.push((id, saved)),
                    State::Split(first, second) => {
                        self.pending.push((second, saved));
                        id = first;
                    }
                    State::Look(look, next) if look.holds(before, after) => id = next,
                    State::Save(slot, next) => {
                        saved |= Slots::checked_shl(1, slot as u32).unwrap_or(0);
                        id = next;
                    }
                    State::Look(..) | State::Fail => {}
                }
            }
            let Some(next) = self.pending.pop() else { return };
            (id, saved) = next;
        }
    }

    /// Whether this round has passed through `state`.
    pub fn contains(&self, state: NfaId) -> bool {
        self.seen[state.index()] == self.round
    }
}
