//! NFA simulation with threads in order of preference, for spans and groups.
//!
//! Its storage is on the stack, sized when the pattern is compiled. A thread carries only a batch
//! of the slots, and the match is run again for each batch, so that many groups need little room.

use super::nfa::{Entry, Nfa, State};
use super::simulation::Simulation;
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Found, Swept, Want};
use crate::engine::steps;

/// An NFA of `STATES` states, with room for `WIDTH` threads and `DEPTH` waiting branches.
///
/// The threads that begin at one position always fit. If a search has more, as `a{100000}b` does among
/// `a`s, it gives up those that began latest, and comes back to them if the others fail.
pub struct Pike<const STATES: usize, const WIDTH: usize, const DEPTH: usize> {
    /// The automaton.
    pub nfa: &'static Nfa,
    /// Whether the longest match wins, and not the preferred one.
    pub longest: bool,
}

#[derive(Clone, Copy)]
enum Task {
    /// The leftmost match, unless no thread is left at some point past `until`.
    Search { until: usize },
    /// The match that starts here.
    Anchored,
    /// The slots from `first` on, of the best path from here to `end`.
    Slots { first: usize, end: usize },
}

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Pike<STATES, WIDTH, DEPTH> {
    #[inline(never)]
    fn run<const BATCH: usize>(
        &self,
        entry: Entry,
        haystack: &[u8],
        from: usize,
        task: Task,
        want: Want,
        slots: &mut [usize; BATCH],
    ) -> Swept {
        // One `let` each: a debug build would make a tuple first, and so need twice the stack.
        let mut seen = [0; STATES];
        let mut waiting = [[0; 2]; DEPTH];
        let mut states = [0; WIDTH];
        let mut next_states = [0; WIDTH];
        let mut held = [[0; BATCH]; WIDTH];
        let mut next_held = [[0; BATCH]; WIDTH];
        let mut run = Run {
            nfa: self.nfa,
            longest: self.longest,
            entry,
            task,
            seen: &mut seen,
            round: 0,
            waiting: &mut waiting,
            next: List { states: &mut next_states, slots: next_held.as_flattened_mut(), count: 0 },
            best: None,
            best_slots: slots,
            finished_rule: 0..0,
            crowded_out: UNSET,
        };
        let current = List { states: &mut states, slots: held.as_flattened_mut(), count: 0 };
        run.over(haystack, from, want, current, &mut [UNSET; BATCH])
    }
}

/// Threads, best first: a state each, and a batch of slots each.
struct List<'a> {
    states: &'a mut [u32],
    slots: &'a mut [usize],
    count: usize,
}

struct Run<'a> {
    nfa: &'a Nfa,
    longest: bool,
    entry: Entry,
    task: Task,
    /// The round in which each state was last seen.
    seen: &'a mut [u8],
    round: u8,
    /// A state, and a bit for each slot saved on the way to it.
    waiting: &'a mut [[u32; 2]],
    next: List<'a>,
    best: Option<Found>,
    best_slots: &'a mut [usize],
    /// The states of a lazy rule that has just matched.
    finished_rule: core::ops::Range<u32>,
    /// The earliest start of a thread for which there was no room.
    crowded_out: usize,
}

/// Where the threads stand, and what lies around them.
#[derive(Clone, Copy)]
struct Site {
    at: usize,
    /// The class ahead, unless the run ends here.
    class: Option<usize>,
    position: u64,
}

impl<'a> Run<'a> {
    /// Outside `Task::Slots`, a thread's one slot is where it began.
    fn over(
        &mut self,
        haystack: &[u8],
        from: usize,
        want: Want,
        mut current: List<'a>,
        fresh: &mut [usize],
    ) -> Swept {
        let (nfa, mut at) = (self.nfa, from);
        let mut behind = nfa.behind(nfa.class(nfa.decoder.behind(haystack, from)));
        let end = if let Task::Slots { end, .. } = self.task { end } else { haystack.len() };
        loop {
            let (symbol, length) = nfa.decoder.peek(haystack, at);
            steps::count(length);
            let class = nfa.class(symbol);
            let site = Site {
                at,
                class: (at < end).then_some(class),
                position: nfa.position(behind, class),
            };
            self.begin_round();
            if !matches!(self.task, Task::Slots { .. }) {
                fresh[0] = at;
            }
            let searching = matches!(self.task, Task::Search { .. })
                && self.best.is_none()
                && self.crowded_out == UNSET;
            let threads =
                current.states[..current.count].iter().zip(current.slots.chunks(fresh.len()));
            let Entry(entry) = self.entry;
            let new = (at == from || searching).then_some((&entry, &*fresh));
            for (&state, slots) in threads.chain(new) {
                let began_later =
                    self.longest && self.best.is_some_and(|best| slots[0] > best.start);
                let is_crowded_out = self.crowded_out != UNSET && slots[0] >= self.crowded_out;
                if began_later || is_crowded_out || !self.follow(state, slots, site) {
                    break;
                }
            }
            core::mem::swap(&mut current, &mut self.next);
            (at, behind) = (at + length, nfa.behind(class));
            let stuck = current.count == 0;
            self.best =
                self.best.filter(|best| self.crowded_out == UNSET || best.start < self.crowded_out);
            if stuck && self.best.is_none() && self.crowded_out != UNSET {
                at = core::mem::replace(&mut self.crowded_out, UNSET);
                behind = nfa.behind(nfa.class(nfa.decoder.behind(haystack, at)));
                continue;
            }
            match (self.best, self.task) {
                (Some(found), _) if stuck || want == Want::Existence => return Swept::Found(found),
                _ if !stuck => {}
                (_, Task::Search { until }) if site.class.is_some() && at <= until => {}
                (_, Task::Search { .. }) if site.class.is_some() => return Swept::Idle(at),
                _ => return Swept::Nothing(at),
            }
        }
    }

