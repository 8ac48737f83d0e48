//! The one type of all sets.

use core::fmt;

use super::Slice;
use crate::compat::small::Bits;
use crate::engine::Want;
use crate::haystack::Input;
use crate::hits::{Hits, indices, matches_methods};
use crate::polyfill::debug_with;
use crate::program::{SetProgram, collect, find};

/// Any set of patterns. It is one pointer, made by `regex_set!`.
#[derive(Clone, Copy)]
pub struct RegexSet(&'static SetProgram);

impl RegexSet {
    #[doc(hidden)]
    #[inline]
    pub const fn __new(program: &'static SetProgram) -> Self {
        assert!(
            Bits::can_hold(program.sources.len().div_ceil(64)),
            "a `compat` set of more than 1,024 patterns needs the feature `alloc`: turn it on, \
             or use `fa_runtime::regex_set!`"
        );
        Self(program)
    }

    /// The set that has no patterns.
    pub const fn empty() -> Self {
        Self(&SetProgram::EMPTY)
    }

    /// Whether any pattern matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Slice) -> bool {
        self.0.test.passes(haystack.raw(), self.0.search)
    }

    /// Whether any pattern matches from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn is_match_at(&self, haystack: &Slice, start: usize) -> bool {
        find(self.0.search, haystack, start, Want::Existence).is_some()
    }

    /// Which patterns match somewhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Slice) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Which patterns match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn matches_at(&self, haystack: &Slice, start: usize) -> SetMatches {
        let mut hits = Bits::new(self.len().div_ceil(64));
        collect(self.0.anywhere, haystack, start, &mut hits);
        SetMatches(Hits::new(hits, self.len()))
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
pub struct SetMatches(Hits<Bits>);

impl SetMatches {
    matches_methods!();

    /// The indices of the patterns that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.0.borrowed())
    }
}

/// In the form that `regex` prints.
impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let which = debug_with(|f| {
            f.debug_list().entries((0..self.len()).map(|index| self.matched(index))).finish()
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
        SetMatchesIntoIter(self.0)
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
pub struct SetMatchesIter<'a>(Hits<&'a [u64]>);

/// As [`SetMatchesIter`], but it owns its [`SetMatches`].
#[derive(Debug)]
pub struct SetMatchesIntoIter(Hits<Bits>);

indices!([] SetMatchesIter<'_>);
indices!([] SetMatchesIntoIter);
