//! The results of a set of patterns.

use core::fmt;
use core::iter::FusedIterator;

use crate::hits::{Hits, indices, matches_methods};
use crate::program::SetProgram;
use crate::{Finder, Match, Matches};

/// A type made by [`regex_set!`](crate::regex_set).
pub trait Set: Finder {
    /// Its tables.
    const PROGRAM: &'static SetProgram;
}

/// Which patterns of a set matched: a bit for each, in `WORDS` words of 64.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetMatches<const WORDS: usize>(Hits<[u64; WORDS]>);

impl<const WORDS: usize> SetMatches<WORDS> {
    #[inline]
    pub(crate) const fn new(hits: [u64; WORDS], patterns: usize) -> Self {
        Self(Hits::new(hits, patterns))
    }

    matches_methods!();

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub const fn iter(&self) -> SetMatchesIter<WORDS> {
        SetMatchesIter(self.0)
    }
}

impl<const WORDS: usize> IntoIterator for SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIter<WORDS>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const WORDS: usize> IntoIterator for &SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIter<WORDS>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const WORDS: usize> fmt::Debug for SetMatches<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

/// The indices of the patterns that matched. Made by [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<const WORDS: usize>(Hits<[u64; WORDS]>);

indices!([const WORDS: usize] SetMatchesIter<WORDS>);

impl<const WORDS: usize> ExactSizeIterator for SetMatchesIter<WORDS> {}

/// The matches of a set, each with its pattern's index. Made by a set's `find_iter`.
#[derive(Clone)]
pub struct SetFindIter<'h, F: Finder>(pub(crate) Matches<'h, F>);

impl<'h, F: Finder> Iterator for SetFindIter<'h, F> {
    type Item = (usize, Match<'h, F::Haystack>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.0.next_found()?;
        Some((found.verdict as usize - 1, Match::new(self.0.haystack, found.start, found.end)))
    }
}

impl<F: Finder> FusedIterator for SetFindIter<'_, F> {}

impl<F: Finder> fmt::Debug for SetFindIter<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