    fn begin_round(&mut self) {
        if self.round == u8::MAX {
            self.seen.fill(0);
            self.round = 0;
        }
        self.round += 1;
        (self.next.count, self.finished_rule) = (0, 0..0);
    }

    /// Takes one thread through its ε-closure and over the next symbol. Says whether worse threads
    /// are still wanted.
    #[inline(always)]
    fn follow(&mut self, mut id: u32, slots: &[usize], site: Site) -> bool {
        let (mut saved, mut waiting) = (0, 0);
        loop {
            while core::mem::replace(&mut self.seen[id as usize], self.round) != self.round {
                match self.nfa.state(id) {
                    State::Split(first, second) => {
                        self.waiting[waiting] = [second, saved];
                        (id, waiting) = (first, waiting + 1);
                    }
                    State::Look(look, next) if self.nfa.looks[look] & site.position != 0 => {
                        id = next
                    }
                    State::Save(slot, next) => {
                        if let Task::Slots { first, .. } = self.task
                            && slot.wrapping_sub(first) < slots.len()
                        {
                            saved |= 1 << (slot - first);
                        }
                        id = next;
                    }
                    State::Accept(..)
                        if matches!(self.task, Task::Slots { .. }) && site.class.is_some() => {}
                    State::Accept(verdict, rule_end) => {
                        self.finished_rule = id..rule_end;
                        if !self.accept(Found { start: slots[0], end: site.at, verdict }) {
                            write(self.best_slots, slots, saved, site.at);
                            return false;
                        }
                    }
                    state => {
                        let target = site.class.and_then(|class| self.nfa.step(state, class));
                        if let Some(target) = target.filter(|_| !self.finished_rule.contains(&id)) {
                            let List { states, slots: held, count } = &mut self.next;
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

    /// Notes a match, and says whether worse threads are still wanted.
    fn accept(&mut self, found: Found) -> bool {
        let rank = |found: Found| (found.start, usize::MAX - found.end, found.verdict);
        if !self.longest || self.best.is_none_or(|best| rank(found) < rank(best)) {
            self.best = Some(found);
        }
        self.longest
    }
}

#[inline(always)]
fn write(to: &mut [usize], from: &[usize], saved: u32, at: usize) {
    for (index, (to, &from)) in to.iter_mut().zip(from).enumerate() {
        *to = if saved >> index & 1 == 1 { at } else { from };
    }
}

impl<const STATES: usize, const WIDTH: usize, const DEPTH: usize> Simulation
    for Pike<STATES, WIDTH, DEPTH>
{
    #[inline(always)]
    fn nfa(&self) -> &'static Nfa {
        self.nfa
    }

    #[inline(always)]
    fn takes_longest(&self) -> bool {
        self.longest
    }

    #[inline]
    fn attempt_from(&self, entry: Entry, haystack: &[u8], start: usize, want: Want) -> Swept {
        self.run(entry, haystack, start, Task::Anchored, want, &mut [UNSET])
    }

    #[inline]
    fn sweep_from(
        &self,
        entry: Entry,
        haystack: &[u8],
        from: usize,
        until: usize,
        want: Want,
    ) -> Swept {
        self.run(entry, haystack, from, Task::Search { until }, want, &mut [UNSET])
    }

    #[inline(never)]
    fn slots<const BATCH: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        end: usize,
        slots: &mut [usize],
    ) -> bool {
        let Some((ends, slots)) = slots.split_first_chunk_mut() else { return false };
        *ends = [start, end];
        (2..).step_by(BATCH).zip(slots.chunks_mut(BATCH)).all(|(first, batch)| {
            let (mut found, task) = ([UNSET; BATCH], Task::Slots { first, end });
            let swept = self.run(self.nfa.entry(), haystack, start, task, Want::Span, &mut found);
            batch.copy_from_slice(&found[..batch.len()]);
            matches!(swept, Swept::Found(_))
        })
    }
}
