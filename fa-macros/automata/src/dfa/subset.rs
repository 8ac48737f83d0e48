//! Subset construction, of the reachable states only.
//!
//! A DFA state is a list of NFA states, its threads, as they stand just after a letter. Their
//! ε-closure is taken once the next letter is known, which settles every assertion.
//!
//! For a leftmost-first search the threads are in order of preference, and a match drops all that
//! rank below it. For leftmost-longest they are grouped by where they began, and a match drops the
//! groups that began later. Other machines drop nothing, and sort their threads.

use crate::alphabet::classes::{Alphabet, Side};
use crate::alphabet::look::Context;
use crate::collect::IntoVec;
use crate::dfa::successors::{LATER, Successors};
use crate::dfa::table::{Dfa, Output};
use crate::ids::{NfaId, PatternId, StateId, Verdict};
use crate::intern::Interner;
use crate::limits::{Budget, OverBudget};
use crate::nfa::closure::Closure;
use crate::nfa::states::{Nfa, Preference, State};
use crate::sorted::{sort, sort_by_key};

/// The question that a DFA answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Which pattern is the first to match the whole input?
    Full,
    /// Which patterns match the whole input?
    FullAll,
    /// Where does the match that starts here end?
    Anchored(Preference),
    /// Where does the leftmost match end?
    Forward(Preference),
    /// Where does the longest match that ends here start? For a reversed NFA.
    Reverse,
    /// Which patterns match anywhere?
    Overlapping,
    /// Which rule makes the longest token here? For an NFA with rules.
    Token,
    /// As `Token`, but naming every rule that makes that token.
    TokenAll,
}

impl Goal {
    fn is_full(self) -> bool {
        matches!(self, Self::Full | Self::FullAll)
    }

    fn is_unanchored(self) -> bool {
        matches!(self, Self::Forward(_) | Self::Overlapping)
    }

    fn keeps_order(self) -> bool {
        use Preference::First;
        matches!(self, Self::Anchored(First) | Self::Forward(First) | Self::Token | Self::TokenAll)
    }

    fn names_all(self) -> bool {
        matches!(self, Self::FullAll | Self::Overlapping | Self::TokenAll)
    }
}

/// A state's key is the context behind it, whether a match may still begin, the verdict that
/// arrived with the last letter, and then its threads.
const HEADER: usize = 3;

/// The result of subset construction.
pub struct Subsets {
    /// The DFA, not yet minimal.
    pub dfa: Dfa,
    keys: Interner,
}

impl Subsets {
    /// The context behind `state`, and its threads before their ε-closure.
    pub fn threads(&self, state: StateId) -> (Context, Vec<NfaId>) {
        let key = self.keys.get(state.index());
        let threads = key[HEADER..].iter().filter(|&&thread| thread != LATER);
        (Context::ALL[key[0] as usize], threads.map(|&thread| NfaId(thread)).into_vec())
    }
}

