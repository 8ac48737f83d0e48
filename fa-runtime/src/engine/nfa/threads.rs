//! One run of the Pike VM.

use core::ops::Range;

use super::pike::PikeVm;
use super::states::State;
use crate::engine::{Doomed, Found, Outcome, Query, Scope, UNSET, Want};
use crate::layout::LARGEST_BATCH;
use crate::steps;

/// The storage of a run.
pub struct Scratch<'s> {
    /// The round in which each state was last seen.
    pub(super) seen: &'s mut [u8],
    /// A state, and a bit for each slot saved on the way to it.
    pub(super) waiting: &'s mut [[u32; 2]],
    /// For the threads before a symbol, and for those after it.
    pub(super) states: [&'s mut [u32]; 2],
    pub(super) slots: [&'s mut [usize]; 2],
}

/// What a run does.
#[derive(Clone, Copy)]
pub(super) struct Task<'t> {
    pub(super) query: Query<'t>,
    /// These run ahead of all other threads, and so take their states from them.
    pub(super) known: Option<&'t Doomed>,
    /// Threads carry the slots from this one on.
    pub(super) first_slot: usize,
    /// Whether a third slot takes the state in which a thread leaves the end of its match.
    pub(super) notes_winner: bool,
    /// The answer to a question of the NFA at a position.
    pub(super) ask: &'t dyn Fn(usize, usize) -> bool,
    /// The run stops once it has read the symbol here.
    pub(super) last: usize,
}

impl<'t> Task<'t> {
    /// One for an NFA that asks no questions.
    pub(super) fn new(query: &Query<'t>) -> Self {
        let ask = &|_, _| false;
        Self {
            query: *query,
            known: None,
            first_slot: 0,
            notes_winner: false,
            ask,
            last: usize::MAX,
        }
    }
}

/// Threads, best first: a state each, and a batch of slots each. The first `doomed` are those.
struct List<'r> {
    states: &'r mut [u32],
    slots: &'r mut [usize],
    count: usize,
    doomed: usize,
}

/// Where the threads stand, and what lies around them.
#[derive(Clone, Copy)]
struct Site {
    at: usize,
    /// The class ahead, unless the run ends here.
    class: Option<usize>,
    /// Its bit in the table of each assertion.
    position: u64,
}

pub(super) struct Run<'r> {
    vm: &'r PikeVm,
    task: Task<'r>,
    /// The slots that threads carry.
    carried: Range<usize>,
    /// Whether a thread's first slot is where it began.
    carries_start: bool,
    seen: &'r mut [u8],
    round: u8,
    waiting: &'r mut [[u32; 2]],
    next: List<'r>,
    best: Option<Found>,
    best_slots: &'r mut [usize],
    /// The states of a lexer's lazy rule that has just matched.
    finished_rule: Range<u32>,
    /// The earliest start of a thread for which there was no room.
    crowded_out: usize,
    /// Whether a thread has come to the haystack's end, and would have done otherwise had it gone
    /// on.
    wants_more: bool,
}

impl<'r> Run<'r> {
    /// Runs `task`, leaves the slots of its match in `best_slots`, and gives the threads that are
    /// left to `inspect`.
    pub(super) fn perform(
        vm: &'r PikeVm,
        task: Task<'r>,
        scratch: Scratch<'r>,
        best_slots: &'r mut [usize],
        inspect: &mut dyn FnMut(&[u32]),
    ) -> Outcome {
        let Scratch { seen, waiting, states: [states, next_states], slots: [slots, next_slots] } =
            scratch;
        let carried = best_slots.len() - usize::from(task.notes_winner);
        let mut run = Self {
            vm,
            task,
            carried: task.first_slot..task.first_slot + carried,
            carries_start: task.first_slot == 0 && vm.obligations.is_none(),
            seen,
            round: 0,
            waiting,
            next: List { states: next_states, slots: next_slots, count: 0, doomed: 0 },
            best: None,
            best_slots,
            finished_rule: 0..0,
            crowded_out: UNSET,
            wants_more: false,
        };
        let mut threads = List { states, slots, count: 0, doomed: 0 };
        let outcome = run.over(&mut threads);
        inspect(&threads.states[..threads.count]);
        outcome
    }

