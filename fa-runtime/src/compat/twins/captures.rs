//! A match and its groups.

use core::fmt;
use core::ops::{Index, Range};

use super::{FIELD, Slice, SubCaptureMatches, show};
use crate::GroupIter;
use crate::captures::groups::{indexed, named};
use crate::compat::small::Spans;
use crate::engine::UNSET;
use crate::polyfill::debug_with;
use crate::program::Program;

/// A span of a haystack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h>(pub(super) crate::Match<'h, Slice>);

impl Match<'_> {
    /// The offset of its first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.0.start()
    }

    /// The offset just past its last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.0.end()
    }

    /// `start()..end()`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.0.range()
    }

    /// Its length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether its length is 0.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let piece = debug_with(|f| show(self.0.piece(), f));
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field(FIELD, &piece)
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Slice {
    fn from(found: Match<'h>) -> Self {
        found.0.piece()
    }
}

impl From<Match<'_>> for Range<usize> {
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}

/// The groups of one match, by number or by name. Group 0 is the whole match. Up to 16 other groups
/// need no allocation.
pub struct Captures<'h> {
    haystack: &'h Slice,
    spans: Spans,
    program: &'static Program,
}

impl<'h> Captures<'h> {
    /// The groups whose slots `fill` gives, if it finds a match.
    #[inline(always)]
    pub(super) fn new(
        haystack: &'h Slice,
        program: &'static Program,
        mut fill: impl FnMut(&mut [usize]) -> Option<()>,
    ) -> Option<Self> {
        let fill = |spans: &mut [[usize; 2]]| fill(spans.as_flattened_mut());
        Spans::filled(program.names.len(), fill, |spans| Self { haystack, spans, program })
    }

    /// Room for the groups of one match after another.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn blank(haystack: &'h Slice, program: &'static Program) -> Self {
        Self { haystack, spans: Spans::new(program.names.len()), program }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn slots(&mut self) -> &mut [usize] {
        self.spans.as_flattened_mut()
    }

    #[inline]
    fn group(&self, index: usize) -> Option<crate::Match<'h, Slice>> {
        match self.spans.get(index) {
            None | Some([UNSET, _]) => None,
            Some(&[start, end]) => Some(crate::Match::new(self.haystack, start, end)),
        }
    }

    #[inline]
    fn group_named(&self, name: &str) -> Option<crate::Match<'h, Slice>> {
        self.group(self.program.names.iter().position(|&known| known == Some(name))?)
    }

    /// The group with this number, if it exists and took part in the match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h>> {
        self.group(index).map(Match)
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match(crate::Match::new(self.haystack, self.spans[0][0], self.spans[0][1]))
    }

    /// The group with this name, if it exists and took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.group_named(name).map(Match)
    }

    /// The whole match, and the `N` other groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` take part in every match of the pattern.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Slice, [&'h Slice; N]) {
        assert!(
            self.program.static_count.is_some(),
            "number of capture groups can vary in a match"
        );
        self.iter().0.extract()
    }

    /// Appends `template` to `output`, with `$1`, `$name` and `${name}` replaced by those groups
    /// and `$$` by `$`. A group that is absent gives nothing. It needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    pub fn expand(&self, template: &Slice, output: &mut super::Owned) {
        let (numbered, named) = (|index| self.group(index), |name: &str| self.group_named(name));
        crate::replace::template::expand_by(template, numbered, named, &mut |piece| {
            super::append(output, piece)
        });
    }

    /// Every group in order, with `None` for those that took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches(GroupIter::new(self.haystack, &self.spans))
    }

    /// How many groups the pattern has, with group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.spans.len()
    }
}

/// Panics if the group does not exist or took no part.
impl Index<usize> for Captures<'_> {
    type Output = Slice;

    #[track_caller]
    fn index(&self, index: usize) -> &Slice {
        indexed(self.group(index), index)
    }
}

/// Panics if the group does not exist or took no part.
impl Index<&str> for Captures<'_> {
    type Output = Slice;

    #[track_caller]
    fn index(&self, name: &str) -> &Slice {
        named(self.group_named(name), name)
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(index, name): (usize, &'static Option<&str>)| {
            let key = debug_with(move |f| match name {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            });
            let value = debug_with(move |f| match self.group(index) {
                Some(group) => {
                    let piece = debug_with(|f| show(group.piece(), f));
                    write!(f, "{}..{}/{piece:?}", group.start(), group.end())
                }
                None => f.write_str("None"),
            });
            (key, value)
        };
        let groups = debug_with(|f| {
            f.debug_map().entries(self.program.names.iter().enumerate().map(entry)).finish()
        });
        f.debug_tuple("Captures").field(&groups).finish()
    }
}