/// Builds the DFA that answers `goal` for `nfa`.
pub fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    goal: Goal,
    budget: &mut Budget,
) -> Result<Subsets, OverBudget> {
    let (behind, ahead) = match goal {
        Goal::Reverse => (&alphabet.after, &alphabet.before),
        _ => (&alphabet.before, &alphabet.after),
    };
    let mut builder = Builder {
        nfa,
        goal,
        behind,
        ahead,
        closure: Closure::new(nfa),
        keys: Interner::default(),
        verdicts: Interner::default(),
        steps: Vec::new(),
        accepted: Vec::new(),
        successors: Successors::new(nfa, alphabet, behind, ahead),
        key: vec![0; HEADER + 2 * nfa.states.len()],
        work: 0,
        prunes: false,
    };
    builder.keys.intern(&[0; HEADER]);
    builder.verdicts.intern(&[]);

    let start = builder.start(behind.edge);
    let mut start_after = [start; Context::ALL.len()];
    if !goal.is_full() {
        for context in behind.distinct() {
            start_after[context as usize] = builder.start(context);
        }
    }
    let (classes, contexts) = (alphabet.class_count(), ahead.distinct());
    let (mut targets, mut outputs) = (vec![StateId::DEAD; classes], vec![Output::default()]);
    let (dead_row, mut key) = (targets.clone(), Vec::new());
    while outputs.len() < builder.keys.count() {
        if builder.keys.count() > budget.raw_states() {
            return Err(OverBudget);
        }
        let filled = targets.len();
        targets.extend_from_slice(&dead_row);
        key.clear();
        key.extend_from_slice(builder.keys.get(outputs.len()));
        outputs.push(builder.expand(&key, &contexts, &mut targets[filled..]));
        budget.spend(std::mem::take(&mut builder.work) + classes)?;
    }
    let patterns = |list: &[u32]| list.iter().map(|&id| PatternId(id)).into_vec();
    let verdicts = builder.verdicts.iter().map(patterns).into_vec();
    let dfa =
        Dfa { classes, targets, outputs, start, start_after, verdicts, prunes: builder.prunes };
    Ok(Subsets { dfa, keys: builder.keys })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    goal: Goal,
    behind: &'a Side,
    ahead: &'a Side,
    closure: Closure<'a>,
    keys: Interner,
    verdicts: Interner,
    /// The surviving `Step` states of the last closure, with [`LATER`] between groups.
    steps: Vec<u32>,
    /// The patterns that the last closure accepted.
    accepted: Vec<u32>,
    successors: Successors<'a>,
    /// Room for the key that is being made.
    key: Vec<u32>,
    work: usize,
    prunes: bool,
}

