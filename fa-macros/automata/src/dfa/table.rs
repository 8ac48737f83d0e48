//! The deterministic automaton.

use crate::alphabet::look::{Context, PerContext};
use crate::collect::IntoVec;
use crate::ids::{ClassId, PatternId, StateId, Verdict};

/// What a state says, apart from its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Output {
    /// What matches if the input ends here.
    pub at_end: Verdict,
    /// What matched just before the last letter. A search learns of a match one letter late,
    /// because an assertion may have to see that letter.
    pub matched: Verdict,
    /// A search has no match under way, so it may skip ahead.
    pub idle: bool,
}

/// A complete DFA over classes. State 0 is [`StateId::DEAD`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// How many classes there are: the length of a row.
    pub classes: usize,
    /// The rows of targets, one after another.
    pub targets: Vec<StateId>,
    /// The output of each state.
    pub outputs: Vec<Output>,
    /// The start state at the haystack's edge.
    pub start: StateId,
    /// The start state inside the haystack, by the context that has been passed.
    pub start_after: PerContext<StateId>,
    /// The patterns of each [`Verdict`], in order.
    pub verdicts: Vec<Vec<PatternId>>,
    /// Whether a match drops threads that could have gone on. If not, an anchored DFA also tells
    /// full matches.
    pub prunes: bool,
}

impl Dfa {
    /// How many states there are, without the dead state.
    pub fn live_states(&self) -> usize {
        self.outputs.len() - 1
    }

    /// Every state, the dead one first.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.outputs.len()).map(StateId::new)
    }

    /// The targets of `state`, by class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.classes..][..self.classes]
    }

    /// Where `state` goes on `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.targets[state.index() * self.classes + class.index()]
    }

    /// The output of `state`.
    pub fn output(&self, state: StateId) -> Output {
        self.outputs[state.index()]
    }

    /// Whether the input may end in `state`.
    pub fn accepts(&self, state: StateId) -> bool {
        self.output(state).at_end != Verdict::NONE
    }

    /// The patterns of `verdict`.
    pub fn patterns(&self, verdict: Verdict) -> &[PatternId] {
        &self.verdicts[verdict.index()]
    }

    /// The live targets of `state`, each with the classes that lead there.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<ClassId>)> {
        let mut edges: Vec<(StateId, Vec<ClassId>)> = Vec::new();
        for (class, &target) in self.row(state).iter().enumerate() {
            if target == StateId::DEAD {
                continue;
            }
            match edges.iter_mut().find(|edge| edge.0 == target) {
                Some(edge) => edge.1.push(ClassId::new(class)),
                None => edges.push((target, vec![ClassId::new(class)])),
            }
        }
        edges
    }

    /// From a searching DFA, one that accepts a whole input if that has a match. It is not yet
    /// minimal.
    pub fn existence(&self) -> Self {
        let (mut dfa, found) = (self.clone(), Verdict(1));
        dfa.start_after = [dfa.start; Context::ALL.len()];
        dfa.verdicts = vec![Vec::new(), vec![PatternId(0)]];
        for (state, output) in dfa.outputs.iter_mut().enumerate() {
            if output.matched != Verdict::NONE {
                dfa.targets[state * self.classes..][..self.classes].fill(StateId::new(state));
            }
            let accepts = output.matched != Verdict::NONE || output.at_end != Verdict::NONE;
            *output =
                Output { at_end: if accepts { found } else { Verdict::NONE }, ..Output::default() };
        }
        dfa
    }

    /// If a run can go on for ever from one of `starts` without reporting a match: how many states
    /// it can reach in that way, with those.
    pub fn straying_from(&self, starts: impl IntoIterator<Item = StateId>) -> Option<usize> {
        let is_silent = |state: &StateId| {
            *state != StateId::DEAD && self.output(*state).matched == Verdict::NONE
        };
        let mut ways_in = vec![0usize; self.outputs.len()];
        let mut reached = vec![false; self.outputs.len()];
        let mut pending = starts.into_iter().into_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state.index()], true) {
                for target in self.row(state).iter().copied().filter(is_silent) {
                    ways_in[target.index()] += 1;
                    pending.push(target);
                }
            }
        }
        // States with no way in are taken away, one after another. What remains has a cycle.
        pending.extend(
            self.states().filter(|state| reached[state.index()] && ways_in[state.index()] == 0),
        );
        while let Some(state) = pending.pop() {
            for target in self.row(state).iter().copied().filter(is_silent) {
                ways_in[target.index()] -= 1;
                pending.extend((ways_in[target.index()] == 0).then_some(target));
            }
        }
        ways_in.iter().any(|&count| count > 0).then(|| reached.iter().filter(|&&is| is).count())
    }

    /// The machine whose states are copies of `kept`, with each target `t` renamed to `names[t]`.
    pub fn renumbered(&self, kept: &[StateId], names: &[StateId]) -> Self {
        let mut targets = Vec::with_capacity(kept.len() * self.classes);
        for &state in kept {
            targets.extend_from_slice(self.row(state));
        }
        let mut rest = targets.as_mut_slice();
        while let [target, later @ ..] = rest {
            (*target, rest) = (names[target.index()], later);
        }
        Self {
            classes: self.classes,
            targets,
            outputs: kept.iter().map(|&state| self.output(state)).into_vec(),
            start: names[self.start.index()],
            start_after: self.start_after.map(|state| names[state.index()]),
            verdicts: self.verdicts.clone(),
            prunes: self.prunes,
        }
    }
}
