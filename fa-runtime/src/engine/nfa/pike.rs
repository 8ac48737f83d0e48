//! The Pike VM: NFA simulation with threads in order of preference, for spans and groups.
//!
//! Its storage is on the stack, sized when the pattern is compiled. A thread carries only a batch
//! of the slots, and the match is run again for each batch, so that many groups need little room.

use super::obligations::Obligations;
use super::states::Nfa;
use super::threads::{Run, Scratch, Task};
use crate::engine::EngineKind;
use crate::engine::{Doomed, Engine, Found, Memoizer, Outcome, Query, Scope, UNSET};

/// A simulation of one NFA.
///
/// The threads that begin at one position always fit. If a search has more, as `a{100000}b` does
/// among `a`s, it gives up those that began latest, and comes back to them if the others fail.
pub struct PikeVm {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// Whether the longest match wins, and not the preferred one.
    pub longest: bool,
    /// If the pattern has look-around. Its NFA then saves the ends of a match itself, and has
    /// entries of its own for unanchored searches.
    pub obligations: Option<Obligations>,
    /// How many slots a thread can carry.
    pub batch: usize,
    /// An instance of [`scratch`] that is large enough.
    pub scratch: fn(&mut Work<'_>),
}

/// Calls `work` with room for an NFA of `STATES` states, for `DEPTH` waiting branches, and for
/// `WIDTH` threads with `SLOTS` slots among them.
pub fn scratch<const STATES: usize, const DEPTH: usize, const WIDTH: usize, const SLOTS: usize>(
    work: &mut Work<'_>,
) {
    // One `let` each: a debug build would make a tuple first, and so need twice the stack.
    let mut seen = [0; STATES];
    let mut waiting = [[0; 2]; DEPTH];
    let mut states = [0; WIDTH];
    let mut next_states = [0; WIDTH];
    let mut slots = [0; SLOTS];
    let mut next_slots = [0; SLOTS];
    work(Scratch {
        seen: &mut seen,
        waiting: &mut waiting,
        states: [&mut states, &mut next_states],
        slots: [&mut slots, &mut next_slots],
    });
}

impl PikeVm {
    /// Runs `task`, and gives the threads that are left to `inspect`.
    fn execute(
        &self,
        task: Task<'_>,
        slots: &mut [usize],
        inspect: &mut dyn FnMut(&[u32]),
    ) -> Outcome {
        let mut outcome = Outcome::Nothing(task.query.from);
        (self.scratch)(&mut |scratch| outcome = Run::perform(self, task, scratch, slots, inspect));
        outcome
    }

    fn search(&self, mut task: Task<'_>, slots: &mut [usize]) -> Outcome {
        let mut ends = [UNSET; 2];
        let own = 1 + usize::from(self.obligations.is_some());
        let slots = if slots.is_empty() { &mut ends[..own] } else { slots };
        let mut best = Outcome::Nothing(task.query.from);
        for batch in slots.chunks_mut(self.batch) {
            let outcome = self.execute(task, batch, &mut |_| {});
            let Outcome::Found(found) = outcome else { return outcome };
            best = if task.first_slot == 0 { outcome } else { best };
            task.first_slot += self.batch;
            // The other batches need only follow the match that has been found.
            match (self.obligations, &mut task.query.scope) {
                (None, scope) => {
                    (task.query.from, *scope) = (found.start, Scope::Exactly { end: found.end })
                }
                (Some(_), Scope::Unanchored { until }) => *until = usize::MAX,
                (Some(_), _) => {}
            }
        }
        with_ends(best, slots)
    }

    /// Whether more input could change the match at `start`. Only then does a run of the VM say
    /// that it has read past the haystack's end.
    pub fn is_unsettled(&self, haystack: &[u8], start: usize, entry: Option<u32>) -> bool {
        let query = Query { entry, ..Query::new(haystack, start, Scope::Anchored) };
        self.run(&query, &mut []).read_to() > haystack.len()
    }

