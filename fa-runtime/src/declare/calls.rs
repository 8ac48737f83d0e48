//! The bodies of the generated methods. Each takes only its own part of a program.
#![allow(missing_docs, reason = "each is the method of the same name")]

use crate::engine::Want;
use crate::haystack::Input;
use crate::program::collect;
use crate::set::Set;
use crate::{Finder, Match, Matches, SetFindIter, SetMatches, Split, Typed};

#[inline(always)]
pub fn is_match<P: Typed>(haystack: &P::Haystack) -> bool {
    const { &{ P::__PROGRAM.test } }.passes(haystack.raw(), const { P::__PROGRAM.search })
}

#[inline(always)]
pub(crate) fn is_full_match<P: Typed>(haystack: &P::Haystack) -> bool {
    const { P::__PROGRAM.full.expect("a typed pattern has one") }.recognize(haystack.raw()) != 0
}

#[inline(always)]
pub fn find<P: Typed>(haystack: &P::Haystack) -> Option<Match<'_, P::Haystack>> {
    find_at(P::__VALUE, haystack, 0)
}

#[inline]
pub fn find_at<F: Finder>(
    finder: F,
    haystack: &F::Haystack,
    start: usize,
) -> Option<Match<'_, F::Haystack>> {
    let found = crate::program::find(finder.__search(), haystack, start, Want::Span)?;
    Some(Match::new(haystack, found.start, found.end))
}

#[inline]
pub fn find_iter<F: Finder>(finder: F, haystack: &F::Haystack) -> Matches<'_, F> {
    Matches::new(finder, haystack)
}

#[inline]
pub fn split<F: Finder>(finder: F, haystack: &F::Haystack) -> Split<'_, F> {
    Split::new(Matches::new(finder, haystack))
}

#[inline(always)]
pub fn set_is_match<S: Set>(haystack: &S::Haystack) -> bool {
    const { &{ S::PROGRAM.test } }.passes(haystack.raw(), const { S::PROGRAM.search })
}

#[inline]
pub fn set_matches<S: Set, const WORDS: usize, const IN_FULL: bool>(
    haystack: &S::Haystack,
) -> SetMatches<WORDS> {
    let (passes, mut hits) =
        (const { if IN_FULL { S::PROGRAM.full } else { S::PROGRAM.anywhere } }, [0; WORDS]);
    collect(passes, haystack, 0, &mut hits);
    SetMatches::new(hits, const { S::PROGRAM.sources.len() })
}

#[inline]
pub fn set_find_iter<F: Finder>(finder: F, haystack: &F::Haystack) -> SetFindIter<'_, F> {
    SetFindIter(Matches::new(finder, haystack))
}
