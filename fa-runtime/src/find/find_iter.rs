//! The iterator over the matches in a haystack.

use core::fmt;
use core::iter::FusedIterator;

use super::finder::{AnyPattern, Finder};
use super::single_match::Match;
use crate::engine::{Found, Want};
use crate::haystack::{Input, is_text};
use crate::search::Cursor;

/// The matches in a haystack, from left to right and without overlap. Made by `find_iter`.
pub struct Matches<'h, F: Finder = AnyPattern> {
    finder: F,
    pub(crate) haystack: &'h F::Haystack,
    cursor: Cursor<'h>,
}

impl<'h, F: Finder> Matches<'h, F> {
    #[inline]
    pub(crate) fn new(finder: F, haystack: &'h F::Haystack) -> Self {
        Self { finder, haystack, cursor: Cursor::new(haystack.raw(), 0, Want::Span) }
    }

    #[inline(always)]
    pub(crate) fn next_found(&mut self) -> Option<Found> {
        let (search, is_text) = (self.finder.__search(), is_text::<F::Haystack>());
        if self.finder.__may_queue() {
            self.cursor.next(search, is_text, &mut [])
        } else {
            self.cursor.next_searched(search, is_text, &mut [])
        }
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