    /// As [`Engine::run`], for an NFA whose questions `ask` answers. With `doomed`, as
    /// [`Memoizer::run_memoized`].
    pub(crate) fn run_asking(
        &self,
        query: &Query<'_>,
        slots: &mut [usize],
        ask: &dyn Fn(usize, usize) -> bool,
        doomed: Option<&mut Option<Doomed>>,
    ) -> Outcome {
        let task = Task { ask, ..Task::new(query) };
        match doomed {
            None => self.search(task, slots),
            Some(doomed) => self.search_memoized(task, slots, doomed),
        }
    }

    /// The two slots of group `number` in the match of `query`, and how far it has read. Its batch
    /// has to hold both.
    pub(crate) fn group(
        &self,
        query: &Query<'_>,
        number: usize,
        ask: &dyn Fn(usize, usize) -> bool,
    ) -> ([usize; 2], usize) {
        let (task, mut slots) =
            (Task { ask, first_slot: 2 * number, ..Task::new(query) }, [UNSET; 2]);
        let read_to = self.execute(task, &mut slots, &mut |_| {}).read_to();
        (slots, read_to)
    }

    /// The first run finds the match. The second stops at its end: the threads that rank above the
    /// winner there are doomed, and so is the opposite of the winner's obligation.
    fn search_memoized(
        &self,
        task: Task<'_>,
        slots: &mut [usize],
        doomed: &mut Option<Doomed>,
    ) -> Outcome {
        let Query { haystack, from, .. } = task.query;
        let known = doomed.unwrap_or(Doomed::empty_list(from));
        let task = Task { known: Some(&known), ..task };
        let outcome = self.search(task, slots);
        let end = outcome.found().map_or(from, |found| found.end);
        let winner = self.obligations.and_then(|_| self.winner(task));
        let opposite = self.obligations.zip(winner).and_then(|(all, state)| Some(all.of(state)?.0));
        let at = end + self.nfa.ahead_of(haystack, end).1;
        self.execute(Task { last: end, ..task }, &mut [UNSET], &mut |threads| {
            let mut found = Doomed::none(at, self.nfa.size());
            opposite.into_iter().for_each(|state| found.insert(state));
            known.visit_at(at, &mut |state| found.insert(state));
            let better = threads.iter().take_while(|&&state| Some(state) != winner);
            better.for_each(|&state| found.insert(state));
            *doomed = Some(found);
        });
        outcome
    }

    /// The state in which the thread that wins `task` stands just after the end of its match.
    fn winner(&self, task: Task<'_>) -> Option<u32> {
        let mut slots = [UNSET; 3];
        self.execute(Task { notes_winner: true, ..task }, &mut slots, &mut |_| {});
        (slots[2] != UNSET).then_some(slots[2] as u32)
    }
}

/// Makes the ends of the match and the first two of `slots` agree. The slots decide where the NFA
/// has saved them.
pub(in crate::engine) fn with_ends(outcome: Outcome, slots: &mut [usize]) -> Outcome {
    let (Outcome::Found(found), [start, end, ..]) = (outcome, slots) else { return outcome };
    for (slot, position) in [(&mut *start, found.start), (&mut *end, found.end)] {
        *slot = if *slot == UNSET { position } else { *slot };
    }
    Outcome::Found(Found { start: *start, end: *end, ..found })
}

impl Engine for PikeVm {
    fn kind(&self) -> EngineKind<'_> {
        EngineKind::PikeVm(self)
    }

    fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {
        self.search(Task::new(query), slots)
    }
}

impl Memoizer for PikeVm {
    fn run_memoized(
        &self,
        query: &Query<'_>,
        slots: &mut [usize],
        doomed: &mut Option<Doomed>,
    ) -> Option<Found> {
        self.search_memoized(Task::new(query), slots, doomed).found()
    }
}

/// What is done with the storage.
type Work<'w> = dyn FnMut(Scratch<'_>) + 'w;
