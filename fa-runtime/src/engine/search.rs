//! The strategies that put scanners and machines together into one linear search.

use super::scanner::{Candidate, Candidates};
use super::steps;
use super::sweep::{Rewind, Sweep, Swept};
use crate::vector::Block;

/// What a false candidate costs beside the bytes that it reads, in steps of a DFA.
const BREAK_EVEN: usize = 12;
/// How far a scanner may fall behind that before it steps aside.
const PATIENCE: usize = 32 * BREAK_EVEN;
/// For how many bytes it steps aside.
const REST: usize = 1024;

/// A match.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// Its pattern's number plus one.
    pub verdict: u32,
}

/// What one search leaves for the next, which starts no earlier in the same haystack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    /// The last block that was classified.
    pub(super) block: Block,
    /// The block's bytes that continue a character.
    pub(super) continuations: u64,
    /// The block's bytes at which a match may start.
    pub(super) starts: u64,
    /// How many bytes the scanner is behind what its false candidates have cost.
    debt: usize,
}

/// A way to find the leftmost match.
pub trait Search {
    /// The leftmost match that starts at `at` or later. With `earliest`, only its existence counts.
    fn find(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        earliest: bool,
    ) -> Option<Found>;

    /// As `find`, with `attempt` as the anchored machine: it gives a result, or where it stopped.
    #[inline]
    fn find_with<T>(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize) -> Result<T, usize>,
    ) -> Option<T> {
        attempt(self.find(haystack, at, cursor, false)?.start).ok()
    }
}

/// An anchored machine.
pub trait Attempt {
    /// Whether a failure means that no match starts there.
    const DECIDES: bool = true;

    /// The match that starts at `start`, or how far the machine read.
    fn attempt(&self, haystack: &[u8], start: usize, earliest: bool) -> Result<Found, usize>;
}

/// Stands in where there is no anchored DFA, and leaves all to the sweep.
pub struct NoAttempt;

impl Attempt for NoAttempt {
    const DECIDES: bool = false;

    #[inline]
    fn attempt(&self, _: &[u8], start: usize, _: bool) -> Result<Found, usize> {
        Err(start)
    }
}

/// A few strings that are not empty, each with its verdict, the preferred one first.
pub struct Literals(pub &'static [(&'static [u8], u32)]);

impl Attempt for Literals {
    #[inline]
    fn attempt(&self, haystack: &[u8], start: usize, _: bool) -> Result<Found, usize> {
        let (rest, mut read) = (haystack.get(start..).unwrap_or_default(), 0);
        for &(string, verdict) in self.0.iter().filter(|(string, _)| string.first() == rest.first())
        {
            let common = common_prefix(string, rest);
            steps::count(common);
            if common == string.len() {
                return Ok(Found { start, end: start + common, verdict });
            }
            read = read.max(common);
        }
        Err(start + read)
    }
}

/// Eight bytes at a time where `string` allows: its last word overlaps the one before.
#[inline(always)]
fn common_prefix(string: &[u8], rest: &[u8]) -> usize {
    let word = |bytes: &[u8], at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let mut at = 0;
    while let Some(last) = string.len().checked_sub(8)
        && let Some((ours, theirs)) = word(string, at.min(last)).zip(word(rest, at.min(last)))
    {
        if ours != theirs || at >= last {
            return at.min(last) + (ours ^ theirs).trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + string.iter().zip(rest).skip(at).take_while(|(ours, theirs)| ours == theirs).count()
}

/// For a pattern that matches only at the haystack's start.
pub struct AtStart<A: 'static>(pub &'static A);

impl<A: Attempt> Search for AtStart<A> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut Cursor, earliest: bool) -> Option<Found> {
        if at == 0 { self.0.attempt(haystack, 0, earliest).ok() } else { None }
    }

    #[inline]
    fn find_with<T>(
        &self,
        _: &[u8],
        at: usize,
        _: &mut Cursor,
        attempt: impl Fn(usize) -> Result<T, usize>,
    ) -> Option<T> {
        if at == 0 { attempt(0).ok() } else { None }
    }
}

/// For one pattern that matches only at the haystack's end, and so is read backwards from there.
pub struct AtEnd<R: 'static>(pub &'static R);

impl<R: Rewind> Search for AtEnd<R> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut Cursor, earliest: bool) -> Option<Found> {
        let start = self.0.rewind(haystack, at, haystack.len(), earliest)?;
        Some(Found { start, end: haystack.len(), verdict: 1 })
    }
}

/// The general search: a scanner finds the earliest place where a match could start, an anchored
/// machine tries there, and where that is not enough, a sweep takes over until it is idle.
///
/// # Why it is linear
///
/// What a failed attempt reads is a debt, which is paid off as the search moves on. Once the debt
/// is too high, a sweep goes on past all that has been read, and nothing looks back beyond its end.
pub struct Scanned<C: 'static, A: 'static, S: 'static> {
    /// The least length of a match.
    pub min_length: usize,
    /// Whether false candidates are expected to be rare. If not, the first one starts a rest.
    pub selective: bool,
    /// The scanner.
    pub candidates: &'static C,
    /// The anchored machine.
    pub anchored: &'static A,
    /// The unanchored machine.
    pub sweeper: &'static S,
}

impl<C: Candidates, A, S: Sweep> Scanned<C, A, S> {
    /// `Err` has a match that a sweep found.
    #[inline(always)]
    fn run<T>(
        &self,
        haystack: &[u8],
        mut floor: usize,
        cursor: &mut Cursor,
        (earliest, decides): (bool, bool),
        attempt: impl Fn(usize) -> Result<T, usize>,
    ) -> Option<Result<T, Found>> {
        let last_start = haystack.len().checked_sub(self.min_length)?;
        while floor <= last_start {
            let Candidate { start, seen } = self.candidates.next(haystack, floor, cursor)?;
            cursor.debt = cursor.debt.saturating_sub(start - floor);
            let reached = match attempt(start) {
                Ok(result) => return Some(Ok(result)),
                Err(stop) => stop.max(seen),
            };
            cursor.debt = (cursor.debt + BREAK_EVEN).saturating_add(reached - start);
            let mut until = reached;
            if cursor.debt > PATIENCE || !self.selective {
                (until, cursor.debt) = (reached.saturating_add(REST), PATIENCE);
            } else if decides && seen - start <= 2 {
                floor = start + 1;
                continue;
            }
            match self.sweeper.sweep(haystack, start, until, earliest) {
                Swept::Found(found) => return Some(Err(found)),
                Swept::Idle(at) => floor = at,
                Swept::Nothing(_) => break,
            }
        }
        None
    }
}

impl<C: Candidates, A: Attempt, S: Sweep> Search for Scanned<C, A, S> {
    #[inline]
    fn find(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        earliest: bool,
    ) -> Option<Found> {
        let attempt = |start| self.anchored.attempt(haystack, start, earliest);
        let (Ok(found) | Err(found)) =
            self.run(haystack, at, cursor, (earliest, A::DECIDES), attempt)?;
        Some(found)
    }

    #[inline]
    fn find_with<T>(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize) -> Result<T, usize>,
    ) -> Option<T> {
        let result = self.run(haystack, at, cursor, (false, true), &attempt)?;
        result.or_else(|found| attempt(found.start)).ok()
    }
}
