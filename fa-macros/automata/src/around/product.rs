//! The NFA whose states are those of a pattern, each with a past and an obligation.

use super::effort::Effort;
use super::formula::Formula;
use super::step::{Past, Site, Stepper};
use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::error::Error;
use crate::ids::{ClassId, NfaId, PatternId, SetId};
use crate::intern::Interner;
use crate::limits::OverBudget;
use crate::nfa::marks::{Marks, Role};
use crate::nfa::states::{Nfa, State};
use crate::nfa::thompson::build_marked;
use crate::nfa::tidy::tidy;
use crate::sorted::SortedMap;
use crate::syntax::tree::{AroundKind, Tree};

const LARGEST_PRODUCT: usize = 300_000;
/// What a new state costs, in the steps of work of the formulas.
const WORK_PER_STATE: usize = 2;

/// A state of the pattern's own NFA, as a thread is in it.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub(super) state: NfaId,
    pub(super) past: Past,
    pub(super) obligation: Formula,
}

pub(super) struct Product<'a> {
    pub(super) stepper: Stepper<'a>,
    /// It begins with copies of the accepting states.
    pub(super) nfa: Nfa,
    /// The states at which a pattern has matched, if its obligation is met. They lead nowhere yet.
    pub(super) finishes: Vec<(NfaId, Thread)>,
    threads: Interner,
    states: Vec<NfaId>,
    pending: Vec<(NfaId, Thread)>,
    /// The sets that are to be added to the alphabet.
    sets: Interner,
}

