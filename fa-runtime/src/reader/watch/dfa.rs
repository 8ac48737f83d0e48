//! The watcher of a pattern that has DFAs.

use std::vec::Vec;

use super::Progress;
use crate::engine::Dfa;
use crate::steps;

/// Up to this many unsettled bytes are read backwards after every read. More are only once they
/// have doubled.
const SHORT_STRETCH: usize = 256;

/// The reverse DFA, or else the length that every match has.
type WayBack = Result<&'static Dfa, usize>;

/// The forward DFA tells when the search is decided, but not where its matches have started. The
/// way back tells that, where the DFA is never idle, as that of `aab` is not among `a`s.
pub(in crate::reader) struct DfaWatcher {
    /// A pattern that matches only at the end has none, and is never decided.
    forward: Option<&'static Dfa>,
    back: Option<WayBack>,
    state: usize,
    pub(super) at: usize,
    has_match: bool,
    earliest: usize,
    /// The bytes that have arrived since it last went back.
    arrived: usize,
}

impl DfaWatcher {
    #[inline]
    pub(super) fn new(
        forward: Option<&'static Dfa>,
        back: Option<WayBack>,
        text: &[u8],
        from: usize,
        found_at: usize,
    ) -> Self {
        let at = back.map_or(from, |back| earliest_under_way(back, text, from).min(found_at));
        let state = forward.map_or(0, |dfa| dfa.start_at(text, at));
        Self { forward, back, state, at, has_match: false, earliest: at, arrived: 0 }
    }

    #[inline]
    pub(super) fn advance(&mut self, text: &[u8], handover: usize, is_urgent: bool) -> Progress {
        self.arrived += text.len() - self.at;
        if let Some(progress) = self.forward.and_then(|dfa| self.run(dfa, text, handover)) {
            return progress;
        }
        self.at = text.len();
        let is_due = is_urgent || text.len() - self.earliest <= 2 * self.arrived + SHORT_STRETCH;
        if let Some(back) = self.back.filter(|_| is_due) {
            (self.earliest, self.arrived) = (earliest_under_way(back, text, self.earliest), 0);
        }
        Progress::Waiting(self.earliest)
    }

    /// `None` if a match is under way at the end.
    #[inline]
    fn run(&mut self, dfa: &Dfa, text: &[u8], handover: usize) -> Option<Progress> {
        let idle = dfa.last_accelerated() + 1..=dfa.last_idle();
        while self.state > dfa.last_conclusive() && self.at < text.len() {
            let (class, length) = dfa.alphabet.class_at(text, self.at);
            steps::count(length);
            (self.state, self.at) = (dfa.next(self.state, class), self.at + length);
            self.has_match |= (1..=dfa.last_matching()).contains(&self.state);
            if idle.contains(&self.state) && !self.has_match {
                self.earliest = self.at;
                if self.at >= handover {
                    return Some(Progress::Over(self.at));
                }
            }
        }
        // A match is reported one symbol late, but `ab` need not wait to see what follows it.
        let ends_here = dfa.at_end(self.state) != 0;
        let is_decided = (0..dfa.size[1].into())
            .map(|class| dfa.next(self.state, class))
            .all(|next| next <= dfa.last_conclusive() && (dfa.matched(next) != 0) == ends_here);
        let has_match = self.has_match || ends_here;
        is_decided.then_some(if has_match {
            Progress::Over(self.earliest)
        } else {
            Progress::Waiting(text.len())
        })
    }

    #[inline]
    pub(super) fn shift(&mut self, count: usize) {
        (self.at, self.earliest) = (self.at - count, self.earliest - count);
    }
}

/// The first position from `from` on at which the rest of `text` is, or may be, the start of a
/// match. The reverse DFA reads back from all of its states at once, since any text may follow.
#[inline]
fn earliest_under_way(back: WayBack, text: &[u8], from: usize) -> usize {
    let reverse = match back {
        Ok(reverse) => reverse,
        Err(length) => {
            let start = text.len().saturating_sub(length);
            return if start > from {
                from.max(crate::alphabet::utf8::last_start(text, start + usize::from(length > 0)))
            } else {
                from
            };
        }
    };
    let mut states = Vec::from_iter(1..usize::from(reverse.size[0]));
    let (mut at, mut earliest) = (text.len(), text.len());
    while !states.is_empty() && at >= from {
        if at == 0 {
            return if states.iter().any(|&state| reverse.at_end(state) != 0) {
                0
            } else {
                earliest
            };
        }
        let (class, length) = reverse.alphabet.class_before(text, at);
        steps::count(length);
        states.iter_mut().for_each(|state| *state = reverse.next(*state, class));
        states.retain(|&state| state != 0);
        states.sort_unstable();
        states.dedup();
        if states.first().is_some_and(|&state| state <= reverse.last_matching()) {
            earliest = at;
        }
        at -= length;
    }
    earliest
}
