//! One match.

use core::fmt;
use core::ops::Range;

use crate::haystack::Haystack;
use crate::polyfill::{piece_of_bytes, piece_of_text};

/// A span of a haystack. `H` is `str`, or `[u8]` with the option `bytes`.
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    /// The same as bytes, which a `const fn` cannot get from any `H`.
    bytes: &'h [u8],
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h H, start: usize, end: usize) -> Self {
        Self::__new(haystack, haystack.raw(), [start, end])
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn __new(haystack: &'h H, bytes: &'h [u8], [start, end]: [usize; 2]) -> Self {
        Self { haystack, bytes, start, end }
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
    pub const fn as_bytes(&self) -> &'h [u8] {
        piece_of_bytes(self.bytes, self.start, self.end)
    }

    #[inline]
    pub(crate) fn piece(&self) -> &'h H {
        self.haystack.piece(self.range())
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    #[inline]
    pub const fn as_str(&self) -> &'h str {
        piece_of_text(self.haystack, self.start, self.end)
    }
}

impl<H: PartialEq + ?Sized> PartialEq for Match<'_, H> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.start, self.end, self.haystack) == (other.start, other.end, other.haystack)
    }
}

impl<H: Eq + ?Sized> Eq for Match<'_, H> {}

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
