//! The functions of a typed pattern or set, as a table of pointers.

use super::small::Small;
use crate::declare::calls::first_start;
use crate::engine::{Cursor, UNSET, Want};
use crate::find::finder::Find;
use crate::pattern::pattern_trait::Facts;
use crate::set::Set;
use crate::{Captures, Finder, Haystack, Typed};

/// Group 0 and 16 others.
pub(super) type Spans = Small<[usize; 2], 17>;
/// A bit for each of 1,024 patterns.
pub(super) type Hits = Small<u64, 16>;

/// What patterns and sets can both do.
pub(super) struct Searcher {
    pub(super) is_match: fn(&[u8]) -> bool,
    pub(super) find: Find,
}

impl Searcher {
    /// Where the first match from `start` on is known to be one.
    #[inline]
    pub(super) fn earliest_end<H: Haystack + ?Sized>(
        &self,
        haystack: &H,
        start: usize,
    ) -> Option<usize> {
        let start = first_start(haystack, start)?;
        Some((self.find)(haystack.raw(), start, &mut Cursor::default(), Want::Existence)?.end)
    }
}

pub(super) struct ErasedPattern<H: ?Sized> {
    pub(super) facts: &'static Facts,
    pub(super) searcher: Searcher,
    pub(super) is_full_match: fn(&[u8]) -> bool,
    pub(super) captures: fn(&H, usize, &mut Cursor) -> Option<Spans>,
    pub(super) full_captures: fn(&H) -> Option<Spans>,
}

impl<H: Haystack + ?Sized> ErasedPattern<H> {
    pub(super) const fn of<P: Typed<Haystack = H>>() -> Self {
        assert!(
            Spans::can_hold(P::__FACTS.names.len()),
            "a `compat` pattern with more than 16 groups needs the feature `alloc`: turn it on, \
             write `(?:..)`, or use `regex_dfa!`"
        );
        Self {
            facts: P::__FACTS,
            searcher: Searcher {
                is_match: P::__is_match,
                find: |bytes, at, cursor, want| P::__VALUE.__find(bytes, at, cursor, want),
            },
            is_full_match: P::__is_full_match,
            captures: |haystack, at, cursor| Some(spans(&P::__captures(haystack, at, cursor)?)),
            full_captures: |haystack| Some(spans(&P::__full_captures(haystack)?)),
        }
    }
}

#[inline(always)]
fn spans<'h>(captures: &impl Captures<'h>) -> Spans {
    Small::new(
        captures.iter().map(|group| group.map_or([UNSET; 2], |group| [group.start(), group.end()])),
    )
}

pub(super) struct ErasedSet {
    pub(super) sources: &'static [&'static str],
    pub(super) searcher: Searcher,
    pub(super) hits: fn(&[u8], usize) -> Hits,
}

impl ErasedSet {
    pub(super) const EMPTY: Self = Self {
        sources: &[],
        searcher: Searcher { is_match: |_| false, find: |_, _, _, _| None },
        hits: |_, _| Small::new([].into_iter()),
    };

    pub(super) const fn of<S: Set>() -> Self {
        assert!(
            Hits::can_hold(S::SOURCES.len().div_ceil(64)),
            "a `compat` set of more than 1,024 patterns needs the feature `alloc`: turn it on, \
             or use `fa_runtime::regex_set!`"
        );
        Self {
            sources: S::SOURCES,
            searcher: Searcher {
                is_match: S::__is_match,
                find: |bytes, at, cursor, want| S::VALUE.__find(bytes, at, cursor, want),
            },
            hits: |haystack, start| Small::new(S::__hits(haystack, start).as_ref().iter().copied()),
        }
    }
}

/// Gives the value of `T`, a typed pattern, in the module for this kind of haystack.
pub trait ErasesPattern<T> {
    type Regex;
    const REGEX: Self::Regex;
}

/// The same for a typed set.
pub trait ErasesSet<T> {
    type RegexSet;
    const REGEX_SET: Self::RegexSet;
}

/// The `Regex` of `compat` or of `compat::bytes`, whichever fits.
pub const fn erase<P: Finder<Haystack: ErasesPattern<P>>>(
    _: P,
) -> <P::Haystack as ErasesPattern<P>>::Regex {
    <P::Haystack as ErasesPattern<P>>::REGEX
}

/// The `RegexSet` of `compat` or of `compat::bytes`, whichever fits.
pub const fn erase_set<S: Finder<Haystack: ErasesSet<S>>>(
    _: S,
) -> <S::Haystack as ErasesSet<S>>::RegexSet {
    <S::Haystack as ErasesSet<S>>::REGEX_SET
}