impl Builder<'_> {
    fn start(&mut self, behind: Context) -> StateId {
        StateId::new(if self.goal.is_unanchored() {
            self.keys.intern(&[behind as u32, 1, 0])
        } else {
            self.keys.intern(&[behind as u32, 0, 0, self.nfa.start.0])
        })
    }

    /// Fills in the row of the state with `key`, and returns its output.
    fn expand(&mut self, key: &[u32], mut contexts: &[Context], row: &mut [StateId]) -> Output {
        let [_, _, _, threads @ ..] = key else { unreachable!("every key has a header") };
        let (behind, may_begin) = (Context::ALL[key[0] as usize], key[1] == 1);
        let idle = may_begin && key.len() == HEADER && self.goal != Goal::Overlapping;
        let mut output = Output { at_end: Verdict::NONE, matched: Verdict(key[2]), idle };
        while let &[ahead, ref later @ ..] = contexts {
            contexts = later;
            self.close(threads, may_begin, behind, ahead);
            let verdict = if self.accepted.is_empty() {
                Verdict::NONE
            } else {
                Verdict::new(self.verdicts.intern(&self.accepted))
            };
            if ahead as u8 == self.ahead.edge as u8 {
                output.at_end = verdict;
            }
            let matched = if self.goal.is_full() { 0 } else { verdict.0 };
            let may_begin = may_begin && (matched == 0 || self.goal == Goal::Overlapping);
            self.sort_steps();
            self.work += self.successors.distribute(&self.steps, ahead);
            let (aheads, behinds) =
                (self.ahead.of_class.as_slice(), self.behind.of_class.as_slice());
            let (mut class, mut live, firsts) = (0, 0, self.successors.firsts());
            let firsts: &[usize] = &firsts;
            while class < row.len() {
                if aheads[class] as u8 == ahead as u8 {
                    let first = firsts[class];
                    let stuck = first == class && !may_begin && !self.successors.any(class);
                    if first < class {
                        row[class] = row[first];
                    } else if !(stuck && matched == 0) {
                        let behind = if stuck { 0 } else { behinds[class] as u32 };
                        row[class] = self.successor(class, [behind, may_begin as u32, matched]);
                    }
                    live += (row[class].0 != 0) as usize;
                }
                class += 1;
            }
            self.work += 4 * live;
        }
        output
    }

    /// Takes the closure of `threads` into `steps` and `accepted`, less what a match drops.
    fn close(&mut self, threads: &[u32], mut may_begin: bool, behind: Context, ahead: Context) {
        self.closure.clear();
        self.steps.clear();
        self.accepted.clear();
        let (fresh, mut has_more) = ([self.nfa.start.0], true);
        let mut threads = threads;
        // One group at a time, and last the thread that may begin here.
        while has_more {
            self.closure.reached.clear();
            while let [thread, later @ ..] = threads {
                if *thread == LATER {
                    break;
                }
                self.closure.add(NfaId(*thread), behind, ahead);
                threads = later;
            }
            match threads {
                [_, later @ ..] => threads = later,
                [] => (threads, has_more, may_begin) = (&fresh, may_begin, false),
            }
            if matches!(self.goal, Goal::Forward(Preference::Longest)) {
                self.steps.push(LATER);
            }
            // Nothing goes on past the haystack's end anyway.
            self.prunes |= self.keep_survivors() && ahead != Context::Edge;
            if !self.accepted.is_empty() && self.goal != Goal::Overlapping {
                break;
            }
        }
        self.work += self.closure.visits;
        if self.accepted.len() > 1 {
            sort(&mut self.accepted);
            if !self.goal.names_all() {
                self.accepted.truncate(1);
            }
        }
    }

    /// Says whether it has dropped any.
    fn keep_survivors(&mut self) -> bool {
        let states = self.nfa.states.as_slice();
        let (mut finished_rule, mut reached) = (0..0, self.closure.reached.as_slice());
        while let &[(id, _), ref worse @ ..] = reached {
            reached = worse;
            match states[id.index()] {
                State::Accept(pattern) => {
                    self.accepted.push(pattern.0);
                    match self.nfa.rules.get(pattern.index()) {
                        // A rule's accepting state is its first.
                        Some(rule) if rule.lazy => finished_rule = id.0..rule.end.0,
                        None if self.goal.keeps_order() => return !worse.is_empty(),
                        _ => {}
                    }
                }
                _ if finished_rule.start <= id.0 && id.0 < finished_rule.end => {}
                _ => self.steps.push(id.0),
            }
        }
        false
    }

    /// Puts the steps of each group in the order of their targets, where the order means nothing.
    /// Equivalent lists of threads then have one form.
    fn sort_steps(&mut self) {
        let states = self.nfa.states.as_slice();
        if matches!(self.goal, Goal::Forward(Preference::Longest)) {
            self.steps
                .split_mut(|&step| step == LATER)
                .for_each(|group| sort_by_target(group, states));
        } else if !self.goal.keeps_order() {
            sort_by_target(&mut self.steps, states);
        }
    }

    /// The state with `header` and the threads of `class`.
    fn successor(&mut self, class: usize, header: [u32; HEADER]) -> StateId {
        let key = self.key.as_mut_slice();
        [key[0], key[1], key[2]] = header;
        let length = self.successors.take(class, key, HEADER);
        StateId::new(self.keys.intern(&key[..length]))
    }
}

/// The threads of a state are sorted, so the steps that they reach nearly are, and insertion is the
/// fastest way. Where they turn out not to be, a general sort takes over.
fn sort_by_target(steps: &mut [u32], states: &[State]) {
    #[inline(always)]
    fn target(states: &[State], step: u32) -> u32 {
        if let State::Step(_, next) = states[step as usize] { next.0 } else { 0 }
    }
    let (mut sorted, mut moves_left) = (1, 4 * steps.len() + 16);
    while sorted < steps.len() {
        let (step, mut at) = (steps[sorted], sorted);
        let key = target(states, step);
        while at > 0 && moves_left > 0 && target(states, steps[at - 1]) > key {
            (steps[at], at, moves_left) = (steps[at - 1], at - 1, moves_left - 1);
        }
        (steps[at], sorted) = (step, sorted + 1);
        if moves_left == 0 {
            return sort_by_key(steps, &|&step| target(states, step));
        }
    }
}
