//! Plans the oracle for a pattern that keeps its look-arounds apart.

use fa_automata::Error;
use fa_automata::stages::{
    Apart, Body, Budget, Dfa, Goal, IntoVec, Nfa, NfaId, Preference, Question, State, StateId,
    Verdict, check, closure_depth, is_anchored, minimize, widest_from_one_start, widest_step,
};

use crate::layout::{CHECKPOINTS, KNOWN_RUNS};
use crate::plan::storage::STACK_LIMIT;
use crate::plan::{Automata, Compiler};

/// The most states in the DFA of one look-ahead. `.{0,100}\bthe\b` has 400.
const DFA_STATES: usize = 600;

pub struct ApartPlan {
    pub apart: Apart,
    /// One for each body of `apart`.
    pub bodies: Vec<BodyPlan>,
    /// The states of the backward pass, or 0 if none is needed.
    pub far_states: usize,
    /// The marks and the words of an oracle for a search, and of one for a full match.
    pub room: [(usize, usize); 2],
    /// Whether a match can start only at the haystack's start.
    pub is_anchored: bool,
}

/// The fields of the runtime's `Body`.
pub struct BodyPlan {
    pub dfa: Option<Dfa>,
    pub marks: usize,
    pub lists: usize,
    pub width: usize,
    pub order: Vec<u32>,
    pub first_bit: usize,
}

impl ApartPlan {
    /// For the pattern at `index`.
    pub fn new(compiler: &Compiler, index: usize) -> Result<Self, Error> {
        let (apart, alphabet) = (compiler.pipeline.apart(index), &compiler.pipeline.alphabet);
        let arounds = &apart.bodies[..apart.bodies.len() - 1];
        let dfa = |(index, body): (usize, &Body)| {
            let is_whole = |entry| entry == body.nfa.start;
            let mut assertions = apart.assertions.iter().filter(|one| one.body == index);
            let suits = body.reach.is_none() && assertions.all(|one| is_whole(one.entry));
            (suits && !asks(body)).then(|| detector(compiler, &body.nfa))?
        };
        let mut dfas = arounds.iter().enumerate().map(dfa).into_vec();

        // The runs of DFAs can be remembered if there is room for one in each state.
        let far = || arounds.iter().zip(&dfas).filter(|(body, _)| body.reads_far);
        let runs: Option<usize> = far().map(|(_, dfa)| Some(dfa.as_ref()?.live_states() - 1)).sum();
        let has_pass = runs.is_none_or(|runs| runs > KNOWN_RUNS)
            && far().all(|(body, _)| body.reach.is_none());
        let far_states =
            if has_pass { far().map(|(body, _)| body.nfa.states.len()).sum() } else { 0 };
        let (mut marks, mut words, mut first_bit) =
            (0, (CHECKPOINTS + 1) * usize::div_ceil(far_states, 32), 0);
        let (mut bodies, mut room) = (Vec::new(), [(0, 0); 2]);
        dfas.push(None);
        for (body, dfa) in apart.bodies.iter().zip(dfas) {
            let is_in_pass = has_pass && body.reads_far && bodies.len() < arounds.len();
            let order = if is_in_pass { silent_successors_first(&body.nfa) } else { Vec::new() };
            let width =
                widest_step(&body.nfa, alphabet).min(widest_from_one_start(&body.nfa)).max(1);
            let is_simulated = dfa.is_none();
            bodies.push(BodyPlan { dfa, marks, lists: words, width, order, first_bit });
            room[0] = (marks, words);
            first_bit += if is_in_pass { body.nfa.states.len() } else { 0 };
            if is_simulated {
                marks += 1 + body.nfa.states.len();
                words += 2 * width + closure_depth(&body.nfa);
            }
        }
        room[1] = (marks, words);
        let what = "the stack that this pattern's look-around needs, in bytes,";
        check(
            (marks + 4 * words) as u64,
            STACK_LIMIT as u64,
            what,
            "lower the counts of repetitions",
        )?;
        let is_anchored = is_anchored(&apart.pattern().nfa).0;
        Ok(Self { apart, bodies, far_states, room, is_anchored })
    }

    /// Whether one search takes linear time. The oracle reads a look-behind again at each position.
    pub fn is_linear(&self) -> bool {
        let is_costly =
            |body: &Body| body.reach.is_some_and(|reach| reach == usize::MAX || body.reads_far);
        !self.apart.bodies.iter().any(is_costly)
    }

    /// Whether each look-ahead is a DFA whose runs can all be remembered. A whole iteration is then
    /// linear, and fast.
    pub fn runs_dfas_only(&self) -> bool {
        let mut arounds = self.apart.bodies.iter().zip(&self.bodies).rev().skip(1);
        self.is_linear()
            && self.far_states == 0
            && arounds.all(|(body, plan)| body.reach.is_some() || plan.dfa.is_some())
    }

    /// Those of the body at `index`, for threads that carry `slots`.
    pub fn automata<'c>(&self, compiler: &'c Compiler, index: usize, slots: usize) -> Automata<'c> {
        let (body, is_pattern) = (&self.apart.bodies[index], index + 1 == self.bodies.len());
        let is_first = !is_pattern || compiler.patterns.len() != 1 || slots > 2;
        let preference = if is_first {
            Preference::First
        } else {
            compiler.options.preference(compiler.patterns[0].is_ordered())
        };
        let number = |&(state, question): &(NfaId, Question)| match question {
            Question::Holds(assertion) => (state, assertion),
            Question::TakesPart(group) => (state, self.apart.assertions.len() + group),
        };
        let mut automata = Automata::new(compiler, body.nfa.clone(), preference, slots);
        automata.questions = Some(body.questions.iter().map(number).into_vec());
        automata.has_one_start = !is_pattern || self.is_anchored;
        automata
    }
}

fn asks(body: &Body) -> bool {
    body.questions.iter().any(|(_, question)| matches!(question, Question::Holds(_)))
}

/// The anchored DFA of `nfa` that stops at its first match, if it fits.
fn detector(compiler: &Compiler, nfa: &Nfa) -> Option<Dfa> {
    let mut budget = Budget::modest(DFA_STATES, compiler.pipeline.alphabet.class_count().min(16));
    let fits = nfa.states.len() <= 4 * DFA_STATES;
    let mut dfa =
        fits.then(|| compiler.pipeline.dfa(nfa, Goal::Anchored(Preference::First), &mut budget))??;
    for (state, output) in dfa.outputs.iter_mut().enumerate() {
        if output.matched != Verdict::NONE {
            output.at_end = Verdict::NONE;
            dfa.targets[state * dfa.classes..][..dfa.classes].fill(StateId::DEAD);
        }
    }
    Some(minimize(&dfa).0).filter(|dfa| dfa.live_states() > 0 && compiler.may_emit(dfa))
}

/// The states of a body, each after those that it reaches without reading. It has no such cycle.
fn silent_successors_first(nfa: &Nfa) -> Vec<u32> {
    let (mut order, mut seen) = (Vec::new(), vec![false; nfa.states.len()]);
    let mut pending = (0..nfa.states.len()).rev().map(|id| (id, false)).into_vec();
    while let Some((id, is_done)) = pending.pop() {
        if is_done {
            order.push(id as u32);
        } else if !std::mem::replace(&mut seen[id], true) {
            pending.push((id, true));
            if !matches!(nfa.states[id], State::Step(..)) {
                pending.extend(nfa.states[id].successors().map(|next| (next.index(), false)));
            }
        }
    }
    order
}
