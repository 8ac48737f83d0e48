//! A search under way, and what one match leaves for the next.

use core::panic::RefUnwindSafe;

use super::memoized::Memo;
use crate::alphabet::utf8;
use crate::engine::{Debt, Found, Query, Scope, Want};
use crate::vector::Block;

/// A way to find the leftmost match.
pub trait Strategy: Sync + RefUnwindSafe {
    /// The leftmost match from the cursor on. `slots` are handed to the engines.
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found>;
}

/// A place in a haystack. It only moves forwards.
#[derive(Clone, Copy)]
pub struct Cursor<'h> {
    pub(super) haystack: &'h [u8],
    /// Where the next match may start.
    pub(super) at: usize,
    pub(super) want: Want,
    /// A match has ended at `at`, so an empty one there does not count.
    follows_match: bool,
    /// The last block that was scanned.
    pub(super) block: Block,
    /// For a search for runs: the block's bytes that continue a character, and those at which a
    /// match may start.
    pub(super) continuations: u64,
    pub(super) starts: u64,
    /// The starts and the ends of the next matches, as bits of the block, if they are known.
    pub(super) queue: [u64; 2],
    /// What false candidates have cost.
    pub(super) misses: Debt,
    pub(super) memo: Memo,
}

impl<'h> Cursor<'h> {
    /// `at` is not past the end.
    #[inline(always)]
    pub(crate) fn new(haystack: &'h [u8], at: usize, want: Want) -> Self {
        Self {
            haystack,
            at,
            want,
            follows_match: false,
            block: Block::UNSCANNED,
            continuations: 0,
            starts: 0,
            queue: [0; 2],
            misses: Debt::NONE,
            memo: Memo::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn haystack(&self) -> &'h [u8] {
        self.haystack
    }

    #[inline(always)]
    pub(super) fn query(&self, from: usize, scope: Scope) -> Query<'h> {
        Query { want: self.want, ..Query::new(self.haystack, from, scope) }
    }

    /// The next match of an iteration, past which it moves. In text, none starts inside a
    /// character.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        search: &dyn Strategy,
        is_text: bool,
        slots: &mut [usize],
    ) -> Option<Found> {
        if let [starts, ends @ (1..)] = self.queue {
            self.queue = [starts & starts.wrapping_sub(1), ends & (ends - 1)];
            self.at = self.block.base + ends.trailing_zeros() as usize;
            return Some(Found::exactly(
                self.block.base + starts.trailing_zeros() as usize,
                self.at,
            ));
        }
        while self.at <= self.haystack.len() {
            let Some(found) = search.find(self, slots) else { break };
            if found.end > self.at || !self.follows_match {
                (self.at, self.follows_match) = (found.end, true);
                return Some(found);
            }
            self.pass_one(is_text);
        }
        self.at = usize::MAX;
        None
    }

    fn pass_one(&mut self, is_text: bool) {
        self.at = if is_text { utf8::next_start(self.haystack, self.at + 1) } else { self.at + 1 };
        self.follows_match = false;
    }
}
