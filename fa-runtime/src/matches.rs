//! One match, and the iterator over all of them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::engine::{Cursor, Found};
use crate::haystack::{Haystack, Input};
use crate::matcher::AnyPattern;
use crate::pattern::Finder;

/// A span of a haystack. `H` is `str`, or `[u8]` with the option `bytes`.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline(always)]
    pub(crate) const fn new(haystack: &'h H, start: usize, end: usize) -> Self {
        Self { haystack, start, end }
    }

    /// The offset of its first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset just past its last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether its length is 0.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.haystack.raw().piece(self.range())
    }

    #[inline]
    pub(crate) fn piece(&self) -> &'h H {
        self.haystack.piece(self.range())
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.piece()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/", self.range())?;
        self.piece().show(f)
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    fn from(found: Match<'h, str>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}

/// How far an iteration has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    at: usize,
    /// A match has ended at `at`, so an empty one there does not count.
    after_match: bool,
    cursor: Cursor,
}

impl Progress {
    /// The next result of `search`, which also gives the span of its match.
    #[inline(always)]
    pub(crate) fn next<H: Haystack + ?Sized, T>(
        &mut self,
        haystack: &H,
        search: impl Fn(usize, &mut Cursor) -> Option<(Range<usize>, T)>,
    ) -> Option<T> {
        while self.at <= haystack.raw().len() {
            let Some((span, result)) = search(self.at, &mut self.cursor) else { break };
            if span.end == self.at && self.after_match {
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
        self.progress.next(self.haystack, |at, cursor| {
            finder.__find(bytes, at, cursor).map(|found| (found.start..found.end, found))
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
