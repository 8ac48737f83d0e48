//! The iterator over the matches in a haystack.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::finder::{AnyPattern, Finder};
use super::single_match::Match;
use crate::engine::{Cursor, Found, Want};
use crate::haystack::{Haystack, Input};

/// How far an iteration has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    at: usize,
    /// A match has ended at `at`, so an empty one there does not count.
    after_match: bool,
    cursor: Cursor,
}

impl Progress {
    /// The next result of `search`, which also gives the span of its match. Unless one
    /// `may_be_empty`, no code for that case is compiled.
    #[inline(always)]
    pub(crate) fn next<H: Haystack + ?Sized, T>(
        &mut self,
        haystack: &H,
        may_be_empty: bool,
        search: impl Fn(usize, &mut Cursor) -> Option<(Range<usize>, T)>,
    ) -> Option<T> {
        while self.at <= haystack.raw().len() {
            let Some((span, result)) = search(self.at, &mut self.cursor) else { break };
            if may_be_empty && span.end == self.at && self.after_match {
                (self.at, self.after_match) = (haystack.boundary(self.at + 1), false);
                continue;
            }
            (self.at, self.after_match) = (span.end, true);
            return Some(result);
        }
        self.at = usize::MAX;
        None
    }
}

/// The matches in a haystack, from left to right and without overlap. Made by `find_iter`.
pub struct Matches<'h, F: Finder = AnyPattern> {
    finder: F,
    pub(crate) haystack: &'h F::Haystack,
    progress: Progress,
}

impl<'h, F: Finder> Matches<'h, F> {
    #[inline]
    pub(crate) fn new(finder: F, haystack: &'h F::Haystack) -> Self {
        Self { finder, haystack, progress: Progress::default() }
    }

    #[inline(always)]
    pub(crate) fn next_found(&mut self) -> Option<Found> {
        let (finder, bytes) = (self.finder, self.haystack.raw());
        self.progress.next(self.haystack, F::__MAY_BE_EMPTY, |at, cursor| {
            finder
                .__find(bytes, at, cursor, Want::Span)
                .map(|found| (found.start..found.end, found))
        })
    }
}

impl<'h, F: Finder> Iterator for Matches<'h, F> {
    type Item = Match<'h, F::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_found().map(|found| Match::new(self.haystack, found.start, found.end))
    }
}

impl<F: Finder> FusedIterator for Matches<'_, F> {}

impl<F: Finder> Clone for Matches<'_, F> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<F: Finder> fmt::Debug for Matches<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
