//! The results of a set of patterns.

use core::fmt;
use core::iter::FusedIterator;

use crate::{Finder, Match, Matches};

/// A type made by [`regex_set!`](crate::regex_set).
#[allow(missing_docs, reason = "each item is that of the set's own methods")]
pub trait Set: Finder {
    /// A bit for each pattern.
    type Hits: AsRef<[u64]>;

    const VALUE: Self;
    const SOURCES: &'static [&'static str];

    fn __is_match(haystack: &[u8]) -> bool;
    fn __hits(haystack: &[u8], start: usize) -> Self::Hits;
}

/// Which patterns of a set matched: a bit for each, in `WORDS` words of 64.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetMatches<const WORDS: usize> {
    hits: [u64; WORDS],
    patterns: usize,
}

impl<const WORDS: usize> SetMatches<WORDS> {
    #[doc(hidden)]
    #[inline]
    pub const fn __new(hits: [u64; WORDS], patterns: usize) -> Self {
        Self { hits, patterns }
    }

    /// Whether the pattern at `index` exists and matched.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.hits.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Whether any pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.hits.iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.iter().len() == self.patterns
    }

    /// How many patterns the set has, whether they matched or not, as in `regex`.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        self.patterns
    }

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub const fn iter(&self) -> SetMatchesIter<WORDS> {
        SetMatchesIter(self.hits)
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
pub struct SetMatchesIter<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Iterator for SetMatchesIter<WORDS> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        let bit = self.0[index].trailing_zeros();
        self.0[index] ^= 1 << bit;
        Some(64 * index + bit as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.iter().map(|word| word.count_ones() as usize).sum();
        (count, Some(count))
    }
}

impl<const WORDS: usize> DoubleEndedIterator for SetMatchesIter<WORDS> {
    fn next_back(&mut self) -> Option<usize> {
        let index = self.0.iter().rposition(|&word| word != 0)?;
        let bit = self.0[index].ilog2();
        self.0[index] ^= 1 << bit;
        Some(64 * index + bit as usize)
    }
}

impl<const WORDS: usize> ExactSizeIterator for SetMatchesIter<WORDS> {}

impl<const WORDS: usize> FusedIterator for SetMatchesIter<WORDS> {}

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