    fn over(&mut self, threads: &mut List<'r>) -> Outcome {
        let (Query { haystack, from, scope, want, .. }, nfa) = (self.task.query, self.vm.nfa);
        let (end, until) = match scope {
            Scope::Anchored => (haystack.len(), None),
            Scope::Unanchored { until } => (haystack.len(), Some(until)),
            Scope::Exactly { end } => (end, None),
        };
        let mut at = self.task.known.map_or(from, |known| known.at.min(from));
        loop {
            let (class, length) = nfa.ahead_of(haystack, at);
            steps::count(length);
            let position = nfa.position(nfa.behind_at(haystack, at), class);
            let site = Site { at, class: (at < end).then_some(class), position };
            let may_begin = until.is_some()
                && self.vm.obligations.is_none()
                && self.best.is_none()
                && self.crowded_out == UNSET;
            self.step(threads, site, at == from || at > from && may_begin);
            let (after, live) = (at + length, threads.count - threads.doomed);
            if at < from {
                // A search of bytes can start inside a character, where the doomed never stand.
                (threads.count, threads.doomed) =
                    if after > from { (0, 0) } else { (threads.count, threads.doomed) };
                at = after.min(from);
                continue;
            }
            self.best = self.best.filter(|best| best.start < self.crowded_out);
            let is_last = site.class.is_none() || at == self.task.last;
            let read_to = after + usize::from(self.wants_more);
            match self.best {
                Some(found) if live == 0 || is_last || want == Want::Existence => {
                    return Outcome::Found(Found { read_to, ..found });
                }
                None if live == 0 && self.crowded_out != UNSET => {
                    at = core::mem::replace(&mut self.crowded_out, UNSET);
                    continue;
                }
                None if is_last || live == 0 && !may_begin => return Outcome::Nothing(read_to),
                None if until.is_some_and(|until| after > until) && self.is_idle(threads) => {
                    return Outcome::Idle(after);
                }
                _ => at = after,
            }
        }
    }

    /// Whether no match is under way. With look-around, one thread waits for a later start.
    fn is_idle(&self, threads: &List<'_>) -> bool {
        let first_slot = threads.doomed * self.best_slots.len();
        match threads.count - threads.doomed {
            1 => self.vm.obligations.is_some() && threads.slots[first_slot] == UNSET,
            live => live == 0,
        }
    }

    /// Takes `threads` over the symbol at `site`, and last a new one if it `begins`.
    fn step(&mut self, threads: &mut List<'r>, site: Site, begins: bool) {
        if self.round == u8::MAX {
            self.seen.fill(0);
            self.round = 0;
        }
        (self.round, self.next.count, self.finished_rule) = (self.round + 1, 0, 0..0);
        let (mut fresh, width) = ([UNSET; LARGEST_BATCH], self.best_slots.len());
        let (doomed, live) = threads.states[..threads.count].split_at_mut(threads.doomed);
        if self.task.known.is_some() {
            self.step_doomed(doomed, live, &fresh[..width], site);
        }
        self.next.doomed = self.next.count;
        fresh[0] = if self.carries_start { site.at } else { UNSET };
        let entry = self.task.query.entry.unwrap_or(self.vm.nfa.start);
        let live = live.iter().zip(threads.slots[threads.doomed * width..].chunks(width));
        for (&state, slots) in live.chain(begins.then_some((&entry, &fresh[..width]))) {
            let began_later =
                self.vm.longest && self.best.is_some_and(|best| slots[0] > best.start);
            let is_crowded_out = self.crowded_out != UNSET && slots[0] >= self.crowded_out;
            if began_later || is_crowded_out || !self.follow(state, slots, site) {
                break;
            }
        }
        core::mem::swap(threads, &mut self.next);
        if self.task.notes_winner {
            let all = threads.states[..threads.count].iter().zip(threads.slots.chunks_mut(width));
            all.filter(|(_, slots)| slots[1] == site.at)
                .for_each(|(&state, slots)| slots[2] = state as usize);
        }
    }

