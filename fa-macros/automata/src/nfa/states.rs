//! The ε-NFA.

use crate::alphabet::look::Look;
use crate::ids::{NfaId, PatternId, SetId};

/// One state, with its outgoing edges. All but `Step` move without reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Reads one class of the set.
    Step(SetId, NfaId),
    /// Goes both ways, and prefers the first.
    Split(NfaId, NfaId),
    /// Goes on where the assertion holds.
    Look(Look, NfaId),
    /// Notes the position in a slot: `2 * n` where group `n` opens, `2 * n + 1` where it closes.
    Save(usize, NfaId),
    /// The pattern has matched.
    Accept(PatternId),
    /// Goes nowhere.
    Fail,
}

impl State {
    /// The states that this one leads to, the preferred one first.
    pub fn successors(self) -> impl Iterator<Item = NfaId> {
        let pair = match self {
            Self::Step(_, next) | Self::Look(_, next) | Self::Save(_, next) => [Some(next), None],
            Self::Split(first, second) => [Some(first), Some(second)],
            Self::Accept(_) | Self::Fail => [None, None],
        };
        pair.into_iter().flatten()
    }

    /// The same state, with each successor put through `change`.
    pub(crate) fn map(self, mut change: impl FnMut(NfaId) -> NfaId) -> Self {
        match self {
            Self::Step(set, next) => Self::Step(set, change(next)),
            Self::Split(first, second) => Self::Split(change(first), change(second)),
            Self::Look(look, next) => Self::Look(look, change(next)),
            Self::Save(slot, next) => Self::Save(slot, change(next)),
            Self::Accept(_) | Self::Fail => self,
        }
    }
}

/// Which of the matches that start at one place a search takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The one that the pattern's order ranks first, as in `regex`.
    First,
    /// The longest.
    Longest,
}

/// A nondeterministic automaton over an [`Alphabet`](crate::alphabet::classes::Alphabet).
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// The states, by [`NfaId`].
    pub states: Vec<State>,
    /// Where every run begins.
    pub start: NfaId,
    /// If the patterns share no states, the start of each. Its states end before the next one's.
    pub rules: Vec<Rule>,
}

/// One pattern's own part of an [`Nfa`].
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// Where its runs begin.
    pub start: NfaId,
    /// One past its last state.
    pub end: NfaId,
    /// Whether it stops at its preferred match, not its longest.
    pub lazy: bool,
}

impl Nfa {
    pub(crate) fn push(&mut self, state: State) -> NfaId {
        self.states.push(state);
        NfaId::new(self.states.len() - 1)
    }

    /// A state that leads to each of `targets`, in order of preference.
    pub(crate) fn fork(&mut self, targets: &[NfaId]) -> NfaId {
        match targets {
            [] => self.push(State::Fail),
            [rest @ .., last] => {
                rest.iter().rfold(*last, |later, &first| self.push(State::Split(first, later)))
            }
        }
    }

    /// Makes the placeholder `state` lead to each of `targets`.
    pub(crate) fn redirect(&mut self, state: NfaId, targets: &[NfaId]) {
        self.states[state.index()] = match targets {
            [] => State::Fail,
            [only] => State::Look(Look::ALWAYS, *only),
            [first, rest @ ..] => State::Split(*first, self.fork(rest)),
        };
    }

    /// The states that lead to each state.
    pub fn predecessors(&self) -> Vec<Vec<NfaId>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            state.successors().for_each(|to| predecessors[to.index()].push(NfaId::new(from)));
        }
        predecessors
    }

    /// Whether it may be able to loop. Every piece is built after what follows it, so only a loop
    /// leads up.
    pub fn has_cycle(&self) -> bool {
        self.states
            .iter()
            .enumerate()
            .any(|(id, state)| state.successors().any(|to| to.index() >= id))
    }

    /// The states that accept.
    pub fn accepting(&self) -> impl Iterator<Item = NfaId> {
        let accepts = |id: &NfaId| matches!(self.states[id.index()], State::Accept(_));
        (0..self.states.len()).map(NfaId::new).filter(accepts)
    }
}
