//! Makes the longest match the preferred one.
//!
//! Which of two matches is longer is known at their ends, but which of them counts is known only
//! when their obligations are met. So the way up to the ends is made deterministic. One thread is
//! then left, and it prefers reading on to finishing.

use super::product::Product;
use crate::alphabet::look::{Context, Look};
use crate::ids::{NfaId, PatternId};
use crate::intern::Interner;
use crate::limits::OverBudget;
use crate::nfa::closure::Closure;
use crate::nfa::states::State;
use crate::sorted::SortedMap;

/// Pairs of a pattern, and an earlier one that can end at the same place.
pub(super) type Ties = Vec<(PatternId, PatternId)>;

impl Product<'_> {
    /// Replaces each of `starts`, a state with the context behind it, by one that prefers longer
    /// matches. Of equally long ones, it prefers the earlier pattern.
    pub(super) fn prefer_longest(
        &mut self,
        starts: &mut [&mut (Context, NfaId)],
    ) -> Result<Ties, OverBudget> {
        // In this copy a closure ends at each finish, and reports its index.
        let mut open = self.nfa.clone();
        for (index, (id, _)) in self.finishes.iter().enumerate() {
            open.states[id.index()] = State::Accept(PatternId::new(index));
        }
        let (alphabet, mut closure, mut ties) =
            (self.stepper.alphabet, Closure::new(&open), Ties::new());
        let mut subsets = Subsets::default();
        for (before, start) in starts.iter_mut().map(|start| &mut **start) {
            *start = subsets.state(self, *before, &mut vec![start.0])?;
        }
        let (aheads, mut done) = (alphabet.after.distinct(), 0);
        while done < subsets.states.len() {
            let key = subsets.keys.get(done).to_vec();
            let (mut targets, mut ends) =
                (vec![Vec::new(); alphabet.class_count()], SortedMap::default());
            for &ahead in &aheads {
                closure.clear();
                key[1..].iter().for_each(|&thread| {
                    closure.add(NfaId(thread), Context::ALL[key[0] as usize], ahead)
                });
                self.stepper.formulas.spend(closure.visits / 4)?;
                for &(id, _) in &closure.reached {
                    match open.states[id.index()] {
                        State::Step(set, next) => {
                            let classes = self.classes(set).into_iter();
                            let classes = classes
                                .filter(|class| alphabet.after.of_class[class.index()] == ahead);
                            classes.for_each(|class| targets[class.index()].push(next.0));
                        }
                        State::Accept(index) => {
                            let pattern = PatternId(self.finishes[index.index()].1.state.0);
                            ends.entry((pattern, id), Vec::new()).push(ahead);
                        }
                        _ => {}
                    }
                }
            }
            let mut edges = Vec::new();
            for (class, threads) in
                alphabet.classes().zip(&mut targets).filter(|(_, threads)| !threads.is_empty())
            {
                edges.push((
                    class,
                    subsets.state(self, alphabet.before.of_class[class.index()], threads)?,
                ));
            }
            let mut ways = self.joined(&edges)?;
            for &((pattern, finish), ref contexts) in &ends.0 {
                let look =
                    Look::from_fn(|_, after| contexts.contains(&after) || !aheads.contains(&after));
                ways.push(self.nfa.push(State::Look(look, finish)));
                let tie = (pattern, ends.0[0].0.0);
                if tie.0 != tie.1 && !ties.contains(&tie) {
                    ties.push(tie);
                }
            }
            self.nfa.redirect(subsets.states[done], &ways);
            done += 1;
        }
        Ok(ties)
    }
}

/// Sets of threads, each with the context behind it, and the state that stands for each.
#[derive(Default)]
struct Subsets {
    keys: Interner,
    states: Vec<NfaId>,
}

impl Subsets {
    fn state(
        &mut self,
        product: &mut Product<'_>,
        before: Context,
        threads: &mut Vec<u32>,
    ) -> Result<NfaId, OverBudget> {
        threads.sort_unstable();
        threads.dedup();
        threads.insert(0, before as u32);
        product.stepper.formulas.spend(1 + threads.len() / 4)?;
        let number = self.keys.intern(threads);
        if number == self.states.len() {
            self.states.push(product.placeholder()?);
        }
        Ok(self.states[number])
    }
}
