//! Searches for patterns that are tied to an end of the haystack.

use super::parts::{Attempt, Cursor, Found, Rewind, Search, Want};

/// For a pattern that matches only at the haystack's start.
pub struct AtStart<A: 'static>(pub &'static A);

impl<A: Attempt> Search for AtStart<A> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut Cursor, want: Want) -> Option<Found> {
        if at == 0 { self.0.attempt(haystack, 0, want).ok() } else { None }
    }

    #[inline]
    fn find_with<T>(
        &self,
        _: &[u8],
        at: usize,
        _: &mut Cursor,
        attempt: impl Fn(usize) -> (Option<T>, usize),
    ) -> Option<(T, usize)> {
        let (result, read_to) = (at == 0).then(|| attempt(0))?;
        Some((result?, read_to))
    }
}

/// The anchored machine of one pattern that matches only all of a haystack: its `is_match`.
pub struct Entire(pub fn(&[u8]) -> bool);

impl Attempt for Entire {
    #[inline(always)]
    fn attempt(&self, haystack: &[u8], _: usize, _: Want) -> Result<Found, usize> {
        let end = haystack.len();
        if self.0(haystack) { Ok(Found::exactly(0, end)) } else { Err(end) }
    }
}

/// For one pattern that matches only at the haystack's end, and so is read backwards from there.
pub struct AtEnd<R: 'static>(pub &'static R);

impl<R: Rewind> Search for AtEnd<R> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, _: &mut Cursor, want: Want) -> Option<Found> {
        let start = self.0.rewind(haystack, at, haystack.len(), want)?;
        Some(Found::exactly(start, haystack.len()))
    }
}
