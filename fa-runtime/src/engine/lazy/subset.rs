//! One step of subset construction, at run time.
//!
//! A state is known by its key: a [`HEADER`], the verdicts of the matches that ended before the
//! last symbol, and then its threads as they stand just after that symbol, the preferred one first.

use super::cache::Recipe;
use super::memory::List;
use crate::engine::nfa::states::{Nfa, State};

/// The two halves of the NFA's fingerprint; the state at which a match may still begin;
/// [`MatchKind`], the context and the number of verdicts; and [`Beginning`].
const HEADER: usize = 5;
/// In place of a state at which to begin, a thread that another comes from, or a saved slot.
pub(super) const NONE: u32 = u32::MAX;
/// Stands among the threads where those that began later follow.
const LATER: u32 = u32::MAX;

/// The most states in an NFA.
const LARGEST_NFA: usize = 1 << 19;
/// The most words in a key, and the most branches that wait or slots that are saved in one step.
const ROOM: usize = 1 << 15;

/// Which threads go on after a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchKind {
    /// Those that are preferred to it, as in `regex`.
    LeftmostFirst,
    /// Those that began no later.
    LeftmostLongest,
    /// All, in their order, since only a match that ends at a given place counts.
    GivenEnd,
    /// All, and every pattern that matches is reported.
    All,
}

/// What a state knows of where its threads began. A run notes the last position at which all its
/// threads were new. Most matches start there, and then need no second pass to find their start.
#[derive(Clone, Copy, Default)]
pub(super) struct Beginning {
    /// All its threads, and its match if it has one, began just before the last symbol.
    pub(super) is_new: bool,
    /// Its match began at the noted position.
    pub(super) match_is_noted: bool,
    /// How many of its threads began at the noted position. They are the first ones.
    noted_threads: u32,
}

/// A key, taken apart.
pub(super) struct Key<'k> {
    pub(super) begin: u32,
    pub(super) behind: u8,
    pub(super) beginning: Beginning,
    pub(super) verdicts: &'k [u32],
    pub(super) threads: &'k [u32],
}

impl<'k> Key<'k> {
    #[inline(always)]
    pub(super) fn header(
        nfa: &Nfa,
        kind: MatchKind,
        begin: u32,
        behind: u8,
        verdicts: usize,
    ) -> [u32; HEADER] {
        let rest = u32::from(behind) | (kind as u32) << 4 | (verdicts as u32) << 8;
        [nfa.fingerprint as u32, (nfa.fingerprint >> 32) as u32, begin, rest, 0]
    }

    #[inline(always)]
    pub(super) fn of(words: &'k [u32]) -> Self {
        let (verdicts, threads) = words[HEADER..].split_at(words[3] as usize >> 8);
        let beginning = Beginning {
            is_new: words[4] & 1 != 0,
            match_is_noted: words[4] & 2 != 0,
            noted_threads: words[4] >> 2,
        };
        Self { begin: words[2], behind: words[3] as u8 % 16, beginning, verdicts, threads }
    }
}

/// How a thread, or a match, came about in one step.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// The index of the thread that it comes from, or [`NONE`] if it has just begun.
    pub(super) thread: u32,
    /// The last of the [`Scratch::saves`] on its way, or [`NONE`].
    pub(super) last_save: u32,
}

/// The room for one step, and its results.
#[derive(Default)]
pub(super) struct Scratch {
    /// For each state of the NFA, the round in which it was last passed, and last became a thread.
    rounds: List<[u8; 2], LARGEST_NFA>,
    round: u8,

    /// A state, and the last save on the way to it.
    waiting: List<[u32; 2], ROOM>,
    /// A slot, and the save before it.
    pub(super) saves: List<[u32; 2], ROOM>,
    verdicts: List<u32, ROOM>,
    threads: List<u32, ROOM>,
    /// Where each of the new threads came from.
    pub(super) origins: List<Origin, ROOM>,
    /// Where the match of the first verdict came from.
    pub(super) match_origin: Origin,
    /// The key of the next state.
    pub(super) key: List<u32, ROOM>,
}

