//! The pieces between matches.

use core::fmt;
use core::iter::FusedIterator;

use super::find_iter::Matches;
use super::finder::{AnyPattern, Finder};
use crate::haystack::Input;

/// The pieces of a haystack before, between and after its matches. Made by `split`.
pub struct Split<'h, F: Finder = AnyPattern> {
    matches: Matches<'h, F>,
    /// Where the next piece starts, if there is one.
    start: Option<usize>,
}

/// As [`Split`], but the last of a given number of pieces is all the rest. Made by `splitn`.
pub struct SplitN<'h, F: Finder = AnyPattern> {
    pieces: Split<'h, F>,
    left: usize,
}

impl<'h, F: Finder> Split<'h, F> {
    pub(crate) fn new(matches: Matches<'h, F>) -> Self {
        Self { matches, start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h F::Haystack> {
        let haystack = self.matches.haystack;
        Some(haystack.piece(self.start.take()?..haystack.raw().len()))
    }
}

impl<'h, F: Finder> SplitN<'h, F> {
    pub(crate) fn new(pieces: Split<'h, F>, limit: usize) -> Self {
        Self { pieces, left: limit }
    }
}

impl<'h, F: Finder> Iterator for Split<'h, F> {
    type Item = &'h F::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(found) = self.matches.next() else { return self.rest() };
        Some(self.matches.haystack.piece(self.start.replace(found.end())?..found.start()))
    }
}

impl<'h, F: Finder> Iterator for SplitN<'h, F> {
    type Item = &'h F::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 { self.pieces.rest() } else { self.pieces.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

impl<F: Finder> FusedIterator for Split<'_, F> {}

impl<F: Finder> FusedIterator for SplitN<'_, F> {}

impl<F: Finder> Clone for Split<'_, F> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), start: self.start }
    }
}

impl<F: Finder> Clone for SplitN<'_, F> {
    fn clone(&self) -> Self {
        Self { pieces: self.pieces.clone(), left: self.left }
    }
}

impl<F: Finder> fmt::Debug for Split<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<F: Finder> fmt::Debug for SplitN<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
