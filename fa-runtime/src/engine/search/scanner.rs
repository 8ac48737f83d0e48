//! Finds the earliest place where a match could start.

use super::parts::Cursor;
use crate::engine::cells::has_bit;
use crate::engine::steps;
use crate::vector::{self, Probe};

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

/// Part of what can stand between the start of a match and its window.
pub struct LookBack {
    /// A bit for each byte that it can hold.
    pub bytes: &'static [u8; 32],
    /// Its greatest length.
    pub max: usize,
}

/// Scans for a window of bytes that every match contains.
///
/// # Why the leftmost match is kept
///
/// In `[a-z]+ing[0-9]` the window is `ing`, and any lower-case letters can come before it. The first
/// window in `singing1` is not the match's own. But such a window always lies inside the part that
/// `look_back` describes, and each stretch of that description may be cut short or left out. So
/// walking back from it as far as they allow never stops after the start of a match.
pub struct Scanner<P> {
    /// The test for a window.
    pub probe: P,
    /// The parts of the prefix, the last one first.
    pub look_back: &'static [LookBack],
}

impl<P: Probe> Candidates for Scanner<P> {
    #[inline(always)]
    fn next(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Option<Candidate> {
        if !vector::pays(&self.probe, haystack) {
            return Everywhere.next(haystack, floor, cursor);
        }
        let block = &mut cursor.block;
        let seen = match block.first_from(floor) {
            Some(seen) => seen,
            None => {
                let from = floor.max(block.end);
                *block = vector::scan(&self.probe, haystack, from);
                steps::count(block.end.saturating_sub(from));
                block.first_from(block.base)?
            }
        };
        Some(self.walk_back(haystack, floor, seen))
    }

    #[inline]
    fn next_in_piece(&self, haystack: &[u8], floor: usize, cursor: &mut Cursor) -> Candidate {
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
            let allowed = |&byte: &u8| has_bit(part.bytes, byte.into());
            while start > limit && haystack.get(start - 1).is_some_and(allowed) {
                start -= 1;
            }
        }
        steps::count(seen - start);
        Candidate { start, seen }
    }
}
