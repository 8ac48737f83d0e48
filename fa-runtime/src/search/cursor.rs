//! A search under way, and what one match leaves for the next.

use core::panic::RefUnwindSafe;

use super::{Apart, Around, Contest, Memo, Prefiltered, ReverseAnchored, Rules, Runs};
use crate::alphabet::utf8;
use crate::engine::{Debt, Engine, Found, Query, Scope, Want};
use crate::vector::Block;

/// A way to find the leftmost match.
pub trait Strategy: Sync + RefUnwindSafe {
    /// The leftmost match from the cursor on. `slots` are handed to the engines.
    fn find(&self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Option<Found>;

    /// How it searches, for a search in a reader.
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Other
    }
}

/// A [`Strategy`] as its own type, for the same reason as
/// [`EngineKind`](crate::engine::EngineKind).
#[allow(missing_docs, reason = "each is the type that it holds")]
pub enum StrategyKind<'s> {
    Anchored(&'s dyn Engine),
    ReverseAnchored(&'s ReverseAnchored),
    Prefiltered(&'s Prefiltered),
    Rules(&'s Rules),
    Runs(&'s Runs),
    Around(&'s Around),
    /// With the marks and the words that its oracle needs.
    Apart(&'s Apart, [usize; 2]),
    Other,
}

/// A place in a haystack. It only moves forwards.
#[derive(Clone, Copy)]
pub struct Cursor<'h> {
    pub(super) haystack: &'h [u8],
    /// Where the next match may start.
    pub(crate) at: usize,
    pub(super) want: Want,
    /// A match has ended at `at`, so an empty one there does not count.
    pub(crate) follows_match: bool,
    /// The last block that was scanned.
    pub(super) block: Block,
    /// For a search for runs: the block's bytes that continue a member, and those at which a
    /// match may start.
    pub(super) continuations: u64,
    pub(super) starts: u64,
    /// The starts and the ends of the next matches, as bits of the block, if they are known.
    pub(crate) queue: [u64; 2],
    /// What false candidates have cost.
    pub(super) misses: Debt,
    pub(crate) contest: Contest,
    /// The earliest start of a run that has read to the haystack's end, or else `usize::MAX`.
    pub(crate) reached_end_from: usize,
    pub(crate) memo: Memo,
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
            contest: Contest::OPEN,
            reached_end_from: usize::MAX,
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

    /// The same cursor in `haystack`, which has the same bytes.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn moved_to<'o>(&self, haystack: &'o [u8]) -> Cursor<'o> {
        let Self {
            at,
            want,
            follows_match,
            block,
            continuations,
            starts,
            queue,
            misses,
            contest,
            reached_end_from,
            memo,
            ..
        } = *self;
        Cursor {
            haystack,
            at,
            want,
            follows_match,
            block,
            continuations,
            starts,
            queue,
            misses,
            contest,
            reached_end_from,
            memo,
        }
    }

    /// Notes a run from `from`, in case the haystack is only the start of a reader's input.
    #[inline(always)]
    pub(super) fn note_run(&mut self, from: usize, read_to: usize) {
        if read_to >= self.haystack.len() {
            self.reached_end_from = self.reached_end_from.min(from);
        }
    }

    /// Appends the spans of the queued matches, and moves past them. One that ends where the
    /// haystack does is left out, since it may go on in a reader.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn take_queue(&mut self, spans: &mut std::vec::Vec<[usize; 2]>) {
        let ([mut starts, ends @ (1..)], base) = (self.queue, self.block.base) else { return };
        let mut ends = ends & crate::vector::first_bits(self.haystack.len() - base);
        let take_lowest = |bits: &mut u64| {
            base + core::mem::replace(bits, *bits & bits.wrapping_sub(1)).trailing_zeros() as usize
        };
        spans.extend(
            (0..ends.count_ones()).map(|_| [take_lowest(&mut starts), take_lowest(&mut ends)]),
        );
        self.at = spans.last().map_or(self.at, |last| last[1]);
    }

    /// Moves past `found`, and says whether it counts. In text, no match starts inside a character.
    #[inline(always)]
    pub(crate) fn pass(&mut self, found: Found, is_text: bool) -> bool {
        let counts = found.end > self.at || !self.follows_match;
        if counts {
            (self.at, self.follows_match) = (found.end, true);
        } else {
            self.pass_one(is_text);
        }
        counts
    }

    /// The next match of an iteration, past which it moves.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        search: &dyn Strategy,
        is_text: bool,
        slots: &mut [usize],
    ) -> Option<Found> {
        match self.next_queued() {
            None => self.next_searched(search, is_text, slots),
            queued => queued,
        }
    }

    /// As [`Self::next`], if a search for runs has found it already.
    #[inline(always)]
    pub(crate) fn next_queued(&mut self) -> Option<Found> {
        let [starts, ends @ (1..)] = self.queue else { return None };
        self.queue = [starts & starts.wrapping_sub(1), ends & (ends - 1)];
        self.at = self.block.base + ends.trailing_zeros() as usize;
        Some(Found::exactly(self.block.base + starts.trailing_zeros() as usize, self.at))
    }

    /// As [`Self::next`], if none is queued.
    #[inline(always)]
    pub(crate) fn next_searched(
        &mut self,
        search: &dyn Strategy,
        is_text: bool,
        slots: &mut [usize],
    ) -> Option<Found> {
        while self.at <= self.haystack.len() {
            let Some(found) = search.find(self, slots) else { break };
            if self.pass(found, is_text) {
                return Some(found);
            }
        }
        self.at = usize::MAX;
        None
    }

    #[inline(never)]
    fn pass_one(&mut self, is_text: bool) {
        self.at = if is_text { utf8::next_start(self.haystack, self.at + 1) } else { self.at + 1 };
        self.follows_match = false;
    }
}