impl Scratch {
    /// Makes the key that follows `from` on `class`. `None` if there is no room for it.
    pub(super) fn step(
        &mut self,
        Recipe { nfa, kind, sort, .. }: Recipe,
        from: &Key<'_>,
        class: usize,
    ) -> Option<()> {
        self.begin_round(nfa)?;
        let mut step = Step {
            nfa,
            kind,
            class,
            position: nfa.position(from.behind, class),
            finished_rule: 0..0,
        };
        let fresh = [(NONE, &LATER), (NONE, &from.begin)];
        let fresh = if from.begin == NONE { &[] } else { &fresh[..] };
        for (index, &thread) in (0..).zip(from.threads).chain(fresh.iter().copied()) {
            let has_matched = !self.verdicts.is_empty();
            if has_matched
                && (kind == MatchKind::LeftmostFirst
                    || kind == MatchKind::LeftmostLongest && thread == LATER)
            {
                break;
            }
            if thread != LATER {
                self.follow(&mut step, thread, index)?;
            } else if kind == MatchKind::LeftmostLongest
                && self.threads.last().is_some_and(|&last| last != LATER)
            {
                self.threads.push(LATER)?;
                self.origins.push(Origin { thread: NONE, last_save: NONE })?;
            }
        }
        if self.threads.last() == Some(&LATER) {
            self.threads.pop();
        }
        if let Some(sort) = sort {
            sort(&mut self.threads);
        }
        let begin =
            if self.verdicts.is_empty() || kind == MatchKind::All { from.begin } else { NONE };
        let mut header = Key::header(nfa, kind, begin, nfa.behind(class), self.verdicts.len());
        if kind != MatchKind::All {
            let Beginning { is_new, match_is_noted, noted_threads } = self.beginning_after(from);
            header[4] = u32::from(is_new) | u32::from(match_is_noted) << 1 | noted_threads << 2;
        }
        self.key.clear();
        for part in [&header[..], &self.verdicts, &self.threads] {
            self.key.append(part)?;
        }
        Some(())
    }

    fn beginning_after(&self, from: &Key<'_>) -> Beginning {
        let (origins, has_match) = (&self.origins[..self.threads.len()], !self.verdicts.is_empty());
        let is_new = from.begin != NONE
            && origins.iter().chain([&self.match_origin]).all(|origin| origin.thread == NONE);
        let is_noted = |origin: &&Origin| is_new || origin.thread < from.beginning.noted_threads;
        let noted_threads = origins.iter().take_while(is_noted).count() as u32;
        Beginning {
            is_new,
            match_is_noted: has_match && is_noted(&&self.match_origin),
            noted_threads,
        }
    }

    fn begin_round(&mut self, nfa: &Nfa) -> Option<()> {
        if self.round == u8::MAX {
            self.rounds.clear();
            self.round = 0;
        }
        self.rounds.grow_to(nfa.size(), [0; 2])?;

        self.round += 1;
        self.waiting.clear();
        self.saves.clear();
        self.verdicts.clear();
        self.threads.clear();
        self.origins.clear();
        self.match_origin = Origin { thread: NONE, last_save: NONE };
        Some(())
    }

    /// Takes the thread at index `thread` from state `id` through its ε-closure, and over the
    /// class.
    #[inline(always)]
    fn follow(&mut self, step: &mut Step<'_>, mut id: u32, thread: u32) -> Option<()> {
        let (nfa, round, mut last_save) = (step.nfa, self.round, NONE);
        loop {
            while core::mem::replace(&mut self.rounds[id as usize][0], round) != round {
                match nfa.state(id) {
                    State::Split(first, second) => {
                        self.waiting.push([second, last_save])?;
                        id = first;
                    }
                    State::Look(look, next) if nfa.looks[look] & step.position != 0 => id = next,
                    State::Save(slot, next) => {
                        self.saves.push([slot as u32, last_save])?;
                        (id, last_save) = (next, self.saves.len() as u32 - 1);
                    }
                    State::Accept(verdict, rule_end) => {
                        step.finished_rule = id..rule_end;
                        self.accept(step.kind, verdict, Origin { thread, last_save })?;
                        if step.kind == MatchKind::LeftmostFirst {
                            return Some(());
                        }
                    }
                    state => {
                        let Some(next) = nfa.step(state, step.class) else { break };
                        if !step.finished_rule.contains(&id)
                            && core::mem::replace(&mut self.rounds[next as usize][1], round)
                                != round
                        {
                            self.threads.push(next)?;
                            self.origins.push(Origin { thread, last_save })?;
                        }
                    }
                }
            }
            let Some(next) = self.waiting.pop() else { return Some(()) };
            [id, last_save] = next;
        }
    }

    /// Of several patterns that end here, the earliest is reported, unless all are.
    fn accept(&mut self, kind: MatchKind, verdict: u32, origin: Origin) -> Option<()> {
        if kind != MatchKind::All {
            if self.verdicts.first().is_some_and(|&best| best < verdict) {
                return Some(());
            }
            self.verdicts.clear();
        }
        self.match_origin = origin;
        self.verdicts.push(verdict)
    }
}

/// What all the threads of one step share.
struct Step<'n> {
    nfa: &'n Nfa,
    kind: MatchKind,
    class: usize,
    /// The bit of the position in the table of each assertion.
    position: u64,
    /// The states of a lexer's lazy rule that has just matched.
    finished_rule: core::ops::Range<u32>,
}
