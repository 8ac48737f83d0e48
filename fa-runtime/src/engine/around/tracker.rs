//! Works out what the look-behinds can see at the start of a match.

use crate::engine::cells::{Cells, class_in};
use crate::engine::input::decoder::{Decoder, Encoding};
use crate::engine::input::utf8::is_continuation;
use crate::engine::steps;
use crate::engine::waste::Tracked;

/// A DFA that reads the text before a position. It is in state 0 at the haystack's start.
pub struct Tracker {
    /// Its symbols.
    pub decoder: &'static Decoder,
    /// The class of each symbol.
    pub classes: &'static [u8],
    /// How many classes there are, or 0 if it has only one state.
    pub row: usize,
    /// The target of each state on each class.
    pub targets: Cells<4>,
    /// After so many symbols, it does not matter in which state it began.
    pub reach: usize,
}

impl Tracker {
    /// The state at `at`, which is not inside a symbol. It goes on from `tracked` where that is
    /// shorter.
    #[inline(always)]
    pub(super) fn state_at(&self, haystack: &[u8], at: usize, tracked: &mut Tracked) -> usize {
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
            let only_bytes = self.decoder.reads_bytes();
            let (symbol, length) = self.decoder.read_often(only_bytes, haystack, tracked.at);
            steps::count(length);
            let class = if only_bytes {
                class_in::<true>(self.classes, symbol)
            } else {
                class_in::<false>(self.classes, symbol)
            };
            *tracked = Tracked {
                at: tracked.at + length,
                state: self.targets.get(tracked.state as usize * self.row + class),
            };
        }
        tracked.state as usize
    }

    /// A position at least `reach` symbols before `at`, or else 0.
    #[inline(always)]
    fn far_enough(&self, haystack: &[u8], mut at: usize) -> usize {
        if self.reach >= at || self.decoder.encoding != Encoding::Chars {
            return at.saturating_sub(self.reach);
        }
        for _ in 0..self.reach {
            let lead = at.saturating_sub(4);
            at = at.saturating_sub(1);
            while at > lead && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
                at -= 1;
            }
        }
        at
    }

    /// The first position from `at` on that is not inside a symbol.
    #[inline(always)]
    pub(super) fn aligned(&self, haystack: &[u8], mut at: usize) -> usize {
        while self.decoder.encoding == Encoding::Chars
            && haystack.get(at).is_some_and(|&byte| is_continuation(byte))
        {
            at += 1;
        }
        at
    }
}
