//! The watcher of a pattern that has an NFA: a Pike VM that can stop after any symbol.

use std::vec;
use std::vec::Vec;

use super::Progress;
use crate::engine::{Nfa, State};
use crate::reader::outline::Outline;
use crate::search::Tracked;
use crate::steps;

#[derive(Clone, Copy)]
struct Thread {
    state: u32,
    /// Where its match starts, plus [`NfaWatcher::lost`]. So it stays as it is when the text loses
    /// its first bytes.
    start: usize,
}

pub(in crate::reader) struct NfaWatcher {
    nfa: &'static Nfa,
    longest: bool,
    pub(super) at: usize,
    /// The bytes that the text has lost since it began, with wrapping.
    lost: usize,
    tracked: Tracked,
    /// The preferred one first, before their ε-closure.
    threads: Vec<Thread>,
    /// The start of the best match so far, as a thread has it.
    matched: Option<usize>,
    /// The round in which each state was last passed.
    seen: Vec<u8>,
    round: u8,
    next: Vec<Thread>,
    waiting: Vec<u32>,
}

/// What a step has come upon.
#[derive(Default)]
struct Step {
    matched: Option<usize>,
    /// Whether a thread would have done otherwise before another symbol.
    depends_on_next: bool,
}

impl NfaWatcher {
    #[inline]
    pub(super) fn new(nfa: &'static Nfa, longest: bool, at: usize, tracked: Tracked) -> Self {
        let (threads, next, waiting, seen) =
            (Vec::new(), Vec::new(), Vec::new(), vec![0; nfa.size()]);
        Self {
            nfa,
            longest,
            at,
            lost: 0,
            tracked,
            threads,
            matched: None,
            seen,
            round: 0,
            next,
            waiting,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, outline: &Outline, text: &[u8], handover: usize) -> Progress {
        if let Some(around) = outline.around() {
            self.at = around.tracker.aligned(text, self.at);
        }
        while self.at < text.len() {
            let (class, length) = self.nfa.alphabet.class_at(text, self.at);
            steps::count(length);
            if self.matched.is_none() && (self.at == 0 || !outline.is_anchored()) {
                let state = outline.around().map_or(self.nfa.start, |around| {
                    around.entry(text, self.at, &mut self.tracked)
                });
                self.threads.push(Thread { state, start: self.at.wrapping_add(self.lost) });
            }
            self.matched = self.step(text, class).matched;
            core::mem::swap(&mut self.threads, &mut self.next);
            self.at += length;

            let earliest =
                self.earliest(self.threads.first().map(|first| first.start), self.matched);
            if earliest >= handover || self.matched.is_some() && self.threads.is_empty() {
                return Progress::Over(earliest);
            }
        }
        match self.step(text, self.nfa.edge()) {
            Step { matched: matched @ Some(_), depends_on_next: false } => {
                Progress::Over(self.earliest(None, matched))
            }
            Step { matched, .. } => Progress::Waiting(
                self.earliest(self.threads.first().map(|first| first.start), matched),
            ),
        }
    }

    /// The place in the text of the earlier of two starts, or else `at`.
    #[inline]
    fn earliest(&self, one: Option<usize>, other: Option<usize>) -> usize {
        one.into_iter()
            .chain(other)
            .map(|start| start.wrapping_sub(self.lost))
            .min()
            .unwrap_or(self.at)
    }

    /// Takes the threads through their ε-closure and over `class`, into `next`.
    #[inline]
    fn step(&mut self, text: &[u8], class: usize) -> Step {
        if self.round == u8::MAX {
            self.seen.fill(0);
            self.round = 0;
        }
        self.round += 1;
        self.next.clear();
        let (nfa, mut step) = (self.nfa, Step { matched: self.matched, ..Step::default() });
        let position = nfa.position(nfa.behind_at(text, self.at), class);
        let place = |start: usize| start.wrapping_sub(self.lost);
        for &Thread { state, start } in &self.threads {
            if step.matched.is_some_and(|matched| place(start) > place(matched)) {
                break;
            }
            self.waiting.clear();
            self.waiting.push(state);
            while let Some(id) = self.waiting.pop() {
                if core::mem::replace(&mut self.seen[id as usize], self.round) == self.round {
                    continue;
                }
                step.depends_on_next |= nfa.depends_on_next(nfa.state(id), position);
                match nfa.state(id) {
                    State::Split(first, second) => self.waiting.extend([second, first]),
                    State::Look(look, next) if nfa.looks[look] & position != 0 => {
                        self.waiting.push(next)
                    }
                    State::Save(_, next) => self.waiting.push(next),
                    State::Accept(..) if self.longest => step.matched = Some(start),
                    State::Accept(..) => return Step { matched: Some(start), ..step },
                    state if class != nfa.edge() => self
                        .next
                        .extend(nfa.step(state, class).map(|state| Thread { state, start })),
                    _ => {}
                }
            }
        }
        step
    }

    #[inline]
    pub(super) fn shift(&mut self, count: usize) {
        (self.at, self.lost) = (self.at - count, self.lost.wrapping_add(count));
        self.tracked.at = self.tracked.at.saturating_sub(count);
    }
}