    /// Steps the `doomed` threads. A `live` one has met its obligation if they have its opposite.
    fn step_doomed(&mut self, doomed: &[u32], live: &mut [u32], no_slots: &[usize], site: Site) {
        for &state in doomed {
            self.follow(state, no_slots, site);
        }
        if let Some(known) = self.task.known {
            known.visit_at(site.at, &mut |state| _ = self.follow(state, no_slots, site));
        }
        for state in live {
            let obligation = self.vm.obligations.and_then(|all| all.of(*state));
            let settled =
                obligation.filter(|&(opposite, _)| self.seen[opposite as usize] == self.round);
            *state = settled.map_or(*state, |(_, met)| met);
        }
    }

    /// Takes one thread through its ε-closure and over the next symbol. Says whether worse threads
    /// are still wanted.
    fn follow(&mut self, mut id: u32, slots: &[usize], site: Site) -> bool {
        let (nfa, mut saved, mut waiting) = (self.vm.nfa, 0, 0);
        loop {
            while core::mem::replace(&mut self.seen[id as usize], self.round) != self.round {
                if site.at == self.task.query.haystack.len() && !self.finished_rule.contains(&id) {
                    self.wants_more |= nfa.depends_on_next(nfa.state(id), site.position);
                }
                match nfa.state(id) {
                    State::Split(first, second) => {
                        self.waiting[waiting] = [second, saved];
                        (id, waiting) = (first, waiting + 1);
                    }
                    State::Look(look, next) if nfa.looks[look] & site.position != 0 => id = next,
                    State::Ask(question, next) if (self.task.ask)(question, site.at) => id = next,
                    State::Save(slot, next) => {
                        if self.carried.contains(&slot) {
                            saved |= 1 << (slot - self.carried.start);
                        }
                        id = next;
                    }
                    State::Accept(..)
                        if matches!(self.task.query.scope, Scope::Exactly { .. })
                            && site.class.is_some() => {}
                    State::Accept(verdict, rule_end) => {
                        self.finished_rule = id..rule_end;
                        if !self.accept(verdict, slots, saved, site.at) {
                            return false;
                        }
                    }
                    state => {
                        let target = site.class.and_then(|class| nfa.step(state, class));
                        if let Some(target) = target.filter(|_| !self.finished_rule.contains(&id)) {
                            let List { states, slots: held, count, .. } = &mut self.next;
                            if *count == states.len() {
                                self.crowded_out = slots[0];
                                return false;
                            }
                            states[*count] = target;
                            write(&mut held[*count * slots.len()..], slots, saved, site.at);
                            *count += 1;
                        }
                    }
                }
            }
            if waiting == 0 {
                return true;
            }
            waiting -= 1;
            [id, saved] = self.waiting[waiting];
        }
    }

    /// Notes a match that ends at `at`, and says whether worse threads are still wanted.
    fn accept(&mut self, verdict: u32, slots: &[usize], saved: u32, at: usize) -> bool {
        let start = if self.carries_start { slots[0] } else { self.task.query.from };
        let found = Found { verdict, ..Found::exactly(start, at) };
        let rank = |found: Found| (found.start, usize::MAX - found.end, found.verdict);
        if !self.vm.longest || self.best.is_none_or(|best| rank(found) < rank(best)) {
            self.best = Some(found);
            write(self.best_slots, slots, saved, at);
        }
        self.vm.longest
    }
}

/// Copies a thread's slots, with `at` in those that have been `saved`.
#[inline(always)]
fn write(to: &mut [usize], from: &[usize], saved: u32, at: usize) {
    for (index, (to, &from)) in to.iter_mut().zip(from).enumerate() {
        *to = if saved >> index & 1 == 1 { at } else { from };
    }
}
