//! Runs of ordered threads, in storage that they are given.

use super::nfa::{Entry, Nfa, State};
use crate::engine::position::UNSET;
use crate::engine::search::parts::{Found, Swept, Want};
use crate::engine::steps;
use crate::engine::waste::Doomed;

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// The leftmost match, unless no thread is left at some point past `until`.
    Search { until: usize },
    /// The match that starts here.
    Anchored,
    /// The best path from here to `end`.
    Slots { end: usize },
}

/// Threads, best first: a state each, and a batch of slots each.
pub(super) struct List<'a> {
    pub(super) states: &'a mut [u32],
    pub(super) slots: &'a mut [usize],
    pub(super) count: usize,
}

pub(super) struct Run<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) longest: bool,
    pub(super) entry: Entry,
    pub(super) task: Task,
    /// The slots that threads carry, in their first places.
    pub(super) noted: core::ops::Range<usize>,
    /// The round in which each state was last seen.
    pub(super) seen: &'a mut [u8],
    pub(super) round: u8,
    /// A state, and a bit for each slot saved on the way to it.
    pub(super) waiting: &'a mut [[u32; 2]],
    pub(super) next: List<'a>,
    pub(super) best: Option<Found>,
    pub(super) best_slots: &'a mut [usize],
    /// The states of a lazy rule that has just matched.
    pub(super) finished_rule: core::ops::Range<u32>,
    /// The earliest start of a thread for which there was no room.
    pub(super) crowded_out: usize,
}

/// Where the threads stand, and what lies around them.
#[derive(Clone, Copy)]
pub(super) struct Site {
    at: usize,
    /// The class ahead, unless the run ends here.
    pub(super) class: Option<usize>,
    position: u64,
}

impl Site {
    /// The site at `at`, and the length of the symbol there.
    pub(super) fn of(nfa: &Nfa, haystack: &[u8], at: usize) -> (Self, usize) {
        let (symbol, length) = nfa.decoder.peek(haystack, at);
        steps::count(length);
        let (class, behind) =
            (nfa.class(symbol), nfa.behind(nfa.class(nfa.decoder.behind(haystack, at))));
        (Self { at, class: symbol.map(|_| class), position: nfa.position(behind, class) }, length)
    }
}

impl<'a> Run<'a> {
    /// Outside `Task::Slots`, a thread's one slot is where it began.
    pub(super) fn over(
        &mut self,
        haystack: &[u8],
        from: usize,
        want: Want,
        mut current: List<'a>,
        fresh: &mut [usize],
    ) -> Swept {
        let (nfa, mut at) = (self.nfa, from);
        let mut behind = nfa.behind(nfa.class(nfa.decoder.behind(haystack, from)));
        let end = if let Task::Slots { end } = self.task { end } else { haystack.len() };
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
                (Some(found), _) if stuck || want == Want::Existence => {
                    return Swept::Found(Found { read_to: at, ..found });
                }
                _ if !stuck => {}
                (_, Task::Search { until }) if site.class.is_some() && at <= until => {}
                (_, Task::Search { .. }) if site.class.is_some() => return Swept::Idle(at),
                _ => return Swept::Nothing(at),
            }
        }
    }

    /// As [`Self::over`], with the `doomed` threads ahead of all others, so that they take their
    /// states from them. It leaves those that are doomed after its match, or after its start if it
    /// has none.
    pub(super) fn over_carefully(
        &mut self,
        haystack: &[u8],
        from: usize,
        mut current: List<'a>,
        doomed: &mut Option<Doomed>,
    ) -> Swept {
        let (nfa, Entry(entry), known) = (self.nfa, self.entry, doomed.take());
        let known_at =
            |at: usize| known.iter().filter(move |known| known.at == at).flat_map(Doomed::states);
        let is_anchored = matches!(self.task, Task::Anchored);
        let mut at = known.map_or(from, |known| known.at.min(from));
        let mut doomed_count = 0;
        loop {
            let (site, length) = Site::of(nfa, haystack, at);
            self.begin_round();
            for state in current.states[..doomed_count].iter().copied().chain(known_at(at)) {
                self.follow(state, &[UNSET], site);
            }
            let live = (doomed_count..current.count)
                .map(|thread| (current.states[thread], current.slots[thread]));
            doomed_count = self.next.count;
            let begins = at == from || at > from && !is_anchored && self.best.is_none();
            for (state, start) in live.chain(begins.then_some((entry, at))) {
                let began_later = self.longest && self.best.is_some_and(|best| start > best.start);
                if began_later || !self.follow(state, &[start], site) {
                    break;
                }
            }
            core::mem::swap(&mut current, &mut self.next);
            if self.best.map_or(is_anchored && at == from, |best| best.end == at) {
                let states =
                    known_at(at + length).chain(current.states[..current.count].iter().copied());
                *doomed = Some(Doomed::new(at + length, nfa.size(), states));
            }
            let is_stuck = at >= from && current.count == doomed_count;
            if site.class.is_none() || is_stuck && (is_anchored || self.best.is_some()) {
                return self.best.map_or(Swept::Nothing(at), Swept::Found);
            }
            // A search of bytes can start inside a character, where the doomed threads never stand.
            if at < from && from < at + length {
                (at, current.count, doomed_count) = (from, 0, 0);
            } else {
                at += length;
            }
        }
    }

    pub(super) fn begin_round(&mut self) {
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
    pub(super) fn follow(&mut self, mut id: u32, slots: &[usize], site: Site) -> bool {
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
                        if self.noted.contains(&slot) {
                            saved |= 1 << (slot - self.noted.start);
                        }
                        id = next;
                    }
                    State::Accept(..)
                        if matches!(self.task, Task::Slots { .. }) && site.class.is_some() => {}
                    State::Accept(verdict, rule_end) => {
                        self.finished_rule = id..rule_end;
                        if !self.accept(Found { verdict, ..Found::exactly(slots[0], site.at) }) {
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
