//! Finds the earliest place where a match could start.

use super::parts::Cursor;
use crate::engine::cells::has_bit;
use crate::engine::steps;
use crate::layout::{ByteRange, LOOP_RANGES};
use crate::vector::{self, Block, Probe, Scan};

/// After this many false candidates in a row, the scanner is thorough.
const MANY_MISSES: u8 = 8;

/// No match starts before `start`, and the window that the scanner found is at `seen`.
pub struct Candidate {
    pub(crate) start: usize,
    pub(crate) seen: usize,
}

pub trait Candidates {
    /// The first candidate from `floor` on.
    fn next(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Option<Candidate>;

    /// As `next`, for a haystack that goes on, so that a window may be still to come.
    fn next_in_piece(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Candidate;
}

/// For a pattern with nothing rare in it: the sweep is never asked to stop.
pub struct Everywhere;

impl Candidates for Everywhere {
    #[inline]
    fn next(&self, _: &[u8], floor: usize, _: &mut Cursor) -> Option<Candidate> {
        Some(Candidate { start: floor, seen: usize::MAX })
    }

    #[inline]
    fn next_in_piece(&self, _: &[u8], floor: usize, _: &mut Cursor) -> Candidate {
        Candidate { start: floor, seen: usize::MAX }
    }
}

/// A vector search for the places where a window can be.
pub trait Windows {
    /// Whether the test of a position sees the byte before it.
    const LOOKS_BEHIND: bool = false;

    /// How many bytes from a position on its test spans.
    fn reach(&self) -> usize;

    /// The first block from `from` on that has such a place; an empty one if there is none. If
    /// `thorough`, it takes more time over each place, to report fewer false ones.
    fn scan(&self, haystack: &[u8], from: usize, thorough: bool) -> Block;
}

impl<P: Probe> Windows for P {
    #[inline(always)]
    fn reach(&self) -> usize {
        usize::from(self.last_offset()) + 1
    }

    #[inline(always)]
    fn scan(&self, haystack: &[u8], from: usize, thorough: bool) -> Block {
        vector::with_widest(Scan { probe: self, confirms: P::CONFIRMS && thorough }, haystack, from)
    }
}

/// Part of what can stand between the start of a match and its window.
pub struct LookBack {
    /// A bit for each byte that it can hold.
    pub bytes: &'static [u8; 32],
    /// Its greatest length.
    pub max: usize,
    /// Most of those bytes, if it can be so long that they are best passed a block at a time.
    pub ranges: Option<[ByteRange; LOOP_RANGES]>,
}

/// Scans for a window of bytes that every match contains.
///
/// # Why the leftmost match is kept
///
/// In `[a-z]+ing[0-9]` the window is `ing`, and any lower-case letters can come before it. The
/// first window in `singing1` is not the match's own. But such a window always lies inside the part
/// that `look_back` describes, and each stretch of that description may be cut short or left out.
/// So walking back from it as far as they allow never stops after the start of a match.
pub struct Scanner<P: 'static> {
    /// The test for a window.
    pub probe: &'static P,
    /// The parts of the prefix, the last one first.
    pub look_back: &'static [LookBack],
}

impl<P: Windows> Candidates for Scanner<P> {
    #[inline(always)]
    fn next(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Option<Candidate> {
        let block = &mut cursor.block;
        let seen = match block.first_from(floor) {
            Some(seen) => seen,
            None => {
                let from = floor.max(block.end);
                if from >= haystack.len() {
                    return None;
                }
                *block = self.probe.scan(haystack, from, cursor.misses >= MANY_MISSES);
                steps::count(block.end.saturating_sub(from));
                block.first_from(block.base)?
            }
        };
        let mut candidate = self.walk_back(haystack, floor, seen);
        // One sweep is cheaper than an attempt at each position.
        if block.is_full() {
            candidate.seen = block.end;
        }
        Some(candidate)
    }

    #[inline]
    fn next_in_piece(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Candidate {
        if P::LOOKS_BEHIND && floor == 0 {
            return Candidate { start: 0, seen: 0 };
        }
        self.next(haystack, floor, cursor).unwrap_or_else(|| {
            let untested = floor.max(haystack.len().saturating_sub(self.probe.reach()));
            Candidate { seen: usize::MAX, ..self.walk_back(haystack, floor, untested) }
        })
    }
}

impl<P> Scanner<P> {
    #[inline(always)]
    fn walk_back(&self, haystack: &[u8], floor: usize, seen: usize) -> Candidate {
        let mut start = seen;
        for part in self.look_back {
            let limit = floor.max(start.saturating_sub(part.max));
            if let Some(ranges) = &part.ranges {
                start = vector::skip_back(haystack, limit, start, ranges);
            }
            let allowed = |&byte: &u8| has_bit(part.bytes, byte.into());
            while start > limit && haystack.get(start - 1).is_some_and(allowed) {
                start -= 1;
            }
        }
        steps::count(seen - start);
        Candidate { start, seen }
    }
}
