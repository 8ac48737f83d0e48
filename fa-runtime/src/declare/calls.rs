//! The bodies of the generated methods.
#![allow(missing_docs, reason = "each is the method of the same name")]

use crate::engine::{Cursor, Want};
use crate::haystack::{Haystack, Input};
use crate::{Finder, Match, Matches, SetFindIter, Split};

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
    let found = finder.__find(
        haystack.raw(),
        first_start(haystack, start)?,
        &mut Cursor::default(),
        Want::Span,
    )?;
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