/// Runs `build` on the product of `lists` of patterns, given the state at which each list begins.
pub(super) fn with_product<T>(
    lists: &[&[(PatternId, &Tree)]],
    alphabet: &mut Alphabet,
    effort: &mut Effort,
    build: impl FnOnce(&mut Product<'_>, &[NfaId]) -> Result<T, OverBudget>,
) -> Result<T, Error> {
    let (own, entries, marks) = build_marked(lists, alphabet);
    let mut stepper = Stepper::new(&own, &marks, alphabet).map_err(|_| too_big(&marks, &[]))?;
    stepper.formulas.most_work = effort.most_work;
    let nfa = Nfa {
        states: own.accepting().map(|id| own.states[id.index()]).into_vec(),
        ..Nfa::default()
    };
    let (finishes, threads, states, pending, sets) = Default::default();
    let mut product = Product { stepper, nfa, finishes, threads, states, pending, sets };
    let result = build(&mut product, &entries).map_err(|_| {
        let mut uses = vec![0; marks.bodies.len()];
        product
            .stepper
            .formulas
            .decisions
            .iter()
            .for_each(|one| uses[one.atom.around.index()] += 1);
        too_big(&marks, &uses)
    })?;
    effort.note(product.stepper.formulas.work, effort.most_work);
    effort.note(product.nfa.states.len(), LARGEST_PRODUCT);
    let sets = product.sets;
    alphabet.add_sets(sets.iter().map(|classes| classes.iter().copied().map(ClassId).into_vec()));
    Ok(result)
}

/// The error that blames the look-around with the most `uses` in formulas.
fn too_big(marks: &Marks, uses: &[usize]) -> Error {
    let written = marks.bodies.iter().enumerate().filter(|(_, body)| body.around.written.is_some());
    let worst = written.max_by_key(|&(index, _)| uses.get(index)).map(|(_, body)| &body.around);
    let what = if worst.is_some_and(|around| around.kind == AroundKind::Atomic) {
        "atomic group"
    } else {
        "look-around"
    };
    let cause = format!(
        "this {what} makes the pattern too big: it would take more than {LARGEST_PRODUCT} NFA \
         states, or too long to find them"
    );
    let help = "lower the counts of repetitions in it and beside it, or make it a pattern of its \
                own in which each look-behind has a greatest length and holds no look-ahead \
                without one";
    Error::too_big(
        worst.and_then(|around| around.written.as_ref()).map_or_else(
            || format!("{cause}\nhelp: {help}"),
            |written| written.drawn(&cause, help),
        ),
    )
}

/// The NFA of the strings that `patterns` match in full, with nothing around them.
pub(crate) fn whole(
    patterns: &[(PatternId, &Tree)],
    alphabet: &mut Alphabet,
    effort: &mut Effort,
) -> Result<Nfa, Error> {
    with_product(&[patterns], alphabet, effort, |product, entries| {
        let past = product.stepper.blank(product.stepper.alphabet.before.edge);
        product.nfa.start =
            product.state(Thread { state: entries[0], past, obligation: Formula::TRUE })?;
        product.expand_all()?;
        for (id, Thread { state, past, obligation }) in std::mem::take(&mut product.finishes) {
            if product.stepper.obligation_after(obligation, Site { past, class: None })?
                == Formula::TRUE
            {
                product.nfa.redirect(id, &[state]);
            }
        }
        Ok(tidy(&product.nfa, &mut []))
    })
}

impl Product<'_> {
    /// A new state that leads nowhere yet.
    pub(super) fn placeholder(&mut self) -> Result<NfaId, OverBudget> {
        self.stepper.formulas.spend(WORK_PER_STATE)?;
        if self.nfa.states.len() > LARGEST_PRODUCT {
            Err(OverBudget)
        } else {
            Ok(self.nfa.push(State::Fail))
        }
    }

    /// The state of `thread`. If it is new, [`Self::expand_all`] gives it its edges.
    pub(super) fn state(&mut self, mut thread: Thread) -> Result<NfaId, OverBudget> {
        thread.past = self.stepper.narrowed(thread.past, &[thread.state], thread.obligation);
        let number = self.threads.intern(&[thread.state.0, thread.past.0, thread.obligation.0]);
        if number == self.states.len() {
            let id = self.placeholder()?;
            self.states.push(id);
            // A thread whose obligation can never be met goes no further.
            self.pending.extend((thread.obligation != Formula::FALSE).then_some((id, thread)));
        }
        Ok(self.states[number])
    }

    pub(super) fn expand_all(&mut self) -> Result<(), OverBudget> {
        while let Some((id, thread)) = self.pending.pop() {
            let at = |state| Thread { state, ..thread };
            let (own, role) = (
                self.stepper.nfa.states[thread.state.index()],
                self.stepper.marks.of(thread.state).role,
            );
            self.nfa.states[id.index()] = match (own, role) {
                (State::Step(set, next), _) => self.step(set, at(next))?,
                (State::Split(first, second), Role::Choice(group)) => {
                    let better = self.stepper.reaches_end(group, first);
                    let obligation =
                        self.stepper.formulas.choose(better, Formula::FALSE, thread.obligation)?;
                    State::Split(
                        self.state(at(first))?,
                        self.state(Thread { obligation, ..at(second) })?,
                    )
                }
                (State::Split(first, second), _) => {
                    State::Split(self.state(at(first))?, self.state(at(second))?)
                }
                (State::Look(look, next), Role::Test(around)) => {
                    let test = self.stepper.test(around)?;
                    let obligation = self.stepper.formulas.and(thread.obligation, test)?;
                    State::Look(look, self.state(Thread { obligation, ..at(next) })?)
                }
                (State::Look(look, next), _) => State::Look(look, self.state(at(next))?),
                (State::Save(slot, next), _) => State::Save(slot, self.state(at(next))?),
                (State::Accept(_), _) => {
                    self.finishes.push((id, thread));
                    State::Fail
                }
                (State::Fail, _) => State::Fail,
            };
        }
        Ok(())
    }

    /// The state that reads `set`. `thread` has the state after it, and the past and obligation
    /// before it.
    fn step(&mut self, set: SetId, thread: Thread) -> Result<State, OverBudget> {
        let Thread { state, past, obligation } = thread;
        if obligation == Formula::TRUE
            && !self.stepper.sees_context()
            && self.stepper.needs(&[state], obligation).is_empty()
        {
            let past = self.stepper.blank(self.stepper.alphabet.before.edge);
            return Ok(State::Step(set, self.state(Thread { past, ..thread })?));
        }
        let steps = self.steps(&self.stepper.alphabet.sets()[set.index()], |product, class| {
            let obligation =
                product.stepper.obligation_after(obligation, Site { past, class: Some(class) })?;
            if obligation == Formula::FALSE {
                return Ok(None);
            }
            let needs = product.stepper.needs(&[state], obligation);
            let past = product.stepper.past_after(past, class, &needs)?;
            product.state(Thread { state, past, obligation }).map(Some)
        })?;
        Ok(State::Look(Look::ALWAYS, self.nfa.fork(&steps)))
    }

    /// States that read `classes`, one for each `target`. That is asked once for classes that are
    /// alike.
    pub(super) fn steps(
        &mut self,
        classes: &[ClassId],
        mut target: impl FnMut(&mut Self, ClassId) -> Result<Option<NfaId>, OverBudget>,
    ) -> Result<Vec<NfaId>, OverBudget> {
        let (mut known, mut edges) = (vec![None; self.stepper.letters.len()], Vec::new());
        for &class in classes {
            let letter = self.stepper.letters[class.index()];
            if known[letter.index()].is_none() {
                self.stepper.formulas.spend(1)?;
                known[letter.index()] = Some(target(self, letter)?);
            }
            edges.extend(known[letter.index()].flatten().map(|to| (class, to)));
        }
        self.joined(&edges)
    }

    /// A state for each target of `edges`, which reads all the classes that lead there.
    pub(super) fn joined(&mut self, edges: &[(ClassId, NfaId)]) -> Result<Vec<NfaId>, OverBudget> {
        let mut by_target: SortedMap<NfaId, Vec<u32>> = SortedMap::default();
        for run in edges.chunk_by(|a, b| a.1 == b.1) {
            by_target.entry(run[0].1, Vec::new()).extend(run.iter().map(|edge| edge.0.0));
        }
        self.stepper.formulas.spend(edges.len() / 8)?;
        let step = |(target, mut classes): (NfaId, Vec<u32>)| {
            classes.sort_unstable();
            let set = SetId::new(self.stepper.alphabet.sets().len() + self.sets.intern(&classes));
            self.nfa.push(State::Step(set, target))
        };
        Ok(by_target.0.into_iter().map(step).into_vec())
    }

    /// The classes of a set of the alphabet, or of one that has been added.
    pub(super) fn classes(&self, set: SetId) -> Vec<ClassId> {
        let written = self.stepper.alphabet.sets();
        let added =
            || self.sets.get(set.index() - written.len()).iter().copied().map(ClassId).into_vec();
        written.get(set.index()).map_or_else(added, Vec::clone)
    }
}
