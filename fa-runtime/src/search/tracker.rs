//! Works out what the look-behinds can see at the start of a match.

use crate::alphabet::{Alphabet, Encoding, utf8};
use crate::cells::Cells;
use crate::steps;

/// A DFA that reads the text before a position. It is in state 0 at the haystack's start.
pub struct Tracker {
    /// Its letters.
    pub alphabet: &'static Alphabet,
    /// How many classes there are, or 0 if it has only one state.
    pub row: usize,
    /// The target of each state on each class.
    pub targets: Cells<4>,
    /// After so many symbols, it does not matter in which state it began.
    pub reach: usize,
}

/// A position, and the state of a tracker there.
#[derive(Clone, Copy)]
pub struct Tracked {
    pub(crate) at: usize,
    state: u32,
}

impl Tracked {
    pub(crate) const START: Self = Self { at: 0, state: 0 };
}

impl Tracker {
    /// The state at `at`, which is not inside a symbol. It goes on from `tracked` where that is
    /// shorter.
    #[inline(always)]
    pub(crate) fn state_at(&self, haystack: &[u8], at: usize, tracked: &mut Tracked) -> u32 {
        if self.row == 0 {
            return 0;
        }
        if tracked.at > at || at - tracked.at > self.reach {
            let from = self.far_enough(haystack, at);
            if !(from..=at).contains(&tracked.at) {
                *tracked = Tracked { at: from, state: 0 };
            }
        }
        while tracked.at < at.min(haystack.len()) {
            let (class, length) = self.alphabet.class_at(haystack, tracked.at);
            steps::count(length);
            let state = self.targets.get(tracked.state as usize * self.row + class);
            *tracked = Tracked { at: tracked.at + length, state };
        }
        tracked.state
    }

    /// A position at least `reach` symbols before `at`, or else 0.
    #[inline(always)]
    fn far_enough(&self, haystack: &[u8], at: usize) -> usize {
        if self.reach >= at || self.alphabet.encoding != Encoding::Chars {
            return at.saturating_sub(self.reach);
        }
        (0..self.reach).fold(at, |at, _| if at == 0 { 0 } else { utf8::last_start(haystack, at) })
    }

    /// The first position from `at` on that is not inside a symbol.
    #[inline(always)]
    pub(crate) fn aligned(&self, haystack: &[u8], at: usize) -> usize {
        if self.alphabet.encoding == Encoding::Chars { utf8::next_start(haystack, at) } else { at }
    }
}
