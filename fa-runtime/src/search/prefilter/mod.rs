//! Finds the earliest place where a match could start.

mod contest;
mod fingerprints;

pub(crate) use contest::Contest;
pub(super) use fingerprints::word_at;
pub use fingerprints::{Confirmed, Samples};

use crate::cells::has_bit;
use crate::layout::{ByteRange, LOOP_RANGES};
use crate::steps;
use crate::vector::{self, Block, Scan};

/// Scans for a window of bytes that every match contains.
///
/// # Why the leftmost match is kept
///
/// In `[a-z]+ing[0-9]` the window is `ing`, and any lower-case letters can come before it. The
/// first window in `singing1` is not the match's own. But such a window always lies inside the part
/// that `look_back` describes, and each stretch of that description may be cut short or left out.
/// So walking back from it as far as they allow never stops after the start of a match.
pub struct Prefilter {
    /// The scan for the window.
    pub scan: &'static dyn Scan,
    /// A bit for each ASCII byte that a match can start with, if those are few. A field that starts
    /// with one is likely to be a match, and is tried with no scan.
    pub first_bytes: [u8; 16],
    /// How many bytes from a window's start on the scan reads.
    pub reach: usize,
    /// What can stand between the start of a match and its window, the nearest stretch first.
    pub look_back: &'static [LookBack],
    /// One for another window, which takes over in a text that is full of this one.
    pub rival: Option<&'static Prefilter>,
}

/// A stretch of what can come before a window.
pub struct LookBack {
    /// A bit for each byte that it can hold.
    pub bytes: [u8; 32],
    /// Whether a match can start with any of them. No match of `[A-Z][a-z]+:` starts with a byte
    /// of `[a-z]`, so a walk back over only those leaves the candidate at the window.
    pub can_start: bool,
    /// Its greatest length.
    pub max: usize,
    /// Most of those bytes, if it can be so long that they are best passed a block at a time.
    pub ranges: Option<[ByteRange; LOOP_RANGES]>,
}

/// No match starts before `start`. The scan found its window at `window`.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub(crate) start: usize,
    pub(crate) window: usize,
}

impl Prefilter {
    /// The first candidate from `floor` on. `block` is the last one that was scanned.
    #[inline(always)]
    pub(crate) fn next(
        &self,
        haystack: &[u8],
        floor: usize,
        block: &mut Block,
    ) -> Option<Candidate> {
        let window = self.window(haystack, floor, block)?;
        let start = if self.look_back.is_empty() || window == floor {
            window
        } else {
            self.walk_back(haystack, floor, window)
        };
        Some(Candidate { start, window })
    }

    /// A place from `floor` on, before which there is no window.
    #[inline(always)]
    fn window(&self, haystack: &[u8], floor: usize, block: &mut Block) -> Option<usize> {
        if floor == 0 && self.is_likely_match(haystack) {
            Some(0)
        } else {
            next_window(self.scan, haystack, floor, block)
        }
    }

    /// Whether `haystack` starts with one of `first_bytes`.
    #[inline(always)]
    pub(super) fn is_likely_match(&self, haystack: &[u8]) -> bool {
        matches!(haystack, [first, ..] if has_bit(&self.first_bytes, *first as usize))
    }

    /// As [`Self::next`], for a haystack that goes on, so that a window may be still to come.
    pub(crate) fn next_in_piece(
        &self,
        haystack: &[u8],
        floor: usize,
        block: &mut Block,
    ) -> Candidate {
        let tested = self
            .next(haystack, floor, block)
            .filter(|found| found.window + self.reach < haystack.len());
        tested.unwrap_or_else(|| Candidate {
            start: self.unscanned(haystack, floor),
            window: usize::MAX,
        })
    }

    /// The earliest start, from `floor` on, of a match whose window is still to come.
    #[inline]
    pub(crate) fn unscanned(&self, haystack: &[u8], floor: usize) -> usize {
        self.walk_back(haystack, floor, floor.max(haystack.len().saturating_sub(self.reach)))
    }

    #[inline(never)]
    fn walk_back(&self, haystack: &[u8], floor: usize, window: usize) -> usize {
        let (mut start, mut earliest) = (window, window);
        for stretch in self.look_back {
            let (end, limit) = (start, floor.max(start.saturating_sub(stretch.max)));
            if let (Some(ranges), false) = (stretch.ranges, cfg!(fa_unoptimised)) {
                start = vector::skip_back(haystack, limit, start, ranges);
            }
            while start > limit
                && start <= haystack.len()
                && has_bit(&stretch.bytes, haystack[start - 1] as usize)
            {
                start -= 1;
            }
            if stretch.can_start & (start < end) {
                earliest = start;
            }
        }
        steps::count(window - start);
        earliest
    }
}

/// The first place from `from` on that `scan` passes. `block` is the last one that it gave.
#[inline(always)]
pub(super) fn next_window(
    scan: &dyn Scan,
    haystack: &[u8],
    from: usize,
    block: &mut Block,
) -> Option<usize> {
    if let Some(window) = block.first_from(from) {
        return Some(window);
    }
    let from = if from < block.end { block.end } else { from };
    if from >= haystack.len() {
        return None;
    }
    scan.scan(haystack, from, block);
    steps::count(block.end.saturating_sub(from));
    block.first()
}
