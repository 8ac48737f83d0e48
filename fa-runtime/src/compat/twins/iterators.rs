//! The iterators of a pattern, most of them wrappers of those that typed patterns have.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Captures, Match, Regex, Slice};
use crate::haystack::is_text;
use crate::search::Cursor;
use crate::{AnyPattern, GroupIter};

macro_rules! wrappers {
    ($($(#[$doc:meta])* $name:ident gives $item:ty, by $convert:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<'r, 'h>(crate::$name<'h, AnyPattern<Slice>>, PhantomData<&'r Regex>);

        impl<'h> $name<'_, 'h> {
            #[inline]
            pub(super) fn new(inner: crate::$name<'h, AnyPattern<Slice>>) -> Self {
                Self(inner, PhantomData)
            }
        }

        impl<'h> Iterator for $name<'_, 'h> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map($convert)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl FusedIterator for $name<'_, '_> {}
    )*};
}

wrappers! {
    /// The matches in a haystack. Made by [`Regex::find_iter`].
    Matches gives Match<'h>, by Match;
    /// The pieces between the matches. Made by [`Regex::split`].
    Split gives &'h Slice, by core::convert::identity;
    /// A limited number of pieces between the matches. Made by [`Regex::splitn`].
    SplitN gives &'h Slice, by core::convert::identity;
}

/// The groups of each match in a haystack. Made by [`Regex::captures_iter`].
pub struct CaptureMatches<'r, 'h> {
    pub(super) regex: &'r Regex,
    pub(super) haystack: &'h Slice,
    pub(super) cursor: Cursor<'h>,
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let program = self.regex.0;
        Captures::new(self.haystack, program, |slots| {
            program.capturing().next(&mut self.cursor, is_text::<Slice>(), slots)
        })
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

impl fmt::Debug for CaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(Self { ..*self }).finish()
    }
}

/// The names of a pattern's groups. Made by [`Regex::capture_names`].
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(pub(super) core::slice::Iter<'r, Option<&'r str>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}

/// The groups of one match, in order. Made by [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h>(pub(super) GroupIter<'c, 'h, Slice>);

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(Match))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}
