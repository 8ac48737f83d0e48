//! The one type of all patterns.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;

#[cfg(feature = "alloc")]
use super::replacer::{Replace, Replacer};
use super::{CaptureMatches, CaptureNames, Captures, Match, Matches, Slice, Split, SplitN};
use crate::compat::small::Spans;
use crate::declare::calls;
use crate::engine::Want;
use crate::haystack::Input;
#[cfg(feature = "alloc")]
use crate::haystack::is_text;
use crate::program::{Program, find, full_captures};
#[cfg(feature = "alloc")]
use crate::replace::rewrite::{Output, rewritten, splice};
use crate::search::Cursor;
use crate::{AnyPattern, Typed};

/// Any pattern. It is one pointer, made by `regex!` or [`Regex::of`].
#[derive(Clone, Copy)]
pub struct Regex(pub(super) &'static Program);

impl Regex {
    #[doc(hidden)]
    #[inline]
    pub const fn __new(program: &'static Program) -> Self {
        assert!(
            Spans::can_hold(program.names.len()),
            "a `compat` pattern with more than 16 groups needs the feature `alloc`: turn it on, \
             write `(?:..)`, or use `regex_dfa!`"
        );
        Self(program)
    }

    /// A pattern that [`regex_dfa!`](crate::regex_dfa) made.
    #[inline]
    pub const fn of<P: Typed<Haystack = Slice>>(_pattern: P) -> Self {
        const { Self::__new(P::__PROGRAM) }
    }

    #[inline]
    fn finder(&self) -> AnyPattern<Slice> {
        AnyPattern::new(self.0.search)
    }

    /// Whether there is a match anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Slice) -> bool {
        self.0.is_match(haystack.raw())
    }

    /// Whether there is a match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn is_match_at(&self, haystack: &Slice, start: usize) -> bool {
        self.shortest_match_at(haystack, start).is_some()
    }

    /// Whether all of `haystack` is a match.
    #[inline]
    pub fn is_full_match(&self, haystack: &Slice) -> bool {
        self.0.is_full_match(haystack.raw())
    }

    /// The end of some match, as soon as one is known. That may be before the end that `find`
    /// gives.
    #[inline]
    pub fn shortest_match(&self, haystack: &Slice) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// As [`Self::shortest_match`], from byte `start` on.
    #[inline]
    pub fn shortest_match_at(&self, haystack: &Slice, start: usize) -> Option<usize> {
        Some(find(self.0.search, haystack, start, Want::Existence)?.end)
    }

    /// The leftmost match.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Slice) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h Slice, start: usize) -> Option<Match<'h>> {
        if self.0.test.rules_out(haystack.raw()) {
            return None;
        }
        calls::find_at(self.finder(), haystack, start).map(Match)
    }

    /// Each match, from left to right.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Slice) -> Matches<'r, 'h> {
        Matches::new(calls::find_iter(self.finder(), haystack))
    }

    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Slice) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the leftmost match from byte `start` on. Assertions see what comes before it.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h Slice, start: usize) -> Option<Captures<'h>> {
        if self.0.test.rules_out(haystack.raw()) { None } else { self.first(haystack, start) }
    }

    #[inline(never)]
    fn first<'h>(&self, haystack: &'h Slice, start: usize) -> Option<Captures<'h>> {
        Captures::new(haystack, self.0, |slots| self.0.capturing().first(haystack, start, slots))
    }

    /// The groups of each match, from left to right.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Slice) -> CaptureMatches<'r, 'h> {
        CaptureMatches { regex: self, haystack, cursor: Cursor::new(haystack.raw(), 0, Want::Span) }
    }

    /// The groups, if all of `haystack` is a match.
    #[inline]
    pub fn full_captures<'h>(&self, haystack: &'h Slice) -> Option<Captures<'h>> {
        Captures::new(haystack, self.0, |slots| {
            full_captures(|| self.is_full_match(haystack), self.0.groups, haystack.raw(), slots)
        })
    }

    /// The pieces between the matches.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Slice) -> Split<'r, 'h> {
        Split::new(calls::split(self.finder(), haystack))
    }

    /// At most `limit` pieces between the matches. The last is all the rest.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Slice, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(crate::SplitN::new(calls::split(self.finder(), haystack), limit))
    }

    /// The pattern as written.
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.0.source
    }

    /// The name of each group, from group 0 on.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.0.names.iter())
    }

    /// How many groups there are, with group 0.
    #[inline]
    pub const fn captures_len(&self) -> usize {
        self.0.names.len()
    }

    /// How many groups take part in a match, if that is always the same.
    #[inline]
    pub const fn static_captures_len(&self) -> Option<usize> {
        match self.0.static_count {
            Some(count) => Some(count as usize),
            None => None,
        }
    }
}

/// These need the feature `alloc`. Each borrows `haystack` if nothing matches.
#[cfg(feature = "alloc")]
impl Regex {
    /// `haystack` with its first match replaced.
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Slice, replacement: R) -> Cow<'h, Slice> {
        self.replacen(haystack, 1, replacement)
    }

    /// `haystack` with every match replaced.
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Slice,
        replacement: R,
    ) -> Cow<'h, Slice> {
        self.replacen(haystack, 0, replacement)
    }

    /// `haystack` with its first `limit` matches replaced; with 0, all of them.
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Slice,
        limit: usize,
        mut replacement: R,
    ) -> Cow<'h, Slice> {
        if self.0.test.rules_out(haystack.raw()) {
            return Cow::Borrowed(haystack);
        }
        self.rewrite(haystack, limit, &mut replacement)
    }

    fn rewrite<'h>(
        &self,
        haystack: &'h Slice,
        limit: usize,
        replacement: &mut dyn Replace,
    ) -> Cow<'h, Slice> {
        rewritten(haystack, |output| {
            if let Some(fixed) = replacement.fixed() {
                let mut matches = self.find_iter(haystack);
                let next = |_: &mut ()| Some(matches.next()?.range());
                return splice(haystack, limit, output, &mut (), next, |_, output| {
                    output.put(&fixed)
                });
            }
            let (capturing, mut cursor) =
                (self.0.capturing(), Cursor::new(haystack.raw(), 0, Want::Span));
            let next = |all: &mut Captures<'h>| {
                capturing.next(&mut cursor, is_text::<Slice>(), all.slots())?;
                Some(all.get_match().range())
            };
            let all = &mut Captures::blank(haystack, self.0);
            splice(haystack, limit, output, all, next, |all, output| {
                replacement.append(all, &mut output.owned)
            })
        })
    }
}

/// The pattern as written.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
