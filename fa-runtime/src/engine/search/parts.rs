//! The roles from which a search is put together, and what they hand to one another.

use crate::engine::waste::Waste;
use crate::vector::Block;

/// A match.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// Its pattern's number plus one.
    pub verdict: u32,
    /// How far the machine read, to learn that there is no better match.
    pub read_to: usize,
}

impl Found {
    /// A match of the only pattern, past which nothing was read.
    #[inline(always)]
    pub(crate) const fn exactly(start: usize, end: usize) -> Self {
        Self { start, end, verdict: 1, read_to: end }
    }
}

/// How much the caller needs to know of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    /// Only that there is one, so a machine may stop at the first that it sees.
    Existence,
    /// Where the preferred one starts and ends.
    Span,
}

/// What one search leaves for the next, which starts no earlier in the same haystack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    /// The last block that was classified.
    pub(crate) block: Block,
    /// The block's bytes that continue a character.
    pub(super) continuations: u64,
    /// The block's bytes at which a match may start.
    pub(super) starts: u64,
    /// What false candidates have cost, less the bytes that the scanner has saved since.
    pub(crate) debt: usize,
    /// The false candidates since the last match.
    pub(super) misses: u8,
    /// What searches have read past their matches.
    pub(crate) waste: Waste,
}

/// A way to find the leftmost match.
pub trait Search {
    /// The leftmost match that starts at `at` or later.
    fn find(&self, haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found>;

    /// As `find`, with `attempt` as the anchored machine: it gives a result, and how far it read.
    #[inline]
    fn find_with<T>(
        &self,
        haystack: &[u8],
        at: usize,
        cursor: &mut Cursor,
        attempt: impl Fn(usize) -> (Option<T>, usize),
    ) -> Option<(T, usize)> {
        let found = self.find(haystack, at, cursor, Want::Span)?;
        Some((attempt(found.start).0?, found.read_to))
    }
}

/// What it means when an anchored machine finds no match.
#[derive(Clone, Copy)]
pub struct Failure {
    /// Whether no match starts there.
    pub(crate) decides: bool,
    /// What it has cost beside the bytes that it read, in steps of a DFA.
    pub(crate) overhead: usize,
}

impl Failure {
    pub(super) const OF_DFA: Self = Self { decides: true, overhead: 12 };
}

/// An anchored machine.
pub trait Attempt {
    /// What its failures mean.
    const FAILURE: Failure = Failure::OF_DFA;

    /// The match that starts at `start`, or how far the machine read.
    fn attempt(&self, haystack: &[u8], start: usize, want: Want) -> Result<Found, usize>;
}

/// How a sweep ended.
#[derive(Clone, Copy)]
pub enum Swept {
    Found(Found),
    /// No match starts before this position.
    Idle(usize),
    /// There is no match. The machine stopped here.
    Nothing(usize),
}

impl Swept {
    /// The outcome of an anchored run, as an [`Attempt`] gives it.
    #[inline(always)]
    pub(crate) fn attempted(self) -> Result<Found, usize> {
        match self {
            Self::Found(found) => Ok(found),
            Self::Idle(stop) | Self::Nothing(stop) => Err(stop),
        }
    }
}

/// An unanchored machine.
pub trait Sweep {
    /// The leftmost match from `from` on, unless none is under way at some point past `until`.
    fn sweep(&self, haystack: &[u8], from: usize, until: usize, want: Want) -> Swept;
}

/// A way from the end of a match to its start.
pub trait Rewind {
    /// The start of the leftmost match from `from` on, which ends at `end`.
    fn rewind(&self, haystack: &[u8], from: usize, end: usize, want: Want) -> Option<usize>;
}
