//! Watchers, which say exactly whether the search from a position is decided. They are slow, but
//! run only near the end of a text, and read no byte twice while they wait.

mod dfa;
mod nfa;
mod runs;

use core::cell::RefCell;
use std::vec;

use super::outline::{Machine, Outline};
use crate::alphabet::utf8;
use crate::engine::{Engine, Literals, Oracle, Outcome, Query, Scope};
use crate::search::{Apart, Tracked};

/// How a search stands. Either way, no match starts before the position.
#[derive(Clone, Copy)]
pub(super) enum Progress {
    /// More input can change what it finds.
    Waiting(usize),
    /// Its match is decided. Or else the watcher was resumed, and what it waited for has failed.
    Over(usize),
}

pub(super) enum Watcher {
    Dfa(dfa::DfaWatcher),
    Nfa(nfa::NfaWatcher),
    Runs(runs::RunWatcher),
}

impl Watcher {
    /// Watches the search from `from`. `found_at` is the start of the match that it has if the
    /// input ends here, or else `usize::MAX`. Where a short text decides all, there is no watcher
    /// to keep.
    #[inline]
    pub(super) fn begin(
        outline: &Outline,
        text: &[u8],
        from: usize,
        found_at: usize,
        tracked: Tracked,
    ) -> (Progress, Option<Self>) {
        if outline.is_anchored() && from > 0 {
            return (Progress::Waiting(text.len()), None);
        }
        let from = symbol_start(outline, text, from, found_at);
        let near_end = from.max(text.len().saturating_sub(outline.margin).min(found_at));
        let starts = if outline.is_anchored() { 0..1 } else { near_end..text.len() };
        let mut watcher = match outline.machine {
            Machine::Dfa(dfa, two_way) => Self::Dfa(dfa::DfaWatcher::new(
                Some(dfa),
                two_way.map(|two_way| two_way.back.as_ref().map_err(|&length| length)),
                text,
                from,
                found_at,
            )),
            Machine::Reverse(reverse) => {
                Self::Dfa(dfa::DfaWatcher::new(None, Some(Ok(reverse)), text, from, found_at))
            }
            Machine::Nfa(nfa, longest) => {
                Self::Nfa(nfa::NfaWatcher::new(nfa, longest, from, tracked))
            }
            Machine::Runs(runs) => Self::Runs(runs::RunWatcher::new(runs, text, from, found_at)),
            Machine::Literals(literals) => {
                return (
                    by_attempts(literals, text, starts, |start| {
                        is_unfinished(literals, &text[start..])
                    }),
                    None,
                );
            }
            Machine::Words(words) => {
                return (
                    by_attempts(words, text, starts, |start| words.is_unsettled(text, start)),
                    None,
                );
            }
            Machine::Apart(apart, room) => return (by_oracle(apart, room, text, from), None),
            Machine::Unknown => return (Progress::Waiting(from), None),
        };
        (watcher.advance(outline, text, usize::MAX, false), Some(watcher))
    }

    /// Goes on with what `text` has gained. If it `is_urgent`, it puts no work off.
    #[inline]
    pub(super) fn resume(&mut self, outline: &Outline, text: &[u8], is_urgent: bool) -> Progress {
        let at = match self {
            Self::Dfa(watcher) => watcher.at,
            Self::Nfa(watcher) => watcher.at,
            Self::Runs(watcher) => watcher.at,
        };
        self.advance(outline, text, at, is_urgent)
    }

    /// It hands back to the search once no match that starts before `handover` is under way.
    #[inline]
    fn advance(
        &mut self,
        outline: &Outline,
        text: &[u8],
        handover: usize,
        is_urgent: bool,
    ) -> Progress {
        match self {
            Self::Dfa(watcher) => watcher.advance(text, handover, is_urgent),
            Self::Nfa(watcher) => watcher.advance(outline, text, handover),
            Self::Runs(watcher) => watcher.advance(text),
        }
    }

    /// Follows a text that has lost its first `count` bytes.
    #[inline]
    pub(super) fn shift(&mut self, count: usize) {
        match self {
            Self::Dfa(watcher) => watcher.shift(count),
            Self::Nfa(watcher) => watcher.shift(count),
            Self::Runs(watcher) => watcher.shift(count),
        }
    }
}

/// A scan gives any byte as a place to start, but a match that is not empty starts with a symbol.
#[inline]
fn symbol_start(outline: &Outline, text: &[u8], from: usize, found_at: usize) -> usize {
    if outline.is_text { utf8::next_start(text, from).min(found_at) } else { from }
}

/// Tries each of `starts`, for a machine whose runs are short.
#[inline]
fn by_attempts(
    engine: &dyn Engine,
    text: &[u8],
    starts: core::ops::Range<usize>,
    is_unsettled: impl Fn(usize) -> bool,
) -> Progress {
    for start in starts {
        if is_unsettled(start) {
            return Progress::Waiting(start);
        }
        if engine.run(&Query::new(text, start, Scope::Anchored), &mut []).found().is_some() {
            return Progress::Over(start);
        }
    }
    Progress::Waiting(text.len())
}

/// Whether the preferred string that agrees with `rest` goes on after it.
#[inline]
fn is_unfinished(literals: &Literals, rest: &[u8]) -> bool {
    let mut strings = literals.0.iter().map(|one| one.0);
    strings
        .find(|string| string.starts_with(rest) || rest.starts_with(string))
        .is_some_and(|string| string.len() > rest.len())
}

/// Searches on from one idle place to the next, until the VM or its oracle wants more input.
#[inline]
fn by_oracle(
    apart: &'static Apart,
    [marks, words]: [usize; 2],
    text: &[u8],
    mut at: usize,
) -> Progress {
    let (mut marks, mut words, mut known) = (vec![0; marks], vec![0; words], None);
    let mut oracle = Oracle::new(&apart.assertions, text, at, (&mut marks, &mut words), &mut known);
    // The backward pass starts from the end, so it would make every answer want more.
    oracle.most_work = usize::MAX;
    let oracle = RefCell::new(oracle);
    while at < text.len() {
        let scope =
            if apart.is_anchored { Scope::Anchored } else { Scope::Unanchored { until: at } };
        let ask = |question, at| oracle.borrow_mut().holds(question, at);
        let outcome = apart.vm.run_asking(&Query::new(text, at, scope), &mut [], &ask, None);
        match outcome {
            _ if oracle.borrow().wants_more || outcome.read_to() > text.len() => {
                return Progress::Waiting(at);
            }
            Outcome::Found(_) => return Progress::Over(at),
            Outcome::Idle(later) => at = later,
            Outcome::Nothing(_) => break,
        }
    }
    Progress::Waiting(text.len())
}
