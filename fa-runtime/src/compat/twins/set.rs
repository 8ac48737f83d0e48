//! The one type of all sets.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::Slice;
use crate::compat::erased::{ErasedSet, ErasesSet, Hits};
use crate::declare::calls::first_start;
use crate::haystack::Input;
use crate::polyfill::debug_with;
use crate::set::Set;

/// Any set of patterns. It is one pointer, made by `regex_set!`.
#[derive(Clone, Copy)]
pub struct RegexSet(&'static ErasedSet);

impl<S: Set<Haystack = Slice>> ErasesSet<S> for Slice {
    type RegexSet = RegexSet;
    const REGEX_SET: RegexSet = RegexSet(&ErasedSet::of::<S>());
}

impl RegexSet {
    /// The set that has no patterns.
    pub const fn empty() -> Self {
        Self(&ErasedSet::EMPTY)
    }

    /// Whether any pattern matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Slice) -> bool {
        (self.0.searcher.is_match)(haystack.raw())
    }

    /// Whether any pattern matches from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn is_match_at(&self, haystack: &Slice, start: usize) -> bool {
        self.0.searcher.earliest_end(haystack, start).is_some()
    }

    /// Which patterns match somewhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Slice) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Which patterns match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn matches_at(&self, haystack: &Slice, start: usize) -> SetMatches {
        let hits = match first_start(haystack, start) {
            Some(start) => (self.0.hits)(haystack.raw(), start),
            None => Hits::new([].into_iter()),
        };
        SetMatches { hits, patterns: self.len() }
    }

    /// How many patterns there are.
    #[inline]
    pub const fn len(&self) -> usize {
        self.0.sources.len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.0.sources.is_empty()
    }

    /// The patterns as written. In `regex` they are `String`s.
    #[inline]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.0.sources
    }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// Which patterns of a set matched.
#[derive(Clone)]
pub struct SetMatches {
    hits: Hits,
    patterns: usize,
}

impl SetMatches {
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
        self.iter().count() == self.patterns
    }

    /// How many patterns the set has, whether they matched or not.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        self.patterns
    }

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, left: 0..self.patterns }
    }
}

/// In the form that `regex` prints.
impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let which = debug_with(|f| {
            f.debug_list().entries((0..self.patterns).map(|index| self.matched(index))).finish()
        });
        let set = debug_with(|f| {
            f.debug_struct("PatternSet")
                .field("len", &self.iter().count())
                .field("which", &which)
                .finish()
        });
        f.debug_tuple("SetMatches").field(&set).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: 0..self.patterns, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The indices of the patterns that matched. Made by [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// As [`SetMatchesIter`], but it owns its [`SetMatches`].
#[derive(Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

macro_rules! indices {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                while !self.left.is_empty() {
                    let at = self.left.start;
                    let ahead = self.matches.hits.get(at / 64)? >> (at % 64);
                    if ahead != 0 {
                        self.left.start += ahead.trailing_zeros() as usize;
                        return self.left.next();
                    }
                    self.left.start += 64 - at % 64;
                }
                None
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.left.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

indices!(SetMatchesIter<'_>, SetMatchesIntoIter);
