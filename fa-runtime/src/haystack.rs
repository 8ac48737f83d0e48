//! The two kinds of input.

use core::fmt;
use core::ops::Range;

use crate::alphabet::utf8;

/// `str` or `[u8]`: what a pattern searches. No other type can implement it.
pub trait Haystack: Input + AsRef<[u8]> + fmt::Debug + Eq + Sync + 'static {
    /// What an [`Automaton`](crate::Automaton) reads in one step: `char` or `u8`.
    type Symbol: Element;
}

impl Haystack for str {
    type Symbol = char;
}

impl Haystack for [u8] {
    type Symbol = u8;
}

/// A `Haystack` bound lets users call these methods, so they have to stay. Anything new that the
/// crate needs of a haystack goes into a trait that is not a supertrait of it.
#[doc(hidden)]
pub trait Input {
    fn raw(&self) -> &[u8];
    /// Empty if `range` does not fit, which no search reports. That keeps panics out of the binary.
    fn piece(&self, range: Range<usize>) -> &Self;
    /// The first position from `at` on where a match may start, even if past the end.
    fn boundary(&self, at: usize) -> usize;
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Input for str {
    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn piece(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn boundary(&self, at: usize) -> usize {
        utf8::next_start(self.as_bytes(), at)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Input for [u8] {
    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn piece(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn boundary(&self, at: usize) -> usize {
        at
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}

/// A character or a byte.
#[doc(hidden)]
pub trait Element: Copy {
    /// The character, or else the byte.
    fn split(self) -> Result<char, u8>;
}

impl Element for char {
    #[inline(always)]
    fn split(self) -> Result<char, u8> {
        Ok(self)
    }
}

impl Element for u8 {
    #[inline(always)]
    fn split(self) -> Result<char, u8> {
        Err(self)
    }
}

/// Whether `H` is `str`.
#[inline(always)]
pub(crate) const fn is_text<H: Haystack + ?Sized>() -> bool {
    size_of::<H::Symbol>() == size_of::<char>()
}
