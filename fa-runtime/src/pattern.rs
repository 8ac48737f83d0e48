//! The traits that the macros implement, on which everything else is written.

use core::ops::Deref;

use crate::Methods;
use crate::captures::Captures;
use crate::engine::{Cursor, Found, Resume};
use crate::haystack::{Haystack, Input};

/// Marks the types that the macros make.
pub trait Sealed {}

/// Anything that finds matches: a pattern or a set. It is a bound for the iterators' parameters,
/// and only the macros implement it.
pub trait Finder: Sealed + Copy + Send + Sync + 'static {
    /// `str`, or `[u8]` with the option `bytes`.
    type Haystack: Haystack + ?Sized;

    #[doc(hidden)]
    fn __find(self, haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Found>;
}

/// A type made by [`regex_dfa!`](crate::regex_dfa). Only that macro implements it.
///
/// [`Matcher`](crate::Matcher) is enough for most generic code. This trait adds [`Methods`]:
/// groups, replacing and streams.
///
/// ```
/// use fa_runtime::{Captures, Pattern, regex_dfa};
///
/// fn first_group(pattern: impl Pattern<Haystack = str>, text: &str) -> Option<&str> {
///     Some(pattern.captures(text)?.get(1)?.as_str())
/// }
/// assert_eq!(first_group(regex_dfa!("v([0-9]+)"), "v12"), Some("12"));
/// ```
pub trait Pattern: Finder + Deref<Target = Methods<Self, <Self as Finder>::Haystack>> {
    /// The struct that holds the groups of a match.
    type Captures<'h>: Captures<'h, Haystack = Self::Haystack>;
    #[doc(hidden)]
    type __Whole: Resume + 'static;
    #[doc(hidden)]
    type __Anywhere: Resume + 'static;

    #[doc(hidden)]
    const __VALUE: Self;
    #[doc(hidden)]
    const __WHOLE: &'static Self::__Whole;
    #[doc(hidden)]
    const __ANYWHERE: &'static Self::__Anywhere;

    #[doc(hidden)]
    fn __is_full_match(haystack: &[u8]) -> bool;
    #[doc(hidden)]
    fn __is_match(haystack: &[u8]) -> bool;
    #[doc(hidden)]
    fn __captures<'h>(
        haystack: &'h Self::Haystack,
        at: usize,
        cursor: &mut Cursor,
    ) -> Option<Self::Captures<'h>>;
    #[doc(hidden)]
    fn __full_captures<'h>(haystack: &'h Self::Haystack) -> Option<Self::Captures<'h>>;
}

/// The bodies of the generated methods.
#[doc(hidden)]
pub mod calls {
    use super::*;
    use crate::{Match, Matches, SetFindIter, Split};

    #[inline]
    pub fn find_at<F: Finder>(
        finder: F,
        haystack: &F::Haystack,
        start: usize,
    ) -> Option<Match<'_, F::Haystack>> {
        Some(find_indexed(finder, haystack, start)?.1)
    }

    #[inline]
    pub fn find_indexed<F: Finder>(
        finder: F,
        haystack: &F::Haystack,
        start: usize,
    ) -> Option<(usize, Match<'_, F::Haystack>)> {
        let found =
            finder.__find(haystack.raw(), first_start(haystack, start)?, &mut Cursor::default())?;
        Some((found.verdict as usize - 1, Match::new(haystack, found.start, found.end)))
    }

    #[inline]
    pub fn find_iter<F: Finder>(finder: F, haystack: &F::Haystack) -> Matches<'_, F> {
        Matches::new(finder, haystack)
    }

    #[inline]
    pub fn find_iter_indexed<F: Finder>(finder: F, haystack: &F::Haystack) -> SetFindIter<'_, F> {
        SetFindIter(Matches::new(finder, haystack))
    }

    #[inline]
    pub fn split<F: Finder>(finder: F, haystack: &F::Haystack) -> Split<'_, F> {
        Split::new(Matches::new(finder, haystack))
    }

    #[inline(always)]
    pub(crate) fn first_start<H: Haystack + ?Sized>(haystack: &H, start: usize) -> Option<usize> {
        let start = if start == 0 { 0 } else { haystack.boundary(start) };
        (start <= haystack.raw().len()).then_some(start)
    }
}
